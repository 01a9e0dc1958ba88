//! An ontology with what follows from it, as it is released.

use super::properties::Properties;
use super::{Error, Hierarchy};
use crate::hash::{Map, Set};
use crate::kb::{Axiom, Concept, ConceptName, Subsumptions, Taxonomy, Vocabulary};
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Groups, Iri, Kind, Literal, Node, Ontology, vocabulary as known};
use crate::run::{Budget, Span};
use crate::syntax::Syntax;
use crate::syntax::write::functional::iri_of;

/// The annotation by which OBO ontologies mark an axiom that a reasoner has added.
const IS_INFERRED: &str = "http://www.geneontology.org/formats/oboInOwl#is_inferred";

/// What to add to an ontology, and how.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Release {
    pub subclasses: bool,
    pub equivalences: bool,
    pub types: bool,
    /// Whether to add all inclusions and memberships, and not only the direct ones.
    pub indirect: bool,
    pub marks: bool,
    /// Whether to take out the stated inclusions that the direct ones imply, unless they have annotations.
    pub prunes: bool,
    pub only_inferred: bool,
    pub merges: bool,
    pub syntax: Syntax,
}

impl Release {
    /// The axioms have to be consistent, and all classes and properties satisfiable.
    pub fn text(self, hierarchy: &Hierarchy<'_>, properties: &[Properties], budget: &Budget) -> Result<String, Error> {
        let problem = hierarchy.problem;
        problem.vouch_for_text()?;
        let ontology = problem.input.as_ontology(budget)?.into_owned();
        let mut editor = Editor { stated: Stated::new(&ontology), ontology, inferred: Vec::new(), release: self };
        let (vocabulary, table) = (&problem.kb().vocabulary, &*hierarchy.table);
        editor.hierarchy(
            vocabulary,
            table,
            self.subclasses.then_some(SubClassOf),
            self.equivalences.then_some(EquivalentClasses),
        );
        for Properties { kind, vocabulary, table, .. } in properties {
            let [sub, same] = match kind {
                Kind::ObjectProperty => [SubObjectPropertyOf, EquivalentObjectProperties],
                _ => [SubDataPropertyOf, EquivalentDataProperties],
            };
            editor.hierarchy(vocabulary, table, Some(sub), Some(same));
        }
        if self.types {
            editor.types(vocabulary, table);
        }
        Ok(problem.input.write(&editor.finish(), self.syntax, self.merges, budget)?)
    }
}

impl<'a> Hierarchy<'a> {
    /// Each class that is equivalent to an earlier one, with the first of those. Unless `all`, it is left out if
    /// stated equivalences between names link it to a class that is listed already, or to that first one.
    pub(crate) fn equivalences(&self, all: bool) -> Vec<(&'a str, &'a str)> {
        let (kb, mut groups) = (self.problem.kb(), Groups::default());
        for axiom in kb.axioms().filter(|_| !all) {
            let Axiom::Equivalence(members) = axiom else { continue };
            let names = members.iter().filter_map(|&member| match kb.concepts[member] {
                Concept::Name(class) => Some(kb.vocabulary.concepts.text(class)),
                _ => None,
            });
            names.collect::<Vec<_>>().windows(2).for_each(|pair| _ = groups.join(pair[0], pair[1]));
        }
        let mut classes: Vec<_> = self.problem.classes().collect();
        classes.sort_unstable();
        let pair = |class| Some((*self.equivalents(class).first().filter(|&&first| first < class)?, class));
        classes.into_iter().filter_map(pair).filter(|&(first, class)| groups.join(first, class)).collect()
    }
}

/// What the premises say about names, in so many words.
struct Stated {
    pairs: Set<(Keyword, Iri, Iri)>,
    groups: Groups<(Keyword, Iri)>,
}

impl Stated {
    fn new(ontology: &Ontology) -> Self {
        let mut stated = Self { pairs: Set::default(), groups: Groups::default() };
        let axioms = ontology.axioms.iter().filter(|axiom| ontology.is_premise(axiom.1));
        for (keyword, arguments) in axioms.filter_map(|axiom| ontology.forest.open(axiom.0)) {
            let names: Vec<_> =
                arguments.iter().filter_map(|&node| if let Node::Iri(iri) = node { Some(iri) } else { None }).collect();
            names.windows(2).for_each(|pair| _ = stated.is_new(keyword, pair[0], pair[1]));
        }
        stated
    }

    /// Takes note of an axiom.
    fn is_new(&mut self, keyword: Keyword, one: Iri, other: Iri) -> bool {
        match keyword {
            EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties => {
                self.groups.join((keyword, one), (keyword, other))
            }
            _ => self.pairs.insert((keyword, one, other)),
        }
    }
}

struct Editor {
    ontology: Ontology,
    release: Release,
    stated: Stated,
    inferred: Vec<Node>,
}

impl Editor {
    fn iri(&mut self, name: &str) -> Iri {
        self.ontology.forest.find(name).unwrap_or_else(|| self.ontology.forest.intern(&iri_of(name)))
    }

    fn iris(&mut self, vocabulary: &Vocabulary) -> Vec<Iri> {
        vocabulary.concepts.iter().map(|class| self.iri(vocabulary.concepts.text(class))).collect()
    }

    fn infer(&mut self, keyword: Keyword, one: Iri, other: Iri) {
        if self.stated.is_new(keyword, one, other) {
            self.inferred.push(self.ontology.forest.apply(keyword, &[Node::Iri(one), Node::Iri(other)]));
        }
    }

    /// Adds the inclusions and the equivalences of a table, by the keywords that are given.
    fn hierarchy(
        &mut self,
        vocabulary: &Vocabulary,
        table: &Subsumptions,
        sub: Option<Keyword>,
        same: Option<Keyword>,
    ) {
        let (taxonomy, iris, mut redundant) = (Taxonomy::new(table), self.iris(vocabulary), Set::default());
        let mut classes: Vec<_> = table.visible().collect();
        classes.sort_unstable_by_key(|&class| vocabulary.concepts.text(class));
        let ranks: Map<ConceptName, usize> = classes.iter().copied().zip(0..).collect();
        for class in classes {
            let (iri, equivalents) = (iris[class.index()], taxonomy.equivalents(class).collect::<Vec<_>>());
            if let Some(same) = same {
                let first =
                    equivalents.iter().min_by_key(|other| ranks[other]).filter(|first| ranks[first] < ranks[&class]);
                first.into_iter().for_each(|first| self.infer(same, iris[first.index()], iri));
                if taxonomy.is_universal(class) {
                    self.infer(same, known::THING, iri);
                }
            }
            let Some(sub) = sub else { continue };
            let parents = taxonomy.with_equivalents(taxonomy.parents(class));
            for &sup in table
                .superclasses(class)
                .iter()
                .filter(|&&sup| !equivalents.contains(&sup) && !taxonomy.is_universal(sup))
            {
                if self.release.indirect || parents.contains(&sup) {
                    self.infer(sub, iri, iris[sup.index()]);
                } else if self.release.prunes {
                    redundant.insert([iri, iris[sup.index()]].map(Node::Iri));
                }
            }
        }
        let mut axioms = std::mem::take(&mut self.ontology.axioms);
        axioms.retain(|&(axiom, _)| match self.ontology.forest.open(axiom) {
            Some((keyword, &[one, other])) if Some(keyword) == sub => {
                !redundant.contains(&[one, other]) || !self.ontology.annotations(axiom).is_empty()
            }
            _ => true,
        });
        self.ontology.axioms = axioms;
    }

    fn types(&mut self, vocabulary: &Vocabulary, table: &Subsumptions) {
        let (taxonomy, iris) = (Taxonomy::new(table), self.iris(vocabulary));
        for individual in vocabulary.individuals.visible() {
            let (iri, all) = (self.iri(vocabulary.individuals.text(individual)), table.classes(individual).to_vec());
            let classes = if self.release.indirect { all } else { taxonomy.with_equivalents(taxonomy.lowest(all)) };
            classes.into_iter().for_each(|class| self.infer(ClassAssertion, iris[class.index()], iri));
        }
    }

    fn finish(self) -> Ontology {
        let Self { mut ontology, release, inferred, .. } = self;
        let span = Span { file: ontology.premises.first().map_or(0, |files| files.start), start: 0, end: 0 };
        if release.only_inferred {
            (ontology.axioms, ontology.notes) = Default::default();
        }
        if release.marks && !inferred.is_empty() {
            let property = ontology.forest.intern(IS_INFERRED);
            let value = ontology.forest.add_literal(Literal { text: "true", language: "", datatype: known::STRING });
            let mark = ontology.annotation(Node::Iri(property), value);
            ontology.state_declaration(property, Kind::AnnotationProperty, span);
            inferred.iter().for_each(|&axiom| ontology.annotate(axiom, &[mark]));
        }
        ontology.axioms.extend(inferred.into_iter().map(|axiom| (axiom, span)));
        ontology
    }
}
