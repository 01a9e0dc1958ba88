//! A comparison as one page that needs no other file and no network.

use super::plot::Plot;
use super::{Comparison, paired, plots, portfolio, tables};
use crate::workbench::table::Table;
use crate::workbench::text::xml;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// One part of the page. `note` is text, `body` is markup.
struct Section {
    anchor: &'static str,
    title: &'static str,
    note: String,
    body: String,
}

pub(crate) fn html(comparison: &Comparison) -> String {
    let filter = r#"<input type="search" placeholder="Filter by name or status" aria-label="Filter the problems">"#;
    let growth = "The size of the saturation from step to step, on the problems where it grew largest. \
                  An ablation that made no difference has no curve.";
    let illustrated = |table, plots: &[Plot]| {
        let section = tabulated(table, "");
        Section { body: figures(plots) + &section.body, ..section }
    };
    let mut sections = vec![
        tabulated(tables::contradictions(comparison), ""),
        tabulated(tables::hierarchies(comparison), ""),
        tabulated(tables::failures(comparison), ""),
        illustrated(tables::summary(comparison), &plots::cactuses(comparison)),
        tabulated(paired::table(comparison), ""),
        illustrated(tables::criteria(comparison), &plots::criteria(comparison)),
        tabulated(portfolio::table(comparison), ""),
        pairs(comparison),
        Section { anchor: "growth", title: "Growth", note: growth.into(), body: figures(&plots::growth(comparison)) },
        tabulated(tables::problems(comparison), filter),
        tabulated(tables::counters(comparison), ""),
    ];
    let caveats: String =
        comparison.caveats().iter().map(|it| format!("<p class=\"alarm\">Warning: {}.</p>\n", xml(it))).collect();
    sections.retain(|section| !section.body.is_empty());

    let link = |Section { anchor, title, .. }: &Section| format!(r##"<a href="#{anchor}">{title}</a>"##);
    let markup = |Section { anchor, title, note, body }: &Section| {
        format!("<section id=\"{anchor}\">\n<h2>{title}</h2>\n<p>{}</p>\n{body}</section>\n", xml(note))
    };
    let (links, main): (String, String) = sections.iter().map(|section| (link(section), markup(section))).unzip();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>basiq compare</title>
<style>
{STYLE}</style>
</head>
<body>
<header><h1>basiq <span>compare</span></h1><nav>{links}</nav></header>
<main>
{caveats}{main}</main>
<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

/// A section with no body if the table has no rows.
fn tabulated(table: Table, controls: &str) -> Section {
    let body = if table.rows.is_empty() { String::new() } else { controls.to_owned() + &table.html() };
    Section { anchor: table.name, title: table.title, note: table.note, body }
}

fn figures(plots: &[Plot]) -> String {
    let drawn: String = plots.iter().map(Plot::svg).collect();
    if plots.is_empty() { drawn } else { format!("<div class=\"figures\">\n{drawn}</div>\n") }
}

/// The scatter plots, with a menu that picks the configuration.
fn pairs(comparison: &Comparison) -> Section {
    let drawn = (1..comparison.configurations.len()).map(|other| (other, figures(&plots::scatters(comparison, other))));
    let (options, figures): (String, String) = drawn
        .filter(|(_, figures)| !figures.is_empty())
        .map(|(other, figures)| (format!("<option>{}</option>", xml(&comparison.configurations[other].label)), figures))
        .unzip();
    let menu = format!(r#"<select aria-label="Configuration">{options}</select>"#);
    Section {
        anchor: "pairs",
        title: "Head to head",
        note: "Each dot is a problem: hover for its name. Above the diagonal, the configuration chosen did worse."
            .into(),
        body: if figures.is_empty() { figures } else { menu + &figures },
    }
}
