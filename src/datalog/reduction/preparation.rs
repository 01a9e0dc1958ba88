//! What has to be done to a knowledge base before its terminology is saturated.

use super::{obstacle, terminology};
use crate::clausify::dl::{Glossary, Sense};
use crate::concrete::Predicate;
use crate::hash::{Map, TextSet};
use crate::kb::rule::{Argument, Atom, Relation, Rule};
use crate::kb::{Axiom, Concept, ConceptId, KnowledgeBase, NamedKey, Role, RoleHierarchy, Statement, Tuples};
use crate::logic::{Clause, Literal, Meaning, Sort, Symbol, Term, Terms};

/// A knowledge base in which assertions and rules have only names for concepts.
pub(super) struct Prepared {
    pub terminology: KnowledgeBase,
    pub assertions: Vec<Axiom>,
    /// Each as it was, and with names. OWL's keys are among them.
    pub rules: Vec<(Rule, Rule)>,
    /// By a concept, and whether the name implies it, or it the name.
    names: Map<(ConceptId, bool), ConceptId>,
}

impl Prepared {
    /// Fails with a construct that lies beyond the reduction.
    pub fn new(kb: &KnowledgeBase) -> Result<Self, &'static str> {
        let (assertions, rules, names) = Default::default();
        let mut it = Self { terminology: terminology(kb, Vec::new()), assertions, rules, names };
        for statement in &kb.statements {
            obstacle(kb, &statement.axiom).map_or(Ok(()), Err)?;
            let assertion = match statement.axiom {
                Axiom::Member(who, concept) => Axiom::Member(who, it.name(concept, true, statement)),
                Axiom::LacksValue(role, who, ref value) => {
                    let has = Tuples::new([role.into()], Predicate::Is(0, (**value).clone()));
                    let lacks = !it.terminology.concepts.exists_data(has);
                    Axiom::Member(who, it.name(lacks, true, statement))
                }
                ref axiom if axiom.individuals().next().is_some() => axiom.clone(),
                _ => {
                    it.add_general(statement);
                    continue;
                }
            };
            it.assertions.push(assertion);
        }
        Ok(it)
    }

    fn add_general(&mut self, statement: &Statement) {
        let rule = match &statement.axiom {
            Axiom::Rule(rule) => Rule::clone(rule),
            Axiom::HasKey(key) => key_as_rule(key),
            _ => return self.terminology.statements.push(statement.clone()),
        };
        let mut named = rule.clone();
        for (atoms, implies) in [(&mut named.body, false), (&mut named.head, true)] {
            for atom in atoms {
                if let Relation::Member(concept) = &mut atom.relation {
                    *concept = self.name(*concept, implies, statement);
                }
            }
        }
        self.rules.push((rule, named));
    }

    fn name(&mut self, concept: ConceptId, implies: bool, source: &Statement) -> ConceptId {
        let KnowledgeBase { vocabulary, concepts, statements, .. } = &mut self.terminology;
        if let Concept::Name(_) = concepts[concept] {
            return concept;
        }
        *self.names.entry((concept, implies)).or_insert_with(|| {
            let name = concepts.name(vocabulary.concepts.fresh("Concept"));
            let axiom = if implies { Axiom::Inclusion(name, concept) } else { Axiom::Inclusion(concept, name) };
            statements.push(Statement { axiom, ..source.clone() });
            name
        })
    }
}

fn key_as_rule(key: &NamedKey) -> Rule {
    let relations = key
        .roles
        .iter()
        .map(|&it| Relation::Related(it))
        .chain(key.data_roles.iter().map(|&it| Relation::HasValue(it)));
    let mut body = [0, 1].map(|x| Atom::new(Relation::Member(key.concept), [Argument::Variable(x)])).to_vec();
    for (relation, shared) in relations.zip(2..) {
        body.extend([0, 1].map(|x| Atom::new(relation.clone(), [x, shared].map(Argument::Variable))));
    }
    let variables = (0..1 + body.len() / 2).map(|number| format!("x{number}").into()).collect();
    Rule { variables, body: body.into(), head: [Atom::new(Relation::Same, [0, 1].map(Argument::Variable))].into() }
}

/// What the successors of the individuals can do beyond what the saturation says of them.
pub(super) struct Successors {
    /// Whether one can be equal to an individual or a stated value, or lie on a path between individuals.
    pub matter: bool,
    /// The functions, and the edges to them, that an at-most restriction may mix in more ways than saturation sees.
    mixed: (TextSet<Symbol>, TextSet<(Symbol, bool)>),
    pub gap: Option<&'static str>,
}

impl Successors {
    pub fn of(prepared: &Prepared, glossary: &Glossary, clauses: &[Clause]) -> Self {
        let (kb, terms) = (&prepared.terminology, &glossary.terms);
        let (roles, concepts) =
            (RoleHierarchy::new(kb), Vec::from_iter(kb.concepts.within(kb.axioms().flat_map(Axiom::concepts))));
        let literals = || clauses.iter().flat_map(|clause| clause.literals.iter().copied());
        let edges: Vec<_> = literals().filter_map(|literal| edge(glossary, literal)).collect();
        let has_values = terms
            .signature
            .symbols()
            .any(|it| terms.signature.is_skolem(it) && terms.signature.result(it) != Sort::INDIVIDUAL);

        let counts = concepts.iter().filter_map(|it| match **it {
            Concept::AtMost(number, role, _) => Some((number, role)),
            Concept::AtLeast(number, role, _) => Some((number - 1, role)),
            _ => None,
        });
        let functional =
            kb.axioms().filter_map(|it| if let Axiom::Functional(role) = *it { Some((1, role)) } else { None });
        let counts: Vec<_> = counts.chain(functional).collect();
        let is_counted = |role| counts.iter().any(|count| roles.is_subrole(role, count.1));
        let mixed = edges.iter().filter(|edge| is_counted(edge.1) && counts.iter().any(|count| count.0 > 1));
        let mixed = mixed.map(|&(function, role)| (function, (glossary.role(role.name()), role.is_inverse()))).unzip();

        // A path that leaves the individuals has to turn somewhere: down one edge, and up the same.
        let merges = edges.iter().any(|edge| is_counted(edge.1) || is_counted(edge.1.inverse()));
        let turns = |links: &[Role]| {
            let is_link = |role| links.iter().any(|&link| roles.is_subrole(role, link));
            let (down, up) = (|edge: &(_, Role)| is_link(edge.1), |edge: &(_, Role)| is_link(edge.1.inverse()));
            edges.iter().any(|edge| down(edge) && up(edge))
                || merges && !links.is_empty() && !edges.is_empty() && goes_both_ways(kb)
        };
        let returns = kb.axioms().any(|axiom| matches!(*axiom, Axiom::Transitive(role) if turns(&[role])));
        let gap = match turns(&links(kb, &roles)) {
            true => Some("a role chain that can lead to an unnamed element and back"),
            false => gap_in_values(prepared, &concepts).filter(|_| has_values),
        };
        Self { matter: merges || returns || has_values || gap.is_some(), mixed, gap }
    }

    /// Adds the closures `~Q(x) | R(x, f(x))` that decomposition could bring in once there are assertions, so that their
    /// consequences are drawn now. Gives their converses, by which the program finds `Q`.
    pub fn foresee_decompositions(&self, terms: &mut Terms, clauses: &mut Vec<Clause>) -> Vec<Box<[Literal]>> {
        let (x, mut converses) = (Term::variable(0, Sort::INDIVIDUAL), Vec::new());
        for &function in &self.mixed.0 {
            for &(role, is_inverse) in &self.mixed.1 {
                let name = terms.signature.fresh("q", &[Sort::INDIVIDUAL], Sort::BOOL, Meaning::Definition);
                let successor = terms.apply(function, &[x]);
                let (name, edge) = (
                    terms.apply(name, &[x]),
                    terms.apply(role, &if is_inverse { [successor, x] } else { [x, successor] }),
                );
                clauses.push(Clause {
                    literals: [Literal::atom(false, name), Literal::atom(true, edge)].into(),
                    goal: false,
                });
                converses.push([Literal::atom(false, edge), Literal::atom(true, name)].into());
            }
        }
        converses
    }
}

/// The function and the role, if the literal is `R(x, f(x))` or `R(f(x), x)`.
fn edge(glossary: &Glossary, literal: Literal) -> Option<(Symbol, Role)> {
    let terms = &glossary.terms;
    let Sense::Role(name) = glossary.sense(literal.predicate(terms)?) else { return None };
    let ends = terms.arguments(literal.left());
    let forwards = terms.symbol(ends[1]).map(|function| (function, Role::named(name)));
    forwards.or_else(|| Some((terms.symbol(ends[0])?, Role::named(name).inverse())))
}

/// Whether there is an inverse role.
fn goes_both_ways(kb: &KnowledgeBase) -> bool {
    let in_concepts = kb.concepts.within(kb.axioms().flat_map(Axiom::concepts)).filter_map(Concept::role);
    in_concepts.chain(kb.axioms().flat_map(Axiom::roles)).any(Role::is_inverse)
}

/// The roles in chains, and in the mirror images of those chains that imply the inverse of such a role.
fn links(kb: &KnowledgeBase, roles: &RoleHierarchy) -> Vec<Role> {
    let chains =
        || kb.axioms().filter_map(|it| if let Axiom::Chain(chain, role) = it { Some((chain, *role)) } else { None });
    let mut links: TextSet<Role> = chains().flat_map(|(chain, _)| chain.iter().copied()).collect();
    let mut next = 0;
    while let Some(&link) = links.get_index(next) {
        let mirrored = chains().filter(|(_, implied)| roles.is_subrole(implied.inverse(), link));
        links.extend(mirrored.flat_map(|(chain, _)| chain.iter().map(|role| role.inverse())));
        next += 1;
    }
    links.into_iter().collect()
}

/// Tables of the stated values cannot stand in for the concrete domain where unknown values meet those.
fn gap_in_values(prepared: &Prepared, concepts: &[&Concept]) -> Option<&'static str> {
    let in_concept = |concept: &&Concept| match concept {
        Concept::AtMostData(1, it) | Concept::AtLeastData(2, it) if *it.test == Predicate::TRUE => None,
        Concept::AtMostData(..) | Concept::AtLeastData(..) => Some("a count of values, some of which are not stated"),
        _ => (concept.tuples()?.paths.len() > 1).then_some("a test on several values, some of which are not stated"),
    };
    let reads_values =
        |(rule, _): &(Rule, _)| rule.body.iter().any(|atom| matches!(atom.relation, Relation::HasValue(_)));
    let has_disjoint = prepared.terminology.axioms().any(|axiom| matches!(axiom, Axiom::DisjointDataRoles(..)));
    (concepts.iter().find_map(in_concept))
        .or(has_disjoint.then_some("disjoint concrete roles with values that are not stated"))
        .or(prepared.rules.iter().any(reads_values).then_some("a rule or a key on values that are not stated"))
}
