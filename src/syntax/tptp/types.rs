//! The types of `tff`, and the declarations that give them to symbols.

use std::fmt;
use std::sync::Arc;

use super::ast::{Expr, Node, Operator, Word};
use crate::logic::{Signature, Sort};
use crate::syntax::error::{Fault, Result};
use crate::syntax::text::joined;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Type {
    BuiltIn(Sort),
    /// In a formula, the number of a variable. In a [`Scheme`], the place of a parameter.
    Variable(u32),
    /// A type of the user's, with the arguments of its constructor. Tuples have the empty name.
    Named(Arc<str>, Arc<[Type]>),
}

/// The number of the type variable with a name, if one is in scope.
pub(super) type Scope<'s> = &'s dyn Fn(&str) -> Option<u32>;

impl Type {
    pub const INDIVIDUAL: Self = Self::BuiltIn(Sort::INDIVIDUAL);
    pub const BOOL: Self = Self::BuiltIn(Sort::BOOL);

    pub fn tuple(components: &[Self]) -> Self {
        Self::Named("".into(), components.into())
    }

    pub fn components(&self) -> Option<&[Self]> {
        match self {
            Self::Named(name, components) if name.is_empty() => Some(components),
            _ => None,
        }
    }

    /// A name that no declaration has made a type becomes one by this use.
    pub fn read(expr: &Expr<'_>, signature: &Signature, scope: Scope<'_>) -> Result<Self> {
        let all =
            |parts: &[Expr<'_>]| parts.iter().map(|it| Self::read(it, signature, scope)).collect::<Result<Vec<_>>>();
        match (&expr.node, expr.as_application()) {
            (Node::List(components), _) => Ok(Self::tuple(&all(components)?)),
            (_, Some((word, _))) if word.is_variable() => scope(word.raw)
                .map(Self::Variable)
                .ok_or_else(|| Fault::typing(expr.span, format!("`{}` is no type variable here", word.raw))),
            (_, Some((word, []))) if word.is_defined() => {
                let name = word.raw.strip_suffix("Type").filter(|name| ["$i", "$o"].contains(name)).unwrap_or(word.raw);
                let unknown = || Fault::inappropriate(expr.span, format_args!("the type `{name}` in this place"));
                signature.find_sort(name).map(Self::BuiltIn).ok_or_else(unknown)
            }
            (_, Some((word, _))) if word.is_defined() => {
                Err(Fault::inappropriate(expr.span, format_args!("the type `{}`", word.raw)))
            }
            (_, Some((word, _))) if word.text().starts_with('$') => {
                Err(Fault::typing(word.span, "the name of a type cannot start with `$`"))
            }
            (_, Some((word, arguments))) => Ok(Self::Named(word.text().into(), all(arguments)?.into())),
            (Node::Binary(Operator::Arrow, _) | Node::Product(_) | Node::Quantified(_), _) => {
                Err(Fault::inappropriate(expr.span, "a higher-order type"))
            }
            _ => Err(Fault::typing(expr.span, "expected a type")),
        }
    }

    /// This type of a scheme, with `arguments` for the parameters.
    pub fn instance(&self, arguments: &[Self]) -> Self {
        match self {
            &Self::Variable(place) if !arguments.is_empty() => arguments[place as usize].clone(),
            Self::Named(name, parts) if !arguments.is_empty() => {
                Self::Named(Arc::clone(name), parts.iter().map(|part| part.instance(arguments)).collect())
            }
            _ => self.clone(),
        }
    }

    pub fn show(&self, signature: &Signature) -> String {
        let list = |parts: &[Self]| joined(parts.iter().map(|part| part.show(signature)), ", ").to_string();
        match self {
            &Self::BuiltIn(sort) => signature.sort_name(sort).to_owned(),
            Self::Variable(number) => format!("T{number}"),
            Self::Named(name, parts) if name.is_empty() => format!("[{}]", list(parts)),
            Self::Named(name, parts) if parts.is_empty() => name.to_string(),
            Self::Named(name, parts) => format!("{name}({})", list(parts)),
        }
    }
}

pub(super) fn is_kind(expr: &Expr<'_>) -> bool {
    matches!(&expr.node, Node::Name(word) if word.raw == "$tType")
}

/// The type of a symbol. An application gives a type for each parameter, and then the arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Scheme {
    pub name: Box<str>,
    pub parameters: usize,
    pub arguments: Vec<Type>,
    pub result: Type,
}

impl Scheme {
    pub fn plain(name: impl fmt::Display, arguments: Vec<Type>, result: Type) -> Self {
        Self { name: name.to_string().into(), parameters: 0, arguments, result }
    }

    pub fn arity(&self) -> usize {
        self.parameters + self.arguments.len()
    }
}

/// What `name: type` declares.
pub(super) enum Declaration {
    /// With its number of arguments.
    Constructor(Box<str>, usize),
    Symbol(Scheme),
    /// That a distinct object is an individual, as it is anyway.
    Object,
}

impl Declaration {
    pub fn read(body: &Expr<'_>, signature: &Signature, outer: Scope<'_>) -> Result<Self> {
        let malformed = || Fault::syntax(body.span, "expected a declaration, such as `f: ($i * $int) > $o`");
        let Node::Binary(Operator::Colon, sides) = &body.node else { return Err(malformed()) };
        let (mut declared, mut parameters) = (&sides[1], Vec::<&Word<'_>>::new());
        let word = match &sides[0].node {
            Node::Name(word) if word.raw.starts_with("$$") => {
                return Err(Fault::inappropriate(word.span, "a system symbol"));
            }
            Node::Name(word) if word.is_defined() => {
                return Err(Fault::typing(word.span, format!("`{}` is built in, and cannot be declared", word.raw)));
            }
            Node::Name(word) => word,
            Node::Text(_) if Type::read(declared, signature, outer)? == Type::INDIVIDUAL => return Ok(Self::Object),
            Node::Text(_) => return Err(Fault::inappropriate(body.span, "a distinct object that is no `$i`")),
            _ => return Err(malformed()),
        };
        while let Node::Quantified(parts) = &declared.node {
            if let Some(other) = parts.1.iter().find(|binding| !binding.range.as_ref().is_some_and(is_kind)) {
                return Err(Fault::inappropriate(other.variable.span, "a type that depends on a term"));
            }
            parameters.extend(parts.1.iter().map(|binding| &binding.variable));
            declared = &parts.2;
        }
        let (arguments, result) = match &declared.node {
            Node::Binary(Operator::Arrow, sides) => (factors(&sides[0]), &sides[1]),
            _ => (Vec::new(), declared),
        };
        if is_kind(result) {
            return match arguments.iter().find(|argument| !is_kind(argument)) {
                Some(other) => Err(Fault::inappropriate(other.span, "a type that depends on a term")),
                None if word.text().starts_with('$') => {
                    Err(Fault::typing(word.span, "the name of a type cannot start with `$`"))
                }
                None => Ok(Self::Constructor(word.text().into(), parameters.len() + arguments.len())),
            };
        }
        let own = |name: &str| parameters.iter().rposition(|it| it.raw == name).map(|place| place as u32);
        let read = |expr| Type::read(expr, signature, if parameters.is_empty() { outer } else { &own });
        let arguments = arguments.into_iter().map(read).collect::<Result<_>>()?;
        Ok(Self::Symbol(Scheme {
            name: word.text().into(),
            parameters: parameters.len(),
            arguments,
            result: read(result)?,
        }))
    }
}

fn factors<'e, 'a>(product: &'e Expr<'a>) -> Vec<&'e Expr<'a>> {
    if let Node::Product(parts) = &product.node { parts.iter().flat_map(factors).collect() } else { vec![product] }
}
