//! The triples of a pattern that are about classes, properties and annotations, and the names that they range over.

use super::contradiction;
use super::patterns::{Assignment, Matcher};
use crate::concrete::Predicate;
use crate::hash::TextSet;
use crate::kb::{Axiom, Concept, ConceptId, ConceptName};
use crate::ontology::namespaces::{OWL, RDF, RDFS};
use crate::ontology::{self, Keyword, Kind, local_name};
use crate::reasoner::{Error, Rows};
use crate::services::query::{Domain, Miss, Node, Reading, Refusal, Solutions, Solver, TermId, Triple};

impl Matcher<'_, '_> {
    /// Adds the rows for a reading that is no assertion.
    pub fn answer_about_names(
        &mut self,
        reading: Reading,
        triple: Triple,
        assignment: Assignment,
        table: &mut Solutions,
    ) -> Result<(), Error> {
        let [subject, _, object] = triple;
        // Each way to match, as the nodes that have to be certain terms.
        let ways: Vec<Vec<(Node, TermId)>> = match reading {
            Reading::Axioms(axioms) => self.follow(&axioms)?.then(Vec::new).into_iter().collect(),
            Reading::Classes { variable, concept, above, below } => {
                let mut sides = Vec::new();
                for is_above in above.then_some(true).into_iter().chain(below.then_some(false)) {
                    sides.push(self.classes_around(concept, is_above)?);
                }
                let on_all = sides[0].iter().filter(|class| sides.iter().all(|side| side.contains(*class)));
                on_all.map(|&class| vec![(Node::Variable(variable), class)]).collect()
            }
            Reading::Declaration(domain) => self.names(domain).into_iter().map(|name| vec![(subject, name)]).collect(),
            Reading::Annotation(property) => self
                .annotations(property)
                .into_iter()
                .map(|[about, value]| vec![(subject, about), (object, value)])
                .collect(),
            Reading::Assertion(_) => unreachable!("an assertion goes to the bounds"),
        };
        let columns = table.variables.clone();
        for way in ways {
            let mut assignment = assignment.clone();
            let mut unify = |(node, term)| match node {
                Node::Variable(variable) => *assignment[variable].get_or_insert(term) == term,
                _ => node == Node::Term(term),
            };
            if way.into_iter().all(&mut unify) {
                table.push(columns.iter().filter_map(|&variable| assignment[variable]));
            }
        }
        Ok(())
    }

    fn follow(&mut self, axioms: &[Axiom]) -> Result<bool, Error> {
        for axiom in axioms {
            // An open engine refutes most inclusions of roles by their domains alone.
            if let Axiom::SubRole(sub, sup) = *axiom {
                let [sub, sup] = [sub, sup].map(|role| self.judge.kb.get_mut().concepts.exists(role, ConceptId::TOP));
                if !self.judge.entails(&Axiom::Inclusion(sub, sup))? {
                    return Ok(false);
                }
            }
            if !self.judge.entails(axiom)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The classes that include the concept, or those that it includes, with top and bottom.
    fn classes_around(&mut self, concept: ConceptId, is_above: bool) -> Result<TextSet<TermId>, Error> {
        let judge = &mut *self.judge;
        let table = judge
            .oracle
            .table(judge.task, judge.kb.get(), Rows::Classes, judge.statistics)?
            .1
            .ok_or_else(contradiction)?;
        let (classes, has_other_end): (Vec<ConceptName>, _) = match judge.kb.get().concepts[concept] {
            Concept::Name(class) if is_above && table.has(class) && !table.is_unsatisfiable(class) => {
                ([class].iter().chain(table.superclasses(class)).copied().collect(), false)
            }
            _ => {
                let placed = judge.place(concept, Rows::Classes)?;
                let empty = table.visible().filter(|&class| !is_above && table.is_unsatisfiable(class));
                let strictly = if is_above { placed.superclasses(false) } else { placed.subclasses(false) };
                let is_empty = Axiom::Inclusion(if is_above { concept } else { !concept }, ConceptId::BOTTOM);
                (placed.equivalents().into_iter().chain(strictly).chain(empty).collect(), judge.entails(&is_empty)?)
            }
        };
        let names = &self.judge.kb.get().vocabulary.concepts;
        let mut terms: TextSet<_> = classes.into_iter().map(|class| self.lexicon.name(names.text(class))).collect();
        let ends = [("Thing", is_above), ("Nothing", !is_above)].into_iter().filter(|end| end.1 || has_other_end);
        terms.extend(ends.map(|(end, _)| self.lexicon.name(&format!("{OWL}{end}"))));
        Ok(terms)
    }

    /// Each subject with its value. Annotations have no consequences, so these are the stated ones.
    fn annotations(&mut self, property: TermId) -> TextSet<[TermId; 2]> {
        let Some(ontology) = &self.judge.task.problem.input.ontology else { return TextSet::default() };
        let (forest, name) = (&ontology.forest, self.lexicon.as_name(property).unwrap_or_default().to_owned());
        let mut term = |node| match (node, forest.literal(node)) {
            (ontology::Node::Iri(iri), _) => Some(self.lexicon.name(forest.text(iri))),
            (ontology::Node::Blank(blank), _) => Some(self.lexicon.blank(format!("a{blank}"))),
            (_, literal) => literal.map(|it| self.lexicon.literal(it.text, forest.text(it.datatype), it.language)),
        };
        let pair = |&(note, _): &(ontology::Node, _)| match forest.open(note)? {
            (Keyword::AnnotationAssertion, &[ontology::Node::Iri(iri), subject, value]) if forest.text(iri) == name => {
                Some([term(subject)?, term(value)?])
            }
            _ => None,
        };
        ontology.notes.iter().filter_map(pair).collect()
    }

    pub fn names(&mut self, domain: Domain) -> Vec<TermId> {
        self.spellings(domain).iter().map(|name| self.lexicon.name(name)).collect()
    }

    /// The names that the input has, and none that a question or a translation has added.
    fn spellings(&self, domain: Domain) -> TextSet<String> {
        let (problem, kb) = (self.judge.task.problem, self.judge.kb.original);
        let (names, both) = (&kb.vocabulary, |one, other| self.spellings(one).into_iter().chain(self.spellings(other)));
        match domain {
            Domain::Classes => {
                problem.classes().map(Into::into).chain(["Thing", "Nothing"].map(|it| format!("{OWL}{it}"))).collect()
            }
            Domain::Individuals => problem.individuals().map(Into::into).collect(),
            Domain::ObjectProperties => names.roles.visible().map(|role| names.roles.text(role).into()).collect(),
            Domain::DataProperties => {
                names.data_roles.visible().map(|role| names.data_roles.text(role).into()).collect()
            }
            Domain::Properties => both(Domain::ObjectProperties, Domain::DataProperties).collect(),
            Domain::Predicates => {
                both(Domain::Properties, Domain::AnnotationProperties).chain([format!("{RDF}type")]).collect()
            }
            Domain::AnnotationProperties => {
                let Some(ontology) = &problem.input.ontology else { return TextSet::default() };
                let declared =
                    ontology.declarations.iter().filter(|it| it.1 == Kind::AnnotationProperty).map(|it| it.0);
                let used = ontology.notes.iter().filter_map(|&(note, _)| match ontology.forest.open(note)? {
                    (Keyword::AnnotationAssertion, &[ontology::Node::Iri(property), ..]) => Some(property),
                    _ => None,
                });
                declared
                    .chain(used)
                    .collect::<TextSet<_>>()
                    .into_iter()
                    .map(|iri| ontology.forest.text(iri).into())
                    .collect()
            }
            Domain::Datatypes => {
                let concepts = (0..kb.concepts.len()).map(|index| &kb.concepts[ConceptId::from_index(index)]);
                let mut datatypes = TextSet::from_iter([format!("{RDFS}Literal")]);
                concepts.filter_map(Concept::tuples).for_each(|tuples| add_datatypes(&tuples.test, &mut datatypes));
                datatypes
            }
        }
    }

    /// Whether the input has the name, as an entity of any kind.
    pub fn is_name(&self, term: TermId) -> bool {
        let dictionary = self.judge.task.problem.input.dictionary();
        self.lexicon.as_name(term).is_some_and(|name| Kind::ALL.into_iter().any(|kind| dictionary.has(name, kind)))
    }

    /// Warns of a slip, or fails on a mistake. Either way the pattern has no solution.
    pub fn report(&mut self, miss: Miss) -> Result<(), Error> {
        let (term, domain) = match miss {
            Miss::Unknown(term, domain) => (term, domain),
            Miss::Malformed(cause) => return Err(self.refused(Refusal::Unsupported("", cause))),
            Miss::Open(..) | Miss::Mismatch => return Ok(()),
        };
        let warning = match self.lexicon.as_name(term) {
            None => self.query.remark(
                "",
                format!("{} is no value that we know, so its pattern matches nothing", self.lexicon.term(term)),
            ),
            Some(name) => {
                let (noun, domain) = match domain {
                    Domain::Classes => ("class", domain),
                    Domain::Individuals => ("individual", domain),
                    Domain::Datatypes => ("datatype", domain),
                    _ => ("property", Domain::Predicates),
                };
                let (known, problem) = (self.spellings(domain), self.judge.task.problem);
                let spellings = known.iter().flat_map(|it| [(local_name(it), it), (problem.label(it), it)]);
                let hint = crate::run::spelling::nearest(local_name(name), spellings)
                    .map(|it| format!("; did you mean <{it}>?"));
                let message = format!("the ontology has no {noun} <{name}>, so its pattern matches nothing");
                self.query.remark(local_name(name), message + &hint.unwrap_or_default())
            }
        };
        self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
        Ok(())
    }
}

fn add_datatypes(test: &Predicate, datatypes: &mut TextSet<String>) {
    match test {
        Predicate::And(parts) | Predicate::Or(parts) => parts.iter().for_each(|part| add_datatypes(part, datatypes)),
        Predicate::Not(inner) => add_datatypes(inner, datatypes),
        Predicate::Datatype(_, restriction) => _ = datatypes.insert(restriction.datatype().to_owned()),
        _ => {}
    }
}
