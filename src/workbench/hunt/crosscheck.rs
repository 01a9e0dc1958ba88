//! A differential run: engines, strategies and thread counts must agree, whatever the names and the order of the
//! statements, and their proofs and models must pass the checkers.

use std::ops::ControlFlow;
use std::sync::Mutex;

use fastrand::Rng;

use super::contender::Contender;
use super::examination::{Checked, Entrant, Fault, FaultKind, examine};
use super::ground::{Catch, Ground, Haul};
use crate::reasoner::{Engine, Plugins, Wanted};
use crate::run::{Budget, Setting, Strategy};
use crate::workbench::random::{Draft, shrink};
use crate::workbench::table::{Cell, Table, header};

const ENGINES: [Option<Engine>; 4] = [None, Some(Engine::Saturation), Some(Engine::Tableau), Some(Engine::El)];

/// So many faults of one kind and family are shrunk and kept. Later ones are likely the same again, and only counted.
const KEPT_OF_A_KIND: usize = 2;

const COLUMNS: [&str; 9] =
    ["Family", "Problems", "Satisfiable", "Compared", "Undecided", "Proofs", "Models", "Hierarchies", "Faults"];

#[derive(Default)]
struct Books {
    /// For each problem, its family, what was checked, and any fault.
    entries: Vec<(&'static str, Checked, Option<FaultKind>)>,
    catches: Vec<Catch>,
}

/// With `strict`, it is a fault too if an engine under its default strategy leaves a problem undecided.
pub(crate) fn crosscheck(ground: &Ground, plugins: &Plugins, strict: bool, budget: &Budget) -> Haul {
    let (books, settings) = (Mutex::new(Books::default()), plugins.settings());
    let books_now = || books.lock().expect("no worker panics");
    ground.cover(budget, |draft, name, random| {
        let mut entrants = regulars(draft, ground, plugins, random);
        entrants.extend((!strict).then(|| guest(draft, ground, plugins, &settings, random)));
        if !strict && draft.family.is_abstract() {
            entrants.push(mixer(ground, plugins, random));
        }
        let (family, mut checked) = (draft.family.name, Checked::default());
        let fault = examine(draft, &entrants, strict, &mut checked).err();
        let kind = fault.as_ref().map(|fault| fault.kind);
        books_now().entries.push((family, checked, kind));
        let alike = || books_now().entries.iter().filter(|entry| (entry.0, entry.2) == (family, kind)).count();
        if let Some(fault) = fault.filter(|_| alike() <= KEPT_OF_A_KIND) {
            let catch = shrunk(draft, name, fault);
            books_now().catches.push(catch);
        }
        ControlFlow::Continue(())
    });
    let Books { entries, catches } = std::mem::take(&mut *books_now());
    Haul { catches, tally: tally(ground, &entries) }
}

/// Each procedure under its default strategy, half the time with evidence, which takes it down other paths. Then the
/// reasoner's own choice of them, on the problem in disguise.
fn regulars(draft: &Draft, ground: &Ground, plugins: &Plugins, random: &mut Rng) -> Vec<Entrant> {
    let by = |engine| Contender::new(plugins, engine, ground.time);
    let superposition = Contender::superposition(plugins, ground.time);
    let contenders = match draft.family.language {
        "dl" => vec![by(Some(Engine::Tableau)), by(Some(Engine::Saturation)), superposition, by(Some(Engine::El))],
        _ => vec![by(None), superposition.with("schedule", "off").with("finite-models", "off")],
    };
    let with_evidence = |mut contender: Contender| {
        let wanted = random.bool();
        contender.options.wanted = Wanted { proof: wanted, model: wanted, ..Wanted::default() };
        Entrant::plain(contender)
    };
    let mut entrants: Vec<_> = contenders.into_iter().map(with_evidence).collect();
    entrants.push(Entrant { disguise: Some(random.u64(..)), ..Entrant::plain(by(None)) });
    entrants
}

/// An entrant that gets a mix of `dl` statements and formulas.
fn mixer(ground: &Ground, plugins: &Plugins, random: &mut Rng) -> Entrant {
    let mut contender = Contender::new(plugins, None, ground.time);
    contender.options.wanted = Wanted { proof: true, model: true, ..Wanted::default() };
    Entrant { mixture: Some(random.u64(..)), ..Entrant::plain(contender) }
}

/// One more entrant, of a random kind. Those that prove get the problem in disguise.
fn guest(draft: &Draft, ground: &Ground, plugins: &Plugins, settings: &[Setting], random: &mut Rng) -> Entrant {
    let is_dl = draft.family.language == "dl";
    let engine = if is_dl { ENGINES[random.u32(..4) as usize] } else { None };
    let mut contender = Contender::new(plugins, engine.filter(|&engine| engine != Engine::El), ground.time);
    match random.u32(..8) {
        0 => {}
        1 => contender.options.threads = Some(random.u32(2..=3) as usize),
        2 => contender.options.strategy = Strategy::paper(),
        3 if is_dl => {
            contender.options.engine = engine.filter(|&engine| engine != Engine::El || draft.family.name == "el");
            contender.options.threads = Some(random.u32(1..=2) as usize);
            return Entrant { realizes: true, ..Entrant::plain(contender) };
        }
        _ => contender = contender.varied(settings, 5, random),
    }
    contender.options.wanted.proof = random.u32(..4) == 0;
    Entrant { disguise: Some(random.u64(..)), ..Entrant::plain(contender) }
}

fn shrunk(draft: &Draft, name: &str, fault: Fault) -> Catch {
    let kind = fault.kind;
    let again = |draft: &Draft, entrants: &[Entrant]| {
        examine(draft, entrants, kind == FaultKind::Undecided, &mut Checked::default())
            .err()
            .filter(|new| new.kind == kind)
    };
    let mut entrants: Vec<_> = fault.parties.iter().map(|(entrant, _)| entrant.clone()).collect();
    let undisguised: Vec<_> = entrants.iter().map(|entrant| Entrant { disguise: None, ..entrant.clone() }).collect();
    if again(draft, &undisguised).is_some() {
        entrants = undisguised;
    }
    // With several threads a fault may not show every time, so the last sighting is the one to report.
    let mut fault = fault;
    let draft = shrink(draft.clone(), |draft| again(draft, &entrants).map(|new| fault = new).is_some());

    let text = fault.parties[fault.parties.len() - 1].0.text(&draft);
    let mut header = String::new();
    for (entrant, deed) in &fault.parties {
        header +=
            &format!("basiq {} {} {deed}\n", if entrant.realizes { "realize" } else { "prove" }, entrant.contender);
        if entrant.text(&draft) != text {
            header += &format!("on this form of the problem:\n{}", entrant.text(&draft));
        }
    }
    Catch::new(format!("{kind:?}-{name}").to_lowercase(), &header, &text)
}

fn tally(ground: &Ground, entries: &[(&str, Checked, Option<FaultKind>)]) -> Table {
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
        rows: ground.families.iter().map(|family| Some(family.name)).chain([None]).map(row).collect(),
    }
}
