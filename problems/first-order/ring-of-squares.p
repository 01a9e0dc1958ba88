% A ring in which every element is its own square is commutative.
% Status : Theorem
cnf(commutative_sum, axiom, add(X, Y) = add(Y, X)).
cnf(associative_sum, axiom, add(add(X, Y), Z) = add(X, add(Y, Z))).
cnf(zero, axiom, add(zero, X) = X).
cnf(negative, axiom, add(neg(X), X) = zero).
cnf(associative_product, axiom, mul(mul(X, Y), Z) = mul(X, mul(Y, Z))).
cnf(left_distributive, axiom, mul(X, add(Y, Z)) = add(mul(X, Y), mul(X, Z))).
cnf(right_distributive, axiom, mul(add(X, Y), Z) = add(mul(X, Z), mul(Y, Z))).
cnf(squares, axiom, mul(X, X) = X).
fof(commutative_product, conjecture, ! [X, Y] : mul(X, Y) = mul(Y, X)).
