//! The tableau's switches and tuning numbers, and what it counts. *Effort* is in the units of [`Counters::effort`].

use crate::run::{Kind, Setting, Statistics, settings};

const fn switch(name: &'static str, help: &'static str) -> Setting {
    Setting::new(name, Kind::Switch, "on", help)
}

pub(crate) const SETTINGS: &[Setting] = Techniques::SETTINGS;

settings! {
    /// The values of the tableau's settings.
    pub(super) struct Techniques {
        absorption: bool = switch("tableau-absorption", "Apply an inclusion only where its left side shows"),
        lazy_unfolding: bool = switch("tableau-lazy-unfolding",
            "Unfold an acyclic definition only where its name occurs"),
        common_consequences: bool = switch("tableau-common-consequences",
            "Derive what all disjuncts imply before choosing one"),
        backjumping: bool = switch("tableau-backjumping", "After a clash, skip the choices that it does not depend on"),
        lemmas: bool = switch("tableau-lemmas", "Reuse at every node the sets of concepts that clashed at one"),
        caching: bool = switch("tableau-caching", "Let the nodes of earlier models block those of later ones"),
        counting: bool = switch("tableau-counting", "Refute number restrictions by linear constraints"),
        search_limit: u64 = Setting::new("tableau-search-limit", Kind::Number(1, u64::MAX), "2000000",
            "Outside the decidable logics, give up after this many nodes, clashes and solved constraints"),
        longest_jump: usize = Setting::tuning("tableau-longest-jump", 0, "2000",
            "Go back one decision only where a backjump would undo more literals"),
        longest_lemma: usize = Setting::tuning("tableau-longest-lemma", 0, "32",
            "The most concepts in a lemma"),
        short_lemma: usize = Setting::tuning("tableau-short-lemma", 0, "4",
            "A lemma up to this long is tried whenever one of its concepts is added"),
        lemmas_per_concept: usize = Setting::tuning("tableau-lemmas-per-concept", 1, "64",
            "How many lemmas are tried when a concept is added, the newest"),
        restart_clashes: u64 = Setting::tuning("tableau-restart-clashes", 1, "100",
            "The clashes between restarts, times the Luby sequence"),
        learnt_clauses: usize = Setting::tuning("tableau-learnt-clauses", 10, "4000",
            "How many clauses are learnt before the worse half is first dropped"),
        settled_literals: usize = Setting::tuning("tableau-settled-literals", 0, "24",
            "The most literals that need no decision and stay in a learnt clause"),
        eager_disjunction: usize = Setting::tuning("tableau-eager-disjunction", 2, "16",
            "A wider disjunction becomes a clause only when a disjunct has failed"),
        blocker_candidates: usize = Setting::tuning("tableau-blocker-candidates", 1, "16",
            "How many nodes with one label are tried as blockers"),
        cached_blockers: usize = Setting::tuning("tableau-cached-blockers", 1, "8",
            "How many nodes of earlier models are kept for one initial label"),
        absorption_depth: u32 = Setting::tuning("tableau-absorption-depth", 0, "6",
            "How deep absorption takes conjunctions inside disjunctions apart"),
        disjoint_pairs: usize = Setting::tuning("tableau-disjoint-pairs", 2, "48",
            "More disjoint concepts get binary codes in place of a rule for each pair"),
        consequences: usize = Setting::tuning("tableau-consequences", 1, "48",
            "How many consequences of each disjunct are searched for common ones"),
        counting_from: u32 = Setting::tuning("tableau-counting-from", 2, "3",
            "The smallest at-least restriction that is counted rather than merged"),
        counting_always_from: u32 = Setting::tuning("tableau-counting-always-from", 2, "6",
            "Below this number, counting gets no more effort than the rest of the search"),
        counted_restrictions: usize = Setting::new("tableau-counted-restrictions", Kind::Number(1, 12), "5",
            "How many at-least and at-most restrictions of a node are counted, the tightest"),
        integer_kinds: usize = Setting::tuning("tableau-integer-kinds", 0, "12",
            "With more kinds of successor, counting is content with a rational solution"),
        kind_effort: u64 = Setting::tuning("tableau-kind-effort", 1, "300",
            "The effort spent on refuting one kind of successor"),
        nearby_constraints: usize = Setting::tuning("tableau-nearby-constraints", 1, "48",
            "How many concrete constraints are solved first, before all that are connected"),
        relocations: u32 = Setting::tuning("tableau-relocations", 0, "8",
            "How often a value is moved away from a chance collision, before constraints take over"),
        relocation_trials: usize = Setting::tuning("tableau-relocation-trials", 1, "4",
            "How many free rows of values one such move tries"),
        frontier_candidates: usize = Setting::tuning("tableau-frontier-candidates", 0, "16",
            "In the search by depth, how many similar nodes a deepest one is tried against"),
        frontier_compared: usize = Setting::tuning("tableau-frontier-compared", 0, "64",
            "Among how many individuals, and four times as many recent nodes, those are sought"),
        reused_nodes: usize = Setting::tuning("tableau-reused-nodes", 0, "4",
            "In a bounded domain, how many nodes with its initial label a new node is tried against"),
        folding_effort: u64 = Setting::tuning("tableau-folding-effort", 2, "500",
            "The effort that the first round by depth may spend on finite models"),
        model_effort: u64 = Setting::tuning("tableau-model-effort", 0, "100000",
            "The effort spent on a finite model where the graph gives none"),
        short_proof: u64 = Setting::tuning("tableau-short-proof", 0, "100",
            "The effort spent on refuting a question about an individual before a model is sought"),
        nearby_individuals: usize = Setting::tuning("tableau-nearby-individuals", 1, "32",
            "How many individuals around the one in question are expanded first"),
        retreats: u32 = Setting::tuning("tableau-retreats", 0, "4",
            "How many decisions an assumption undoes one by one, before it undoes all"),
        fresh_start_atoms: usize = Setting::tuning("tableau-fresh-start-atoms", 0, "1048576",
            "Start a new graph when questions have added this many atoms, which are never freed"),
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
