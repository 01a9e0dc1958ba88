//! The techniques that can be switched, and what the engine counts.

use crate::run::{Kind, Setting, Statistics, Strategy};

const fn switch(name: &'static str, help: &'static str) -> Setting {
    Setting::new(name, Kind::Switch, "on", help)
}

const ABSORPTION: Setting = switch("tableau-absorption", "Apply an inclusion only where its left side shows");
const LAZY_UNFOLDING: Setting =
    switch("tableau-lazy-unfolding", "Unfold an acyclic definition only where its name occurs");
const CONSEQUENCES: Setting =
    switch("tableau-common-consequences", "Derive what all disjuncts imply before choosing one");
const BACKJUMPING: Setting =
    switch("tableau-backjumping", "After a clash, skip the choices that it does not depend on");
const LEMMAS: Setting = switch("tableau-lemmas", "Reuse at every node the sets of concepts that clashed at one");
const CACHING: Setting = switch("tableau-caching", "Let the nodes of earlier models block those of later ones");
const COUNTING: Setting = switch("tableau-counting", "Refute number restrictions by linear constraints");
const SEARCH_LIMIT: Setting = Setting::new(
    "tableau-search-limit",
    Kind::Number(1, u64::MAX),
    "2000000",
    "Outside the decidable logics, give up after this many nodes, clashes and solved constraints",
);

/// The tableau's rows of the table of options.
pub(crate) const SETTINGS: &[Setting] =
    &[ABSORPTION, LAZY_UNFOLDING, CONSEQUENCES, BACKJUMPING, LEMMAS, CACHING, COUNTING, SEARCH_LIMIT];

/// The values of [`SETTINGS`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Techniques {
    pub absorption: bool,
    pub lazy_unfolding: bool,
    pub common_consequences: bool,
    pub backjumping: bool,
    pub lemmas: bool,
    pub caching: bool,
    pub counting: bool,
    pub search_limit: u64,
}

impl Techniques {
    pub fn of(strategy: &Strategy) -> Self {
        Self {
            absorption: strategy.is_on(&ABSORPTION),
            lazy_unfolding: strategy.is_on(&LAZY_UNFOLDING),
            common_consequences: strategy.is_on(&CONSEQUENCES),
            backjumping: strategy.is_on(&BACKJUMPING),
            lemmas: strategy.is_on(&LEMMAS),
            caching: strategy.is_on(&CACHING),
            counting: strategy.is_on(&COUNTING),
            search_limit: strategy.number(&SEARCH_LIMIT),
        }
    }
}

macro_rules! counters {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Each is reported as `tableau.NAME`, unless it is zero.
        #[derive(Clone, Copy, Debug, Default)]
        pub(super) struct Counters {
            $($(#[$doc])* pub $name: u64,)*
        }

        impl Counters {
            /// A measure of the work done that is the same in every run.
            pub fn effort(&self) -> u64 {
                self.nodes + self.clashes + self.solved_constraints + self.compared_nodes / 8
            }

            pub fn report(&self, statistics: &mut Statistics) {
                $(if self.$name > 0 {
                    statistics.count(concat!("tableau.", stringify!($name)), self.$name);
                })*
            }
        }
    };
}

counters! {
    absorbed_inclusions,
    /// Inclusions that every node has to carry.
    global_inclusions,
    lazy_definitions,
    common_consequences,
    /// Searches for a model.
    tests,
    nodes,
    facts,
    decisions,
    clashes,
    /// Decisions that backjumping undid besides the last.
    skipped_decisions,
    restarts,
    lemmas,
    lemma_uses,
    merges,
    /// Roots that the nominal introduction rule made.
    new_nominals,
    blocked_nodes,
    blocking_reviews,
    cached_nodes,
    cache_hits,
    counting_checks,
    counting_clashes,
    solver_calls,
    /// The constraints of all those calls.
    solved_constraints,
    key_collisions,
    /// Collisions that a move to other values undid.
    relocations,
    /// Rounds of the search by depth.
    rounds,
    /// Nodes that it compared with one at its frontier.
    compared_nodes,
}
