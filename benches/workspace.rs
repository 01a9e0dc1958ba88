//! What a workspace saves, as ratios to a classification in the same run.
//!
//! `cargo bench --bench workspace -- FILE` takes any ontology, and without a file it generates one. A thousand
//! entailment questions should cost at most five classifications, and an edit at most a tenth of one.

use std::time::Instant;

use basiq::{Budget, Error, Problem, Reasoner};
use fastrand::Rng;

const QUESTIONS: usize = 1000;
const EDITS: usize = 20;

/// A tree of parts, with a disjunction and a universal restriction that keep it out of EL++.
fn generated() -> Result<Problem, Error> {
    let axioms = (1..1500).map(|class| {
        let (parent, whole) = (class / 4, class / 7);
        format!("SubClassOf(:C{class} ObjectIntersectionOf(:C{parent} ObjectSomeValuesFrom(:partOf :C{whole})))\n")
    });
    Problem::parse(&format!(
        "Prefix(:=<urn:parts#>) Ontology(TransitiveObjectProperty(:partOf) SubClassOf(:C0 ObjectUnionOf(:Left :Right))
         SubClassOf(:Left ObjectAllValuesFrom(:partOf :Left)) {})",
        axioms.collect::<String>()
    ))
}

fn seconds<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<f64, Error> {
    let start = Instant::now();
    work().map(|_| start.elapsed().as_secs_f64())
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn main() -> Result<(), Error> {
    let file = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let problem = file.map_or_else(generated, Problem::load)?;
    let (reasoner, budget, rng) = (Reasoner::new().threads(1), &Budget::unlimited(), &mut Rng::with_seed(1));
    let classify = |_| seconds(|| reasoner.classify(&problem, budget));
    let classification = median((0..3).map(classify).collect::<Result<_, _>>()?);
    println!("one classification: {classification:.4} s");

    let classes: Vec<&str> = problem.classes().collect();
    let mut class = || format!("<{}>", classes[rng.usize(..classes.len())]);
    let named = (0..QUESTIONS).map(|_| format!("SubClassOf({} {})", class(), class())).collect::<Vec<_>>();
    let nested = |_| {
        format!(
            "SubClassOf(ObjectIntersectionOf({} {}) ObjectUnionOf({} ObjectIntersectionOf({} {})))",
            class(),
            class(),
            class(),
            class(),
            class()
        )
    };
    let nested = (0..QUESTIONS).map(nested).collect();
    for (kind, questions) in [("named classes", named), ("class expressions", nested)] {
        let workspace = reasoner.open(problem.clone())?;
        let time = seconds(|| questions.iter().try_for_each(|question| workspace.entails(question, budget).map(drop)))?;
        println!("{QUESTIONS} entailments between {kind}: {:.2} classifications", time / classification);
    }

    let mut workspace = reasoner.open(problem.clone())?;
    let first = workspace.classify(budget)?;
    let (mut new_classes, mut new_parents) = (Vec::new(), Vec::new());
    for number in 0..EDITS {
        // An editor's new parent is a sibling of the class, and not any class at all.
        let moved = classes[rng.usize(..classes.len())];
        let is_sibling =
            |&&other: &&&str| other != moved && first.hierarchy().parents(other) == first.hierarchy().parents(moved);
        let sibling = classes.iter().find(is_sibling).unwrap_or(&moved);
        let edits = [format!("SubClassOf(<urn:new#{number}> <{moved}>)"), format!("SubClassOf(<{moved}> <{sibling}>)")];
        for (edit, times) in edits.iter().zip([&mut new_classes, &mut new_parents]) {
            let mut added = Vec::new();
            times.push(seconds(|| {
                added = workspace.add(edit, budget)?;
                workspace.classify(budget)
            })?);
            workspace.remove(&added, budget)?;
            workspace.classify(budget)?;
        }
    }
    for (kind, times) in [("a new class", new_classes), ("a new parent", new_parents)] {
        println!("{kind}, the median of {EDITS}: {:.3} classifications", median(times) / classification);
    }
    Ok(())
}
