//! Reads the type declarations of `tff`.

use super::ast::{Expr, Node, Operator};
use crate::logic::{Meaning, Signature, Sort, Symbols};
use crate::syntax::error::{Fault, Result};

impl Symbols {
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
