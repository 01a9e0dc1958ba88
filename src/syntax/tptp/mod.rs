//! TPTP's `cnf`, `fof`, `tff` and `include`, and `dl(...)`.

pub(crate) mod ast;
mod concept;
mod constraint;
mod encoding;
mod fact;
mod formula;
mod include;
mod lexer;
mod local;
mod nesting;
pub(crate) mod number;
mod parser;
mod question;
mod reader;
mod statement;
mod tags;
mod term;
mod types;
pub(super) mod value;

#[cfg(test)]
mod tests;

pub(super) use encoding::Declarations;
pub(crate) use parser::Parser;
pub(super) use reader::read;
