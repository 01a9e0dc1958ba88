//! The switches and the tuning numbers. None of them changes an answer.

use crate::run::{Kind, Setting, Strategy, settings};

pub(crate) const CONTEXTS: Setting =
    Setting::extra("contexts", "Let `--engine saturation` and `auto` use the contexts engine on description logic");

pub(crate) const SETTINGS: &[Setting] = Techniques::SETTINGS;

settings! {
    /// The values of the engine's settings.
    pub(crate) struct Techniques {
        datalog: bool = Setting::extra("datalog", "In contexts, first draw what assertions imply without any choice"),
        weakening: bool = Setting::extra("weakening",
            "In contexts, let a test on concrete features switch on the weaker ones"),
        complements: bool = Setting::extra("complements",
            "In contexts, let the names of a concept and of its complement clash at once"),
        pigeonholes: bool = Setting::extra("pigeonholes",
            "In contexts, refute disjunctions that compete for too few literals by a matching"),
        halves: bool = Setting::extra("halves",
            "In contexts, ask for no successor where an existential restriction was only recognised"),
        witnesses: usize = Setting::tuning("contexts-witnesses", 0, "8",
            "How many earlier successors for a restriction are tried before a context is made"),
        siblings: usize = Setting::tuning("contexts-siblings", 0, "16",
            "How many successors of an element are asked whether they also serve its next restriction"),
        lean_conflicts: u64 = Setting::tuning("contexts-lean-conflicts", 0, "3",
            "The conflicts after which a search draws every unit inference"),
        decision_window: usize = Setting::tuning("contexts-decision-window", 1, "200",
            "How many open clauses a careful decision compares"),
        careful_decisions: u32 = Setting::tuning("contexts-careful-decisions", 0, "40",
            "How many decisions after a conflict are careful"),
        restart_conflicts: u64 = Setting::tuning("contexts-restart-conflicts", 1, "100",
            "The conflicts between restarts, times the Luby sequence"),
        learnt_clauses: usize = Setting::tuning("contexts-learnt-clauses", 10, "2000",
            "How many clauses are learnt before the worse half is first dropped"),
        activity_decay: u32 = Setting::new("contexts-activity-decay", Kind::Number(50, 100), "95",
            "The percentage of its activity that an atom keeps at each conflict"),
        probes_per_conflict: usize = Setting::tuning("contexts-probes-per-conflict", 0, "10",
            "How many literals the pigeonhole test probes for each conflict so far"),
        most_probes: usize = Setting::tuning("contexts-most-probes", 0, "4096",
            "The most literals that the pigeonhole test probes"),
        successor_kinds: usize = Setting::tuning("contexts-successor-kinds", 0, "24",
            "With more kinds of successor, counting first refines only those in use"),
        weakening_group: usize = Setting::tuning("contexts-weakening-group", 0, "16",
            "The most tests on the same features that are compared for weakening"),
    }
}

impl Techniques {
    /// A run that `records` its inferences for a proof leaves out the techniques that cannot spell theirs out.
    pub fn new(strategy: &Strategy, records: bool) -> Self {
        let all = Self::of(strategy);
        if records {
            Self { datalog: false, complements: false, halves: false, pigeonholes: false, ..all }
        } else {
            all
        }
    }
}
