//! A hierarchy in each of the output formats.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;

use super::output::{self, one_line};
use super::relations::Relations;
use crate::hash::Map;
use crate::kb::{ConceptName, Individual, Subsumptions, Taxonomy, Vocabulary};
use crate::reasoner::{Hierarchy, Rows};
use crate::syntax::Diagnostic;
use crate::syntax::write::functional::{name as iri, prologue};

const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// Indented, with labels, unsatisfiable classes first
    #[default]
    Tree,
    /// One line for each entailed pair, with full names, sorted
    Tsv,
    /// Each class with its equivalents and direct parents, or each individual with its classes
    Json,
    /// The direct subsumptions or memberships as OWL axioms in functional syntax
    Owl,
}

pub(super) struct Listing<'a> {
    hierarchy: &'a Hierarchy<'a>,
    table: &'a Subsumptions,
    taxonomy: Taxonomy<'a>,
    vocabulary: &'a Vocabulary,
    rows: Rows,
    relations: Option<&'a Relations>,
}

impl<'a> Listing<'a> {
    pub fn new(hierarchy: &'a Hierarchy<'a>, rows: Rows, relations: Option<&'a Relations>) -> Self {
        let (table, vocabulary) = (&hierarchy.table, &hierarchy.problem.kb().vocabulary);
        Self { hierarchy, table, taxonomy: Taxonomy::new(table), vocabulary, rows, relations }
    }

    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Tree => {
                super::tree::write(self.hierarchy, self.rows, out)?;
                self.relations.map_or(Ok(()), |relations| relations.labelled(self.hierarchy.problem, out))
            }
            Format::Tsv => {
                let (Some(relations), mut memberships) = (self.relations, Vec::new()) else { return self.tsv(out) };
                self.tsv(&mut memberships).and_then(|()| relations.tsv(&memberships, out))
            }
            Format::Json => self.json(out),
            Format::Owl => self.owl(out),
        }
    }

    /// Sorts the names once, and then each row by their ranks, so that no two lines are ever compared.
    fn tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        let names = &self.vocabulary.concepts;
        let classes = sorted_cells(names.visible().map(|class| (names.text(class), class)));
        let mut rank = vec![0; names.len()];
        classes.iter().zip(0u32..).for_each(|((_, class), position)| rank[class.index()] = position);
        let (mut ranks, mut lines) = (Vec::new(), Vec::new());
        let mut write_row = |first: &str, row: &[ConceptName], out: &mut dyn Write| {
            ranks.clear();
            ranks.extend(row.iter().map(|class| rank[class.index()]));
            ranks.sort_unstable();
            lines.clear();
            for &position in &ranks {
                [first, "\t", &classes[position as usize].0, "\n"].iter().for_each(|s| lines.extend(s.as_bytes()));
            }
            out.write_all(&lines)
        };
        if self.rows == Rows::Individuals {
            let names = &self.vocabulary.individuals;
            let individuals = sorted_cells(names.visible().map(|individual| (names.text(individual), individual)));
            return individuals.iter().try_for_each(|(cell, name)| write_row(cell, self.table.classes(*name), out));
        }
        classes.iter().try_for_each(|(cell, class)| match self.table.is_unsatisfiable(*class) {
            true => writeln!(out, "{cell}\t{NOTHING}"),
            false => write_row(cell, self.table.superclasses(*class), out),
        })
    }

    fn classes(&self) -> Vec<&'a str> {
        self.names(self.vocabulary.concepts.visible().filter(|&class| !self.table.is_unsatisfiable(class)))
    }

    fn individuals(&self) -> Vec<(&'a str, Individual)> {
        let names = &self.vocabulary.individuals;
        let mut individuals: Vec<_> = names.visible().map(|individual| (names.text(individual), individual)).collect();
        individuals.sort_unstable();
        individuals
    }

    fn names(&self, classes: impl IntoIterator<Item = ConceptName>) -> Vec<&'a str> {
        self.hierarchy.names(classes)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (hierarchy, problem) = (self.hierarchy, self.hierarchy.problem);
        let omission = |it: &Diagnostic| {
            let place = it.place.as_ref();
            json!({ "cause": it.message, "file": place.map(|at| &at.file), "line": place.map(|at| at.line) })
        };
        let omitted: Vec<_> = problem.unsupported().chain(&problem.input.missing_imports).map(omission).collect();
        let mut document = json!({
            "version": JSON_VERSION,
            "consistent": hierarchy.is_complete().then(|| hierarchy.is_consistent()),
            "complete": omitted.is_empty() && !hierarchy.is_approximate || !hierarchy.is_consistent(),
            "omitted": omitted,
            "unsatisfiable": hierarchy.unsatisfiable(),
            "universal": hierarchy.universal(),
        });
        let class = |name| {
            let (equivalents, parents) = (hierarchy.equivalents(name), hierarchy.parents(name));
            json!({ "name": name, "label": problem.label(name), "equivalents": equivalents, "parents": parents })
        };
        let individual = |(name, _)| {
            let (classes, direct) = (hierarchy.classes_of(name), hierarchy.direct_classes_of(name));
            json!({ "name": name, "label": problem.label(name), "classes": classes, "direct": direct })
        };
        match self.rows {
            Rows::Classes => document["classes"] = self.classes().into_iter().map(class).collect(),
            Rows::Individuals => document["individuals"] = self.individuals().into_iter().map(individual).collect(),
        }
        if let Some(relations) = self.relations {
            document["assertions"] = relations.json();
        }
        output::json(out, &document)
    }

    fn owl(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", prologue())?;
        for class in self.names(self.vocabulary.concepts.visible()) {
            writeln!(out, "Declaration(Class({}))", iri(class))?;
        }
        match self.rows {
            _ if !self.hierarchy.is_consistent() => writeln!(out, "SubClassOf(owl:Thing owl:Nothing)")?,
            Rows::Classes => self.class_axioms(out)?,
            Rows::Individuals => self.assertions(out)?,
        }
        self.relations.map_or(Ok(()), |relations| relations.owl(out))?;
        writeln!(out, ")")
    }

    fn class_axioms(&self, out: &mut dyn Write) -> io::Result<()> {
        for class in self.hierarchy.unsatisfiable() {
            writeln!(out, "SubClassOf({} owl:Nothing)", iri(class))?;
        }
        for class in self.hierarchy.universal() {
            writeln!(out, "SubClassOf(owl:Thing {})", iri(class))?;
        }
        // By node, the class that comes first by name.
        let mut firsts = Map::default();
        for class in self.classes() {
            let node = self.vocabulary.concepts.find(class).map(|class| self.taxonomy.node(class));
            if let Some(first) = Some(*firsts.entry(node).or_insert(class)).filter(|&first| first != class) {
                writeln!(out, "EquivalentClasses({} {})", iri(first), iri(class))?;
            }
            for parent in self.hierarchy.parents(class) {
                writeln!(out, "SubClassOf({} {})", iri(class), iri(parent))?;
            }
        }
        Ok(())
    }

    fn assertions(&self, out: &mut dyn Write) -> io::Result<()> {
        for (name, _) in self.individuals() {
            writeln!(out, "Declaration(NamedIndividual({}))", iri(name))?;
            for class in self.hierarchy.direct_classes_of(name) {
                writeln!(out, "ClassAssertion({} {})", iri(class), iri(name))?;
            }
        }
        Ok(())
    }
}

/// Cells have no control characters, so they sort as the lines that begin with them and a tab do.
fn sorted_cells<'a, N: Ord>(names: impl Iterator<Item = (&'a str, N)>) -> Vec<(Cow<'a, str>, N)> {
    let mut cells: Vec<_> = names.map(|(text, name)| (one_line(text), name)).collect();
    cells.sort_unstable();
    cells
}
