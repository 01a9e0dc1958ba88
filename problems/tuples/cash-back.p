% Counting the values that pass a test (after Pan and Horrocks): cash back takes the addresses of ten friends,
% five of them British. Ten addresses are enough if at most five are from elsewhere.
% Status   : Theorem
dl(friend_type, type,       friend: $string).
dl(cash_back,   definition, CashBack <=> >= 10 [X: friend] : $true & >= 5 [X: friend] : $suffix(X, ".uk")).
dl(ten,         axiom,      kim : >= 10 [X: friend] : $true).
dl(few_abroad,  axiom,      kim : <= 5 [X: friend] : ~$suffix(X, ".uk")).
dl(question,    conjecture, kim : CashBack).
