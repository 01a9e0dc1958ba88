//! Consistency, classification and realization, read off a completion.

use super::completion::Completion;
use super::context::Message;
use super::normalize::{Coverage, normalize};
use super::rules::{Effect, Node, Rules};
use crate::engines::{Request, Rows};
use crate::kb::{ConceptName, Subsumptions};
use crate::run::{Statistics, Verdict};

const NOT_CONVEX: &str = "concrete predicates that are not convex together";
const CHAIN_WITH_RANGE: &str = "a role chain whose last role lacks a range of the role that it implies";

pub(crate) fn decide(request: &Request<'_>, statistics: &mut Statistics) -> Verdict {
    let query = Query { request: *request, coverage: Coverage::Whole, classes: false };
    query.answer(statistics, |_, _| Ok(Verdict::Satisfiable)).unwrap_or_else(|verdict| verdict)
}

/// The rows asked for. Those of the individuals come with those of the classes.
pub(crate) fn table(request: &Request<'_>, rows: Rows, statistics: &mut Statistics) -> Result<Subsumptions, Verdict> {
    Query { request: *request, coverage: Coverage::Whole, classes: rows == Rows::Classes }.table(statistics)
}

/// For any knowledge base, the rows that follow from its part in EL++.
pub(crate) fn lower_bound(
    request: &Request<'_>,
    rows: Rows,
    statistics: &mut Statistics,
) -> Result<Subsumptions, Verdict> {
    Query { request: *request, coverage: Coverage::Part, classes: rows == Rows::Classes }.table(statistics)
}

struct Query<'a> {
    request: Request<'a>,
    coverage: Coverage,
    /// Whether the classes need contexts, or only the individuals.
    classes: bool,
}

impl Query<'_> {
    fn classes(&self) -> impl Iterator<Item = ConceptName> {
        let names = &self.request.kb.vocabulary.concepts;
        names.iter().filter(|&name| self.classes && !names.is_auxiliary(name))
    }

    /// Completes the knowledge base and, if it is consistent, lets `read` see the result.
    fn answer<T>(
        &self,
        statistics: &mut Statistics,
        read: impl FnOnce(&Rules, &mut Completion) -> Result<T, Verdict>,
    ) -> Result<T, Verdict> {
        let Request { kb, domains, budget, threads, .. } = self.request;
        let rules = statistics.phase("normalization", |_| normalize(kb, self.coverage, budget))?;
        let mut completion = Completion::new(&rules, domains, budget, threads);
        let result = statistics.phase("completion", |_| {
            self.complete(&rules, &mut completion)?;
            read(&rules, &mut completion)
        });
        completion.report(statistics);
        result
    }

    fn complete(&self, rules: &Rules, completion: &mut Completion) -> Result<(), Verdict> {
        let individuals =
            self.request.kb.vocabulary.individuals.iter().map(|individual| rules.numbering.individual(individual));
        let inhabited = individuals.chain([Node::TOP]).map(|node| (node, Message::Inhabited));
        let others =
            self.classes().map(|name| rules.numbering.name(name)).chain(rules.provisos.iter().map(|pair| pair.0));
        completion.saturate(inhabited.chain(others.map(|node| (node, Message::Subsumer(node)))).collect())?;
        let is_met = |&(sub, sup): &(Node, Node)| {
            completion.context(sub).unsatisfiable || completion.context(sub).subsumers.contains(&sup)
        };
        match self.coverage {
            _ if completion.has_contradiction() => Err(Verdict::Unsatisfiable),
            Coverage::Whole if completion.is_undecided() => Err(Verdict::Inappropriate(NOT_CONVEX.into())),
            Coverage::Whole if !rules.provisos.iter().all(is_met) => {
                Err(Verdict::Inappropriate(CHAIN_WITH_RANGE.into()))
            }
            _ => Ok(()),
        }
    }

    fn table(&self, statistics: &mut Statistics) -> Result<Subsumptions, Verdict> {
        self.answer(statistics, |rules, completion| {
            let (numbering, mut table) = (rules.numbering, Subsumptions::new(&self.request.kb.vocabulary));
            table.set_universal(names_above(Node::TOP, rules, completion));
            for individual in self.request.kb.vocabulary.individuals.iter() {
                table.set_classes(individual, names_above(numbering.individual(individual), rules, completion));
            }
            let supposed = self.coverage == Coverage::Whole && self.classes && rules.has_nominals;
            let unsettled = if supposed { unsettled(rules, completion) } else { vec![false; rules.nodes] };
            for class in self.classes() {
                self.request.budget.check()?;
                let node = numbering.name(class);
                let mut fill_in = |completion: &Completion| {
                    if completion.has_contradiction() || completion.context(node).unsatisfiable {
                        table.set_unsatisfiable(class);
                        return Ok(());
                    }
                    table.set_superclasses(class, names_above(node, rules, completion));
                    match unsettled[node.index()] && completion.is_undecided() {
                        true => Err(Verdict::Inappropriate(NOT_CONVEX.into())),
                        false => Ok(()),
                    }
                };
                if unsettled[node.index()] { completion.supposing(node, fill_in)?? } else { fill_in(completion)? }
            }
            Ok(table)
        })
    }
}

fn names_above(node: Node, rules: &Rules, completion: &Completion) -> impl Iterator<Item = ConceptName> {
    completion.context(node).subsumers.iter().filter_map(|&above| rules.numbering.as_name(above))
}

/// For each node, whether its having an element could tell something new about others: whether its links lead to a
/// node that is included in an individual and is not known to be it, or that has news for a universal role.
fn unsettled(rules: &Rules, completion: &Completion) -> Vec<bool> {
    let is_news = |node: &Node| {
        let context = completion.context(*node);
        let mut individuals = context.subsumers.iter().filter(|&&above| rules.numbering.is_individual(above));
        let mut effects =
            context.subsumers.iter().filter(|_| rules.has_announcements).flat_map(|&it| rules.effects.of(it));
        let is_unheard = |marker| !completion.context(Node::TOP).subsumers.contains(marker);
        !context.inhabited
            && (individuals.any(|&individual| !completion.context(individual).subsumers.contains(node))
                || effects.any(|effect| matches!(effect, Effect::Announces(marker) if is_unheard(marker))))
    };
    let (mut open, mut unsettled) =
        (Vec::from_iter((0..rules.nodes as u32).map(Node).filter(is_news)), vec![false; rules.nodes]);
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut unsettled[node.index()], true) {
            open.extend(completion.context(node).predecessors());
        }
    }
    unsettled
}
