//! Takes each formula of a theory through the steps to clauses.

use super::definitions::Definition;
use super::formulas::{Formulas, Id, Node};
use super::naming::Namer;
use super::record::{ClauseSet, Content, Member, Reason, Record};
use super::skolemise::skolemise;
use crate::logic::{Formula, FormulaRole, Literal, Theory};
use crate::run::{Budget, Stop};

/// The clauses of `theory`, and those of its formulas that look like definitions.
pub(super) fn convert(theory: &Theory, threshold: u64, budget: &Budget) -> Result<(ClauseSet, Vec<Definition>), Stop> {
    let mut set = ClauseSet { terms: theory.terms.clone(), record: Record::default(), members: Vec::new() };
    for _ in &theory.formulas {
        set.record.add(Content::Given, Reason::Input);
    }
    let mut converter = Converter { set, namer: Namer::new(threshold), definitions: Vec::new(), budget };
    converter.negated_conjectures(theory)?;
    for (annotated, line) in theory.formulas.iter().zip(0..) {
        if annotated.role != FormulaRole::Conjecture {
            let goal = annotated.role == FormulaRole::NegatedConjecture;
            converter.axiom(&annotated.formula, Member { line, source: line, goal, defines: None })?;
        }
    }
    Ok((converter.set, converter.definitions))
}

/// Its methods take a `from`: the line that their formula follows from, and what its clauses are to be tagged with.
struct Converter<'a> {
    set: ClauseSet,
    namer: Namer,
    definitions: Vec<Definition>,
    budget: &'a Budget,
}

impl Converter<'_> {
    fn negated_conjectures(&mut self, theory: &Theory) -> Result<(), Stop> {
        let is_conjecture = |&line: &u32| theory.formulas[line as usize].role == FormulaRole::Conjecture;
        let lines: Box<[u32]> = (0..theory.formulas.len() as u32).filter(is_conjecture).collect();
        let Some(&source) = lines.first() else { return Ok(()) };
        let ClauseSet { terms, record, .. } = &mut self.set;
        let negation = |&line: &u32| !record.formulas.import(terms, &theory.formulas[line as usize].formula);
        let negations: Vec<_> = lines.iter().map(negation).collect();
        let line = record.add(Content::Given, Reason::Negation(lines));
        let from = Member { line, source, goal: true, defines: None };
        if let [only] = negations[..] {
            return self.conjuncts(only, from);
        }
        // Different conjectures may have variables of the same number, which must not meet in one clause.
        let names: Vec<_> = negations.iter().map(|&negation| self.namer.replace(&mut self.set, negation)).collect();
        let some_fails = self.set.record.formulas.or(names);
        self.formula(some_fails, from)
    }

    fn axiom(&mut self, formula: &Formula, from: Member) -> Result<(), Stop> {
        self.budget.check()?;
        if let Some(literals) = formula.as_clause() {
            self.clause(&literals, from);
            return Ok(());
        }
        let formula = self.set.record.formulas.import(&self.set.terms, formula);
        self.conjuncts(formula, from)
    }

    fn conjuncts(&mut self, formula: Id, from: Member) -> Result<(), Stop> {
        if let Node::And(parts) = self.set.record.formulas.node(formula)
            && formula.is_positive()
        {
            return parts.clone().iter().try_for_each(|&part| self.conjuncts(part, from));
        }
        let Some(mut definition) = Definition::of(&self.set, formula) else { return self.formula(formula, from) };
        definition.line = self.follows(formula, "simplify", &[from.line]);
        let from = Member { line: definition.line, defines: Some((definition.predicate, definition.line)), ..from };
        for positive in [true, false] {
            let half = [!definition.head.signed(positive), definition.body.signed(positive)];
            let half = self.set.record.formulas.or(half);
            self.formula(half, from)?;
        }
        self.definitions.push(definition);
        Ok(())
    }

    fn formula(&mut self, formula: Id, from: Member) -> Result<(), Stop> {
        let formula = self.namer.shorten(&mut self.set, formula);
        let mut parents = std::mem::take(&mut self.namer.used);
        parents.push(from.line);
        parents.sort_unstable();
        parents.dedup();
        let line = self.follows(formula, if parents.len() == 1 { "simplify" } else { "apply_definitions" }, &parents);
        self.multiply_out(formula, Member { line, ..from })?;
        for (half, definition) in std::mem::take(&mut self.namer.halves) {
            let line = self.follows(half, "simplify", &[definition]);
            self.multiply_out(half, Member { line, defines: None, ..from })?;
        }
        Ok(())
    }

    fn follows(&mut self, formula: Id, rule: &'static str, parents: &[u32]) -> u32 {
        self.set.record.add(Content::Formula(formula), Reason::Consequence(rule, parents.into()))
    }

    fn multiply_out(&mut self, formula: Id, from: Member) -> Result<(), Stop> {
        let (matrix, witnesses) = skolemise(&mut self.set, formula);
        let line = self.set.record.add(Content::Formula(matrix), Reason::Skolemisation(from.line, witnesses.into()));
        for literals in clauses(&self.set.record.formulas, matrix) {
            self.budget.check()?;
            self.clause(&literals, Member { line, ..from });
        }
        Ok(())
    }

    fn clause(&mut self, literals: &[Literal], from: Member) {
        let line = self.set.derive(literals, "clausify", &[from.line]);
        self.set.members.extend(line.map(|line| Member { line, ..from }));
    }
}

fn clauses(formulas: &Formulas, matrix: Id) -> Vec<Vec<Literal>> {
    match formulas.node(matrix) {
        &Node::Atom(atom) => vec![vec![if matrix.is_positive() { atom } else { !atom }]],
        Node::And(parts) if matrix.is_positive() => parts.iter().flat_map(|&part| clauses(formulas, part)).collect(),
        Node::And(parts) => {
            parts.iter().fold(vec![Vec::new()], |mut heads, &part| match &clauses(formulas, !part)[..] {
                [tail] => {
                    heads.iter_mut().for_each(|head| head.extend(tail));
                    heads
                }
                tails => {
                    heads.iter().flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat())).collect()
                }
            })
        }
        Node::Iff(..) | Node::ForAll(..) => unreachable!("Skolemisation leaves none"),
    }
}
