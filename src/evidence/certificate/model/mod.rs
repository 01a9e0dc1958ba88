//! Finite models of knowledge bases: as TPTP, which reads back, and as Graphviz graphs.
//!
//! ```text
//! % basiq model, version 2
//! fof(domain, axiom, ! [X] : (X = "1" | X = "2")).
//! fof(table_1, axiom, ! [X] : ('Human'(X) <=> (X = "1" | X = "2"))).
//! fof(table_2, axiom, ! [X, Y] : (parent(X, Y) <=> ((X = "1" & (Y = "2"))))).
//! fof(table_3, axiom, kim = "1").
//! ```
//!
//! These axioms have no other model. Version 1 was a listing of the elements, and is still read.

mod listing;
mod read;
mod write;

pub(crate) use read::{MalformedModel, read_model};
pub(crate) use write::{model_dot, model_text};

use crate::hash::TextMap;
use crate::kb::{ConceptName, DataRole, Individual, RoleName, Vocabulary};

const HEADER: &str = "% basiq model, version ";
const VERSION: u32 = 2;
/// A value that TPTP has no term for is a constant, whose name is this followed by the value.
const VALUE_PREFIX: &str = "value ";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entity {
    Class(ConceptName),
    Role(RoleName),
    DataRole(DataRole),
    Individual(Individual),
    /// The elements that have a name which the problem does not mention. Only counter-models to `HasKey` need those.
    Named,
}

/// The symbol of each entity. TPTP has one name space, so a name that is taken gets underscores at its end.
fn symbols(names: &Vocabulary) -> TextMap<String, Entity> {
    let entities = (names.concepts.iter().map(|it| (names.concepts.text(it), Entity::Class(it))))
        .chain(names.roles.iter().map(|it| (names.roles.text(it), Entity::Role(it))))
        .chain(names.data_roles.iter().map(|it| (names.data_roles.text(it), Entity::DataRole(it))))
        .chain(names.individuals.iter().map(|it| (names.individuals.text(it), Entity::Individual(it))));
    let mut symbols = TextMap::default();
    for (text, entity) in entities.chain([("named", Entity::Named)]) {
        let mut symbol = text.to_owned();
        while symbol.is_empty() || symbols.contains_key(&symbol) {
            symbol.push('_');
        }
        symbols.insert(symbol, entity);
    }
    symbols
}
