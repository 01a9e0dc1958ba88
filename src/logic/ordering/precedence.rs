//! Total orders on symbols.

use crate::logic::{Signature, Symbol};

/// A rank for each symbol. `true` is the least, and symbols declared later lie just above it.
#[derive(Clone, Debug)]
pub(crate) struct Precedence {
    ranks: Vec<u32>,
}

const FIRST_RANK: u32 = 1 << 31;

impl Precedence {
    /// Ranks the symbols by ascending key, and among equal keys by their order in the signature.
    pub fn by_key<K: Ord>(signature: &Signature, key: impl Fn(Symbol) -> K) -> Self {
        let mut symbols: Vec<_> = signature.symbols().skip(1).collect();
        symbols.sort_by_cached_key(|&symbol| key(symbol));
        let mut ranks = vec![0; symbols.len() + 1];
        symbols.iter().zip(FIRST_RANK..).for_each(|(symbol, rank)| ranks[symbol.index()] = rank);
        Self { ranks }
    }

    #[inline]
    pub fn rank(&self, symbol: Symbol) -> u32 {
        self.ranks.get(symbol.index()).copied().unwrap_or(symbol.index() as u32)
    }
}
