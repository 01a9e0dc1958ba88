//! The rules of the grammars, one group for each feature of a logic.
//!
//! There are few names, so that statements meet. Within a symbol simple forms come first, since the shrinker moves
//! towards the front; a form of weight 0 is there for the shrinker alone.

use super::grammar::Rule;

pub(super) type Rules = &'static [Rule];

const INDIVIDUALS: Rule = ("individual", 1, &["a", "b", "c"]);

/// ALC assertions. The roles r and s are always simple.
pub(super) const ALC: Rules = &[
    INDIVIDUALS,
    ("name", 1, &["A", "B", "C"]),
    ("literal", 6, &["@name"]),
    ("literal", 4, &["~@name"]),
    ("concept", 0, &["$true", "$false"]),
    ("concept", 8, &["@literal"]),
    ("concept", 4, &["(@concept & @concept)", "(@concept | @concept)"]),
    ("concept", 7, &["? [@role] : @concept", "! [@role] : @concept"]),
    ("concept", 1, &["~@concept", "(@concept <=> @concept0)"]),
    ("simple", 4, &["r"]),
    ("simple", 2, &["s"]),
    ("role", 3, &["@simple"]),
    ("edge", 2, &["r", "s"]),
    ("statement", 16, &["@individual : @concept"]),
    ("statement", 7, &["@edge(@individual, @individual)"]),
    ("statement", 1, &["~@edge(@individual, @individual)", "a = b", "b = c", "a != b", "b != c", "$distinct(a, b, c)"]),
];

pub(super) const INCLUSIONS: Rules = &[
    ("statement", 24, &["@name => @concept"]),
    ("statement", 6, &["@literal => @concept1", "@concept1 => @concept1", "@name <=> @concept1"]),
    ("statement", 3, &["@concept"]),
];

pub(super) const COUNTING: Rules = &[
    ("few", 3, &["1"]),
    ("few", 1, &["2"]),
    ("many", 3, &["2"]),
    ("many", 1, &["3"]),
    ("concept", 4, &["<= @few [@simple] : @concept", ">= @many [@simple] : @concept"]),
    ("concept", 1, &["<= @few [@simple] : $true"]),
    ("statement", 3, &["$functional(@simple)"]),
];

pub(super) const HIERARCHY: Rules = &[("statement", 7, &["$subrole(@simple, @role)"])];

pub(super) const TRANSITIVITY: Rules = &[
    ("complex", 4, &["t"]),
    ("role", 1, &["@complex"]),
    ("edge", 2, &["t"]),
    ("statement", 5, &["$transitive(@complex)"]),
];

pub(super) const INVERSES: Rules = &[("simple", 3, &["$inv(@simple0)"]), ("complex", 2, &["$inv(@complex0)"])];

/// Successors that at-most restrictions merge across a hierarchy, which is what decomposition is for.
pub(super) const MERGING: Rules = &[
    ("simple", 3, &["q"]),
    ("successor", 3, &["? [@simple] : @concept1"]),
    ("successor", 1, &["<= @few [@simple] : @literal", "! [@simple] : @literal"]),
    ("statement", 150, &["@name => @successor"]),
    ("statement", 30, &["$functional(@simple)", "@individual : @name"]),
    ("statement", 60, &["$subrole(@simple, @simple)"]),
];

pub(super) const NOMINALS: Rules =
    &[("literal", 2, &["{@individual}"]), ("literal", 1, &["~{@individual}", "{@individual, @individual}"])];

/// The rest of SROIQ. Chains are regular, in the order r, s < t < v.
pub(super) const ROLE_AXIOMS: Rules = &[
    ("role", 1, &["v"]),
    ("edge", 1, &["v"]),
    ("literal", 1, &["$self(@simple)", "~$self(@simple)"]),
    ("concept", 1, &["? [w] : @concept", "! [w] : @concept"]),
    (
        "statement",
        2,
        &["$subrole([@simple, @simple], @complex)", "$subrole([t, @simple], t)", "$subrole([@simple, t], t)"],
    ),
    (
        "statement",
        1,
        &["$subrole([@complex, @simple, @complex], v)", "$subrole([v, @complex], v)", "$subrole(@complex, v)"],
    ),
    ("statement", 2, &["$reflexive(@role)", "$irreflexive(@simple)", "$asymmetric(@simple)", "$universal(w)"]),
    ("statement", 2, &["$disjoint_roles(@simple, @simple)", "$symmetric(@simple)", "$has_key([@simple], @literal)"]),
];

/// Tests on single values of the concrete roles.
pub(super) const DATA: Rules = &[
    ("data", 3, &["g", "h"]),
    ("path", 6, &["@data"]),
    ("restriction", 5, &["? [X: @path] : @unary"]),
    ("restriction", 4, &["! [X: @path] : @unary"]),
    ("restriction", 1, &["? [X: @path] : $true", "! [X: @path] : $false"]),
    ("literal", 6, &["@restriction"]),
    ("statement", 10, &["@individual : (@restriction | @restriction)"]),
    ("statement", 6, &["@data(@individual, @value)"]),
    ("statement", 1, &["~@data(@individual, @value)"]),
];

pub(super) const NARY_TESTS: Rules = &[
    ("restriction", 4, &["? [X: @path, Y: @path] : @binary", "! [X: @path, Y: @path] : @binary"]),
    ("restriction", 1, &["? [X: @path, Y: @path, Z: @path] : @ternary"]),
];

/// Concrete roles with many values.
pub(super) const MANY_VALUES: Rules = &[
    ("data", 2, &["u"]),
    ("restriction", 2, &[">= @many [X: @data] : $true", "<= @few [X: @data] : $true"]),
    ("statement", 3, &["$functional(@data)", "$subrole(@data, @data)", "! [X: @data] : @unary"]),
];

pub(super) const COUNTED_VALUES: Rules =
    &[("restriction", 3, &[">= @many [X: @data] : @unary", "<= @few [X: @data] : @unary"])];

pub(super) const COUNTED_TUPLES: Rules =
    &[("restriction", 5, &[">= @many [X: @data, Y: @data] : @binary", "<= @few [X: @data, Y: @data] : @binary"])];

pub(super) const OWL_DATA_AXIOMS: Rules =
    &[("statement", 3, &["$has_key([@data], @literal)", "$has_key([@simple, @data], @name)", "$disjoint_roles(g, h)"])];

/// The abstract features f and e, and paths over them.
pub(super) const PATHS: Rules = &[
    ("role", 2, &["f"]),
    ("role", 1, &["e"]),
    ("edge", 2, &["f"]),
    ("path", 2, &["f.@data"]),
    ("path", 1, &["e.@data", "f.f.@data"]),
];

/// Elements with values from a small range, so that keys and dependencies have something to act on.
pub(super) const TAGS: Rules = &[
    ("paths", 3, &["@path"]),
    ("paths", 1, &["@path, @path"]),
    ("boolean", 3, &["$true", "@name"]),
    ("boolean", 1, &["~@name", "(@name | ~@name)"]),
    ("tag", 3, &["? [X: @path] : X = @value"]),
    ("tag", 2, &["? [X: @path] : @narrow"]),
    ("statement", 20, &["@individual : (@concept1 & @tag)", "@individual : ? [@role] : (@concept0 & @tag)"]),
    ("statement", 8, &["@individual : ? [@role] : (@tag & @tag)"]),
];

pub(super) const BOOLEAN_KEYS: Rules = &[("statement", 22, &["$key([@paths], @boolean)"])];

pub(super) const ANY_KEYS: Rules = &[("statement", 10, &["$key([@paths], @concept1)", "@name => @tag"])];

pub(super) const SAFE_DEPENDENCIES: Rules = &[
    ("safe", 4, &["@boolean"]),
    ("safe", 1, &["? [@role] : @boolean", "! [@role] : @boolean"]),
    ("safe", 1, &["! [X: @path] : $false", "? [X: @path] : $true"]),
    ("statement", 14, &["$weak_fd([@paths], @safe, @path)", "$strong_fd([@paths], @safe, @path)"]),
];

pub(super) const UNSAFE_DEPENDENCIES: Rules =
    &[("statement", 4, &["$weak_fd([@paths], @concept1, @path)", "$strong_fd([@paths], @concept1, @path)"])];

pub(super) const NUMBERS: Rules = &[
    ("value", 3, &["0", "1", "2"]),
    ("order", 2, &["=", "<", ">", "<=", ">=", "!="]),
    ("narrow", 1, &["(X >= 0 & X <= 1)", "(X = 0 | X = 1)"]),
    ("unary", 8, &["X @order @value"]),
    ("unary", 1, &["@narrow", "(@unary0 & @unary0)", "(@unary0 | @unary0)"]),
    ("binary", 8, &["X @order Y"]),
    ("binary", 2, &["X @order Y + 1", "X + Y @order @value", "X = 2*Y", "(@unary0 | Y @order @value)"]),
    ("binary", 1, &["2*X @order 2*Y + 1"]),
    ("ternary", 1, &["X + Y @order Z", "(X < Y & Y < Z)"]),
];

pub(super) const INTEGERS: Rules = &[("sort", 1, &["$int"])];

pub(super) const RATIONALS: Rules = &[("sort", 1, &["$rat"]), ("value", 2, &["1/2"])];

pub(super) const STRINGS: Rules = &[
    ("sort", 1, &["$string"]),
    ("value", 1, &[r#""""#, r#""a""#, r#""ab""#]),
    ("order", 2, &["="]),
    ("order", 1, &["!="]),
    ("narrow", 1, &[r#"(X = "a" | X = "ab")"#, r#"$matches(X, "ab?")"#]),
    ("unary", 6, &["X @order @value"]),
    ("unary", 1, &["@narrow", r#"$prefix(X, "a")"#, r#"$suffix(X, "b")"#, r#"$matches(X, "a*")"#, "~(@unary0)"]),
    ("binary", 4, &["X @order Y"]),
    ("binary", 1, &[r#"X @order Y ++ "a""#, r#"X @order Y ++ "b""#, r#"X ++ "b" @order Y ++ "ab""#]),
    ("ternary", 1, &["(X @order Y | Y @order Z)", "(X != Y & Y != Z & X != Z)"]),
];

pub(super) const EL: Rules = &[
    INDIVIDUALS,
    ("name", 1, &["A", "B", "C", "D", "E"]),
    ("role", 2, &["r", "s"]),
    ("concept", 0, &["$true"]),
    ("concept", 12, &["@name"]),
    ("concept", 3, &["{@individual}", "@restriction"]),
    ("concept", 6, &["(@concept & @concept)"]),
    ("concept", 10, &["? [@role] : @concept", "? [@role] : @name"]),
    ("data", 1, &["g", "h"]),
    ("restriction", 1, &["? [X: @data] : $true", "? [X: g, Y: h] : X = Y"]),
    ("restriction", 3, &["? [X: @data] : X = @value"]),
    ("statement", 20, &["@name => @concept", "@concept1 => @name"]),
    ("statement", 8, &["@concept1 => @concept1", "@name <=> @concept1"]),
    ("statement", 3, &["@individual : @concept1", "@role(@individual, @individual)", "@name & @concept0 => $false"]),
    ("statement", 2, &["$subrole(@role, @role)", "$subrole([r, s], r)", "$subrole([r, r], s)", "$transitive(@role)"]),
    ("statement", 1, &["@data(@individual, @value)", "a = b", "$reflexive(@role)"]),
    ("goal", 4, &["@name => @name"]),
    ("goal", 1, &["@concept1 => @concept1", "@individual : @concept1"]),
];

/// The convex domains of EL++.
pub(super) const CONVEX_RATIONALS: Rules = &[
    ("sort", 1, &["$rat"]),
    ("value", 1, &["0", "1", "1/2"]),
    ("restriction", 2, &["? [X: @data] : X > @value", "? [X: g, Y: h] : X + 1/2 = Y"]),
];

pub(super) const CONVEX_STRINGS: Rules = &[
    ("sort", 1, &["$string"]),
    ("value", 1, &[r#""""#, r#""a""#, r#""ab""#]),
    ("restriction", 2, &[r#"? [X: g, Y: h] : Y = X ++ "b""#, r#"? [X: h, Y: g] : Y = X ++ "a""#]),
];

pub(super) const TERMS: Rules = &[
    ("term", 3, &["a", "b"]),
    ("term", 1, &["c"]),
    ("term", 4, &["X"]),
    ("term", 2, &["Y"]),
    ("term", 4, &["f(@term)"]),
    ("term", 1, &["g(@term0, @term)"]),
    ("atom", 3, &["p(@term)", "r(@term1, @term1)"]),
    ("atom", 1, &["q(@term1)"]),
    ("literal", 3, &["@atom", "~@atom", "@term = @term1"]),
    ("literal", 2, &["@term1 != @term1"]),
];

pub(super) const SUMS: Rules = &[("term", 5, &["g(@term, @term)"])];

pub(super) const CLAUSES: Rules = &[("statement", 2, &["@literal"]), ("statement", 3, &["@literal | @statement"])];

/// Each statement binds both variables at its top, and may bind them again inside.
pub(super) const FORMULAS: Rules = &[
    ("formula", 0, &["$true", "$false"]),
    ("formula", 6, &["(@literal)"]),
    ("formula", 3, &["(@formula | @formula)", "(@formula & @formula)", "(@formula => @formula)"]),
    ("formula", 2, &["(@formula <=> @formula)", "(@quantifier [X] : @formula)", "(@quantifier [Y] : @formula)"]),
    ("formula", 1, &["(~ @formula)", "(@formula <~> @formula)"]),
    ("quantifier", 1, &["!", "?"]),
    ("statement", 1, &["@quantifier [X] : @quantifier [Y] : @formula"]),
];

/// Concrete domain resolution decides these, and needs no more than two premises at a time.
pub(super) const INTERVALS: Rules = &[
    ("constant", 5, &["a"]),
    ("constant", 1, &["b"]),
    ("value", 1, &["0", "1", "2", "3"]),
    ("literal", 6, &["$less(@constant, @value)", "$greatereq(@constant, @value)"]),
    ("literal", 1, &["p", "~p"]),
    ("statement", 1, &["@literal"]),
    ("statement", 8, &["@literal | @literal"]),
    ("statement", 1, &["@literal | @literal | @literal"]),
];
