% A composite key (after Lutz, Areces, Horrocks and Sattler 2005): staff numbers are unique within a branch. All
% managers sit in branch 1, so among them the staff number alone is a key.
% Status   : Theorem
dl(branch_type, type,       branch: $int).
dl(id_type,     type,       id: $int).
dl(one_branch,  axiom,      $functional(branch)).
dl(one_id,      axiom,      $functional(id)).
dl(staff_key,   axiom,      $key([branch, id], Employee)).
dl(managers,    axiom,      Manager => Employee & ? [X: branch] : X = 1).
dl(question,    conjecture, $key([id], Manager)).
