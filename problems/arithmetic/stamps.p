% Status : Theorem
% Stamps of 3 and 5 cents pay any amount, if one may be given stamps as change.
tff(any_amount, conjecture,
    ! [Amount: $int] : ? [Threes: $int, Fives: $int] : $sum($product(3, Threes), $product(5, Fives)) = Amount).
