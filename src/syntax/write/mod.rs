//! Knowledge bases as text: `dl(...)`, OWL's functional syntax and TPTP.

pub(crate) mod dl;
