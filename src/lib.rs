//! A theorem prover for description logics with concrete domains.

mod clausify;
mod concrete;
mod hash;
mod kb;
mod logic;
mod run;
mod syntax;
