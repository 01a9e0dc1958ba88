//! One generated problem for each hot path, through the public API. `cargo bench -- NAME` runs one.

use basiq::{Budget, Engine, Problem, Reasoner, Status, Strategy};
use criterion::{Criterion, criterion_group, criterion_main};

fn knowledge_base(statements: impl IntoIterator<Item = String>) -> String {
    let line = |statement: String| {
        format!("dl(s, {}, {statement}).\n", if statement.ends_with("$rat") { "type" } else { "axiom" })
    };
    statements.into_iter().map(line).collect()
}

/// A group in which all cubes are 1 has `[[a, b], b] = 1`: superposition and rewriting.
const CUBES: &str = "
    cnf(identity, axiom, m(e, X) = X).
    cnf(inverse, axiom, m(i(X), X) = e).
    cnf(associative, axiom, m(m(X, Y), Z) = m(X, m(Y, Z))).
    cnf(cube, axiom, m(X, m(X, X)) = e).
    cnf(commutator, axiom, c(X, Y) = m(X, m(Y, m(i(X), i(Y))))).
    cnf(goal, negated_conjecture, c(c(a, b), b) != e).";

/// One pigeon too many: resolution and subsumption on long closures.
fn pigeons(holes: usize) -> String {
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| format!("in(p{pigeon}, h{hole})")).collect::<Vec<_>>().join(" | "));
        clauses.extend((0..pigeon).map(|other| format!("~in(p{pigeon}, X) | ~in(p{other}, X)")));
    }
    clauses.iter().map(|clause| format!("cnf(c, axiom, {clause}).\n")).collect()
}

/// Each successor holds the next number, and none may hold the greatest: the contradiction is 2^bits steps away.
fn counter(bits: usize) -> String {
    let all = |sign: &str, below: usize| (0..below).map(|bit| format!(" & {sign}B{bit}")).collect::<String>();
    let mut statements = vec![format!("a : $true{}", all("~", bits)), "? [r] : $true".to_owned()];
    for bit in 0..bits {
        let flips = format!("($true{})", all("", bit));
        statements.push(format!("(B{bit} <=> ~{flips}) => ! [r] : B{bit}"));
        statements.push(format!("(B{bit} <=> {flips}) => ! [r] : ~B{bit}"));
    }
    statements.push(format!("$true{} => $false", all("", bits)));
    knowledge_base(statements)
}

/// Steps in a row that do not fit before the deadline: the simplex method.
fn deadline(steps: usize) -> String {
    let times = (0..=steps).flat_map(|step| [format!("t{step}: $rat"), format!("$functional(t{step})")]);
    let order = (0..steps).map(|step| format!("a : ? [X: t{step}, Y: t{}] : Y >= X + 2", step + 1));
    let ends = ["t0(a, 0)".to_owned(), format!("a : ! [X: t{steps}] : X < {}", 2 * steps)];
    knowledge_base(times.chain(order).chain(ends))
}

/// A tree of classes, and a defined class for the wholes of each.
fn anatomy(classes: usize) -> String {
    let axioms = (1..classes).map(|class| {
        let (parent, whole) = (class / 2, class / 3);
        format!(
            "SubClassOf(:C{class} ObjectIntersectionOf(:C{parent} ObjectSomeValuesFrom(:partOf :C{whole})))\n\
             EquivalentClasses(:P{class} ObjectSomeValuesFrom(:partOf :C{class}))\n"
        )
    });
    let axioms: String = axioms.collect();
    format!("Prefix(:=<urn:anatomy#>)\nOntology(\nTransitiveObjectProperty(:partOf)\n{axioms})")
}

fn on(engine: Engine) -> Reasoner {
    Reasoner::new().engine(engine).threads(1)
}

fn refutations(criterion: &mut Criterion) {
    let one_search = Strategy::default().with("schedule", "off").with("finite-models", "off");
    let saturation = |strategy| on(Engine::Saturation).strategy(strategy);
    for (name, reasoner, text) in [
        ("rewriting", saturation(one_search.clone().with("heuristic", "size")), CUBES.to_owned()),
        ("subsumption", saturation(one_search.with("splitting", "off")), pigeons(4)),
        ("paper", saturation(Strategy::paper()), counter(4)),
        ("contexts", on(Engine::Saturation), counter(9)),
        ("tableau", on(Engine::Tableau), counter(7)),
        ("simplex", on(Engine::Saturation), deadline(200)),
    ] {
        let problem = Problem::parse(&text).expect("the problem is well formed");
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| assert_eq!(reasoner.prove(&problem, &Budget::unlimited()).status, Status::Unsatisfiable));
        });
    }
}

fn ontologies(criterion: &mut Criterion) {
    let text = anatomy(1000);
    let read = || Problem::parse(&text).expect("the ontology is well formed");
    criterion.bench_function("read", |bencher| bencher.iter(read));
    for engine in [Engine::El, Engine::Saturation, Engine::Tableau] {
        let (problem, reasoner) = (read(), on(engine));
        criterion.bench_function(&format!("classify/{engine}"), |bencher| {
            bencher.iter(|| reasoner.classify(&problem, &Budget::unlimited()).expect("each engine takes EL"));
        });
    }
}

criterion_group! { name = benches; config = Criterion::default().sample_size(10); targets = refutations, ontologies }
criterion_main!(benches);
