//! Generating rules and preprocessing passes, and the changes to the set of closures that they can make.

use crate::engines::superposition::closures::{Birth, ClosureId, Draft, LARGEST_CLOSURE, Status, tidy};
use crate::engines::superposition::state::State;
use crate::logic::{Literal, Meaning, Sort, Term, Unifier};

/// A generating rule, beside those of the calculus.
pub trait Rule {
    /// Draws conclusions from `given`, which has just become active. The rule is shown every active closure once, so it
    /// can keep the earlier ones in a [`TermIndex`](crate::plugin::TermIndex).
    fn generate(&mut self, given: ClosureId, changes: &mut Changes<'_>);
}

/// A transformation of the whole input, at the start of each search.
///
/// What it derives has to follow, but it may delete whatever leaves the rest unsatisfiable if the whole was.
pub trait Pass {
    /// Transforms `closures`, which are what the input and the earlier passes have left.
    fn run(&mut self, closures: &[ClosureId], changes: &mut Changes<'_>);
}

pub(in crate::engines::superposition) enum Change {
    Derived(ClosureId),
    Deleted(ClosureId, Vec<ClosureId>),
}

/// The changes that a [`Rule`] or a [`Pass`] makes. They take effect in the search when it returns.
pub struct Changes<'a> {
    /// The search.
    pub state: &'a mut State,
    technique: &'static str,
    log: Vec<Change>,
    unifier: Unifier,
}

impl<'a> Changes<'a> {
    pub(in crate::engines::superposition) fn new(technique: &'static str, state: &'a mut State) -> Self {
        Self { state, technique, log: Vec::new(), unifier: Unifier::default() }
    }

    pub(in crate::engines::superposition) fn into_log(self) -> Vec<Change> {
        self.log
    }

    /// Adds a closure that follows from `parents`. Its variables are renumbered, and its literals sorted.
    pub fn derive(&mut self, literals: &[Literal], parents: &[ClosureId]) -> ClosureId {
        let (state, mut literals) = (&mut *self.state, literals.to_vec());
        let size = literals.iter().fold(0u32, |size, literal| size.saturating_add(literal.size(&state.terms)));
        if size > LARGEST_CLOSURE {
            let fault = format!("`{}` derived a closure of more than {LARGEST_CLOSURE} symbols", self.technique);
            state.hooks.fault.get_or_insert(fault);
            literals.clear();
        }
        state.work += 20 + u64::from(size);
        self.unifier.normalise(&mut state.terms, &mut literals);
        tidy(&mut state.terms, &mut literals, state.marking);
        let closure = state.add(Draft { rule: self.technique, birth: Birth::Derived, literals: &literals, parents });
        self.log.push(Change::Derived(closure));
        closure
    }

    /// Deletes a closure. `reasons` are shown in the trace, and bring it back if splitting retracts one of them.
    pub fn delete(&mut self, closure: ClosureId, reasons: &[ClosureId]) {
        self.log.push(Change::Deleted(closure, reasons.to_vec()));
    }

    /// Gives `term` a name: a fresh function on its variables, which weighs 1 and is below all symbols of the input.
    ///
    /// Returns the name, and the definition `name = term`. That is not in the search: it is a parent to derive from.
    pub fn define_term(&mut self, term: Term) -> (Term, ClosureId) {
        let name = self.fresh("d", &[term], self.state.terms.sort(term), Meaning::Skolem);
        (name, self.define(&[Literal::equation(true, name, term)]))
    }

    /// Gives `clause` a name: a fresh predicate on its variables, which is below all symbols of the input.
    ///
    /// Returns the atom, and the definition `atom <=> clause`. That is not in the search: it is a parent to derive from.
    pub fn define_clause(&mut self, clause: &[Literal]) -> (Term, ClosureId) {
        let sides: Vec<_> = clause.iter().flat_map(|literal| literal.sides()).collect();
        let name = self.fresh("q", &sides, Sort::BOOL, Meaning::Definition);
        (name, self.define(&[&[Literal::atom(false, name)], clause].concat()))
    }

    fn fresh(&mut self, stem: &str, named: &[Term], result: Sort, meaning: Meaning) -> Term {
        let terms = &mut self.state.terms;
        let variables = terms.variables(named.iter().copied());
        let sorts: Vec<_> = variables.iter().map(|&variable| terms.sort(variable)).collect();
        let symbol = terms.signature.fresh(stem, &sorts, result, meaning);
        terms.apply(symbol, &variables)
    }

    fn define(&mut self, literals: &[Literal]) -> ClosureId {
        let definition =
            self.state.add(Draft { rule: self.technique, birth: Birth::Definition, literals, parents: &[] });
        self.state.store[definition].status = Status::Dropped;
        definition
    }
}
