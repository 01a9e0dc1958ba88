//! The depth of a unit.

use super::lexer::Token;

/// Follows how deep the tree will be, from the tokens alone: a tree that is too deep cannot even be dropped.
#[derive(Default)]
pub(super) struct Nesting {
    outer: Vec<Level>,
    level: Level,
}

/// The inside of one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    base: usize,
    /// Implications, which group to the right.
    arrows: usize,
    /// Negations and quantifiers whose operand is not complete.
    prefixes: usize,
}

impl Nesting {
    pub fn clear(&mut self) {
        self.outer.clear();
        self.level = Level::default();
    }

    pub fn is_in_brackets(&self) -> bool {
        !self.outer.is_empty()
    }

    /// The depth after `token`.
    #[inline]
    pub fn after(&mut self, token: Token<'_>) -> usize {
        let level = &mut self.level;
        match token {
            Token::Open | Token::OpenList | Token::OpenSet => {
                self.outer.push(*level);
                *level = Level { base: level.base + (level.arrows + level.prefixes).max(1), arrows: 0, prefixes: 0 };
            }
            Token::Close | Token::CloseList | Token::CloseSet => *level = self.outer.pop().unwrap_or_default(),
            Token::Not | Token::Colon => level.prefixes += 1,
            Token::And | Token::Or => level.prefixes = 0,
            Token::Implies => (level.arrows, level.prefixes) = (level.arrows + 1, 0),
            Token::Comma => (level.arrows, level.prefixes) = (0, 0),
            _ => {}
        }
        level.base + level.arrows + level.prefixes
    }
}
