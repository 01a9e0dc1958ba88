//! The tokens of Manchester syntax.

use logos::{Lexer, Logos};

use crate::kb::Vocabulary;
use crate::ontology::{Blanks, Keyword, Node, Ontology, Prefixes};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;
use crate::syntax::text::{excerpt, explain_stray};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"[#*]", comment))]
pub(super) enum Token {
    #[regex(r"[(){}\[\],]|\^\^?|[<>]=?")]
    Mark,
    #[regex(r#"<[A-Za-z][A-Za-z0-9+.-]*:[^\n<>]*>|<[^\s<>=",\]]+>"#)]
    FullIri,
    #[regex(r#""([^"\\]|\\[^\n]|\\\n)*""#)]
    Text,
    /// A label.
    #[regex(r"'([^'\\]|\\[^\n]|\\\n)*'")]
    Quoted,
    #[regex("@[A-Za-z0-9-]*")]
    Language,
    #[regex(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?[fF]?|[+-]?(INF|Infinity|NaN)[fF]", priority = 30)]
    Number,
    /// A keyword or a name.
    #[regex(r#"[^\s(){}\[\],<>"^@#*'‘’“”\u{feff}¬\u{2190}-\u{22ff}][^\s(){}\[\],<>"^@¬\u{2190}-\u{22ff}]*"#)]
    Word,
    End,
}

/// Passes over the rest of the line, or over no more than the mark of an aside.
fn comment(lexer: &mut Lexer<'_, Token>) {
    let (rest, mark) = (lexer.remainder(), &super::ASIDE[1..]);
    lexer.bump(if rest.starts_with(mark) { mark.len() } else { rest.find('\n').unwrap_or(rest.len()) });
}

#[derive(Clone)]
pub(super) struct Position<'a> {
    lexer: Lexer<'a, Token>,
    pub token: Token,
    /// Where the token before this one ended.
    end: u32,
}

pub(super) struct Cursor<'a> {
    pub ontology: &'a mut Ontology,
    /// The names that there are, if the text was typed: then it may call them by their labels.
    pub typed: Option<&'a Vocabulary>,
    pub at: Position<'a>,
    pub prefixes: Prefixes,
    pub blanks: Blanks,
    /// Each way in which the text leaves the standard, where it first does.
    pub departures: Vec<(Span, &'static str)>,
    depth: usize,
    file: u32,
    budget: &'a Budget,
}

impl<'a> Cursor<'a> {
    pub fn new(ontology: &'a mut Ontology, text: &'a str, file: u32, budget: &'a Budget) -> Result<Self> {
        let at = Position { lexer: Token::lexer(text), token: Token::End, end: 0 };
        let (prefixes, blanks, departures) = Default::default();
        let mut cursor = Self { ontology, typed: None, at, prefixes, blanks, departures, depth: 0, file, budget };
        cursor.advance().map(|_| cursor)
    }

    pub fn text(&self) -> &'a str {
        self.at.lexer.slice()
    }

    /// The text of the token after this one.
    pub fn next_text(&self) -> &'a str {
        let mut lexer = self.at.lexer.clone();
        lexer.next();
        lexer.slice()
    }

    pub fn span(&self) -> Span {
        Span { file: self.file, start: self.at.lexer.span().start as u32, end: self.at.lexer.span().end as u32 }
    }

    /// From `start` to the last token passed.
    pub fn since(&self, start: Span) -> Span {
        Span { end: self.at.end, ..start }
    }

    /// Moves on, and gives the text of the token that is left behind.
    pub fn advance(&mut self) -> Result<&'a str> {
        self.budget.check()?;
        let text = self.text();
        self.at.end = self.span().end;
        let token = self.at.lexer.next().unwrap_or(Ok(Token::End));
        self.at.token = token.map_err(|()| Fault::syntax(self.span(), explain_stray(self.text())))?;
        Ok(text)
    }

    /// What `look` finds, with the cursor left where it was.
    pub fn peek<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (start, departures) = (self.at.clone(), self.departures.len());
        let found = look(self);
        self.at = start;
        self.departures.truncate(departures);
        found
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        match self.at.token {
            Token::End => Fault::syntax(
                Span { start: self.at.end, end: self.at.end, file: self.file },
                format!("expected {expected}, but the {} ends", if self.typed.is_some() { "text" } else { "file" }),
            ),
            _ => Fault::syntax(self.span(), format!("expected {expected}, found `{}`", excerpt(self.text()))),
        }
    }

    pub fn depart(&mut self, how: &'static str) {
        if self.typed.is_none() && self.departures.iter().all(|known| known.1 != how) {
            self.departures.push((self.span(), how));
        }
    }

    /// Whether `text` is the keyword. The OWL API takes keywords in any case, and we do unless that spells a name.
    pub fn spells(&self, text: &str, keyword: &str) -> bool {
        text == keyword || text.eq_ignore_ascii_case(keyword) && !self.is_name_of_entity(text)
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.spells(self.text(), keyword)
    }

    pub fn eat(&mut self, keyword: &str) -> Result<bool> {
        let is_there = self.is(keyword);
        if is_there && self.text() != keyword {
            self.depart("a keyword in another case");
        }
        Ok(is_there && self.advance().map(|_| true)?)
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text)? { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// One or more items with `separator` between them.
    pub fn separated(&mut self, separator: &str, item: impl Fn(&mut Self) -> Result<Node>) -> Result<Vec<Node>> {
        let mut items = vec![item(self)?];
        while self.eat(separator)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        limits::nesting(self.depth, self.span())?;
        self.depth += 1;
        let node = read(self);
        self.depth -= 1;
        node
    }

    pub fn closed<T>(&mut self, inside: Result<T>, bracket: &str) -> Result<T> {
        inside.and_then(|inside| self.expect(bracket).map(|()| inside))
    }

    pub fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        self.ontology.forest.apply(keyword, arguments)
    }
}
