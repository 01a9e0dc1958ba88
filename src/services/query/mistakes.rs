//! The place and the cause of a mistake in a query.
//!
//! The parser reports the furthest place at which it has failed. But it tries a keyword by reading as many characters as
//! the keyword has, so that place may lie well beyond the mistake. So the query is parsed again with its words far apart.

use super::Refusal;

/// More than the longest keyword.
const GAP: usize = 32;

/// `parse` gives the parser's message for a text, and `prefixes` are those that need no declaration.
pub(super) fn locate(text: &str, prefixes: &[&str], parse: impl Fn(&str) -> Option<String>) -> Refusal {
    let (mut spread, mut words) = (String::new(), Vec::new());
    let mut offset = 0;
    for piece in text.split_inclusive(|it: char| it.is_ascii_whitespace()) {
        words.extend((!piece.trim_ascii().is_empty()).then_some((spread.len(), offset, piece.trim_ascii())));
        spread.extend([piece, &" ".repeat(GAP)]);
        offset += piece.len();
    }
    let message = parse(&spread).unwrap_or_default();
    let Some((failure, expected)) = place(&spread, &message) else { return Refusal::Syntax(0..0, message) };
    let word = words.iter().rfind(|word| word.0 <= failure).filter(|_| failure < spread.len());
    let span = word.map_or(text.trim_end().len()..text.trim_end().len(), |&(_, start, word)| start..start + word.len());

    let is_declared = |prefix: &str| {
        let declares = |pair: &[(_, _, &str)]| {
            pair[0].2.eq_ignore_ascii_case("prefix") && pair[1].2.split(':').next() == Some(prefix)
        };
        prefixes.contains(&prefix) || words.windows(2).any(declares)
    };
    let undeclared = prefix_in(&text[span.clone()]).filter(|prefix| !is_declared(prefix));
    // Among the tokens that it expected, the parser has a sentence for each rule that is not one of the grammar.
    let plain = parse(text).unwrap_or_default();
    let tokens = expected.split(", ").chain(place(text, &plain).into_iter().flat_map(|(_, it)| it.split(", ")));
    let mut sentences = tokens.filter(|it| it.split(' ').count() > 2 && it.starts_with(char::is_uppercase));
    // It tries each IRI as an aggregate, too.
    let sentence = sentences.find(|it| !it.starts_with("This custom"));
    let cause = match (undeclared, sentence, word) {
        (Some(prefix), ..) => format!("the prefix `{prefix}:` is not declared"),
        (_, Some(sentence), _) => format!("the query is not well formed up to here: {sentence}"),
        (.., Some((.., word))) => format!("`{word}` was not expected here"),
        _ => "the query ends too early".to_owned(),
    };
    Refusal::Syntax(span, cause)
}

/// The offset and the rest of a message such as `error at 2:7: expected one of ...`.
fn place<'a>(text: &str, message: &'a str) -> Option<(usize, &'a str)> {
    let (place, cause) = message.strip_prefix("error at ")?.split_once(": ")?;
    let (line, column) = place.split_once(':')?;
    let start: usize = text.split_inclusive('\n').take(line.parse::<usize>().ok()? - 1).map(str::len).sum();
    let in_line: usize = text[start..].chars().take(column.parse::<usize>().ok()? - 1).map(char::len_utf8).sum();
    Some((start + in_line, cause.trim_start_matches("expected ").trim_start_matches("one of ")))
}

/// The prefix, if the word has a prefixed name before any IRI or string.
fn prefix_in(word: &str) -> Option<&str> {
    let (before, _) = word.split_once(':').filter(|(before, _)| !before.contains(['<', '"', '\'']))?;
    before.rsplit(|it: char| !it.is_alphanumeric() && !"_-".contains(it)).next().filter(|&prefix| prefix != "_")
}
