//! Unfolding of equational definitions.
//!
//! A unit clause `f(X...) = t`, with different variables as arguments and no others in `t`, defines `f` unless `t`
//! depends on `f`. Then `f` is rewritten away everywhere, and the clause goes.

use super::definitions::{defined_symbol, dependency_order};
use super::record::{ClauseSet, Member};
use crate::hash::Map;
use crate::logic::{Literal, Symbol, Term, Terms};
use crate::run::{Budget, Setting, Stop};

pub(super) const UNFOLD_FUNCTIONS: Setting =
    Setting::extra("unfold-functions", "Replace functions that an equation defines by their definitions");

/// A definition is kept if its right side has this many more symbols than its left.
const MOST_GROWTH: u32 = 20;

struct Rule {
    head: Term,
    /// Has no defined symbol.
    body: Term,
    /// The unit that says so.
    member: Member,
}

type Rules = Map<Symbol, Rule>;

/// Returns the number of functions unfolded.
pub(super) fn unfold(set: &mut ClauseSet, budget: &Budget) -> Result<u64, Stop> {
    let candidates: Vec<_> = (0..set.members.len()).filter_map(|index| Candidate::at(set, index)).collect();
    let graph: Vec<_> = candidates.iter().map(|candidate| (candidate.symbol, &candidate.uses[..])).collect();
    let (mut rules, mut members) = (Rules::default(), set.members.iter().copied().map(Some).collect::<Vec<_>>());
    for position in dependency_order(&graph) {
        budget.check()?;
        let Candidate { index, symbol, head, body, .. } = candidates[position];
        let mut rewriter = Rewriter::new(&rules);
        let body = rewriter.term(&mut set.terms, body);
        if set.terms.size(body) <= set.terms.size(head) + MOST_GROWTH
            && let Some(member) = members[index].take()
            && let Some(member) = rewriter.conclude(set, member, &[Literal::equation(true, head, body)])
        {
            rules.insert(symbol, Rule { head, body, member });
        }
    }
    if rules.is_empty() {
        return Ok(0);
    }
    let mut rewritten = Vec::new();
    for member in members.into_iter().flatten() {
        budget.check()?;
        let (mut rewriter, mut literals) = (Rewriter::new(&rules), set.literals(&member).to_vec());
        for literal in &mut literals {
            let old = literal.size(&set.terms);
            *literal = literal.with_sides(literal.sides().map(|side| rewriter.term(&mut set.terms, side)));
            // Nested uses of a definition that repeats a variable grow exponentially.
            if literal.size(&set.terms) / (MOST_GROWTH + 1) > old {
                return Ok(0);
            }
        }
        rewritten.extend(rewriter.conclude(set, member, &literals));
    }
    set.members = rewritten;
    Ok(rules.len() as u64)
}

struct Candidate {
    index: usize,
    symbol: Symbol,
    head: Term,
    body: Term,
    uses: Vec<Symbol>,
}

impl Candidate {
    fn at(set: &ClauseSet, index: usize) -> Option<Self> {
        let &[literal] = set.literals(&set.members[index]) else { return None };
        let (terms, [left, right]) = (&set.terms, literal.sides());
        if !literal.is_equation() || !literal.is_positive() {
            return None;
        }
        [(left, right), (right, left)].into_iter().find_map(|(head, body)| {
            let symbol = defined_symbol(terms, head)?;
            let (mut uses, mut is_closed) = (Vec::new(), true);
            terms.for_each_subterm(body, &mut |part| match terms.symbol(part) {
                Some(symbol) => uses.push(symbol),
                None => is_closed &= terms.arguments(head).contains(&part),
            });
            // A name for a ground term keeps terms small, and the ordering will rewrite towards it.
            let is_abbreviation = terms.arguments(head).is_empty() && terms.size(body) > 1;
            (is_closed && !is_abbreviation && !uses.contains(&symbol)).then_some(Self {
                index,
                symbol,
                head,
                body,
                uses,
            })
        })
    }
}

/// Rewrites the terms of one clause, and remembers the rules used.
struct Rewriter<'a> {
    rules: &'a Rules,
    used: Vec<Member>,
}

impl<'a> Rewriter<'a> {
    fn new(rules: &'a Rules) -> Self {
        Self { rules, used: Vec::new() }
    }

    fn term(&mut self, terms: &mut Terms, term: Term) -> Term {
        let Some(symbol) = terms.symbol(term) else { return term };
        let mut arguments = terms.arguments(term).to_vec();
        arguments.iter_mut().for_each(|argument| *argument = self.term(terms, *argument));
        let Some(rule) = self.rules.get(&symbol) else { return terms.apply(symbol, &arguments) };
        self.used.push(rule.member);
        let images: Map<_, _> = terms.arguments(rule.head).iter().copied().zip(arguments).collect();
        terms.substitute(rule.body, &mut |variable| images[&variable])
    }

    /// `member`, now that it has been rewritten to `literals`.
    fn conclude(mut self, set: &mut ClauseSet, member: Member, literals: &[Literal]) -> Option<Member> {
        if self.used.is_empty() {
            return Some(member);
        }
        self.used.sort_unstable_by_key(|rule| rule.line);
        self.used.dedup_by_key(|rule| rule.line);
        let parents: Vec<_> = std::iter::once(&member).chain(&self.used).map(|parent| parent.line).collect();
        Some(Member { line: set.derive(literals, "unfold_function", &parents)?, ..member })
    }
}
