//! Closures: how they are written, stored and handed from the rules to the loop, and their types in SHIQ(D).

mod closure_type;
mod conclusions;
mod overlap;
mod store;
mod tidy;

pub(crate) use closure_type::closure_type;
pub(crate) use conclusions::Conclusions;
pub(crate) use overlap::Overlap;
pub use overlap::Position;
pub use store::ClosureId;
pub(crate) use store::Renumbering;
pub(crate) use store::{Assumption, Birth, Draft, Eligible, LARGEST_CLOSURE, Status, Store};
pub(crate) use tidy::{Marking, irreducible_terms, is_equality, is_positive_equation, mark, oriented, tidy};
