//! Quoting and joining, which all the formats do alike.

use std::borrow::Cow;
use std::fmt::{Display, Write, from_fn};

/// `text` between `mark`s, with backslashes where they are needed. A name in single quotes stays on one line.
pub(super) fn quoted(text: &str, mark: char) -> impl Display {
    from_fn(move |f| {
        f.write_char(mark)?;
        let mut rest = text;
        while let Some(at) = rest.find([mark, '\\', if mark == '\'' { '\n' } else { mark }]) {
            write!(f, "{}\\{}", &rest[..at], &rest[at..=at])?;
            rest = &rest[at + 1..];
        }
        write!(f, "{rest}{mark}")
    })
}

/// A token without the quotes around it, and without its backslashes.
pub(super) fn unquote(token: &str) -> Cow<'_, str> {
    let inner = &token[1..token.len() - 1];
    if !inner.contains('\\') {
        return inner.into();
    }
    let mut characters = inner.chars();
    std::iter::from_fn(|| characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) })).collect()
}

/// The same for OWL, where only `\"` and `\\` are escapes. The backslash of a pattern such as `"\d+"` stays.
pub(super) fn unquote_owl(token: &str) -> Cow<'_, str> {
    let inner = &token[1..token.len() - 1];
    if !inner.contains('\\') {
        return inner.into();
    }
    inner.split(r"\\").map(|part| part.replace(r#"\""#, "\"")).collect::<Vec<_>>().join("\\").into()
}

/// The items, with `separator` between them.
pub(super) fn joined<T: Display>(items: impl Iterator<Item = T> + Clone, separator: &str) -> impl Display {
    from_fn(move |f| {
        let mut items = items.clone();
        items.next().map_or(Ok(()), |first| first.fmt(f))?;
        items.try_for_each(|item| f.write_str(separator).and_then(|()| item.fmt(f)))
    })
}

/// The length of `text` up to and including `end`, or its whole length.
pub(super) fn through(text: &str, end: &str) -> usize {
    let found = match *end.as_bytes() {
        [only] => memchr::memchr(only, text.as_bytes()),
        _ => text.find(end),
    };
    found.map_or(text.len(), |at| at + end.len())
}

/// The start of a token, for a message.
pub(super) fn excerpt(token: &str) -> &str {
    &token[..token.floor_char_boundary(60)]
}

/// Why no token starts at the beginning of `rest`, for the causes that the formats have in common.
pub(super) fn explain_stray(rest: &str) -> String {
    match rest.chars().next().unwrap_or(' ') {
        '"' => "this string is never closed".into(),
        '<' => "this IRI is not closed on its line".into(),
        character => explain_near_miss(character)
            .unwrap_or_else(|| format!("unexpected character `{character}` (U+{:04X})", u32::from(character))),
    }
}

/// What to write for a character that word processors and papers have, and our formats do not.
pub(super) fn explain_near_miss(character: char) -> Option<String> {
    let advice = match character {
        '‘' | '’' | '`' | '´' => "a curly quote or an accent: write a straight `'`",
        '“' | '”' | '„' => "a curly quote: write a straight `\"`",
        '¬' | '\u{2190}'..='\u{22ff}' => "mathematical notation: write the keyword of this syntax for it",
        _ => return None,
    };
    Some(format!("`{character}` is {advice}"))
}
