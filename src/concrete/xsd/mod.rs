//! The OWL 2 datatype map, and XML Schema's dates, times and durations: lexical forms, value spaces and facets.

pub(super) mod datatype;
mod duration;
mod encoding;
mod lexical;
mod restriction;
mod time;

pub(super) use datatype::{LANGUAGE_TAG, Space, is_decimal};
pub(super) use duration::{MONTH_FIELDS, SECOND_FIELDS, split};
pub(super) use encoding::read_decimal;
pub use restriction::Restriction;
pub(super) use restriction::{Facet, compare, language_range};
pub(super) use time::{DAY, WIDEST_ZONE};
