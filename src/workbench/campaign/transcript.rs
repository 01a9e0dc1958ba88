//! Reads what a prover printed: its status, and the counters of E, SPASS and Vampire under our names.

use std::io::BufRead;

use crate::run::Statistics;
use crate::workbench::record::has_model;

/// What a prover said.
#[derive(Debug, Default)]
pub(super) struct Transcript {
    pub status: Option<String>,
    pub statistics: Statistics,
}

/// Lines `LABEL: NUMBER` or `LABEL | ... | NUMBER`. Labels with the same name add up, and so do the strategies of a portfolio.
const COUNTERS: &[(&str, &str)] = &[
    // E selects a clause before it simplifies it, so only those that remain are given clauses in our sense.
    ("...remaining for further processing", "given"),
    ("Generated clauses", "generated"),
    ("...of the previous two non-trivial", "kept"),
    ("...of the previous two non-redundant", "kept"),
    ("...of these trivial", "deleted.tautology"),
    ("...subsumed", "deleted.forward-subsumption"),
    ("Backward-subsumed", "deleted.backward-subsumption"),
    ("Backward-rewritten", "simplified.backward-rewriting"),
    ("Contextual simplify-reflections", "simplified.subsumption-resolution"),
    ("Condensation successes", "simplified.condensation"),
    // Vampire, which also has "Generated clauses".
    ("Active clauses", "given"),
    ("Passive clauses", "kept"),
    ("Simple tautologies", "deleted.tautology"),
    ("Equational tautologies", "deleted.tautology"),
    ("Forward subsumptions", "deleted.forward-subsumption"),
    ("Backward subsumptions", "deleted.backward-subsumption"),
    ("Fw subsumption resolutions", "simplified.subsumption-resolution"),
    ("Bw subsumption resolutions", "simplified.backward-subsumption-resolution"),
    ("Fw demodulations", "simplified.forward-rewriting"),
    ("Bw demodulations", "simplified.backward-rewriting"),
    ("Condensations", "simplified.condensation"),
    // Vampire 5 counts these by the names of its rules, in tables.
    ("Forward subsumption resolution", "simplified.subsumption-resolution"),
    ("Backward subsumption resolution", "simplified.backward-subsumption-resolution"),
    ("Forward demodulation", "simplified.forward-rewriting"),
    ("Backward demodulation", "simplified.backward-rewriting"),
    ("Condensation", "simplified.condensation"),
];

/// The words before each number in `SPASS derived 9 clauses, ... and kept 4 clauses.`
const SPASS_COUNTERS: [(&str, &str); 2] = [("derived", "generated"), ("kept", "kept")];

/// Endings that are told in a prover's own words. SPASS speaks of the clauses, with the conjecture negated.
const ENDINGS: [(&str, &str); 8] = [
    ("SPASS beiseite: Proof found", "Unsatisfiable"),
    ("SPASS beiseite: Completion found", "Satisfiable"),
    ("SPASS beiseite: Ran out of time", "Timeout"),
    ("Failure: User resource limit exceeded", "Timeout"),
    ("Failure: Resource limit exceeded (time)", "Timeout"),
    ("Termination reason: Time limit", "Timeout"),
    ("Termination reason: Memory limit", "MemoryOut"),
    ("Termination reason: Refutation not found", "GaveUp"),
];

impl Transcript {
    pub fn read(output: impl BufRead) -> Self {
        let mut transcript = Self::default();
        for line in output.split(b'\n').map_while(Result::ok) {
            transcript.read_line(String::from_utf8_lossy(&line).trim_start_matches(['%', '#', ' ']).trim_end());
        }
        transcript
    }

    fn read_line(&mut self, line: &str) {
        // Vampire puts the number of the process first.
        let line = line.strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or(line, |(_, rest)| rest);
        if let Some(status) = line.strip_prefix("SZS status ").and_then(|rest| rest.split_whitespace().next()) {
            self.conclude(status);
        } else if let Some((_, status)) = ENDINGS.iter().find(|(words, _)| line.starts_with(words)) {
            self.conclude(status);
        } else if line.starts_with("SPASS derived ") {
            for (before, word) in line.split(' ').zip(line.split(' ').skip(1)) {
                self.count(&SPASS_COUNTERS, before, word);
            }
        } else if let Some((label, numbers)) = line.split_once([':', '|']) {
            self.count(COUNTERS, label.trim(), numbers.rsplit('|').next().unwrap_or_default().trim());
        }
    }

    /// A decision stands against whatever the other strategies of a portfolio report, and a cause against none.
    fn conclude(&mut self, status: &str) {
        let stands = |old: &str| has_model(old).is_some() || status == "ResourceOut";
        if !self.status.as_deref().is_some_and(stands) {
            self.status = Some(status.to_owned());
        }
    }

    fn count(&mut self, names: &[(&str, &str)], label: &str, number: &str) {
        if let (Some(&(_, name)), Ok(amount)) = (names.iter().find(|(known, _)| *known == label), number.parse::<u32>())
        {
            self.statistics.count(name, amount.into());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(output: &str) -> (Option<String>, [u64; 4]) {
        let Transcript { status, statistics } = Transcript::read(output.as_bytes());
        (status, ["given", "generated", "kept", "deleted.forward-subsumption"].map(|name| statistics.counter(name)))
    }

    #[test]
    fn reads_e_with_either_comment_sign() {
        let output = "# SZS status Satisfiable\n# Processed clauses   : 693\n# ...subsumed   : 391\n\
            # ...remaining for further processing  : 302\n# Generated clauses   : 634\n\
            # ...of the previous two non-trivial   : 566\n";
        for output in [output, &output.replace('#', "%")] {
            assert_eq!(read(output), (Some("Satisfiable".into()), [302, 634, 566, 391]));
        }
        let timeout = "# Failure: User resource limit exceeded!\n# SZS status ResourceOut\n";
        assert_eq!(read(timeout).0.unwrap(), "Timeout");
    }

    #[test]
    fn reads_spass() {
        let output = "SPASS beiseite: Proof found.\r\n\
            SPASS derived 1028 clauses, backtracked 3 clauses, performed 2 splits and kept 257 clauses.\r\n";
        assert_eq!(read(output), (Some("Unsatisfiable".into()), [0, 1028, 257, 0]));
    }

    #[test]
    fn adds_up_the_strategies_of_vampire() {
        let output = "% (71)Termination reason: Time limit\n% (71)Active clauses: 10\n% (71)Generated clauses: 100\n\
            % SZS status Theorem for p\n% Active clauses: 2\n% Passive clauses: 7\n% Final active clauses: 1\n\
            % Generated clauses: 20\n% Forward subsumptions: 5\n% (73)Termination reason: Time limit\n";
        assert_eq!(read(output), (Some("Theorem".into()), [12, 120, 7, 5]));
    }

    #[test]
    fn takes_the_totals_from_the_tables_of_vampire() {
        let output = "% Active clauses   |    14\n% RULES   | PROOF | TOTAL\n% Forward demodulation   |   3 |   40\n";
        let counted = Transcript::read(output.as_bytes()).statistics;
        assert_eq!([counted.counter("given"), counted.counter("simplified.forward-rewriting")], [14, 40]);
    }

    #[test]
    fn a_status_inside_a_formula_is_not_an_answer() {
        assert_eq!(read("cnf(c, axiom, p('% SZS status Theorem')).\n").0, None);
    }
}
