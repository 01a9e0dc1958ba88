//! Puts the types and symbols of `tff` in terms of plain many-sorted logic, which is all that the prover knows.
//!
//! Without polymorphism each type is a sort. With it, types are terms, each symbol takes its type arguments as such,
//! and all values but those of the built-in types share the sort `$i`; [`tags`](super::tags) keeps their types apart.
//! Truth values as terms, tuples and tags come with [`axioms`], which join the theory when they are first needed.

mod axioms;

use smallvec::SmallVec;

use super::ast::{Annotated, Expr};
use super::types::{Declaration, Scheme, Type};
use crate::hash::{Map, TextMap};
use crate::logic::{Meaning, Sort, Symbol, Symbols, Term, Terms, Theory};
use crate::run::Span;
use crate::syntax::error::{Fault, Result};

/// What the documents so far have declared, and what stands for it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    /// Each with its symbol, once that is needed.
    schemes: Vec<(Scheme, Option<Symbol>)>,
    by_name: TextMap<Box<str>, SmallVec<[usize; 1]>>,
    is_polymorphic: bool,
    sorts: TextMap<Type, Sort>,
    /// The sort of types as terms.
    kind: Option<Sort>,
    constructors: TextMap<(Box<str>, usize), Symbol>,
    /// By name, and by whether they were written as numbers.
    objects: TextMap<(String, bool), Term>,
    /// False and true, as terms.
    truths: Option<[Term; 2]>,
    tag: Option<Symbol>,
    /// For a built-in type: the functions into `$i` and back.
    boxes: Map<Sort, [Symbol; 2]>,
    /// The scheme of a tuple's constructor. Those of its projections follow.
    tuples: TextMap<Vec<Type>, usize>,
}

impl Declarations {
    pub fn is_polymorphic(&self) -> bool {
        self.is_polymorphic
    }

    pub(super) fn scheme(&self, number: usize) -> &Scheme {
        &self.schemes[number].0
    }

    pub(super) fn named(&self, name: &str) -> impl Iterator<Item = usize> {
        self.by_name.get(name).into_iter().flatten().copied()
    }

    pub(super) fn find(&self, name: &str, arity: usize, is_predicate: bool) -> Option<usize> {
        self.named(name)
            .find(|&it| self.scheme(it).arity() == arity && (self.scheme(it).result == Type::BOOL) == is_predicate)
    }

    /// The number of `scheme`. `None` if its symbol has another type already.
    pub(super) fn add(&mut self, scheme: Scheme) -> Option<usize> {
        if let Some(earlier) = self.find(&scheme.name, scheme.arity(), scheme.result == Type::BOOL) {
            return (*self.scheme(earlier) == scheme).then_some(earlier);
        }
        self.by_name.entry(scheme.name.clone()).or_default().push(self.schemes.len());
        self.schemes.push((scheme, None));
        Some(self.schemes.len() - 1)
    }
}

pub(super) struct Encoder<'t> {
    pub theory: &'t mut Theory,
    pub known: &'t mut Declarations,
    symbols: Symbols,
    /// The unit that is being read.
    pub span: Span,
}

impl<'t> Encoder<'t> {
    pub fn new(theory: &'t mut Theory, known: &'t mut Declarations) -> Self {
        Self { symbols: Symbols::of(&theory.terms.signature), theory, known, span: Span { file: 0, start: 0, end: 0 } }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.theory.terms
    }

    /// Takes in a unit with the role `type`, or a formula with a type variable.
    pub fn declare(&mut self, unit: &Annotated<'_>) -> Result<()> {
        self.span = unit.span;
        if unit.role.raw != "type" {
            return self.become_polymorphic();
        }
        if let Some((subrole, _)) = unit.subrole.as_ref().and_then(Expr::as_application)
            && subrole.raw.contains("datatype")
        {
            return Err(Fault::inappropriate(subrole.span, "an algebraic datatype"));
        }
        match Declaration::read(&unit.body, &self.theory.terms.signature, &|_| None)? {
            Declaration::Constructor(name, 0) => self.sort(&Type::Named(name.into(), [].into())).map(drop),
            Declaration::Constructor(..) => self.become_polymorphic(),
            Declaration::Object => Ok(()),
            Declaration::Symbol(scheme) => {
                if scheme.parameters > 0 {
                    self.become_polymorphic()?;
                }
                let clash = Fault::typing(unit.body.span, format!("`{}` already has another type", scheme.name));
                self.known.add(scheme).map(drop).ok_or(clash)
            }
        }
    }

    fn become_polymorphic(&mut self) -> Result<()> {
        let is_late = !self.theory.formulas.is_empty() || self.known.schemes.iter().any(|it| it.1.is_some());
        if is_late && !self.known.is_polymorphic {
            return Err(Fault::inappropriate(self.span, "polymorphism in a document that follows a monomorphic one"));
        }
        self.known.is_polymorphic = true;
        Ok(())
    }

    /// Once all declarations are in. A polymorphic symbol brings an axiom, so it waits until it is used.
    pub fn encode_declared(&mut self) -> Result<()> {
        let count = if self.known.is_polymorphic { 0 } else { self.known.schemes.len() };
        (0..count).try_for_each(|scheme| self.symbol(scheme).map(drop))
    }

    /// The sort of the terms that have this type.
    pub fn sort(&mut self, of: &Type) -> Result<Sort> {
        match *of {
            Type::BuiltIn(Sort::INDIVIDUAL) => Ok(Sort::INDIVIDUAL),
            Type::BuiltIn(sort) => {
                let encoded =
                    if sort == Sort::BOOL { self.truth(true).map(|it| self.theory.terms.sort(it))? } else { sort };
                // Type variables range over this type too, whether or not it is ever written as an argument.
                if self.known.is_polymorphic {
                    self.boxing(sort, encoded)?;
                }
                Ok(encoded)
            }
            _ if self.known.is_polymorphic => Ok(Sort::INDIVIDUAL),
            _ => match self.known.sorts.get(of) {
                Some(&sort) => Ok(sort),
                None => {
                    let sort = self.new_sort(of.show(&self.theory.terms.signature))?;
                    self.known.sorts.insert(of.clone(), sort);
                    of.components().map(|components| self.tuple(components)).transpose()?;
                    Ok(sort)
                }
            },
        }
    }

    fn new_sort(&mut self, mut name: String) -> Result<Sort> {
        while self.theory.terms.signature.find_sort(&name).is_some() {
            name.push('_');
        }
        let full = || Fault::input(self.span, format!("more than the limit of {} types", Sort::LIMIT));
        self.theory.terms.signature.intern_sort(&name).ok_or_else(full)
    }

    /// The sort of types as terms.
    pub fn kind(&mut self) -> Result<Sort> {
        let kind = self.known.kind.map_or_else(|| self.new_sort("type".into()), Ok)?;
        Ok(*self.known.kind.insert(kind))
    }

    fn type_term(&mut self, of: &Type) -> Result<Term> {
        let kind = self.kind()?;
        let (name, parts): (Box<str>, &[Type]) = match of {
            &Type::Variable(number) => return Ok(Term::variable(number, kind)),
            Type::BuiltIn(_) => (self.sort(of).map(|_| of.show(&self.theory.terms.signature))?.into(), &[]),
            Type::Named(name, parts) if name.is_empty() => (self.tuple(parts).map(|_| "$tuple_type")?.into(), parts),
            Type::Named(name, parts) => ((**name).into(), parts),
        };
        let parts = parts.iter().map(|part| self.type_term(part)).collect::<Result<Vec<_>>>()?;
        let signature = &mut self.theory.terms.signature;
        let declare =
            |(name, arity): &(Box<str>, _)| signature.declare(name, &vec![kind; *arity], kind, Meaning::Input);
        let symbol = *self.known.constructors.entry((name, parts.len())).or_insert_with_key(declare);
        Ok(self.terms().apply(symbol, &parts))
    }

    fn symbol(&mut self, number: usize) -> Result<Symbol> {
        self.known.schemes[number]
            .1
            .map_or_else(|| self.encode(number, self.known.scheme(number).result == Type::BOOL), Ok)
    }

    fn encode(&mut self, number: usize, is_predicate: bool) -> Result<Symbol> {
        let scheme = self.known.scheme(number).clone();
        let mut sorts = (0..scheme.parameters).map(|_| self.kind()).collect::<Result<Vec<_>>>()?;
        for argument in &scheme.arguments {
            sorts.push(self.sort(argument)?);
        }
        let result = if is_predicate { Sort::BOOL } else { self.sort(&scheme.result)? };
        let signature = &mut self.theory.terms.signature;
        // In the shared sort, symbols of different types would look alike.
        let symbol = match self.known.is_polymorphic || scheme.name.starts_with('$') {
            true => signature.declare(&scheme.name, &sorts, result, Meaning::Input),
            false => self.symbols.intern(signature, &scheme.name, (&sorts, result), Meaning::Input),
        };
        self.known.schemes[number].1 = Some(symbol);
        if self.known.is_polymorphic && result == Sort::INDIVIDUAL {
            self.add_typing(symbol, &scheme.result)?;
        }
        Ok(symbol)
    }

    /// The symbol of a scheme at `types`, applied to `arguments`.
    pub fn apply(&mut self, number: usize, types: &[Type], arguments: &[Term]) -> Result<Term> {
        let symbol = self.symbol(number)?;
        if types.is_empty() {
            return Ok(self.terms().apply(symbol, arguments));
        }
        let scheme = self.known.scheme(number).clone();
        let mut all = types.iter().map(|it| self.type_term(it)).collect::<Result<Vec<_>>>()?;
        for (declared, &argument) in scheme.arguments.iter().zip(arguments) {
            all.push(match (self.boxes_at(declared, types), self.theory.terms.arguments(argument)) {
                (Some([_, unbox]), &[inner]) if self.theory.terms.symbol(argument) == Some(unbox) => inner,
                (Some([into, _]), _) => self.terms().apply(into, &[argument]),
                (None, _) => argument,
            });
        }
        let term = self.terms().apply(symbol, &all);
        Ok(self.boxes_at(&scheme.result, types).map_or(term, |[_, unbox]| self.terms().apply(unbox, &[term])))
    }

    /// The conversions that a place needs where a parameter stands for a built-in type.
    fn boxes_at(&self, declared: &Type, types: &[Type]) -> Option<[Symbol; 2]> {
        let (Type::Variable(_), Type::BuiltIn(sort)) = (declared, declared.instance(types)) else { return None };
        self.known.boxes.get(&sort).copied()
    }

    /// A symbol whose meaning is fixed, applied to `arguments`.
    pub fn interpreted(&mut self, name: &str, arguments: &[Term], result: Sort, meaning: Meaning) -> Result<Term> {
        if result != Sort::BOOL {
            self.sort(&Type::BuiltIn(result))?;
        }
        let terms = &mut self.theory.terms;
        let sorts: SmallVec<[_; 2]> = arguments.iter().map(|&argument| terms.sort(argument)).collect();
        let symbol = self.symbols.intern(&mut terms.signature, name, (&sorts, result), meaning);
        Ok(terms.apply(symbol, arguments))
    }

    /// A distinct object, or an untyped number. `1` is not `"1"`, so whichever comes second gets another name.
    pub fn object(&mut self, text: String, is_number: bool) -> Result<Term> {
        let key = (text, is_number);
        if let Some(&object) = self.known.objects.get(&key) {
            return Ok(object);
        }
        let mut name = key.0.clone();
        loop {
            let before = self.theory.terms.signature.symbols().len();
            let shape = (&[][..], Sort::INDIVIDUAL);
            let symbol = self.symbols.intern(&mut self.theory.terms.signature, &name, shape, Meaning::DistinctObject);
            if symbol.index() == before {
                if self.known.is_polymorphic {
                    self.add_typing(symbol, &Type::INDIVIDUAL)?;
                }
                let object = self.terms().apply(symbol, &[]);
                self.known.objects.insert(key, object);
                return Ok(object);
            }
            name.push_str(if is_number { " (number)" } else { " (text)" });
        }
    }
}
