% A small terminology with ages, and a question about one child.
% Status   : Theorem
dl(age_type, type,       age: $int).
dl(one_age,  axiom,      $functional(age)).
dl(minor,    definition, Minor <=> Human & ? [X: age] : X <= 17).
dl(toddler,  definition, Toddler <=> Human & ? [X: age] : X <= 3).
dl(parent,   definition, Parent <=> Human & ? [child] : Human).
dl(guardian, definition, Guardian <=> Human & ? [child] : Minor).
dl(kim,      axiom,      Human(kim)).
dl(kim_age,  axiom,      age(kim, 2)).
dl(sam,      axiom,      Human(sam)).
dl(sam_kim,  axiom,      child(sam, kim)).
dl(question, conjecture, sam : Guardian).
