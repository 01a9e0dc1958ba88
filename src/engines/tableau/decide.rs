//! Whether a knowledge base has a model.

use super::program::{Blocking, compile};
use super::search::{Answer, Query};
use super::state::{Search, Setup};
use crate::engines::Request;
use crate::kb::{Interpretation, KnowledgeBase};
use crate::run::{Statistics, Verdict};

/// Decides the statements. With `want_model`, a satisfiable answer comes with a finite model if one is found.
pub(crate) fn decide(
    request: &Request<'_>,
    want_model: bool,
    statistics: &mut Statistics,
) -> (Verdict, Option<Interpretation>) {
    let (kb, compiled) = (request.kb, statistics.phase("absorption", |statistics| compile(request, false, statistics)));
    let result = compiled.and_then(|builder| {
        let setup = Setup::new(&builder, request);
        statistics.phase("tableau", |statistics| {
            let mut search = Search::new(setup, setup.individuals());
            let result = search.load(kb).and_then(|()| conclude(&mut search, kb, want_model));
            search.counters.report(statistics);
            result
        })
    });
    result.map_or_else(|verdict| (verdict, None), |model| (Verdict::Satisfiable, model))
}

fn conclude(search: &mut Search, kb: &KnowledgeBase, want_model: bool) -> Result<Option<Interpretation>, Verdict> {
    if !search.satisfy(&Query::default())? {
        return Err(Verdict::Unsatisfiable);
    }
    if matches!(search.blockers.condition, Blocking::Deepening { .. }) {
        let rejected = || Verdict::GaveUp("the model that the search found did not pass the check".into());
        return search.checked_model(kb)?.ok_or_else(rejected).map(|model| want_model.then_some(model));
    }
    // The answer stands even if the search for a model is cut short.
    Ok(want_model.then(|| finite_model(search, kb).ok().flatten()).flatten())
}

fn finite_model(complete: &Search, kb: &KnowledgeBase) -> Result<Option<Interpretation>, Verdict> {
    if let Some(model) = complete.checked_model(kb)? {
        return Ok(Some(model));
    }
    debug_assert_eq!(complete.blockers.condition, Blocking::Copy, "without copies, the graph is a model as it stands");
    let effort = complete.setup.techniques.search_limit.min(complete.setup.techniques.model_effort)
        + 10 * complete.counters.effort();
    let mut search = Search::new(complete.setup, complete.graph.individuals);
    search.load(kb)?;
    search.blockers.condition = Blocking::Deepening { decides: false };
    match search.deepen(&Query::default(), Some(effort))? {
        Answer::Model => Ok(search.checked_model(kb)?),
        _ => Ok(None),
    }
}
