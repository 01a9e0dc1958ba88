//! The rules about all elements, as closures over an element `x` and its predecessor `y`, and as tables of
//! restrictions.

mod compile;
mod links;
mod restrictions;
mod roles;
mod tables;
mod weakening;

pub(super) use compile::compile;
pub(super) use restrictions::{Active, AllValues, Id, Row, SomeValues};
pub(super) use tables::{Meaning, Terminology};
