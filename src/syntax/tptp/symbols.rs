//! Finds first-order symbols by name, and reads type declarations.

use smallvec::SmallVec;

use super::ast::{Expr, Node, Operator};
use crate::hash::TextMap;
use crate::logic::{Meaning, Signature, Sort, Symbol};
use crate::syntax::error::{Fault, Result};

/// The symbols of a signature, by name.
pub(crate) struct Symbols(TextMap<Box<str>, SmallVec<[Symbol; 2]>>);

impl Symbols {
    pub fn of(signature: &Signature) -> Self {
        let mut symbols = Self(TextMap::default());
        // The first is `$true`, which must not be taken for a predicate called `'$true'`.
        signature.symbols().skip(1).for_each(|symbol| symbols.add(signature.name(symbol), symbol));
        symbols
    }

    fn add(&mut self, name: &str, symbol: Symbol) {
        self.0.entry(name.into()).or_default().push(symbol);
    }

    fn named(&self, name: &str) -> impl Iterator<Item = Symbol> {
        self.0.get(name).into_iter().flatten().copied()
    }

    /// The uninterpreted predicate or function with this name and arity.
    pub fn find(&self, signature: &Signature, name: &str, arity: usize, predicate: bool) -> Option<Symbol> {
        self.named(name).find(|&symbol| {
            matches!(signature.meaning(symbol), Meaning::Input | Meaning::Skolem | Meaning::Definition)
                && signature.arguments(symbol).len() == arity
                && (signature.result(symbol) == Sort::BOOL) == predicate
        })
    }

    /// The symbol with exactly this name, type and meaning, which is declared if it is new.
    pub fn intern(
        &mut self,
        signature: &mut Signature,
        name: &str,
        (arguments, result): (&[Sort], Sort),
        meaning: Meaning,
    ) -> Symbol {
        let found = self.named(name).find(|&symbol| {
            (signature.arguments(symbol), signature.result(symbol), signature.meaning(symbol))
                == (arguments, result, &meaning)
        });
        found.unwrap_or_else(|| {
            let symbol = signature.declare(name, arguments, result, meaning);
            self.add(name, symbol);
            symbol
        })
    }

    /// Takes in the body of a `tff` unit with the role `type`.
    pub fn declare(&mut self, signature: &mut Signature, body: &Expr<'_>) -> Result<()> {
        let malformed = || Fault::syntax(body.span, "expected a declaration, such as `f: ($i * $int) > $o`");
        let Node::Binary(Operator::Colon, sides) = &body.node else { return Err(malformed()) };
        let (Node::Name(word), declared) = (&sides[0].node, &sides[1]) else { return Err(malformed()) };
        if word.is_defined() {
            return Err(Fault::typing(word.span, format!("`{}` is built in, and cannot be declared", word.raw)));
        }
        let name = word.text();
        let (arguments, result) = match &declared.node {
            Node::Name(kind) if kind.raw == "$tType" => {
                if name.starts_with('$') {
                    return Err(Fault::typing(word.span, "the name of a type cannot start with `$`"));
                }
                let sort = signature.intern_sort(&name);
                let full = || Fault::input(word.span, format!("more than the limit of {} types", Sort::LIMIT));
                return sort.map(drop).ok_or_else(full);
            }
            Node::Binary(Operator::Arrow, sides) => (factors(signature, &sides[0])?, sort(signature, &sides[1])?),
            _ => (Vec::new(), sort(signature, declared)?),
        };
        if arguments.contains(&Sort::BOOL) {
            return Err(Fault::inappropriate(declared.span, "a formula as an argument"));
        }
        let earlier = self.find(signature, &name, arguments.len(), result == Sort::BOOL);
        let symbol = self.intern(signature, &name, (&arguments, result), Meaning::Input);
        match earlier {
            Some(earlier) if earlier != symbol => {
                Err(Fault::typing(body.span, format!("`{name}` already has another type")))
            }
            _ => Ok(()),
        }
    }
}

fn factors(signature: &Signature, product: &Expr<'_>) -> Result<Vec<Sort>> {
    let Node::List(parts) = &product.node else { return Ok(vec![sort(signature, product)?]) };
    Ok(parts.iter().map(|part| factors(signature, part)).collect::<Result<Vec<_>>>()?.concat())
}

/// The sort that `expr` names.
pub(super) fn sort(signature: &Signature, expr: &Expr<'_>) -> Result<Sort> {
    match &expr.node {
        Node::Name(word) if word.raw != "$tType" && !word.is_variable() => {
            let name = word.text();
            let found = signature.find_sort(&name).filter(|_| word.is_defined() == name.starts_with('$'));
            found.ok_or_else(|| Fault::typing(expr.span, format!("the type `{name}` is not declared")))
        }
        Node::Name(_) | Node::Apply(_) => Err(Fault::inappropriate(expr.span, "polymorphism")),
        _ => Err(Fault::inappropriate(expr.span, "a higher-order type")),
    }
}
