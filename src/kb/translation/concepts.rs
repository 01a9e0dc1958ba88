//! Concepts as formulas with one free term.

use super::{Abbreviations, Result, Translator, and, exists, for_all, implies, not};
use crate::kb::{Concept, ConceptId, Path, Role, Tuples};
use crate::logic::{Formula, Literal, Term};

impl<A: Abbreviations> Translator<'_, A> {
    /// The formula that says that `x` is in `concept`. Its other variables have higher numbers.
    pub fn membership(&mut self, concept: ConceptId, x: Term) -> Result {
        (self.variables, self.size) = (x.as_variable().map_or(0, |number| number + 1), 0);
        self.concept(concept, x)
    }

    /// The same, with the top of `concept` spelt out even if it has an abbreviation.
    pub fn unfolding(&mut self, concept: ConceptId, x: Term) -> Result {
        (self.variables, self.size) = (x.as_variable().map_or(0, |number| number + 1), 0);
        self.spelt_out(concept, x)
    }

    pub(super) fn concepts(&mut self, parts: &[ConceptId], x: Term) -> Result<Vec<Formula>> {
        parts.iter().map(|&part| self.concept(part, x)).collect()
    }

    pub(super) fn concept(&mut self, concept: ConceptId, x: Term) -> Result {
        self.spend(1)?;
        if let Some((positive, symbol)) =
            self.abbreviations.literal(self.terms, concept, &self.kb.concepts[concept], self.depth)
        {
            return Ok(Literal::atom(positive, self.terms.apply(symbol, &[x])).into());
        }
        self.depth += 1;
        let formula = self.spelt_out(concept, x);
        self.depth -= 1;
        formula
    }

    fn spelt_out(&mut self, concept: ConceptId, x: Term) -> Result {
        let kb = self.kb;
        match kb.concepts[concept] {
            Concept::Top => Ok(Formula::And(Vec::new())),
            Concept::Bottom => Ok(Formula::Or(Vec::new())),
            Concept::Name(name) => Ok(self.atom(kb.vocabulary.concepts.text(name), &[x])),
            Concept::Nominal(a) => Ok(Formula::Equal(x, self.individual(a))),
            Concept::And(ref parts) => self.concepts(parts, x).map(Formula::And),
            Concept::Or(ref parts) => self.concepts(parts, x).map(Formula::Or),
            Concept::Exists(role, filler) => self.at_least(1, role, filler, x),
            Concept::ForAll(role, filler) => {
                let y = self.element()?;
                Ok(for_all([y], implies(self.edge(role, x, y), self.concept(filler, y)?)))
            }
            Concept::AtLeast(number, role, filler) => self.at_least(number, role, filler, x),
            Concept::HasSelf(role) => Ok(self.edge(role, x, x)),
            Concept::ExistsData(ref tuples) => self.at_least_tuples(1, tuples, x),
            Concept::AtLeastData(number, ref tuples) => self.at_least_tuples(number, tuples, x),
            Concept::NotName(_)
            | Concept::NotNominal(_)
            | Concept::AtMost(..)
            | Concept::NoSelf(_)
            | Concept::ForAllData(_)
            | Concept::AtMostData(..) => self.spelt_out(!concept, x).map(not),
        }
    }

    fn at_least(&mut self, number: u32, role: Role, filler: ConceptId, x: Term) -> Result {
        let (mut rows, mut parts) = (Vec::new(), Vec::new());
        for _ in 0..number {
            let y = self.element()?;
            parts.extend([self.edge(role, x, y), self.concept(filler, y)?]);
            rows.push(vec![y]);
        }
        parts.extend(self.different(&rows)?);
        Ok(exists(rows.concat(), and(parts)))
    }

    fn at_least_tuples(&mut self, number: u32, tuples: &Tuples, x: Term) -> Result {
        let (mut rows, mut parts) = (Vec::new(), Vec::new());
        for _ in 0..number {
            let row = tuples.paths.iter().map(|path| self.value_of(path.last)).collect::<Result<Vec<_>>>()?;
            for (path, &v) in tuples.paths.iter().zip(&row) {
                parts.push(self.path(path, x, v)?);
            }
            parts.push(self.test(&tuples.test, &row));
            rows.push(row);
        }
        parts.extend(self.different(&rows)?);
        Ok(exists(rows.concat(), and(parts)))
    }

    /// Any two rows differ somewhere.
    pub(super) fn different(&mut self, rows: &[Vec<Term>]) -> Result<Vec<Formula>> {
        self.spend(rows.len().saturating_mul(rows.len() * rows.first().map_or(0, Vec::len)) / 2)?;
        let differ = |one: &[Term], other: &[Term]| {
            not(and(one.iter().zip(other).map(|(&left, &right)| Formula::Equal(left, right)).collect()))
        };
        Ok((0..rows.len()).flat_map(|at| rows[at + 1..].iter().map(move |other| differ(&rows[at], other))).collect())
    }

    /// `v` is a value along `path` from `x`.
    pub(super) fn path(&mut self, path: &Path, x: Term, v: Term) -> Result {
        let (mut stops, mut links, mut here) = (Vec::new(), Vec::new(), x);
        for &feature in &path.features {
            let next = self.element()?;
            links.push(self.edge(feature, here, next));
            stops.push(next);
            here = next;
        }
        links.push(self.data_edge(path.last, here, v));
        Ok(if stops.is_empty() { and(links) } else { exists(stops, and(links)) })
    }
}
