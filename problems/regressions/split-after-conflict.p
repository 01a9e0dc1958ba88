% Splitting took a disjunction of negated literals for an earlier conflict between those literals, and so never assumed
% either of them. Found by `basiq audit`.
% Status   : Unsatisfiable
% Options  : --engine saturation --contexts off
dl(s1, type, h: $int).
dl(s2, axiom, $functional(h)).
dl(s3, axiom, a : (! [X: h, Y: h] : X = 2*Y | ! [X: h, Y: h] : X < Y)).
dl(s4, axiom, a = b).
dl(s5, axiom, a : (? [X: h] : (X = 2 | X < 2) | ? [X: h] : X < 2)).
dl(s6, axiom, a : (? [X: h] : X = 1 | ! [X: h, Y: h] : X + Y > 2)).
