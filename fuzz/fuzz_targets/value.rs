//! Patterns, and the lexical forms of datatypes. The input is a datatype or `pattern`, a space, and a text.
#![no_main]

use basiq::Problem;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((kind, text)) = input.split_once(' ') else { return };
    let text = text.replace('\\', r"\\").replace('"', r#"\""#);
    let statement = match kind {
        "pattern" => format!(r#"a : ? [X: s] : $matches(X, "{text}")"#),
        _ => format!(r#"v(a, "{text}"^^{kind})"#),
    };
    let _ = Problem::parse(&format!("dl(s, type, s: $string). dl(v, type, v: $literal). dl(a, axiom, {statement})."));
});
