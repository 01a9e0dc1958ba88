//! The sorts and the values of `dl(...)`.

use std::borrow::Cow;
use std::sync::Arc;

use super::ast::{Expr, Node, Word};
use super::number;
use crate::concrete::{CustomValue, Domains, Sort, Value};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::{OWL, RDF, RDFS, XSD};
use crate::syntax::limits;

pub(in crate::syntax) fn sort_name(sort: &Sort) -> Cow<'static, str> {
    match sort {
        Sort::Int => "$int".into(),
        Sort::Rat => "$rat".into(),
        Sort::String => "$string".into(),
        Sort::Literal => "$literal".into(),
        Sort::Custom(name) => format!("${name}").into(),
    }
}

/// The sort called `word`, if there is one.
pub(super) fn sort_named(domains: &Domains, word: &Word<'_>) -> Option<Sort> {
    let name = word.raw.strip_prefix('$')?;
    let built_in = [Sort::Int, Sort::Rat, Sort::String, Sort::Literal];
    let custom = || domains.with_sort(name).map(|_| Sort::Custom(name.into()));
    built_in.into_iter().find(|sort| sort_name(sort) == word.raw).or_else(custom)
}

/// The IRI of a datatype or a facet. Those of OWL 2 go by their local names.
pub(super) fn vocabulary_iri(name: &str) -> String {
    let namespace = match name {
        _ if name.contains(':') => "",
        "real" | "rational" => OWL,
        "PlainLiteral" | "XMLLiteral" | "langString" | "langRange" => RDF,
        "Literal" => RDFS,
        _ => XSD,
    };
    [namespace, name].concat()
}

/// The value that `expr` writes, which has to be one that a role of `sort` can be compared with.
pub(super) fn value(domains: &Domains, expr: &Expr<'_>, sort: &Sort) -> Result<Value> {
    let mismatch = || Fault::typing(expr.span, format!("expected a value of sort `{}`", sort_name(sort)));
    match (number::signed(expr)?, &expr.node, sort) {
        (Some((number, _)), _, Sort::Int | Sort::Rat | Sort::Literal) => Ok(Value::Number(number)),
        (_, Node::Text(word), Sort::String | Sort::Literal) => Ok(Value::String(word.text().into())),
        (_, Node::Tagged(words), Sort::Literal) => Ok(Value::tagged(&words[0].text(), &words[1].raw[1..])),
        (_, Node::Typed(words), Sort::Literal) => {
            let (text, datatype) = (words[0].text(), vocabulary_iri(&words[1].text()));
            limits::literal(&text, &datatype, expr.span)?;
            Value::from_literal(&text, &datatype).map_err(|cause| Fault::typing(expr.span, cause.to_string()))
        }
        (_, Node::Text(word), Sort::Custom(name)) => {
            let text = domains.with_sort(name).and_then(|domain| domain.value(&word.text())).ok_or_else(mismatch)?;
            Ok(Value::Custom(Arc::new(CustomValue { sort: Arc::clone(name), text })))
        }
        _ => Err(mismatch()),
    }
}
