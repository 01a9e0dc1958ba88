//! Unfolding of predicate definitions.
//!
//! Each literal of a defined predicate is resolved with the clauses of its definition, which then goes. This is done
//! where it makes neither more clauses nor many more literals.

use super::definitions::Definition;
use super::record::{ClauseSet, Member};
use crate::hash::Map;
use crate::logic::{Literal, Symbol, Term, Terms};
use crate::run::{Budget, Setting, Stop};

pub(super) const UNFOLD_PREDICATES: Setting = Setting::extra(
    "unfold-predicates",
    "Replace defined predicates by their definitions, where no more clauses result",
);

/// Unfolding keeps clauses within this many literals, which also bounds the cost of a chain of definitions.
const WIDEST: usize = 12;

/// Returns the number of predicates unfolded.
pub(super) fn unfold(set: &mut ClauseSet, definitions: &[Definition], budget: &Budget) -> Result<u64, Stop> {
    let occurrences = definitions.iter().map(|definition| (definition.predicate, Vec::new())).collect();
    let mut unfolder = Unfolder { members: Vec::new(), occurrences };
    for member in std::mem::take(&mut set.members) {
        unfolder.insert(set, member);
    }
    let mut unfolded = 0;
    for definition in definitions {
        budget.check()?;
        unfolded += u64::from(unfolder.eliminate(set, definition));
    }
    set.members = unfolder.members.into_iter().flatten().collect();
    Ok(unfolded)
}

struct Unfolder {
    members: Vec<Option<Member>>,
    /// For each defined predicate, the members that have it.
    occurrences: Map<Symbol, Vec<usize>>,
}

impl Unfolder {
    fn insert(&mut self, set: &ClauseSet, member: Member) {
        let index = self.members.len();
        for predicate in set.literals(&member).iter().filter_map(|literal| literal.predicate(&set.terms)) {
            if let Some(list) = self.occurrences.get_mut(&predicate).filter(|list| list.last() != Some(&index)) {
                list.push(index);
            }
        }
        self.members.push(Some(member));
    }

    fn eliminate(&mut self, set: &mut ClauseSet, definition: &Definition) -> bool {
        let predicate = definition.predicate;
        let indexes = self.occurrences.remove(&predicate).unwrap_or_default();
        let (own, mut uses): (Vec<Member>, Vec<Member>) = (indexes.iter().filter_map(|&index| self.members[index]))
            .partition(|member| member.defines == Some((predicate, definition.line)));
        // By the sign of the literals that they resolve with.
        let halves = [false, true].map(|positive| {
            let resolves =
                |member: &&Member| find(set, member, predicate).is_some_and(|it| it.is_positive() != positive);
            own.iter().filter(resolves).copied().collect::<Vec<_>>()
        });
        if own.is_empty() || !pays(set, predicate, &halves, &uses) {
            return false;
        }
        indexes.iter().for_each(|&index| self.members[index] = None);
        uses.reverse();
        while let Some(member) = uses.pop() {
            match find(set, &member, predicate) {
                Some(literal) => {
                    let sides = &halves[usize::from(literal.is_positive())];
                    uses.extend(sides.iter().filter_map(|side| resolve(set, member, literal, side)));
                }
                None => self.insert(set, member),
            }
        }
        true
    }
}

fn find(set: &ClauseSet, member: &Member, predicate: Symbol) -> Option<Literal> {
    set.literals(member).iter().copied().find(|literal| literal.predicate(&set.terms) == Some(predicate))
}

fn pays(set: &ClauseSet, predicate: Symbol, halves: &[Vec<Member>; 2], uses: &[Member]) -> bool {
    let size = |member: &Member| set.literals(member).iter().map(|it| it.size(&set.terms) as usize).sum::<usize>();
    let widths = halves.each_ref().map(|half| half.iter().map(|it| set.literals(it).len() - 1).max().unwrap_or(0));
    let sizes = halves.each_ref().map(|half| half.iter().map(size).max().unwrap_or(0));
    let (mut clauses, mut symbols) = (0usize, 0usize);
    for member in uses {
        let (mut copies, mut width, mut weight) = (1usize, 0, 0usize);
        for literal in set.literals(member) {
            let (sign, own) = (usize::from(literal.is_positive()), literal.size(&set.terms) as usize);
            if literal.predicate(&set.terms) == Some(predicate) {
                let growth = own / (1 + set.terms.arguments(literal.left()).len());
                copies = copies.saturating_mul(halves[sign].len());
                (width, weight) = (width + widths[sign], weight.saturating_add(sizes[sign].saturating_mul(growth)));
            } else {
                (width, weight) = (width + 1, weight.saturating_add(own));
            }
        }
        if width > WIDEST || weight > WIDEST * WIDEST {
            return false;
        }
        clauses = clauses.saturating_add(copies);
        symbols = symbols.saturating_add(copies.saturating_mul(weight));
    }
    let old = || halves.iter().flatten().chain(uses);
    clauses <= old().count() && symbols <= 2 * old().map(size).sum::<usize>()
}

/// Resolves `literal` of `main` with the head of `side`, whose arguments are different variables.
fn resolve(set: &mut ClauseSet, main: Member, literal: Literal, side: &Member) -> Option<Member> {
    let head = find(set, side, literal.predicate(&set.terms)?)?;
    let (outer, inner) = (set.literals(&main).to_vec(), set.literals(side).to_vec());
    let terms = &mut set.terms;
    let (mut outer_names, mut count) = (Map::default(), 0);
    let target = renamed(terms, literal, &mut outer_names, &mut count).left();
    let arguments = |atom| terms.arguments(atom).iter().copied();
    let mut inner_names = arguments(head.left()).zip(arguments(target)).collect();
    let mut resolvent = Vec::new();
    for (literals, pivot, names) in [(outer, literal, &mut outer_names), (inner, head, &mut inner_names)] {
        resolvent
            .extend(literals.into_iter().filter(|&it| it != pivot).map(|it| renamed(terms, it, names, &mut count)));
    }
    let line = set.derive(&resolvent, "unfold_predicate", &[main.line, side.line])?;
    Some(Member { line, goal: main.goal || side.goal, ..main })
}

/// `literal` under `names`, which gains a new variable, numbered from `count`, for each that it lacks.
fn renamed(terms: &mut Terms, literal: Literal, names: &mut Map<Term, Term>, count: &mut u32) -> Literal {
    literal.with_sides(literal.sides().map(|side| {
        terms.for_each_subterm(side, &mut |part| {
            if part.is_variable() && !names.contains_key(&part) {
                names.insert(part, Term::variable(*count, terms.sort(part)));
                *count += 1;
            }
        });
        terms.substitute(side, &mut |variable| names[&variable])
    }))
}
