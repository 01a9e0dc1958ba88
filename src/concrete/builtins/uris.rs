//! The built-ins for URIs. SWRL gives their results no datatype, and rules that are written for Pellet expect strings.

use oxiri::Iri;

use super::numbers::exact;
use super::text;
use crate::concrete::Value;

/// From a scheme, a host, a port, a path, a query and a fragment. An empty one is left out.
pub(super) fn compose(parts: &[&Value]) -> Option<Value> {
    let written = |part: &Value| text::of(part).map(str::to_owned).or_else(|| exact(part).map(ToString::to_string));
    let parts: Vec<String> = parts.iter().map(|part| written(part)).collect::<Option<_>>()?;
    let [scheme, host, port, path, query, fragment] = &parts[..] else { return None };
    let marked = |before: &str, part: &str, after: &str| match part {
        "" => String::new(),
        _ => [before, part, after].concat(),
    };
    let slash = if host.is_empty() || path.starts_with('/') { "" } else { "/" };
    let uri = [
        marked("", scheme, ":"),
        marked("//", host, &marked(":", port, "")),
        marked(slash, path, ""),
        marked("?", query, ""),
        marked("#", fragment, ""),
    ];
    Some(Value::String(uri.concat().into()))
}

/// A reference against a base, by RFC 3986. That has no use for a base with a fragment, so one that ends in `#` is
/// taken as a namespace, to which a plain name is added.
pub(super) fn resolve(values: &[&Value]) -> Option<Value> {
    let [reference, base] = text::pair(values)?;
    let is_name = base.ends_with('#') && !reference.contains([':', '/', '?', '#']);
    let resolved = Iri::parse(base).ok()?.resolve(&[if is_name { "#" } else { "" }, reference].concat()).ok()?;
    Some(Value::String(resolved.as_str().into()))
}
