//! The library's plug-in traits, each implemented by calling the Python method of the same name.

use basiq::plugin::{self, ClosureId, InferenceStep, Ruling, Terms};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;

use super::guest::Guest;
use super::scope::{Access, with_scope};
use super::{Closure, Finding, Inference, Literal, State};

pub struct Criterion {
    guest: Guest,
    has_veto: bool,
    has_forward: bool,
    has_backward: bool,
    has_kept: bool,
}

impl Criterion {
    pub fn new(guest: Guest) -> Self {
        let has = |hook| guest.registration.hooks.iter().any(|name| name == hook);
        let [has_veto, has_forward, has_backward, has_kept] = ["veto", "forward", "backward", "kept"].map(has);
        Self { guest, has_veto, has_forward, has_backward, has_kept }
    }
}

/// What `hook` has returned, if that is a finding or `None`.
fn finding<'a>(hook: &str, returned: &'a Bound<'_, PyAny>) -> PyResult<Option<&'a Finding>> {
    match returned.cast::<Finding>() {
        Ok(finding) => Ok(Some(finding.get())),
        Err(_) if returned.is_none() => Ok(None),
        Err(_) => Err(PyTypeError::new_err(format!("`{hook}` returns a `Finding` or `None`, not {returned:?}"))),
    }
}

impl plugin::Criterion for Criterion {
    fn veto(&mut self, inference: &InferenceStep<'_>, state: &mut plugin::State) -> Ruling {
        if !self.has_veto {
            return Ruling::AllowAll;
        }
        self.guest.call(Access::Search(state), Some(*inference), |object, stamp| {
            let returned = object.call_method1(intern!(object.py(), "veto"), (Inference(stamp), State))?;
            let Some(finding) = finding("veto", &returned)? else { return Ok(Ruling::Allow) };
            with_scope(|scope| finding.as_veto(scope))
        })
    }

    fn forward(&mut self, closure: ClosureId, state: &mut plugin::State) -> Option<plugin::Finding> {
        if !self.has_forward {
            return None;
        }
        self.guest.call(Access::Search(state), None, |object, stamp| {
            let returned =
                object.call_method1(intern!(object.py(), "forward"), (Closure::newborn(closure, stamp), State))?;
            finding("forward", &returned)?.map(|finding| with_scope(|scope| finding.checked(scope))).transpose()
        })
    }

    fn backward(&mut self, closure: ClosureId, state: &mut plugin::State) -> Vec<(ClosureId, plugin::Finding)> {
        if !self.has_backward {
            return Vec::new();
        }
        self.guest.call(Access::Search(state), None, |object, stamp| {
            let returned =
                object.call_method1(intern!(object.py(), "backward"), (Closure::kept(closure, stamp.search), State))?;
            let pair = |pair: PyResult<Bound<'_, PyAny>>| {
                let (victim, finding): (Closure, Bound<'_, Finding>) = pair?.extract()?;
                with_scope(|scope| Ok((victim.checked(scope)?, finding.get().checked(scope)?)))
            };
            if returned.is_none() { Ok(Vec::new()) } else { returned.try_iter()?.map(pair).collect() }
        })
    }

    fn kept(&mut self, closure: ClosureId, state: &plugin::State) {
        if self.has_kept {
            self.guest.call(Access::View(state), None, |object, stamp| {
                object.call_method1(intern!(object.py(), "kept"), (Closure::kept(closure, stamp.search),)).map(drop)
            });
        }
    }
}

pub struct Selection(pub Guest);

impl plugin::Selection for Selection {
    fn select(&mut self, terms: &Terms, literals: &[plugin::Literal], maximal: &[bool]) -> Vec<usize> {
        self.0.call(Access::Terms(terms), None, |object, stamp| {
            let arguments = (Literal::all(literals, stamp.search), maximal.to_vec());
            let place = |place: PyResult<Bound<'_, PyAny>>| {
                let place = place?;
                let is_negative = |&at: &usize| literals.get(at).is_some_and(|literal| !literal.is_positive());
                let complaint = || format!("`select` returns the places of negative literals, and {place:?} is none");
                place.extract().ok().filter(is_negative).ok_or_else(|| PyValueError::new_err(complaint()))
            };
            let returned = object.call_method1(intern!(object.py(), "select"), arguments)?;
            let mut places = returned.try_iter()?.map(place).collect::<PyResult<Vec<_>>>()?;
            places.sort_unstable();
            places.dedup();
            Ok(places)
        })
    }
}

pub struct Heuristic {
    guest: Guest,
    turns: Vec<u32>,
}

impl Heuristic {
    pub fn new(guest: Guest) -> Self {
        let turns = guest.read(|object| {
            let turns = object.getattr("turns")?;
            let numbers = turns.extract::<Vec<u32>>().ok().filter(|it| !it.is_empty() && !it.contains(&0));
            numbers.ok_or_else(|| PyValueError::new_err(format!("`turns` are positive whole numbers, not {turns:?}")))
        });
        Self { guest, turns }
    }
}

impl plugin::Heuristic for Heuristic {
    fn turns(&self) -> Vec<u32> {
        self.turns.clone()
    }

    fn rank(&mut self, queue: usize, closure: ClosureId, state: &plugin::State) -> u64 {
        self.guest.call(Access::View(state), None, |object, stamp| {
            let returned =
                object.call_method1(intern!(object.py(), "rank"), (queue, Closure::newborn(closure, stamp)))?;
            let rank = returned.extract::<f64>().ok().filter(|rank| !rank.is_nan());
            rank.map(in_order).ok_or_else(|| PyTypeError::new_err(format!("`rank` returns a number, not {returned:?}")))
        })
    }
}

/// A whole number for each float, in the same order.
fn in_order(rank: f64) -> u64 {
    // Adding zero makes -0.0 equal to it.
    let bits = (rank + 0.0).to_bits();
    if rank < 0.0 { !bits } else { bits | 1 << 63 }
}
