% A strong dependency that builds paths for ever (after Lutz and Milicic): whatever has the value 0 needs a
% successor with the value 0, because `a` has one. The model closes a cycle.
% Status   : Satisfiable
dl(g_type, type,  g: $int).
dl(one_g,  axiom, $functional(g)).
dl(one_f,  axiom, $functional(f)).
dl(onward, axiom, $strong_fd([g], $true, f.g)).
dl(start,  axiom, a : ? [X: g] : X = 0 & ? [X: f.g] : X = 0).
