//! The integration tests, a module for each topic. They share one crate, so that there is one link step.

mod arithmetic;
mod campaigns;
mod command_line;
mod conjectures;
mod differential;
mod documentation;
mod engine_settings;
mod engines;
mod fairness;
mod first_order;
mod hooks;
mod input_limits;
mod messages;
mod mixed_input;
mod ontologies;
mod output_files;
mod package;
mod problems;
mod program;
mod proofs;
mod repeatability;
mod saturation;
mod stored_formats;
mod techniques;
mod typed;
mod written_tptp;
