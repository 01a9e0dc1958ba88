//! The walk over the lines of each refutation, and the count of the conjectures that they prove.

use std::fmt;

use super::consequence::{Judge, Premise};
use super::error::{Result, rejected, require};
use super::given::{Given, Problem};
use super::introduction::{self, Novelty};
use super::reader::{Justification, Line, Reader};
use crate::concrete::Domains;
use crate::evidence::certificate::HEADER;
use crate::hash::Set;
use crate::logic::{Formula, Terms};
use crate::run::Budget;

/// What an accepted certificate shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    pub steps: usize,
    /// The steps with a conflict of the concrete domain that only the prover's own solver could confirm.
    pub trusted: usize,
    /// Whether the axioms are refuted without any conjecture.
    pub contradictory: bool,
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = if self.contradictory { "the axioms are unsatisfiable" } else { "the conjecture follows" };
        write!(out, "{shown}, by {} checked steps", self.steps)?;
        if self.trusted > 0 {
            write!(out, ", {} of which rely on the concrete-domain solver", self.trusted)?;
        }
        Ok(())
    }
}

/// Checks that the refutations together prove all conjectures of `problem`, or that one refutes its axioms.
pub(crate) fn check_proofs(
    problem: Problem<'_>,
    domains: &Domains,
    texts: &[&str],
    budget: &Budget,
) -> Result<Summary> {
    let (mut summary, mut proved) = (Summary::default(), Set::default());
    let mut bank = Terms::default();
    let mut given = Given::new(problem, &mut bank);
    for (text, number) in texts.iter().zip(1..) {
        let place =
            |error: super::ProofError| if texts.len() > 1 { error.at(format!("refutation {number}")) } else { error };
        let denied = refutation(&mut given, domains, text, budget, &mut summary).map_err(place)?;
        summary.contradictory |= denied.is_empty();
        proved.extend(denied);
    }
    require(!texts.is_empty(), "there is no refutation")?;
    match given.conjectures().into_iter().find(|(number, _)| !proved.contains(number)) {
        Some((_, name)) if !summary.contradictory => {
            Err(rejected(format!("no refutation proves all of the conjecture {name:?}")))
        }
        _ => Ok(summary),
    }
}

/// Returns the conjectures that the refutation denies.
fn refutation(
    given: &mut Given<'_>,
    domains: &Domains,
    text: &str,
    budget: &Budget,
    summary: &mut Summary,
) -> Result<Vec<usize>> {
    require(text.lines().next().map(str::trim_end) == Some(HEADER), &format!("it does not start with `{HEADER}`"))?;
    given.forget_symbols();
    let mut reader = Reader::new(text, domains, budget);
    let (judge, novelty) = (Judge::new(domains, budget), Novelty::default());
    let mut checker = Checker { given, judge, novelty, lines: Vec::new(), denied: Vec::new() };
    while let Some(line) = reader.next_line()? {
        budget.check()?;
        let place = format!("step {}", line.name);
        checker.line(&mut reader, line).map_err(|error| error.at(place))?;
    }
    let ends_well =
        matches!(checker.lines.last(), Some(Checked::Holds(last)) if last.formula == Formula::Or(Vec::new()));
    require(ends_well, "its last step is not `$false`")?;
    checker.given.has_objects(&reader.terms)?;
    summary.steps += checker.lines.len();
    summary.trusted += checker.judge.trusted;
    Ok(checker.denied)
}

enum Checked {
    Holds(Premise),
    /// The conjunction of the conjectures with these numbers, which may only be joined with others, or negated.
    Conjecture(Vec<usize>, Formula),
}

struct Checker<'a, 'b> {
    given: &'a mut Given<'b>,
    judge: Judge<'a>,
    novelty: Novelty,
    lines: Vec<Checked>,
    denied: Vec<usize>,
}

impl Checker<'_, '_> {
    fn line(&mut self, reader: &mut Reader<'_>, line: Line) -> Result<()> {
        let (terms, formula) = (&mut reader.terms, line.formula);
        let (mut is_definition, mut conjecture) = (false, None);
        match line.justification {
            Justification::Input(reference) => {
                conjecture = self.given.check(terms, &self.novelty, &reference, &formula)?.map(|number| vec![number]);
            }
            Justification::Definition => {
                introduction::definition(terms, &mut self.novelty, &formula)?;
                is_definition = true;
            }
            Justification::Conjunction(parents) => {
                conjecture = Some(self.negation(terms, &parents, &Formula::Not(Box::new(formula.clone())))?);
            }
            Justification::Negation(parents) => {
                require(self.denied.is_empty(), "a refutation negates its conjectures once")?;
                self.denied = self.negation(terms, &parents, &formula)?;
            }
            Justification::Skolemisation(parent, witnesses) => {
                let parent = &premises(&self.lines, &[parent])?[0].formula;
                let matrix =
                    introduction::skolemise(terms, &mut self.judge.circuit, &mut self.novelty, parent, &witnesses)?;
                require(self.judge.implies_matrix(terms, matrix, &formula)?, "it is not its parent, Skolemised")?;
            }
            Justification::Consequence(parents) => {
                let follows = self.judge.follows(terms, &premises(&self.lines, &parents)?, &formula)?;
                require(follows, "it could not be shown to follow from its parents")?;
            }
        }
        self.novelty.note(terms, &formula);
        self.lines.push(match conjecture {
            Some(numbers) => Checked::Conjecture(numbers, formula),
            None => Checked::Holds(Premise::new(formula, is_definition)),
        });
        Ok(())
    }

    /// Checks that `formula` holds if one of the parents fails. Returns the numbers of their conjectures.
    fn negation(&mut self, terms: &mut Terms, parents: &[usize], formula: &Formula) -> Result<Vec<usize>> {
        require(!parents.is_empty(), "it negates no conjecture")?;
        let (mut conjectures, mut denied) = (Vec::new(), Vec::new());
        for &parent in parents {
            let Checked::Conjecture(numbers, conjecture) = &self.lines[parent] else {
                return Err(rejected("it negates what is no conjecture"));
            };
            denied.extend(numbers);
            conjectures.push(conjecture.clone());
        }
        let negation = Premise::new(Formula::Not(Box::new(Formula::And(conjectures))), false);
        require(self.judge.follows(terms, &[&negation], formula)?, "it is not the negation of its parents")
            .map(|()| denied)
    }
}

fn premises<'a>(lines: &'a [Checked], parents: &[usize]) -> Result<Vec<&'a Premise>> {
    let premise = |&parent: &usize| match &lines[parent] {
        Checked::Holds(premise) => Ok(premise),
        Checked::Conjecture(..) => Err(rejected("it assumes a conjecture")),
    };
    parents.iter().map(premise).collect()
}
