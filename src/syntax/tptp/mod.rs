//! TPTP's `cnf`, `fof`, `tff` and `include`, and `dl(...)`.

pub(crate) mod arithmetic;
pub(crate) mod ast;
mod concept;
mod constraint;
mod formula;
mod include;
mod lexer;
pub(crate) mod number;
mod parser;
mod reader;
mod statement;
mod symbols;
pub(super) mod value;

pub(crate) use parser::Parser;
pub(super) use reader::read;
