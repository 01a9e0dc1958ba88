//! Comparisons of results: tables and plots as data, and their renderings.

mod comparability;
mod comparison;
mod csv;
mod effects;
mod html;
mod inference;
mod load;
mod paired;
mod plot;
mod plots;
mod portfolio;
mod scale;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use comparison::Comparison;
pub(crate) use csv::csv;
pub(crate) use html::html;
pub(crate) use load::load;
pub(crate) use portfolio::schedule_file;

/// Up to this many configurations, the terminal shows every counter unasked.
const FEW_CONFIGURATIONS: usize = 3;

/// The comparison for a terminal `width` columns wide, contradictions first.
pub(crate) fn terminal(comparison: &Comparison, all_counters: bool, width: usize) -> String {
    let mut shown = tables::overview(comparison);
    if all_counters || comparison.configurations.len() <= FEW_CONFIGURATIONS {
        shown.extend([tables::chances(comparison), tables::counters(comparison)]);
    }
    shown
        .iter()
        .filter(|table| !table.rows.is_empty())
        .map(|table| table.terminal(width))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Each table as a LaTeX file: its name and its content.
pub(crate) fn latex(comparison: &Comparison) -> Vec<(String, String)> {
    let all =
        tables::overview(comparison).into_iter().chain([tables::counters(comparison), tables::problems(comparison)]);
    all.filter(|table| !table.rows.is_empty()).map(|table| (format!("{}.tex", table.name), table.latex())).collect()
}

/// Each plot as an SVG file: its name and its content.
pub(crate) fn svg(comparison: &Comparison) -> Vec<(String, String)> {
    let scatters = (1..comparison.configurations.len()).flat_map(|other| plots::scatters(comparison, other));
    let all = plots::cactuses(comparison).into_iter().chain(plots::criteria(comparison)).chain(scatters);
    let all = all.chain(plots::growth(comparison));
    all.map(|plot| (format!("{}.svg", plot.name), plot.svg())).collect()
}
