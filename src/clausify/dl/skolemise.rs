//! From rules to closures of the types of Hustadt, Motik and Sattler (2004).

use super::glossary::{Glossary, Sense};
use super::literals::{Writer, X, pairs};
use super::normal_form::{Body, Edge, NormalForm, Restriction, Source, Unary};
use crate::hash::Map;
use crate::kb::{Concept, ConceptId, Concepts, Individual, KnowledgeBase, Origin, Role, RoleHierarchy};
use crate::logic::{Clause, Literal, Sort, Symbol, Term};
use crate::run::{Budget, Setting, Verdict};

pub(crate) const SHARED_SUCCESSORS: Setting =
    Setting::extra("shared-successors", "Use one Skolem function for all restrictions below a functional role");

/// A number `n` costs `n * n / 2` equations, which from here on no search would get through.
const LARGEST_NUMBER: u32 = 2000;

/// The closures of the rules of a normal form.
pub(crate) struct Closures {
    pub clauses: Vec<Clause>,
    /// For each clause, the index of its rule.
    pub rules: Vec<u32>,
}

/// The closures of all of `form`, whose glossary gains the Skolem functions.
pub(crate) fn closures(
    kb: &KnowledgeBase,
    form: &mut NormalForm,
    share_successors: bool,
    budget: &Budget,
) -> Result<Closures, Verdict> {
    let rules = (0..).zip(&form.rules).map(|(index, rule)| (index, &rule.body, rule.source));
    closures_of(kb, &mut form.glossary, rules, share_successors, budget)
}

/// The closures of some rules, or of parts of them. Each comes with the index and the source of its rule, in order.
pub(crate) fn closures_of<'a>(
    kb: &KnowledgeBase,
    glossary: &mut Glossary,
    rules: impl Iterator<Item = (u32, &'a Body, Source)>,
    share_successors: bool,
    budget: &Budget,
) -> Result<Closures, Verdict> {
    glossary.declare_individuals(kb);
    let mut skolemiser = Skolemiser::new(kb, share_successors);
    let mut closures = Closures { clauses: Vec::new(), rules: Vec::new() };
    for (index, body, source) in rules {
        budget.check()?;
        if count_in(body) > LARGEST_NUMBER as usize {
            return Err(Verdict::GaveUp(format!("superposition counts only up to {LARGEST_NUMBER}")));
        }
        let goal = matches!(source, Source::Statement(index) if kb.statements[index as usize].origin == Origin::NegatedConjecture);
        let clauses = skolemiser.closures(glossary, body);
        closures.clauses.extend(clauses.into_iter().map(|literals| Clause { literals, goal }));
        closures.rules.resize(closures.clauses.len(), index);
    }
    Ok(closures)
}

/// How many things `body` compares pairwise.
fn count_in(body: &Body) -> usize {
    match (body, body.restriction()) {
        (Body::Distinct(individuals), _) => individuals.len(),
        (
            _,
            Some(
                &Restriction::AtLeast { number, .. }
                | &Restriction::AtMost { number, .. }
                | &Restriction::AtLeastData { number, .. }
                | &Restriction::AllButData { number, .. },
            ),
        ) => number as usize,
        _ => 0,
    }
}

/// Hands out Skolem functions, the same ones whenever it is asked about the same rule.
struct Skolemiser {
    /// Present if functional roles share their Skolem functions.
    hierarchy: Option<RoleHierarchy>,
    witnesses: Map<(Symbol, ConceptId, u32), Symbol>,
    fillers: Map<Edge, Symbol>,
}

impl Skolemiser {
    fn new(kb: &KnowledgeBase, share_successors: bool) -> Self {
        let hierarchy = share_successors.then(|| RoleHierarchy::new(kb));
        Self { hierarchy, witnesses: Map::default(), fillers: Map::default() }
    }

    /// The closures of one rule. The element that it speaks of is variable 0, and its neighbours are 1, 2, ...
    fn closures(&mut self, glossary: &mut Glossary, body: &Body) -> Vec<Box<[Literal]>> {
        let mut write = Writer { glossary };
        let closures = match body {
            Body::Everywhere { disjuncts, restriction } => {
                let guard: Vec<_> = disjuncts.iter().map(|&unary| write.unary(unary, X)).collect();
                let tails =
                    restriction.as_ref().map_or_else(|| vec![Vec::new()], |it| self.restriction(&mut write, it));
                return tails.into_iter().map(|tail| guard.iter().copied().chain(tail).collect()).collect();
            }
            &Body::Included(sub, sup) => {
                let y = write.neighbour(1, sub.predicate);
                vec![vec![!write.edge(sub, y), write.edge(sup, y)]]
            }
            &Body::Disjoint(one, other) => vec![write.disjoint(one, other)],
            &Body::Member(who, unary) => vec![vec![write.unary(unary, write.glossary.individual(who))]],
            &Body::Related { positive, predicate, subject, object } => {
                let pair = [subject, object].map(|who| write.glossary.individual(who));
                vec![vec![Literal::atom(positive, write.glossary.terms.apply(predicate, &pair))]]
            }
            &Body::HasValue(role, who, value) => {
                let pair = [write.glossary.individual(who), write.glossary.constant(value, role)];
                vec![vec![write.atom(role, &pair)]]
            }
            &Body::Same(one, other) => {
                vec![vec![write.equal(true, write.glossary.individual(one), write.glossary.individual(other))]]
            }
            Body::Distinct(all) => {
                let all: Vec<_> = all.iter().map(|&who| write.glossary.individual(who)).collect();
                pairs(&all).map(|(one, other)| vec![write.equal(false, one, other)]).collect()
            }
            &Body::Nominal(name, who) => {
                vec![vec![!write.atom(name, &[X]), Literal::equation(true, X, write.glossary.individual(who))]]
            }
            Body::Chain(edges, implied) => {
                let stop = |number: usize| Term::variable(number as u32, Sort::INDIVIDUAL);
                let mut closure: Vec<_> =
                    (0..edges.len()).map(|at| !write.between(edges[at], stop(at), stop(at + 1))).collect();
                closure.push(write.edge(*implied, stop(edges.len())));
                vec![closure]
            }
            Body::Key(key) => vec![write.key(key)],
            Body::Cell(cell) => {
                let function = write.glossary.skolem(Sort::INDIVIDUAL, Sense::CellWitness);
                let (guard, successor) =
                    (!write.atom(cell.predicate, &[X]), write.glossary.terms.apply(function, &[X]));
                let mut facts: Vec<_> = cell.edges.iter().map(|&edge| write.edge(edge, successor)).collect();
                facts.extend(cell.fillers.iter().map(|&filler| write.unary(filler, successor)));
                facts.into_iter().map(|fact| vec![guard, fact]).collect()
            }
        };
        closures.into_iter().map(Vec::into_boxed_slice).collect()
    }

    fn restriction(&mut self, write: &mut Writer<'_>, restriction: &Restriction) -> Vec<Vec<Literal>> {
        match *restriction {
            Restriction::AtLeast { number, edge, filler, concept } => match value_of(&write.glossary.concepts, concept)
            {
                Some(who) => vec![vec![write.edge(edge, write.glossary.individual(who))]],
                None => self.at_least(write, number, edge, filler, concept),
            },
            Restriction::AtLeastData { number: 1, ref roles, test, concept } => {
                let edges = roles.iter().map(|&predicate| Edge { predicate, inverse: false }).zip(0..);
                let (values, mut closures): (Vec<_>, Vec<_>) = edges
                    .map(|(edge, index)| {
                        let value = self.successor(write.glossary, edge, concept, index, true);
                        (value, vec![write.edge(edge, value)])
                    })
                    .unzip();
                closures.extend(test.map(|test| vec![write.atom(test, &values)]));
                closures
            }
            Restriction::AtLeastData { number, ref roles, test, concept } => {
                self.at_least(write, number, Edge { predicate: roles[0], inverse: false }, test.map(holds), concept)
            }
            Restriction::AtMost { number, edge, filler, .. } => vec![write.all_but(number, edge, filler.map(|it| !it))],
            Restriction::ForAll { edge, filler } => vec![write.all_but(0, edge, filler)],
            Restriction::AllButData { number, role, test } => {
                vec![write.all_but(number, Edge { predicate: role, inverse: false }, test.map(holds))]
            }
            Restriction::ForAllData { ref roles, test } => {
                let values: Vec<_> =
                    roles.iter().zip(1..).map(|(&role, number)| write.neighbour(number, role)).collect();
                let mut closure: Vec<_> =
                    roles.iter().zip(&values).map(|(&role, &y)| !write.atom(role, &[X, y])).collect();
                closure.extend(test.map(|test| write.atom(test, &values)));
                vec![closure]
            }
            Restriction::Loop { positive, predicate } => {
                vec![vec![Literal::atom(positive, write.glossary.terms.apply(predicate, &[X, X]))]]
            }
        }
    }

    fn at_least(
        &mut self,
        write: &mut Writer<'_>,
        number: u32,
        edge: Edge,
        filler: Option<Unary>,
        concept: ConceptId,
    ) -> Vec<Vec<Literal>> {
        let successors: Vec<_> =
            (0..number).map(|index| self.successor(write.glossary, edge, concept, index, number == 1)).collect();
        let mut closures = Vec::new();
        for &successor in &successors {
            closures.push(vec![write.edge(edge, successor)]);
            let thing = write.glossary.thing.filter(|_| write.glossary.range(edge.predicate) == Sort::INDIVIDUAL);
            closures.extend(filler.into_iter().chain(thing.map(holds)).map(|it| vec![write.unary(it, successor)]));
        }
        closures.extend(pairs(&successors).map(|(one, other)| vec![write.equal(false, one, other)]));
        closures
    }

    /// The term `f(X0)` for the witness `index` of `concept`, which lies along `edge`.
    fn successor(&mut self, glossary: &mut Glossary, edge: Edge, concept: ConceptId, index: u32, sole: bool) -> Term {
        let sort = glossary.range(edge.predicate);
        let symbol = match self.functional_above(glossary, edge).filter(|_| sole) {
            Some((functional, sense)) => {
                *self.fillers.entry(functional).or_insert_with(|| glossary.skolem(sort, sense))
            }
            None => *self
                .witnesses
                .entry((edge.predicate, concept, index))
                .or_insert_with(|| glossary.skolem(sort, Sense::Witness { concept, index })),
        };
        glossary.terms.apply(symbol, &[X])
    }

    fn functional_above(&self, glossary: &Glossary, edge: Edge) -> Option<(Edge, Sense)> {
        let hierarchy = self.hierarchy.as_ref()?;
        match glossary.sense(edge.predicate) {
            Sense::Role(name) => {
                let role = if edge.inverse { Role::named(name).inverse() } else { Role::named(name) };
                let above = hierarchy.functional_supers(role).next()?;
                Some((
                    Edge { predicate: glossary.role(above.name()), inverse: above.is_inverse() },
                    Sense::Filler(above),
                ))
            }
            Sense::DataRole(role) => {
                let above = hierarchy.functional_data_supers(role).next()?;
                Some((Edge { predicate: glossary.data_role(above), inverse: false }, Sense::DataFiller(above)))
            }
            _ => None,
        }
    }
}

/// The individual, if `concept` is `? [R] : {o}`. That is its own witness, and needs no Skolem function.
fn value_of(concepts: &Concepts, concept: ConceptId) -> Option<Individual> {
    let Concept::Exists(_, filler) = concepts[concept] else { return None };
    if let Concept::Nominal(who) = concepts[filler] { Some(who) } else { None }
}

fn holds(predicate: Symbol) -> Unary {
    Unary { predicate, positive: true }
}
