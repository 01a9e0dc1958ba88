//! Lowers `cnf`, `fof`, `tff` and `tcf` to many-sorted formulas: the connectives, the quantifiers and their variables.

use smallvec::SmallVec;

use super::ast::{Annotated, Binding, Expr, Language, Node, Operator, Quantifier, Word};
use super::encoding::Encoder;
use super::local::Local;
use super::term::Value;
use super::types::{Type, is_kind};
use crate::concrete::Relation;
use crate::hash::{Map, TextMap};
use crate::logic::{self, Formula, FormulaRole, Term};
use crate::syntax::error::{Fault, Result};

/// Adds the closed formula that `unit` stands for. Symbols that are new get the default type.
pub(super) fn add(encoder: &mut Encoder<'_>, unit: &Annotated<'_>, role: FormulaRole) -> Result<()> {
    encoder.span = unit.span;
    let (scope, types, free, locals, pending) = Default::default();
    let mut lowering = Lowering {
        encoder,
        language: unit.language,
        scope,
        types,
        free,
        locals,
        pending,
        unfolded: 0,
        has_copies: false,
        has_answers: false,
    };
    let body = lowering.formula(&unit.body)?;
    let (formula, positive) =
        (Formula::for_all(std::mem::take(&mut lowering.free), body), role != FormulaRole::Conjecture);
    let asking = match lowering.has_answers {
        true => Some(formula.clone()),
        false if unit.role.raw == "question" => lowering.asking(&formula)?,
        false => None,
    };
    let asking = asking.map(|asking| lowering.finish(asking, positive, true)).transpose()?;
    let formula = lowering.finish(formula, positive, false)?;
    let theory = &mut *encoder.theory;
    theory.questions.extend(asking.map(|asking| (theory.formulas.len(), asking)));
    theory.formulas.push(logic::Annotated { name: unit.name.text().into(), role, formula, span: unit.span });
    Ok(())
}

pub(super) struct Lowering<'a, 'e, 't> {
    pub encoder: &'e mut Encoder<'t>,
    pub language: Language,
    /// The variables of each name, innermost last.
    scope: TextMap<&'a str, SmallVec<[Term; 2]>>,
    /// By the number of a variable. A type variable has none.
    types: Vec<Option<Type>>,
    free: Vec<Term>,
    /// What `$let` has defined under each name, innermost last.
    pub locals: TextMap<Box<str>, Vec<Local>>,
    /// Variables that stand for terms of the current atom, each with the condition that only its value meets.
    pub pending: Vec<(Term, Formula)>,
    /// How many subformulas the uses of local definitions have made.
    pub unfolded: usize,
    /// Whether a subformula was copied, so that two quantifiers may bind one variable.
    pub has_copies: bool,
    pub has_answers: bool,
}

impl<'a> Lowering<'a, '_, '_> {
    fn finish(&mut self, mut formula: Formula, positive: bool, keeps_answers: bool) -> Result<Formula> {
        if self.has_answers {
            self.settle_answers(&mut formula, Some(positive), keeps_answers)?;
        }
        if self.encoder.known.is_polymorphic() {
            self.tag(&mut formula, positive)?;
        }
        if self.has_copies {
            self.rename_apart(&mut formula, &mut Map::default())?;
        }
        Ok(formula)
    }

    /// Gives each quantifier new variables.
    fn rename_apart(&mut self, formula: &mut Formula, images: &mut Map<Term, Term>) -> Result<()> {
        match formula {
            Formula::Atom(atom) => *atom = self.substitute(*atom, images),
            Formula::Equal(left, right) => {
                (*left, *right) = (self.substitute(*left, images), self.substitute(*right, images))
            }
            Formula::ForAll(variables, _) | Formula::Exists(variables, _) => {
                for variable in variables {
                    let copy = self.new_variable(self.type_of(*variable))?;
                    images.insert(std::mem::replace(variable, copy), copy);
                }
            }
            _ => {}
        }
        formula.parts_mut().iter_mut().try_for_each(|part| self.rename_apart(part, images))
    }

    pub fn substitute(&mut self, term: Term, images: &Map<Term, Term>) -> Term {
        self.encoder.terms().substitute(term, &mut |variable| *images.get(&variable).unwrap_or(&variable))
    }

    pub fn formula(&mut self, expr: &Expr<'a>) -> Result<Formula> {
        let before = self.pending.len();
        let value = self.value(expr, &Type::BOOL)?;
        let formula = self.as_formula(value, expr)?;
        if self.pending.len() == before {
            return Ok(formula);
        }
        let (variables, conditions) = self.pending.drain(before..).unzip();
        Ok(Formula::for_all(variables, Formula::implies(Formula::And(conditions), formula)))
    }

    /// `None` unless a connective or a quantifier is at the top of `expr`.
    pub fn compound(&mut self, expr: &Expr<'a>) -> Result<Option<Formula>> {
        Ok(Some(match &expr.node {
            Node::Not(inner) => !self.formula(inner)?,
            Node::And(parts) => Formula::And(self.formulas(parts)?),
            Node::Or(parts) => Formula::Or(self.formulas(parts)?),
            Node::Binary(Operator::Compare(Relation::Equal), sides) => self.equation(sides)?,
            Node::Binary(Operator::Compare(_), sides) => !self.equation(sides)?,
            Node::Binary(Operator::Colon, _) => {
                return Err(Fault::syntax(expr.span, "a declaration needs the role `type`"));
            }
            Node::Binary(Operator::Sequent, sides) => match (&sides[0].node, &sides[1].node) {
                (Node::List(all), Node::List(any)) => {
                    Formula::implies(Formula::And(self.formulas(all)?), Formula::Or(self.formulas(any)?))
                }
                _ => return Err(Fault::syntax(expr.span, "a sequent has a list on each side")),
            },
            Node::Binary(operator, sides) => self.connected(*operator, sides)?,
            Node::Quantified(parts) => self.quantified(parts.0, &parts.1, &parts.2)?,
            _ => return Ok(None),
        }))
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
            Operator::Implies => Formula::implies(left, right),
            Operator::ImpliedBy => Formula::implies(right, left),
            Operator::Xor => !Formula::iff(left, right),
            Operator::Nor => !Formula::Or(vec![left, right]),
            Operator::Nand => !Formula::And(vec![left, right]),
            _ => Formula::iff(left, right),
        })
    }

    fn equation(&mut self, [left, right]: &[Expr<'a>; 2]) -> Result<Formula> {
        Ok(match self.value(left, &Type::INDIVIDUAL)? {
            Value::Formula(left) => Formula::iff(left, self.formula(right)?),
            Value::Term(left, of) => Formula::Equal(left, self.term(right, &of)?),
        })
    }

    fn quantified(&mut self, quantifier: Quantifier<'a>, bindings: &[Binding<'a>], body: &Expr<'a>) -> Result<Formula> {
        let bind = |Binding { variable, range }: &Binding<'a>| match range {
            None => self.bind(variable, Some(Type::INDIVIDUAL)),
            Some(range) if is_kind(range) => self.bind(variable, None),
            Some(range) => self.read_type(range).and_then(|of| self.bind(variable, Some(of))),
        };
        let variables = bindings.iter().map(bind).collect::<Result<_>>()?;
        let body = self.formula(body)?;
        bindings.iter().for_each(|binding| self.unbind(&binding.variable));
        Ok(match quantifier {
            Quantifier::All => Formula::for_all(variables, body),
            _ => Formula::exists(variables, body),
        })
    }

    pub fn read_type(&self, expr: &Expr<'_>) -> Result<Type> {
        Type::read(expr, &self.encoder.theory.terms.signature, &|name| self.type_variable(name))
    }

    pub fn type_variable(&self, name: &str) -> Option<u32> {
        self.scope.get(name)?.last().filter(|&&variable| self.type_of(variable).is_none())?.as_variable()
    }

    pub fn type_of(&self, variable: Term) -> Option<Type> {
        self.types[variable.as_variable()? as usize].clone()
    }

    pub fn new_variable(&mut self, of: Option<Type>) -> Result<Term> {
        if self.types.len() == Term::VARIABLE_LIMIT as usize {
            let message = format!("a formula has more than the limit of {} variables", Term::VARIABLE_LIMIT);
            return Err(Fault::input(self.encoder.span, message));
        }
        let sort = match &of {
            Some(of) => self.encoder.sort(of)?,
            None => self.encoder.kind()?,
        };
        self.types.push(of);
        Ok(Term::variable(self.types.len() as u32 - 1, sort))
    }

    pub fn bind(&mut self, name: &Word<'a>, of: Option<Type>) -> Result<Term> {
        let variable = self.new_variable(of)?;
        self.scope.entry(name.raw).or_default().push(variable);
        Ok(variable)
    }

    pub fn unbind(&mut self, name: &Word<'a>) {
        self.scope[name.raw].pop();
    }

    pub fn variable(&mut self, name: &Word<'a>) -> Result<Value> {
        let variable = match self.scope.get(name.raw).and_then(|bound| bound.last()) {
            Some(&variable) => variable,
            None if matches!(self.language, Language::Cnf | Language::Tcf) => {
                let variable = self.bind(name, Some(Type::INDIVIDUAL))?;
                self.free.push(variable);
                variable
            }
            None => {
                let message =
                    format!("no quantifier binds `{}` (a word with a capital letter is a variable)", name.raw);
                return Err(Fault::syntax(name.span, message));
            }
        };
        let misplaced = || Fault::typing(name.span, format!("`{}` is a type, but is used as a term", name.raw));
        Ok(Value::Term(variable, self.type_of(variable).ok_or_else(misplaced)?))
    }
}
