% The pattern has four words, and the depot needs five different codes.
% Status : Unsatisfiable
dl(code_type, type,  code: $string).
dl(format,    axiom, ! [X: code] : $matches(X, "[AB][12]")).
dl(depot,     axiom, depot : >= 5 [X: code] : $true).
