//! Lowers terms and atoms, and checks their types. In TXF a formula may stand for a term of type `$o`, and the reverse.

use smallvec::SmallVec;

use super::ast::{Expr, Language, Node, Word};
use super::formula::Lowering;
use super::number;
use super::types::{Scheme, Type};
use crate::concrete::{self, Rational};
use crate::logic::{Formula, Meaning, Sort, Term, arithmetic};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

#[derive(Clone)]
pub(super) enum Value {
    Term(Term, Type),
    Formula(Formula),
}

impl<'a> Lowering<'a, '_, '_> {
    fn is_typed(&self) -> bool {
        matches!(self.language, Language::Tff | Language::Tcf)
    }

    /// `hint` tells an undeclared predicate from a function, a string from a distinct object, and, in the untyped
    /// languages, a number from one.
    pub(super) fn value(&mut self, expr: &Expr<'a>, hint: &Type) -> Result<Value> {
        if let Some(formula) = self.compound(expr)? {
            return Ok(Value::Formula(formula));
        }
        match (&expr.node, expr.as_application()) {
            (_, Some((head, _))) if head.is_variable() => self.variable(head),
            (_, Some((head, arguments))) if head.is_defined() => self.defined(head, arguments, hint),
            (_, Some((head, arguments))) => self.application(head, arguments, hint),
            (Node::Let(parts), _) => self.with_definitions(&parts.0, &parts.1, &parts.2, hint),
            _ => self.literal(expr, hint),
        }
    }

    fn literal(&mut self, expr: &Expr<'a>, hint: &Type) -> Result<Value> {
        match (&expr.node, number::signed(expr)?) {
            (_, Some((number, text))) => self.number(number, text, hint),
            (Node::Text(word), _) if *hint == Type::BuiltIn(Sort::STRING) => {
                self.constant(word.raw, Sort::STRING, concrete::Value::String(word.text().into()))
            }
            (Node::Text(word), _) => Ok(Value::Term(self.encoder.object(word.text().into(), false)?, Type::INDIVIDUAL)),
            (Node::List(parts), _) => {
                let hint = |at: usize| hint.components().and_then(|hints| hints.get(at)).unwrap_or(&Type::INDIVIDUAL);
                let part = |(at, part)| self.typed_term(part, hint(at));
                let (terms, types): (Vec<_>, Vec<_>) = parts.iter().enumerate().map(part).collect::<Result<_>>()?;
                let (constructor, arguments) = self.encoder.tuple(&types)?;
                Ok(Value::Term(self.encoder.apply(constructor, &arguments, &terms)?, Type::tuple(&types)))
            }
            _ => Err(Fault::inappropriate(expr.span, "a literal outside `dl`")),
        }
    }

    pub(super) fn as_formula(&mut self, value: Value, expr: &Expr<'_>) -> Result<Formula> {
        match value {
            Value::Formula(formula) => Ok(formula),
            Value::Term(term, Type::BOOL) => match self.encoder.as_truth(term) {
                Some(holds) => Ok(Formula::truth(holds)),
                None => Ok(Formula::Equal(term, self.encoder.truth(true)?)),
            },
            Value::Term(_, of) if self.is_typed() => Err(self.mismatch(expr, &Type::BOOL, &of)),
            Value::Term(..) => Err(Fault::syntax(expr.span, "expected a formula, found a term")),
        }
    }

    pub(super) fn as_term(&mut self, value: Value) -> Result<(Term, Type)> {
        let formula = match value {
            Value::Term(term, of) => return Ok((term, of)),
            Value::Formula(formula) => formula,
        };
        let truths = [self.encoder.truth(true)?, self.encoder.truth(false)?];
        let term = match formula {
            Formula::And(parts) if parts.is_empty() => truths[0],
            Formula::Or(parts) if parts.is_empty() => truths[1],
            Formula::Equal(term, truth) if truth == truths[0] => term,
            _ => self.choice(formula, truths, Type::BOOL)?,
        };
        Ok((term, Type::BOOL))
    }

    fn typed_term(&mut self, expr: &Expr<'a>, hint: &Type) -> Result<(Term, Type)> {
        let value = self.value(expr, hint)?;
        self.as_term(value)
    }

    pub(super) fn term(&mut self, expr: &Expr<'a>, expected: &Type) -> Result<Term> {
        let (term, found) = self.typed_term(expr, expected)?;
        if found == *expected { Ok(term) } else { Err(self.mismatch(expr, expected, &found)) }
    }

    fn mismatch(&self, expr: &Expr<'_>, expected: &Type, found: &Type) -> Fault {
        let [expected, found] = [expected, found].map(|it| it.show(&self.encoder.theory.terms.signature));
        Fault::typing(expr.span, format!("expected a term of type `{expected}`, found one of `{found}`"))
    }

    fn terms_of_one_type(&mut self, arguments: &[Expr<'a>]) -> Result<(Vec<Term>, Type)> {
        let Some((first, others)) = arguments.split_first() else { return Ok((Vec::new(), Type::INDIVIDUAL)) };
        let (first, of) = self.typed_term(first, &Type::INDIVIDUAL)?;
        let terms =
            [Ok(first)].into_iter().chain(others.iter().map(|other| self.term(other, &of))).collect::<Result<_>>()?;
        Ok((terms, of))
    }

    fn number(&mut self, number: Rational, text: &str, hint: &Type) -> Result<Value> {
        let sort = match *hint {
            Type::BuiltIn(sort @ (Sort::RAT | Sort::REAL)) if !self.is_typed() => sort,
            // Untyped TPTP says only that different numbers are different things.
            _ if !self.is_typed() && *hint != Type::BuiltIn(Sort::INT) => {
                return Ok(Value::Term(self.encoder.object(number.to_string(), true)?, Type::INDIVIDUAL));
            }
            _ if text.contains('/') => Sort::RAT,
            _ if text.contains(['.', 'e', 'E']) => Sort::REAL,
            _ => Sort::INT,
        };
        self.constant(&number.to_string(), sort, concrete::Value::Number(number))
    }

    fn constant(&mut self, name: &str, sort: Sort, value: concrete::Value) -> Result<Value> {
        Ok(Value::Term(self.encoder.interpreted(name, &[], sort, Meaning::Value(value))?, Type::BuiltIn(sort)))
    }

    fn application(&mut self, head: &Word<'a>, arguments: &[Expr<'a>], hint: &Type) -> Result<Value> {
        if let Some(value) = self.local(head, arguments)? {
            return Ok(value);
        }
        let number = self.scheme(head, arguments.len(), *hint == Type::BOOL)?;
        let (types, arguments) = arguments.split_at(self.encoder.known.scheme(number).parameters);
        let types = types.iter().map(|it| self.read_type(it)).collect::<Result<Vec<_>>>()?;
        let mut terms = SmallVec::<[Term; 4]>::new();
        for (position, argument) in arguments.iter().enumerate() {
            let expected = self.encoder.known.scheme(number).arguments[position].instance(&types);
            terms.push(self.term(argument, &expected)?);
        }
        let term = self.encoder.apply(number, &types, &terms)?;
        Ok(match &self.encoder.known.scheme(number).result {
            &Type::BOOL => Value::Formula(Formula::Atom(term)),
            result => Value::Term(term, result.instance(&types)),
        })
    }

    /// The untyped languages may use one name as a predicate and as a function.
    fn scheme(&mut self, head: &Word<'a>, arity: usize, is_predicate: bool) -> Result<usize> {
        let (name, is_typed, known) = (head.text(), self.is_typed(), &mut *self.encoder.known);
        let other = || known.find(&name, arity, !is_predicate).filter(|_| is_typed);
        if let Some(found) = known.find(&name, arity, is_predicate).or_else(other) {
            return Ok(found);
        }
        if let Some(declared) = known.named(&name).map(|it| known.scheme(it)).find(|it| it.parameters > 0) {
            let (types, terms) = (declared.parameters, declared.arguments.len());
            return Err(Fault::typing(
                head.span,
                format!("`{name}` takes {types} type arguments, and then {terms} more"),
            ));
        }
        let result = if is_predicate { Type::BOOL } else { Type::INDIVIDUAL };
        Ok(known.add(Scheme::plain(name, vec![Type::INDIVIDUAL; arity], result)).expect("the symbol is new"))
    }

    fn defined(&mut self, head: &Word<'a>, arguments: &[Expr<'a>], hint: &Type) -> Result<Value> {
        Ok(Value::Formula(match (head.raw, arguments) {
            ("$true" | "$false", []) => Formula::truth(head.raw == "$true"),
            ("$distinct", [Expr { node: Node::List(members), .. }]) => self.distinct(head, members)?,
            ("$distinct", [_, ..]) => self.distinct(head, arguments)?,
            ("$answer", [_, ..]) => {
                let values = arguments.iter().map(|it| Ok(self.typed_term(it, &Type::INDIVIDUAL)?.0));
                let values = values.collect::<Result<Vec<_>>>()?;
                self.answer_atom(&values)?
            }
            ("$ite" | "$ite_t" | "$ite_f", [condition, then, otherwise]) => {
                return self.conditional(condition, [then, otherwise], hint);
            }
            _ => return self.arithmetic(head, arguments),
        }))
    }

    fn distinct(&mut self, head: &Word<'a>, arguments: &[Expr<'a>]) -> Result<Formula> {
        if arguments.len() > limits::PAIRWISE {
            let message = format!("`$distinct` has more than the limit of {} arguments", limits::PAIRWISE);
            return Err(Fault::input(head.span, message));
        }
        let (terms, _) = self.terms_of_one_type(arguments)?;
        let pairs = (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        Ok(Formula::And(pairs.map(|(first, second)| !Formula::Equal(terms[first], terms[second])).collect()))
    }

    fn arithmetic(&mut self, head: &Word<'a>, arguments: &[Expr<'a>]) -> Result<Value> {
        let Some(operation) = arithmetic::named(head.raw) else {
            return Err(Fault::inappropriate(head.span, format_args!("`{}` in this place", head.raw)));
        };
        let (terms, of) = self.terms_of_one_type(arguments)?;
        let sort = if let Type::BuiltIn(sort) = of { sort } else { Sort::INDIVIDUAL };
        let (arity, result) = arithmetic::shape(operation, sort);
        if terms.len() != arity || !arithmetic::is_numeric(sort) {
            let message = format!("`{}` takes {arity} of `$int`, `$rat` or `$real`, in a `tff` formula", head.raw);
            return Err(Fault::typing(head.span, message));
        }
        let term = self.encoder.interpreted(head.raw, &terms, result, Meaning::Arithmetic(operation))?;
        Ok(if result == Sort::BOOL {
            Value::Formula(Formula::Atom(term))
        } else {
            Value::Term(term, Type::BuiltIn(result))
        })
    }
}
