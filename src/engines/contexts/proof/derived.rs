//! The part of the derivations, and of the rules, that a refutation rests on.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::clausify::dl::{Body, Restriction, Rule};
use crate::engines::contexts::abox::Ground;
use crate::engines::contexts::sat::{Conclusion, Premise, Scope};
use crate::engines::contexts::terminology::{Meaning, Terminology};
use crate::hash::Set;
use crate::kb::Individual;

/// To check a counting step is to refute a pigeonhole problem of the size of its bounds.
const LARGEST_BOUND: u32 = 8;

/// Whether a step that rests on this rule could not be checked.
pub(crate) fn is_beyond_proofs(body: &Body) -> bool {
    matches!(
        body.restriction(),
        Some(&Restriction::AtMost { number, .. } | &Restriction::AllButData { number, .. }) if number > LARGEST_BOUND
    )
}

/// All that was derived in a run that ended in the empty closure.
pub(crate) struct Derived<'a> {
    pub terminology: &'a Terminology,
    pub general: &'a [Conclusion],
    pub ground: &'a Ground,
    pub empty: Premise,
}

impl Derived<'_> {
    pub(super) fn conclusion(&self, scope: Scope, index: u32) -> &Conclusion {
        match scope {
            Scope::General => &self.general[index as usize],
            Scope::Ground => &self.ground.sat.derivation.conclusions()[index as usize],
        }
    }

    /// The conclusions that the empty closure rests on, each after its premises.
    pub(super) fn needed(&self) -> Vec<(Scope, u32)> {
        let (mut needed, mut open) = (Set::default(), vec![self.empty]);
        while let Some(premise) = open.pop() {
            if let Premise::Derived(scope, index) = premise
                && needed.insert((scope, index))
            {
                open.extend_from_slice(&self.conclusion(scope, index).premises);
            }
        }
        let mut needed: Vec<_> = needed.into_iter().collect();
        needed.sort_unstable();
        needed
    }

    /// The rules that the `needed` conclusions may cite, in order. Of a list of different individuals, that is pairs.
    pub(super) fn rules<'a>(&self, rules: &'a [Rule], needed: &[(Scope, u32)]) -> Vec<(u32, Cow<'a, Body>)> {
        let inclusions = (0..).zip(rules).filter(|(_, rule)| matches!(rule.body, Body::Included(..)));
        let witnessed = self
            .terminology
            .meanings()
            .filter_map(|it| if let Meaning::Witnessed(rule) = *it { Some(rule) } else { None });
        let mut cited: BTreeSet<_> = inclusions.map(|(index, _)| index).chain(witnessed).map(|it| (it, None)).collect();
        for premise in needed.iter().flat_map(|&(scope, index)| &self.conclusion(scope, index).premises) {
            cited.extend(match *premise {
                Premise::Rule(rule) => Some((rule, None)),
                Premise::Apart(rule, one, other) => Some((rule, Some([one.min(other), one.max(other)]))),
                Premise::Derived(..) => None,
            });
        }
        let body = |(index, pair): (u32, Option<[u32; 2]>)| match pair {
            Some(pair) => (index, Cow::Owned(Body::Distinct(pair.map(Individual).into()))),
            None => (index, Cow::Borrowed(&rules[index as usize].body)),
        };
        cited.into_iter().map(body).collect()
    }
}
