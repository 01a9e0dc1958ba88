//! Reads Manchester syntax, in two passes: a restriction reads differently once its property is known as a data one.

mod cursor;
mod expressions;
mod frames;

pub(super) use frames::{declare, read};
