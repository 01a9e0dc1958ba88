//! The lines of a certificate.

use crate::hash::TextMap;
use crate::logic::{Formula, FormulaRole, Literal, Proof, Step, Symbol, Term, Terms};
use crate::run::Span;

/// A derivation of `$false` from statements of the input. Each line follows its parents.
pub(crate) struct Certificate {
    pub(super) terms: Terms,
    pub(super) lines: Vec<Line>,
    /// Whether the input has first-order formulas, and so names its symbols itself.
    pub(super) is_of_formulas: bool,
}

pub(super) struct Line {
    pub body: Body,
    pub source: Source,
    /// The number of its closure in a trace.
    pub traced: Option<usize>,
}

pub(super) enum Body {
    Formula(Formula),
    Clause(Box<[Literal]>),
}

impl From<Formula> for Body {
    fn from(formula: Formula) -> Self {
        match formula.as_clause() {
            Some(literals) => Self::Clause(literals.into()),
            None => Self::Formula(formula),
        }
    }
}

pub(super) enum Source {
    /// The position, among statements of this kind, is given where the name does not tell which is meant.
    Input {
        role: FormulaRole,
        name: Box<str>,
        span: Span,
        position: Option<usize>,
    },
    /// Several conjectures as one.
    Conjunction(Vec<usize>),
    /// Denies that all these conjectures hold.
    Negation(Vec<usize>),
    Definition(Symbol),
    /// The parent, with these terms for its existential variables, from left to right.
    Skolemisation(usize, Vec<(Term, Term)>),
    Consequence(&'static str, Vec<usize>),
}

impl Source {
    pub fn parents(&self) -> &[usize] {
        match self {
            Self::Input { .. } | Self::Definition(_) => &[],
            Self::Conjunction(parents) | Self::Negation(parents) | Self::Consequence(_, parents) => parents,
            Self::Skolemisation(parent, _) => std::slice::from_ref(parent),
        }
    }

    pub fn rule(&self) -> &'static str {
        match self {
            Self::Input { .. } => "input",
            Self::Conjunction(_) => "conjoin",
            Self::Negation(_) => "negate_conjecture",
            Self::Definition(_) => "definition",
            Self::Skolemisation(_, witnesses) if witnesses.is_empty() => "prenex",
            Self::Skolemisation(..) => "skolemize",
            Self::Consequence(rule, _) => rule,
        }
    }
}

#[derive(Default)]
pub(super) struct Lines(pub Vec<Line>);

impl Lines {
    pub fn add(&mut self, body: impl Into<Body>, source: Source) -> usize {
        self.0.push(Line { body: body.into(), source, traced: None });
        self.0.len() - 1
    }

    /// A line for `literals`, unless one of the parents says just that.
    pub fn add_clause(&mut self, literals: &[Literal], rule: &'static str, parents: Vec<usize>) -> usize {
        let says_it = |&parent: &usize| match &self.0[parent].body {
            Body::Clause(said) => **said == *literals,
            // A refutation has to end in a bare `$false`.
            Body::Formula(said) => !literals.is_empty() && said.as_clause().is_some_and(|said| said == literals),
        };
        let repeated = parents.iter().copied().find(says_it);
        repeated.unwrap_or_else(|| self.add(Body::Clause(literals.into()), Source::Consequence(rule, parents)))
    }

    /// `d(X...) = t` is what Skolemisation makes of the truth that some `Y` is `t`.
    fn define_function(&mut self, definition: &Formula, terms: &Terms) -> usize {
        let &Formula::Equal(name, term) = definition.matrix() else { unreachable!("a function has an equation") };
        let witness = Term::variable(terms.variable_bound(term), terms.sort(term));
        let mut claim = Formula::Exists(vec![witness], Box::new(Formula::Equal(witness, term)));
        if let Formula::ForAll(variables, _) = definition {
            claim = Formula::ForAll(variables.clone(), Box::new(claim));
        }
        let claim = self.add(Body::Formula(claim), Source::Consequence("reflexivity", Vec::new()));
        self.add(Body::Formula(definition.clone()), Source::Skolemisation(claim, vec![(witness, name)]))
    }

    /// Some element satisfies the clause only if all do, and Skolemisation calls it `witness`.
    fn choose(&mut self, (variable, witness): (Term, Term), literals: &[Literal], terms: &mut Terms) -> usize {
        let clause = Formula::Or(literals.iter().map(|&literal| literal.into()).collect());
        let chosen = Term::variable(terms.variable_bound_of(literals), terms.sort(variable));
        let mut axiom = |value: Term| {
            let instance = clause.clone().replaced(terms, &[(variable, value)].into_iter().collect());
            Formula::for_all(vec![variable], Formula::Implies(Box::new([instance, clause.clone()])))
        };
        let truth = Formula::exists(vec![chosen], axiom(chosen));
        let truth = self.add(Body::Formula(truth), Source::Consequence("tautology", Vec::new()));
        self.add(Body::Formula(axiom(witness)), Source::Skolemisation(truth, vec![(chosen, witness)]))
    }

    /// Appends the steps of `proof`. `initial` gives the line of each of its [`initial_clauses`].
    pub fn refute(mut self, proof: &Proof, mut terms: Terms, initial: impl Fn(usize) -> usize) -> Certificate {
        let mut lines = Vec::with_capacity(proof.steps.len());
        for step in &proof.steps {
            let line = match step {
                Step::Initial { index, .. } => initial(*index),
                Step::Definition(formula) if matches!(formula.matrix(), Formula::Equal(..)) => {
                    self.define_function(formula, &terms)
                }
                Step::Definition(formula) => {
                    let symbol = defined_by(formula, &terms).expect("a definition has an atom on its left");
                    self.add(Body::Formula(formula.clone()), Source::Definition(symbol))
                }
                Step::Choice { variable, witness, literals } => {
                    self.choose((*variable, *witness), literals, &mut terms)
                }
                Step::Inference { rule, literals, parents } => {
                    let parents = parents.iter().map(|&parent| lines[parent]).collect();
                    self.add(Body::Clause(literals.clone()), Source::Consequence(rule, parents))
                }
            };
            lines.push(line);
        }
        proof.traced.iter().for_each(|&(step, closure)| _ = self.0[lines[step]].traced.get_or_insert(closure));
        Certificate { terms, lines: self.0, is_of_formulas: false }
    }
}

fn defined_by(definition: &Formula, terms: &Terms) -> Option<Symbol> {
    match definition {
        Formula::ForAll(_, body) => defined_by(body, terms),
        Formula::Iff(sides) => sides[0].as_literal()?.predicate(terms),
        _ => None,
    }
}

/// The indexes of the clauses that `proof` starts from.
pub(super) fn initial_clauses(proof: &Proof) -> impl Iterator<Item = usize> {
    proof.steps.iter().filter_map(|step| if let Step::Initial { index, .. } = step { Some(*index) } else { None })
}

/// Whether each of these names is empty or occurs twice, so that it does not tell which statement is meant.
pub(super) fn ambiguous<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<bool> {
    let mut is_repeated = TextMap::default();
    for name in names.clone() {
        is_repeated.entry(name).and_modify(|repeated| *repeated = true).or_insert(name.is_empty());
    }
    names.map(|name| is_repeated[name]).collect()
}
