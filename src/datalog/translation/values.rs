//! The rules for concrete roles.
//!
//! The tables hold only values that are *known*: written in the input, or computed by a rule. Where a restriction asks
//! for some value, the upper bound notes that the element has an unknown one, which may pass any test, or clash.
//!
//! An unknown value may also have to be a known one. That takes a scarcity of values: a Boolean, an enumeration, a
//! range of integers. Any other can be swapped for a fresh one that passes the same tests.

use std::sync::Arc;

use super::{Symbol, Translation};
use crate::concrete::{Domains, Predicate as Test, Restriction, Sort, Value};
use crate::datalog::program::{Atom, Body, Check, Predicate, Scope, Term, X, Y};
use crate::hash::{Set, TextSet};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, KnowledgeBase, Path, Tuples};

/// The datatypes that no combination with each other cuts down to a few values, by the ends of their IRIs.
const PLENTIFUL: [&str; 20] = [
    "Literal",
    "PlainLiteral",
    "langString",
    "string",
    "anyURI",
    "real",
    "rational",
    "decimal",
    "integer",
    "long",
    "int",
    "nonNegativeInteger",
    "double",
    "float",
    "dateTime",
    "dateTimeStamp",
    "date",
    "time",
    "duration",
    "dayTimeDuration",
];

/// For each concrete role, the values that may be scarce, and the roles whose values it may have to share.
pub(super) struct Scarcity {
    /// By role, the first role that inclusions connect it with.
    leaders: Vec<usize>,
    /// By leader. A value that passes none of these tests is plentiful.
    scarce: Vec<TextSet<Test>>,
    /// The values that tests mention.
    mentioned: Vec<Value>,
    features: Set<DataRole>,
}

impl Scarcity {
    pub fn of(kb: &KnowledgeBase, domains: &Domains) -> Self {
        let roles = &kb.vocabulary.data_roles;
        let mut it = Self {
            leaders: (0..roles.len()).collect(),
            scarce: vec![TextSet::default(); roles.len()],
            mentioned: Vec::new(),
            features: Set::default(),
        };
        let mut entangled: Vec<_> =
            roles.iter().filter(|&role| matches!(kb.vocabulary.sort(role), Sort::Custom(_))).collect();
        for axiom in kb.axioms() {
            match axiom {
                Axiom::SubDataRole(sub, sup) => it.connect(*sub, *sup),
                Axiom::FunctionalData(role) => _ = it.features.insert(*role),
                Axiom::Key(..) | Axiom::Dependency(_) => entangled.extend(axiom.paths().map(|path| path.last)),
                _ => {}
            }
        }
        // The odd concepts are the complements of the even ones.
        let concepts = (0..kb.concepts.len()).step_by(2).map(|index| &kb.concepts[ConceptId::from_index(index)]);
        for Tuples { paths, test } in concepts.filter_map(Concept::tuples) {
            paths.iter().for_each(|path| it.note(path.last, test, domains));
            entangled.extend(paths.iter().map(|path| path.last).filter(|_| paths.len() > 1));
        }
        entangled.into_iter().for_each(|role| _ = it.scarce[it.leaders[role.index()]].insert(Test::TRUE));
        it
    }

    fn connect(&mut self, one: DataRole, other: DataRole) {
        let [kept, gone] = [one, other].map(|role| self.leaders[role.index()]);
        self.leaders.iter_mut().filter(|leader| **leader == gone).for_each(|leader| *leader = kept);
    }

    fn note(&mut self, role: DataRole, test: &Test, domains: &Domains) {
        let datatype =
            |iri: &str| Restriction::new(iri, Vec::new()).map_or(Test::TRUE, |it| Test::Datatype(0, it.into()));
        let numbers = || datatype("http://www.w3.org/2002/07/owl#real");
        let scarce = match test {
            Test::And(parts) | Test::Or(parts) => return parts.iter().for_each(|part| self.note(role, part, domains)),
            Test::Not(inner) => return self.note(role, inner, domains),
            Test::Is(_, value) => {
                self.mentioned.push(value.clone());
                Test::Is(0, value.clone())
            }
            Test::Linear(linear) => {
                self.mentioned.push(Value::Number(linear.constant.clone()));
                numbers()
            }
            Test::Datatype(_, restriction) => {
                self.mentioned.extend(restriction.facets().map(|(_, value)| value.clone()));
                let (iri, whole) = (restriction.datatype(), datatype(restriction.datatype()));
                let name = iri.rsplit('#').next().unwrap_or(iri);
                match name {
                    _ if PLENTIFUL.contains(&name) && restriction.facets().next().is_none() => return,
                    "boolean" | "float" | "double" | "date" | "dateTime" | "string" | "anyURI" => whole,
                    _ if [-1, 1].iter().any(|&it| domains.holds(&whole, &[&Value::Number(it.into())])) => numbers(),
                    _ => Test::TRUE,
                }
            }
            _ => Test::TRUE,
        };
        self.scarce[self.leaders[role.index()]].insert(scarce);
    }

    /// The test for the values of `role` that may be scarce, if there are any.
    fn test(&self, role: DataRole) -> Option<Arc<Test>> {
        let tests = &self.scarce[*self.leaders.get(role.index())?];
        (!tests.is_empty()).then(|| Test::Or(tests.iter().cloned().collect()).into())
    }

    pub fn concerns(&self, role: DataRole) -> bool {
        self.test(role).is_some()
    }

    fn relatives(&self, role: DataRole) -> Vec<DataRole> {
        let others = (0..self.leaders.len()).filter(|&other| other != role.index());
        others
            .filter(|&other| Some(&self.leaders[other]) == self.leaders.get(role.index()))
            .map(|it| DataRole(it as u32))
            .collect()
    }
}

impl Translation {
    pub(super) fn know_values(&mut self) {
        std::mem::take(&mut self.scarcity.mentioned).iter().for_each(|value| _ = self.known(value));
    }

    /// The constant for a value that is written somewhere other than in an assertion.
    pub(super) fn known(&mut self, value: &Value) -> Term {
        let (constant, known) = (self.database.intern(value), self.predicate(Symbol::Known));
        if !self.database.is_certain(known, &[constant]) {
            self.database.add_fact(known, &[constant]);
        }
        constant.into()
    }

    /// The predicate for the values that a key, a rule or a question reads.
    pub(super) fn allowed(&mut self, role: DataRole) -> Predicate {
        let has_guesses = self.scarcity.concerns(role) || !self.scarcity.relatives(role).is_empty();
        self.predicate(if has_guesses { Symbol::Allowed(role) } else { Symbol::DataRole(role) })
    }

    /// The atom that says the same as `? [X: role] : X = value`, if the restriction is one.
    pub(super) fn stated_value(&mut self, tuples: &Tuples) -> Option<Atom> {
        let (role, Test::Is(_, value)) = (plain_role(tuples)?, &*tuples.test) else { return None };
        let value = self.known(value);
        Some(self.atom(Symbol::DataRole(role), [X, value]))
    }

    /// Adds the features of `path` to `body`, from `X` on, and gives the element at their end.
    fn follow(&mut self, body: &mut Body, path: &Path) -> Term {
        path.features.iter().fold(X, |from, &feature| {
            let to = Term::Variable(body.width().max(1) as u32);
            body.atoms.push(self.edge(feature, from, to));
            to
        })
    }

    pub(super) fn recognise_values(&mut self, tuples: &Tuples, recognised: Predicate) {
        let (mut body, mut values) = (Body::default(), Vec::new());
        for path in tuples.paths.iter() {
            let (holder, value) = (self.follow(&mut body, path), Term::Variable(body.width().max(1) as u32));
            body.atoms.push(self.atom(Symbol::DataRole(path.last), [holder, value]));
            values.push(value);

            let mut unknown = Body::default();
            let holder = self.follow(&mut unknown, path);
            unknown.atoms.push(self.atom(Symbol::Unknown(path.last), [holder]));
            self.rule(Scope::Upper, recognised.of([X]), unknown);
        }
        let body = self
            .stated_value(tuples)
            .map_or_else(|| body.provided(Check::Passes(tuples.test.clone()), values), Body::from);
        self.rule(Scope::Both, recognised.of([X]), body);
    }

    /// Gives the elements of `witnessed` a value along each path, in the upper bound.
    pub(super) fn witness_values(&mut self, witnessed: Predicate, paths: &[Path], test: Option<&Arc<Test>>) {
        let guard = witnessed.of([X]);
        self.rule(Scope::Upper, Predicate::CLASH.of([X]), guard.clone());
        for path in paths {
            let holder = path.features.iter().fold(X, |from, &feature| self.witness(guard.clone(), from, feature));
            // An unnamed constant may be merged, so a body has to find it by a predicate.
            let holders = self.database.predicate(1);
            self.rule(Scope::Upper, holders.of([holder]), guard.clone());
            let unknown = self.atom(Symbol::Unknown(path.last), [X]);
            self.rule(Scope::Upper, unknown, holders.of([X]));

            let mut sources = Vec::new();
            for relative in self.scarcity.relatives(path.last) {
                sources.push(Body::from(self.allowed(relative).of([X, Y])));
            }
            if let Some(scarce) = self.scarcity.test(path.last) {
                let (values, known) = (self.database.predicate(1), self.atom(Symbol::Known, [Y]));
                self.rule(Scope::Upper, values.of([Y]), Body::from(known).provided(Check::Passes(scarce), [Y]));
                let any = Body::from(values.of([Y]));
                // The one value of a feature is not open where it is known, unless the element stands for others.
                if self.scarcity.features.contains(&path.last) {
                    let (lacking, valued) = (self.database.predicate(1), self.predicate(Symbol::Valued(path.last)));
                    let holder = Body::from(holders.of([X]));
                    self.rule(Scope::Upper, lacking.of([X]), holder.clone().provided(Check::Unless(valued), [X]));
                    self.rule(Scope::Upper, lacking.of([X]), holder.and(Predicate::MERGED.of([X])));
                    sources.push(any.and(lacking.of([X])));
                } else {
                    sources.push(any);
                }
            }
            for source in sources {
                let (head, mut body) = (self.allowed(path.last).of([X, Y]), source.and(holders.of([X])));
                if let Some(test) = test.filter(|_| paths.len() == 1) {
                    body = body.provided(Check::Passes(test.clone()), [Y]);
                }
                self.rule(Scope::Upper, head, body);
            }
        }
    }

    pub(super) fn count_values(&mut self, body: Body, number: u32, tuples: &Tuples) {
        let Some(role) = plain_role(tuples) else { return self.rule(Scope::Upper, Predicate::CLASH.of([X]), body) };
        let body =
            body.and(self.atom(Symbol::DataRole(role), [X, Y])).provided(Check::Passes(tuples.test.clone()), [Y]);
        let head = self.database.function().of([X, Y]);
        self.rule(if number == 1 { Scope::Both } else { Scope::Upper }, head, body);
    }
}

/// The role, if the tuples are just its values.
fn plain_role(tuples: &Tuples) -> Option<DataRole> {
    if let [Path { features, last }] = &tuples.paths[..] { features.is_empty().then_some(*last) } else { None }
}
