//! The lines of an OBO file, and what becomes of each.

use crate::ontology::Keyword;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};

/// The tags that say nothing logical.
const ANNOTATIONS: &str = "name namespace def comment subset synonym xref alt_id property_value created_by creation_date \
    is_obsolete replaced_by consider is_anonymous builtin is_cyclic is_anti_symmetric is_class_level \
    expand_assertion_to expand_expression_to exact_synonym narrow_synonym broad_synonym related_synonym xref_analog \
    xref_unknown use_term";

/// A line `tag: value {qualifiers} ! comment`.
#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    /// `[Term]`, `[Typedef]`, `[Instance]`, or empty in the header.
    pub frame: &'a str,
    /// The id of the frame.
    pub id: &'a str,
    pub tag: &'a str,
    /// All that follows the colon.
    pub rest: &'a str,
    pub value: &'a str,
    /// What follows the opening brace.
    qualifiers: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    /// `horned-owl` maps it.
    Delegated,
    /// We map it.
    Ours,
    Annotation,
    Unsupported,
    Unknown,
}

impl<'a> Clause<'a> {
    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.value.split_whitespace()
    }

    pub fn qualifier(&self, name: &str) -> Option<&'a str> {
        let mut rest = self.qualifiers;
        while let Some((pair, mark, after)) = split_at_mark(rest, &[',', '}']) {
            match pair.split_once('=') {
                Some((key, value)) if key.trim() == name => return Some(value.trim().trim_matches('"')),
                _ if mark == '}' => break,
                _ => rest = after,
            }
        }
        None
    }

    /// The restrictions that the qualifiers of a `relationship` ask for in place of the existential one, with their
    /// numbers.
    pub fn restrictions(&self) -> Vec<(Keyword, Option<&'a str>)> {
        let bounds = [
            ("cardinality", Keyword::ObjectExactCardinality),
            ("minCardinality", Keyword::ObjectMinCardinality),
            ("maxCardinality", Keyword::ObjectMaxCardinality),
            ("min_cardinality", Keyword::ObjectMinCardinality),
            ("max_cardinality", Keyword::ObjectMaxCardinality),
        ];
        let bounds = bounds.into_iter().filter_map(|(name, keyword)| Some((keyword, Some(self.qualifier(name)?))));
        let (mut all, is_set) = (Vec::from_iter(bounds), |flag| self.qualifier(flag) == Some("true"));
        all.extend(is_set("all_only").then_some((Keyword::ObjectAllValuesFrom, None)));
        all.extend((is_set("all_some") && !all.is_empty()).then_some((Keyword::ObjectSomeValuesFrom, None)));
        all
    }

    pub fn treatment(&self) -> Treatment {
        let is_general = || self.qualifier("gci_relation").is_some();
        let is_restricted = || !self.restrictions().is_empty();
        match (self.frame, self.tag) {
            ("", "ontology" | "idspace") | (_, "id") => Treatment::Delegated,
            ("", tag) if tag.starts_with("treat-xrefs-as") => Treatment::Unsupported,
            ("", _) => Treatment::Annotation,
            ("[Term]", "relationship") if is_restricted() && !is_general() => Treatment::Ours,
            (_, "relationship" | "intersection_of") if is_restricted() => Treatment::Unsupported,
            ("[Term]", "is_a" | "relationship") => Treatment::Delegated,
            _ if is_general() => Treatment::Unsupported,
            ("[Term]", "intersection_of" | "union_of" | "equivalent_to" | "disjoint_from")
            | ("[Instance]", "instance_of" | "relationship")
            | ("[Typedef]", "is_a" | "domain" | "range" | "inverse_of" | "xref" | "is_metadata_tag")
            | ("[Typedef]", "is_transitive" | "is_symmetric" | "is_reflexive" | "is_asymmetric")
            | ("[Typedef]", "is_functional" | "is_inverse_functional") => Treatment::Delegated,
            ("[Typedef]", "transitive_over" | "holds_over_chain" | "equivalent_to_chain")
            | ("[Typedef]", "disjoint_from" | "equivalent_to") => Treatment::Ours,
            ("[Typedef]", "intersection_of" | "union_of") => Treatment::Unsupported,
            ("[Typedef]", "relationship" | "disjoint_over") => Treatment::Annotation,
            (_, tag) if ANNOTATIONS.split(' ').any(|known| known == tag) => Treatment::Annotation,
            _ => Treatment::Unknown,
        }
    }
}

/// What lies before the first of the marks that is neither escaped nor in quotes, that mark, and what follows it.
fn split_at_mark<'a>(text: &'a str, marks: &[char]) -> Option<(&'a str, char, &'a str)> {
    let (mut characters, mut is_quoted) = (text.char_indices(), false);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '"' => is_quoted = !is_quoted,
            _ if !is_quoted && marks.contains(&character) => return Some((&text[..at], character, &text[at + 1..])),
            _ => {}
        }
    }
    None
}

pub(super) fn unescaped(text: &str) -> String {
    let mut characters = text.chars();
    let meant = |escaped| match escaped {
        'n' => '\n',
        't' => '\t',
        'W' => ' ',
        other => other,
    };
    std::iter::from_fn(|| {
        characters.next().and_then(|c| if c == '\\' { characters.next().map(meant) } else { Some(c) })
    })
    .collect()
}

pub(super) fn all<'a>(text: &'a str, file: u32, budget: &Budget) -> Result<Vec<Clause<'a>>> {
    let (mut clauses, mut frame, mut id, mut start) = (Vec::new(), "", "", 0);
    for whole in text.split_inclusive('\n') {
        budget.check()?;
        let (line, span) = (whole.trim(), Span { file, start, end: start + whole.trim_end().len() as u32 });
        start += whole.len() as u32;
        if line.starts_with('[') {
            (frame, id) = (line.split_inclusive(']').next().unwrap_or(line), "");
            if !["[Term]", "[Typedef]", "[Instance]"].contains(&frame) {
                return Err(Fault::syntax(span, "expected `[Term]`, `[Typedef]` or `[Instance]`"));
            }
        } else if !line.is_empty() && !line.starts_with('!') {
            let (tag, rest) = line.split_once(':').ok_or_else(|| Fault::syntax(span, "expected `tag: value`"))?;
            let (value, mark, after) = split_at_mark(rest, &['{', '!']).unwrap_or((rest, '!', ""));
            let qualifiers = if mark == '{' { after } else { "" };
            let mut clause = Clause { frame, id, tag: tag.trim(), rest, value: value.trim(), qualifiers, span };
            match (frame.is_empty() || !id.is_empty(), clause.tag == "id", clause.words().next()) {
                (false, true, Some(word)) => (id, clause.id) = (word, word),
                (true, false, _) => {}
                _ => return Err(Fault::syntax(span, "a frame has one `id`, and starts with it")),
            }
            // Most lines of a real file are definitions and synonyms.
            if frame.is_empty() || clause.tag == "name" || clause.treatment() != Treatment::Annotation {
                clauses.push(clause);
            }
        }
    }
    Ok(clauses)
}
