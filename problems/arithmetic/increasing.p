% Status : Theorem
% A strictly increasing function on the integers gains at least 2 in two steps.
tff(f_type, type, f: $int > $int).
tff(increasing, axiom, ! [X: $int, Y: $int] : ($less(X, Y) => $less(f(X), f(Y)))).
tff(two_steps, conjecture, ! [X: $int] : $lesseq($sum(f(X), 2), f($sum(X, 2)))).
