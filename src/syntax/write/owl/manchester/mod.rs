//! Writes Manchester syntax (Horridge and Patel-Schneider, 2012): a whole document in frames, or one axiom as a
//! sentence, the way that Protégé shows it.

mod entries;
mod expressions;
mod frames;

pub(in crate::syntax) use entries::sentence;
pub(super) use frames::Frames;
