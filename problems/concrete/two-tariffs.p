% No zone fits both tariffs, whichever case of each is taken.
% Status : Unsatisfiable
dl(zone_type, type,  zone: $int).
dl(one_zone,  axiom, $functional(zone)).
dl(has_zone,  axiom, trip : ? [X: zone] : $true).
dl(outer,     axiom, trip : ! [X: zone] : X >= 2 | ! [X: zone] : X >= 3).
dl(inner,     axiom, trip : ! [X: zone] : X < 2 | ! [X: zone] : X = 1).
