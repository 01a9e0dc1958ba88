% Concrete domain resolution skipped a case that a guess ruled out, and did not come back to it when the guess was
% retracted. Found by `basiq audit`.
% Status   : Unsatisfiable
% Options  : --engine saturation --contexts off --backward-subsumption off --backward-subsumption-resolution off --refuted-literals off
dl(s1, type, g: $string).
dl(s2, type, h: $string).
dl(s3, axiom, $functional(g)).
dl(s4, axiom, $functional(h)).
dl(s5, axiom, a : (? [X: g, Y: g] : X = Y ++ "a" | ? [X: g, Y: h] : X = Y ++ "a")).
dl(s6, axiom, g(a, "a")).
dl(s7, axiom, a : (? [X: g, Y: h] : X = Y | ? [X: h] : (X = "a" | X = "ab"))).
