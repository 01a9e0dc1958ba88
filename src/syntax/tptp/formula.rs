//! Lowers `cnf`, `fof` and `tff` to sorted formulas.

use smallvec::SmallVec;

use super::ast::{Binding, Expr, Language, Node, Operator, Quantifier, Word};
use super::{number, symbols};
use crate::concrete::{Rational, Relation, Value};
use crate::hash::TextMap;
use crate::logic::{Formula, Meaning, Sort, Symbols, Term, Terms, arithmetic};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// The closed formula that `body` stands for. Symbols that are new get the default type.
pub(crate) fn lower(terms: &mut Terms, symbols: &mut Symbols, language: Language, body: &Expr<'_>) -> Result<Formula> {
    let mut lowering = Lowering { terms, symbols, language, scope: TextMap::default(), variables: 0, free: Vec::new() };
    let formula = lowering.formula(body)?;
    Ok(if lowering.free.is_empty() { formula } else { Formula::ForAll(lowering.free, Box::new(formula)) })
}

struct Lowering<'a, 't> {
    terms: &'t mut Terms,
    symbols: &'t mut Symbols,
    language: Language,
    /// The variables of each name, innermost last.
    scope: TextMap<&'a str, SmallVec<[Term; 2]>>,
    variables: u32,
    free: Vec<Term>,
}

fn not(formula: Formula) -> Formula {
    Formula::Not(Box::new(formula))
}

impl<'a> Lowering<'a, '_> {
    fn formula(&mut self, expr: &Expr<'a>) -> Result<Formula> {
        match &expr.node {
            Node::Not(inner) => self.formula(inner).map(not),
            Node::And(parts) => self.formulas(parts).map(Formula::And),
            Node::Or(parts) => self.formulas(parts).map(Formula::Or),
            Node::Binary(Operator::Compare(Relation::Equal), sides) => self.equation(sides),
            Node::Binary(Operator::Compare(_), sides) => self.equation(sides).map(not),
            Node::Binary(Operator::Colon, _) => Err(Fault::syntax(expr.span, "a declaration needs the role `type`")),
            Node::Binary(operator, sides) => self.connected(*operator, sides),
            Node::Quantified(parts) => self.quantified(parts.0, &parts.1, &parts.2),
            _ => self.atom(expr),
        }
    }

    fn formulas(&mut self, parts: &[Expr<'a>]) -> Result<Vec<Formula>> {
        let mut formulas = Vec::with_capacity(parts.len());
        for part in parts {
            formulas.push(self.formula(part)?);
        }
        Ok(formulas)
    }

    fn connected(&mut self, operator: Operator, [left, right]: &[Expr<'a>; 2]) -> Result<Formula> {
        let (left, right) = (self.formula(left)?, self.formula(right)?);
        Ok(match operator {
            Operator::Implies => Formula::Implies(Box::new([left, right])),
            Operator::ImpliedBy => Formula::Implies(Box::new([right, left])),
            Operator::Xor => not(Formula::Iff(Box::new([left, right]))),
            Operator::Nor => not(Formula::Or(vec![left, right])),
            Operator::Nand => not(Formula::And(vec![left, right])),
            _ => Formula::Iff(Box::new([left, right])),
        })
    }

    fn quantified(&mut self, quantifier: Quantifier<'a>, bindings: &[Binding<'a>], body: &Expr<'a>) -> Result<Formula> {
        let variables = bindings.iter().map(|binding| self.bind(binding)).collect::<Result<_>>()?;
        let body = Box::new(self.formula(body)?);
        for binding in bindings {
            self.scope[binding.variable.raw].pop();
        }
        Ok(match quantifier {
            Quantifier::All => Formula::ForAll(variables, body),
            _ => Formula::Exists(variables, body),
        })
    }

    fn bind(&mut self, Binding { variable, range }: &Binding<'a>) -> Result<Term> {
        let sort = range.as_ref().map_or(Ok(Sort::INDIVIDUAL), |range| symbols::sort(&self.terms.signature, range))?;
        if sort == Sort::BOOL {
            return Err(Fault::inappropriate(variable.span, "a variable of type `$o`"));
        }
        if self.variables == Term::VARIABLE_LIMIT {
            let message = format!("a formula has more than the limit of {} variables", Term::VARIABLE_LIMIT);
            return Err(Fault::input(variable.span, message));
        }
        let term = Term::variable(self.variables, sort);
        self.variables += 1;
        self.scope.entry(variable.raw).or_default().push(term);
        Ok(term)
    }

    fn variable(&mut self, variable: Word<'a>) -> Result<Term> {
        match self.scope.get(variable.raw).and_then(|bound| bound.last()) {
            Some(&term) => Ok(term),
            None if self.language == Language::Cnf => {
                let term = self.bind(&Binding { variable, range: None })?;
                self.free.push(term);
                Ok(term)
            }
            None => Err(Fault::syntax(
                variable.span,
                format!("no quantifier binds `{}` (a word with a capital letter is a variable)", variable.raw),
            )),
        }
    }

    fn equation(&mut self, [left, right]: &[Expr<'a>; 2]) -> Result<Formula> {
        let left = self.term(left, Sort::INDIVIDUAL)?;
        Ok(Formula::Equal(left, self.term_of(right, self.terms.sort(left))?))
    }

    fn atom(&mut self, expr: &Expr<'a>) -> Result<Formula> {
        let Some((head, arguments)) = expr.as_application().filter(|(head, _)| !head.is_variable()) else {
            return Err(Fault::syntax(expr.span, "expected a formula, found a term"));
        };
        match (head.raw, arguments) {
            ("$true", []) => Ok(Formula::And(Vec::new())),
            ("$false", []) => Ok(Formula::Or(Vec::new())),
            ("$distinct", [_, ..]) => self.distinct(head, arguments),
            _ => self.application(head, arguments, true).map(Formula::Atom),
        }
    }

    fn distinct(&mut self, head: &Word<'a>, arguments: &[Expr<'a>]) -> Result<Formula> {
        if arguments.len() > limits::PAIRWISE {
            let message = format!("`$distinct` has more than the limit of {} arguments", limits::PAIRWISE);
            return Err(Fault::input(head.span, message));
        }
        let terms = self.terms_of_one_sort(arguments)?;
        let pairs = (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        Ok(Formula::And(pairs.map(|(first, second)| not(Formula::Equal(terms[first], terms[second]))).collect()))
    }

    fn terms_of_one_sort(&mut self, arguments: &[Expr<'a>]) -> Result<Vec<Term>> {
        let mut terms: Vec<Term> = Vec::new();
        for argument in arguments {
            terms.push(match terms.first() {
                Some(&first) => self.term_of(argument, self.terms.sort(first))?,
                None => self.term(argument, Sort::INDIVIDUAL)?,
            });
        }
        Ok(terms)
    }

    fn term_of(&mut self, expr: &Expr<'a>, expected: Sort) -> Result<Term> {
        let term = self.term(expr, expected)?;
        match self.terms.sort(term) {
            found if found == expected => Ok(term),
            found => {
                let [expected, found] = [expected, found].map(|sort| self.terms.signature.sort_name(sort));
                Err(Fault::typing(expr.span, format!("expected a term of type `{expected}`, found one of `{found}`")))
            }
        }
    }

    /// `hint` tells a string from a distinct object, and, outside `tff`, a number from one.
    fn term(&mut self, expr: &Expr<'a>, hint: Sort) -> Result<Term> {
        if let Some((number, text)) = number::signed(expr)? {
            return Ok(self.number(number, text, hint));
        }
        match (&expr.node, expr.as_application()) {
            (Node::Name(word), _) if word.is_variable() => self.variable(*word),
            (_, Some((head, arguments))) => self.application(head, arguments, false),
            (Node::Text(word), _) if hint == Sort::STRING => {
                Ok(self.constant(word.raw, hint, Meaning::Value(Value::String(word.text().into()))))
            }
            (Node::Text(word), _) => Ok(self.constant(&word.text(), Sort::INDIVIDUAL, Meaning::DistinctObject)),
            (Node::Typed(_) | Node::Tagged(_), _) => Err(Fault::inappropriate(expr.span, "a literal outside `dl`")),
            _ => Err(Fault::inappropriate(expr.span, "a formula or a tuple as an argument")),
        }
    }

    fn number(&mut self, number: Rational, text: &str, hint: Sort) -> Term {
        if self.language != Language::Tff && !arithmetic::is_numeric(hint) {
            // Untyped TPTP says only that different numbers are different things.
            return self.constant(&number.to_string(), Sort::INDIVIDUAL, Meaning::DistinctObject);
        }
        let sort = match text {
            _ if self.language != Language::Tff && hint != Sort::INT => hint,
            _ if text.contains('/') => Sort::RAT,
            _ if text.contains(['.', 'e', 'E']) => Sort::REAL,
            _ => Sort::INT,
        };
        self.constant(&number.to_string(), sort, Meaning::Value(Value::Number(number)))
    }

    fn constant(&mut self, name: &str, sort: Sort, meaning: Meaning) -> Term {
        let symbol = self.symbols.intern(&mut self.terms.signature, name, (&[], sort), meaning);
        self.terms.apply(symbol, &[])
    }

    fn application(&mut self, head: &Word<'a>, arguments: &[Expr<'a>], predicate: bool) -> Result<Term> {
        if head.is_defined() {
            return self.arithmetic(head, arguments, predicate);
        }
        let (name, signature) = (head.text(), &mut self.terms.signature);
        let symbol = match self.symbols.find(signature, &name, arguments.len(), predicate) {
            Some(symbol) => symbol,
            None if self.language == Language::Tff
                && self.symbols.find(signature, &name, arguments.len(), !predicate).is_some() =>
            {
                return Err(misused(head, predicate));
            }
            None => {
                let result = if predicate { Sort::BOOL } else { Sort::INDIVIDUAL };
                self.symbols.intern(
                    signature,
                    &name,
                    (&vec![Sort::INDIVIDUAL; arguments.len()], result),
                    Meaning::Input,
                )
            }
        };
        let mut terms = SmallVec::<[Term; 4]>::new();
        for (position, argument) in arguments.iter().enumerate() {
            terms.push(self.term_of(argument, self.terms.signature.arguments(symbol)[position])?);
        }
        Ok(self.terms.apply(symbol, &terms))
    }

    fn arithmetic(&mut self, head: &Word<'a>, arguments: &[Expr<'a>], predicate: bool) -> Result<Term> {
        let Some(operation) = arithmetic::named(head.raw) else {
            return Err(Fault::inappropriate(head.span, format_args!("`{}` in this place", head.raw)));
        };
        let terms = self.terms_of_one_sort(arguments)?;
        let sort = terms.first().map_or(Sort::INT, |&first| self.terms.sort(first));
        let (arity, result) = arithmetic::shape(operation, sort);
        if terms.len() != arity || !arithmetic::is_numeric(sort) {
            let message = format!("`{}` takes {arity} of `$int`, `$rat` or `$real`, in a `tff` formula", head.raw);
            return Err(Fault::typing(head.span, message));
        }
        if (result == Sort::BOOL) != predicate {
            return Err(misused(head, predicate));
        }
        let shape = (&[sort; 2][..arity], result);
        let symbol = self.symbols.intern(&mut self.terms.signature, head.raw, shape, Meaning::Arithmetic(operation));
        Ok(self.terms.apply(symbol, &terms))
    }
}

fn misused(head: &Word<'_>, as_predicate: bool) -> Fault {
    let (is, used) = if as_predicate { ("function", "predicate") } else { ("predicate", "function") };
    Fault::typing(head.span, format!("`{}` is a {is}, but is used as a {used}", head.raw))
}
