//! From derivations over numbered atoms to a proof over terms.
//!
//! Atoms that stand for other atoms become predicates with definitions. An inference that instantiates gets as parents
//! also those definitions, and the role inclusions that connect its roles.

use std::ops::Range;

use super::derived::Derived;
use crate::clausify::dl::{Body, Closures, NormalForm, closures_of};
use crate::engines::contexts::abox::GroundAtom;
use crate::engines::contexts::sat::{Atom, Conclusion, Inference, Lit, Premise, Scope};
use crate::engines::contexts::terminology::Meaning;
use crate::hash::{Map, Set};
use crate::kb::{Individual, KnowledgeBase, Role};
use crate::logic::{self, Formula, Literal, Proof, Sort, Step, Symbol, Term};
use crate::run::{Budget, Verdict};

/// A refutation, and what its initial steps refer to.
pub(crate) struct Evidence {
    pub form: NormalForm,
    /// Those that the proof may need, made with shared successors.
    pub closures: Closures,
    pub proof: Proof,
}

const X: Term = Term::variable(0, Sort::INDIVIDUAL);
const Y: Term = Term::variable(1, Sort::INDIVIDUAL);

/// Fails with `Unsatisfiable`, which is then all that is known, if a rule asks for too many witnesses to spell out.
pub(crate) fn evidence(
    derived: &Derived,
    kb: &KnowledgeBase,
    mut form: NormalForm,
    budget: &Budget,
) -> Result<Evidence, Verdict> {
    let needed = derived.needed();
    let rules = derived.rules(&form.rules, &needed);
    let rules = rules.iter().map(|(index, body)| (*index, &**body, form.rules[*index as usize].source));
    let closures = match closures_of(kb, &mut form.glossary, rules, true, budget) {
        Err(Verdict::GaveUp(_)) => return Err(Verdict::Unsatisfiable),
        closures => closures?,
    };
    let mut writer = Writer::new(derived, &mut form, &closures);
    for (scope, index) in needed {
        budget.check()?;
        writer.write(scope, index);
    }
    let proof = Proof { steps: writer.steps, ..Proof::default() };
    Ok(Evidence { form, closures, proof })
}

struct Writer<'a> {
    from: &'a Derived<'a>,
    form: &'a mut NormalForm,
    closures: &'a Closures,
    steps: Vec<Step>,
    /// The steps of conclusions, and of initial closures.
    written: Map<(Scope, u32), usize>,
    initial: Map<usize, usize>,
    /// The predicate of a defined atom, and whether it is binary.
    predicates: Map<Atom, (Symbol, bool)>,
    /// The steps that spell out the definition of a predicate.
    definitions: Map<Symbol, Range<usize>>,
    /// By role: each role just above it, and the rule that says so.
    inclusions: Map<Symbol, Vec<(Symbol, u32)>>,
}

impl<'a> Writer<'a> {
    fn new(from: &'a Derived, form: &'a mut NormalForm, closures: &'a Closures) -> Self {
        let mut inclusions = Map::<_, Vec<_>>::default();
        for (index, rule) in (0..).zip(&form.rules) {
            if let Body::Included(sub, sup) = rule.body {
                inclusions.entry(sub.predicate).or_default().push((sup.predicate, index));
            }
        }
        let (steps, written, initial, predicates, definitions) = Default::default();
        Self { from, form, closures, steps, written, initial, predicates, definitions, inclusions }
    }

    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn literals(&self, step: usize) -> &[Literal] {
        match &self.steps[step] {
            Step::Initial { literals, .. } | Step::Inference { literals, .. } => literals,
            Step::Definition(_) | Step::Choice { .. } => &[],
        }
    }

    fn write(&mut self, scope: Scope, index: u32) {
        let Conclusion { inference, literals, premises } = self.from.conclusion(scope, index);
        let literal = |&literal: &Lit| match scope {
            Scope::General => self.general(literal, X, Y),
            Scope::Ground => self.ground(literal),
        };
        let literals: Box<[_]> = literals.iter().map(literal).collect();
        let mut parents = Vec::new();
        premises.iter().for_each(|&premise| self.cite(premise, &mut parents));
        let restates = |&step: &usize| {
            self.literals(step).len() == literals.len() && self.literals(step).iter().all(|it| literals.contains(it))
        };
        let step = parents.iter().copied().find(restates).filter(|_| !literals.is_empty()).unwrap_or_else(|| {
            if *inference != Inference::Hyperresolution {
                self.add_background(&literals, &mut parents);
            }
            parents.sort_unstable();
            parents.dedup();
            self.push(Step::Inference { rule: name(*inference), literals, parents: parents.into() })
        });
        self.written.insert((scope, index), step);
    }

    /// The positions of the closures of a rule.
    fn closures_of(&self, rule: u32) -> Range<usize> {
        let rules = &self.closures.rules;
        rules.partition_point(|&it| it < rule)..rules.partition_point(|&it| it <= rule)
    }

    fn cite(&mut self, premise: Premise, parents: &mut Vec<usize>) {
        let (rule, wanted) = match premise {
            Premise::Derived(scope, index) => return parents.push(self.written[&(scope, index)]),
            Premise::Rule(rule) => (rule, None),
            Premise::Apart(rule, one, other) => {
                (rule, Some(Literal::equation(false, self.name(one), self.name(other))))
            }
        };
        for index in self.closures_of(rule) {
            let literals = &self.closures.clauses[index].literals;
            if wanted.is_none_or(|wanted| literals[0].same_atom(wanted)) {
                if !self.initial.contains_key(&index) {
                    let step = self.push(Step::Initial { index, literals: literals.clone() });
                    self.initial.insert(index, step);
                }
                parents.push(self.initial[&index]);
            }
        }
    }

    fn predicates_in(&self, conclusion: &[Literal], parents: &[usize]) -> Vec<Symbol> {
        let literals = parents.iter().flat_map(|&step| self.literals(step)).chain(conclusion);
        let mut symbols: Vec<_> = literals.filter_map(|it| it.predicate(&self.form.glossary.terms)).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    fn add_background(&mut self, conclusion: &[Literal], parents: &mut Vec<usize>) {
        for symbol in self.predicates_in(conclusion, parents) {
            parents.extend(self.definitions.get(&symbol).cloned().unwrap_or_default());
        }
        let (symbols, terminology) = (self.predicates_in(conclusion, parents), self.from.terminology);
        let leads_to_one = |role: Symbol| {
            let supers = terminology.roles.supers(terminology.role_named(role));
            supers.iter().any(|&sup| symbols.binary_search(&terminology.roles.symbol(sup)).is_ok())
        };
        let (mut open, mut rules) = (symbols.clone(), Set::default());
        while let Some(role) = open.pop() {
            for (sup, rule) in self.inclusions.get(&role).cloned().unwrap_or_default() {
                if leads_to_one(sup) && rules.insert(rule) {
                    self.cite(Premise::Rule(rule), parents);
                    open.push(sup);
                }
            }
        }
    }

    fn name(&self, who: u32) -> Term {
        self.form.glossary.individual(Individual(who))
    }

    fn atom(&mut self, predicate: Symbol, arguments: &[Term]) -> Literal {
        Literal::atom(true, self.form.glossary.terms.apply(predicate, arguments))
    }

    fn edge(&mut self, role: Role, from: Term, to: Term) -> Literal {
        self.atom(self.from.terminology.roles.symbol(role), &if role.is_inverse() { [to, from] } else { [from, to] })
    }

    fn general(&mut self, literal: Lit, x: Term, y: Term) -> Literal {
        let atom = match *self.from.terminology.meaning(literal.atom()) {
            Meaning::Unary(predicate) => self.atom(predicate, &[x]),
            Meaning::Loop(role) => self.edge(role, x, x),
            Meaning::Edge(role) => self.edge(role, x, y),
            Meaning::Same => Literal::equation(true, x, y),
            Meaning::Neighbour(own) => self.general(own.holds(), y, x),
            Meaning::AllOf(_) | Meaning::AnyOf(_) | Meaning::Witnessed(_) => {
                let (predicate, is_binary) = self.define(literal.atom());
                self.atom(predicate, &[x, y][..1 + usize::from(is_binary)])
            }
        };
        if literal.is_positive() { atom } else { !atom }
    }

    fn ground(&mut self, literal: Lit) -> Literal {
        let atom = match self.from.ground.meaning(literal.atom()) {
            GroundAtom::Member(who, atom) => self.general(atom.holds(), self.name(who), self.name(who)),
            GroundAtom::Pair(who, other, atom) => self.general(atom.holds(), self.name(who), self.name(other)),
            GroundAtom::Related(who, other, role) => self.edge(role, self.name(who), self.name(other)),
            GroundAtom::Value(who, role, value) => {
                let value = self.form.glossary.constant(value, self.from.terminology.roles.symbol(role));
                self.edge(role, self.name(who), value)
            }
            GroundAtom::Same(one, other) => Literal::equation(true, self.name(one), self.name(other)),
        };
        if literal.is_positive() { atom } else { !atom }
    }

    /// The literals that a defined atom stands for, and whether it takes all of them to make it true.
    fn parts(&mut self, atom: Atom) -> (Vec<Literal>, bool) {
        match self.from.terminology.meaning(atom) {
            meaning @ (Meaning::AllOf(parts) | Meaning::AnyOf(parts)) => {
                (parts.iter().map(|&part| self.general(part, X, Y)).collect(), matches!(meaning, Meaning::AllOf(_)))
            }
            &Meaning::Witnessed(rule) => {
                let closures = &self.closures.clauses[self.closures_of(rule)];
                (closures.iter().filter_map(|closure| closure.literals.last().copied()).collect(), true)
            }
            meaning => unreachable!("{meaning:?} has no definition"),
        }
    }

    fn define(&mut self, atom: Atom) -> (Symbol, bool) {
        if let Some(&known) = self.predicates.get(&atom) {
            return known;
        }
        let (parts, takes_all) = self.parts(atom);
        let terms = &mut self.form.glossary.terms;
        let is_binary = parts.iter().any(|part| terms.contains(part.left(), Y));
        let (variables, sorts) = (&[X, Y][..1 + usize::from(is_binary)], [Sort::INDIVIDUAL; 2]);
        let predicate = terms.signature.fresh("q", &sorts[..variables.len()], Sort::BOOL, logic::Meaning::Definition);
        let head = self.atom(predicate, variables);
        let body = (if takes_all { Formula::And } else { Formula::Or })(parts.iter().map(|&it| formula(it)).collect());
        let iff = Formula::Iff(Box::new([formula(head), body]));
        let definition = self.push(Step::Definition(Formula::ForAll(variables.to_vec(), Box::new(iff))));

        let signed = |literal: Literal| if takes_all { literal } else { !literal };
        let each = parts.iter().map(|&part| Box::from([signed(!head), signed(part)]));
        for literals in each.chain([parts.iter().map(|&part| signed(!part)).chain([signed(head)]).collect()]) {
            self.push(Step::Inference { rule: "definition_clause", literals, parents: [definition].into() });
        }
        self.definitions.insert(predicate, definition + 1..self.steps.len());
        *self.predicates.entry(atom).or_insert((predicate, is_binary))
    }
}

fn formula(literal: Literal) -> Formula {
    let atom = Formula::Atom(literal.left());
    if literal.is_positive() { atom } else { Formula::Not(Box::new(atom)) }
}

fn name(inference: Inference) -> &'static str {
    match inference {
        Inference::Hyperresolution => "hyperresolution",
        Inference::Instantiation => "instantiation",
        Inference::Successor => "successor",
        Inference::Counting => "counting",
        Inference::ConcreteResolution => "concrete_resolution",
    }
}
