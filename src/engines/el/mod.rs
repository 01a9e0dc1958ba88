//! The EL++ engine: the completion algorithm of Baader, Brandt and Lutz (2005).
//!
//! EL++ has no disjunction, so there is nothing to choose. For each class C the engine keeps the set S(C) of the classes
//! that are known to include it, and *links* for the existential restrictions that it is known to meet. Rules add to both
//! until nothing is new, which takes polynomial time and gives all subsumptions at once.
//!
//! Take `Finger => ? [part_of] : Hand`, `Hand => Limb` and `? [part_of] : Limb => LimbPart`. The first axiom links Finger
//! to Hand. The second puts Limb into S(Hand). The third then follows the link backwards, and puts LimbPart into S(Finger).
//!
//! [`normalize`] turns axioms into [`rules`], [`context`] applies them to one class, and [`completion`] runs that to the
//! end. As in ELK (Kazakov, Krötzsch and Simančík 2014), contexts exchange messages, so threads need no locks on them.

mod builder;
mod completion;
mod context;
mod data;
mod keys;
mod loops;
mod normalize;
mod queries;
mod roles;
mod rules;

pub(crate) use normalize::omissions;
pub(crate) use queries::{decide, lower_bound, table};

#[cfg(test)]
mod tests;
