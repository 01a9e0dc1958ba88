% Kim is twelve, and so a minor.
% Status : Theorem
dl(age_type, type,       age: $int).
dl(one_age,  axiom,      $functional(age)).
dl(minor,    definition, Minor <=> Human & ? [X: age] : X <= 17).
dl(kim,      axiom,      Human(kim)).
dl(kim_age,  axiom,      age(kim, 12)).
dl(question, conjecture, kim : Minor).
