fof(men, axiom, ! [X] : (man(X) => ? [Y] : (parent(X, Y) & man(Y)))).
fof(adam, axiom, man(adam) & parent(adam)).
fof(one, conjecture, ? [X] : parent(adam, X)).
fof(two, conjecture, parent(adam)).
