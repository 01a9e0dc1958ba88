//! Comparisons of results: tables and plots as data, and their renderings.

mod comparison;
mod csv;
mod html;
mod load;
mod plot;
mod plots;
mod scale;

mod tables;
#[cfg(test)]
mod tests;

pub(crate) use comparison::Comparison;
pub(crate) use csv::csv;
pub(crate) use html::html;
pub(crate) use load::load;

/// Up to this many configurations, the terminal shows every counter unasked.
const FEW_CONFIGURATIONS: usize = 3;

/// The comparison for a terminal `width` columns wide, contradictions first.
pub(crate) fn terminal(comparison: &Comparison, all_counters: bool, width: usize) -> String {
    let mut shown = tables::overview(comparison);
    if all_counters || comparison.configurations.len() <= FEW_CONFIGURATIONS {
        shown.push(tables::counters(comparison));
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
