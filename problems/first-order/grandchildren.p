% A question: whose grandmother is Ann?
% Status : Theorem
fof(family,      axiom,    parent(ann, bob) & parent(bob, cat) & parent(bob, dee)).
fof(grandparent, axiom,    ! [X, Y, Z] : ((parent(X, Y) & parent(Y, Z)) => grandparent(X, Z))).
fof(whose,       question, ? [X] : grandparent(ann, X)).
