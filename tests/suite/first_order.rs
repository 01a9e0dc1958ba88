//! Random first-order problems against brute force, under many strategies.

use std::fmt;

use basiq::plugin::{ClosureId, Criterion, Finding, Redundancy, State};
use basiq::{Answer, Budget, Plugins, Problem, Reasoner, Status, Stop, Strategy};
use fastrand::Rng;

/// Names and arities. Brute force tries all their tables over two elements.
const FUNCTIONS: [(&str, usize); 3] = [("a", 0), ("b", 0), ("f", 1)];
const PREDICATES: [(&str, usize); 3] = [("p", 1), ("q", 1), ("r", 2)];

enum Term {
    Variable(usize),
    Apply(usize, Vec<Term>),
}

enum Formula {
    Atom(usize, Vec<Term>),
    Equal(Term, Term),
    Not(Box<Formula>),
    Join(&'static str, Box<[Formula; 2]>),
    Bind(&'static str, usize, Box<Formula>),
}

fn term(rng: &mut Rng, bound: usize) -> Term {
    if bound > 0 && rng.u8(..5) < 3 {
        return Term::Variable(rng.usize(..bound));
    }
    let function = rng.usize(..FUNCTIONS.len());
    Term::Apply(function, (0..FUNCTIONS[function].1).map(|_| term(rng, bound)).collect())
}

fn formula(rng: &mut Rng, bound: usize, depth: u32) -> Formula {
    match if depth == 0 { rng.u8(..4) } else { rng.u8(3..14) } {
        0 => Formula::Equal(term(rng, bound), term(rng, bound)),
        1..=3 => {
            let predicate = rng.usize(..PREDICATES.len());
            Formula::Atom(predicate, (0..PREDICATES[predicate].1).map(|_| term(rng, bound)).collect())
        }
        4..=5 => Formula::Not(formula(rng, bound, depth - 1).into()),
        6..=9 => {
            let connective = rng.choice(["&", "|", "=>", "<=>", "<~>"]).unwrap();
            Formula::Join(connective, [(); 2].map(|()| formula(rng, bound, depth - 1)).into())
        }
        _ => Formula::Bind(rng.choice(["!", "!", "?"]).unwrap(), bound, formula(rng, bound + 1, depth - 1).into()),
    }
}

/// Some axioms look like definitions, which the clausifier unfolds or drops.
fn axiom(rng: &mut Rng) -> Formula {
    let about_all = |body| Formula::Bind("!", 0, Box::new(body));
    match rng.u8(..10) {
        0..=1 => about_all(Formula::Join(
            "<=>",
            [Formula::Atom(rng.usize(..2), vec![Term::Variable(0)]), formula(rng, 1, 2)].into(),
        )),
        2 => about_all(Formula::Equal(term(rng, 1), term(rng, 1))),
        3..=6 => about_all(formula(rng, 1, 3)),
        _ => formula(rng, 0, 4),
    }
}

/// An interpretation over `size` elements, with four bits for each symbol's table.
#[derive(Clone, Copy)]
struct Tables {
    size: usize,
    bits: usize,
}

impl Tables {
    fn all() -> impl Iterator<Item = Self> {
        [1, 2].into_iter().flat_map(|size: usize| {
            let rows = FUNCTIONS.iter().chain(&PREDICATES).map(|&(_, arity)| size.pow(arity as u32));
            let used = rows.enumerate().fold(0, |used, (symbol, rows)| used | ((1 << rows) - 1) << (4 * symbol));
            let subsets = std::iter::successors(Some(used), move |&bits| (bits > 0).then(|| (bits - 1) & used));
            subsets.map(move |bits| Self { size, bits })
        })
    }

    fn entry(self, symbol: usize, arguments: &[Term], values: &[usize]) -> usize {
        let row = arguments.iter().fold(0, |row, argument| 2 * row + self.value(argument, values));
        self.bits >> (4 * symbol + row) & 1
    }

    fn value(self, term: &Term, values: &[usize]) -> usize {
        match term {
            Term::Variable(number) => values[*number],
            Term::Apply(function, arguments) => self.entry(*function, arguments, values) % self.size,
        }
    }

    fn holds(self, formula: &Formula, values: &[usize]) -> bool {
        match formula {
            Formula::Atom(predicate, arguments) => self.entry(FUNCTIONS.len() + predicate, arguments, values) == 1,
            Formula::Equal(left, right) => self.value(left, values) == self.value(right, values),
            Formula::Not(part) => !self.holds(part, values),
            Formula::Join(connective, parts) => {
                match (*connective, parts.each_ref().map(|it| self.holds(it, values))) {
                    ("&", [left, right]) => left && right,
                    ("|", [left, right]) => left || right,
                    ("=>", [left, right]) => !left || right,
                    (connective, [left, right]) => (left == right) == (connective == "<=>"),
                }
            }
            Formula::Bind(quantifier, _, body) => {
                let mut cases = (0..self.size).map(|element| self.holds(body, &[values, &[element]].concat()));
                if *quantifier == "!" { cases.all(|holds| holds) } else { cases.any(|holds| holds) }
            }
        }
    }
}

fn applied(name: &str, arguments: &[Term]) -> String {
    let arguments: Vec<_> = arguments.iter().map(Term::to_string).collect();
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(number) => write!(out, "X{number}"),
            Self::Apply(function, arguments) => out.write_str(&applied(FUNCTIONS[*function].0, arguments)),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(predicate, arguments) => out.write_str(&applied(PREDICATES[*predicate].0, arguments)),
            Self::Equal(left, right) => write!(out, "({left} = {right})"),
            Self::Not(part) => write!(out, "(~ {part})"),
            Self::Join(connective, parts) => write!(out, "({} {connective} {})", parts[0], parts[1]),
            Self::Bind(quantifier, number, body) => write!(out, "({quantifier} [X{number}] : {body})"),
        }
    }
}

/// Axioms with a small model, and the same with one more axiom that leaves none.
fn edge(rng: &mut Rng) -> [String; 2] {
    let (mut models, mut text) = (Tables::all().collect::<Vec<_>>(), String::new());
    loop {
        let axiom = axiom(rng);
        let (all, before) = (models.len(), text.clone());
        let left: Vec<_> = models.iter().copied().filter(|tables| tables.holds(&axiom, &[])).collect();
        // An axiom that ends many models at once mostly contradicts a single other one.
        if left.is_empty() && all > 6 && rng.u8(..20) > 0 || left.len() == all {
            continue;
        }
        // The set of support needs something to start from.
        let role = if text.is_empty() && rng.bool() { "negated_conjecture" } else { "axiom" };
        text += &format!("fof(a{}, {role}, {axiom}).\n", text.len());
        if left.is_empty() {
            return [before, text];
        }
        models = left;
    }
}

/// Ends a run after so many closures, which unlike a time limit is repeatable.
struct Patience(u32, Budget);

impl Criterion for Patience {
    fn forward(&mut self, _: ClosureId, _: &mut State) -> Option<Finding> {
        self.0 = self.0.saturating_sub(1);
        if self.0 == 0 {
            self.1.stop(Stop::Cancelled);
        }
        None
    }
}

fn run(problem: &Problem, strategy: &Strategy) -> Answer {
    let budget = Budget::unlimited();
    let patient = budget.clone();
    let plugins = Plugins::default().criterion(Redundancy::new("patience", "", move || Patience(300, patient.clone())));
    Reasoner::new().plugins(&plugins).strategy(strategy.clone()).proofs().models().prove(problem, &budget)
}

fn strategy(rng: &mut Rng) -> Strategy {
    let choices: [(&str, &[&str]); 16] = [
        ("ordering", &["kbo", "lpo"]),
        ("precedence", &["rare-first", "common-first", "new-first"]),
        ("symbol-weights", &["equal", "arity", "rarity"]),
        ("selection", &["maximal", "specific", "sparing", "rare", "all", "binary", "none"]),
        ("heuristic", &["size", "breadth", "relevant", "horn", "rules"]),
        ("loop", &["otter", "discount", "lazy"]),
        ("marks", &["on", "off"]),
        ("splitting", &["off", "non-horn", "all"]),
        ("naming", &["1", "12"]),
        ("finite-models", &["off", "off", "on"]),
        ("lookahead", &["off", "on"]),
        ("free-selection", &["off", "off", "off", "on"]),
        ("set-of-support", &["off", "off", "ordered", "unordered"]),
        ("extensionality", &["off", "on"]),
        ("unit-conflict", &["off", "on"]),
        ("schedule", &["off"]),
    ];
    choices.iter().fold(Strategy::default(), |it, (name, values)| it.with(name, rng.choice(*values).unwrap()))
}

#[test]
fn random_problems_agree_with_brute_force() {
    let rounds = std::env::var("BASIQ_ROUNDS").map_or(30, |rounds| rounds.parse().unwrap());
    let (mut refuted, mut modelled) = (0, 0);
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let [modest, excessive] = edge(rng);
        let bounded = format!("{excessive}fof(two, axiom, ? [X, Y] : ! [Z] : (Z = X | Z = Y)).\n");
        for (text, mut has_model) in [(modest, Some(true)), (bounded, Some(false)), (excessive, None)] {
            let problem = Problem::parse(&text).unwrap();
            for strategy in [Strategy::default(), strategy(rng), strategy(rng), strategy(rng)] {
                let answer = run(&problem, &strategy);
                if answer.status.is_decided() {
                    let found = !answer.status.is_refuted();
                    assert_eq!(found, *has_model.get_or_insert(found), "seed {seed}, {strategy:?}\n{text}");
                    *if found { &mut modelled } else { &mut refuted } += 1;
                }
                if !answer.evidence.is_empty() {
                    let checked = Reasoner::new().check(&problem, &answer.certificate("p"), &Budget::unlimited());
                    assert_eq!(
                        checked.map_err(|it| it.to_string()),
                        Ok(answer.status),
                        "seed {seed}, {strategy:?}\n{text}"
                    );
                }
            }
        }
    }
    assert!(refuted > 3 * rounds && modelled > 2 * rounds, "{refuted} refuted, {modelled} modelled");
}

#[test]
fn a_damaged_model_is_rejected() {
    let problem = Problem::parse(
        "fof(moves, axiom, ! [X] : f(X) != X). fof(red, axiom, ! [X] : (p(X) <=> X = a)). fof(c, conjecture, p(f(a))).",
    )
    .unwrap();
    let certificate = run(&problem, &Strategy::default()).certificate("p");
    let check = |text: &str| Reasoner::new().check(&problem, text, &Budget::unlimited()).map_err(|it| it.status());
    assert_eq!(check(&certificate), Ok(Status::CounterSatisfiable));
    let damages = [
        ("~p", "p"),
        (r#"f("1") = "2""#, r#"f("1") = "1""#),
        (r#"f("1") = "2""#, r#"f("2") = "1""#),
        (r#"X = "2""#, r#"X = "3""#),
        ("version 1", "version 3"),
    ];
    for (old, new) in damages {
        assert_eq!(check(&certificate.replace(old, new)), Err(Status::NotVerified), "{old} -> {new} in {certificate}");
    }
}

#[test]
fn distinct_objects_differ_even_where_their_clauses_are_dropped() {
    let problem = Problem::parse(r#"cnf(pure, axiom, p("a", "b")). cnf(one, axiom, X = Y)."#).unwrap();
    assert_eq!(run(&problem, &Strategy::default()).status, Status::Unsatisfiable);
}

/// One search without side searches, whose proof is checked.
fn search(settings: &[(&str, &str)], clauses: &[&str]) -> Answer {
    let text: String = clauses.iter().enumerate().map(|(number, it)| format!("cnf(c{number}, {it}).\n")).collect();
    let plain = ["schedule", "finite-models", "splitting", "unused-predicates"].map(|name| (name, "off"));
    let strategy = plain.iter().chain(settings).fold(Strategy::default(), |it, (name, value)| it.with(name, value));
    let (problem, reasoner) = (Problem::parse(&text).unwrap(), Reasoner::new().strategy(strategy).proofs());
    let answer = reasoner.prove(&problem, &Budget::unlimited().child_with_work(1_000_000));
    if answer.status.is_refuted() {
        assert_eq!(reasoner.check(&problem, &answer.certificate("p"), &Budget::unlimited()), Ok(answer.status));
    }
    answer
}

#[test]
fn narrower_searches_give_up_where_they_saturate() {
    let (p, q) = ("p(X)", "q(X)");
    let axioms = [format!("{p} | {q}"), format!("~{p} | {q}"), format!("{p} | ~{q}"), format!("~{p} | ~{q}")];
    let mut clauses: Vec<_> = axioms.iter().map(|it| format!("axiom, {it}")).collect();
    clauses.push("negated_conjecture, r(a)".into());
    let clauses: Vec<_> = clauses.iter().map(String::as_str).collect();
    let unsimplified = [("subsumption-resolution", "off"), ("backward-subsumption-resolution", "off")];
    let status = |setting, clauses| search(&[unsimplified[0], unsimplified[1], setting], clauses).status;
    assert_eq!(status(("lookahead", "on"), &clauses), Status::Unsatisfiable);
    assert_eq!(status(("lookahead", "on"), &clauses[1..]), Status::Satisfiable);
    assert_eq!(status(("free-selection", "on"), &clauses[1..]), Status::GaveUp);
    assert_eq!(status(("set-of-support", "unordered"), &clauses), Status::GaveUp);
}

#[test]
fn the_set_of_support_leaves_the_axioms_alone() {
    let clauses = ["axiom, n(z)", "axiom, ~n(X) | n(s(X))", "axiom, ~n(X) | m(X)", "negated_conjecture, ~m(s(s(z)))"];
    assert_eq!(search(&[("set-of-support", "unordered")], &clauses).status, Status::Unsatisfiable);
    let endless = [clauses[0], clauses[1], clauses[2], "negated_conjecture, ~m(s(other))"];
    assert_eq!(search(&[("selection", "all"), ("set-of-support", "unordered")], &endless).status, Status::GaveUp);
    assert_eq!(search(&[("selection", "all")], &endless).status, Status::ResourceOut);
}

#[test]
fn a_unit_conflict_needs_one_unifier_for_both_sides() {
    let conflicts = |goal| {
        let answer = search(&[("unit-conflict", "on"), ("loop", "otter")], &["axiom, f(X, a) = g(X)", goal]);
        (answer.status, answer.statistics.counter("proof.unit-conflict"))
    };
    assert_eq!(conflicts("negated_conjecture, g(b) != f(b, Y)"), (Status::Unsatisfiable, 1));
    assert_eq!(conflicts("negated_conjecture, g(b) != f(c, Y)"), (Status::Satisfiable, 0));
}

#[test]
fn many_constants_get_their_own_elements_at_once() {
    let pairs =
        (0..12).flat_map(|one| (0..one).map(move |other| format!("cnf(a, axiom, differ(c{one}, c{other})).\n")));
    let text: String = pairs.chain(["cnf(b, axiom, ~differ(X, X)).".into()]).collect();
    let (problem, reasoner) = (Problem::parse(&text).unwrap(), Reasoner::new().models());
    let answer = reasoner.prove(&problem, &Budget::unlimited().child_with_work(5_000_000));
    assert_eq!(reasoner.check(&problem, &answer.certificate("p"), &Budget::unlimited()), Ok(Status::Satisfiable));
}
