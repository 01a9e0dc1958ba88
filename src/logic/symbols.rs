//! Finds symbols by name, so that equal names mean equal symbols.

use smallvec::SmallVec;

use super::{Meaning, Signature, Sort, Symbol};
use crate::hash::TextMap;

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
}
