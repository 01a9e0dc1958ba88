//! Linear arithmetic over the rationals and the integers, mixed freely.

mod integer;
mod number;
mod omega;
mod simplex;
mod tableau;

pub(super) use number::{Delta, Number, primitive_scale};
pub(super) use simplex::{Mark, Simplex};
pub(super) use tableau::Column;
