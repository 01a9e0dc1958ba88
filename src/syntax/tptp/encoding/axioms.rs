//! The symbols that the encoding makes up, and the axioms that fix their meaning. Their names start with `$`.

use super::Encoder;
use crate::logic::{Annotated, Formula, FormulaRole, Meaning, Sort, Symbol, Term};
use crate::syntax::error::Result;
use crate::syntax::tptp::types::{Scheme, Type};

impl Encoder<'_> {
    fn made_up(&mut self, name: &str, arguments: &[Sort], result: Sort) -> Symbol {
        self.terms().signature.declare(name, arguments, result, Meaning::Input)
    }

    /// Adds the universal closure of `formula`.
    fn add_axiom(&mut self, name: impl Into<Box<str>>, formula: Formula) {
        let (terms, mut variables) = (&self.theory.terms, Vec::new());
        formula.for_each_term(&mut |term| {
            terms.for_each_subterm(term, &mut |it| variables.extend(it.is_variable().then_some(it)))
        });
        variables.sort_unstable();
        variables.dedup();
        let formula = Formula::for_all(variables, formula);
        self.theory.formulas.push(Annotated { name: name.into(), role: FormulaRole::Axiom, formula, span: self.span });
    }

    /// A truth value as a term (Kotelnikov, Kovács and Voronkov 2015).
    pub fn truth(&mut self, holds: bool) -> Result<Term> {
        if let Some(truths) = self.known.truths {
            return Ok(truths[usize::from(holds)]);
        }
        let sort = self.new_sort("boolean".into())?;
        let truths = ["$false_term", "$true_term"].map(|name| {
            let symbol = self.made_up(name, &[], sort);
            self.terms().apply(symbol, &[])
        });
        self.known.truths = Some(truths);
        self.add_axiom("$truths_differ", !Formula::Equal(truths[0], truths[1]));
        self.add_axiom("$two_truths", Formula::Or(truths.map(|it| Formula::Equal(Term::variable(0, sort), it)).into()));
        self.sort(&Type::BOOL)?;
        Ok(truths[usize::from(holds)])
    }

    /// Whether `term` is the truth value true, or else false, if it is either.
    pub fn as_truth(&self, term: Term) -> Option<bool> {
        self.known.truths?.iter().position(|&truth| truth == term).map(|place| place == 1)
    }

    /// `term` if it has this type, and else some value that has.
    pub fn tagged(&mut self, term: Term, of: &Type) -> Result<Term> {
        let (kind, of) = (self.kind()?, self.type_term(of)?);
        let tag = self.known.tag.unwrap_or_else(|| {
            let tag = self.made_up("$tag", &[kind, Sort::INDIVIDUAL], Sort::INDIVIDUAL);
            let any = Term::variable(0, kind);
            let once = self.terms().apply(tag, &[any, Term::variable(1, Sort::INDIVIDUAL)]);
            let twice = self.terms().apply(tag, &[any, once]);
            self.add_axiom("$types_are_inhabited", Formula::Equal(twice, once));
            *self.known.tag.insert(tag)
        });
        Ok(self.terms().apply(tag, &[of, term]))
    }

    /// Says that the values of `symbol` have the type `result`, whose parameters are the first arguments.
    pub(super) fn add_typing(&mut self, symbol: Symbol, result: &Type) -> Result<()> {
        let signature = &self.theory.terms.signature;
        let name = format!("$type_of_{}", signature.name(symbol));
        let arguments: Vec<_> =
            signature.arguments(symbol).iter().zip(0..).map(|(&sort, at)| Term::variable(at, sort)).collect();
        let term = self.terms().apply(symbol, &arguments);
        let tagged = self.tagged(term, result)?;
        self.add_axiom(name, Formula::Equal(tagged, term));
        Ok(())
    }

    /// Gives a built-in type, whose terms have the sort `encoded`, a copy among the values of the shared sort.
    pub(super) fn boxing(&mut self, built_in: Sort, encoded: Sort) -> Result<()> {
        if self.known.boxes.contains_key(&built_in) {
            return Ok(());
        }
        let name = self.theory.terms.signature.sort_name(built_in).to_owned();
        let into = self.made_up(&format!("{name}_box"), &[encoded], Sort::INDIVIDUAL);
        let back = self.made_up(&format!("{name}_unbox"), &[Sort::INDIVIDUAL], encoded);
        self.known.boxes.insert(built_in, [into, back]);
        let (own, shared, of) =
            (Term::variable(0, encoded), Term::variable(0, Sort::INDIVIDUAL), Type::BuiltIn(built_in));
        self.add_typing(into, &of)?;
        for (variable, [first, second], value) in
            [(own, [into, back], own), (shared, [back, into], self.tagged(shared, &of)?)]
        {
            let there = self.terms().apply(first, &[variable]);
            let and_back = self.terms().apply(second, &[there]);
            let name = format!("{}_inverse", self.theory.terms.signature.name(second));
            self.add_axiom(name, Formula::Equal(and_back, value));
        }
        Ok(())
    }

    /// The scheme of the constructor of such tuples, and its type arguments. Those of the projections follow it.
    pub fn tuple(&mut self, components: &[Type]) -> Result<(usize, Vec<Type>)> {
        let (width, parameters) = (components.len(), if self.known.is_polymorphic { components.len() } else { 0 });
        let generic: Vec<_> = (0..parameters as u32).map(Type::Variable).collect();
        let (parts, given) =
            if parameters > 0 { (&generic[..], components.to_vec()) } else { (components, Vec::new()) };
        if let Some(&known) = self.known.tuples.get(parts) {
            return Ok((known, given));
        }
        let (first, whole, serial) = (self.known.schemes.len(), Type::tuple(parts), self.known.tuples.len() + 1);
        self.known.tuples.insert(parts.to_vec(), first);
        let constructor = Scheme::plain(format_args!("$tuple{serial}"), parts.to_vec(), whole.clone());
        let projection = |(part, at): (&Type, usize)| {
            Scheme::plain(format_args!("$tuple{serial}_{at}"), vec![whole.clone()], part.clone())
        };
        for scheme in [constructor].into_iter().chain(parts.iter().zip(1..).map(projection)) {
            self.known.schemes.push((Scheme { parameters, ..scheme }, None));
        }
        // The result of a projection is a term, even where it is a truth value.
        for number in first..=first + width {
            self.encode(number, false)?;
        }
        let variable = |encoder: &mut Self, at: usize, of: &Type| {
            encoder.sort(of).map(|sort| Term::variable((parameters + at) as u32, sort))
        };
        let values = parts.iter().enumerate().map(|(at, part)| variable(self, at, part)).collect::<Result<Vec<_>>>()?;
        let (built, any) = (self.apply(first, &generic, &values)?, variable(self, 0, &whole)?);
        let mut projections = Vec::new();
        for (at, (part, &value)) in parts.iter().zip(&values).enumerate() {
            projections.push(self.apply(first + 1 + at, &generic, &[any])?);
            let (left, right) = (self.apply(first + 1 + at, &generic, &[built])?, self.protected(value, part)?);
            self.add_axiom(format!("$tuple{serial}_{}", at + 1), Formula::Equal(left, right));
        }
        let (left, right) = (self.apply(first, &generic, &projections)?, self.protected(any, &whole)?);
        self.add_axiom(format!("$tuple{serial}"), Formula::Equal(left, right));
        Ok((first, given))
    }

    fn protected(&mut self, variable: Term, of: &Type) -> Result<Term> {
        if self.known.is_polymorphic { self.tagged(variable, of) } else { Ok(variable) }
    }
}
