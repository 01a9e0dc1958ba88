% Status : Theorem
% After writing to the places 1 and 2 of an array, any place strictly between 0 and 3 holds what was written.
tff(array_type, type, array: $tType).
tff(read_type, type, read: (array * $int) > $int).
tff(write_type, type, write: (array * $int * $int) > array).
tff(same_place, axiom, ! [A: array, I: $int, V: $int] : read(write(A, I, V), I) = V).
tff(other_place, axiom,
    ! [A: array, I: $int, J: $int, V: $int] : (I != J => read(write(A, I, V), J) = read(A, J))).
tff(stocked, conjecture,
    ! [A: array, I: $int] : (($less(0, I) & $less(I, 3)) => $lesseq(10, read(write(write(A, 1, 10), 2, 20), I)))).
