//! The integration tests, a module for each topic. They share one crate, so that there is one link step.

mod documentation;
mod problems;
mod program;
