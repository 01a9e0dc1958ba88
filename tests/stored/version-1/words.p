dl(code, type, code: $string).
dl(few, axiom, ! [X: code] : $matches(X, "a|b")).
dl(many, axiom, >= 3 [X: code] : $true).
