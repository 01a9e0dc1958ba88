//! The tokens of TPTP and `dl(...)`.

use logos::{Lexer, Logos};

use crate::syntax::text;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\r\x0c\u{a0}\u{2002}-\u{200b}\u{202f}\u{3000}\u{feff}]+")]
#[logos(skip(r"%[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", block_comment))]
pub(crate) enum Token<'a> {
    // These six are words, which the parser promotes at the start of a unit.
    Include,
    Cnf,
    Fof,
    Tff,
    Tcf,
    Dl,

    #[regex("[a-z][A-Za-z0-9_]*")]
    #[regex("`[A-Z][A-Za-z0-9_]*")]
    #[regex(r"'([^'\\\n]|\\[^\n]|\\\n)+'")]
    Word(&'a str),
    #[regex("[A-Z][A-Za-z0-9_]*")]
    Variable(&'a str),
    #[regex(r"\$\$?[A-Za-z0-9_]+")]
    Defined(&'a str),
    #[regex(r#""([^"\\]|\\[^\n]|\\\n)*""#)]
    Text(&'a str),
    #[regex(r"[0-9]+(/[0-9]+|(\.[0-9]+)?([eE][+-]?[0-9]+)?)")]
    Number(&'a str),
    #[regex("@[A-Za-z]+(-[A-Za-z0-9]+)*")]
    Tag(&'a str),

    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenList,
    #[token("]")]
    CloseList,
    #[token("{")]
    OpenSet,
    #[token("}")]
    CloseSet,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("~")]
    Not,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("=>")]
    Implies,
    #[token("<=>")]
    Iff,
    #[token("<~>")]
    Xor,
    #[token("~|")]
    Nor,
    #[token("~&")]
    Nand,
    #[token("!")]
    All,
    #[token("?")]
    Exists,
    #[token("=")]
    Equal,
    #[token("!=")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("++")]
    Append,
    #[token("^^")]
    Typed,

    #[token("!>")]
    AllTypes,
    #[token(":=")]
    Assign,
    #[token("-->")]
    Sequent,
    #[token("$let")]
    Let,
    #[token("?*", |_| "an existential type")]
    #[token("==", |_| "`==`, as in a logic specification,")]
    Unsupported(&'a str),
}

fn block_comment<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Result<(), ()> {
    lexer.remainder().find("*/").map(|end| lexer.bump(end + 2)).ok_or(())
}

/// Why no token starts at the beginning of `rest`.
pub(super) fn explain_stray(rest: &str) -> String {
    let character = rest.chars().next().unwrap_or(' ');
    let replacement = match character {
        '/' if rest.starts_with("/*") => return "this comment is never closed".into(),
        '\'' if rest.starts_with("''") => return "a quoted name cannot be empty".into(),
        '\'' => return "this quoted name is not closed on its line".into(),
        '#' | '/' | ';' => return format!("unexpected `{character}`; a comment starts with `%` or `/*`"),
        '⊑' | '⊆' | '→' | '⇒' | '⊃' => "=>",
        '≡' | '↔' | '⇔' | '≐' => "<=>",
        '⊓' | '∧' | '∩' => "&",
        '⊔' | '∨' | '∪' => "|",
        '¬' | '∼' => "~",
        '∃' => "? [...] :",
        '∀' => "! [...] :",
        '⊤' => "$true",
        '⊥' => "$false",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '−' | '–' | '—' => "-",
        '×' | '·' => "*",
        '⁻' => "$inv(...)",
        '∘' => "$subrole([r, s], t)",
        _ if character.is_alphanumeric() || character == '_' => {
            return format!("a name with `{character}` here must be in 'single quotes'");
        }
        _ => return text::explain_stray(rest),
    };
    format!("`{character}` is not part of the language: write `{replacement}`")
}
