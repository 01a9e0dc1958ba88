//! Knowledge bases: names, concepts and axioms, as every engine receives them.

mod anonymous;
mod automata;
mod axiom;
mod concept;
mod evaluation;
mod extract;
mod features;
mod fragment;
mod interpretation;
mod knowledge_base;
mod locality;
mod negation;
mod regularity;
mod roles;
#[allow(dead_code)]
pub(crate) mod rule;
mod subsumptions;
mod taxonomy;
mod texts;
mod translation;
mod vocabulary;

pub(crate) use automata::{Automaton, RoleAutomata, Step};
pub(crate) use axiom::{Axiom, Dependency, NamedKey, Origin, Statement};
pub(crate) use concept::{Concept, ConceptId, Concepts, Path, Tuples};
pub(crate) use evaluation::{Evaluator, rows};
pub(crate) use features::Features;
pub(crate) use fragment::{Construct, Logic};
pub(crate) use interpretation::{Element, ElementId, Interpretation};
pub(crate) use knowledge_base::KnowledgeBase;
pub(crate) use locality::Modules;
pub(crate) use negation::{Case, negate};
pub(crate) use regularity::{Breach, check_regular_chains, check_simple_roles};
pub(crate) use roles::RoleHierarchy;
pub(crate) use subsumptions::Subsumptions;
pub(crate) use taxonomy::Taxonomy;
pub(crate) use texts::Texts;
pub(crate) use translation::{Abbreviations, Translator, Untranslatable, translate};
pub(crate) use vocabulary::{ConceptName, DataRole, Individual, Names, Role, RoleName, Vocabulary};
