% A strong dependency (after Lutz and Milicic): books with one ISBN have one title. The second copy was entered
% without a title, and gets that of the first. A weak dependency would leave it untitled.
% Status   : Theorem
dl(isbn_type,  type,       isbn: $string).
dl(title_type, type,       title: $string).
dl(one_isbn,   axiom,      $functional(isbn)).
dl(one_title,  axiom,      $functional(title)).
dl(titles,     axiom,      $strong_fd([isbn], Book, title)).
dl(first,      axiom,      first : Book & ? [X: isbn] : X = "0-00-000000-0").
dl(its_title,  axiom,      title(first, "Tableaux")).
dl(second,     axiom,      second : Book & ? [X: isbn] : X = "0-00-000000-0").
dl(question,   conjecture, title(second, "Tableaux")).
