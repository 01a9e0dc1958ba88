//! What `basiq inspect` prints.

use std::collections::BTreeMap;

use super::divergence::Divergence;
use super::history::{Closure, Search, Trace, literals};
use crate::workbench::BenchError;
use crate::workbench::table::{Cell, Table, header};
use crate::workbench::text::printable;

/// A longer list of closures is cut short.
const MOST_LINES: usize = 40;

/// The searches, and of the one at `place` what became of its closures, and its proof.
pub(crate) fn overview(trace: &Trace, place: usize, width: usize) -> String {
    let row = |(search, number): (&Search, usize)| {
        let counts = [number, search.given.len(), search.closures.len()].map(Cell::count);
        counts
            .into_iter()
            .chain([search.outcome.as_deref().unwrap_or("unfinished"), &search.strategy].map(Cell::text))
            .collect()
    };
    let searches = Table {
        name: "searches",
        title: "Searches",
        note: format!("What follows is about search {}. Name a closure by its number to see its life.", place + 1),
        header: header(&["Search", "Given", "Closures", "Outcome", "Strategy"]),
        rows: trace.searches.iter().zip(1..).map(row).collect(),
    };
    let (search, mut counts) = (&trace.searches[place], BTreeMap::new());
    for closure in &search.closures {
        let fate = match (&closure.deleted, &closure.given) {
            (Some(deletion), _) => {
                format!("{} by {}", if deletion.vetoed { "vetoed" } else { "deleted" }, deletion.criterion)
            }
            (None, given) => if given.is_some() { "active" } else { "passive" }.to_owned(),
        };
        counts.entry(fate).or_insert((0, closure.id)).0 += 1;
    }
    let fates = Table {
        name: "fates",
        title: "Fates",
        note: "What became of the closures. One that was simplified counts as deleted.".into(),
        header: header(&["Fate", "Closures", "First"]),
        rows: counts
            .into_iter()
            .map(|(fate, (count, first))| vec![Cell::text(fate), Cell::count(count), Cell::text(format!("c{first}"))])
            .collect(),
    };
    let proof = search.proof.iter().map(|&it| format!("{}   <- {}", search.line(it), search.origin(it)));
    let proof = if search.proof.is_empty() { String::new() } else { format!("\nPROOF\n{}", lines(proof)) };
    format!("{}\n{}{proof}", searches.terminal(usize::MAX), fates.terminal(width))
}

/// The life of the closure with this id.
pub(crate) fn closure(trace: &Trace, place: usize, id: usize) -> Result<String, BenchError> {
    let search = &trace.searches[place];
    let own = search.closures.iter().rposition(|closure| closure.id == id);
    let own =
        own.ok_or_else(|| BenchError::Usage(format!("search {} of {} has no closure {id}", place + 1, trace.name)))?;
    let (closure, mut text) = (&search.closures[own], vec![search.line(own), String::new()]);
    text.push(format!(
        "Born {}, by {}{}",
        when(closure.born),
        closure.rule,
        if closure.parents.is_empty() { "." } else { " from:" }
    ));
    for (at, &parent) in closure.parents.iter().enumerate() {
        text.push(format!("  {}", search.line(parent)));
        let places: Vec<_> = closure.on.iter().filter(|on| on[0] == at).map(|on| on[1]).collect();
        text.extend(
            (!places.is_empty()).then(|| format!("      on    {}", some_literals(&search.closures[parent], &places))),
        );
        text.extend(
            closure.unifier.get(at).filter(|it| !it.is_empty()).map(|bindings| format!("      with  {bindings}")),
        );
    }
    text.extend(
        (!closure.assumptions.is_empty())
            .then(|| format!("It holds under the splitting assumptions {:?}.", closure.assumptions)),
    );
    if let Some(given) = &closure.given {
        let kind = if given.by_selection { "Selected" } else { "Nothing was selected. Maximal" };
        let eligible =
            (!given.eligible.is_empty()).then(|| format!(" {kind}: {}", some_literals(closure, &given.eligible)));
        text.push(format!("Given in step {}.{}", given.step, eligible.unwrap_or_default()));
    }
    text.push(fate(closure));
    text.extend(
        closure.deleted.iter().flat_map(|deletion| &deletion.by).map(|&reason| format!("  {}", search.line(reason))),
    );
    let children = search.listed(|other| other.parents.contains(&own));
    let victims = search.listed(|other| other.deleted.as_ref().is_some_and(|deletion| deletion.by.contains(&own)));
    for (title, list) in [("It led to:", children), ("It helped to delete:", victims)] {
        text.extend((!list.is_empty()).then(|| title.to_owned()).into_iter().chain(list));
    }
    if !search.proof.is_empty() {
        text.push(format!("It is {}part of the proof.", if search.proof.contains(&own) { "" } else { "not " }));
    }
    Ok(lines(text.into_iter()))
}

/// The closures whose text contains `wanted`.
pub(crate) fn matches(trace: &Trace, place: usize, wanted: &str) -> String {
    let found = trace.searches[place].listed(|closure| closure.text.contains(wanted));
    if found.is_empty() { "No closure has that text.\n".to_owned() } else { lines(found.into_iter()) }
}

/// Where the searches at `place` in two traces part ways.
pub(crate) fn divergence(traces: [&Trace; 2], place: usize) -> String {
    let searches = traces.map(|trace| trace.searches.get(place).unwrap_or(&trace.searches[trace.main_search()]));
    let Some(Divergence { step, given, twins }) = Divergence::of(searches) else {
        return format!("The two runs choose the same {} given closures.\n", searches[0].given.len());
    };
    let mut text = vec![format!("The runs diverge in step {step}.")];
    for (own, other) in [(0, 1), (1, 0)] {
        let Some(chosen) = given[own] else {
            text.extend([String::new(), format!("{} has ended by then.", traces[own].name)]);
            continue;
        };
        text.extend([String::new(), format!("{} chooses {}", traces[own].name, searches[own].line(chosen))]);
        text.push(match twins[other].map(|twin| &searches[other].closures[twin]) {
            None => format!("  {} never derives that.", traces[other].name),
            Some(twin) => format!(
                "  In {} that is c{}, born {}: {}.",
                traces[other].name,
                twin.id,
                when(twin.born),
                brief_fate(twin)
            ),
        });
    }
    lines(text.into_iter())
}

impl Search {
    fn line(&self, place: usize) -> String {
        format!("c{}: {}", self.closures[place].id, self.closures[place].text)
    }

    fn origin(&self, place: usize) -> String {
        let parents = self.closures[place].parents.iter().map(|&parent| format!(" c{}", self.closures[parent].id));
        self.closures[place].rule.clone() + &parents.collect::<String>()
    }

    fn listed(&self, is_wanted: impl Fn(&Closure) -> bool) -> Vec<String> {
        let mut places = (0..self.closures.len()).filter(|&place| is_wanted(&self.closures[place]));
        let line = |place: usize| {
            format!("  {}   ({}; {})", self.line(place), self.closures[place].rule, brief_fate(&self.closures[place]))
        };
        let mut list: Vec<_> = places.by_ref().take(MOST_LINES).map(line).collect();
        list.extend(
            Some(places.count())
                .filter(|&more| more > 0)
                .map(|more| format!("  and {more} more; --html shows them all")),
        );
        list
    }
}

fn when(step: usize) -> String {
    if step == 0 { "before the first step".to_owned() } else { format!("in step {step}") }
}

fn fate(closure: &Closure) -> String {
    let Some(deletion) = &closure.deleted else {
        let end = if closure.given.is_some() { "was active" } else { "had not been given" };
        return format!("Kept: no criterion objected to it, and it {end} at the end.");
    };
    let verb = if deletion.vetoed { "Its inference was vetoed" } else { "Deleted" };
    format!(
        "{verb} {}, by {}{}",
        when(deletion.step),
        deletion.criterion,
        if deletion.by.is_empty() { "." } else { ", because of:" }
    )
}

fn brief_fate(closure: &Closure) -> String {
    let given = closure.given.as_ref().map(|given| format!("given in step {}", given.step));
    let deleted = closure
        .deleted
        .as_ref()
        .map(|it| format!("{} by {}", if it.vetoed { "vetoed" } else { "deleted" }, it.criterion));
    Some(given.into_iter().chain(deleted).collect::<Vec<_>>().join(", "))
        .filter(|it| !it.is_empty())
        .unwrap_or("never given".into())
}

fn some_literals(closure: &Closure, places: &[usize]) -> String {
    let all = literals(&closure.text);
    places.iter().filter_map(|&place| all.get(place).copied()).collect::<Vec<_>>().join(", ")
}

/// Names in a trace are the user's, and must not steer the terminal.
fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.flat_map(|line| printable(&line).chain(['\n']).collect::<Vec<_>>()).collect()
}
