//! The hierarchies of the properties in each of the output formats.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::listing::Format;
use super::output::{self, one_line};
use super::tree::{self, Table};
use crate::kb::{ConceptName, Taxonomy};
use crate::ontology::Kind;
use crate::ontology::namespaces::OWL;
use crate::reasoner::{Problem, Properties, Rows};
use crate::syntax::write::functional::{name as iri, prologue};

const JSON_VERSION: u32 = 1;

pub(super) fn write(problem: &Problem, all: &[Properties; 2], format: Format, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Tree => all.iter().try_for_each(|properties| {
            let (table, vocabulary, top) =
                (&properties.table, &properties.vocabulary, &format!("top{}", kind(properties)));
            tree::write_table(Table { problem, table, vocabulary, top }, Rows::Classes, out)
        }),
        Format::Tsv => {
            let mut lines: Vec<_> = all
                .iter()
                .flat_map(pairs)
                .map(|(sub, sup)| format!("{}\t{}\n", one_line(sub), one_line(&sup)))
                .collect();
            lines.sort_unstable();
            out.write_all(lines.concat().as_bytes())
        }
        Format::Json => {
            let [objects, data] = all.each_ref().map(|properties| json_of(problem, properties));
            let is_complete = problem.unsupported().next().is_none() && problem.input.missing_imports.is_empty();
            output::json(
                out,
                &json!({ "version": JSON_VERSION, "complete": is_complete, "object_properties": objects, "data_properties": data }),
            )
        }
        Format::Owl => {
            writeln!(out, "{}", prologue())?;
            all.iter().try_for_each(|properties| axioms(properties, out))?;
            writeln!(out, ")")
        }
    }
}

fn kind(properties: &Properties) -> &'static str {
    if properties.kind == Kind::ObjectProperty { "ObjectProperty" } else { "DataProperty" }
}

/// Each property with each that includes it.
fn pairs(properties: &Properties) -> Vec<(&str, String)> {
    let table = &properties.table;
    let row =
        |sub| table.superclasses(sub).iter().map(move |&sup| (properties.name(sub), properties.name(sup).to_owned()));
    let empty = properties.unsatisfiable().into_iter().map(|name| (name, format!("{OWL}bottom{}", kind(properties))));
    table.visible().flat_map(row).chain(empty).collect()
}

/// Each satisfiable property with its equivalents and its direct parents, sorted.
fn nodes(properties: &Properties) -> Vec<(&str, Vec<&str>, Vec<&str>)> {
    let (table, taxonomy) = (&properties.table, Taxonomy::new(&properties.table));
    let node = |property: ConceptName| {
        let parents = taxonomy.with_equivalents(taxonomy.parents(property));
        (properties.name(property), properties.names(taxonomy.equivalents(property)), properties.names(parents))
    };
    let mut nodes: Vec<_> = table.visible().filter(|&property| !table.is_unsatisfiable(property)).map(node).collect();
    nodes.sort_unstable();
    nodes
}

fn json_of(problem: &Problem, properties: &Properties) -> Value {
    let node = |(name, equivalents, parents)| json!({ "name": name, "label": problem.label(name), "equivalents": equivalents, "parents": parents });
    json!({ "unsatisfiable": properties.unsatisfiable(), "satisfiable": nodes(properties).into_iter().map(node).collect::<Value>() })
}

fn axioms(properties: &Properties, out: &mut dyn Write) -> io::Result<()> {
    let (kind, stem) = (kind(properties), kind(properties).trim_end_matches('y'));
    for name in properties.names(properties.table.visible()) {
        writeln!(out, "Declaration({kind}({}))", iri(name))?;
    }
    for name in properties.unsatisfiable() {
        writeln!(out, "Sub{kind}Of({} owl:bottom{kind})", iri(name))?;
    }
    for (name, equivalents, parents) in nodes(properties) {
        if let Some(first) = equivalents.first().filter(|&&first| first < name) {
            writeln!(out, "Equivalent{stem}ies({} {})", iri(first), iri(name))?;
        }
        parents.into_iter().try_for_each(|parent| writeln!(out, "Sub{kind}Of({} {})", iri(name), iri(parent)))?;
    }
    Ok(())
}
