//! The hierarchies of the properties, by classifying classes that stand for them (Glimm, Horrocks, Motik, Shearer and
//! Stoilos, 2012).
//!
//! With a class `F` of which nothing is known, `r` is included in `s` exactly when `r some F` is in `s some F`. Data
//! properties have no such range, so for them the classes give candidates, and each that is not stated is proved.

use super::oracle::Oracle;
use super::{Error, Rows, Task};
use crate::concrete::Predicate;
use crate::kb::{Axiom, ConceptId, ConceptName, KnowledgeBase, Modules, Origin, Role, RoleHierarchy, Statement};
use crate::kb::{DataRole, Subsumptions, Tuples, Vocabulary};
use crate::ontology::Kind;
use crate::ontology::namespaces::standard_name;
use crate::run::{Span, Statistics};

/// An object property, the inverse of one, or a data property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Object(Role),
    Data(DataRole),
}

impl Property {
    pub fn find(names: &Vocabulary, name: &str, kind: Kind) -> Option<Self> {
        match kind {
            Kind::ObjectProperty => names.roles.find(name).map(|role| Self::Object(Role::named(role))),
            _ => names.data_roles.find(name).map(Self::Data),
        }
    }

    /// The named ones of a kind.
    pub fn all(names: &Vocabulary, kind: Kind) -> Vec<Self> {
        match kind {
            Kind::ObjectProperty => names.roles.visible().map(|role| Self::Object(Role::named(role))).collect(),
            _ => names.data_roles.visible().map(Self::Data).collect(),
        }
    }

    /// Its name, or that of its inverse.
    pub fn name(self, names: &Vocabulary) -> &str {
        match self {
            Self::Object(role) => names.roles.text(role.name()),
            Self::Data(role) => names.data_roles.text(role),
        }
    }

    pub fn inverse(self) -> Option<Self> {
        if let Self::Object(role) = self { Some(Self::Object(role.inverse())) } else { None }
    }

    pub fn is_inverse(self) -> bool {
        matches!(self, Self::Object(role) if role.is_inverse())
    }

    /// What has a value of it, which for an object property is in `range`.
    pub fn having(self, kb: &mut KnowledgeBase, range: ConceptId) -> ConceptId {
        match self {
            Self::Object(role) => kb.concepts.exists(role, range),
            Self::Data(role) => kb.concepts.at_least_data(1, Tuples::new([role.into()], Predicate::TRUE)),
        }
    }
}

/// The properties of one kind, in a table that has them in the place of classes.
pub(crate) struct Properties {
    pub kind: Kind,
    pub vocabulary: Vocabulary,
    pub table: Subsumptions,
    /// What each class of the table stands for.
    pub members: Vec<Property>,
}

impl Properties {
    /// With an empty table.
    pub fn new(kind: Kind, members: Vec<Property>, names: &Vocabulary) -> Self {
        let mut vocabulary = Vocabulary::default();
        for member in &members {
            match member.is_inverse() {
                true => vocabulary.concepts.fresh_visible("Inverse"),
                false => vocabulary.concepts.intern(member.name(names)),
            };
        }
        Self { kind, table: Subsumptions::new(&vocabulary), vocabulary, members }
    }

    pub fn name(&self, property: ConceptName) -> &str {
        self.vocabulary.concepts.text(property)
    }

    /// Sorted.
    pub fn names(&self, properties: impl IntoIterator<Item = ConceptName>) -> Vec<&str> {
        let mut names: Vec<_> = properties.into_iter().map(|property| self.name(property)).collect();
        names.sort_unstable();
        names
    }

    /// Those that relate nothing.
    pub fn unsatisfiable(&self) -> Vec<&str> {
        self.names(self.table.visible().filter(|&property| self.table.is_unsatisfiable(property)))
    }
}

/// What has a value of the property that is called `name`, which for an object property is in `range`.
pub(super) fn having(kb: &mut KnowledgeBase, name: &str, kind: Kind, range: ConceptId) -> Option<ConceptId> {
    Some(Property::find(&kb.vocabulary, name, kind)?.having(kb, range))
}

impl Task<'_, '_> {
    /// The object properties and the data properties. Unless `with_inclusions`, only which are unsatisfiable.
    pub fn properties(self, with_inclusions: bool, statistics: &mut Statistics) -> Result<[Properties; 2], Error> {
        let names = &self.problem.ontology("classification")?.vocabulary;
        let all = [Kind::ObjectProperty, Kind::DataProperty].map(|kind| {
            let mut members = Property::all(names, kind);
            members.retain(|member| standard_name(member.name(names)).is_none());
            Properties::new(kind, members, names)
        });
        self.classify_properties(all, with_inclusions, statistics)
    }

    /// Fills in the tables.
    pub(super) fn classify_properties<const N: usize>(
        self,
        mut all: [Properties; N],
        with_inclusions: bool,
        statistics: &mut Statistics,
    ) -> Result<[Properties; N], Error> {
        if all.iter().all(|properties| properties.vocabulary.concepts.len() == 0) {
            return Ok(all);
        }
        let (mut kb, stand_ins) = with_stand_ins(self.problem.kb(), &all, with_inclusions);
        let (_, table) =
            self.table(Rows::Classes, &kb, statistics).map_err(|error| self.problem.naming_irregular_chains(error))?;
        let table = table.unwrap_or_else(|| Subsumptions::inconsistent(&kb.vocabulary));
        let (stated, mut oracle) = (RoleHierarchy::new(&kb), Oracle::default());
        for (properties, classes) in all.iter_mut().zip(stand_ins) {
            let pairs = || properties.vocabulary.concepts.iter().zip(classes.iter().copied());
            for (sub, class) in pairs() {
                let mut supers = Vec::new();
                for (sup, _) in pairs().filter(|&(sup, other)| sup != sub && table.superclasses(class).contains(&other))
                {
                    let roles =
                        [sub, sup].map(|name| kb.vocabulary.data_roles.find(properties.vocabulary.concepts.text(name)));
                    let holds = match (properties.kind, roles) {
                        (Kind::DataProperty, [Some(sub), Some(sup)]) if !stated.data_supers(sub).contains(&sup) => {
                            kb.vocabulary.sort(sub) == kb.vocabulary.sort(sup)
                                && oracle.entails(self, &mut kb, &Axiom::SubDataRole(sub, sup), statistics)?
                        }
                        _ => true,
                    };
                    supers.extend(holds.then_some(sup));
                }
                properties.table.set_superclasses(sub, supers);
                if table.is_unsatisfiable(class) {
                    properties.table.set_unsatisfiable(sub);
                }
            }
        }
        Ok(all)
    }
}

/// The module of the properties, in which the only visible classes are those that stand for them; and these, in order.
fn with_stand_ins<const N: usize>(
    original: &KnowledgeBase,
    all: &[Properties; N],
    is_exact: bool,
) -> (KnowledgeBase, [Vec<ConceptName>; N]) {
    let mut kb = original.clone();
    let unknown = kb.vocabulary.concepts.fresh("Range");
    let range = if is_exact { kb.concepts.name(unknown) } else { ConceptId::TOP };
    let mut definitions = Vec::new();
    let names = all.each_ref().map(|properties| {
        let define = |property: &Property| {
            let class = kb.vocabulary.concepts.fresh_visible("Property");
            let (named, meant) = (kb.concepts.name(class), property.having(&mut kb, range));
            let axiom =
                if is_exact { Axiom::Equivalence([named, meant].into()) } else { Axiom::Inclusion(named, meant) };
            definitions.push(Statement { name: Box::default(), axiom, span: Span::default(), origin: Origin::Input });
            kb.vocabulary.concepts.text(class).to_owned()
        };
        properties.members.iter().map(define).collect::<Vec<_>>()
    });
    let mut module = Modules::new(&kb).module(definitions.iter().map(|definition| &definition.axiom));
    module.sort_unstable();
    let mut part =
        kb.extract(module.iter().map(|&index| &kb.statements[index]).chain(&definitions).collect::<Vec<_>>(), &[]);
    let classes = &mut part.vocabulary.concepts;
    let stand_ins = names.map(|names| names.iter().map(|name| classes.intern(name)).collect::<Vec<_>>());
    classes.iter().filter(|class| !stand_ins.iter().any(|it| it.contains(class))).for_each(|class| classes.hide(class));
    (part, stand_ins)
}
