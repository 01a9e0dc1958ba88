% Different names may denote one individual, so two named children do not make two children.
% Status : CounterSatisfiable
dl(first,    axiom, child(ada, ben)).
dl(second,   axiom, child(ada, benjamin)).
dl(question, conjecture, ada : >= 2 [child] : $true).
