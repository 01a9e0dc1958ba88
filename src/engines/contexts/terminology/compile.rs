//! From the rules of a normal form to closures about `x`, and rows of the tables.

use std::sync::Arc;

use super::links::link;
use super::restrictions::{AllValues, AtLeast, AtMost, ForAll, Row, SomeValues};
use super::tables::{Meaning, Terminology};
use super::weakening::weaken;
use crate::clausify::dl::{Body, Edge, Glossary, NormalForm, Restriction, Sense, Unary};
use crate::concrete::{Domains, Predicate};
use crate::engines::contexts::sat::{Atom, Inference, Lit, Premise, SatSolver};
use crate::engines::contexts::settings::Techniques;
use crate::kb::{KnowledgeBase, Role};
use crate::logic::{self, Symbol};
use crate::run::{Budget, Verdict};

/// Compiles the rules of `form` that are not assertions. Their closures go to `SAT solver`.
pub(crate) fn compile(
    kb: &KnowledgeBase,
    form: &NormalForm,
    domains: &Domains,
    techniques: Techniques,
    sat: &mut SatSolver,
    budget: &Budget,
) -> Result<Terminology, Verdict> {
    let mut compiler =
        Compiler { glossary: &form.glossary, to: Terminology::default(), sat, rule: 0, looping: Vec::new() };
    compiler.to.techniques = techniques;
    compiler.declare(form);
    let mut asserted = Vec::new();
    for (index, rule) in (0..).zip(&form.rules) {
        budget.check()?;
        compiler.rule = index;
        match rule.body {
            Body::Related { predicate, .. } => asserted.push(compiler.to.role_named(predicate)),
            _ => compiler.rule(&rule.body),
        }
    }
    let Compiler { mut to, looping, .. } = compiler;
    if techniques.complements {
        for pair in &form.complements {
            let closure = pair.map(|predicate| to.unary(Unary { predicate, positive: false }));
            sat.add(&closure, Inference::Instantiation, &[]);
        }
    }
    if techniques.weakening {
        weaken(&mut to, kb, &form.glossary, domains, sat, budget)?;
    }
    link(&mut to, sat, &asserted, &looping);
    Ok(to)
}

struct Compiler<'a> {
    glossary: &'a Glossary,
    to: Terminology,
    sat: &'a mut SatSolver,
    /// The index of the rule at hand.
    rule: u32,
    /// The roles that some rule asks for a loop along.
    looping: Vec<Role>,
}

impl Compiler<'_> {
    fn atom(&mut self, meaning: Meaning) -> Atom {
        self.to.atom(self.sat, meaning)
    }

    fn add(&mut self, literals: &[Lit]) {
        self.sat.add(literals, Inference::Instantiation, &[Premise::Rule(self.rule)]);
    }

    /// Makes the atoms for the symbols.
    fn declare(&mut self, form: &NormalForm) {
        let has_loops = form.rules.iter().any(|rule| matches!(rule.body.restriction(), Some(Restriction::Loop { .. })));
        for symbol in self.glossary.terms.signature.symbols() {
            let sense = self.glossary.sense(symbol);
            let atom = matches!(sense, Sense::Name(_) | Sense::Defined(_)).then(|| self.atom(Meaning::Unary(symbol)));
            self.to.unary_atoms.push(atom);
            if matches!(sense, Sense::Role(_) | Sense::RoleCopy(_) | Sense::DataRole(_)) {
                let role = self.to.roles.add(symbol);
                self.to.role_symbols.insert(symbol, role);
                let edges = [role, role.inverse()].map(|role| self.atom(Meaning::Edge(role)));
                self.to.edges.extend(edges);
                let looped = has_loops.then(|| self.atom(Meaning::Loop(role)));
                self.to.loops.extend(looped);
            }
        }
    }

    fn rule(&mut self, body: &Body) {
        let is_concrete = |edge: Edge| matches!(self.glossary.sense(edge.predicate), Sense::DataRole(_));
        match *body {
            Body::Everywhere { ref disjuncts, ref restriction } => {
                let disjuncts: Vec<_> = disjuncts.iter().map(|&unary| self.to.unary(unary)).collect();
                match restriction {
                    Some(restriction) => self.restrict(disjuncts, restriction),
                    None => self.add(&disjuncts),
                }
            }
            Body::Included(sub, sup) => {
                let [narrow, wide] = [sub, sup].map(|edge| self.to.role(edge));
                self.to.roles.include(narrow, wide);
                if !is_concrete(sub) {
                    self.exclude(narrow, wide, true);
                }
            }
            Body::Disjoint(one, other) if is_concrete(one) => {
                let roles = [one, other].map(|edge| self.to.role(edge)).into();
                self.all_values(&[], AllValues { exceptions: 0, roles, test: Predicate::Equal(0, 1).negated().into() });
            }
            Body::Disjoint(one, other) => {
                let [one, other] = [one, other].map(|edge| self.to.role(edge));
                self.exclude(one, other, false);
                for (one, other) in [(one, other), (one.inverse(), other.inverse())] {
                    self.to.disjoint_roles.extend([((one, other), self.rule), ((other, one), self.rule)]);
                }
            }
            Body::Member(..) | Body::Related { .. } | Body::HasValue(..) | Body::Same(..) | Body::Distinct(_) => {}
            Body::Nominal(..) | Body::Chain(..) | Body::Cell(_) | Body::Key(_) => {
                unreachable!("only superposition asks for these")
            }
        }
    }

    /// A pair in `premise` is in `conclusion`, or is not: from `x` to `y`, from `y` to `x`, and from `x` to itself.
    fn exclude(&mut self, premise: Role, conclusion: Role, is_in: bool) {
        let edges = |one, other| Some((self.to.edge(one), self.to.edge(other)));
        let loops = self.to.looped(premise).zip(self.to.looped(conclusion));
        let pairs = [edges(premise, conclusion), edges(premise.inverse(), conclusion.inverse()), loops];
        for (premise, conclusion) in pairs.into_iter().flatten() {
            self.add(&[premise.fails(), conclusion.signed(is_in)]);
        }
    }

    fn restrict(&mut self, mut disjuncts: Vec<Lit>, restriction: &Restriction) {
        let unary = |filler: Option<_>| filler.map(|filler| self.to.unary(filler));
        match *restriction {
            Restriction::AtLeast { number, edge, filler, .. } => {
                let it = AtLeast { number, filler: unary(filler), serves: None, serves_itself: None };
                let row = self.existential(&disjuncts, self.to.role(edge), it);
                self.to.at_least.rows.push(row);
            }
            Restriction::AtMost { number, edge, filler, .. } => {
                self.at_most(&disjuncts, number, self.to.role(edge), unary(filler));
            }
            Restriction::ForAll { edge, filler } => self.for_all(&disjuncts, self.to.role(edge), unary(filler)),
            Restriction::Loop { positive, predicate } => {
                let role = self.to.role_named(predicate);
                self.looping.extend(positive.then_some(role));
                disjuncts.extend(self.to.looped(role).map(|looped| looped.signed(positive)));
                self.add(&disjuncts);
            }
            Restriction::AtLeastData { number, ref roles, test, .. } => {
                let signature = &self.glossary.terms.signature;
                let sort = |role| signature.concrete_sort(self.glossary.range(role)).expect("the role is concrete");
                let roles: Box<[_]> = roles.iter().map(|&role| (self.to.role_named(role), sort(role))).collect();
                let (first, test) = (roles[0].0, self.test(test, Predicate::TRUE));
                let row = self.existential(&disjuncts, first, SomeValues { number, roles, test, has_weaker: false });
                self.to.some_values.rows.push(row);
            }
            Restriction::AllButData { number, role, test } => {
                let (roles, test) = ([self.to.role_named(role)].into(), self.test(test, Predicate::FALSE));
                self.all_values(&disjuncts, AllValues { exceptions: number, roles, test });
            }
            Restriction::ForAllData { ref roles, test } => {
                let roles = roles.iter().map(|&role| self.to.role_named(role)).collect();
                let test = self.test(test, Predicate::FALSE);
                self.all_values(&disjuncts, AllValues { exceptions: 0, roles, test });
            }
        }
    }

    fn test(&self, test: Option<Symbol>, missing: Predicate) -> Arc<Predicate> {
        match test.map(|test| self.glossary.terms.signature.meaning(test)) {
            Some(logic::Meaning::Concrete(predicate)) => Arc::clone(predicate),
            _ => missing.into(),
        }
    }

    /// The row for a restriction that has to hold where no disjunct does.
    fn row<T>(&mut self, disjuncts: &[Lit], role: Role, it: T) -> Row<T> {
        let guard = match *disjuncts {
            [] => None,
            [only] if !only.is_positive() => Some(only.atom()),
            _ => {
                let guard = self.atom(Meaning::AllOf(disjuncts.iter().map(|&disjunct| !disjunct).collect()));
                self.sat.prefer(guard, 1);
                self.add(&[disjuncts, &[guard.holds()]].concat());
                Some(guard)
            }
        };
        Row { guard, role, rule: self.rule, it }
    }

    /// Has the solver choose this disjunct last, as it would call for a successor.
    fn existential<T>(&mut self, disjuncts: &[Lit], role: Role, it: T) -> Row<T> {
        let row = self.row(disjuncts, role, it);
        self.sat.prefer(row.guard.expect("at-least restrictions are named"), -1);
        row
    }

    fn all_values(&mut self, disjuncts: &[Lit], it: AllValues) {
        let row = self.row(disjuncts, it.roles[0], it);
        self.to.all_values.rows.push(row);
    }

    fn at_most(&mut self, disjuncts: &[Lit], number: u32, role: Role, filler: Option<Lit>) {
        let ways_out: Vec<_> = [self.to.edge(role.inverse()).fails()].into_iter().chain(filler.map(|it| !it)).collect();
        let avoids = self.atom(Meaning::AnyOf(ways_out[..].into()));
        self.sat.add(&[&ways_out[..], &[avoids.fails()]].concat(), Inference::Instantiation, &[]);
        let row = self.row(disjuncts, role, AtMost { number, filler, counts: self.to.edge(role), avoids });
        self.to.at_most.rows.push(row);
    }

    /// `D | ! [R] : ~A` is read from the other end, as `A => ! [inv R] : D`, where that keeps it Horn.
    fn for_all(&mut self, disjuncts: &[Lit], role: Role, filler: Option<Lit>) {
        let row = match filler {
            Some(filler) if filler.is_positive() || !disjuncts.iter().any(|it| it.is_positive()) => {
                self.row(disjuncts, role, ForAll { filler })
            }
            _ => {
                let any = if let [only] = *disjuncts { only } else { self.name(disjuncts) };
                Row { guard: filler.map(Lit::atom), role: role.inverse(), rule: self.rule, it: ForAll { filler: any } }
            }
        };
        self.to.for_all.rows.push(row);
    }

    fn name(&mut self, disjuncts: &[Lit]) -> Lit {
        let any = self.atom(Meaning::AnyOf(disjuncts.into())).holds();
        self.sat.add(&[disjuncts, &[!any]].concat(), Inference::Instantiation, &[]);
        any
    }
}
