//! Ordered factoring.
//!
//! ```text
//! C | A | B
//! ---------    σ = mgu(A, B);  Aσ is maximal, and nothing is selected
//! (C | A)σ
//! ```

use super::{Inference, Premises};
use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::run::Stop;

pub(super) struct Factoring;

impl Inference for Factoring {
    fn generate(&mut self, given: ClosureId, premises: &mut Premises<'_>) -> Result<(), Stop> {
        let mut sites = premises.sites(given);
        sites.retain(|site| site.literal(premises.state).is_positive() && !site.literal(premises.state).is_equation());
        premises.place(given, 0);
        for (index, &kept) in sites.iter().enumerate() {
            for &merged in &sites[..index] {
                let [one, other] = [kept, merged].map(|site| (site.literal(premises.state).left(), 0));
                premises.unifying(one, other, |premises| {
                    premises.unifier.begin_instance();
                    if premises.stays_eligible(kept, 0) {
                        premises.inherit(given, 0, &[merged.literal]);
                        premises.note(&[kept, merged], 0, []);
                        premises.conclusions.finish("factoring", Birth::Inferred, [given]);
                    }
                    Ok(())
                })?;
            }
        }
        Ok(())
    }
}
