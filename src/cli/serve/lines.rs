//! The lines of `basiq serve`: fields with tabs between them, in which a backslash escapes a tab, a line end or itself.

/// Adds a line to `out`.
pub(super) fn write(out: &mut String, kind: &str, fields: impl IntoIterator<Item = impl AsRef<str>>) {
    out.push_str(kind);
    for field in fields {
        out.push('\t');
        for character in field.as_ref().chars() {
            match character {
                '\t' => out.push_str(r"\t"),
                '\n' => out.push_str(r"\n"),
                '\r' => out.push_str(r"\r"),
                '\\' => out.push_str(r"\\"),
                other => out.push(other),
            }
        }
    }
    out.push('\n');
}

/// The fields of a line, or why it is malformed.
pub(super) fn read(line: &[u8]) -> Result<Vec<String>, String> {
    let line = str::from_utf8(line).map_err(|error| format!("byte {} is not UTF-8", error.valid_up_to() + 1))?;
    let fields = line.strip_suffix('\r').unwrap_or(line).split('\t').zip(1..);
    let mistake = |number: usize| format!(r"field {number} has a backslash that is none of \t, \n, \r and \\");
    fields.map(|(field, number)| unescape(field).ok_or_else(|| mistake(number))).collect()
}

fn unescape(mut field: &str) -> Option<String> {
    let mut text = String::with_capacity(field.len());
    while let Some((before, after)) = field.split_once('\\') {
        text.push_str(before);
        text.push(match after.bytes().next()? {
            b't' => '\t',
            b'n' => '\n',
            b'r' => '\r',
            b'\\' => '\\',
            _ => return None,
        });
        field = &after[1..];
    }
    Some(text + field)
}
