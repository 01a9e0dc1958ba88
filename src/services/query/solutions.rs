//! Tables of answers, and the RDF terms in them.

use oxrdf::{BlankNode, Literal, NamedNode, Term};

use crate::concrete::{FOREIGN, Value};
use crate::hash::{Map, TextSet};
use crate::ontology::Ontology;
use crate::run::{Budget, Stop};

/// The place of a term in a [`Lexicon`].
pub(crate) type TermId = u32;

/// The terms of one query and its answers, each once.
#[derive(Default)]
pub(crate) struct Lexicon {
    terms: TextSet<Term>,
    /// The datatype and the text of each literal outside OWL's map, by the number of the value that stands in for it.
    foreign: TextSet<(String, String)>,
    /// The properties that have such values.
    opaque: TextSet<String>,
}

impl Lexicon {
    /// A `dl` name is no IRI. A query writes it as a relative one, which gets this base until the results are given.
    pub const BASE: &str = "x-basiq:/";

    pub fn new(ontology: Option<&Ontology>) -> Self {
        let Some(Ontology { forest, stand_ins, .. }) = ontology else { return Self::default() };
        let foreign =
            stand_ins.literals.iter().map(|(datatype, text)| (forest.text(*datatype).to_owned(), text.to_string()));
        let opaque = stand_ins.properties.iter().map(|&property| forest.text(property).to_owned());
        Self { terms: TextSet::default(), foreign: foreign.collect(), opaque: opaque.collect() }
    }

    /// Whether the values of a data property are of a datatype outside OWL's map, so that no test on them can be trusted.
    pub fn is_opaque(&self, property: &str) -> bool {
        self.opaque.contains(property)
    }

    pub fn intern(&mut self, term: Term) -> TermId {
        self.terms.insert_full(term).0 as TermId
    }

    pub fn term(&self, id: TermId) -> &Term {
        &self.terms[id as usize]
    }

    /// The term for a name of the knowledge base.
    pub fn name(&mut self, name: &str) -> TermId {
        let iri = if name.contains(':') { name.to_owned() } else { format!("{}{name}", Self::BASE) };
        self.intern(NamedNode::new_unchecked(iri).into())
    }

    pub fn blank(&mut self, label: String) -> TermId {
        self.intern(BlankNode::new_unchecked(label).into())
    }

    pub fn literal(&mut self, text: &str, datatype: &str, language: &str) -> TermId {
        self.intern(match language {
            "" => Literal::new_typed_literal(text, NamedNode::new_unchecked(datatype)).into(),
            _ => Literal::new_language_tagged_literal_unchecked(text, language.to_ascii_lowercase()).into(),
        })
    }

    /// The canonical literal.
    pub fn value(&mut self, value: &Value) -> TermId {
        let literal = value.to_literal();
        let number = (literal.datatype == FOREIGN).then(|| literal.text.parse().ok()).flatten();
        if let Some((datatype, text)) = number.and_then(|number| self.foreign.get_index(number)).cloned() {
            return self.literal(&text, &datatype, "");
        }
        self.literal(&literal.text, literal.datatype, literal.language.as_deref().unwrap_or_default())
    }

    /// The name that the term stands for, if it is an IRI.
    pub fn as_name(&self, id: TermId) -> Option<&str> {
        let Term::NamedNode(iri) = self.term(id) else { return None };
        Some(iri.as_str().strip_prefix(Self::BASE).unwrap_or(iri.as_str()))
    }

    /// The value that the term stands for, if it is a literal that has one.
    pub fn as_value(&self, id: TermId) -> Option<Value> {
        let Term::Literal(literal) = self.term(id) else { return None };
        match literal.language() {
            Some(language) => Some(Value::tagged(literal.value(), language)),
            None => Value::from_literal(literal.value(), literal.datatype().as_str()).ok().or_else(|| {
                let number =
                    self.foreign.get_index_of(&(literal.datatype().as_str().to_owned(), literal.value().to_owned()))?;
                Value::from_literal(&number.to_string(), FOREIGN).ok()
            }),
        }
    }
}

/// Ways to give terms to some of a pattern's variables.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solutions {
    pub variables: Vec<usize>,
    cells: Vec<TermId>,
    len: usize,
}

impl Solutions {
    pub fn none(variables: Vec<usize>) -> Self {
        Self { variables, ..Self::default() }
    }

    /// The one way to bind no variables.
    pub fn one() -> Self {
        Self { len: 1, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = TermId>) {
        self.cells.extend(row);
        self.len += 1;
    }

    pub fn row(&self, index: usize) -> &[TermId] {
        &self.cells[index * self.variables.len()..][..self.variables.len()]
    }

    /// The terms of a variable, row by row, if the table has it.
    pub fn column(&self, variable: usize) -> Option<impl Iterator<Item = TermId>> {
        let column = self.variables.iter().position(|&it| it == variable)?;
        Some(self.cells.iter().skip(column).step_by(self.variables.len()).copied())
    }

    /// Joins tables, each to one that shares a variable with it where there is one, the smaller first.
    pub fn join_all(mut tables: Vec<Self>, budget: &Budget) -> Result<Self, Stop> {
        let mut joined = Self::one();
        loop {
            let is_apart = |table: &Self| table.variables.iter().all(|it| !joined.variables.contains(it));
            let Some(next) = (0..tables.len()).min_by_key(|&it| (is_apart(&tables[it]), tables[it].len)) else {
                return Ok(joined);
            };
            joined = joined.join(tables.swap_remove(next), budget)?;
        }
    }

    fn join(self, other: Self, budget: &Budget) -> Result<Self, Stop> {
        if self.variables.is_empty() && self.len == 1 {
            return Ok(other);
        }
        let place = |column: &usize| self.variables.iter().position(|&it| it == other.variables[*column]);
        let (shared, new): (Vec<_>, Vec<_>) = (0..other.variables.len()).partition(|column| place(column).is_some());
        let mut rows: Map<Vec<TermId>, Vec<usize>> = Map::default();
        for index in 0..self.len {
            rows.entry(shared.iter().filter_map(place).map(|it| self.row(index)[it]).collect())
                .or_default()
                .push(index);
        }
        let mut joined =
            Self::none(self.variables.iter().copied().chain(new.iter().map(|&it| other.variables[it])).collect());
        for row in (0..other.len).map(|index| other.row(index)) {
            budget.check()?;
            for &index in rows.get(&shared.iter().map(|&it| row[it]).collect::<Vec<_>>()).into_iter().flatten() {
                joined.push(self.row(index).iter().copied().chain(new.iter().map(|&it| row[it])));
            }
        }
        Ok(joined)
    }
}
