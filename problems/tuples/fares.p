% Tuples are counted, not values: two fares and two discounts make four combinations, one more than is allowed.
% Status   : Unsatisfiable
dl(fare_type,     type,  fare: $int).
dl(discount_type, type,  discount: $int).
dl(fares,         axiom, line : >= 2 [X: fare] : X >= 10).
dl(discounts,     axiom, line : >= 2 [X: discount] : X <= 5).
dl(simple_tariff, axiom, line : <= 3 [X: fare, Y: discount] : X > Y).
