% Everyone in the queue has someone behind them and at most one in front, and the first has none in front.
% Every model is infinite, and saturation still stops.
% Status : Satisfiable
dl(behind,   axiom, Waiting => ? [behind] : Waiting).
dl(in_front, axiom, $functional($inv(behind))).
dl(first,    axiom, first : (Waiting & ! [$inv(behind)] : $false)).
