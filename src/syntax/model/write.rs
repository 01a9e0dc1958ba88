//! Writes models. Names that the vocabulary lacks are left out: they are those that negating a conjecture brought in.

use std::fmt::Write;

use super::{HEADER, NAMED, VERSION};
use crate::concrete::Value;
use crate::kb::{Element, Individual, Interpretation, Names, Vocabulary};

/// A normalised model as text.
pub(crate) fn model_text(model: &Interpretation, vocabulary: &Vocabulary) -> String {
    let mut text = format!("{HEADER} {VERSION}\n");
    for (number, element) in (1..).zip(&model.elements) {
        let _ = writeln!(text, "element {number}");
        let edges = element.edges.chunk_by(|one, other| one.0 == other.0).filter_map(|edges| {
            let targets: Vec<String> = edges.iter().map(|edge| (edge.1 + 1).to_string()).collect();
            Some(format!("{} -> {}", name(&vocabulary.roles, edges[0].0)?, targets.join(", ")))
        });
        for line in memberships(element, vocabulary).chain(edges).chain(values(element, vocabulary)) {
            let _ = writeln!(text, "  {line}");
        }
    }
    text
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
    let known = &vocabulary.individuals;
    let is_shown = |&name: &Individual| name.index() < known.len() && !known.is_auxiliary(name);
    let named = (element.is_named && !element.names.iter().any(is_shown)).then(|| NAMED.to_owned());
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
