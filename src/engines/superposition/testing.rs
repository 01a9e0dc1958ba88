//! A bench for trying one rule or criterion on closures written as text.

use super::active::Active;
use super::closures::{Birth, ClosureId, Conclusions, Draft, Marking, Status, tidy};
use super::guidance::selection;
use super::inference::{Inference, Premises};
use super::state::State;
use crate::concrete::Domains;
use crate::logic::{Literal, Lpo, Precedence, Sort, Terms, Unifier};
use crate::run::Budget;

/// Uses the paper's selection, and its ordering with each kind of symbol in alphabetical order.
pub(crate) struct Bench {
    pub state: State,
    pub(super) conclusions: Conclusions,
}

impl Bench {
    pub fn new(marking: Marking) -> Self {
        let mut terms = Terms::default();
        terms.read("p(a) | q(b) | u(c) | r(f(a), g(a)) | s(h(a), k(a, a))");
        let signature = &terms.signature;
        let precedence = Precedence::by_key(signature, |symbol| {
            (
                signature.result(symbol) != Sort::BOOL,
                signature.arguments(symbol).len(),
                signature.name(symbol).to_owned(),
            )
        });
        let state =
            State::new(terms, Box::new(Lpo::new(precedence)), marking, &Domains::default(), &Budget::unlimited());
        Self { state, conclusions: Conclusions::default() }
    }

    pub fn add(&mut self, rule: &'static str, text: &str) -> ClosureId {
        let mut literals = self.state.terms.read(text);
        tidy(&mut self.state.terms, &mut literals, self.state.marking);
        self.state.add(Draft { rule, birth: Birth::Derived, literals: &literals, parents: &[] })
    }

    /// Adds a closure that simplifies others.
    pub fn keep(&mut self, text: &str) -> ClosureId {
        let closure = self.add("input", text);
        self.state.store[closure].status = Status::Active;
        self.state.simplifiers.insert(closure, &self.state.terms, &self.state.store);
        closure
    }

    /// Gives the closures one after the other, and returns all conclusions.
    pub(super) fn infer(&mut self, rule: &mut dyn Inference, texts: &[&str]) -> Vec<String> {
        let equated = self.state.terms.signature.sorts().map(|sort| sort == Sort::INDIVIDUAL).collect();
        let (mut active, unifier) = (
            Active::new((Box::new(selection::binary) as Box<dyn super::guidance::Selection>).into(), equated, false),
            &mut Unifier::default(),
        );
        for text in texts {
            let given = self.keep(text);
            active.insert(given, &mut self.state);
            let (state, conclusions) = (&mut self.state, &mut self.conclusions);
            rule.generate(given, &mut Premises { state, active: &mut active, unifier, conclusions }).unwrap();
        }
        self.concluded()
    }

    pub fn concluded(&mut self) -> Vec<String> {
        let conclusions = std::mem::take(&mut self.conclusions);
        let mut texts: Vec<_> = conclusions.iter().map(|draft| self.show(draft.literals.to_vec())).collect();
        texts.sort();
        texts
    }

    /// The closure with its literals in alphabetical order, and its equations from the greater side.
    pub fn show(&mut self, mut literals: Vec<Literal>) -> String {
        tidy(&mut self.state.terms, &mut literals, self.state.marking);
        let show = |literal: Literal| {
            let ascends = self.state.compare(literal.left(), literal.right()).is_some_and(|order| order.is_lt());
            self.state.terms.show(&[if ascends { literal.flipped() } else { literal }]).to_string()
        };
        let mut texts: Vec<_> = literals.into_iter().map(show).collect();
        texts.sort();
        if texts.is_empty() { "$false".to_owned() } else { texts.join(" | ") }
    }
}
