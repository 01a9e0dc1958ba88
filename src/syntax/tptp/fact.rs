//! A short cut for units that are one flat atom, such as `dl(f, axiom, age(kim, 12)).`
//!
//! Large files consist of these, and the grammar takes some thirty reductions over each. It gets every other unit,
//! and so it explains every mistake.

use logos::Lexer;

use super::ast::{Annotated, Expr, Language, Node, Word};
use super::lexer::Token;
use crate::run::Span;

/// The next unit as the grammar would give it, if it is a fact. If not, the lexer is left anywhere.
pub(super) fn parse<'a>(lexer: &mut Lexer<'a, Token<'a>>, file: u32) -> Option<Annotated<'a>> {
    let mut tokens = Tokens { lexer, file };
    let language = match tokens.next()? {
        Token::Word("dl") => Language::Dl,
        Token::Word("cnf") => Language::Cnf,
        Token::Word("fof") => Language::Fof,
        _ => return None,
    };
    let start = tokens.span();
    let (name, role) = (tokens.name_after(Token::Open)?, tokens.name_after(Token::Comma)?);
    let head = tokens.name_after(Token::Comma).filter(|head| language == Language::Dl || !head.is_variable())?;
    tokens.expect(Token::Open)?;
    let body = Expr { node: Node::apply(head, tokens.arguments()?), span: tokens.since(head.span) };
    tokens.expect(Token::Close)?;
    tokens.expect(Token::Dot)?;
    Some(Annotated { language, name, role, subrole: None, body, annotations: Vec::new(), span: tokens.since(start) })
}

struct Tokens<'l, 'a> {
    lexer: &'l mut Lexer<'a, Token<'a>>,
    file: u32,
}

impl<'a> Tokens<'_, 'a> {
    fn next(&mut self) -> Option<Token<'a>> {
        self.lexer.next()?.ok()
    }

    fn span(&self) -> Span {
        Span { file: self.file, start: self.lexer.span().start as u32, end: self.lexer.span().end as u32 }
    }

    fn since(&self, start: Span) -> Span {
        Span { end: self.span().end, ..start }
    }

    fn expect(&mut self, mark: Token<'a>) -> Option<()> {
        (self.next()? == mark).then_some(())
    }

    fn name_after(&mut self, mark: Token<'a>) -> Option<Word<'a>> {
        self.expect(mark)?;
        let (Token::Word(raw) | Token::Variable(raw)) = self.next()? else { return None };
        Some(Word { raw, span: self.span() })
    }

    /// Names, numbers and strings, up to the closing bracket.
    fn arguments(&mut self) -> Option<Vec<Expr<'a>>> {
        let mut arguments = Vec::with_capacity(2);
        loop {
            let (token, span) = (self.next()?, self.span());
            let node = match token {
                Token::Word(raw) | Token::Variable(raw) => Node::Name(Word { raw, span }),
                Token::Text(raw) => Node::Text(Word { raw, span }),
                Token::Number(digits) => Node::Number(digits),
                _ => return None,
            };
            arguments.push(Expr { node, span });
            match self.next()? {
                Token::Comma => {}
                Token::Close => return Some(arguments),
                _ => return None,
            }
        }
    }
}
