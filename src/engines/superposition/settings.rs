//! The options of the superposition loop. `auto` leaves the choice to the schedule.

use crate::run::{Kind, Setting};

pub(super) const ORDERING: Setting =
    Setting::new("ordering", Kind::Plugin, "auto", "The term ordering").in_paper("lpo");

pub(super) const SELECTION: Setting =
    Setting::new("selection", Kind::Plugin, "auto", "Which negative literals are selected").in_paper("binary");

pub(super) const HEURISTIC: Setting =
    Setting::new("heuristic", Kind::Plugin, "auto", "How the given closure is chosen");

pub(super) const PRECEDENCE: Setting = Setting::new(
    "precedence",
    Kind::Choice(&["auto", "rare-first", "common-first", "arity", "new-first", "old-first", "goal-last"]),
    "auto",
    "Which symbols are greater, and so eliminated first",
);

pub(super) const SYMBOL_WEIGHTS: Setting = Setting::new(
    "symbol-weights",
    Kind::Choice(&["auto", "equal", "arity", "rarity"]),
    "auto",
    "The weights of symbols in the Knuth-Bendix ordering",
);

pub(super) const LOOP: Setting = Setting::new(
    "loop",
    Kind::Choice(&["auto", "otter", "discount", "lazy"]),
    "auto",
    "Whether passive closures simplify (otter) or not (discount), and costly criteria wait for the given closure (lazy)",
);

pub(super) const MARKS: Setting = Setting::new(
    "marks",
    Kind::Choice(&["auto", "on", "off"]),
    "auto",
    "Forbid superposition into terms that a unifier brought in; without it, saturating a knowledge base may not stop",
)
.in_paper("on");

pub(super) const DECOMPOSITION: Setting = Setting::new(
    "decomposition",
    Kind::Switch,
    "on",
    "Decompose role literals with deep terms; without it, saturating a knowledge base may not stop",
);

pub(super) const SPLITTING: Setting = Setting::new(
    "splitting",
    Kind::Choice(&["auto", "off", "non-horn", "positive", "all"]),
    "auto",
    "Which closures are split into parts without common variables, under a SAT solver; `positive` leaves those that deny a ground atom",
)
.in_paper("off");

pub(super) const GUESSES: Setting =
    Setting::extra("guesses", "When splitting a knowledge base, first assume that it needs few successors");

pub(super) const GOAL_DIRECTION: Setting = Setting::extra(
    "goal-direction",
    "In a knowledge base, draw inferences only for concepts that can hold of one element",
);

pub(super) const MODEL_GUIDANCE: Setting = Setting::new(
    "model-guidance",
    Kind::Choice(&["auto", "on", "disjunctive", "off"]),
    "auto",
    "Resolve at successors only what the candidate model makes false; `disjunctive` begins once disjunctions pile up",
)
.in_paper("off");

pub(super) const SUCCESSOR_NAMES: Setting = Setting::extra(
    "successor-names",
    "Decompose what an at-most restriction says of successors, so that it can be split",
);

pub(super) const NOMINAL_DEPTH: Setting = Setting::new(
    "nominal-depth",
    Kind::Number(0, u32::MAX as u64),
    "16",
    "How often a generated nominal may lead to another. A saturation that needs more ends in GaveUp",
);

pub(super) const RELEVANCE: Setting = Setting::new(
    "relevance",
    Kind::Number(0, u32::MAX as u64),
    "0",
    "Leave out first-order axioms that are more than this many steps from the conjecture; 0 keeps all",
);

pub(super) const AXIOMS: Setting = Setting::new(
    "axioms",
    Kind::Number(0, u32::MAX as u64),
    "0",
    "Keep only so many first-order axioms, those that are most about the conjecture; 0 keeps all",
);

pub(super) const LOOKAHEAD: Setting = Setting::new(
    "lookahead",
    Kind::Switch,
    "off",
    "On first-order input, select the literal with the fewest partners among the active closures",
);

pub(super) const FREE_SELECTION: Setting = Setting::new(
    "free-selection",
    Kind::Switch,
    "off",
    "On first-order input, use just one literal of each closure, of either sign. A saturation then ends in GaveUp",
);

pub(super) const SET_OF_SUPPORT: Setting = Setting::new(
    "set-of-support",
    Kind::Choice(&["off", "ordered", "unordered"]),
    "off",
    "On first-order input, draw no inference between axioms; `unordered` lets the rest use all their literals",
);

/// All of the above. The criteria have their switches in the registry.
pub(crate) const LOOP_SETTINGS: [Setting; 19] = [
    ORDERING,
    PRECEDENCE,
    SYMBOL_WEIGHTS,
    SELECTION,
    HEURISTIC,
    LOOP,
    MARKS,
    DECOMPOSITION,
    SPLITTING,
    GUESSES,
    GOAL_DIRECTION,
    MODEL_GUIDANCE,
    SUCCESSOR_NAMES,
    NOMINAL_DEPTH,
    RELEVANCE,
    AXIOMS,
    LOOKAHEAD,
    FREE_SELECTION,
    SET_OF_SUPPORT,
];

pub(super) const LIMITED_RESOURCES: Setting = Setting::extra(
    "limited-resources",
    "On first-order input, drop the closures that cannot be reached in the time or the memory left",
);

pub(super) const SEARCH_MEMORY: Setting = Setting::new(
    "search-memory",
    Kind::Number(0, u32::MAX as u64),
    "0",
    "The megabytes of closures and terms at which first-order searches narrow; 0 for a fifth of the limit, or 700 without one",
);
