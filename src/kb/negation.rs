//! The negation of conjectures.
//!
//! The conjectures follow exactly when the statements are unsatisfiable together with each *case*: a few assertions
//! that describe one way for one conjecture to fail. Cases use fresh names in place of constructs where they can, so
//! that asking a question seldom takes a knowledge base out of its logic.

use super::{Axiom, ConceptId, DataRole, Dependency, Individual, KnowledgeBase, NamedKey, Origin, Path, Role};
use super::{Statement, Tuples, anonymous};
use crate::concrete::{Predicate, Sort};

/// One way for the conjectures to fail.
pub(crate) type Case = Vec<Statement>;

/// The cases of `kb.conjectures`, with their fresh names added to `kb`. The same input gives the same cases and names.
///
/// Fails, with the construct at fault, if anonymous individuals make a conjecture a query that is not a tree.
pub(crate) fn negate(kb: &mut KnowledgeBase) -> Result<Vec<Case>, &'static str> {
    let conjectures = kb.conjectures.clone();
    let (ground, queries) = anonymous::separate(kb, &conjectures)?;
    let mut negator = Negator { kb, witnesses: [None; 2], marker: None };
    let mut cases = Vec::new();
    for conjecture in ground {
        cases.extend(negator.cases(&conjecture.axiom).into_iter().map(|axioms| case(conjecture, axioms)));
    }
    cases.extend(queries.into_iter().map(|(conjecture, axioms)| case(conjecture, axioms)));
    Ok(cases)
}

fn case(conjecture: &Statement, axioms: Vec<Axiom>) -> Case {
    let (name, span) = (&conjecture.name, conjecture.span);
    let statement = |axiom| Statement { name: name.clone(), axiom, span, origin: Origin::NegatedConjecture };
    axioms.into_iter().map(statement).collect()
}

/// Each case is decided on its own, so all can use the same fresh individuals and the same fresh concept name.
struct Negator<'a> {
    kb: &'a mut KnowledgeBase,
    witnesses: [Option<Individual>; 2],
    marker: Option<ConceptId>,
}

impl Negator<'_> {
    fn witness(&mut self, number: usize) -> Individual {
        *self.witnesses[number].get_or_insert_with(|| self.kb.vocabulary.individuals.fresh("witness"))
    }

    /// A fresh concept name, which can stand for any one element as a nominal would.
    fn marker(&mut self) -> ConceptId {
        *self.marker.get_or_insert_with(|| self.kb.concepts.name(self.kb.vocabulary.concepts.fresh("Marker")))
    }

    fn cases(&mut self, axiom: &Axiom) -> Vec<Vec<Axiom>> {
        let only = match *axiom {
            Axiom::Inclusion(sub, sup) => self.element_of([sub, !sup]),
            Axiom::Equivalence(ref concepts) => {
                let round = concepts.iter().zip(concepts.iter().cycle().skip(1));
                return round.map(|(&sub, &sup)| self.element_of([sub, !sup])).collect();
            }
            Axiom::Disjoint(ref concepts) => return pairs(concepts).map(|both| self.element_of(both)).collect(),
            Axiom::Member(individual, concept) => vec![Axiom::Member(individual, !concept)],
            Axiom::Related(role, from, to) => self.unrelated(role, from, to),
            Axiom::Unrelated(role, from, to) => vec![Axiom::Related(role, from, to)],
            Axiom::HasValue(role, individual, ref value) => vec![Axiom::LacksValue(role, individual, value.clone())],
            Axiom::LacksValue(role, individual, ref value) => vec![Axiom::HasValue(role, individual, value.clone())],
            Axiom::Same(one, other) => vec![Axiom::Distinct([one, other].into())],
            Axiom::Distinct(ref names) => return pairs(names).map(|[a, b]| vec![Axiom::Same(a, b)]).collect(),
            Axiom::SubRole(sub, sup) => self.escaping_chain(&[sub], sup),
            Axiom::Chain(ref chain, sup) => self.escaping_chain(chain, sup),
            Axiom::Transitive(role) => self.escaping_chain(&[role, role], role),
            Axiom::Reflexive(role) => self.escaping_chain(&[], role),
            Axiom::Functional(role) => {
                let marker = self.marker();
                let successors = [marker, !marker].map(|filler| self.kb.concepts.exists(role, filler));
                self.element_of(successors)
            }
            Axiom::Irreflexive(role) => vec![Axiom::Related(role, self.witness(0), self.witness(0))],
            Axiom::Asymmetric(role) => self.pair_in([role, role.inverse()]),
            Axiom::DisjointRoles(one, other) => self.pair_in([one, other]),
            Axiom::Universal(role) => {
                let (from, to) = (self.witness(0), self.witness(1));
                self.unrelated(role, from, to)
            }
            Axiom::SubDataRole(sub, sup) => self.escaping_value(sub, sup),
            Axiom::FunctionalData(role) => {
                let two = self.kb.concepts.at_least_data(2, Tuples::new([role.into()], Predicate::TRUE));
                self.element_of([two])
            }
            Axiom::DisjointDataRoles(one, other) => {
                let (value, mut case) = self.value_of(one);
                case.push(Axiom::SubDataRole(value, other));
                case
            }
            Axiom::Key(ref paths, concept) => {
                let witnesses = [self.witness(0), self.witness(1)];
                self.twins(witnesses, concept, paths).1
            }
            Axiom::Dependency(ref dependency) => return self.broken_dependency(dependency),
            Axiom::HasKey(ref key) => self.broken_named_key(key),
            Axiom::Rule(_) => unreachable!("the readers leave out a rule that is a conjecture"),
        };
        vec![only]
    }

    fn element_of<const N: usize>(&mut self, concepts: [ConceptId; N]) -> Vec<Axiom> {
        let witness = self.witness(0);
        concepts.into_iter().map(|concept| Axiom::Member(witness, concept)).collect()
    }

    fn pair_in(&mut self, roles: [Role; 2]) -> Vec<Axiom> {
        let (from, to) = (self.witness(0), self.witness(1));
        let related = |role: Role| match role.is_inverse() {
            true => Axiom::Related(role.inverse(), to, from),
            false => Axiom::Related(role, from, to),
        };
        roles.map(related).into()
    }

    /// Unlike a negative assertion, this is also right for roles that are not simple, and EL can be asked it.
    fn unrelated(&mut self, role: Role, from: Individual, to: Individual) -> Vec<Axiom> {
        let marker = self.marker();
        vec![Axiom::Member(to, marker), Axiom::Member(from, self.kb.concepts.for_all(role, !marker))]
    }

    /// `chain` leads to an element that `sup` does not lead to.
    fn escaping_chain(&mut self, chain: &[Role], sup: Role) -> Vec<Axiom> {
        let marker = self.marker();
        let reached = chain.iter().rev().fold(marker, |filler, &role| self.kb.concepts.exists(role, filler));
        let missed = self.kb.concepts.for_all(sup, !marker);
        self.element_of([reached, missed])
    }

    /// A fresh feature below `role`.
    fn feature_below(&mut self, role: DataRole) -> (DataRole, Vec<Axiom>) {
        let sort = self.kb.vocabulary.sort(role).clone();
        let feature = self.kb.vocabulary.fresh_data_role("value", sort);
        (feature, vec![Axiom::FunctionalData(feature), Axiom::SubDataRole(feature, role)])
    }

    fn defined(&mut self, path: Path) -> ConceptId {
        self.kb.concepts.exists_data(Tuples::new([path], Predicate::TRUE))
    }

    /// A fresh feature that holds one of the witness's values for `role`.
    fn value_of(&mut self, role: DataRole) -> (DataRole, Vec<Axiom>) {
        let (feature, mut case) = self.feature_below(role);
        let defined = self.defined(feature.into());
        case.extend(self.element_of([defined]));
        (feature, case)
    }

    /// Some value of `sub` is none of `sup`. That is said so as to stay in the logic of the input: for OWL by disjoint
    /// concrete roles, and for SHIQ(D) by a test on two values.
    fn escaping_value(&mut self, sub: DataRole, sup: DataRole) -> Vec<Axiom> {
        let (value, mut case) = self.value_of(sub);
        if *self.kb.vocabulary.sort(sub) == Sort::Literal {
            case.push(Axiom::DisjointDataRoles(value, sup));
        } else {
            let shared = self.kb.concepts.exists_data(Tuples::new([value.into(), sup.into()], Predicate::Equal(0, 1)));
            case.extend(self.element_of([!shared]));
        }
        case
    }

    /// Two different elements of `concept` that agree on `paths`, and the fresh feature from the first to the second.
    fn twins(&mut self, [one, other]: [Individual; 2], concept: ConceptId, paths: &[Path]) -> (Role, Vec<Axiom>) {
        let twin = Role::named(self.kb.vocabulary.roles.fresh("twin"));
        let mut case = vec![
            Axiom::Member(one, concept),
            Axiom::Member(other, concept),
            Axiom::Distinct([one, other].into()),
            Axiom::Functional(twin),
            Axiom::Related(twin, one, other),
        ];
        case.extend(paths.iter().map(|path| Axiom::Member(one, self.compared(twin, path, Predicate::Equal(0, 1)))));
        (twin, case)
    }

    /// An element's value along `path`, and its twin's, pass `test`.
    fn compared(&mut self, twin: Role, path: &Path, test: Predicate) -> ConceptId {
        let features = [twin].into_iter().chain(path.features.iter().copied()).collect();
        self.kb.concepts.exists_data(Tuples::new([path.clone(), Path { features, last: path.last }], test))
    }

    fn broken_dependency(&mut self, dependency: &Dependency) -> Vec<Vec<Axiom>> {
        let [one, other] = [self.witness(0), self.witness(1)];
        let (twin, twins) = self.twins([one, other], dependency.concept, &dependency.determinants);
        let differ = self.compared(twin, &dependency.dependent, Predicate::Equal(0, 1).negated());
        let mut cases = vec![[&twins[..], &[Axiom::Member(one, differ)]].concat()];
        if dependency.strong {
            let defined = self.defined(dependency.dependent.clone());
            cases.push([&twins[..], &[Axiom::Member(one, defined), Axiom::Member(other, !defined)]].concat());
        }
        cases
    }

    /// The witnesses must count as named, or the keys among the statements would not bind them.
    fn broken_named_key(&mut self, key: &NamedKey) -> Vec<Axiom> {
        let [one, other] = [(); 2].map(|()| self.kb.vocabulary.individuals.fresh_visible("witness"));
        let (mut case, mut paths) = (Vec::new(), Vec::new());
        for &role in &key.roles {
            let filler = self.kb.vocabulary.individuals.fresh_visible("witness");
            case.extend([Axiom::Related(role, one, filler), Axiom::Related(role, other, filler)]);
        }
        for &role in &key.data_roles {
            let (feature, axioms) = self.feature_below(role);
            paths.push(feature.into());
            case.extend(axioms);
        }
        case.extend(self.twins([one, other], key.concept, &paths).1);
        case
    }
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> {
    items.iter().enumerate().flat_map(move |(index, &one)| items[..index].iter().map(move |&other| [other, one]))
}
