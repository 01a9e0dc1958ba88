% A regular role chain is compiled away, like transitivity.
% Status : Theorem
dl(uncle,    axiom, $subrole([parent, brother], uncle)).
dl(siblings, axiom, $subrole([uncle, brother], uncle)).
dl(question, conjecture, ? [parent] : ? [brother] : ? [brother] : Rich => ? [uncle] : Rich).
