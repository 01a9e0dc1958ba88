% A key on a complex concept (after Lutz, Areces, Horrocks and Sattler 2005): the social security number identifies
% Americans, and nobody else. Two people share a number and one of them is American, so the other is not.
% Status   : Theorem
dl(ssn_type,  type,       ssn: $int).
dl(one_ssn,   axiom,      $functional(ssn)).
dl(american,  definition, American <=> Human & ? [nationality] : {usa}).
dl(ssn_key,   axiom,      $key([ssn], American)).
dl(ann,       axiom,      ann : Human & ? [X: ssn] : X = 78051120).
dl(ann_usa,   axiom,      nationality(ann, usa)).
dl(bob,       axiom,      bob : Human & ? [X: ssn] : X = 78051120).
dl(two,       axiom,      ann != bob).
dl(question,  conjecture, ~nationality(bob, usa)).
