//! Which constructs a knowledge base uses, and where each occurs first. One pass, in linear time.

use super::{Axiom, Concept, ConceptId, Construct, DataRole, KnowledgeBase, Logic, Origin, Path, Role};
use super::{RoleHierarchy, Statement, Tuples};
use crate::concrete::{Predicate, Sort};

/// The constructs of `statements`. Conjectures count only once they are negated.
#[derive(Clone, Debug)]
pub(crate) struct Features {
    first: [Option<usize>; Construct::ALL.len()],
}

impl Features {
    pub fn of(kb: &KnowledgeBase) -> Self {
        let mut scan = Scan {
            kb,
            roles: RoleHierarchy::new(kb),
            features: Self { first: [None; Construct::ALL.len()] },
            statement: 0,
            seen: vec![false; kb.concepts.len()],
            seen_as_el: vec![false; kb.concepts.len()],
            pending: Vec::new(),
        };
        for (index, statement) in kb.statements.iter().enumerate() {
            scan.statement = index;
            scan.axiom(statement);
        }
        scan.features
    }

    pub fn has(&self, construct: Construct) -> bool {
        self.first[construct as usize].is_some()
    }

    /// The constructs that occur, each with the index of the first statement that has it.
    pub fn iter(&self) -> impl Iterator<Item = (Construct, usize)> {
        Construct::ALL.iter().filter_map(|&construct| Some((construct, self.first[construct as usize]?)))
    }

    /// The constructs that occur and that `logic` lacks.
    pub fn outside(&self, logic: Logic) -> impl Iterator<Item = (Construct, usize)> {
        self.iter().filter(move |&(construct, _)| !logic.allows(construct))
    }

    pub fn fits(&self, logic: Logic) -> bool {
        self.outside(logic).next().is_none()
    }

    /// The first of the decidable logics that has all the constructs.
    pub fn logic(&self) -> Option<Logic> {
        Logic::ALL.into_iter().find(|&logic| self.fits(logic))
    }
}

struct Scan<'a> {
    kb: &'a KnowledgeBase,
    roles: RoleHierarchy,
    features: Features,
    statement: usize,
    seen: Vec<bool>,
    seen_as_el: Vec<bool>,
    pending: Vec<ConceptId>,
}

impl Scan<'_> {
    fn note(&mut self, construct: Construct) {
        self.features.first[construct as usize].get_or_insert(self.statement);
    }

    fn note_if(&mut self, condition: bool, construct: Construct) {
        if condition {
            self.note(construct);
        }
    }

    fn axiom(&mut self, statement: &Statement) {
        match &statement.axiom {
            &Axiom::Inclusion(sub, sup) => self.inclusion(sub, sup),
            Axiom::Equivalence(concepts) => concepts.iter().for_each(|&concept| self.inclusion(concept, concept)),
            Axiom::Disjoint(concepts) => concepts.iter().for_each(|&c| self.inclusion(c, ConceptId::BOTTOM)),
            &Axiom::Member(_, concept) => {
                // EL may be asked whether an individual is in one of its concepts.
                let asked = statement.origin == Origin::NegatedConjecture && is_negative(&self.kb.concepts[concept]);
                self.el_concept(if asked { !concept } else { concept });
                self.concept(concept);
            }
            Axiom::Related(..) | Axiom::Same(..) => {}
            Axiom::Unrelated(..) | Axiom::Distinct(_) => self.note(Construct::NegativeAssertion),
            &Axiom::HasValue(role, ..) => self.data_role(role),
            &Axiom::LacksValue(role, ..) => {
                self.note(Construct::NegativeAssertion);
                self.data_role(role);
            }
            Axiom::Key(paths, concept) => {
                self.note(Construct::Key);
                self.note_if(paths.iter().any(|path| !path.features.is_empty()), Construct::PathKey);
                let boolean = self.kb.concepts.within([*concept]).all(is_boolean);
                self.note_if(!boolean, Construct::NonBooleanKey);
                self.keyed(paths.iter(), *concept);
            }
            Axiom::Dependency(dependency) => {
                self.note(Construct::Dependency);
                let concrete = self.kb.concepts.within([dependency.concept]).any(tests_values);
                self.note_if(concrete, Construct::UnsafeDependency);
                self.keyed(dependency.determinants.iter().chain([&dependency.dependent]), dependency.concept);
            }
            Axiom::HasKey(key) => {
                self.note(Construct::HasKey);
                key.roles.iter().for_each(|&role| self.role(role));
                key.data_roles.iter().for_each(|&role| self.data_role(role));
                self.keyed([].iter(), key.concept);
            }
            Axiom::Rule(_) => {
                self.note(Construct::Rule);
                statement.axiom.concepts().for_each(|concept| self.keyed([].iter(), concept));
            }
            other => self.role_axiom(other),
        }
    }

    fn role_axiom(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::SubRole(sub, sup) => {
                self.note(Construct::Hierarchy);
                self.note_if(sub.is_inverse() != sup.is_inverse(), Construct::Inverse);
            }
            Axiom::Chain(ref chain, sup) => {
                self.note(Construct::Chain);
                chain.iter().chain([&sup]).for_each(|&role| self.role(role));
            }
            Axiom::Transitive(_) => self.note(Construct::Transitive),
            Axiom::Functional(role) => {
                self.note(Construct::Functional);
                self.role(role);
            }
            Axiom::Reflexive(_) => self.note(Construct::Reflexive),
            Axiom::Irreflexive(_) => self.note(Construct::Irreflexive),
            Axiom::Asymmetric(_) => self.note(Construct::Asymmetric),
            Axiom::DisjointRoles(one, other) => {
                self.note(Construct::DisjointRoles);
                self.note_if(one.is_inverse() != other.is_inverse(), Construct::Inverse);
            }
            Axiom::Universal(_) => self.note(Construct::UniversalRole),
            Axiom::SubDataRole(..) => self.note(Construct::DataHierarchy),
            Axiom::DisjointDataRoles(one, other) => {
                self.note(Construct::DisjointDataRoles);
                self.data_role(one);
                self.data_role(other);
            }
            _ => {}
        }
    }

    fn inclusion(&mut self, sub: ConceptId, sup: ConceptId) {
        self.note(Construct::Inclusion);
        self.el_concept(sub);
        match self.kb.concepts[sup] {
            Concept::ForAll(_, range) if sub == ConceptId::TOP => self.el_concept(range),
            Concept::NotName(_) => self.el_concept(!sup),
            _ => self.el_concept(sup),
        }
        self.concept(!sub);
        self.concept(sup);
    }

    fn keyed<'p>(&mut self, paths: impl Iterator<Item = &'p Path>, concept: ConceptId) {
        paths.for_each(|path| self.path(path));
        self.concept(concept);
        self.concept(!concept);
    }

    /// Notes what keeps the concept, read as it was written, out of EL.
    fn el_concept(&mut self, concept: ConceptId) {
        self.pending.push(concept);
        while let Some(concept) = self.pending.pop() {
            if std::mem::replace(&mut self.seen_as_el[concept.index()], true) {
                continue;
            }
            match &self.kb.concepts[concept] {
                Concept::Or(_) => self.note(Construct::Disjunction),
                Concept::NotName(_) | Concept::NotNominal(_) | Concept::NoSelf(_) => self.note(Construct::Negation),
                Concept::ForAll(..) | Concept::ForAllData(_) => self.note(Construct::Universal),
                other => self.pending.extend_from_slice(other.parts()),
            }
        }
    }

    fn concept(&mut self, concept: ConceptId) {
        self.pending.push(concept);
        while let Some(id) = self.pending.pop() {
            if std::mem::replace(&mut self.seen[id.index()], true) {
                continue;
            }
            let concept = &self.kb.concepts[id];
            self.pending.extend_from_slice(concept.parts());
            match *concept {
                Concept::Nominal(_) | Concept::NotNominal(_) => self.note(Construct::Nominal),
                Concept::Exists(role, _) | Concept::ForAll(role, _) => self.role(role),
                Concept::AtLeast(_, role, _) | Concept::AtMost(_, role, _) => {
                    self.note(Construct::Counting);
                    self.role(role);
                }
                Concept::HasSelf(_) | Concept::NoSelf(_) => self.note(Construct::SelfRestriction),
                Concept::ExistsData(ref tuples) | Concept::ForAllData(ref tuples) => self.tuples(tuples),
                Concept::AtLeastData(_, ref tuples) | Concept::AtMostData(_, ref tuples) => {
                    self.note(match tuples.paths.len() {
                        1 if *tuples.test == Predicate::TRUE => Construct::DataCounting,
                        1 => Construct::QualifiedDataCounting,
                        _ => Construct::TupleCounting,
                    });
                    self.tuples(tuples);
                }
                _ => {}
            }
        }
    }

    fn tuples(&mut self, tuples: &Tuples) {
        self.note_if(tuples.paths.len() > 1, Construct::NaryTest);
        tuples.paths.iter().for_each(|path| self.path(path));
    }

    fn path(&mut self, path: &Path) {
        // A path through a feature of our own only links the two elements that deny a key. It does not count as a path,
        // since it starts at an individual and so leaves every logic decidable.
        let names = &self.kb.vocabulary.roles;
        self.note_if(path.features.iter().any(|role| !names.is_auxiliary(role.name())), Construct::Path);
        path.features.iter().for_each(|&role| self.role(role));
        self.data_role(path.last);
    }

    fn role(&mut self, role: Role) {
        self.note_if(role.is_inverse(), Construct::Inverse);
    }

    fn data_role(&mut self, role: DataRole) {
        self.note(Construct::Data);
        self.note_if(*self.kb.vocabulary.sort(role) == Sort::Int, Construct::Integers);
        let feature = self.roles.functional_data_supers(role).next().is_some();
        self.note_if(!feature, Construct::ManyValuedData);
    }
}

fn is_negative(concept: &Concept) -> bool {
    use Concept::{ForAll, ForAllData, NoSelf, NotName, NotNominal, Or};
    matches!(concept, NotName(_) | NotNominal(_) | NoSelf(_) | Or(_) | ForAll(..) | ForAllData(_))
}

fn is_boolean(concept: &Concept) -> bool {
    use Concept::{And, Bottom, Name, NotName, Or, Top};
    matches!(concept, Top | Bottom | Name(_) | NotName(_) | And(_) | Or(_))
}

/// Whether the concept depends on which values there are. That a feature has one, or none, does not: a dependency on
/// such a concept is safe (Lutz and Miličić 2004, Definition 5).
fn tests_values(concept: &Concept) -> bool {
    match concept {
        Concept::ExistsData(tuples) => *tuples.test != Predicate::TRUE,
        Concept::ForAllData(tuples) => *tuples.test != Predicate::FALSE,
        other => other.tuples().is_some(),
    }
}
