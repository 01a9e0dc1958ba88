//! The OWL 2 datatype map, and `xsd:date`: lexical forms, value spaces and facets.

pub(super) mod datatype;
mod encoding;
mod lexical;
mod restriction;
mod time;

pub(super) use datatype::{LANGUAGE_TAG, Space};
pub use restriction::Restriction;
pub(super) use restriction::{Facet, compare, language_range};
pub(super) use time::{DAY, WIDEST_ZONE};
