//! An ontology as the user wrote it: axioms with their annotations and places, declarations, prefixes and imports.
//!
//! Every OWL format is read into an [`Ontology`] and written from one, so converting loses nothing. Axioms are trees
//! in the shape of functional syntax (Motik, Patel-Schneider and Parsia, 2012), whatever the format was. The engines
//! never see them: `syntax` lowers them to a knowledge base, whose statements keep the span of their axiom.

mod dictionary;
mod draft;
mod groups;
mod header;
mod keyword;
pub(crate) mod namespaces;
mod prefixes;
mod profiles;
mod signature;
mod store;
pub mod structured;
mod tree;
mod unknown;
pub(crate) mod vocabulary;

pub(crate) use dictionary::{Dictionary, Miss, local_name};
pub(crate) use draft::{Draft, Item};
pub(crate) use groups::Groups;
pub(crate) use header::Header;
pub(crate) use keyword::Keyword;
pub(crate) use prefixes::Prefixes;
pub(crate) use profiles::OwlProfile;
pub(crate) use store::{Kind, Ontology, kind_of};
pub(crate) use tree::{Blanks, Forest, Literal, Node};
pub(crate) use unknown::StandIns;
pub(crate) use vocabulary::Iri;
