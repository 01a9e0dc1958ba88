//! The active set: closures between which all inferences have been drawn, indexed by their eligible literals.

use std::cmp::Ordering::Less;

use super::closures::{ClosureId, Status};
use super::eligibility::Eligibility;
use super::index::{DiscriminationTree, is_fact};
use super::shape::{Shape, subject};
use super::state::State;
use crate::logic::{Literal, Sort, Term, Terms};

/// One side of an eligible literal. An atom is its left side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Site {
    pub closure: ClosureId,
    pub literal: u32,
    pub side: u8,
    /// Whether this side is the greater one in every instance.
    pub oriented: bool,
}

impl Site {
    /// The sides of the eligible literals of `closure` that may be the greater ones.
    pub fn all_of(state: &State, closure: ClosureId) -> impl Iterator<Item = Self> {
        state.store.eligible(closure).iter().flat_map(move |eligible| {
            let site = move |side| Self { closure, literal: eligible.literal, side, oriented: eligible.is_oriented() };
            (0..2).filter(|&side| eligible.sides[usize::from(side)]).map(site)
        })
    }

    /// The literal, with this side on the left.
    pub fn literal(self, state: &State) -> Literal {
        let literal = state.literals(self.closure)[self.literal as usize];
        if self.side == 0 { literal } else { literal.flipped() }
    }
}

/// Every index may still list closures that have died.
#[derive(Debug, Default)]
pub(super) struct Indexes {
    pub positive: DiscriminationTree<Site>,
    pub negative: DiscriminationTree<Site>,
    /// The positive binary atoms again, for joins on their second argument.
    pub mirrored: Option<DiscriminationTree<Site>>,
    /// The sides of positive equations.
    pub equations: DiscriminationTree<Site>,
    /// The unmarked subterms that an equation may rewrite.
    pub targets: DiscriminationTree<Site>,
}

impl Indexes {
    /// About how many inferences `literal` would have with the closures in here.
    fn partners(&mut self, literal: Literal, equated: &[bool], state: &mut State) -> usize {
        let (mut count, mut slots) = (0, Vec::new());
        for (side, literal) in [literal, literal.flipped()].into_iter().enumerate() {
            let is_smaller = match literal.is_equation() {
                true => state.compare(literal.left(), literal.right()) == Some(Less),
                false => side == 1,
            };
            if is_smaller {
                continue;
            }
            let State { terms, work, .. } = state;
            let mut retrieve = |index: &mut DiscriminationTree<Site>, query| {
                *work += 4 + index.unifiable(terms, query, &mut slots);
                count += slots.drain(..).map(|slot| index.entries(slot).len()).sum::<usize>();
            };
            match (literal.is_positive(), literal.is_equation()) {
                (true, true) => retrieve(&mut self.targets, literal.left()),
                (true, false) => retrieve(&mut self.negative, literal.left()),
                (false, false) => retrieve(&mut self.positive, literal.left()),
                (false, true) => {}
            }
            for_each_target(terms, equated, literal, |target| retrieve(&mut self.equations, target));
        }
        count
    }
}

pub(super) struct Active {
    pub indexes: Indexes,
    /// Whether the inferences about successors and their values are left to the candidate model.
    pub is_guided: bool,
    eligibility: Eligibility,
    members: Vec<ClosureId>,
    dead: usize,
    /// By sort: whether its terms can be rewritten at all.
    equated: Vec<bool>,
    /// Whether some closure has had several literals selected.
    joins: bool,
    /// Whether goal direction takes the main premises whose [`Shape`] it knows.
    is_directed: bool,
    /// Whether some main premise looks for concepts in these indexes. Until then they are left out.
    has_concepts: bool,
}

impl Active {
    pub fn new(eligibility: Eligibility, equated: Vec<bool>, is_directed: bool) -> Self {
        let (indexes, has_concepts) = (Indexes::default(), !is_directed);
        Self {
            indexes,
            is_guided: false,
            eligibility,
            members: Vec::new(),
            dead: 0,
            equated,
            joins: false,
            is_directed,
            has_concepts,
        }
    }

    /// Whether the side premises for `closure` are looked up in these indexes.
    pub fn is_general(&self, closure: ClosureId, state: &State) -> bool {
        !self.is_directed || Shape::of(closure, state) == Shape::Other
    }

    /// Whether a main premise in these indexes may resolve on `literal`.
    pub fn may_want(&self, terms: &Terms, literal: Literal) -> bool {
        self.has_concepts || subject(terms, literal).is_none()
    }

    pub fn insert(&mut self, closure: ClosureId, state: &mut State) {
        if !state.store[closure].unordered {
            let partners = &mut |literal, state: &mut State| self.indexes.partners(literal, &self.equated, state);
            self.eligibility.choose(closure, self.members.len(), partners, state);
        }
        if self.is_in_no_index(closure, state) {
            return;
        }
        self.members.push(closure);
        let is_general = self.is_general(closure, state);
        let joins = is_general && state.store[closure].selected && state.store.eligible(closure).len() > 1;
        let is_wanted = |literal: Literal| !literal.is_positive() && !self.may_want(&state.terms, literal);
        let wants_concepts = is_general && Site::all_of(state, closure).any(|site| is_wanted(site.literal(state)));
        if wants_concepts {
            self.has_concepts = true;
            self.members = state.store.ids().filter(|&it| state.store[it].status == Status::Active).collect();
        }
        if joins && !self.joins || wants_concepts {
            self.joins |= joins;
            self.rebuild(state);
        } else {
            self.index(closure, state);
        }
    }

    /// Whether `closure` is a concept of an individual that only goal direction looks up.
    fn is_in_no_index(&self, closure: ClosureId, state: &State) -> bool {
        let (terms, literals) = (&state.terms, state.literals(closure));
        let is_rewritable = self.equated[Sort::INDIVIDUAL.index()] && !literals[0].has_marks();
        is_fact(terms, literals)
            && !self.may_want(terms, literals[0])
            && !is_rewritable
            && terms.depth(literals[0].left()) == 1
    }

    /// Notes that an active closure has died, and starts afresh when a third of the members have.
    pub fn bury(&mut self, closure: ClosureId, state: &State) {
        self.dead += usize::from(!self.is_in_no_index(closure, state));
        if 3 * self.dead > self.members.len() + 256 {
            self.rebuild(state);
        }
    }

    pub fn renumber(&mut self, renumbering: &super::closures::Renumbering, state: &State) {
        renumbering.apply(&mut self.members);
        self.rebuild(state);
    }

    fn rebuild(&mut self, state: &State) {
        self.members.retain(|&member| state.is_alive(member));
        self.dead = 0;
        self.indexes = Indexes { mirrored: self.joins.then(DiscriminationTree::mirrored), ..Indexes::default() };
        (0..self.members.len()).for_each(|index| self.index(self.members[index], state));
    }

    fn index(&mut self, closure: ClosureId, state: &State) {
        let (terms, is_general) = (&state.terms, self.is_general(closure, state));
        for site in Site::all_of(state, closure) {
            let literal = site.literal(state);
            let (is_wanted, indexes) = (self.may_want(terms, literal), &mut self.indexes);
            match (literal.is_positive(), literal.is_equation()) {
                (true, true) => indexes.equations.insert(terms, literal.left(), site),
                (true, false) if is_wanted => {
                    indexes.positive.insert(terms, literal.left(), site);
                    if let (Some(mirrored), 2) = (&mut indexes.mirrored, terms.arguments(literal.left()).len()) {
                        mirrored.insert(terms, literal.left(), site);
                    }
                }
                (false, false) if is_general => indexes.negative.insert(terms, literal.left(), site),
                _ => {}
            }
            for_each_target(terms, &self.equated, literal, |target| indexes.targets.insert(terms, target, site));
        }
    }

    /// Whether the rules are set up for the positive equations among `literals`. They are for the input's sorts.
    pub fn can_use(&self, terms: &Terms, literals: &[Literal]) -> bool {
        let mut equations = literals.iter().filter(|literal| literal.is_positive() && literal.is_equation());
        equations.all(|equation| self.equated[terms.sort(equation.left()).index()])
    }

    /// The distinct terms in the left side of `literal` that an equation may rewrite.
    pub fn targets_in(&self, terms: &Terms, literal: Literal, targets: &mut Vec<Term>) {
        targets.clear();
        for_each_target(terms, &self.equated, literal, |target| targets.push(target));
        targets.sort_unstable();
        targets.dedup();
    }
}

fn for_each_target(terms: &Terms, equated: &[bool], literal: Literal, mut visit: impl FnMut(Term)) {
    if equated.contains(&true) {
        literal.marks()[0].for_each_position(terms, literal.left(), &mut |term, _, marked| {
            if !marked && equated[terms.sort(term).index()] {
                visit(term);
            }
        });
    }
}
