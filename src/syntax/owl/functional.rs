//! Reads OWL's functional syntax in one pass over its tokens.

use logos::{Lexer, Logos};

use crate::kb::Vocabulary;
use crate::ontology::vocabulary::{self as known, Iri};
use crate::ontology::{Blanks, Dictionary, Header, Keyword, Kind, Literal, Node, Ontology, Prefixes};
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::iri;
use crate::syntax::limits;
use crate::syntax::owl::number::cardinality;
use crate::syntax::text::{excerpt, explain_stray, unquote_owl};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=")]
    Equals,
    #[token("^^")]
    Typed,
    #[token("<", full_iri)]
    FullIri,
    #[regex(r#""([^"\\]|\\[^\n]|\\\n)*""#)]
    Text,
    /// A label.
    #[regex(r"'([^'\\]|\\[^\n]|\\\n)*'")]
    Quoted,
    #[regex("@[A-Za-z0-9-]*")]
    Language,
    /// A keyword, a number or an abbreviated IRI.
    #[regex(r#"[^\s()<>"=^@#'‘’“”\u{feff}¬\u{2190}-\u{22ff}][^\s()<>"=^@¬\u{2190}-\u{22ff}]*"#)]
    Word,
    End,
}

fn full_iri(lexer: &mut Lexer<'_, Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let end = memchr::memchr3(b'>', b'<', b'\n', rest).filter(|&end| rest[end] == b'>');
    end.map(|end| lexer.bump(end + 1)).is_some()
}

/// Reads an ontology document, or bare axioms.
pub(super) fn read(ontology: &mut Ontology, text: &str, file: u32, budget: &Budget) -> Result<Header> {
    let mut reader = Reader::new(ontology, text, file, budget)?;
    while reader.eat_word("Prefix")? {
        reader.prefix()?;
    }
    let (mut header, wrapped) = (Header::default(), reader.eat_word("Ontology")?);
    if wrapped {
        reader.expect(Token::Open, "`(`")?;
        while reader.token == Token::FullIri || reader.token == Token::Word && reader.lexer.slice().contains(':') {
            header.name(reader.iri(None)?);
        }
    } else if let Some(earlier) = reader.ontology.prefixes() {
        reader.prefixes.inherit(earlier);
    }
    reader.axioms(&mut header)?;
    if wrapped {
        reader.expect(Token::Close, "an axiom, or the `)` that ends the ontology")?;
    }
    reader.expect(Token::End, if wrapped { "the end of the file" } else { "an axiom" })?;
    Ok(Header { prefixes: reader.prefixes, ..header })
}

/// Reads bare axioms that a user has typed. They may call the entities of `names` by their labels.
pub(super) fn read_typed(
    ontology: &mut Ontology,
    names: &Vocabulary,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<()> {
    let mut reader = Reader { typed: Some(names), ..Reader::new(ontology, text, file, budget)? };
    let mut header = Header::default();
    reader.axioms(&mut header)?;
    match header.imports.first() {
        Some(&(_, span)) => Err(Fault::syntax(span, "an import has to come before the axioms")),
        None => reader.expect(Token::End, "an axiom").map(drop),
    }
}

pub(super) fn read_class(
    ontology: &mut Ontology,
    names: &Vocabulary,
    text: &str,
    file: u32,
    budget: &Budget,
) -> Result<Node> {
    let mut reader = Reader { typed: Some(names), ..Reader::new(ontology, text, file, budget)? };
    let (missing, class) = (reader.unexpected("a class expression"), reader.argument(1, Some(Kind::Class))?);
    reader.expect(Token::End, "the end of the class expression").and(class.ok_or(missing))
}

struct Reader<'a> {
    ontology: &'a mut Ontology,
    typed: Option<&'a Vocabulary>,
    lexer: Lexer<'a, Token>,
    token: Token,
    /// Where the token before this one ended.
    end: u32,
    file: u32,
    budget: &'a Budget,
    prefixes: Prefixes,
    blanks: Blanks,
    /// The arguments of the applications that are open.
    stack: Vec<Node>,
}

impl<'a> Reader<'a> {
    fn new(ontology: &'a mut Ontology, text: &'a str, file: u32, budget: &'a Budget) -> Result<Self> {
        let (lexer, prefixes, blanks) = (Token::lexer(text), Prefixes::default(), Blanks::default());
        let mut reader = Self {
            ontology,
            typed: None,
            lexer,
            token: Token::End,
            end: 0,
            file,
            budget,
            prefixes,
            blanks,
            stack: Vec::new(),
        };
        reader.advance()?;
        Ok(reader)
    }

    fn span(&self) -> Span {
        Span { file: self.file, start: self.lexer.span().start as u32, end: self.lexer.span().end as u32 }
    }

    /// Moves on, and gives the text of the token that is left behind.
    fn advance(&mut self) -> Result<&'a str> {
        let text = self.lexer.slice();
        self.end = self.lexer.span().end as u32;
        self.token = match self.lexer.next() {
            None => Token::End,
            Some(Ok(token)) => token,
            Some(Err(())) => return Err(Fault::syntax(self.span(), explain_stray(self.lexer.slice()))),
        };
        Ok(text)
    }

    fn unexpected(&self, expected: &str) -> Fault {
        match self.token {
            Token::End => Fault::syntax(
                Span { start: self.end, end: self.end, ..self.span() },
                format!("expected {expected}, but the file ends"),
            ),
            _ => Fault::syntax(self.span(), format!("expected {expected}, found `{}`", excerpt(self.lexer.slice()))),
        }
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<&'a str> {
        if self.token == token { self.advance() } else { Err(self.unexpected(expected)) }
    }

    fn eat_word(&mut self, word: &str) -> Result<bool> {
        Ok(self.token == Token::Word && self.lexer.slice() == word && self.advance().map(|_| true)?)
    }

    fn prefix(&mut self) -> Result<()> {
        self.expect(Token::Open, "`(`")?;
        let name = self.lexer.slice().strip_suffix(':').ok_or_else(|| self.unexpected("a prefix, such as `ex:`"))?;
        self.advance()?;
        self.expect(Token::Equals, "`=`")?;
        let iri = self.expect(Token::FullIri, "an IRI in angle brackets")?;
        self.prefixes.define(name, &iri[1..iri.len() - 1]);
        self.expect(Token::Close, "`)`").map(drop)
    }

    fn axioms(&mut self, header: &mut Header) -> Result<()> {
        while self.token == Token::Word {
            let start = self.span();
            let Some(axiom) = self.application(0)? else { continue };
            let span = Span { end: self.end, ..start };
            match self.ontology.forest.open(axiom) {
                Some((Keyword::Import, &[Node::Iri(iri)])) => header.imports.push((iri, span)),
                _ => self.ontology.add(axiom, span),
            }
        }
        Ok(())
    }

    /// `Keyword(...)`; `None` for an annotation that is not kept.
    fn application(&mut self, depth: usize) -> Result<Option<Node>> {
        let Some(keyword) = Keyword::named(self.lexer.slice()) else {
            return Err(self.unexpected(if depth == 0 { "an axiom" } else { "a keyword of OWL 2, or an IRI" }));
        };
        self.advance()?;
        match keyword {
            Keyword::Annotation if !self.ontology.keeps_annotations() => self.skip_brackets().map(|()| None),
            _ => self.arguments(keyword, depth, None),
        }
    }

    /// `outer` is what the names in a `Group` stand for.
    fn arguments(&mut self, keyword: Keyword, depth: usize, outer: Option<Kind>) -> Result<Option<Node>> {
        limits::nesting(depth, self.span())?;
        self.expect(Token::Open, "`(`")?;
        let base = self.stack.len();
        while self.token != Token::Close {
            self.budget.check()?;
            let position = |stack: &[Node]| stack.len() - self.ontology.leading_annotations(stack);
            let kind = self.typed.and_then(|_| outer.or(keyword.kind_at(position(&self.stack[base..]))));
            let argument = self.argument(depth + 1, kind)?;
            self.stack.extend(argument);
        }
        self.advance()?;
        let unused = keyword == Keyword::AnnotationAssertion
            && depth == 0
            && !self.ontology.keeps_annotations()
            && matches!(self.stack[base..], [property, _, _] if property != Node::Iri(known::LABEL));
        let node = (!unused).then(|| self.ontology.annotated(keyword, &self.stack[base..]));
        self.stack.truncate(base);
        Ok(node)
    }

    fn argument(&mut self, depth: usize, kind: Option<Kind>) -> Result<Option<Node>> {
        let (text, span) = (self.lexer.slice(), self.span());
        Ok(Some(match self.token {
            Token::FullIri | Token::Quoted => Node::Iri(self.iri(kind)?),
            Token::Text => self.literal()?,
            Token::Open => return self.arguments(Keyword::Group, depth, kind),
            Token::Word if text.starts_with("_:") => {
                self.advance()?;
                self.blanks.node(text, &mut self.ontology.forest)
            }
            Token::Word if text.contains(':') => Node::Iri(self.iri(kind)?),
            Token::Word if text.starts_with(|first: char| first.is_ascii_digit()) => {
                cardinality(self.advance()?, span)?
            }
            Token::Word
                if self.typed.is_some()
                    && !(Keyword::named(text).is_some() && self.lexer.remainder().trim_start().starts_with('(')) =>
            {
                Node::Iri(self.iri(kind)?)
            }
            Token::Word => return self.application(depth),
            _ => return Err(self.unexpected("an argument or `)`")),
        }))
    }

    fn iri(&mut self, kind: Option<Kind>) -> Result<Iri> {
        let (text, span) = (self.lexer.slice(), self.span());
        let iri = match (self.token, self.typed) {
            (Token::FullIri, _) => self.ontology.forest.intern(&text[1..text.len() - 1]),
            (Token::Word | Token::Quoted, Some(vocabulary)) => {
                let kinds = if kind.is_some() { kind.as_slice() } else { &Kind::ALL };
                let name = Dictionary { ontology: Some(self.ontology), vocabulary }.find_or_coin(text, kinds);
                self.ontology.forest.intern(&name.map_err(|cause| Fault::input(span, cause))?)
            }
            (Token::Word, None) => self.ontology.forest.intern(iri::expand(&mut self.prefixes, text, span)?),
            _ => return Err(self.unexpected("an IRI")),
        };
        self.advance().map(|_| iri)
    }

    fn literal(&mut self) -> Result<Node> {
        let text = unquote_owl(self.advance()?);
        let (language, datatype) = match self.token {
            Token::Language => (&self.advance()?[1..], known::STRING),
            Token::Typed => ("", self.advance().and_then(|_| self.iri(Some(Kind::Datatype)))?),
            _ => ("", known::STRING),
        };
        Ok(self.ontology.forest.add_literal(Literal { text: &text, language, datatype }))
    }

    fn skip_brackets(&mut self) -> Result<()> {
        self.expect(Token::Open, "`(`")?;
        let mut open = 1_usize;
        while open > 0 {
            match self.token {
                Token::Open => open += 1,
                Token::Close => open -= 1,
                Token::End => return Err(self.unexpected("`)`")),
                _ => self.budget.check()?,
            }
            self.advance()?;
        }
        Ok(())
    }
}
