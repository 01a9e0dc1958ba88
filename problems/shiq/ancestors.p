% Transitivity is compiled away, and the pairs that it implies are still found.
% Status : Theorem
dl(parents,    axiom, $subrole(parent, ancestor)).
dl(transitive, axiom, $transitive(ancestor)).
dl(ada,        axiom, parent(ada, ben)).
dl(ben,        axiom, parent(ben, cleo)).
dl(question,   conjecture, ancestor(ada, cleo)).
