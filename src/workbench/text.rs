//! Keeps users' names as text in each language that we write, and puts numbers into words.

use unicode_width::UnicodeWidthStr;

/// Control characters would steer a terminal, and XML cannot hold most of them.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    let steers =
        |letter: char| letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{fffe}' | '\u{ffff}');
    text.chars().map(move |letter| if steers(letter) { char::REPLACEMENT_CHARACTER } else { letter })
}

fn escaped(text: &str, escape: impl Fn(char) -> Option<&'static str>) -> String {
    let mut result = String::with_capacity(text.len());
    for letter in printable(text) {
        result.push_str(escape(letter).unwrap_or(letter.encode_utf8(&mut [0; 4])));
    }
    result
}

/// For the content and the quoted attributes of HTML and SVG.
pub(super) fn xml(text: &str) -> String {
    escaped(text, |letter| match letter {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&#39;"),
        _ => None,
    })
}

pub(super) fn latex(text: &str) -> String {
    let text = escaped(text, |letter| match letter {
        '\\' => Some(r"\textbackslash{}"),
        '~' => Some(r"\textasciitilde{}"),
        '^' => Some(r"\textasciicircum{}"),
        '<' => Some(r"\textless{}"),
        '>' => Some(r"\textgreater{}"),
        '|' => Some(r"\textbar{}"),
        '{' => Some(r"\{"),
        '}' => Some(r"\}"),
        '$' => Some(r"\$"),
        '&' => Some(r"\&"),
        '#' => Some(r"\#"),
        '%' => Some(r"\%"),
        '_' => Some(r"\_"),
        // At the start of a row these would be read as arguments of the `\\` before it.
        '[' => Some("{[}"),
        '*' => Some("{*}"),
        '×' => Some(r"$\times$"),
        char::REPLACEMENT_CHARACTER => Some("?"),
        _ => None,
    });
    text.replace("--", "-{}-")
}

/// A spreadsheet runs a cell that starts like a formula. An apostrophe before it makes it text.
pub(super) fn spreadsheet(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

/// At most `length` characters. The end of a name usually tells more than its start.
pub(super) fn shortened(text: &str, length: usize) -> String {
    match text.chars().count().checked_sub(length) {
        None | Some(0) => text.to_owned(),
        Some(excess) => std::iter::once('…').chain(text.chars().skip(excess + 1)).collect(),
    }
}

/// `text` in lines of at most `width` columns, broken at spaces where there are any.
pub(super) fn broken(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive(' ') {
        for (place, letter) in word.char_indices() {
            let (used, next) =
                (lines[lines.len() - 1].width(), if place == 0 { word } else { &word[place..][..letter.len_utf8()] });
            if used > 0 && used + next.trim_end().width() > width && letter != ' ' {
                lines.push(String::new());
            }
            lines.last_mut().into_iter().for_each(|line| line.push(letter));
        }
    }
    lines.into_iter().map(|line| line.trim_end().to_owned()).collect()
}

/// A whole number, with commas between the thousands.
pub(super) fn count(number: f64) -> String {
    let mut text = format!("{number:.0}");
    for position in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
}

/// A measurement, with no more digits than it deserves.
pub(super) fn measure(number: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].iter().position(|&least| number.abs() >= least).unwrap_or(3);
    // Adding zero turns the -0 of an empty sum into 0.
    format!("{:.decimals$}", number + 0.0)
}
