//! Abbreviations for IRIs.

use super::namespaces::STANDARD_PREFIXES;
use crate::hash::TextMap;

/// The prefixes of one document, without their colons, in the order in which it gives them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prefixes {
    namespaces: TextMap<Box<str>, Box<str>>,
    expanded: String,
}

impl Prefixes {
    pub fn define(&mut self, prefix: &str, namespace: &str) {
        self.namespaces.insert(prefix.into(), namespace.into());
    }

    /// Takes over the prefixes that are not defined here.
    pub fn inherit(&mut self, other: &Self) {
        for (prefix, namespace) in &other.namespaces {
            self.namespaces.entry(prefix.clone()).or_insert_with(|| namespace.clone());
        }
    }

    /// Each prefix that was defined, with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.namespaces.iter().map(|(prefix, namespace)| (&**prefix, &**namespace))
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.namespaces.get(prefix).map(Box::as_ref)
    }

    /// The IRI that `prefix:local` stands for, if the prefix is defined or standard.
    pub fn expand(&mut self, prefix: &str, local: &str) -> Option<&str> {
        let standard = || STANDARD_PREFIXES.iter().find(|row| row.0 == prefix).map(|row| row.1);
        let namespace = self.namespaces.get(prefix).map(Box::as_ref).or_else(standard)?;
        self.expanded.clear();
        self.expanded.push_str(namespace);
        self.expanded.extend(local.split('\\'));
        Some(&self.expanded)
    }
}
