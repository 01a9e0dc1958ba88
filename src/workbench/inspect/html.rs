//! One or two traces as a page that needs no other file and no network. The page's script draws all that it shows.

use serde::Serialize;

use super::divergence::Divergence;
use super::history::{Closure, Trace};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 2] = [include_str!("views.js"), include_str!("page.js")];

#[derive(Serialize)]
struct Data<'a> {
    runs: Vec<Run<'a>>,
    /// The place of the search to show first.
    main: usize,
    /// For each search that both runs have.
    divergences: Vec<Option<Divergence>>,
}

#[derive(Serialize)]
struct Run<'a> {
    name: &'a str,
    searches: Vec<Search<'a>>,
}

#[derive(Serialize)]
struct Search<'a> {
    strategy: &'a str,
    outcome: Option<&'a str>,
    closures: &'a [Closure],
    given: &'a [usize],
    proof: &'a [usize],
}

/// The page opens on the search at `main` in the first trace.
pub(crate) fn html(traces: &[Trace], main: usize) -> String {
    let runs = traces.iter().map(|trace| {
        let searches = trace.searches.iter().map(|it| Search {
            strategy: &it.strategy,
            outcome: it.outcome.as_deref(),
            closures: &it.closures,
            given: &it.given,
            proof: &it.proof,
        });
        Run { name: &trace.name, searches: searches.collect() }
    });
    let pairs = traces.get(1).into_iter().flat_map(|other| traces[0].searches.iter().zip(&other.searches));
    let data =
        Data { runs: runs.collect(), main, divergences: pairs.map(|pair| Divergence::of(pair.into())).collect() };
    // A `<` occurs only in strings, where it could end the script element.
    let json = serde_json::to_string(&data).expect("the data has only text keys").replace('<', "\\u003c");
    // The data goes in last, so that a placeholder in it stays as it is.
    PAGE.replacen("{style}", STYLE, 1).replacen("{script}", &SCRIPTS.concat(), 1).replacen("{data}", &json, 1)
}
