//! The four engines, one folder each.

pub(crate) mod contexts;
pub(crate) mod el;
pub(crate) mod superposition;
pub(crate) mod tableau;
