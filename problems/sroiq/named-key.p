% OWL's key binds named individuals only. Kim has an unnamed twin with the same passport, which `$key` would forbid.
% Status   : Satisfiable
dl(passport_type, type,  passport: $int).
dl(passport_key,  axiom, $has_key([passport], Person)).
dl(kim,           axiom, kim : Person & ? [X: passport] : X = 7).
dl(twin,          axiom, kim : ? [twin] : (Person & ~{kim} & ? [X: passport] : X = 7)).
