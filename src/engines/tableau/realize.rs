//! Realization by known and possible classes.
//!
//! One model bounds the classes of all individuals at once. Each further test settles one membership that is left,
//! and tries to avoid all the others.

use std::sync::Mutex;

use super::atom::{Lit, NodeId};
use super::program::compile;
use super::search::{Answer, Query};
use super::session::{Classes, Session};
use super::settings::Techniques;
use super::state::{Search, Setup};
use super::trail::Certainty;
use crate::concrete::Domains;
use crate::kb::{ConceptName, Individual, KnowledgeBase, Subsumptions};
use crate::run::{Budget, Statistics, Strategy, Verdict};

/// Each thread builds its own model first, which only pays with this many memberships in doubt for it.
const DOUBTS_PER_THREAD: usize = 100;

/// The effort of a short proof.
const SHORT_PROOF: u64 = 100;

/// The classes of each individual. `known` holds some of them.
pub(crate) fn realize(
    kb: &KnowledgeBase,
    domains: &Domains,
    strategy: &Strategy,
    budget: &Budget,
    threads: usize,
    known: Option<&Subsumptions>,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    let techniques = Techniques::of(strategy);
    let program =
        statistics.phase("absorption", |statistics| compile(kb, domains, techniques, true, budget, statistics))?;
    let setup = Setup { program: &program, domains, budget, techniques };
    let realize = |session: &mut Session, statistics: &mut Statistics| {
        let (names, mut table, mut doubted) =
            (&kb.vocabulary.individuals, Subsumptions::new(&kb.vocabulary), Vec::new());
        for individual in names.iter().filter(|&individual| !names.is_auxiliary(individual)) {
            budget.check()?;
            let mut classes = session.search.classes(NodeId(individual.0), Certainty::Entailed);
            classes.know(known.map_or(&[], |known| known.classes(individual)));
            match classes.possible.is_empty() {
                true => table.set_classes(individual, classes.known),
                false => doubted.push((individual, classes)),
            }
        }
        let doubts: usize = doubted.iter().map(|(_, classes)| classes.possible.len()).sum();
        let threads = threads.min(doubts / DOUBTS_PER_THREAD).max(1);
        let shares = Mutex::new(doubted.chunks(doubted.len().div_ceil(threads).max(1)));
        let work = |session: &mut Session| {
            let mut settled = Vec::new();
            while let Some(share) = shares.lock().ok().and_then(|mut shares| shares.next()) {
                settled.extend(settle(&mut session.search, share.to_vec())?);
            }
            Ok(settled)
        };
        for (individual, classes) in session.share(threads, statistics, work)? {
            table.set_classes(individual, classes.known);
        }
        Ok(table)
    };
    statistics.phase("tableau", |statistics| Session::run(setup, Some(kb), statistics, realize))
}

fn settle(search: &mut Search, mut doubted: Vec<(Individual, Classes)>) -> Result<Vec<(Individual, Classes)>, Verdict> {
    let mut settled = Vec::new();
    loop {
        prove_in_turn(search, &mut doubted)?;
        let before = settled.len();
        settled.extend(doubted.extract_if(.., |(_, classes)| classes.possible.is_empty()));
        search.setup.budget.advance((settled.len() - before) as u64);
        let doubts = doubted
            .iter()
            .flat_map(|(individual, classes)| classes.possible.iter().map(move |class| (individual, class)));
        let mut shunned = doubts.map(|(&individual, &class)| outside(search, individual, class));
        let Some(first) = shunned.next() else { return Ok(settled) };
        let query = Query { assumptions: vec![first], preferences: shunned.collect(), ..Query::default() };
        search.backtrack(0);
        if search.satisfy(&query)? {
            for (individual, classes) in &mut doubted {
                classes.narrow(&search.classes(NodeId(individual.0), Certainty::Entailed));
            }
        } else {
            let classes = &mut doubted[0].1;
            classes.know(&[classes.possible[0]]);
        }
    }
}

/// Proves memberships up to the first that has no short proof. Unlike a model, one takes little of the assertions.
fn prove_in_turn(search: &mut Search, doubted: &mut [(Individual, Classes)]) -> Result<(), Verdict> {
    for (individual, classes) in doubted {
        while let Some(&class) = classes.possible.first() {
            let query = Query { assumptions: vec![outside(search, *individual, class)], ..Query::default() };
            search.backtrack(0);
            if search.run(&query, SHORT_PROOF)? != Answer::Refuted {
                return Ok(());
            }
            classes.know(&[class]);
        }
    }
    Ok(())
}

fn outside(search: &mut Search, individual: Individual, class: ConceptName) -> Lit {
    search.lit(NodeId(individual.0), !search.program.classes[class.index()])
}
