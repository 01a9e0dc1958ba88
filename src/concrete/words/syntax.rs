//! The regular expressions of XML Schema (part 2, appendix G), read into the syntax tree of `regex-syntax`.
//!
//! They differ from that crate's own: `^` and `$` are ordinary characters, classes can be subtracted, and the
//! escapes `\i`, `\c` and `\w` have their own meanings.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

const DEEPEST_NESTING: usize = 100;

#[rustfmt::skip]
const NAME_START: &[(char, char)] = &[
    (':', ':'), ('A', 'Z'), ('_', '_'), ('a', 'z'), ('\u{C0}', '\u{D6}'), ('\u{D8}', '\u{F6}'), ('\u{F8}', '\u{2FF}'),
    ('\u{370}', '\u{37D}'), ('\u{37F}', '\u{1FFF}'), ('\u{200C}', '\u{200D}'), ('\u{2070}', '\u{218F}'),
    ('\u{2C00}', '\u{2FEF}'), ('\u{3001}', '\u{D7FF}'), ('\u{F900}', '\u{FDCF}'), ('\u{FDF0}', '\u{FFFD}'),
    ('\u{10000}', '\u{EFFFF}'),
];
const NAME_REST: &[(char, char)] =
    &[('-', '.'), ('0', '9'), ('\u{B7}', '\u{B7}'), ('\u{300}', '\u{36F}'), ('\u{203F}', '\u{2040}')];

/// The blocks of Unicode that `\p{IsNAME}` may name.
#[rustfmt::skip]
const BLOCKS: &[(&str, char, char)] = &[
    ("BasicLatin", '\0', '\u{7F}'), ("Latin-1Supplement", '\u{80}', '\u{FF}'),
    ("LatinExtended-A", '\u{100}', '\u{17F}'), ("LatinExtended-B", '\u{180}', '\u{24F}'),
    ("IPAExtensions", '\u{250}', '\u{2AF}'), ("CombiningDiacriticalMarks", '\u{300}', '\u{36F}'),
    ("Greek", '\u{370}', '\u{3FF}'), ("Cyrillic", '\u{400}', '\u{4FF}'), ("Armenian", '\u{530}', '\u{58F}'),
    ("Hebrew", '\u{590}', '\u{5FF}'), ("Arabic", '\u{600}', '\u{6FF}'), ("Devanagari", '\u{900}', '\u{97F}'),
    ("Thai", '\u{E00}', '\u{E7F}'), ("LatinExtendedAdditional", '\u{1E00}', '\u{1EFF}'),
    ("GeneralPunctuation", '\u{2000}', '\u{206F}'), ("CurrencySymbols", '\u{20A0}', '\u{20CF}'),
    ("Hiragana", '\u{3040}', '\u{309F}'), ("Katakana", '\u{30A0}', '\u{30FF}'),
    ("CJKUnifiedIdeographs", '\u{4E00}', '\u{9FFF}'), ("HangulSyllables", '\u{AC00}', '\u{D7AF}'),
];

/// The syntax tree of a pattern, or what is wrong with it.
pub(super) fn parse(pattern: &str) -> Result<Hir, String> {
    let mut parser = Parser { rest: pattern, depth: 0 };
    let tree = parser.alternatives()?;
    if parser.rest.is_empty() { Ok(tree) } else { Err("a `)` has no `(`".into()) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

/// What stands between brackets or after a backslash. Only a single character can be the end of a range.
enum Item {
    Char(char),
    Class(ClassUnicode),
}

impl Item {
    fn into_class(self) -> ClassUnicode {
        match self {
            Self::Char(c) => class(&[(c, c)]),
            Self::Class(class) => class,
        }
    }
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).inspect(|rest| self.rest = rest).is_some()
    }

    fn until_brace(&mut self) -> Result<&'a str, String> {
        let (inside, rest) = self.rest.split_once('}').ok_or("a `{` is not closed")?;
        self.rest = rest;
        Ok(inside)
    }

    fn nested<T>(&mut self, parse: fn(&mut Self) -> Result<T, String>) -> Result<T, String> {
        if self.depth == DEEPEST_NESTING {
            return Err(format!("brackets nest more than {DEEPEST_NESTING} deep"));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn alternatives(&mut self) -> Result<Hir, String> {
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                pieces.push(self.piece()?);
            }
            branches.push(Hir::concat(pieces));
            if !self.eat("|") {
                return Ok(Hir::alternation(branches));
            }
        }
    }

    fn piece(&mut self) -> Result<Hir, String> {
        let atom = self.atom()?;
        let (min, max) = match () {
            () if self.eat("?") => (0, Some(1)),
            () if self.eat("*") => (0, None),
            () if self.eat("+") => (1, None),
            () if self.eat("{") => {
                let text = self.until_brace()?;
                quantity(text).ok_or_else(|| format!("`{{{text}}}` is no number of repetitions"))?
            }
            () => return Ok(atom),
        };
        Ok(Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(atom) }))
    }

    fn atom(&mut self) -> Result<Hir, String> {
        let set = match self.next().ok_or("the pattern ends too soon")? {
            '(' => {
                let inner = self.nested(Self::alternatives)?;
                return if self.eat(")") { Ok(inner) } else { Err("a `(` is not closed".into()) };
            }
            '[' => self.nested(Self::bracketed)?,
            '\\' => self.escape()?.into_class(),
            '.' => complement(class(&[('\n', '\n'), ('\r', '\r')])),
            c @ ('?' | '*' | '+' | '{') => return Err(format!("`{c}` has nothing to repeat")),
            c => class(&[(c, c)]),
        };
        Ok(Hir::class(Class::Unicode(set)))
    }

    /// The rest of a class, after its `[`.
    fn bracketed(&mut self) -> Result<ClassUnicode, String> {
        let negated = self.eat("^");
        if self.rest.starts_with(']') {
            return Err("a class is empty".into());
        }
        let mut set = ClassUnicode::empty();
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            set.union(&self.range()?);
        }
        if negated {
            set.negate();
        }
        if self.eat("-[") {
            set.difference(&self.nested(Self::bracketed)?);
        }
        if self.eat("]") { Ok(set) } else { Err("a `[` is not closed".into()) }
    }

    fn range(&mut self) -> Result<ClassUnicode, String> {
        let first = self.item()?;
        let Item::Char(start) = first else { return Ok(first.into_class()) };
        if self.rest.starts_with("-]") || self.rest.starts_with("-[") || !self.eat("-") {
            return Ok(first.into_class());
        }
        match self.item()? {
            Item::Char(end) if start <= end => Ok(class(&[(start, end)])),
            _ => Err(format!("the range that starts with {start:?} has no proper end")),
        }
    }

    fn item(&mut self) -> Result<Item, String> {
        match self.next().ok_or("a `[` is not closed")? {
            '\\' => self.escape(),
            c => Ok(Item::Char(c)),
        }
    }

    fn escape(&mut self) -> Result<Item, String> {
        let letter = self.next().ok_or("the pattern ends in a backslash")?;
        let set = match letter {
            'n' => return Ok(Item::Char('\n')),
            'r' => return Ok(Item::Char('\r')),
            't' => return Ok(Item::Char('\t')),
            _ if letter.is_ascii_punctuation() => return Ok(Item::Char(letter)),
            's' | 'S' => class(&[('\t', '\n'), ('\r', '\r'), (' ', ' ')]),
            'i' | 'I' => class(NAME_START),
            'c' | 'C' => class(&[NAME_START, NAME_REST].concat()),
            'd' | 'D' => property("Nd")?,
            'w' | 'W' => {
                let mut others = property("P")?;
                others.union(&property("Z")?);
                others.union(&property("C")?);
                complement(others)
            }
            'p' | 'P' if self.eat("{") => property(self.until_brace()?)?,
            _ => return Err(format!("XML Schema has no escape `\\{letter}`")),
        };
        Ok(Item::Class(if letter.is_ascii_uppercase() { complement(set) } else { set }))
    }
}

/// The least and the greatest number in `n`, `n,` or `n,m`.
fn quantity(text: &str) -> Option<(u32, Option<u32>)> {
    let (least, most) = text.split_once(',').unwrap_or((text, text));
    let min = least.parse().ok()?;
    if most.is_empty() {
        Some((min, None))
    } else {
        most.parse().ok().filter(|&max| min <= max).map(|max| (min, Some(max)))
    }
}

fn class(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(start, end)| ClassUnicodeRange::new(start, end)))
}

fn complement(mut set: ClassUnicode) -> ClassUnicode {
    set.negate();
    set
}

/// The characters of a general category or a block.
fn property(name: &str) -> Result<ClassUnicode, String> {
    let found = match name.strip_prefix("Is") {
        Some(block) => BLOCKS.iter().find(|row| row.0 == block).map(|&(_, start, end)| class(&[(start, end)])),
        None => regex_syntax::parse(&format!(r"\p{{gc={name}}}")).ok().and_then(|tree| match tree.into_kind() {
            HirKind::Class(Class::Unicode(set)) => Some(set),
            HirKind::Literal(only) => String::from_utf8_lossy(&only.0).chars().next().map(|c| class(&[(c, c)])),
            _ => None,
        }),
    };
    found.ok_or_else(|| format!("the category or block `{name}` is not known"))
}
