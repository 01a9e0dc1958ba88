% The proof did not cite the definition of the self restriction. Found by `basiq crosscheck`.
% Status   : Unsatisfiable
% Options  : --engine saturation --contexts off --proof
dl(s1, axiom, a : ! [w] : ~$self(r)).
dl(s2, axiom, A => ~~$self(r)).
dl(s3, axiom, A <=> ! [w] : ~$self(r)).
dl(s4, axiom, $universal(w)).
