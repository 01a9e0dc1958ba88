//! A theorem prover for description logics with concrete domains, OWL 2 DL and first-order logic.
//!
//! Load a [`Problem`] once, and put questions about it to a [`Reasoner`]:
//!
//! ```
//! use basiq::{Budget, Problem, Question, Reasoner};
//!
//! let problem = Problem::parse(
//!     "dl(age,     type,  age: $int).
//!      dl(minor,   axiom, Minor <=> Human & ? [X: age] : X <= 17).
//!      dl(toddler, axiom, Toddler => Human & ? [X: age] : X <= 3).
//!      dl(kim,     axiom, Toddler(kim)).",
//! )?;
//! let (reasoner, budget) = (Reasoner::new(), Budget::unlimited());
//!
//! assert!(reasoner.entails(&problem, "kim : Minor", &budget)?);
//! assert_eq!(reasoner.classify(&problem, &budget)?.parents("Toddler"), ["Minor"]);
//!
//! let why = reasoner.explain(&problem, Question::Subsumption("Toddler", "Minor"), 1, &budget)?;
//! assert_eq!(why.justifications[0].len(), 2);
//! # Ok::<(), basiq::Error>(())
//! ```
//!
//! A [`Workspace`] keeps the engines open for many questions and edits.
//! [`Limits`] bounds time and memory, [`Budget::stop`] cancels from another thread, and [`Plugins`] adds techniques
//! and concrete domains of your own.

#![warn(missing_docs, unnameable_types)]
// Some of what the reasoner offers within the crate is only for the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod clausify;
#[cfg(feature = "cli")]
pub mod cli;
mod concrete;
mod datalog;
mod engines;
mod evidence;
mod hash;
mod kb;
mod logic;
mod ontology;
mod reasoner;
mod run;
mod services;
mod syntax;
#[cfg(feature = "workbench")]
mod workbench;

/// Compiles the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the examples of the manual's page on the library.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

/// Those of its page on queries.
#[cfg(doctest)]
#[doc = include_str!("../docs/queries.md")]
struct QueriesPage;

/// Compiles and runs those of the tutorial.
#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;

/// And those of the page on plug-ins.
#[cfg(doctest)]
#[doc = include_str!("../docs/plugins.md")]
struct PluginsPage;

pub use concrete::{ConcreteDomain, Constraint};
pub use engines::superposition::plugin;
pub use ontology::structured as owl;
pub use reasoner::{Answer, Defect, Engine, Error, Evidence, EvidenceKind, Explanation, Hierarchy, Limits, Witness};
pub use reasoner::{AxiomId, Classification, PlacedProperty, Reach, Workspace};
pub use reasoner::{Plugins, Problem, Question, Quote, Reasoner, Status, Supervisor};
pub use run::{Budget, Kind, Sample, Setting, Statistics, Stop, Strategy};
pub use syntax::{Diagnostic, Document, Place, Syntax};

/// The results of SPARQL queries.
pub mod sparql {
    pub use crate::reasoner::query::{Answers, Format, Term};
}
