//! Refutations that go back to the input, finite models, and first-order logic as TPTP text.
//!
//! An engine's [`Proof`](crate::logic::Proof) starts from clauses. A [`Certificate`] puts in front of it the steps that lead from the user's
//! statements to those clauses. `docs/proofs.md` describes the format.

mod declarations;
mod dot;
mod first_order;
mod knowledge_base;
mod lines;
mod model;
mod notation;
mod obligations;
mod spelling;
mod structure;
mod tptp;
mod tstp;

pub(crate) use lines::Certificate;
pub(crate) use model::{MalformedModel, model_dot, model_text, read_model};
pub(crate) use obligations::{Obligation, obligations};
pub(crate) use spelling::{as_equation, escaped, test_text, unescaped};
pub(crate) use structure::{STRUCTURE_HEADERS, table_names, write_structure};
pub(crate) use tptp::{write_clauses, write_closures, write_term, write_theory};
pub(crate) use tstp::HEADER;
