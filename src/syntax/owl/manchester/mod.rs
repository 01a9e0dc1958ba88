//! Reads Manchester syntax (Horridge and Patel-Schneider, 2012), with the OWL API's additions, and single axioms as
//! Protégé shows them.
//!
//! A document takes two passes: a restriction reads differently once its property is known as a data one.

mod cursor;
mod expressions;
mod frames;
mod names;
mod rules;
mod sections;
mod sentences;
mod words;

pub(super) use frames::{declare, read};
pub(super) use sentences::{read_class, read_typed};
pub(in crate::syntax) use words::{
    ASIDE, COMPARISONS, FRAMES, RESTRICTIONS, SECTIONS, UNFRAMED, VARIABLES, is_keyword,
};
