//! The constructs of the language, and the decidable logics that they make up.

macro_rules! constructs {
    ($($name:ident: $words:literal,)*) => {
        /// Something that a statement can use and a logic can lack.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Construct {
            $(#[doc = $words] $name,)*
        }

        impl Construct {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn words(self) -> &'static str {
                match self {
                    $(Self::$name => $words,)*
                }
            }
        }
    };
}

constructs! {
    Inclusion: "concept inclusions",
    Disjunction: "disjunction",
    Negation: "negation",
    Universal: "universal restrictions",
    NegativeAssertion: "negative assertions",
    Nominal: "nominals",
    Inverse: "inverse roles",
    Functional: "functional roles",
    Counting: "number restrictions",
    Hierarchy: "role inclusions",
    Transitive: "transitive roles",
    Chain: "role chains",
    SelfRestriction: "self restrictions",
    Reflexive: "reflexive roles",
    Irreflexive: "irreflexive roles",
    Asymmetric: "asymmetric roles",
    DisjointRoles: "disjoint roles",
    UniversalRole: "the universal role",
    Data: "concrete values",
    Integers: "integer values",
    ManyValuedData: "concrete roles that are not functional",
    DataHierarchy: "inclusions of concrete roles",
    DisjointDataRoles: "disjoint concrete roles",
    NaryTest: "tests on several values",
    Path: "feature paths",
    DataCounting: "counting of values",
    QualifiedDataCounting: "counting of values that pass a test",
    TupleCounting: "counting of tuples",
    Key: "keys",
    PathKey: "keys on feature paths",
    NonBooleanKey: "keys on a concept that is not Boolean",
    Dependency: "functional dependencies",
    UnsafeDependency: "dependencies on a concept that tests values",
    HasKey: "keys on named individuals",
    Rule: "DL-safe rules",
}

/// A decidable logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logic {
    /// Whether the tests lie in a convex domain is for the EL engine to say.
    El,
    Shiq,
    Alcok,
    AlcDependencies,
    Shoqk,
    Shoqn,
    Sroiq,
}

impl Logic {
    pub const ALL: [Self; 7] =
        [Self::El, Self::Shiq, Self::Alcok, Self::AlcDependencies, Self::Shoqk, Self::Shoqn, Self::Sroiq];

    pub fn name(self) -> &'static str {
        match self {
            Self::El => "EL++",
            Self::Shiq => "SHIQ(D)",
            Self::Alcok => "ALCOK(D)",
            Self::AlcDependencies => "ALC(D) with safe dependencies",
            Self::Shoqk => "SHOQK(D)",
            Self::Shoqn => "SHOQ(Dn)",
            Self::Sroiq => "SROIQ(D)",
        }
    }

    /// The worst case of deciding satisfiability.
    pub fn complexity(self) -> &'static str {
        match self {
            Self::El => "PTime",
            Self::Shiq => "ExpTime-complete, with numbers in unary and tests of bounded arity",
            Self::Alcok | Self::AlcDependencies | Self::Shoqk => "NExpTime-complete",
            Self::Shoqn => "decidable, and ExpTime-hard",
            Self::Sroiq => "N2ExpTime-complete",
        }
    }

    pub fn allows(self, construct: Construct) -> bool {
        use Construct::*;
        let among = |constructs: &[Construct]| constructs.contains(&construct);
        let alc = among(&[Disjunction, Negation, Universal, NegativeAssertion, Functional, Data, Integers]);
        let shq = alc || among(&[Inclusion, Hierarchy, Transitive, Counting, DataHierarchy, DataCounting]);
        let role_box = among(&[Chain, SelfRestriction, Reflexive, Irreflexive, Asymmetric, DisjointRoles]);
        match self {
            Self::El => among(&[Inclusion, Nominal, Hierarchy, Transitive, Chain, Reflexive, Data, NaryTest]),
            Self::Shiq => shq || among(&[Inverse, ManyValuedData, NaryTest]),
            Self::Alcok => alc || among(&[Nominal, NaryTest, Path, Key, PathKey]),
            Self::AlcDependencies => alc || among(&[NaryTest, Path, Dependency]),
            Self::Shoqk => shq || among(&[Nominal, NaryTest, Key, NonBooleanKey]),
            Self::Shoqn => shq || among(&[Nominal, ManyValuedData, NaryTest, QualifiedDataCounting, TupleCounting]),
            Self::Sroiq => {
                let data = among(&[ManyValuedData, QualifiedDataCounting, DisjointDataRoles, HasKey]);
                shq || role_box || data || among(&[Nominal, Inverse, UniversalRole, Rule])
            }
        }
    }
}
