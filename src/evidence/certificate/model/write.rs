//! Writes models. Names that the vocabulary lacks are left out: they are those that negating a conjecture brought in.

use std::fmt::Write;

use super::super::spelling::{value_text, word};
use super::{Entity, HEADER, VALUE_PREFIX, VERSION, symbols};
use crate::concrete::{self, Value};
use crate::hash::{Map, TextSet};
use crate::kb::{DataRole, Element, Individual, Interpretation, Names, Vocabulary};
use crate::logic::Sort;

/// The type of all values that are no numbers to TPTP.
const VALUE_TYPE: &str = "'data value'";

/// A normalised model as TPTP: the domain, and a table for each name.
pub(crate) fn model_text(model: &Interpretation, vocabulary: &Vocabulary) -> String {
    let (mut tables, constants) = tables(model, vocabulary);
    let language = if vocabulary.data_roles.len() > 0 { "tff" } else { "fof" };
    let mut text = format!("{HEADER}{VERSION}\n");
    let mut unit = |name: &str, role: &str, body: String| _ = writeln!(text, "{language}({name}, {role}, {body}).");
    if vocabulary.data_roles.iter().any(|role| numeric_sort(vocabulary, role).is_none()) {
        unit("value_type", "type", format!("{VALUE_TYPE}: $tType"));
    }
    for (number, constant) in (1..).zip(&constants) {
        unit(&format!("value_{number}"), "type", format!("{constant}: {VALUE_TYPE}"));
    }
    let domain: Vec<_> = (1..=model.elements.len()).map(|number| format!("X = \"{number}\"")).collect();
    unit("domain", "axiom", format!("! [X] : ({})", domain.join(" | ")));
    if constants.len() > 1 {
        unit("values", "axiom", format!("$distinct({})", Vec::from_iter(constants).join(", ")));
    }
    for (number, (symbol, entity)) in (1..).zip(symbols(vocabulary)) {
        let (symbol, rows) = (word(&symbol), tables.remove(&entity).unwrap_or_default());
        let cases = if rows.is_empty() { "$false".to_owned() } else { format!("({})", rows.join(" | ")) };
        let table = match entity {
            Entity::Named if rows.is_empty() => continue,
            Entity::Individual(_) => format!("{symbol} = {}", rows.concat()),
            Entity::Class(_) | Entity::Named => format!("! [X] : ({symbol}(X) <=> {cases})"),
            Entity::Role(_) => format!("! [X, Y] : ({symbol}(X, Y) <=> {cases})"),
            Entity::DataRole(role) => {
                let sort = numeric_sort(vocabulary, role).map_or(VALUE_TYPE, |(_, name)| name);
                unit(&format!("type_{number}"), "type", format!("{symbol}: ($i * {sort}) > $o"));
                format!("! [X: $i, Y: {sort}] : ({symbol}(X, Y) <=> {cases})")
            }
        };
        unit(&format!("table_{number}"), "axiom", table);
    }
    text
}

fn numeric_sort(vocabulary: &Vocabulary, role: DataRole) -> Option<(Sort, &'static str)> {
    match vocabulary.sort(role) {
        concrete::Sort::Int => Some((Sort::INT, "$int")),
        concrete::Sort::Rat => Some((Sort::RAT, "$rat")),
        _ => None,
    }
}

/// For each entity what it holds of, an element at a time; and the constants that stand for values.
fn tables(model: &Interpretation, vocabulary: &Vocabulary) -> (Map<Entity, Vec<String>>, TextSet<String>) {
    let (mut tables, mut constants) = (Map::<_, Vec<_>>::default(), TextSet::default());
    for (number, element) in (1..).zip(&model.elements) {
        let mut add = |entity, row| tables.entry(entity).or_default().push(row);
        let subject = format!("X = \"{number}\"");
        let pairs = |objects: Vec<String>| format!("({subject} & (Y = {}))", objects.join(" | Y = "));
        element.names.iter().for_each(|&name| add(Entity::Individual(name), format!("\"{number}\"")));
        element.concepts.iter().for_each(|&class| add(Entity::Class(class), subject.clone()));
        if has_unknown_name(element, vocabulary) {
            add(Entity::Named, subject.clone());
        }
        for edges in element.edges.chunk_by(|one, other| one.0 == other.0) {
            add(Entity::Role(edges[0].0), pairs(edges.iter().map(|edge| format!("\"{}\"", edge.1 + 1)).collect()));
        }
        let by_role = element.values.chunk_by(|one, other| one.0 == other.0);
        for values in by_role.filter(|values| values[0].0.index() < vocabulary.data_roles.len()) {
            let term = |(role, it): &(DataRole, Value)| match numeric_sort(vocabulary, *role) {
                Some((sort, _)) => value_text(it, sort),
                None => {
                    let constant = word(&format!("{VALUE_PREFIX}{}", value(it)));
                    constants.insert(constant.clone());
                    constant
                }
            };
            add(Entity::DataRole(values[0].0), pairs(values.iter().map(term).collect()));
        }
    }
    (tables, constants)
}

fn has_unknown_name(element: &Element, vocabulary: &Vocabulary) -> bool {
    let known = &vocabulary.individuals;
    let is_shown = |&name: &Individual| name.index() < known.len() && !known.is_auxiliary(name);
    element.is_named && !element.names.iter().any(is_shown)
}

/// A normalised model as a graph: a box for each element, and an arrow for each edge.
pub(crate) fn model_dot(model: &Interpretation, vocabulary: &Vocabulary) -> String {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let mut dot = String::from("digraph model {\n  node [shape=box];\n");
    for (number, element) in (1..).zip(&model.elements) {
        let lines = memberships(element, vocabulary).chain(values(element, vocabulary));
        let label: String = lines.map(|line| escaped(&line) + "\\l").collect();
        let _ = writeln!(dot, "  {number} [label=\"{number}\\n{label}\"];");
        for &(role, to) in &element.edges {
            if let Some(role) = name(&vocabulary.roles, role) {
                let _ = writeln!(dot, "  {number} -> {} [label=\"{}\"];", to + 1, escaped(&role));
            }
        }
    }
    dot + "}\n"
}

fn memberships(element: &Element, vocabulary: &Vocabulary) -> impl Iterator<Item = String> {
    let names: Vec<String> =
        element.names.iter().filter_map(|&individual| name(&vocabulary.individuals, individual)).collect();
    let classes: Vec<String> = element.concepts.iter().filter_map(|&class| name(&vocabulary.concepts, class)).collect();
    let lists = [("is", names), ("in", classes)].into_iter().filter(|(_, list)| !list.is_empty());
    let named = has_unknown_name(element, vocabulary).then(|| "named".to_owned());
    named.into_iter().chain(lists.map(|(keyword, list)| format!("{keyword} {}", list.join(", "))))
}

fn values(element: &Element, vocabulary: &Vocabulary) -> impl Iterator<Item = String> {
    element.values.chunk_by(|one, other| one.0 == other.0).filter_map(|pairs| {
        let values: Vec<String> = pairs.iter().map(|pair| value(&pair.1)).collect();
        Some(format!("{} = {}", name(&vocabulary.data_roles, pairs[0].0)?, values.join(", ")))
    })
}

fn name<N: Copy + From<u32> + Into<u32>>(names: &Names<N>, name: N) -> Option<String> {
    let text = ((name.into() as usize) < names.len()).then(|| names.text(name))?;
    let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    Some(if is_word { text.to_owned() } else { quoted(text) })
}

fn value(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::String(text) => quoted(text),
        Value::Custom(custom) => quoted(&custom.text),
        Value::Literal(_) => {
            let literal = value.to_literal();
            match &literal.language {
                Some(language) => format!("{}@{}", quoted(&literal.text), quoted(language)),
                None => format!("{}^^{}", quoted(&literal.text), quoted(literal.datatype)),
            }
        }
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
