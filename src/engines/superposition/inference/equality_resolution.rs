//! Equality resolution.
//!
//! ```text
//! C | s != t
//! ----------    σ = mgu(s, t);  the disequation is selected, or maximal
//!     Cσ
//! ```

use super::{Inference, Premises};
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::run::Stop;

pub(super) struct EqualityResolution;

impl Inference for EqualityResolution {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        premises.place(given, 0);
        // Terms that the ordering tells apart in every instance do not unify.
        for site in premises.sites(given).into_iter().filter(|site| !site.oriented && site.side == 0) {
            let literal = site.literal(premises.state);
            if !literal.is_positive() {
                premises.unifying((literal.left(), 0), (literal.right(), 0), |premises| {
                    premises.unifier.begin_instance();
                    if premises.stays_eligible(site, 0) {
                        premises.inherit(given, 0, &[site.literal]);
                        premises.note(&[site], 0, []);
                        premises.conclusions.finish("equality-resolution", Birth::Inferred, [given]);
                    }
                    Ok(())
                })?;
            }
        }
        Ok(())
    }
}
