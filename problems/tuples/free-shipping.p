% A test on two values (after Pan and Horrocks): an item ships free if it is under 5 cm high, and its length and
% width add up to less than 10 cm. That is true of every cube with an edge of 4 cm or less.
% Status   : Theorem
dl(height_type, type,       height: $rat).
dl(length_type, type,       length: $rat).
dl(width_type,  type,       width: $rat).
dl(free,        definition, ShipsFree <=> ? [H: height] : H < 5 & ? [L: length, W: width] : L + W < 10).
dl(cube,        definition, SmallCube <=> ? [H: height, L: length, W: width] : (H = L & L = W & W <= 4)).
dl(question,    conjecture, SmallCube => ShipsFree).
