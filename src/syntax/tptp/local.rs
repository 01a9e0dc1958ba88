//! `$ite` and `$let`, which leave no new symbols behind.
//!
//! A conditional term becomes a variable that is bound around its atom: `p($ite(c, s, t))` is
//! `! [V] : ((c & V = s | ~c & V = t) => p(V))`. A local definition is unfolded where it is used. Whatever is too large
//! to copy gets a variable in the same way, so a chain of definitions stays as long as it was written.

use super::ast::{Definition, Expr, Node, Word};
use super::formula::Lowering;
use super::term::Value;
use super::types::{Declaration, Scheme, Type};
use crate::hash::Map;
use crate::logic::{Formula, Term};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// The most symbols of a term, or subformulas of a formula, that is copied.
const LARGEST_COPIED: usize = 60;

/// A symbol that `$let` defines.
#[derive(Clone)]
pub(super) struct Local {
    parameters: Vec<Term>,
    /// The variables that the value speaks of, and that depend on the parameters.
    pending: Vec<(Term, Formula)>,
    value: Value,
}

fn size(formula: &Formula) -> usize {
    1 + formula.parts().iter().map(size).sum::<usize>()
}

impl<'a> Lowering<'a, '_, '_> {
    pub(super) fn conditional(
        &mut self,
        condition: &Expr<'a>,
        [then, otherwise]: [&Expr<'a>; 2],
        hint: &Type,
    ) -> Result<Value> {
        let condition = self.formula(condition)?;
        match self.value(then, hint)? {
            Value::Formula(then) => {
                let (condition, otherwise) = (self.copiable(condition)?, self.formula(otherwise)?);
                let cases = vec![Formula::implies(condition.clone(), then), Formula::Or(vec![condition, otherwise])];
                Ok(Value::Formula(Formula::And(cases)))
            }
            Value::Term(then, of) => {
                let otherwise = self.term(otherwise, &of)?;
                Ok(Value::Term(self.choice(condition, [then, otherwise], of.clone())?, of))
            }
        }
    }

    /// A variable that equals the first of the `terms` if `condition` holds, and else the second.
    pub(super) fn choice(&mut self, condition: Formula, terms: [Term; 2], of: Type) -> Result<Term> {
        let (condition, variable) = (self.copiable(condition)?, self.new_variable(Some(of))?);
        let case = |(condition, term)| Formula::And(vec![condition, Formula::Equal(variable, term)]);
        self.pending
            .push((variable, Formula::Or([condition.clone(), !condition].into_iter().zip(terms).map(case).collect())));
        Ok(variable)
    }

    fn copiable(&mut self, formula: Formula) -> Result<Formula> {
        self.has_copies = true;
        if size(&formula) <= LARGEST_COPIED {
            return Ok(formula);
        }
        let variable = self.new_variable(Some(Type::BOOL))?;
        let name = Formula::Equal(variable, self.encoder.truth(true)?);
        self.pending.push((variable, Formula::iff(name.clone(), formula)));
        Ok(name)
    }

    fn copiable_term(&mut self, term: Term, of: &Type) -> Result<Term> {
        if self.encoder.terms().size(term) as usize <= LARGEST_COPIED {
            return Ok(term);
        }
        let variable = self.new_variable(Some(of.clone()))?;
        self.pending.push((variable, Formula::Equal(variable, term)));
        Ok(variable)
    }

    /// The value of a `$let`. Its definitions see neither each other nor themselves.
    pub(super) fn with_definitions(
        &mut self,
        types: &[Expr<'a>],
        definitions: &[Definition<'a>],
        body: &Expr<'a>,
        hint: &Type,
    ) -> Result<Value> {
        let mut schemes = Vec::new();
        for declaration in types {
            match Declaration::read(declaration, &self.encoder.theory.terms.signature, &|name| {
                self.type_variable(name)
            })? {
                Declaration::Symbol(scheme) if scheme.parameters == 0 => schemes.push(scheme),
                _ => return Err(Fault::inappropriate(declaration.span, "a type or a polymorphic symbol in `$let`")),
            }
        }
        let mut defined = Vec::new();
        for (left, right) in definitions {
            match &left.node {
                Node::List(_) => {
                    let of = pattern_type(left, &schemes)?;
                    let tuple = self.term(right, &of)?;
                    self.take_apart(left, tuple, of, &mut defined)?;
                }
                _ => defined.push(self.define(left, right, &schemes)?),
            }
        }
        if let Some((scheme, declaration)) =
            schemes.iter().zip(types).find(|(it, _)| defined.iter().filter(|(name, _)| *name == it.name).count() != 1)
        {
            return Err(Fault::typing(declaration.span, format!("`{}` needs exactly one definition", scheme.name)));
        }
        let names: Vec<_> = defined.iter().map(|(name, _)| name.clone()).collect();
        defined.into_iter().for_each(|(name, local)| self.locals.entry(name).or_default().push(local));
        let value = self.value(body, hint);
        names.iter().for_each(|name| _ = self.locals[name].pop());
        value
    }

    fn define(&mut self, left: &Expr<'a>, right: &Expr<'a>, schemes: &[Scheme]) -> Result<(Box<str>, Local)> {
        let scheme = declared(left, schemes)?;
        let mut names = Vec::<&Word<'a>>::new();
        for argument in left.as_application().map_or(&[][..], |application| application.1) {
            match &argument.node {
                Node::Name(name) if name.is_variable() && names.iter().all(|it| it.raw != name.raw) => names.push(name),
                _ => return Err(Fault::typing(argument.span, "the arguments of a definition are different variables")),
            }
        }
        let parameters = names.iter().zip(&scheme.arguments).map(|(name, of)| self.bind(name, Some(of.clone())));
        let (parameters, before) = (parameters.collect::<Result<Vec<_>>>()?, self.pending.len());
        let value = match &scheme.result {
            &Type::BOOL => Value::Formula(self.formula(right).and_then(|it| self.copiable(it))?),
            of => Value::Term(self.term(right, of).and_then(|it| self.copiable_term(it, of))?, of.clone()),
        };
        names.iter().for_each(|name| self.unbind(name));
        // All uses of a constant share its variables.
        let pending = if parameters.is_empty() { Vec::new() } else { self.pending.split_off(before) };
        Ok((scheme.name.clone(), Local { parameters, pending, value }))
    }

    /// Defines the constants of `pattern` as the parts of `term`.
    fn take_apart(
        &mut self,
        pattern: &Expr<'a>,
        term: Term,
        of: Type,
        defined: &mut Vec<(Box<str>, Local)>,
    ) -> Result<()> {
        let term = self.copiable_term(term, &of)?;
        if let (Node::List(parts), Some(components)) = (&pattern.node, of.components()) {
            let (constructor, types) = self.encoder.tuple(components)?;
            for ((part, component), projection) in parts.iter().zip(components).zip(constructor + 1..) {
                let value = self.encoder.apply(projection, &types, &[term])?;
                self.take_apart(part, value, component.clone(), defined)?;
            }
        } else if let Node::Name(name) = &pattern.node {
            defined.push((
                name.text().into(),
                Local { parameters: Vec::new(), pending: Vec::new(), value: Value::Term(term, of) },
            ));
        }
        Ok(())
    }

    /// The value of an application, if `$let` has defined its head.
    pub(super) fn local(&mut self, head: &Word<'a>, arguments: &[Expr<'a>]) -> Result<Option<Value>> {
        let fitting = |locals: &Vec<Local>| locals.iter().rfind(|it| it.parameters.len() == arguments.len()).cloned();
        let Some(Local { parameters, pending, mut value }) = self.locals.get(&*head.text()).and_then(fitting) else {
            return Ok(None);
        };
        let mut images = Map::default();
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            let of = self.type_of(parameter).expect("a parameter is no type");
            let term = self.term(argument, &of)?;
            images.insert(parameter, self.copiable_term(term, &of)?);
        }
        for (variable, mut condition) in pending {
            let copy = self.new_variable(self.type_of(variable))?;
            images.insert(variable, copy);
            self.unfold(&mut condition, &mut images, head)?;
            self.pending.push((copy, condition));
        }
        match &mut value {
            Value::Term(term, _) => *term = self.substitute(*term, &images),
            Value::Formula(formula) => self.unfold(formula, &mut images, head)?,
        }
        Ok(Some(value))
    }

    fn unfold(&mut self, formula: &mut Formula, images: &mut Map<Term, Term>, head: &Word<'a>) -> Result<()> {
        self.unfolded += size(formula);
        if self.unfolded > limits::UNFOLDED {
            return Err(Fault::input(
                head.span,
                format!("`$let` unfolds to more than the limit of {} subformulas", limits::UNFOLDED),
            ));
        }
        *formula = std::mem::replace(formula, Formula::truth(true)).replaced(self.encoder.terms(), images);
        self.has_copies = true;
        Ok(())
    }
}

fn declared<'s>(left: &Expr<'_>, schemes: &'s [Scheme]) -> Result<&'s Scheme> {
    let fits = |scheme: &&Scheme| {
        left.as_application()
            .is_some_and(|(head, arguments)| *scheme.name == *head.text() && scheme.arity() == arguments.len())
    };
    schemes.iter().find(fits).ok_or_else(|| Fault::typing(left.span, "this `$let` declares no such symbol"))
}

/// The type of a constant that is being defined, or of a tuple of such.
fn pattern_type(pattern: &Expr<'_>, schemes: &[Scheme]) -> Result<Type> {
    match &pattern.node {
        Node::List(parts) => {
            Ok(Type::tuple(&parts.iter().map(|it| pattern_type(it, schemes)).collect::<Result<Vec<_>>>()?))
        }
        Node::Name(_) => Ok(declared(pattern, schemes)?.result.clone()),
        _ => Err(Fault::typing(pattern.span, "a tuple that is defined consists of constants")),
    }
}
