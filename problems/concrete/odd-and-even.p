% No integer is twice another and one more than twice a third. Over $rat there is a model.
% Status : Unsatisfiable
dl(n_type,    type, n: $int).
dl(half_type, type, half: $int).
dl(one_n,     axiom, $functional(n)).
dl(even,      axiom, Even => ? [X: n, Y: half] : X = 2*Y).
dl(odd,       axiom, Odd => ? [X: n, Y: half] : X = 2*Y + 1).
dl(both,      axiom, thing : (Even & Odd)).
