//! Derives the closures that a proof starts from, with the axioms of their Skolem functions.

use std::collections::BTreeSet;

use super::super::lines::{Certificate, Source, initial_clauses};
use super::names::Names;
use super::writer::{Result, Writer, X};
use crate::clausify::dl::{self, Closures, NormalForm, Sense};
use crate::hash::{Map, Set};
use crate::kb::{Concept, ConceptId, KnowledgeBase, Origin, Translator};
use crate::logic::{Formula, Literal, Meaning, Proof, Symbol, Term};

impl Certificate {
    /// `proof` refutes the closures of `kb`, among whose statements is case number `case` of its negated conjectures.
    pub fn of_knowledge_base(
        (kb, case): (&KnowledgeBase, usize),
        (form, closures): (&NormalForm, &Closures),
        proof: &Proof,
    ) -> Result<Self> {
        let (vocabulary, concepts) = (kb.vocabulary.clone(), form.glossary.concepts.clone());
        let extended = KnowledgeBase { vocabulary, concepts, ..KnowledgeBase::default() };
        let used: BTreeSet<_> = initial_clauses(proof).collect();
        // The denial has to come first, as it introduces symbols, but only writing the rest shows whether it is needed.
        let mut with_denial = used.iter().any(|&index| closures.clauses[index].goal);
        loop {
            let (mut terms, names) =
                (form.glossary.terms.clone(), Names::new(&form.glossary, kb.vocabulary.concepts.len()));
            let mut writer = Writer::new(kb, &form.glossary, Translator::abbreviating(&extended, &mut terms, names));
            if with_denial {
                writer.negated_conjecture(case)?;
            }
            let lines = used.iter().map(|&index| Ok((index, writer.closure(form, closures, index)?)));
            let lines = lines.collect::<Result<Map<_, _>>>()?;
            if with_denial
                || writer.statements.keys().all(|&index| kb.statements[index].origin != Origin::NegatedConjecture)
            {
                return Ok(writer.lines.refute(proof, terms, |index| lines[&index]));
            }
            with_denial = true;
        }
    }
}

impl Writer<'_> {
    fn closure(&mut self, form: &NormalForm, closures: &Closures, index: usize) -> Result {
        let (closure, number) = (&closures.clauses[index].literals, closures.rules[index]);
        let rule = &form.rules[number as usize];
        let mut parents = self.premises(rule, closure)?;
        let functions = self.skolem_functions(closure.iter());
        if let (dl::Body::Cell(cell), Some(&function)) = (&rule.body, functions.first()) {
            parents.insert(0, self.cell_witness(cell.predicate, function)?);
        } else if !functions.is_empty()
            && let dl::Body::Everywhere { disjuncts, .. } = &rule.body
            && let Some(concept) = self.concept_of(disjuncts[0].predicate)
        {
            let concept = if disjuncts[0].positive { !concept } else { concept };
            let definition = self.abbreviation(concept)?;
            if functions.iter().any(|&it| matches!(self.glossary.sense(it), Sense::Witness { .. })) {
                parents.retain(|&parent| Some(parent) != definition);
                let siblings = closures.rules.partition_point(|&it| it < number)
                    ..closures.rules.partition_point(|&it| it <= number);
                let all = self.skolem_functions(closures.clauses[siblings].iter().flat_map(|clause| &clause.literals));
                parents.insert(0, self.witnesses(concept, &all)?);
            }
            for function in functions {
                parents.extend(self.filler(function, concept)?);
            }
        }
        let mut seen = Set::default();
        parents.retain(|&parent| seen.insert(parent));
        Ok(self.lines.add_clause(closure, "clausify", parents))
    }

    fn skolem_functions<'b>(&self, literals: impl Iterator<Item = &'b Literal>) -> BTreeSet<Symbol> {
        let (terms, mut functions) = (&self.glossary.terms, BTreeSet::new());
        let is_skolem = |&symbol: &Symbol| *terms.signature.meaning(symbol) == Meaning::Skolem;
        for side in literals.flat_map(|literal| literal.sides()) {
            terms.for_each_subterm(side, &mut |part| functions.extend(terms.symbol(part).filter(is_skolem)));
        }
        functions
    }

    /// The line that says that `functions` give what the at-least restriction `concept` asks for.
    fn witnesses(&mut self, concept: ConceptId, functions: &BTreeSet<Symbol>) -> Result {
        let position = |function: Symbol| match self.glossary.sense(function) {
            Sense::Witness { index, .. } => Some((index as usize, function)),
            _ => None,
        };
        let functions: Map<_, _> = functions.iter().copied().filter_map(position).collect();
        if let Some(&line) = functions.values().find_map(|function| self.introductions.get(function)) {
            return Ok(line);
        }
        let (member, unfolding) = (self.translator.membership(concept, X)?, self.translator.unfolding(concept, X)?);
        let Formula::Exists(variables, body) = &unfolding else {
            unreachable!("the translation of an at-least restriction")
        };
        let implies = |conclusion: &Formula| Formula::Implies(Box::new([member.clone(), conclusion.clone()]));
        let definition = Source::Consequence("simplify", Vec::from_iter(self.abbreviation(concept)?));
        let half = self.add(Formula::for_all(vec![X], implies(&unfolding)), definition)?;
        let terms = &mut *self.translator.terms;
        let witness = |(index, &variable): (usize, &Term)| {
            let (from, to) = (terms.sort(X), terms.sort(variable));
            // The value of a functional role has its own function, and the one made here goes unused.
            let spare = || terms.signature.fresh("f", &[from], to, Meaning::Skolem);
            let function = functions.get(&index).copied().unwrap_or_else(spare);
            (variable, terms.apply(function, &[X]))
        };
        let witnesses = variables.iter().enumerate().map(witness).collect();
        self.skolemise(half, vec![X], implies(body), witnesses)
    }

    /// If `function` gives the one neighbour along a functional role: the lines that make it a witness of `concept`.
    fn filler(&mut self, function: Symbol, concept: ConceptId) -> Result<Vec<usize>> {
        let (glossary, mut lines) = (self.glossary, Vec::new());
        let (predicate, inverse) = match (glossary.sense(function), &glossary.concepts[concept]) {
            (Sense::Filler(functional), &Concept::Exists(role, _)) => {
                lines = self.functionality(role, functional)?;
                (glossary.role(functional.name()), functional.is_inverse())
            }
            (Sense::DataFiller(functional), Concept::ExistsData(tuples)) => {
                for path in tuples.paths.iter() {
                    lines.extend(self.data_functionality(path.last, functional)?);
                }
                (glossary.data_role(functional), false)
            }
            _ => return Ok(lines),
        };
        if !self.introductions.contains_key(&function) {
            self.choice(function, predicate, inverse)?;
        }
        lines.push(self.introductions[&function]);
        Ok(lines)
    }

    /// Adds the line that says that `function` gives a neighbour along `predicate` wherever there is one.
    fn choice(&mut self, function: Symbol, predicate: Symbol, inverse: bool) -> Result {
        let terms = &mut *self.translator.terms;
        let [chosen, any] = [1, 2].map(|number| Term::variable(number, terms.signature.result(function)));
        let edges =
            [any, chosen].map(|y| Formula::Atom(terms.apply(predicate, &if inverse { [y, X] } else { [X, y] })));
        let (matrix, witness) = (Formula::Implies(Box::new(edges)), terms.apply(function, &[X]));
        let truth =
            Formula::for_all(vec![X], Formula::exists(vec![chosen], Formula::for_all(vec![any], matrix.clone())));
        let truth = self.add(truth, Source::Consequence("tautology", Vec::new()))?;
        self.skolemise(truth, vec![X, any], matrix, vec![(chosen, witness)])
    }
}
