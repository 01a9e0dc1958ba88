//! A document in frames.
//!
//! The syntax cannot say all of OWL, and the OWL API reads less of it still. An axiom that has no form of its own gets
//! an equivalent one. What else the OWL API would refuse goes into a comment that starts with [`ASIDE`], which we read.

use super::entries;
use super::expressions::Text;
use crate::hash::{Set, TextMap};
use crate::ontology::Keyword::{self, *};
use crate::ontology::namespaces::standard_name;
use crate::ontology::{Draft, Iri, Item, Kind, Node};
use crate::syntax::owl::manchester::{ASIDE, FRAMES, is_keyword};
use crate::syntax::write::owl::names::{self, Names};
use crate::syntax::write::owl::{Writer, Written, check_raw_texts, malformed};

pub(in crate::syntax::write::owl) struct Frames<'a> {
    draft: &'a Draft<'a>,
    names: &'a Names<'a>,
    header: String,
    frames: TextMap<(Kind, Node), Frame>,
    /// What stands outside the frames of entities.
    rest: String,
}

#[derive(Default)]
struct Frame {
    /// The annotations of the declaration.
    declaration: String,
    sections: Vec<(&'static str, String)>,
}

impl<'a> Frames<'a> {
    pub fn new(draft: &'a Draft<'a>, names: &'a Names<'a>) -> Self {
        Self { draft, names, header: String::new(), frames: TextMap::default(), rest: String::new() }
    }

    /// The OWL API takes a bare IRI only in full, and a name of the empty prefix best without its colon.
    fn spell(&self, out: &mut String, iri: Iri, kind: Option<Kind>) {
        match self.names.abbreviated(iri).filter(|_| kind.is_some()) {
            Some(("", local)) if local.starts_with(char::is_alphabetic) && !is_keyword(local) => out.push_str(local),
            Some((prefix, local)) => out.extend([prefix, ":", local]),
            None => names::bracketed(out, self.draft.ontology.forest.text(iri)),
        }
    }

    fn text(&self, write: impl FnOnce(&mut Text<'_>) -> Written) -> Written<String> {
        let mut out = String::new();
        let spell = &|out: &mut String, iri, kind| self.spell(out, iri, kind);
        write(&mut Text { ontology: self.draft.ontology, spell, out: &mut out, is_brief: false }).map(|()| out)
    }

    /// The annotations of `node`, which go before it.
    fn annotations(&self, node: Node) -> Written<String> {
        let all = self.draft.ontology.annotations(node).iter().map(|&annotation| self.annotated(annotation));
        let all = all.collect::<Written<Vec<_>>>()?;
        Ok(if all.is_empty() { String::new() } else { format!("Annotations: {}\n        ", all.join(", ")) })
    }

    fn annotated(&self, node: Node) -> Written<String> {
        Ok(self.annotations(node)? + &self.text(|text| text.rest(node))?)
    }

    /// A text that runs over several lines cannot be hidden in a comment.
    fn annotations_aside(&self, node: Node) -> Written<String> {
        let annotations = self.annotations(node)?;
        if annotations.is_empty() || self.has_line_break(node) {
            return Ok(annotations);
        }
        Ok(format!("{ASIDE} {}\n        ", annotations.replace("\n        ", " ").trim_end()))
    }

    fn has_line_break(&self, annotated: Node) -> bool {
        let ontology = self.draft.ontology;
        ontology.annotations(annotated).iter().any(|&annotation| {
            let parts = ontology.forest.open(annotation).into_iter().flat_map(|(_, parts)| parts);
            let mut texts = parts.filter_map(|&part| ontology.forest.literal(part));
            texts.any(|literal| literal.text.contains(['\n', '\r'])) || self.has_line_break(annotation)
        })
    }

    fn enter(&mut self, kind: Kind, subject: Node, section: &'static str, entry: String) -> Written {
        self.frames.entry((kind, subject)).or_default().sections.push((section, entry));
        Ok(())
    }

    fn unframed(&mut self, heading: &str, entry: &str) -> Written {
        self.rest.extend(["\n", heading, "\n        ", entry, "\n"]);
        Ok(())
    }

    /// The OWL API knows an anonymous individual only by its frame.
    fn frame_blanks(&mut self, node: Node, seen: &mut Set<Node>) {
        let ontology = self.draft.ontology;
        if matches!(node, Node::Blank(_)) && seen.insert(node) {
            self.frames.entry((Kind::Individual, node)).or_default();
        }
        let parts = ontology
            .forest
            .open(node)
            .into_iter()
            .flat_map(|(_, parts)| parts.iter().chain(ontology.annotations(node)));
        parts.for_each(|&part| self.frame_blanks(part, seen));
    }

    /// An inclusion whose left side is no name.
    fn general(&mut self, axiom: Node, sub: Node, sup: Node) -> Written {
        let (class, annotations) = (Some(Kind::Class), self.annotations(axiom)?);
        let written = self.text(|text| text.expression(sub, class))?;
        if let Node::Iri(_) = sup {
            return self.enter(Kind::Class, sup, "SuperClassOf:", annotations + &written);
        }
        let both = self.text(|text| text.separated(&[sub, sup], " and ", class))?;
        self.unframed(
            &format!("EquivalentClasses: {ASIDE} SubClassOf"),
            &format!("{annotations}{written},\n        {both}"),
        )
    }

    /// An axiom about the inverse of `property`, said of `property`.
    fn turned(&mut self, axiom: Node, keyword: Keyword, arguments: &[Node], property: Node) -> Written {
        let ontology = self.draft.ontology;
        let inverse = |node| {
            let (name, is_inverse) = ontology.uninverted(node);
            let name = self.text(|text| text.expression(name, Some(Kind::ObjectProperty)))?;
            Ok(if is_inverse { name } else { format!("inverse ({name})") })
        };
        let (section, entry) = match (keyword, arguments) {
            (ObjectPropertyDomain, _) => ("Range:", self.text(|text| text.rest(axiom))?),
            (ObjectPropertyRange, _) => ("Domain:", self.text(|text| text.rest(axiom))?),
            (FunctionalObjectProperty, _) => ("Characteristics:", "InverseFunctional".into()),
            (InverseFunctionalObjectProperty, _) => ("Characteristics:", "Functional".into()),
            (_, [_]) => ("Characteristics:", self.text(|text| text.rest(axiom))?),
            (InverseObjectProperties, &[_, other]) => ("InverseOf:", inverse(other)?),
            (SubObjectPropertyOf, &[sub, sup]) => match ontology.forest.open(sub) {
                Some((ObjectPropertyChain, links)) => (
                    "SubPropertyChain:",
                    links.iter().rev().map(|&link| inverse(link)).collect::<Written<Vec<_>>>()?.join(" o "),
                ),
                _ => ("SubPropertyOf:", inverse(sup)?),
            },
            _ => return malformed(),
        };
        self.enter(Kind::ObjectProperty, property, section, self.annotations(axiom)? + &entry)
    }

    fn write_frame(&self, out: &mut String, kind: Kind, subject: Node, frame: &Frame) -> Written {
        let heading = FRAMES.iter().find(|row| row.1 == kind).map_or("", |row| row.0);
        out.extend(["\n", heading, " ", &frame.declaration, &self.text(|text| text.expression(subject, Some(kind)))?]);
        // One entry of these sections is itself a list.
        let continues =
            |one: &(_, _), next: &(_, _)| one.0 == next.0 && !["HasKey:", "DisjointUnionOf:"].contains(&one.0);
        for entries in frame.sections.chunk_by(continues) {
            out.extend(["\n    ", entries[0].0]);
            for (index, (_, entry)) in entries.iter().enumerate() {
                out.extend([if index == 0 { "\n        " } else { ",\n        " }, entry]);
            }
        }
        out.push('\n');
        Ok(())
    }
}

impl Writer for Frames<'_> {
    fn begin(&mut self) -> Written {
        let (draft, forest) = (self.draft, &self.draft.ontology.forest);
        let mut out: String = self
            .names
            .prefixes
            .iter()
            .map(|(prefix, namespace)| format!("Prefix: {prefix}: <{namespace}>\n"))
            .collect();
        out.push_str("\nOntology:");
        for name in draft.header.iri.into_iter().chain(draft.header.iri.and(draft.header.version)) {
            out.push(' ');
            names::bracketed(&mut out, forest.text(name));
        }
        for &(import, _) in &draft.header.imports {
            out.push_str("\nImport: ");
            names::bracketed(&mut out, forest.text(import));
        }
        for (index, &annotation) in draft.annotations.iter().enumerate() {
            out.extend([
                if index == 0 { "\nAnnotations:\n        " } else { ",\n        " },
                &self.annotated(annotation)?,
            ]);
        }
        self.header = out + "\n";
        for &(kind, iri, is_declared) in &draft.entities {
            // The OWL API knows these without a frame.
            let is_built_in = standard_name(forest.text(iri)).is_some_and(|(prefix, _)| match kind {
                Kind::Datatype => prefix != "owl",
                Kind::Class | Kind::AnnotationProperty => draft.ontology.is_declared(iri, kind),
                _ => false,
            });
            if is_declared || !is_built_in {
                self.frames.entry((kind, Node::Iri(iri))).or_default();
            }
        }
        let mut seen = Set::default();
        let all = draft.axioms.iter().map(|item| item.axiom).chain(draft.annotations.iter().copied());
        all.for_each(|node| self.frame_blanks(node, &mut seen));
        Ok(())
    }

    fn axiom(&mut self, &Item { axiom, subject, kind, .. }: &Item) -> Written {
        check_raw_texts(self.draft, axiom)?;
        let ontology = self.draft.ontology;
        let Some((keyword, arguments)) = ontology.forest.open(axiom) else { return malformed() };
        // Only an entity can be annotated, and any name may be an individual too.
        let kind = kind.unwrap_or(Kind::Individual);
        let (section, heading) = (entries::section(ontology, axiom), entries::heading(keyword));
        let is_named = !matches!(subject, Some(Node::Apply { .. }));
        match (keyword, arguments, subject, section, heading) {
            (Declaration, _, Some(subject), ..) => {
                let annotations = self.annotations_aside(axiom)?;
                self.frames.entry((kind, subject)).or_default().declaration.push_str(&annotations);
                Ok(())
            }
            (DLSafeRule, ..) => {
                self.unframed("Rule:", &(self.annotations_aside(axiom)? + &self.text(|text| text.rest(axiom))?))
            }
            (DatatypeDefinition, _, Some(subject), Some(section), _) => self.enter(
                kind,
                subject,
                section,
                self.annotations_aside(axiom)? + &self.text(|text| text.rest(axiom))?,
            ),
            (SubClassOf, &[sub, sup], ..) if !is_named => self.general(axiom, sub, sup),
            (.., Some(heading)) if !is_named || section.is_none() => {
                let members = self.text(|text| text.separated(arguments, ",\n        ", Some(kind)))?;
                self.unframed(heading, &(self.annotations(axiom)? + &members))
            }
            (_, _, Some(subject), ..) if ontology.uninverted(subject).1 => {
                self.turned(axiom, keyword, arguments, ontology.uninverted(subject).0)
            }
            (_, _, Some(subject), Some(section), _) => self.enter(kind, subject, section, self.annotated(axiom)?),
            _ => malformed(),
        }
    }

    fn end(self: Box<Self>) -> Written<String> {
        let mut out = self.header.clone();
        self.frames
            .iter()
            .try_for_each(|(&(kind, subject), frame)| self.write_frame(&mut out, kind, subject, frame))?;
        Ok(out + &self.rest)
    }
}
