//! Every run as a row of CSV, with a column for each counter and each clock.

use std::collections::BTreeSet;
use std::io;

use super::Comparison;
use crate::workbench::text::spreadsheet;

const COLUMNS: [&str; 7] = ["problem", "configuration", "status", "expected", "seconds", "cpu_seconds", "megabytes"];

pub(crate) fn csv(comparison: &Comparison, out: &mut dyn io::Write) -> io::Result<()> {
    let runs = || comparison.problems.iter().flat_map(|row| row.runs.iter().zip(&comparison.configurations));
    let runs = || runs().filter_map(|(run, column)| Some((run.as_ref()?, &column.label)));
    let counters: BTreeSet<_> = runs().flat_map(|(run, _)| run.statistics.counters.keys()).collect();
    let clocks: BTreeSet<_> = runs().flat_map(|(run, _)| run.statistics.seconds.keys()).collect();

    // In memory first, since the writer's errors would hide that of a closed pipe.
    let mut writer = csv::Writer::from_writer(Vec::new());
    let names = COLUMNS.into_iter().chain(counters.iter().map(|name| name.as_str())).map(spreadsheet);
    writer.write_record(
        names
            .chain(clocks.iter().map(|name| format!("seconds.{name}")))
            .chain(["seed", "decided_by"].map(String::from)),
    )?;
    for (run, label) in runs() {
        let texts = [&run.problem, label, &run.status, run.expected.as_deref().unwrap_or_default()].map(spreadsheet);
        let measured = [Some(run.seconds), run.cpu_seconds, run.megabytes].map(cell);
        let counted = counters.iter().map(|name| cell(run.total(name)));
        let timed = clocks.iter().map(|&name| cell(run.statistics.seconds.get(name)));
        writer.write_record(
            texts
                .into_iter()
                .chain(measured)
                .chain(counted)
                .chain(timed)
                .chain([run.seed.to_string(), spreadsheet(run.decided_by.as_deref().unwrap_or_default())]),
        )?;
    }
    writer.flush()?;
    out.write_all(writer.get_ref())
}

fn cell(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}
