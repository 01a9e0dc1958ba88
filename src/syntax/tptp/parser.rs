//! Cuts a text into units and parses one at a time, so that a large file never has a large tree.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::{Lexer, Logos};

use super::ast::Unit;
use super::fact;
use super::lexer::{Token, explain_stray};
use super::nesting::Nesting;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, InputErrorKind, Result};
use crate::syntax::limits;
use crate::syntax::text::excerpt;

lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/tptp.rs"
);

/// The units of a text, in order.
pub(crate) struct Parser<'a> {
    lexer: Lexer<'a, Token<'a>>,
    file: u32,
    budget: &'a Budget,
    nesting: Nesting,
    /// No declaration and no include starts after this place. It is found when it is first needed.
    last_declaration: Option<usize>,
}

impl<'a> Parser<'a> {
    /// Parses `text`, which is source number `file`.
    pub fn new(text: &'a str, file: u32, budget: &'a Budget) -> Self {
        Self { lexer: Token::lexer(text), file, budget, nesting: Nesting::default(), last_declaration: None }
    }

    pub fn next_unit(&mut self) -> Result<Option<Unit<'a>>> {
        self.budget.check()?;
        let mut ahead = self.lexer.clone();
        if let Some(fact) = fact::parse(&mut ahead, self.file) {
            self.lexer = ahead;
            return Ok(Some(Unit::Annotated(fact)));
        }
        self.next_by_grammar()
    }

    pub(super) fn next_by_grammar(&mut self) -> Result<Option<Unit<'a>>> {
        self.nesting.clear();
        let Some(first) = self.next_token().transpose()? else { return Ok(None) };
        let keyword = self.keyword(first)?;
        let (file, mut first, mut ended) = (self.file, Some(keyword), false);
        let tokens = std::iter::from_fn(|| {
            let token = match first.take() {
                Some(keyword) => Ok(keyword),
                None if ended => return None,
                None => self.next_token()?,
            };
            ended = matches!(token, Ok(Token::Dot)) && !self.nesting.is_in_brackets();
            let span = self.span();
            Some(token.map(|token| (span.start, token, span.end)))
        });
        grammar::UnitParser::new().parse(file, tokens).map(Some).map_err(|error| {
            let fault = self.explain(error);
            self.beyond_first_order(&fault).filter(|_| keyword != Token::Dl).unwrap_or(fault)
        })
    }

    /// The grammar leaves out the parts of the TPTP's that belong to other logics. They are no mistakes.
    fn beyond_first_order(&self, fault: &Fault) -> Option<Fault> {
        const NON_CLASSICAL: &str = "a non-classical connective";
        let span = fault.remarks[0].0.filter(|_| fault.kind == InputErrorKind::SyntaxError)?;
        let (before, rest) = self.lexer.source().split_at_checked(span.start as usize)?;
        let follows =
            |mark: char| rest.strip_prefix(mark).is_some_and(|rest| rest.trim_start().starts_with(['[', '$']));
        let construct = match (before.chars().next_back(), rest.get(..2)?) {
            (_, "<." | "{.") | (Some('['), ".]") | (Some('('), ".)") => NON_CLASSICAL,
            _ if follows('{') => NON_CLASSICAL,
            _ if follows('#') => "a choice term",
            (_, "<<") => "a subtype",
            _ => return None,
        };
        Some(Fault::inappropriate(span, construct))
    }

    /// An annotation may quote a formula of any language. Nothing reads it.
    fn skip_quoted_formula(&mut self) {
        let (mut ahead, mut depth) = (self.lexer.clone(), 0usize);
        while let Some(token) = ahead.next() {
            match (token, depth) {
                (Ok(Token::Open), _) => depth += 1,
                (_, 0) => return,
                (Ok(Token::Close), 1) => return self.lexer = ahead,
                (Ok(Token::Close), _) => depth -= 1,
                _ => {}
            }
        }
    }

    /// The next unit that is an `include`, has the role `type`, or mentions `$tType`. Mistakes elsewhere are passed over.
    pub fn next_declaration(&mut self) -> Result<Option<Unit<'a>>> {
        let text = self.lexer.source().as_bytes();
        let last = *self.last_declaration.get_or_insert_with(|| {
            ["type", "include", "$tType"]
                .iter()
                .filter_map(|word| memchr::memmem::find_iter(text, word).last())
                .max()
                .unwrap_or(0)
        });
        while self.lexer.span().end <= last && !self.lexer.remainder().is_empty() {
            self.budget.check()?;
            let start = self.lexer.clone();
            let (mut head, mut has_kind) = ([None; 5], false);
            for (position, token) in self.lexer.by_ref().take_while(|token| *token != Ok(Token::Dot)).enumerate() {
                has_kind |= token == Ok(Token::Defined("$tType"));
                if let Some(slot) = head.get_mut(position) {
                    *slot = token.ok();
                }
            }
            let declares = matches!(
                head,
                [Some(Token::Word("include")), Some(Token::Open), ..]
                    | [Some(Token::Word(_)), Some(Token::Open), _, Some(Token::Comma), Some(Token::Word("type"))]
            );
            if declares || has_kind {
                self.lexer = start;
                return self.next_unit();
            }
        }
        Ok(None)
    }

    fn span(&self) -> Span {
        let range = self.lexer.span();
        Span { file: self.file, start: range.start as u32, end: range.end as u32 }
    }

    #[inline]
    fn next_token(&mut self) -> Option<Result<Token<'a>>> {
        Some(match self.lexer.next()? {
            Ok(Token::Unsupported(construct)) => Err(Fault::inappropriate(self.span(), construct)),
            Ok(token @ Token::Defined("$thf" | "$tff" | "$fof" | "$cnf" | "$fot")) => {
                self.skip_quoted_formula();
                Ok(token)
            }
            Ok(token) => limits::nesting(self.nesting.after(token), self.span())
                .and_then(|()| Ok(self.budget.check()?))
                .map(|()| token),
            Err(()) => Err(Fault::syntax(self.span(), explain_stray(&self.lexer.source()[self.lexer.span().start..]))),
        })
    }

    fn keyword(&self, token: Token<'a>) -> Result<Token<'a>> {
        match token {
            Token::Word("dl") => Ok(Token::Dl),
            Token::Word("cnf") => Ok(Token::Cnf),
            Token::Word("fof") => Ok(Token::Fof),
            Token::Word("tff") => Ok(Token::Tff),
            Token::Word("tcf") => Ok(Token::Tcf),
            Token::Word("include") => Ok(Token::Include),
            Token::Word("thf") => Err(Fault::inappropriate(self.span(), "higher-order logic (`thf`)")),
            Token::Word("tpi") => Err(Fault::inappropriate(self.span(), "the process instruction language (`tpi`)")),
            _ => Err(self.unexpected(self.span(), "`dl(`, `fof(`, `cnf(`, `tff(` or `include(`")),
        }
    }

    fn unexpected(&self, span: Span, expected: &str) -> Fault {
        let found = excerpt(&self.lexer.source()[span.start as usize..span.end as usize]);
        Fault::syntax(span, format!("expected {expected}, found `{found}`"))
    }

    fn explain(&self, error: ParseError<u32, Token<'a>, Fault>) -> Fault {
        let span = |start, end| Span { file: self.file, start, end };
        match error {
            ParseError::User { error } => error,
            ParseError::UnrecognizedEof { location, expected } => {
                Fault::syntax(span(location, location), format!("expected {}, but the file ends", describe(&expected)))
            }
            ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
                let mut fault = self.unexpected(span(start, end), &describe(&expected));
                let connective = matches!(token, Token::And | Token::Or | Token::Implies | Token::Iff);
                if connective && expected.iter().any(|terminal| terminal == "\")\"") {
                    fault.remarks[0].1.push_str(": these connectives need brackets to show which binds first");
                }
                fault
            }
            ParseError::ExtraToken { token: (location, ..) } | ParseError::InvalidToken { location } => {
                Fault::syntax(span(location, location), "unexpected text")
            }
        }
    }
}

/// The terminals that the parser would have taken, in plain words.
fn describe(expected: &[String]) -> String {
    let terminals: Vec<&str> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    if terminals.contains(&"~") {
        return "a formula, a concept or a term".into();
    }
    let closing = |terminal: &&str| [")", "]", "}", ",", "."].contains(terminal);
    let crowded = terminals.len() > 5 && terminals.iter().any(closing);
    let name = |terminal: &str| match terminal {
        "word" => "a name".to_owned(),
        "Variable" | "number" | "string" => format!("a {}", terminal.to_lowercase()),
        _ => format!("`{terminal}`"),
    };
    let shown = |terminal: &&str| {
        if crowded { closing(terminal) } else { *terminal != "Variable" || !terminals.contains(&"word") }
    };
    let mut names: Vec<String> = terminals.iter().copied().filter(shown).map(name).collect();
    names.extend(crowded.then(|| "an operator".to_owned()));
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}
