% Keys make the concrete domain count (after Lutz, Areces, Horrocks and Sattler 2005): three neighbours that cannot be
% the same need three values, and the range has two. No number restriction says so.
% Status   : Unsatisfiable
dl(g_type, type,  g: $int).
dl(one_g,  axiom, $functional(g)).
dl(key,    axiom, $key([g], $true)).
dl(three,  axiom, a : ? [r] : A & ? [r] : (~A & B) & ? [r] : (~A & ~B)).
dl(small,  axiom, a : ! [r] : ? [X: g] : (X >= 0 & X < 2)).
