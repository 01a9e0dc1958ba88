//! Finds the statements and definitions that a closure follows from. A few too many do no harm.

use super::writer::{Result, Writer};
use crate::clausify::dl::{Body, Rule, Sense, Source, Unary};
use crate::hash::{Map, Set};
use crate::kb::{Axiom, Concept, ConceptId, DataRole, Role};
use crate::logic::{Literal, Symbol};

/// The structural transformation leaves no more disjunctions inside one another in place.
const DEEPEST_DISJUNCTION: u32 = 4;

/// What the literals of one closure say, in terms of the knowledge base.
#[derive(Default)]
struct Mentions {
    literals: Set<Unary>,
    concepts: Set<ConceptId>,
    roles: Set<Symbol>,
    /// Whether the closure is one of those of a concept.
    verdicts: Map<ConceptId, bool>,
}

impl Writer<'_> {
    /// The lines from which `closure` of `rule` follows, apart from Skolem axioms.
    pub fn premises(&mut self, rule: &Rule, closure: &[Literal]) -> Result<Vec<usize>> {
        let mut lines = Vec::new();
        let mut mentions = self.mentions(closure, &mut lines)?;
        let named: Vec<_> =
            closure.iter().filter_map(|it| self.concept_of(it.predicate(&self.glossary.terms)?)).collect();
        match rule.source {
            Source::Statement(index) => {
                lines.insert(0, self.statement(index as usize)?);
                let axiom = &self.kb.statements[index as usize].axiom;
                for concept in axiom.concepts().flat_map(|concept| [concept, !concept]) {
                    self.unfolds(concept, 0, &mut mentions, &mut lines)?;
                }
                // These are the axioms for which the transformation makes up concepts.
                if matches!(axiom, Axiom::Disjoint(_) | Axiom::Unrelated(..) | Axiom::LacksValue(..) | Axiom::HasKey(_))
                {
                    for &concept in &named {
                        self.along_restrictions(concept, 1, &mut Vec::new(), &mut lines)?;
                    }
                    // Halving a long list flattens the disjunctions in it.
                    for concept in axiom.concepts().filter(|&it| matches!(self.kb.concepts[it], Concept::Or(_))) {
                        lines.extend(self.abbreviation(concept)?);
                    }
                }
            }
            Source::Definition if matches!(rule.body, Body::Everywhere { .. }) => {
                if let Body::Everywhere { disjuncts, .. } = &rule.body
                    && let Some(concept) = self.concept_of(disjuncts[0].predicate)
                {
                    let concept = if disjuncts[0].positive { !concept } else { concept };
                    lines.extend(self.abbreviation(concept)?);
                    self.unfolds_inside(concept, 0, &mut mentions, &mut lines)?;
                }
            }
            Source::Counting => {
                if let Body::Everywhere { disjuncts, .. } = &rule.body {
                    lines.insert(0, self.counting(disjuncts)?);
                }
            }
            Source::Definition | Source::Weakening => {
                for concept in named {
                    lines.extend(self.abbreviation(concept)?);
                }
            }
            Source::RoleAxioms => {
                let chains =
                    self.kb.axioms().filter_map(|it| if let Axiom::Chain(roles, _) = it { Some(roles) } else { None });
                let (depth, mut met) = (chains.map(|chain| chain.len() + 2).max().unwrap_or(1), Vec::new());
                for concept in named {
                    self.along_restrictions(concept, depth, &mut met, &mut lines)?;
                }
                // Where a path ends, the filler is written out in place.
                for concept in met.iter().flat_map(|&(_, filler)| [filler, !filler]) {
                    self.unfolds(concept, 0, &mut mentions, &mut lines)?;
                }
                lines.extend(self.role_axioms(met.iter().map(|&(role, _)| role))?);
            }
        }
        Ok(lines)
    }

    /// Also adds the definitions that lead from the closure's predicates to those that statements use.
    fn mentions(&mut self, closure: &[Literal], lines: &mut Vec<usize>) -> Result<Mentions> {
        let mut mentions = Mentions::default();
        for literal in closure {
            let Some(predicate) = literal.predicate(&self.glossary.terms) else { continue };
            let definition = self.definition(predicate)?;
            mentions.literals.insert(Unary { predicate, positive: literal.is_positive() });
            match self.glossary.sense(predicate) {
                Sense::Defined(concept) => {
                    mentions.concepts.insert(if literal.is_positive() { concept } else { !concept });
                    lines.extend(
                        definition.filter(|_| self.translator.abbreviations.symbol(concept) != Some(predicate)),
                    );
                }
                Sense::RoleCopy(role) => {
                    mentions.roles.insert(self.glossary.role(role));
                    lines.extend(definition);
                }
                _ => drop(mentions.roles.insert(predicate)),
            }
        }
        Ok(mentions)
    }

    fn is_mentioned(&self, concept: ConceptId, mentions: &Mentions) -> bool {
        let has = |name, positive| mentions.literals.contains(&Unary { predicate: self.glossary.name(name), positive });
        match self.glossary.concepts[concept] {
            _ if mentions.concepts.contains(&concept) => true,
            Concept::Bottom => true,
            Concept::Name(name) => has(name, true),
            Concept::NotName(name) => has(name, false),
            _ => false,
        }
    }

    /// Whether `concept` may imply the closure. If so, adds the definitions that show it.
    fn unfolds(
        &mut self,
        concept: ConceptId,
        depth: u32,
        mentions: &mut Mentions,
        lines: &mut Vec<usize>,
    ) -> Result<bool> {
        if let Some(&verdict) = mentions.verdicts.get(&concept) {
            return Ok(verdict);
        }
        if self.is_mentioned(concept, mentions) {
            return Ok(true);
        }
        let verdict = depth <= DEEPEST_DISJUNCTION && self.unfolds_inside(concept, depth, mentions, lines)?;
        if verdict {
            lines.extend(self.abbreviation(concept)?);
        }
        if verdict || depth == 0 {
            mentions.verdicts.insert(concept, verdict);
        }
        Ok(verdict)
    }

    fn unfolds_inside(
        &mut self,
        concept: ConceptId,
        depth: u32,
        mentions: &mut Mentions,
        lines: &mut Vec<usize>,
    ) -> Result<bool> {
        let glossary = self.glossary;
        let has_role = |role: Role| mentions.roles.contains(&glossary.role(role.name()));
        Ok(match glossary.concepts[concept] {
            Concept::And(ref parts) => {
                parts.iter().try_fold(false, |any, &part| Ok(self.unfolds(part, depth, mentions, lines)? || any))?
            }
            Concept::Or(ref parts) => {
                parts.iter().try_fold(true, |all, &part| Ok(all && self.unfolds(part, depth + 1, mentions, lines)?))?
            }
            Concept::ForAll(role, filler) => has_role(role) && self.is_mentioned(filler, mentions),
            Concept::AtMost(_, role, filler) => has_role(role) && self.is_mentioned(!filler, mentions),
            Concept::HasSelf(role) | Concept::NoSelf(role) => has_role(role),
            Concept::ForAllData(ref tuples) | Concept::AtMostData(_, ref tuples) => {
                tuples.paths.iter().all(|path| mentions.roles.contains(&glossary.data_role(path.last)))
            }
            _ => false,
        })
    }

    /// Adds the definitions of `concept` and of its fillers down to `depth`, through aliases, and collects the restrictions.
    fn along_restrictions(
        &mut self,
        concept: ConceptId,
        depth: usize,
        met: &mut Vec<(Role, ConceptId)>,
        lines: &mut Vec<usize>,
    ) -> Result<()> {
        let (filler, below) = match self.glossary.concepts[concept] {
            Concept::Name(name) | Concept::NotName(name) => (self.glossary.aliased(name), depth),
            _ if depth == 0 => return Ok(()),
            Concept::ForAll(role, filler) | Concept::Exists(role, filler) => {
                met.push((role, filler));
                (Some(filler), depth - 1)
            }
            _ => (None, 0),
        };
        lines.extend(self.abbreviation(concept)?);
        filler.map_or(Ok(()), |filler| self.along_restrictions(filler, below, met, lines))
    }

    /// The inclusions, transitivity axioms and chains that imply one of `roles`, or a role below one.
    fn role_axioms(&mut self, roles: impl Iterator<Item = Role>) -> Result<Vec<usize>> {
        let below: Set<_> = roles.flat_map(|role| self.hierarchy.subs(role)).map(|role| role.name()).collect();
        self.statements_that(|_, axiom| {
            matches!(axiom, Axiom::SubRole(_, role) | Axiom::Transitive(role) | Axiom::Universal(role) | Axiom::Chain(_, role) if below.contains(&role.name()))
        })
    }

    /// The axioms that put `role` below `functional`, and make that functional.
    pub fn functionality(&mut self, role: Role, functional: Role) -> Result<Vec<usize>> {
        let mut lines = self.statements_that(|_, axiom| *axiom == Axiom::Functional(functional))?;
        lines.extend(self.inclusions_between(role, functional)?);
        Ok(lines)
    }

    /// The axioms that put `role` below `above`.
    pub fn inclusions_between(&mut self, role: Role, above: Role) -> Result<Vec<usize>> {
        self.statements_that(|Self { hierarchy, .. }, axiom| match *axiom {
            Axiom::SubRole(sub, sup) => [(sub, sup), (sub.inverse(), sup.inverse())]
                .into_iter()
                .any(|(sub, sup)| hierarchy.is_subrole(role, sub) && hierarchy.is_subrole(sup, above)),
            _ => false,
        })
    }

    pub fn data_functionality(&mut self, role: DataRole, functional: DataRole) -> Result<Vec<usize>> {
        self.statements_that(|Self { hierarchy, .. }, axiom| match *axiom {
            Axiom::FunctionalData(it) => it == functional,
            Axiom::SubDataRole(sub, sup) => {
                hierarchy.data_supers(role).contains(&sub) && hierarchy.data_supers(sup).contains(&functional)
            }
            _ => false,
        })
    }

    fn statements_that(&mut self, is_needed: impl Fn(&Self, &Axiom) -> bool) -> Result<Vec<usize>> {
        let needed: Vec<_> = self.kb.axioms().enumerate().filter(|(_, axiom)| is_needed(self, axiom)).collect();
        needed.into_iter().map(|(index, _)| self.statement(index)).collect()
    }
}
