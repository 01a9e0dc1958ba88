//! Statistics for people.

use crate::reasoner::Report;

/// The report as TPTP comments. Counters with the same first part are listed under it.
pub(super) fn table(report: &Report) -> String {
    let counters: Vec<_> = report.statistics.counters.iter().filter(|&(_, &amount)| amount > 0).collect();
    let mut rows: Vec<(String, String)> = Vec::new();
    let group = |name: &str| name.split_once('.').map_or(name, |(group, _)| group).to_owned();
    for members in counters.chunk_by(|(one, _), (other, _)| group(one) == group(other)) {
        let heading = group(members[0].0);
        if *members[0].0 != heading {
            rows.push((heading.clone(), String::new()));
        }
        for &(name, amount) in members {
            let indented = name.split_once('.').map_or(heading.clone(), |(_, part)| format!("  {part}"));
            rows.push((indented, amount.to_string()));
        }
    }
    rows.extend(report.decided_by.map(|engine| ("engine".into(), engine.to_string())));
    rows.extend((!report.statistics.auto.is_empty()).then(|| ("auto".into(), String::new())));
    rows.extend(report.statistics.auto.iter().map(|(name, value)| (format!("  {name}"), value.clone())));
    rows.push(("seconds".into(), String::new()));
    let totals = [("wall", &report.wall_seconds), ("cpu", &report.cpu_seconds)];
    let times = report.statistics.seconds.iter().map(|(name, seconds)| (name.as_str(), seconds)).chain(totals);
    rows.extend(times.map(|(name, seconds)| (format!("  {name}"), format!("{seconds:.3}"))));
    rows.push(("peak memory, MB".into(), format!("{:.1}", report.peak_memory_bytes as f64 / f64::from(1 << 20))));
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let line = |(name, value): &(String, String)| format!("% {name:width$} {value:>12}").trim_end().to_owned() + "\n";
    rows.iter().map(line).collect()
}
