//! The families of random problems: one or more for each logic.

use fastrand::Rng;

use super::grammar::Rule;
use super::rules::*;

#[derive(Debug)]
pub(crate) struct Family {
    pub name: &'static str,
    pub about: &'static str,
    /// `dl`, `cnf`, `fof` or `tff`.
    pub language: &'static str,
    /// What an audit switches off, so that the criteria get to see the closures.
    pub in_the_way: &'static [&'static str],
    /// The forms of the statements that every problem starts with.
    pub(super) header: &'static [&'static str],
    rules: &'static [Rules],
    /// A problem takes one of these.
    domains: &'static [&'static [Rules]],
}

const DOMAINS: &[&[Rules]] = &[&[NUMBERS, INTEGERS], &[NUMBERS, INTEGERS], &[NUMBERS, RATIONALS], &[STRINGS]];
/// Each concrete role may have its own sort of numbers, where no axiom needs two of one sort.
const MIXED_DOMAINS: &[&[Rules]] = &[DOMAINS[0], DOMAINS[2], DOMAINS[3], &[NUMBERS, &[("sort", 1, &["$int", "$rat"])]]];

const DATA_ROLES: &[&str] = &["g: @sort", "h: @sort", "u: @sort", "$functional(g)"];
const DATA_FEATURES: &[&str] = &["g: @sort", "h: @sort", "$functional(g)", "$functional(h)"];
const ALL_FEATURES: &[&str] =
    &["g: @sort", "h: @sort", "$functional(g)", "$functional(h)", "$functional(f)", "$functional(e)"];

pub(crate) const FAMILIES: &[Family] = &[
    Family::new("shiq", "SHIQ", &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, INVERSES]),
    Family::new(
        "decomposition",
        "ALCHIQ with many merges of successors",
        &[ALC, INCLUSIONS, COUNTING, INVERSES, MERGING],
    ),
    Family::new("alcd", "ALC(D) with inclusions", &[ALC, INCLUSIONS, DATA, NARY_TESTS])
        .with(DATA_FEATURES, MIXED_DOMAINS),
    Family::new(
        "shiqd",
        "SHIQ(D)",
        &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, INVERSES, DATA, NARY_TESTS, MANY_VALUES],
    )
    .with(DATA_ROLES, DOMAINS),
    Family::new("el", "EL++", &[EL]).with(DATA_FEATURES, &[&[CONVEX_RATIONALS], &[CONVEX_STRINGS]]),
    Family::new("alcokd", "ALCOK(D) with Boolean keys", &[ALC, NOMINALS, DATA, NARY_TESTS, PATHS, TAGS, BOOLEAN_KEYS])
        .with(ALL_FEATURES, MIXED_DOMAINS),
    Family::new("alcfd", "ALC(D) with safe dependencies", &[ALC, DATA, NARY_TESTS, PATHS, TAGS, SAFE_DEPENDENCIES])
        .with(ALL_FEATURES, MIXED_DOMAINS),
    Family::new(
        "shoqkd",
        "SHOQK(D) with path-free keys",
        &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, NOMINALS, DATA, NARY_TESTS, TAGS, BOOLEAN_KEYS, ANY_KEYS],
    )
    .with(DATA_FEATURES, MIXED_DOMAINS),
    Family::new(
        "shoqdn",
        "SHOQ(Dn)",
        &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, NOMINALS, DATA, NARY_TESTS, MANY_VALUES, COUNTED_TUPLES],
    )
    .with(DATA_ROLES, DOMAINS),
    Family::new("shoiq", "SHOIQ", &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, INVERSES, NOMINALS]),
    Family::new("sriq", "SRIQ", &[ALC, INCLUSIONS, COUNTING, HIERARCHY, TRANSITIVITY, INVERSES, ROLE_AXIOMS]),
    Family::new(
        "sroiqd",
        "SROIQ(D)",
        &[
            ALC,
            INCLUSIONS,
            COUNTING,
            HIERARCHY,
            TRANSITIVITY,
            INVERSES,
            NOMINALS,
            ROLE_AXIOMS,
            DATA,
            MANY_VALUES,
            COUNTED_VALUES,
            OWL_DATA_AXIOMS,
        ],
    )
    .with(DATA_ROLES, DOMAINS),
    Family::new(
        "mixed",
        "paths, keys and dependencies together with SHOIQ, which is undecidable",
        &[ALC, INCLUSIONS, COUNTING, INVERSES, NOMINALS, DATA, NARY_TESTS, PATHS, TAGS, ANY_KEYS, UNSAFE_DEPENDENCIES],
    )
    .with(ALL_FEATURES, MIXED_DOMAINS),
    Family { language: "cnf", ..Family::new("cnf", "first-order clauses with equality", &[TERMS, CLAUSES]) },
    Family {
        language: "cnf",
        header: &["g(X, Y) = g(Y, X)", "g(g(X, Y), Z) = g(X, g(Y, Z))"],
        ..Family::new("ac", "first-order clauses with an associative and commutative function", &[TERMS, SUMS, CLAUSES])
    },
    Family { language: "fof", ..Family::new("fof", "first-order formulas with equality", &[TERMS, FORMULAS]) },
    Family {
        language: "tff",
        in_the_way: &["splitting", "bounds"],
        header: &["a: $int", "b: $int", "p: $o"],
        ..Family::new("intervals", "ground clauses that compare integer constants with numerals", &[INTERVALS])
    },
];

impl Family {
    const fn new(name: &'static str, about: &'static str, rules: &'static [Rules]) -> Self {
        Self { name, about, language: "dl", in_the_way: &[], header: &[], rules, domains: &[] }
    }

    const fn with(self, header: &'static [&'static str], domains: &'static [&'static [Rules]]) -> Self {
        Self { header, domains, ..self }
    }

    #[cfg(test)]
    pub fn named(name: &str) -> Option<&'static Self> {
        FAMILIES.iter().find(|family| family.name == name)
    }

    /// Whether its problems are `dl` statements without concrete values, each of which stands on its own.
    pub fn is_abstract(&self) -> bool {
        self.language == "dl" && self.header.is_empty()
    }

    /// The rules for one problem, with one of the concrete domains.
    pub(super) fn rules(&self, random: &mut Rng) -> Vec<Rule> {
        let domain = (!self.domains.is_empty()).then(|| self.domains[random.u32(..self.domains.len() as u32) as usize]);
        [self.rules.concat(), domain.unwrap_or_default().concat()].concat()
    }
}
