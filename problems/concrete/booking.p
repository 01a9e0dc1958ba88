% No booking can be paid before it is made, start before it is paid, and still be made after it starts.
% Each axiom is harmless alone: the minimal constraint has three side premises.
% Status : Theorem
dl(made_type,   type, made: $rat).
dl(paid_type,   type, paid: $rat).
dl(starts_type, type, starts: $rat).
dl(made_once,   axiom, $functional(made)).
dl(paid_once,   axiom, $functional(paid)).
dl(starts_once, axiom, $functional(starts)).
dl(booking,     axiom, Booking => ? [X: made, Y: paid] : X <= Y).
dl(prepaid,     axiom, Prepaid => ? [X: paid, Y: starts] : X <= Y).
dl(late,        axiom, Late => ? [X: made, Y: starts] : X > Y).
dl(question,    conjecture, Booking & Prepaid => ~Late).
