//! The successor rule.
//!
//! ```text
//! ~G(x) | R(x, f(x))    ~G(x) | C(f(x))    ~H(x) | ~R(x, y) | D(y)    ~R(y, x) | ~C(x) | ~D(x) | L(y)
//! ---------------------------------------------------------------------------------------------------
//!                                     ~G(x) | ~H(x) | L(x)
//! ```
//!
//! The last premise is what the context with the core `R(y, x), C(x), D(x)` has derived.

use smallvec::SmallVec;

use super::sat::{Inference, Lit, Premise};
use super::store::{ContextId, Store, Type};
use super::terminology::{Id, Terminology};
use crate::run::Stop;

pub(super) type Ids = SmallVec<[Id; 4]>;

/// Restrictions and literals of a type that cannot all be met.
///
/// From [`find`] it says that no neighbour serves all of `at_least` and avoids all of `at_most`.
#[derive(Clone, Debug, Default)]
pub(super) struct Conflict {
    pub at_least: Ids,
    pub at_most: Ids,
    pub literals: SmallVec<[Lit; 4]>,
    pub premises: SmallVec<[Premise; 2]>,
    /// Whether it only speaks of the neighbours other than the element itself.
    pub spares_self: bool,
}

impl Conflict {
    /// Moves the guards of the restrictions into `literals`, and their rules into `premises`.
    pub fn spell_out(&mut self, terminology: &Terminology) {
        for ids in [&mut self.at_least, &mut self.at_most] {
            ids.sort_unstable();
            ids.dedup();
        }
        let at_least = self.at_least.iter().map(|&id| &terminology.at_least[id]).map(|row| (row.guard, row.rule));
        let at_most = self.at_most.iter().map(|&id| &terminology.at_most[id]).map(|row| (row.guard, row.rule));
        for (guard, rule) in at_least.chain(at_most) {
            self.literals.extend(guard.map(|guard| guard.holds()));
            self.premises.push(Premise::Rule(rule));
        }
    }

    pub fn inference(&self) -> Inference {
        if self.at_most.is_empty() { Inference::Successor } else { Inference::Counting }
    }
}

/// Why a literal is in a core.
#[derive(Clone, Copy, Debug)]
enum Source {
    Serving(Id),
    /// A universal restriction, along the edge of an at-least restriction.
    Universal {
        for_all: Id,
        at_least: Id,
    },
    Avoiding(Id),
    /// The predecessor satisfies this literal.
    Predecessor(Lit),
    /// A successor is not its own predecessor.
    Apart,
}

type Core = SmallVec<[(Lit, Source); 16]>;

/// A context whose candidate fits below `parent`, serves some at-least restrictions, and is not counted by some at-most
/// restrictions. Or else one or more reasons why there is none.
pub(super) fn find(
    store: &mut Store,
    parent: &Type,
    serves: &[Id],
    avoids: &[Id],
) -> Result<Result<ContextId, Vec<Conflict>>, Stop> {
    let terminology = store.terminology;
    let mut core = initial_core(terminology, parent, serves, avoids);
    loop {
        core.sort_by_key(|&(literal, _)| literal);
        core.dedup_by_key(|&mut (literal, _)| literal);
        let literals: SmallVec<[Lit; 16]> = core.iter().map(|&(literal, _)| literal).collect();
        let context = store.context(&literals)?;
        let child = match store.candidate(context) {
            Ok(child) => child,
            Err(refutation) => {
                let sources = core.iter().filter(|(literal, _)| refutation.core.contains(literal));
                let mut conflict = conflict_of(terminology, sources, serves[0]);
                conflict.premises.extend(refutation.premise);
                return Ok(Err(vec![conflict]));
            }
        };

        let (mut conflicts, mut refusals) = (Vec::new(), refusals_by_edges(terminology, parent, child, serves));
        for need in child.needs.iter().filter(|need| !parent.satisfies(need.literal)) {
            if need.because == 0 {
                refusals.push(!need.literal);
                continue;
            }
            let sources = core.iter().enumerate().filter(|(position, _)| need.because >> position.min(&63) & 1 == 1);
            let mut conflict = conflict_of(terminology, sources.map(|(_, entry)| entry), serves[0]);
            conflict.literals.push(!need.literal);
            conflicts.push(conflict);
        }
        match (conflicts.is_empty(), refusals.is_empty()) {
            (false, _) => return Ok(Err(conflicts)),
            (true, true) => return Ok(Ok(context)),
            (true, false) => {}
        }
        core.extend(refusals.iter().map(|&it| (terminology.of_neighbour(it), Source::Predecessor(it))));
    }
}

fn initial_core(terminology: &Terminology, parent: &Type, serves: &[Id], avoids: &[Id]) -> Core {
    let mut core = Core::new();
    for &id in serves {
        let row = &terminology.at_least[id];
        core.push((terminology.edge(row.role.inverse()).holds(), Source::Serving(id)));
        core.extend(row.it.filler.map(|filler| (filler, Source::Serving(id))));
    }
    for &at_least in serves.iter().filter(|_| !parent.active.for_all.is_empty()) {
        for &role in terminology.roles.supers(terminology.at_least[at_least].role) {
            let universal = terminology.for_all.among(&parent.active.for_all, role);
            core.extend(universal.map(|(for_all, row)| (row.it.filler, Source::Universal { for_all, at_least })));
        }
    }
    core.extend(avoids.iter().map(|&id| (terminology.at_most[id].it.avoids.holds(), Source::Avoiding(id))));
    core.extend(terminology.same.map(|same| (same.fails(), Source::Apart)));
    core
}

/// The guards of the universal restrictions of `parent` that `child` breaks, along edges that it has added itself.
pub(super) fn refusals_by_edges(terminology: &Terminology, parent: &Type, child: &Type, serves: &[Id]) -> Vec<Lit> {
    if terminology.at_most.is_empty() {
        return Vec::new();
    }
    let is_given = |&role| serves.iter().any(|&id| terminology.roles.is_subrole(terminology.at_least[id].role, role));
    let added = child.edges.iter().filter(|role| !is_given(*role));
    let universal = added.flat_map(|&role| terminology.for_all.among(&parent.active.for_all, role));
    universal
        .filter(|(_, row)| !child.satisfies(row.it.filler))
        .filter_map(|(_, row)| Some(row.guard?.holds()))
        .collect()
}

/// The conflict that these parts of a core make. If none of them needs a neighbour to exist, `served` does.
fn conflict_of<'a>(
    terminology: &Terminology,
    entries: impl Iterator<Item = &'a (Lit, Source)>,
    served: Id,
) -> Conflict {
    let mut conflict = Conflict::default();
    for &(_, source) in entries {
        match source {
            Source::Serving(id) => conflict.at_least.push(id),
            Source::Universal { for_all, at_least } => {
                let row = &terminology.for_all[for_all];
                conflict.at_least.push(at_least);
                conflict.literals.extend(row.guard.map(|guard| guard.holds()));
                conflict.premises.push(Premise::Rule(row.rule));
            }
            Source::Avoiding(id) => conflict.at_most.push(id),
            Source::Predecessor(literal) => conflict.literals.push(literal),
            Source::Apart => conflict.spares_self = true,
        }
    }
    if conflict.at_least.is_empty() {
        conflict.at_least.push(served);
    }
    conflict
}
