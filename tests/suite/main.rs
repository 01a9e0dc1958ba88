//! The integration tests, a module for each topic. They share one crate, so that there is one link step.

mod arithmetic;
mod campaigns;
mod command_line;
mod conjectures;
mod differential;
mod documentation;
mod first_order;
mod input_limits;
mod ontologies;
mod problems;
mod program;
mod proofs;
mod saturation;
mod fairness;
mod messages;
mod mixed_input;
mod output_files;
