//! Models of problems with types and distinct objects.

use basiq::{Budget, Problem, Reasoner, Status};

const PETS: &str =
    "tff(a, type, owns: (human * 'Cat') > $o). tff(b, type, jon: human). tff(c, type, loves: 'Cat' > 'Cat').
    tff(d, axiom, ! [C: 'Cat'] : (loves(C) != C & owns(jon, C))). tff(e, axiom, ! [H: human] : H = jon).
    tff(f, conjecture, ! [C: 'Cat'] : loves(loves(loves(C))) = C).";

fn model(text: &str) -> String {
    let answer = Reasoner::new().models().prove(&Problem::parse(text).unwrap(), &Budget::unlimited());
    assert!(!answer.evidence.is_empty(), "{text}: {answer:?}");
    answer.certificate("test")
}

fn check(text: &str, certificate: &str) -> Status {
    let checked = Reasoner::new().check(&Problem::parse(text).unwrap(), certificate, &Budget::unlimited());
    checked.unwrap_or_else(|error| error.status())
}

#[test]
fn models_with_types_and_objects_check() {
    let problems = [
        PETS,
        "fof(a, axiom, p(\"2\") & p(\"x\\\\\") & p(2) & ~p(a)). fof(c, conjecture, p(\"1\")).",
        "fof(a, axiom, ! [X] : (X = \"a\" | X = \"b\") & f(f) != f). fof(c, conjecture, f = \"a\").",
        "tff(a, type, g: $o > d_t). tff(b, type, d2t: t). tff(c, conjecture, g(p(\"a\")) = g($true)).",
        "tff(a, type, list: !> [A: $tType] : (A > list(A))). tff(c, conjecture, ! [A: $tType, X: A, Y: A] : list(A, X) = list(A, Y)).",
    ];
    for text in problems {
        let certificate = model(text);
        assert!(certificate.contains("interpretation-mappings"));
        assert_eq!(check(text, &certificate), Status::CounterSatisfiable, "{certificate}");
    }
}

#[test]
fn a_model_that_was_tampered_with_is_rejected() {
    let certificate = model(PETS);
    let changes = [
        ("( owns(", "( ~owns("),
        ("D = d_human_1", "D = d_human_1 | D = d_human_1"),
        ("D = d_Cat_1 | ", ""),
        ("=> D = E", "=> D = D"),
        ("jon = d2human(d_human_1)", "jon = jon"),
    ];
    for (old, new) in changes {
        assert!(certificate.contains(old), "{old} in {certificate}");
        assert_eq!(check(PETS, &certificate.replace(old, new)), Status::NotVerified, "{new}");
    }
}

#[test]
fn each_version_is_read_and_distinct_objects_count() {
    let certificate = |version, units| {
        format!(
            "% SZS output start FiniteModel\n% basiq structure, version {version}\n{units}\n% SZS output end FiniteModel\n"
        )
    };
    let first = certificate(1, "fof(domain, axiom, ! [X] : (X = \"1\")). fof(table_1, axiom, ( a = \"1\" )).");
    assert_eq!(check("fof(a, axiom, ! [X] : X = a).", &first), Status::Satisfiable);
    assert_eq!(check("fof(a, axiom, ! [X] : X = a & \"1\" = \"b\").", &first), Status::NotVerified);
    let second = certificate(
        2,
        "tff(type_1, type, t: $tType). tff(type_2, type, a: t). tff(type_3, type, d_t: $tType).
        tff(type_4, type, d2t: d_t > t). tff(type_5, type, d_t_1: d_t).
        tff(domain_1, interpretation-domains, ( ! [X: t] : ? [D: d_t] : X = d2t(D) & ! [D: d_t] : (D = d_t_1)
            & ! [D: d_t, E: d_t] : (d2t(D) = d2t(E) => D = E) )).
        tff(domain, interpretation-domains, ! [X] : (X = \"1\")). tff(table_1, interpretation-mappings, ( a = d2t(d_t_1) )).",
    );
    assert_eq!(check("tff(a, type, a: t). tff(b, axiom, ! [X: t] : X = a).", &second), Status::Satisfiable);
}
