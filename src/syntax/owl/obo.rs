//! Reads OBO with `horned-owl`, and makes up for the clauses that it passes over in silence or misreads.
//!
//! Those are property chains, disjoint and equivalent relations, `owl-axioms` and the qualifiers that change what a
//! `relationship` means. It sees only the lines that matter to logic, which is faster and forgives flaws elsewhere.

use std::fmt::Write;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component, RcStr};
use horned_owl::ontology::set::SetOntology;

use super::functional;
use super::ontology::{Header, Ontology};
use super::remarks::Remarks;
use super::tree::Node;
use super::vocabulary::Iri;
use crate::hash::{Map, TextMap, TextSet};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::text::quoted;

const OBO_ID: &str = "http://www.geneontology.org/formats/oboInOwl#id";
const LOGICAL: [&str; 18] = [
    "id",
    "is_a",
    "relationship",
    "intersection_of",
    "union_of",
    "equivalent_to",
    "disjoint_from",
    "instance_of",
    "domain",
    "range",
    "inverse_of",
    "is_transitive",
    "is_symmetric",
    "is_reflexive",
    "is_asymmetric",
    "is_functional",
    "is_inverse_functional",
    "is_metadata_tag",
];

/// A line `tag: value {qualifiers} ! comment`.
#[derive(Clone, Copy)]
struct Clause<'a> {
    /// `[Term]`, `[Typedef]`, `[Instance]`, or empty in the header.
    frame: &'a str,
    /// The id of the frame.
    id: &'a str,
    tag: &'a str,
    /// All that follows the colon.
    rest: &'a str,
    span: Span,
}

impl<'a> Clause<'a> {
    fn without_comment(&self) -> &'a str {
        self.rest.split(" !").next().unwrap_or_default().trim()
    }

    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.without_comment().split('{').next().unwrap_or_default().split_whitespace()
    }

    fn qualifier(&self, name: &str) -> Option<&'a str> {
        let qualifiers = self.without_comment().split_once('{')?.1.split([',', '}']);
        let mut pairs = qualifiers.filter_map(|qualifier| qualifier.split_once('='));
        pairs.find(|pair| pair.0.trim() == name).map(|pair| pair.1.trim().trim_matches('"'))
    }

    /// The restrictions that the qualifiers of a `relationship` ask for, if that is not just the existential one.
    fn restrictions(&self) -> Option<Vec<String>> {
        let bounds = [("cardinality", "Exact"), ("minCardinality", "Min"), ("maxCardinality", "Max")].into_iter();
        let mut all: Vec<_> = bounds
            .filter_map(|(name, kind)| Some(format!("Object{kind}Cardinality({}", self.qualifier(name)?)))
            .collect();
        if self.qualifier("all_only") == Some("true") {
            all.push("ObjectAllValuesFrom(".into());
            all.extend(
                self.qualifier("all_some").filter(|&flag| flag == "true").map(|_| "ObjectSomeValuesFrom(".into()),
            );
        }
        Some(all).filter(|all| !all.is_empty())
    }

    /// Whether we map it, rather than `horned-owl`.
    fn is_ours(&self) -> bool {
        match (self.frame, self.tag) {
            ("[Typedef]", "transitive_over" | "holds_over_chain" | "equivalent_to_chain") => true,
            ("[Typedef]", "disjoint_from" | "equivalent_to") => true,
            ("[Term]", "relationship") => self.restrictions().is_some() && self.qualifier("gci_relation").is_none(),
            _ => false,
        }
    }

    fn is_beyond_us(&self) -> bool {
        match (self.frame, self.tag) {
            ("", tag) => tag.starts_with("treat-xrefs-as"),
            ("[Typedef]", tag) => ["intersection_of", "union_of"].contains(&tag),
            (_, "relationship" | "intersection_of") => self.restrictions().is_some() && !self.is_ours(),
            _ => false,
        }
    }
}

pub(super) fn read(
    ontology: &mut Ontology,
    text: &str,
    file: u32,
    remarks: &mut Remarks,
    budget: &Budget,
) -> Result<Header> {
    let (mut clauses, mut header) = (clauses(text, file, budget)?, Header::default());
    let beyond: Vec<_> = clauses.extract_if(.., |clause| clause.is_beyond_us()).collect();
    beyond.iter().for_each(|clause| remarks.leave_out(clause.span, "this OBO clause is not supported"));
    // What is left of a definition would define too much.
    let undefined: TextSet<_> =
        beyond.iter().filter(|clause| clause.tag == "intersection_of").map(|clause| clause.id).collect();
    clauses.retain(|clause| clause.tag != "intersection_of" || !undefined.contains(clause.id));

    let (axioms, iris) = translate(&clauses, budget)?;
    let iri = |id: &str| iris.get(id).map_or("", String::as_str);
    let ids = clauses.iter().rev().filter(|clause| clause.tag == "id");
    let mut frames: Map<Iri, Span> = ids.map(|clause| (ontology.forest.intern(iri(clause.id)), clause.span)).collect();
    add(ontology, &axioms, Span { file, start: 0, end: 0 }, &mut frames, budget)?;
    for clause in &clauses {
        let axioms = match (clause.frame, clause.tag) {
            ("", "import") => {
                header.imports.extend(clause.words().next().map(|name| (ontology.forest.intern(name), clause.span)));
                continue;
            }
            ("", "owl-axioms") => {
                clause.rest.replace("\\n", "\n").replace("\\\\", "\0").replace('\\', "").replace('\0', "\\")
            }
            (_, "name") => format!(
                "AnnotationAssertion(rdfs:label <{}> {})",
                iri(clause.id),
                quoted(clause.without_comment(), '"')
            ),
            _ if clause.is_ours() => axiom(clause, |id| format!("<{}>", iri(id)))?,
            _ => continue,
        };
        add(ontology, &axioms, clause.span, &mut Map::default(), budget)?;
    }
    Ok(header)
}

fn clauses<'a>(text: &'a str, file: u32, budget: &Budget) -> Result<Vec<Clause<'a>>> {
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
            let mut clause = Clause { frame, id, tag: tag.trim(), rest, span };
            match (frame.is_empty() || !id.is_empty(), clause.tag == "id", clause.words().next()) {
                (false, true, Some(word)) => (id, clause.id) = (word, word),
                (true, false, _) => {}
                _ => return Err(Fault::syntax(span, "a frame has one `id`, and starts with it")),
            }
            clauses.push(clause);
        }
    }
    Ok(clauses)
}

/// What `horned-owl` makes of the clauses, in functional syntax, and the IRI of each id that we need.
fn translate(clauses: &[Clause<'_>], budget: &Budget) -> Result<(String, TextMap<String, String>)> {
    let (mut text, mut lines) = (String::new(), Vec::new());
    let mut keep = |span: Span, line: &str| {
        lines.push((text.len() as u64, span));
        text.extend([line, "\n"]);
    };
    for clause in clauses.iter().filter(|clause| !clause.is_ours()) {
        let mut line = format!("{}: {}", clause.tag, clause.words().collect::<Vec<_>>().join(" "));
        if let (Some(relation), Some(filler)) = (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            _ = write!(line, " {{gci_relation=\"{relation}\", gci_filler=\"{filler}\"}}");
        }
        match (clause.frame, clause.tag) {
            (_, "id") => keep(clause.span, &format!("{}\n{line}", clause.frame)),
            ("", "ontology" | "idspace") => keep(clause.span, &line),
            ("[Typedef]", "xref") => keep(clause.span, &format!("xref: {}", clause.words().next().unwrap_or_default())),
            (frame, tag) if !frame.is_empty() && LOGICAL.contains(&tag) => keep(clause.span, &line),
            _ => {}
        }
    }
    // An id is given its IRI by having a frame.
    for clause in clauses.iter().filter(|clause| clause.is_ours()) {
        for (position, id) in clause.words().enumerate() {
            let frame = if clause.frame == "[Term]" && position > 0 { "[Term]" } else { "[Typedef]" };
            keep(clause.span, &format!("{frame}\nid: {id}"));
        }
    }
    let read = horned_owl::io::obo::read::<RcStr, _, SetOntology<RcStr>, _>(&mut text.as_bytes(), Default::default());
    let (components, _) = read.map_err(|error| {
        let at = match error {
            horned_owl::error::HornedError::ParserError(_, horned_owl::error::Location::BytePosition(at)) => at,
            _ => 0,
        };
        Fault::syntax(
            lines.iter().rfind(|line| line.0 <= at).map(|line| line.1),
            "this is not a well-formed OBO clause",
        )
    })?;
    budget.check()?;
    Ok(sort_out(components))
}

fn sort_out(components: SetOntology<RcStr>) -> (String, TextMap<String, String>) {
    let (mut axioms, mut iris) = (Vec::new(), TextMap::default());
    for annotated in components {
        match annotated.component {
            Component::AnnotationAssertion(assertion) => {
                if let (AnnotationSubject::IRI(iri), AnnotationValue::Literal(id)) =
                    (assertion.subject, assertion.ann.av)
                    && assertion.ann.ap.0.as_ref() == OBO_ID
                {
                    iris.insert(id.literal().clone(), iri.to_string());
                }
            }
            Component::OntologyID(_) | Component::DocIRI(_) | Component::OntologyAnnotation(_) => {}
            axiom => axioms.push(axiom.as_functional().to_string()),
        }
    }
    // They come in the order of a hash table.
    axioms.sort_unstable();
    (axioms.join("\n"), iris)
}

/// One of our clauses, in functional syntax.
fn axiom(clause: &Clause<'_>, iri: impl Fn(&str) -> String) -> Result<String> {
    let (this, words) = (iri(clause.id), clause.words().map(iri).collect::<Vec<_>>());
    Ok(match (clause.tag, &words[..]) {
        ("transitive_over", [next]) => format!("SubObjectPropertyOf(ObjectPropertyChain({this} {next}) {this})"),
        ("holds_over_chain" | "equivalent_to_chain", [first, second]) => {
            format!("SubObjectPropertyOf(ObjectPropertyChain({first} {second}) {this})")
        }
        ("disjoint_from", [other]) => format!("DisjointObjectProperties({this} {other})"),
        ("equivalent_to", [other]) => format!("EquivalentObjectProperties({this} {other})"),
        ("relationship", [role, filler]) => {
            let restrictions = clause.restrictions().into_iter().flatten();
            restrictions.map(|opening| format!("SubClassOf({this} {opening} {role} {filler}))")).collect()
        }
        _ => return Err(Fault::syntax(clause.span, "this clause has too few ids, or too many")),
    })
}

/// Reads `axioms`, and places each at the frame of its first name, or else at `span`.
fn add(
    ontology: &mut Ontology,
    axioms: &str,
    mut span: Span,
    frames: &mut Map<Iri, Span>,
    budget: &Budget,
) -> Result<()> {
    let first = ontology.axioms.len();
    functional::read(ontology, axioms, span.file, budget)
        .map_err(|fault| Fault::new(fault.kind, span, fault.message()))?;
    for (axiom, place) in &mut ontology.axioms[first..] {
        let mut leftmost = std::iter::successors(Some(*axiom), |&node| ontology.forest.open(node)?.1.first().copied());
        let frame = leftmost.find_map(|node| if let Node::Iri(iri) = node { Some(iri) } else { None });
        // Spans tell axioms apart, so those of one frame end at different places.
        let next = frame.and_then(|iri| frames.get_mut(&iri)).unwrap_or(&mut span);
        *place = *next;
        next.end += 1;
    }
    Ok(())
}
