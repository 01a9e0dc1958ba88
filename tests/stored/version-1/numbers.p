dl(age, type, age: $int).
dl(one_age, axiom, $functional(age)).
dl(minor, axiom, Minor <=> ? [X: age] : X < 18).
dl(child, axiom, Child <=> ? [X: age] : X <= 17).
dl(same, conjecture, Minor <=> Child).
