//! The completion rules, one to a file.

mod at_most;
mod compare;
mod counting;
mod data;
mod dependency;
mod edge;
mod enumeration;
mod exists;
mod key;
mod lemma;
mod merge;
mod new_nominal;
mod or;
mod pigeonhole;
mod relocate;
mod solve;
mod tuples_at_most;
mod unfold;
