//! OWL 2 DL's global restrictions on roles, without which the logic is undecidable.
//!
//! Only simple roles may be counted, and chains must be regular (Horrocks, Kutz and Sattler 2006).

use super::automata::path_for;
use super::{Axiom, Concept, KnowledgeBase, Role, RoleAutomata, RoleHierarchy, Statement};
use crate::hash::Map;
use crate::run::Span;

/// The axioms that break a restriction together, each with its part in it. The first remark states the breach.
#[derive(Debug)]
pub(crate) struct Breach {
    pub remarks: Vec<(Span, String)>,
}

/// Fails if an axiom or a conjecture needs a simple role and has another.
pub(crate) fn check_simple_roles(kb: &KnowledgeBase) -> Result<(), Breach> {
    let graph = Graph::of_inclusions(kb);
    let composite = |statement: &Statement| match statement.axiom {
        Axiom::Transitive(role) | Axiom::Chain(_, role) | Axiom::Universal(role) => Some([role, role.inverse()]),
        _ => None,
    };
    let starts = kb.statements.iter().filter_map(|cause| Some(composite(cause)?.map(|role| (role, cause))));
    let reached = graph.search(starts.flatten());
    if reached.is_empty() {
        return Ok(());
    }
    let counted = counted_roles(kb, |role| reached.contains_key(&role));
    for statement in kb.statements.iter().chain(&kb.conjectures) {
        let in_concepts = statement.axiom.concepts().filter_map(|concept| counted[concept.index()]);
        let mut needs = simple_roles_of(&statement.axiom).into_iter().flatten().chain(in_concepts);
        if let Some((role, usage)) = needs.find(|(role, _)| reached.contains_key(role)) {
            let breach = format!("{usage} needs a simple role, and `{}` is not simple", name(kb, role));
            return Err(explain(kb, (statement.span, breach), trace(&reached, role)));
        }
    }
    Ok(())
}

/// Whether a conjecture needs any simple role. If not, the statements that have passed the check need no other.
pub(crate) fn conjectures_need_simple_roles(kb: &KnowledgeBase) -> bool {
    let axioms = || kb.conjectures.iter().map(|conjecture| &conjecture.axiom);
    let counts = |part: &Concept| part.role().is_some() && !matches!(part, Concept::Exists(..) | Concept::ForAll(..));
    axioms().any(|axiom| simple_roles_of(axiom)[0].is_some())
        || kb.concepts.within(axioms().flat_map(Axiom::concepts)).any(counts)
}

/// Fails if no order on the roles makes the chains regular.
pub(crate) fn check_regular_chains(kb: &KnowledgeBase) -> Result<(), Breach> {
    let roles = RoleHierarchy::new(kb);
    if RoleAutomata::new(kb, &roles).is_some() {
        return Ok(());
    }
    let (mut graph, mut strict) = (Graph::of_inclusions(kb), Vec::new());
    for statement in &kb.statements {
        if let Axiom::Chain(ref chain, role) = statement.axiom {
            for &link in path_for(chain, role, &roles).1 {
                graph.add(link, role, statement);
                strict.push((link, role, statement));
            }
        }
    }
    for (link, role, statement) in strict {
        let reached = graph.search([(role, statement)]);
        if reached.contains_key(&link) {
            let (link_name, role_name) = (name(kb, link), name(kb, role));
            let breach =
                format!("this chain is not regular: `{link_name}` in it depends on `{role_name}`, which it implies");
            return Err(explain(kb, (statement.span, breach), trace(&reached, link).split_off(1)));
        }
    }
    Ok(())
}

/// A role that has to be simple, and what needs that.
type Need = (Role, &'static str);

fn simple_roles_of(axiom: &Axiom) -> [Option<Need>; 2] {
    match *axiom {
        Axiom::Functional(role) => [Some((role, "functionality")), None],
        Axiom::Irreflexive(role) => [Some((role, "irreflexivity")), None],
        Axiom::Asymmetric(role) => [Some((role, "asymmetry")), None],
        Axiom::DisjointRoles(one, other) => [one, other].map(|role| Some((role, "disjointness"))),
        _ => [None, None],
    }
}

/// For each concept, a composite role inside it that has to be simple.
fn counted_roles(kb: &KnowledgeBase, is_composite: impl Fn(Role) -> bool) -> Vec<Option<Need>> {
    let mut counted: Vec<Option<Need>> = Vec::with_capacity(kb.concepts.len());
    for index in 0..kb.concepts.len() {
        let concept = &kb.concepts[super::ConceptId::from_index(index)];
        let own = match *concept {
            Concept::AtLeast(_, role, _) | Concept::AtMost(_, role, _) => Some((role, "a number restriction")),
            Concept::HasSelf(role) | Concept::NoSelf(role) => Some((role, "a self restriction")),
            _ => None,
        };
        let inside = || concept.parts().iter().find_map(|part| counted[part.index()]);
        counted.push(own.filter(|&(role, _)| is_composite(role)).or_else(inside));
    }
    counted
}

fn name(kb: &KnowledgeBase, role: Role) -> &str {
    kb.vocabulary.roles.text(role.name())
}

fn explain(kb: &KnowledgeBase, breach: (Span, String), causes: Vec<&Statement>) -> Breach {
    let remark = |cause: &Statement| match cause.axiom {
        Axiom::Transitive(role) => format!("`{}` is transitive", name(kb, role)),
        Axiom::Universal(role) => format!("`{}` is the universal role", name(kb, role)),
        Axiom::Chain(_, role) => format!("a chain implies `{}`", name(kb, role)),
        Axiom::SubRole(sub, sup) => format!("`{}` implies `{}`", name(kb, sub), name(kb, sup)),
        _ => String::new(),
    };
    Breach { remarks: std::iter::once(breach).chain(causes.iter().map(|cause| (cause.span, remark(cause)))).collect() }
}

/// Which roles imply which, by which axiom.
#[derive(Default)]
struct Graph<'a>(Map<Role, Vec<(Role, &'a Statement)>>);

/// For each role reached, the role before it and the axiom that leads on from there.
type Reached<'a> = Map<Role, (Option<Role>, &'a Statement)>;

impl<'a> Graph<'a> {
    fn of_inclusions(kb: &'a KnowledgeBase) -> Self {
        let mut graph = Self::default();
        for statement in &kb.statements {
            if let Axiom::SubRole(sub, sup) = statement.axiom {
                graph.add(sub, sup, statement);
            }
        }
        graph
    }

    fn add(&mut self, from: Role, to: Role, statement: &'a Statement) {
        self.0.entry(from).or_default().push((to, statement));
        self.0.entry(from.inverse()).or_default().push((to.inverse(), statement));
    }

    /// Breadth first, so that explanations are short.
    fn search(&self, starts: impl IntoIterator<Item = (Role, &'a Statement)>) -> Reached<'a> {
        let mut queue: std::collections::VecDeque<_> =
            starts.into_iter().map(|(role, why)| (role, None, why)).collect();
        let mut reached = Reached::default();
        while let Some((role, before, why)) = queue.pop_front() {
            reached.entry(role).or_insert_with(|| {
                queue.extend(self.0.get(&role).into_iter().flatten().map(|&(next, why)| (next, Some(role), why)));
                (before, why)
            });
        }
        reached
    }
}

/// The axioms that lead to `role`, in order.
fn trace<'a>(reached: &Reached<'a>, role: Role) -> Vec<&'a Statement> {
    let back = std::iter::successors(Some(role), |role| reached[role].0);
    let mut causes: Vec<_> = back.map(|role| reached[&role].1).collect();
    causes.reverse();
    causes
}
