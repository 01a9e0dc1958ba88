//! The tokens of Manchester syntax, and its names and literals.

use logos::{Lexer, Logos};

use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Blanks, Keyword, Literal, Node, Ontology, Prefixes};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri::{self, XSD};
use crate::syntax::text::{excerpt, explain_stray, unquote_owl};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub(super) enum Token {
    #[regex(r"[(){}\[\],]|\^\^|[<>]=?")]
    Mark,
    #[regex(r#"<[^\s<>="\],][^\n<>"]*:[^\n<>]*>|<[^\s<>=",\]]+>"#)]
    FullIri,
    #[regex(r#""([^"\\]|\\[^\n]|\\\n)*""#)]
    Text,
    #[regex("@[A-Za-z0-9-]*")]
    Language,
    #[regex(r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?[fF]?", priority = 10)]
    Number,
    /// A keyword or a name.
    #[regex(r#"[^\s(){}\[\],<>"^@#'‘’“”\u{feff}¬\u{2190}-\u{22ff}][^\s(){}\[\],<>"^@¬\u{2190}-\u{22ff}]*"#)]
    Word,
    End,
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
    pub at: Position<'a>,
    pub prefixes: Prefixes,
    pub depth: usize,
    file: u32,
    budget: &'a Budget,
    blanks: Blanks,
}

impl<'a> Cursor<'a> {
    pub fn new(ontology: &'a mut Ontology, text: &'a str, file: u32, budget: &'a Budget) -> Result<Self> {
        let at = Position { lexer: Token::lexer(text), token: Token::End, end: 0 };
        let mut cursor =
            Self { ontology, at, prefixes: Prefixes::default(), depth: 0, file, budget, blanks: Blanks::default() };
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
        self.at.token = token.map_err(|()| Fault::syntax(self.span(), self.explain_stray()))?;
        Ok(text)
    }

    fn explain_stray(&self) -> String {
        match self.text() {
            "'" => "a label in single quotes stands for a name only inside an editor: write the name".into(),
            text => explain_stray(text),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        match self.at.token {
            Token::End => Fault::syntax(
                Span { start: self.at.end, end: self.at.end, file: self.file },
                format!("expected {expected}, but the file ends"),
            ),
            _ => Fault::syntax(self.span(), format!("expected {expected}, found `{}`", excerpt(self.text()))),
        }
    }

    pub fn eat(&mut self, text: &str) -> Result<bool> {
        Ok(self.text() == text && self.advance().map(|_| true)?)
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

    pub fn apply(&mut self, keyword: Keyword, arguments: &[Node]) -> Node {
        self.ontology.forest.apply(keyword, arguments)
    }

    pub fn is_at_name(&self) -> bool {
        self.at.token == Token::FullIri || self.at.token == Token::Word && !self.text().ends_with(':')
    }

    pub fn is_at_literal(&self) -> bool {
        matches!(self.at.token, Token::Text | Token::Number) || ["true", "false"].contains(&self.text())
    }

    pub fn iri(&mut self) -> Result<Iri> {
        let (text, span) = (self.text(), self.span());
        let iri = match self.at.token {
            _ if !self.is_at_name() => return Err(self.unexpected("a name")),
            Token::FullIri => self.ontology.forest.intern(&text[1..text.len() - 1]),
            _ => self.ontology.forest.intern(iri::expand(&mut self.prefixes, text, span)?),
        };
        self.advance().map(|_| iri)
    }

    pub fn name(&mut self) -> Result<Node> {
        self.iri().map(Node::Iri)
    }

    pub fn datatype(&mut self) -> Result<Iri> {
        match self.text() {
            "integer" | "decimal" | "float" | "string" => self.advance().map(|name| self.xsd(name)),
            _ => self.iri(),
        }
    }

    pub fn xsd(&mut self, name: &str) -> Iri {
        self.ontology.forest.intern(&[XSD, name].concat())
    }

    pub fn individual(&mut self) -> Result<Node> {
        match self.text() {
            label if label.starts_with("_:") => {
                self.advance().map(|_| self.blanks.node(label, &mut self.ontology.forest))
            }
            _ => self.name(),
        }
    }

    /// A literal or an individual.
    pub fn value(&mut self) -> Result<Node> {
        if self.is_at_literal() { self.literal() } else { self.individual() }
    }

    pub fn literal(&mut self) -> Result<Node> {
        if !self.is_at_literal() {
            return Err(self.unexpected("a literal"));
        }
        let (token, text) = (self.at.token, self.advance()?);
        let (text, language, datatype) = match token {
            Token::Text if self.at.token == Token::Language => {
                (unquote_owl(text), &self.advance()?[1..], known::STRING)
            }
            Token::Text => (unquote_owl(text), "", if self.eat("^^")? { self.datatype()? } else { known::STRING }),
            Token::Word => (text.into(), "", self.xsd("boolean")),
            _ if text.ends_with(['f', 'F']) => (text[..text.len() - 1].into(), "", self.xsd("float")),
            _ if text.contains(['e', 'E']) => (text.into(), "", self.xsd("double")),
            _ => (text.into(), "", self.xsd(if text.contains('.') { "decimal" } else { "integer" })),
        };
        Ok(self.ontology.forest.add_literal(Literal { text: &text, language, datatype }))
    }
}
