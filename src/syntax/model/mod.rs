//! Finite models as text, which reads back, and as Graphviz graphs.
//!
//! ```text
//! model version 1
//! element 1
//!   is kim
//!   in Human, Minor
//!   parent -> 2
//!   age = 12
//! element 2
//!   in Human
//! ```
//!
//! What is not listed is false. Strings, and names that are not words, are quoted as in JSON, so no line breaks in them.

mod read;
mod write;

pub(crate) use read::{MalformedModel, read_model};
pub(crate) use write::{model_dot, model_text};

const HEADER: &str = "model version";
const VERSION: u32 = 1;
/// The line of a named individual that the problem does not mention. Only counter-models to `HasKey` have those.
const NAMED: &str = "named";
