//! Reads the lines of a refutation into a bank of their own.
//!
//! A variable's name gives it the same number in every line, so that steps which keep their variables are easy.

mod concrete;
mod formulas;
mod lines;

pub(super) use lines::{Justification, Line, Reader, Reference};
