% That everyone has a friend does not mean that someone is everyone's friend.
% Status : CounterSatisfiable
fof(each_has_one, axiom,      ! [X] : ? [Y] : friend(X, Y)).
fof(one_for_all,  conjecture, ? [Y] : ! [X] : friend(X, Y)).
