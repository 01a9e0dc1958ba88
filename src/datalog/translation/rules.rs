//! The user's rules and questions. Both are conjunctions of the atoms of SWRL.

use super::{Symbol, Translation, name};
use crate::datalog::program::{self, Body, Check, Predicate, Scope, Term, Terms};
use crate::kb::KnowledgeBase;
use crate::kb::rule::{Argument, Atom, Relation, Rule};

/// What the variables of a conjunction range over, where they are not values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Range {
    /// For a rule.
    Named,
    /// For a question, which may also ask for the anonymous individuals of the input.
    Individuals,
}

impl Translation {
    pub(super) fn user_rule(&mut self, kb: &KnowledgeBase, rule: &Rule, statement: usize) {
        // The lower bound has to see that two individuals differ. For the upper bound any two may.
        let mut possible = self.conjunction(kb, rule, Range::Named);
        let mut certain = possible.clone();
        for atom in rule.body.iter().filter(|atom| atom.relation == Relation::Different) {
            let pair = self.terms(atom);
            certain = self.and_different(certain, [pair[0], pair[1]]);
            self.allow_equality(&possible, [pair[0], pair[1]], statement);
        }
        [&mut certain, &mut possible].into_iter().for_each(|body| self.find_individuals(body));
        let bodies = if certain == possible {
            vec![(Scope::Both, certain)]
        } else {
            vec![(Scope::Lower, certain), (Scope::Upper, possible)]
        };

        let mut heads: Vec<_> = rule.head.iter().map(|atom| self.conclusion(kb, atom)).collect();
        heads.extend(rule.head.is_empty().then(|| (Predicate::CLASH.of([program::Constant::unnamed(0)]), None)));
        for (scope, body) in bodies {
            for (head, condition) in heads.iter().cloned() {
                let mut body = body.clone();
                body.conditions.extend(condition);
                self.add(program::Rule { head, body, scope, statement: Some(statement) });
            }
        }
    }

    /// A rule whose body needs two individuals to differ is also met by making them equal. So the upper bound has that
    /// too, unless the lower bound keeps them apart and neither stands for others.
    fn allow_equality(&mut self, body: &Body, pair: [Term; 2], statement: usize) {
        let (apart, equal) = (self.database.predicate(2), Predicate::EQUAL.of(pair));
        let rules = [
            (Scope::Lower, apart.of(pair), self.and_different(body.clone(), pair)),
            (Scope::Upper, equal.clone(), body.clone().provided(Check::Unless(apart), pair)),
            (Scope::Upper, equal.clone(), body.clone().and(Predicate::MERGED.of([pair[0]]))),
            (Scope::Upper, equal, body.clone().and(Predicate::MERGED.of([pair[1]]))),
        ];
        for (scope, head, mut body) in rules {
            self.find_individuals(&mut body);
            self.add(program::Rule { head, body, scope, statement: Some(statement) });
        }
    }

    /// The head for an atom, and what else the body needs then.
    fn conclusion(&mut self, kb: &KnowledgeBase, atom: &Atom) -> (program::Atom, Option<program::Condition>) {
        let terms = self.terms(atom);
        let head = match &atom.relation {
            &Relation::Member(concept) => self.imposed(kb, concept).of(terms),
            &Relation::Related(role) => self.new_edge(role, terms[0], terms[1]),
            &Relation::HasValue(role) => self.predicate(Symbol::DataRole(role)).of(terms),
            Relation::Same => Predicate::EQUAL.of(terms),
            Relation::Different => self.predicate(Symbol::Different).of(terms),
            Relation::Passes(test) => {
                let check = Check::Passes(crate::concrete::Predicate::clone(test).negated().into());
                return (Predicate::CLASH.of(terms.clone()), Some(program::Condition { check, terms }));
            }
            Relation::BuiltIn(_) => unreachable!("a head has no built-in"),
        };
        (head, None)
    }

    /// A body that has at least the matches of the rule's in the upper bound. It binds the variables of the head too.
    pub fn conjunction(&mut self, kb: &KnowledgeBase, rule: &Rule, range: Range) -> Body {
        let mut body = Body::default();
        for atom in &rule.body {
            match &atom.relation {
                Relation::Passes(test) => body = body.provided(Check::Passes(test.clone()), self.terms(atom)),
                &Relation::BuiltIn(built_in) => body = body.provided(Check::BuiltIn(built_in), self.terms(atom)),
                _ => body.atoms.extend(self.premise(kb, atom, range)),
            }
        }
        let domain = self.predicate(if range == Range::Named { Symbol::Named } else { Symbol::Individual });
        for (variable, _) in rule.atoms().flat_map(Atom::variables).filter(|&(_, is_value)| !is_value) {
            let atom = domain.of([Term::Variable(variable as u32)]);
            body.atoms.extend((!body.atoms.contains(&atom)).then_some(atom));
        }
        body
    }

    /// The atom of a body that stands for `atom` in both bounds, if there is one.
    pub fn premise(&mut self, kb: &KnowledgeBase, atom: &Atom, range: Range) -> Option<program::Atom> {
        let terms = self.terms(atom);
        match atom.relation {
            // A question must not change what the upper bound says of the knowledge base.
            Relation::Member(concept) if range == Range::Individuals && !self.is_horn(kb, concept) => None,
            Relation::Member(concept) => Some(self.recognised(kb, concept).of(terms)),
            Relation::Related(role) => Some(self.edge(role, terms[0], terms[1])),
            Relation::HasValue(role) => Some(self.allowed(role).of(terms)),
            Relation::Same => Some(self.predicate(Symbol::Identity).of(terms)),
            Relation::Different | Relation::Passes(_) | Relation::BuiltIn(_) => None,
        }
    }

    /// `body`, and that the two have different places in one list.
    pub fn and_different(&mut self, body: Body, [one, other]: [Term; 2]) -> Body {
        let [list, place, other_place] = [0, 1, 2].map(|offset| Term::Variable(body.width() as u32 + offset));
        let listed = self.predicate(Symbol::Listed);
        let body = body.and(listed.of([one, list, place])).and(listed.of([other, list, other_place]));
        body.provided(Check::Differ, [place, other_place])
    }

    pub fn terms(&mut self, atom: &Atom) -> Terms {
        let term = |argument: &Argument| match argument {
            Argument::Variable(variable) => Term::Variable(*variable as u32),
            Argument::Individual(individual) => name(*individual),
            Argument::Value(value) => self.known(value),
        };
        atom.arguments.iter().map(term).collect()
    }

    /// Replaces each individual in a body by a variable and a nominal, so that merging it makes a new row.
    fn find_individuals(&mut self, body: &mut Body) {
        for atom in 0..body.atoms.len() {
            for column in 0..body.atoms[atom].terms.len() {
                if let Term::Constant(constant) = body.atoms[atom].terms[column]
                    && let Some(individual) = constant.individual()
                {
                    let variable = Term::Variable(body.width() as u32);
                    body.atoms[atom].terms[column] = variable;
                    body.atoms.push(self.atom(Symbol::Nominal(individual), [variable]));
                }
            }
        }
    }
}
