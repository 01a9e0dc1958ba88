//! A differential run: engines, strategies and thread counts must agree, whatever the names and the order of the
//! statements, and their proofs and models must pass the checkers.

use std::ops::ControlFlow;
use std::sync::Mutex;

use fastrand::Rng;

use super::examination::{Checked, Fault, FaultKind, Variant, examine};
use super::runner::Runner;
use super::sampling::{Outcome, ProblemFile, Sampling};
use crate::reasoner::{Engine, Plugins, Wanted};
use crate::run::{Budget, Setting, Strategy};
use crate::workbench::random::{Draft, shrink};
use crate::workbench::table::{Cell, Table, header};

const ENGINES: [Option<Engine>; 6] = [
    None,
    Some(Engine::Saturation),
    Some(Engine::Superposition),
    Some(Engine::Contexts),
    Some(Engine::Tableau),
    Some(Engine::El),
];

/// So many faults of one kind and family are shrunk and kept. Later ones are likely the same again, and only counted.
const KEPT_OF_A_KIND: usize = 2;

const COLUMNS: [&str; 9] =
    ["Family", "Problems", "Satisfiable", "Compared", "Undecided", "Proofs", "Models", "Hierarchies", "Faults"];

#[derive(Default)]
struct Results {
    /// For each problem, its family, what was checked, and any fault.
    entries: Vec<(&'static str, Checked, Option<FaultKind>)>,
    counterexamples: Vec<ProblemFile>,
}

/// With `strict`, it is a fault too if an engine under its default strategy leaves a problem undecided.
pub(crate) fn crosscheck(sampling: &Sampling, plugins: &Plugins, strict: bool, budget: &Budget) -> Outcome {
    let (results, settings) = (Mutex::new(Results::default()), plugins.settings());
    let results_now = || results.lock().expect("no worker panics");
    sampling.cover(budget, |draft, name, random| {
        let mut variants = usual_variants(draft, sampling, plugins, random);
        variants.extend((!strict).then(|| random_variant(draft, sampling, plugins, &settings, random)));
        if !strict && draft.family.language == "dl" && random.bool() {
            variants.push(superposition_variant(sampling, plugins, &settings, random));
        }
        // `$has_key` binds the individuals that `dl` statements name, so it would say less among formulas.
        if !strict && draft.family.is_abstract() && !draft.to_string().contains("$has_key") {
            variants.push(mixed_variant(sampling, plugins, random));
        }
        let (family, mut checked) = (draft.family.name, Checked::default());
        let fault = examine(draft, &variants, strict, &mut checked).err();
        let kind = fault.as_ref().map(|fault| fault.kind);
        results_now().entries.push((family, checked, kind));
        let alike = || results_now().entries.iter().filter(|entry| (entry.0, entry.2) == (family, kind)).count();
        if let Some(fault) = fault.filter(|_| alike() <= KEPT_OF_A_KIND) {
            let counterexample = shrunk(draft, name, fault);
            results_now().counterexamples.push(counterexample);
        }
        ControlFlow::Continue(())
    });
    let Results { entries, counterexamples } = std::mem::take(&mut *results_now());
    Outcome { counterexamples, summary: tally(sampling, &entries), is_conclusive: true }
}

/// Each procedure under its default strategy, half the time with evidence, which takes it down other paths. Then the
/// reasoner's own choice of them, on the problem in disguise.
fn usual_variants(draft: &Draft, sampling: &Sampling, plugins: &Plugins, random: &mut Rng) -> Vec<Variant> {
    let by = |engine| Runner::new(plugins, engine, sampling.limit);
    let superposition = Runner::superposition(plugins, sampling.limit);
    let runners = match draft.family.language {
        "dl" => vec![by(Some(Engine::Tableau)), by(Some(Engine::Saturation)), superposition, by(Some(Engine::El))],
        _ => vec![by(None), superposition.with("schedule", "off").with("finite-models", "off")],
    };
    let with_evidence = |mut runner: Runner| {
        let wanted = random.bool();
        runner.options.wanted = Wanted { proof: wanted, model: wanted, ..Wanted::default() };
        Variant::plain(runner)
    };
    let mut variants: Vec<_> = runners.into_iter().map(with_evidence).collect();
    variants.push(Variant { disguise: Some(random.u64(..)), ..Variant::plain(by(None)) });
    variants
}

/// A variant that gets a mix of `dl` statements and formulas.
fn mixed_variant(sampling: &Sampling, plugins: &Plugins, random: &mut Rng) -> Variant {
    let mut runner = Runner::new(plugins, None, sampling.limit);
    runner.options.wanted = Wanted { proof: true, model: true, ..Wanted::default() };
    Variant { mixture: Some(random.u64(..)), ..Variant::plain(runner) }
}

/// Superposition once more, as it has the most settings, and hierarchies of its own.
fn superposition_variant(sampling: &Sampling, plugins: &Plugins, settings: &[Setting], random: &mut Rng) -> Variant {
    let runner = Runner::new(plugins, Some(Engine::Superposition), sampling.limit);
    match random.bool() {
        true => Variant::plain(runner.varied(settings, 3, random)),
        false => Variant { realizes: true, ..Variant::plain(runner) },
    }
}

/// One more variant, of a random kind. Those that prove get the problem in disguise.
fn random_variant(
    draft: &Draft,
    sampling: &Sampling,
    plugins: &Plugins,
    settings: &[Setting],
    random: &mut Rng,
) -> Variant {
    let is_dl = draft.family.language == "dl";
    let engine = if is_dl { ENGINES[random.u32(..ENGINES.len() as u32) as usize] } else { None };
    let mut runner = Runner::new(plugins, engine.filter(|&engine| engine != Engine::El), sampling.limit);
    match random.u32(..8) {
        0 => {}
        1 => runner.options.threads = Some(random.u32(2..=3) as usize),
        2 => runner.options.strategy = Strategy::paper(),
        3 if is_dl => {
            runner.options.engine = engine.filter(|&engine| engine != Engine::El || draft.family.name == "el");
            runner.options.threads = Some(random.u32(1..=2) as usize);
            return Variant { realizes: true, ..Variant::plain(runner) };
        }
        _ => runner = runner.varied(settings, 5, random),
    }
    runner.options.wanted.proof = random.u32(..4) == 0;
    Variant { disguise: Some(random.u64(..)), ..Variant::plain(runner) }
}

fn shrunk(draft: &Draft, name: &str, fault: Fault) -> ProblemFile {
    let kind = fault.kind;
    let again = |draft: &Draft, variants: &[Variant]| {
        examine(draft, variants, kind == FaultKind::Undecided, &mut Checked::default())
            .err()
            .filter(|new| new.kind == kind)
    };
    let mut variants: Vec<_> = fault.witnesses.iter().map(|(variant, _)| variant.clone()).collect();
    let undisguised: Vec<_> = variants.iter().map(|variant| Variant { disguise: None, ..variant.clone() }).collect();
    if again(draft, &undisguised).is_some() {
        variants = undisguised;
    }
    // With several threads a fault may not show every time, so the last sighting is the one to report.
    let mut fault = fault;
    let draft = shrink(draft.clone(), |draft| again(draft, &variants).map(|new| fault = new).is_some());

    let text = fault.witnesses[fault.witnesses.len() - 1].0.text(&draft);
    let mut header = String::new();
    for (variant, behaviour) in &fault.witnesses {
        header +=
            &format!("basiq {} {} {behaviour}\n", if variant.realizes { "realize" } else { "prove" }, variant.runner);
        if variant.text(&draft) != text {
            header += &format!("on this form of the problem:\n{}", variant.text(&draft));
        }
    }
    ProblemFile::new(format!("{kind:?}-{name}").to_lowercase(), &header, &text)
}

fn tally(sampling: &Sampling, entries: &[(&str, Checked, Option<FaultKind>)]) -> Table {
    let row = |family: Option<&str>| {
        let figures = |(_, checked, fault): &(_, Checked, Option<_>)| {
            let [satisfiable, compared, faulty] =
                [checked.has_model == Some(true), checked.decided > 1, fault.is_some()].map(usize::from);
            [1, satisfiable, compared, checked.undecided, checked.proofs, checked.models, checked.hierarchies, faulty]
        };
        let own = entries.iter().filter(|entry| family.is_none_or(|family| entry.0 == family));
        let sums =
            own.map(figures).fold([0; 8], |sums, more| std::array::from_fn(|column| sums[column] + more[column]));
        std::iter::once(Cell::text(family.unwrap_or("all"))).chain(sums.map(Cell::count)).collect()
    };
    Table {
        name: "crosscheck",
        title: "Crosscheck",
        note:
            "A problem was compared if two runs or more decided it. Undecided counts the runs that timed out or gave \
               up. Proofs, models and hierarchies are those that were checked."
                .into(),
        header: header(&COLUMNS),
        rows: sampling.families.iter().map(|family| Some(family.name)).chain([None]).map(row).collect(),
    }
}
