% A key along a path (after Lutz, Areces, Horrocks and Sattler 2005): a car is identified by its serial number together
% with the number of its maker. The serial number alone is no key: the counter-model shows two makers who use the same.
% Status   : CounterSatisfiable
dl(id_type,   type,       id: $int).
dl(one_id,    axiom,      $functional(id)).
dl(one_maker, axiom,      $functional(maker)).
dl(car_key,   axiom,      $key([id, maker.id], Car)).
dl(made,      axiom,      Car => ? [X: maker.id] : X > 0).
dl(question,  conjecture, $key([id], Car)).
