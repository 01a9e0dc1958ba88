% A child's mother and its carer are both its guardian, of whom there is at most one. So the carer is a mother of
% someone. Superposition merges the two successors, and decomposition names the role literal that results.
% Status : Theorem
dl(mother_guards, axiom, $subrole(mother, guardian)).
dl(carer_guards,  axiom, $subrole(carer, guardian)).
dl(child,         axiom, Child => ? [mother] : Adult & ? [carer] : Vetted & <= 1 [guardian] : $true).
dl(question,      conjecture, Child => ? [carer] : (Adult & ? [$inv(mother)] : Child)).
