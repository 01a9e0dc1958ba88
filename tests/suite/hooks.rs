//! What a plug-in can do, from outside the library.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::{Arc, Mutex};

use basiq::plugin::*;
use basiq::{Answer, Budget, Plugins, Problem, Reasoner, Status};

use crate::program::ROOT;

fn one_search() -> Strategy {
    let off = ["schedule", "finite-models", "splitting", "unused-predicates", "unfold-predicates", "unfold-functions"];
    let plain = Strategy::default().with("loop", "otter").with("unit-conflict", "off");
    off.iter().fold(plain, |strategy, name| strategy.with(name, "off"))
}

fn prove(technique: Technique, strategy: Strategy, problem: &Problem) -> Answer {
    let reasoner = Reasoner::new().plugins(&Plugins::default().technique(technique)).strategy(strategy).proofs();
    let answer = reasoner.prove(problem, &Budget::unlimited());
    if answer.status.is_refuted() {
        assert_eq!(reasoner.check(problem, &answer.certificate("p"), &Budget::unlimited()), Ok(answer.status));
    }
    answer
}

fn parse(text: &str) -> Problem {
    Problem::parse(text).unwrap()
}

fn show(term: Term, state: &State) -> String {
    state.terms().show(&[Literal::atom(true, term)]).to_string()
}

/// A criterion that is one function, of an inference or of a new closure.
struct OnInference<F>(F);
struct OnClosure<F>(F);

impl<F: FnMut(&InferenceStep<'_>, &mut State) -> Ruling> Criterion for OnInference<F> {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
        self.0(inference, state)
    }
}

impl<F: FnMut(ClosureId, &mut State) -> Option<Finding>> Criterion for OnClosure<F> {
    fn forward(&mut self, closure: ClosureId, state: &mut State) -> Option<Finding> {
        self.0(closure, state)
    }
}

fn on_inference(hook: impl Fn(&InferenceStep<'_>, &mut State) -> Ruling + Clone + Send + Sync + 'static) -> Technique {
    Technique::new("mine", "", move || OnInference(hook.clone()))
}

fn on_closure(hook: impl Fn(ClosureId, &mut State) -> Option<Finding> + Clone + Send + Sync + 'static) -> Technique {
    Technique::new("mine", "", move || OnClosure(hook.clone()))
}

#[test]
fn a_veto_sees_the_premises_the_unifier_and_the_position() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let notes = Arc::clone(&seen);
    let technique = on_inference(move |inference, state| {
        let [whole, _] = inference.sides(inference.positions()[0], state).unwrap();
        let [redex, result] = inference.sides(inference.positions()[1], state).unwrap();
        let (path, rule) = (inference.path(state), state.rule(inference.premises()[0]));
        let conclusion = state.terms().show(state.literals(inference.conclusion())).to_string();
        let [whole, redex, result] = [whole, redex, result].map(|term| show(term, state));
        notes.lock().unwrap().push(format!("{rule} {whole} at {path:?}: {redex} -> {result} gives {conclusion}"));
        assert_eq!(state.parents(inference.conclusion()), inference.premises());
        Ruling::Veto(Vec::new())
    });
    let answer = prove(
        technique.incomplete(),
        one_search(),
        &parse("cnf(a, axiom, p(Y, g(f(X, b)))). cnf(b, axiom, f(a, Z) = Z)."),
    );
    assert_eq!(*seen.lock().unwrap(), ["input p(X0, g(f(a, b))) at Some([1, 0]): f(a, b) -> b gives p(X0, g(b))"]);
    let counters = ["vetoed.mine", "generated.superposition"].map(|name| answer.statistics.counter(name));
    assert_eq!((answer.status, counters), (Status::GaveUp, [1, 0]));
}

#[test]
fn a_criterion_that_only_looks_on_changes_no_counter() {
    let problem = Problem::load(Path::new(ROOT).join("problems/first-order/boolean-group.p")).unwrap();
    let watched = prove(on_inference(|_, _| Ruling::Allow), one_search(), &problem).statistics;
    let plain = Reasoner::new().strategy(one_search()).prove(&problem, &Budget::unlimited()).statistics;
    assert!(plain.counters.iter().all(|(name, &count)| watched.counter(name) == count));
}

#[test]
fn a_veto_is_lifted_when_its_reason_is_retracted() {
    // Whichever of `s` and `t` is assumed first leads to a contradiction, and is the pretext for a veto meanwhile.
    let problem = parse("cnf(a, axiom, s | t). cnf(b, axiom, p(f(X))). cnf(c, axiom, ~p(X) | q(X)). cnf(d, axiom, ~q(f(g(g(a))))).
        cnf(e, axiom, ~s | r(h(h(h(h(h(h(X)))))), b)). cnf(f, axiom, ~t | r(h(h(h(h(h(h(X)))))), c)). cnf(g, axiom, ~r(h(X), Y) | ~u(Y, Y)).
        cnf(h, axiom, u(b, b)). cnf(i, axiom, u(c, c)).");
    struct Pretext(Option<ClosureId>);
    impl Criterion for Pretext {
        fn kept(&mut self, closure: ClosureId, state: &State) {
            self.0 = self.0.or((state.assumptions(closure).len() == 1).then_some(closure));
        }

        fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut State) -> Ruling {
            let is_about_q = state.terms().show(state.literals(inference.conclusion())).to_string().contains("(f(");
            self.0.filter(|&it| is_about_q && state.is_alive(it)).map_or(Ruling::Allow, |it| Ruling::Veto(vec![it]))
        }
    }
    let strategy =
        one_search().with("splitting", "all").with("heuristic", "size").with("subsumption-resolution", "off");
    let answer = prove(
        Technique::new("mine", "", || Pretext(None)),
        strategy.with("backward-subsumption-resolution", "off"),
        &problem,
    );
    assert_eq!(answer.status, Status::Unsatisfiable);
    assert!(
        answer.statistics.counter("vetoed.mine") > 0 && answer.statistics.counter("kept.thawing") > 0,
        "{answer:?}"
    );
}

#[test]
fn attached_data_stays_with_its_closure_and_not_with_its_id() {
    struct Text(String);
    let technique = on_closure(|closure, state| {
        assert!(state.attached::<Text>(closure).is_none());
        let text = |closure, state: &State| state.terms().show(state.literals(closure)).to_string();
        for &parent in state.parents(closure) {
            assert!(state.attached::<Text>(parent).is_none_or(|it| it.0 == text(parent, state)));
        }
        state.attach(closure, Text(text(closure, state)));
        state.count("mine.attached", 1);
        state.charge(1_000_000);
        text(closure, state).contains('b').then(|| Finding::redundant([]))
    });
    let statistics =
        prove(technique, one_search(), &parse("cnf(a, axiom, p(b)). cnf(b, axiom, p(a)). cnf(c, axiom, p(c))."))
            .statistics;
    assert_eq!((statistics.counter("mine.attached"), statistics.counter("work") / 1_000_000), (3, 3));
}

#[test]
fn an_added_rule_has_settings_fresh_symbols_an_index_and_checked_proofs() {
    const LONGEST: Setting = Setting::new("longest", Kind::Number(1, 9), "9", "");
    /// Names the tail of a long closure, and resolves units.
    struct Mine(usize, TermIndex<(ClosureId, bool)>);
    impl Rule for Mine {
        fn generate(&mut self, given: ClosureId, changes: &mut Changes<'_>) {
            let literals = changes.state.literals(given).to_vec();
            assert!(changes.state.is_active(given) && !changes.state.eligible_literals(given).is_empty());
            if literals.len() > self.0 && changes.state.rule(given) == "input" {
                let (name, definition) = changes.define_clause(&literals[1..]);
                changes.derive(&[literals[0], Literal::atom(true, name)], &[given, definition]);
                changes.derive(&[&[Literal::atom(false, name)], &literals[1..]].concat(), &[definition]);
                changes.delete(given, &[]);
            } else if let [unit] = literals[..] {
                for (_, (other, sign)) in self.1.unifiable(unit.left(), changes.state) {
                    changes.state.count("mine.clashes", u64::from(sign != unit.is_positive() && other != given));
                }
                self.1.insert(changes.state.terms(), unit.left(), (given, unit.is_positive()));
            }
        }
    }
    let technique =
        Technique::rule("mine", "", |_, strategy| Mine(strategy.number(&LONGEST) as usize, TermIndex::default()));
    let problem = parse(
        "cnf(a, axiom, p(X, a) | q(X, b) | r(X, c)). cnf(b, axiom, ~p(a, X)). cnf(c, axiom, ~q(a, X)). cnf(d, axiom, ~r(a, X)).",
    );
    let off = ["orphans", "subsumption-resolution", "backward-subsumption-resolution"];
    let strategy = off.iter().fold(one_search().with("longest", "2"), |strategy, name| strategy.with(name, "off"));
    let answer = prove(technique.setting(LONGEST), strategy, &problem);
    let counters = ["generated.mine", "deleted.mine", "mine.clashes"].map(|name| answer.statistics.counter(name));
    assert_eq!((answer.status, counters), (Status::Unsatisfiable, [2, 1, 1]));
}

#[test]
fn a_pass_can_name_terms_with_variables_and_use_the_tools() {
    struct Mine;
    impl Pass for Mine {
        fn run(&mut self, closures: &[ClosureId], changes: &mut Changes<'_>) {
            let state = &mut *changes.state;
            let [general, special] =
                [0, 1].map(|at| state.terms().arguments(state.literals(closures[at])[0].left())[0]);
            let mut index = TermIndex::default();
            [general, special].into_iter().for_each(|term| index.insert(state.terms(), term, ()));
            let found = [
                index.generalisations(general, state),
                index.generalisations(special, state),
                index.instances(special, state),
            ];
            assert_eq!(found.map(|it| it.len()), [1, 2, 1]);
            let variables = state.terms().variables([general]);
            let symbol = state.terms().symbol(general).unwrap();
            let swapped = state.terms_mut().apply(symbol, &[variables[1], variables[0]]);
            assert!(
                state.is_greater_given(swapped, general, &variables)
                    && !state.is_greater_given(general, swapped, &variables)
            );
            assert!(!state.is_greater_given(swapped, general, &[]));
            assert_eq!(
                (state.weight(general), state.compare_symbols(symbol, Symbol::TRUE)),
                (Some(3), Some(Ordering::Greater))
            );

            let (name, definition) = changes.define_term(general);
            let (literals, equation) =
                (changes.state.literals(closures[0]).to_vec(), Literal::equation(true, general, name));
            let renamed = changes.state.replace(&literals, general, name);
            changes.derive(&[equation], &[definition]);
            changes.derive(&renamed, &[closures[0], definition]);
            changes.delete(closures[0], &[]);
        }
    }
    let problem = parse("cnf(a, axiom, p(f(X, Y))). cnf(b, axiom, ~p(f(a, X))). cnf(c, axiom, b = c).");
    let answer = prove(Technique::pass("mine", "", |_, _| Mine), one_search().with("ordering", "kbo"), &problem);
    assert_eq!((answer.status, answer.statistics.counter("proof.definition")), (Status::Unsatisfiable, 1));
}

#[test]
fn losing_marks_is_an_error_that_names_the_criterion() {
    let problem = Problem::load(Path::new(ROOT).join("problems/suites/decomposition/functional-superrole.p")).unwrap();
    let careless = on_closure(|closure, state| {
        let literals = state.literals(closure);
        literals
            .iter()
            .any(|it| it.has_marks())
            .then(|| Finding::replaced(literals.iter().map(|it| it.unmarked()).collect(), []))
    });
    let answer = prove(careless, Strategy::paper().with("mine", "on"), &problem);
    assert!(
        answer.status == Status::InputError && answer.remark.as_ref().unwrap().starts_with("`mine` made the closure"),
        "{answer:?}"
    );

    let careful = on_closure(|closure, state| {
        let literals = state.literals(closure).to_vec();
        let marked = state.marked_terms(&literals);
        let mut rebuilt: Vec<_> = state.replace(&literals, literals.first()?.left(), literals[0].left());
        assert_eq!(state.marked_terms(&rebuilt), marked);
        rebuilt.iter_mut().for_each(|literal| *literal = literal.unmarked());
        state.mark(&mut rebuilt, &marked);
        assert_eq!(state.marked_terms(&rebuilt).len(), marked.len());
        state.count("mine.marked", marked.len() as u64);
        None
    });
    let answer = prove(careful, Strategy::paper().with("mine", "on"), &problem);
    assert!(answer.status == Status::Theorem && answer.statistics.counter("mine.marked") > 0, "{answer:?}");
}

#[test]
fn a_panic_is_an_error_that_names_the_plug_in() {
    let problem = parse("cnf(a, axiom, p(a) | ~p(b)).");
    let answer = prove(on_closure(|_, _| panic!("oops")), one_search(), &problem);
    assert_eq!(
        (answer.status, answer.remark.as_deref()),
        (Status::InputError, Some("the plug-in `mine` panicked: oops"))
    );

    let plugins = Plugins::default()
        .selection("shaky", |_| |_: &Terms, _: &[Literal], _: &[bool]| -> Vec<usize> { panic!("no") });
    let answer = Reasoner::new()
        .plugins(&plugins)
        .strategy(one_search().with("selection", "shaky"))
        .prove(&problem, &Budget::unlimited());
    assert_eq!(answer.remark.as_deref(), Some("a search with the plug-in `shaky` panicked: no"));
}
