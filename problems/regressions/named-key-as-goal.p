% A proof was printed for this conjecture, which has no first-order form. Found by `basiq crosscheck`.
% Status   : Theorem
% Options  : --engine saturation --proof
dl(s1, conjecture, $has_key([r], ~A)).
dl(s2, axiom, $true => <= 1 [$inv(r)] : $true).
