% Dependencies do not chain through a value that may be missing: the postcode determines the town and the town the
% region, yet two addresses with one postcode and no town can lie in different regions.
% Status   : CounterSatisfiable
dl(code_type,   type,       postcode: $int).
dl(town_type,   type,       town: $string).
dl(region_type, type,       region: $string).
dl(one_code,    axiom,      $functional(postcode)).
dl(one_town,    axiom,      $functional(town)).
dl(one_region,  axiom,      $functional(region)).
dl(towns,       axiom,      $strong_fd([postcode], Address, town)).
dl(regions,     axiom,      $strong_fd([town], Address, region)).
dl(question,    conjecture, $weak_fd([postcode], Address, region)).
