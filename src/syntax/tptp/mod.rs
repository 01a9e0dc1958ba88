//! TPTP's `cnf`, `fof`, `tff` and `include`, and `dl(...)`.

pub(crate) mod ast;
mod concept;
mod constraint;
mod fact;
mod formula;
mod include;
mod lexer;
mod nesting;
pub(crate) mod number;
mod parser;
mod reader;
mod statement;
mod symbols;
pub(super) mod value;

#[cfg(test)]
mod tests;

pub(crate) use parser::Parser;
pub(super) use reader::read;
