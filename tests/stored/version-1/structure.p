fof(other, axiom, ! [X] : (f(X) != X & (p(X) <=> ~ p(f(X))))).
