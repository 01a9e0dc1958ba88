//! The lines for the counting rule: the definitions of its cells, and its conclusions.

use super::super::lines::Source;
use super::writer::{Result, Writer, X};
use crate::clausify::dl::{Sense, Unary};
use crate::kb::{Concept, ConceptId, Role};
use crate::logic::{Formula, Literal, Sort, Symbol, Term};

const Y: Term = Term::variable(1, Sort::INDIVIDUAL);

impl Writer<'_> {
    /// That `Y` is a successor of `X` in the cell with this number.
    fn in_cell(&mut self, number: u32) -> Result<Formula> {
        let mut parts = Vec::new();
        for &restriction in self.glossary.cell(number) {
            let filler = match self.glossary.concepts[restriction] {
                Concept::Exists(role, filler) | Concept::AtLeast(_, role, filler) => {
                    parts.push(self.translator.edge(role, X, Y));
                    filler
                }
                Concept::AtMost(_, _, filler) => !filler,
                _ => unreachable!("a cell has number restrictions"),
            };
            if filler != ConceptId::TOP {
                parts.push(self.translator.membership(filler, Y)?);
            }
        }
        Ok(Formula::And(parts))
    }

    /// What the predicate of a cell says of `X`.
    pub fn has_cell(&mut self, number: u32) -> Result<Formula> {
        Ok(Formula::exists(vec![Y], self.in_cell(number)?))
    }

    /// The line that says that `function` gives the successor that the predicate of a cell asks for.
    pub fn cell_witness(&mut self, predicate: Symbol, function: Symbol) -> Result {
        let Sense::Cell(number) = self.glossary.sense(predicate) else { unreachable!("the name of a cell") };
        if let Some(&line) = self.introductions.get(&function) {
            return Ok(line);
        }
        let member = Formula::Atom(self.translator.terms.apply(predicate, &[X]));
        let implies = |conclusion| Formula::Implies(Box::new([member.clone(), conclusion]));
        let (definition, claim) = (Vec::from_iter(self.definition(predicate)?), implies(self.has_cell(number)?));
        let half = self.add(Formula::for_all(vec![X], claim), Source::Consequence("simplify", definition))?;
        let (matrix, successor) = (implies(self.in_cell(number)?), self.translator.terms.apply(function, &[X]));
        self.skolemise(half, vec![X], matrix, vec![(Y, successor)])
    }

    /// The conclusion of counting, with each restriction under the predicate that its definition spells out.
    pub fn counting(&mut self, disjuncts: &[Unary]) -> Result {
        let (mut literals, mut parents, mut roles) = (Vec::new(), Vec::new(), Vec::new());
        for &Unary { predicate, positive } in disjuncts {
            let Some(concept) = self.concept_of(predicate) else {
                literals.push(Literal::atom(positive, self.translator.terms.apply(predicate, &[X])).into());
                parents.extend(self.definition(predicate)?);
                continue;
            };
            literals.push(self.translator.membership(if positive { concept } else { !concept }, X)?);
            parents.extend(self.abbreviation(concept)?);
            roles.extend(self.glossary.concepts[concept].role());
        }
        roles.sort_unstable();
        roles.dedup();
        for (&sub, &sup) in roles.iter().flat_map(|one| roles.iter().map(move |other| (one, other))) {
            if sub != sup && self.hierarchy.is_subrole(sub, sup) {
                parents.push(self.inclusion(sub, sup)?);
            }
        }
        self.add(Formula::for_all(vec![X], Formula::Or(literals)), Source::Consequence("counting", parents))
    }

    fn inclusion(&mut self, sub: Role, sup: Role) -> Result {
        let sides = vec![Formula::Not(Box::new(self.translator.edge(sub, X, Y))), self.translator.edge(sup, X, Y)];
        let parents = self.inclusions_between(sub, sup)?;
        self.add(Formula::for_all(vec![X, Y], Formula::Or(sides)), Source::Consequence("role_inclusion", parents))
    }
}
