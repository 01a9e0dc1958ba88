//! The syntax tree of one unit of a TPTP file. It borrows from the text.

use std::borrow::Cow;

use crate::concrete::Relation;
use crate::run::Span;
use crate::syntax::text::unquote;

#[derive(Debug)]
pub(crate) enum Unit<'a> {
    Include { path: Word<'a>, selection: Option<Vec<Word<'a>>>, space: Option<Word<'a>>, span: Span },
    Annotated(Annotated<'a>),
}

/// `language(name, role, body, annotations...).`
#[derive(Debug)]
pub(crate) struct Annotated<'a> {
    pub language: Language,
    pub name: Word<'a>,
    pub role: Word<'a>,
    /// What follows the role after a `-`.
    pub subrole: Option<Expr<'a>>,
    pub body: Expr<'a>,
    /// The source and the useful information, where given.
    pub annotations: Vec<Expr<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Cnf,
    Fof,
    Tff,
    Tcf,
    Dl,
}

/// A name, a number or a string, as written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a> {
    pub raw: &'a str,
    pub span: Span,
}

impl<'a> Word<'a> {
    /// Without its quotes and escapes.
    pub fn text(&self) -> Cow<'a, str> {
        if self.raw.starts_with(['\'', '"']) { unquote(self.raw) } else { self.raw.trim_start_matches('`').into() }
    }

    /// Whether it starts with an unquoted `$`.
    pub fn is_defined(&self) -> bool {
        self.raw.starts_with('$')
    }

    /// Whether a first-order formula takes it for a variable.
    pub fn is_variable(&self) -> bool {
        self.raw.starts_with(|first: char| first.is_ascii_uppercase())
    }
}

/// A formula, a term, a concept, a type or an annotation.
#[derive(Debug)]
pub(crate) struct Expr<'a> {
    pub node: Node<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Node<'a> {
    Name(Word<'a>),
    /// Without a sign.
    Number(&'a str),
    Text(Word<'a>),
    /// `"text"^^datatype`.
    Typed(Box<[Word<'a>; 2]>),
    /// `"text"@language`.
    Tagged(Box<[Word<'a>; 2]>),
    Apply(Box<(Word<'a>, Vec<Expr<'a>>)>),
    /// `[a, b]`: a list, a tuple or the type of one.
    List(Vec<Expr<'a>>),
    /// The argument types `a * b`.
    Product(Vec<Expr<'a>>),
    /// The declarations, the definitions and the body.
    Let(Box<(Vec<Expr<'a>>, Vec<Definition<'a>>, Expr<'a>)>),
    Nominals(Vec<Word<'a>>),
    Path(Vec<Word<'a>>),
    Not(Box<Expr<'a>>),
    Minus(Box<Expr<'a>>),
    And(Vec<Expr<'a>>),
    Or(Vec<Expr<'a>>),
    Sum(Vec<Expr<'a>>),
    Binary(Operator, Box<[Expr<'a>; 2]>),
    /// A quantifier, an abstract role and a concept.
    Restriction(Box<(Quantifier<'a>, Expr<'a>, Expr<'a>)>),
    /// A first-order quantification, a polymorphic type, or a concrete restriction.
    Quantified(Box<(Quantifier<'a>, Vec<Binding<'a>>, Expr<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Implies,
    ImpliedBy,
    Iff,
    Xor,
    Nor,
    Nand,
    Sequent,
    Compare(Relation),
    Colon,
    Arrow,
    Times,
    Append,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Quantifier<'a> {
    All,
    Some,
    AtLeast(Word<'a>),
    AtMost(Word<'a>),
}

/// The two sides of `:=`.
pub(crate) type Definition<'a> = (Expr<'a>, Expr<'a>);

/// A variable, with its sort or its path.
#[derive(Debug)]
pub(crate) struct Binding<'a> {
    pub variable: Word<'a>,
    pub range: Option<Expr<'a>>,
}

impl<'a> Expr<'a> {
    /// The head and the arguments of an application. A name has none.
    pub fn as_application(&self) -> Option<(&Word<'a>, &[Expr<'a>])> {
        match &self.node {
            Node::Name(name) => Some((name, &[])),
            Node::Apply(application) => Some((&application.0, &application.1)),
            _ => None,
        }
    }
}

impl<'a> Node<'a> {
    pub fn apply(head: Word<'a>, arguments: Vec<Expr<'a>>) -> Self {
        Self::Apply(Box::new((head, arguments)))
    }

    pub fn binary(operator: Operator, left: Expr<'a>, right: Expr<'a>) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn restriction(quantifier: Quantifier<'a>, role: Expr<'a>, filler: Expr<'a>) -> Self {
        Self::Restriction(Box::new((quantifier, role, filler)))
    }

    pub fn quantified(quantifier: Quantifier<'a>, bindings: Vec<Binding<'a>>, body: Expr<'a>) -> Self {
        Self::Quantified(Box::new((quantifier, bindings, body)))
    }

    /// A flat sum, so that a long one is not a deep one.
    pub fn sum(left: Expr<'a>, right: Expr<'a>) -> Self {
        let mut summands = if let Self::Sum(summands) = left.node { summands } else { vec![left] };
        summands.push(right);
        Self::Sum(summands)
    }
}
