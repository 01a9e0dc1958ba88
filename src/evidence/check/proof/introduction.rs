//! The two steps that are no consequences: definitions and Skolemisation.
//!
//! Both bring in symbols that no earlier line has, so every model of the earlier lines can be given a meaning for them.

use super::circuit::{Circuit, Wire};
use super::error::{Result, rejected, require};
use crate::hash::{Map, Set};
use crate::logic::{Formula, Literal, Meaning, Symbol, Term, Terms};

/// Which symbols the lines so far have used, and which of them they have introduced.
#[derive(Default)]
pub(super) struct Novelty {
    used: Set<Symbol>,
    /// With its parameters and its body for a predicate.
    introduced: Map<Symbol, Option<(Vec<Term>, Formula)>>,
}

impl Novelty {
    pub fn note(&mut self, terms: &Terms, formula: &Formula) {
        formula
            .for_each_term(&mut |term| terms.for_each_subterm(term, &mut |part| self.used.extend(terms.symbol(part))));
    }

    pub fn is_introduced(&self, symbol: Symbol) -> bool {
        self.introduced.contains_key(&symbol)
    }

    pub fn definition(&self, predicate: Symbol) -> Option<(&[Term], &Formula)> {
        self.introduced.get(&predicate)?.as_ref().map(|(parameters, body)| (&parameters[..], body))
    }

    /// Takes in the symbol of `head`, which has to be new and to have different variables as its arguments.
    fn introduce(&mut self, terms: &Terms, head: Term, body: Option<&Formula>) -> Result<()> {
        let (parameters, mut seen) = (terms.arguments(head), Set::default());
        require(
            parameters.iter().all(|it| it.is_variable() && seen.insert(it)),
            "a new symbol takes different variables",
        )?;
        let symbol =
            terms.symbol(head).filter(|&it| *terms.signature.meaning(it) == Meaning::Input && self.used.insert(it));
        let symbol = symbol.ok_or_else(|| rejected("the symbol that it introduces is not new"))?;
        self.introduced.insert(symbol, body.map(|body| (parameters.to_vec(), body.clone())));
        Ok(())
    }
}

/// Checks that `formula` is `! [X...] : (q(X...) <=> F)`, where `q` is new, also to `F`, and has the variables of `F`.
pub(super) fn definition(terms: &Terms, novelty: &mut Novelty, formula: &Formula) -> Result<()> {
    let Formula::Iff(sides) = formula.matrix() else { return Err(rejected("a definition is an equivalence")) };
    let [Formula::Atom(head), body] = &**sides else { return Err(rejected("a definition has an atom on its left")) };
    novelty.note(terms, body);
    novelty.introduce(terms, *head, Some(body))?;
    let mut scope = terms.arguments(*head).iter().map(|&parameter| (parameter, 1)).collect();
    require(is_closed(terms, body, &mut scope), "its right side has a variable that its left side lacks")
}

/// `scope` counts the binders of each variable.
fn is_closed(terms: &Terms, formula: &Formula, scope: &mut Map<Term, u32>) -> bool {
    match formula {
        Formula::ForAll(variables, body) | Formula::Exists(variables, body) => {
            variables.iter().for_each(|&variable| *scope.entry(variable).or_default() += 1);
            let closed = is_closed(terms, body, scope);
            variables.iter().for_each(|&variable| *scope.entry(variable).or_default() -= 1);
            closed
        }
        Formula::Atom(_) | Formula::Equal(..) => {
            let mut closed = true;
            let is_bound = |part: Term| !part.is_variable() || scope.get(&part).is_some_and(|&binders| binders > 0);
            formula.for_each_term(&mut |term| terms.for_each_subterm(term, &mut |part| closed &= is_bound(part)));
            closed
        }
        _ => formula.parts().iter().all(|part| is_closed(terms, part, scope)),
    }
}

/// Equivalences are multiplied out. Naming keeps that within this factor.
const MOST_COPIES: usize = 1024;

/// `parent` with `witnesses` for its existential variables, from left to right, and with its universal ones free.
pub(super) fn skolemise(
    terms: &mut Terms,
    circuit: &mut Circuit,
    novelty: &mut Novelty,
    parent: &Formula,
    witnesses: &[(Term, Term)],
) -> Result<Wire> {
    witnesses.iter().try_for_each(|&(_, term)| novelty.introduce(terms, term, None))?;
    let mut fuel = 0;
    parent.for_each_part(&mut |_| fuel += MOST_COPIES);
    let mut walk = Walk { terms, circuit, witnesses, scope: Map::default(), choice: None, fuel };
    walk.formula(parent, true)
}

/// An existential quantifier: how many variables were bound before it, and the arguments of its Skolem terms.
type Choice = (usize, Set<Term>);

struct Walk<'a> {
    terms: &'a mut Terms,
    circuit: &'a mut Circuit,
    witnesses: &'a [(Term, Term)],
    /// For each variable in scope: its term, which is itself if it is universal, and how many were bound before it.
    scope: Map<Term, (Term, usize)>,
    /// The innermost.
    choice: Option<Choice>,
    fuel: usize,
}

impl Walk<'_> {
    /// The matrix of `formula` if `positive`, and else of its negation.
    fn formula(&mut self, formula: &Formula, positive: bool) -> Result<Wire> {
        self.fuel = self.fuel.checked_sub(1).ok_or_else(|| rejected("its parent has too many nested equivalences"))?;
        match formula {
            &Formula::Atom(atom) => self.literal(Literal::atom(positive, atom)),
            &Formula::Equal(left, right) => self.literal(Literal::equation(positive, left, right)),
            Formula::Not(inner) => self.formula(inner, !positive),
            Formula::And(parts) => self.junction(parts.iter().map(|part| (part, positive)), !positive),
            Formula::Or(parts) => self.junction(parts.iter().map(|part| (part, positive)), positive),
            Formula::Implies(sides) => self.junction(sides.iter().zip([!positive, positive]), positive),
            Formula::Iff(sides) => {
                let forwards = self.junction(sides.iter().zip([false, positive]), true)?;
                let backwards = self.junction(sides.iter().zip([true, !positive]), true)?;
                Ok(self.circuit.all([forwards, backwards]))
            }
            Formula::ForAll(variables, body) => self.quantifier(variables, positive, body, positive),
            Formula::Exists(variables, body) => self.quantifier(variables, !positive, body, positive),
        }
    }

    fn junction<'f>(&mut self, parts: impl Iterator<Item = (&'f Formula, bool)>, is_disjunction: bool) -> Result<Wire> {
        let parts = parts.map(|(part, positive)| self.formula(part, positive)).collect::<Result<Vec<_>>>()?;
        Ok(if is_disjunction { self.circuit.any(parts) } else { self.circuit.all(parts) })
    }

    fn quantifier(&mut self, variables: &[Term], is_universal: bool, body: &Formula, positive: bool) -> Result<Wire> {
        let depth = self.scope.len();
        let (images, outer) = if is_universal { (variables.to_vec(), None) } else { self.choose(variables)? };
        for (&variable, image) in variables.iter().zip(images) {
            require(self.scope.insert(variable, (image, depth)).is_none(), "its parent binds a variable twice")?;
        }
        let matrix = self.formula(body, positive)?;
        variables.iter().for_each(|variable| _ = self.scope.remove(variable));
        if !is_universal {
            self.choice = outer;
        }
        Ok(matrix)
    }

    /// Takes the next Skolem terms, and makes theirs the innermost choice. Returns them, and the choice before.
    fn choose(&mut self, variables: &[Term]) -> Result<(Vec<Term>, Option<Choice>)> {
        let (own, rest) = self.witnesses.split_at(variables.len().min(self.witnesses.len()));
        require(
            own.iter().map(|witness| &witness.0).eq(variables),
            "`skolemize` does not list the existential variables",
        )?;
        self.witnesses = rest;
        let arguments = self.terms.arguments(own[0].1);
        let is_universal = |variable: &Term| self.scope.get(variable).is_some_and(|bound| bound.0 == *variable);
        let agree = own.iter().all(|witness| self.terms.arguments(witness.1) == arguments);
        require(
            agree && arguments.iter().all(is_universal),
            "a Skolem term has other arguments than its quantifier allows",
        )?;
        self.depends_on(own[0].1)?;
        let outer = self.choice.replace((self.scope.len(), arguments.iter().copied().collect()));
        Ok((own.iter().map(|witness| witness.1).collect(), outer))
    }

    /// The variables of `term` that were bound outside the innermost choice have to be among its arguments.
    fn depends_on(&self, term: Term) -> Result<()> {
        let Some((depth, arguments)) = &self.choice else { return Ok(()) };
        let mut covered = true;
        self.terms.for_each_subterm(term, &mut |part| {
            covered &= !part.is_variable() || self.scope[&part].1 >= *depth || arguments.contains(&part);
        });
        require(covered, "a Skolem term lacks a variable that it depends on")
    }

    fn literal(&mut self, literal: Literal) -> Result<Wire> {
        let sides = literal.sides().map(|side| self.terms.substitute(side, &mut |variable| self.scope[&variable].0));
        sides.into_iter().try_for_each(|side| self.depends_on(side))?;
        Ok(self.circuit.literal(self.terms, literal.with_sides(sides)))
    }
}
