% A nominal, an inverse role and counting together bound the number of unnamed elements: every judge sits on the one
% court, which has three seats, so no judge can have four different colleagues among the judges.
% Status   : Theorem
dl(sits,     axiom,      Judge => ? [sits_on] : {court}).
dl(seats,    axiom,      court : <= 3 [$inv(sits_on)] : Judge).
dl(question, conjecture, Judge => <= 3 [colleague] : Judge).
