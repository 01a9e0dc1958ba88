//! The proof checker accepts sound refutations, and rejects each kind of damage.
//!
//! Each damaged refutation is of a problem that has none, so accepting it would be a wrong answer.

use basiq::{Budget, Engine, Problem, Reasoner, Status, Strategy};

/// One step for each line of `steps`, which reads `FORMULA @ SOURCE`. They are named `s1`, `s2` and so on.
///
/// The source is `axiom NAME`, `conjecture NAME`, `definition`, or a status and then parents and `skolemize(...)` terms.
/// A line without `@` is copied.
fn refutation(steps: &str) -> String {
    let (mut text, mut number) = ("% SZS output start CNFRefutation\n% basiq refutation, format 1\n".to_owned(), 0);
    for line in steps.lines() {
        let Some((formula, source)) = line.split_once('@') else {
            text += &format!("{line}\n");
            continue;
        };
        let (role, source) = match source.split_whitespace().collect::<Vec<_>>()[..] {
            [role @ ("axiom" | "conjecture"), name] => (role, format!("file(problem, {name})")),
            ["definition"] => ("definition", "introduced(definition, [], [])".to_owned()),
            [status, ref rest @ ..] => {
                let (details, parents): (Vec<&str>, Vec<_>) = rest.iter().partition(|it| it.contains('('));
                let details: String = details.iter().map(|it| format!(", {it}")).collect();
                ("plain", format!("inference(rule, [status({status}){details}], [{}])", parents.join(", ")))
            }
            [] => unreachable!("a step has a source"),
        };
        number += 1;
        text += &format!("tff(s{number}, {role}, {formula}, {source}).\n");
    }
    text + "% SZS output end CNFRefutation\n"
}

fn check(problem: &str, certificate: &str) -> Result<Status, String> {
    let problem = Problem::parse(problem).unwrap();
    Reasoner::new().check(&problem, certificate, &Budget::unlimited()).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_rejected(problem: &str, steps: &str, cause: &str) {
    let error = check(problem, &refutation(steps)).unwrap_err();
    assert!(error.contains(cause), "{error}");
}

const SOCRATES: &str = "fof(men, axiom, ! [X] : (man(X) => mortal(X))). fof(s, axiom, man(s)).";

#[test]
fn a_proof_written_by_others_is_accepted_in_this_format_only() {
    let problem = format!("{SOCRATES} fof(c, conjecture, ? [X] : mortal(X)).");
    let proof = refutation(
        "! [Y] : (man(Y) => mortal(Y)) @ axiom men
         man(s) @ axiom s
         ? [Z] : mortal(Z) @ conjecture c
         ~ ? [Z] : mortal(Z) @ cth s3
         $false @ thm s1 s2 s4",
    );
    assert_eq!(check(&problem, &proof), Ok(Status::Theorem));
    assert!(check(&problem, &proof.replace("format 1", "format 2")).unwrap_err().contains("format 1"));
    assert!(check(&problem, &proof.replace("% SZS output end", "%")).unwrap_err().contains("no `% SZS output end`"));
    assert!(
        check(&problem, &format!("% SZS status ContradictoryAxioms\n{proof}")).unwrap_err().contains("status line")
    );
}

#[test]
fn input_lines_have_to_be_the_input() {
    let differs = "step s1: it is not what the input says";
    assert_rejected(SOCRATES, "$false @ axiom s", differs);
    assert_rejected(SOCRATES, "! [X] : man(X) @ axiom s", differs);
    assert_rejected(SOCRATES, "! [X] : (mortal(X) => man(X)) @ axiom men", differs);
    assert_rejected(SOCRATES, "$false @ axiom other", "no such statement");
    assert_rejected("fof(a, axiom, ! [X, Y] : r(X, Y) | q).", "! [X, X] : r(X, X) | q @ axiom a", differs);
    let two = "fof(a, axiom, p(c)). fof(b, axiom, ~ p(cc)).";
    assert_rejected(two, "p(cc) @ axiom a\n~ p(cc) @ axiom b\n$false @ thm s1 s2", "step s2: it is not what");
    assert_rejected(
        "dl(a, axiom, A => ? [r] : B).",
        "! [X] : ('A'(X) => ! [Y] : (r(X, Y) => 'B'(Y))) @ axiom a",
        differs,
    );
}

#[test]
fn inferences_have_to_follow() {
    let fails = "could not be shown to follow";
    assert_rejected(SOCRATES, "man(s) @ axiom s\n$false @ thm s1", fails);
    assert_rejected(SOCRATES, "man(s) @ axiom s\n! [X] : man(X) @ thm s1", fails);
    assert_rejected(SOCRATES, "$false @ thm s1", "no earlier step");
    assert_rejected(SOCRATES, "man(s) @ axiom s", "its last step is not `$false`");
    let cyclic = "cnf(a, axiom, r(X, X)). cnf(b, axiom, ~ r(X, f(X))).";
    assert_rejected(cyclic, "r(X, X) @ axiom a\n~ r(X, f(X)) @ axiom b\n$false @ thm s1 s2", fails);
    let single = "fof(a, axiom, ! [X, Y] : X = Y).";
    assert_rejected(single, "! [X, Y] : X = Y @ axiom a\n\"u\" = \"v\" @ thm s1\n$false @ thm s2", "distinct object");
}

#[test]
fn conjectures_are_only_negated_and_all_proved() {
    let problem = format!("{SOCRATES} fof(easy, conjecture, man(s)). fof(hard, conjecture, ~ man(s)).");
    assert_rejected(
        &problem,
        "man(s) @ axiom s\n~ man(s) @ conjecture hard\n$false @ thm s1 s2",
        "assumes a conjecture",
    );
    assert_rejected(&problem, "~ man(s) @ axiom hard", "no such statement");
    assert_rejected(&problem, "man(s) @ axiom s\n~ man(s) @ cth s1", "negates what is no conjecture");
    assert_rejected(&problem, "~ man(s) @ conjecture hard\n~ man(s) @ cth s1", "not the negation");
    let both = "man(s) @ conjecture easy\n~ man(s) @ conjecture hard\n~ man(s) @ cth s1\nman(s) @ cth s2";
    assert_rejected(&problem, both, "negates its conjectures once");
    let half = "man(s) @ axiom s\nman(s) @ conjecture easy\n~ man(s) @ cth s2\n$false @ thm s1 s3";
    assert_rejected(&problem, half, "no refutation proves all of the conjecture \"hard\"");
}

#[test]
fn each_case_of_an_equivalence_needs_its_refutation() {
    let problem = |converse| format!("dl(a, axiom, A => B). dl(b, axiom, {converse}). dl(c, conjecture, A <=> B).");
    let reasoner = Reasoner::new().engine(Engine::Saturation).proofs();
    let mut answer = reasoner.prove(&Problem::parse(&problem("B => A")).unwrap(), &Budget::unlimited());
    assert_eq!(check(&problem("B => A"), &answer.certificate("both")), Ok(Status::Theorem));
    answer.evidence.retain(|evidence| !evidence.text.contains(", b)"));
    assert!(check(&problem("B => C"), &answer.certificate("one")).unwrap_err().contains("no refutation proves all"));
}

#[test]
fn definitions_have_to_be_conservative() {
    let is_old = "the symbol that it introduces is not new";
    assert_rejected(SOCRATES, "q <=> ~ q @ definition", is_old);
    assert_rejected(SOCRATES, "q <=> $true @ definition\nq <=> $false @ definition", is_old);
    assert_rejected(SOCRATES, "man(s) @ axiom s\n! [X] : (man(X) <=> $false) @ definition", is_old);
    assert_rejected(SOCRATES, "! [X] : (man(X) <=> $false) @ definition\nman(s) @ axiom s", "not what the input says");
    assert_rejected(SOCRATES, "! [X] : (q <=> man(X)) @ definition", "a variable that its left side lacks");
    assert_rejected(SOCRATES, "! [X] : (q(f(X)) <=> man(X)) @ definition", "different variables");
    assert_rejected(SOCRATES, "q & ~ q @ definition", "is an equivalence");
    let integers = "! [X: $int, Y: $int] : ($less(X, Y) <=> $false) @ definition";
    assert_rejected(SOCRATES, integers, is_old);
}

#[test]
fn skolem_functions_are_new_and_take_their_variables() {
    let problem =
        "fof(a, axiom, ! [X] : ? [Y] : r(X, Y)). fof(b, axiom, ! [X] : ~ r(X, X)). fof(c, axiom, ? [X] : p(X)).";
    let step = |rest| format!("! [X] : ? [Y] : r(X, Y) @ axiom a\n{rest}");
    assert_rejected(problem, &step("! [X] : r(X, f(X)) @ esa s1 skolemize(Y,f(X))"), "its last step is not");
    assert_rejected(problem, &step("! [X] : r(X, k) @ esa s1 skolemize(Y,k)"), "lacks a variable that it depends on");
    assert_rejected(problem, &step("! [X] : r(X, X) @ esa s1 skolemize(Y,f(X))"), "not its parent, Skolemised");
    assert_rejected(problem, &step("! [X, Y] : r(X, Y) @ esa s1"), "does not list the existential variables");
    assert_rejected(problem, &step("! [X] : r(X, f(X)) @ thm s1"), "could not be shown to follow");
    let twice = "? [X] : p(X) @ axiom c\np(k) @ esa s1 skolemize(X,k)\np(k) @ esa s1 skolemize(X,k)";
    assert_rejected(problem, twice, "step s3: the symbol that it introduces is not new");
    let later = "? [X] : p(X) @ axiom a\np(k) @ esa s1 skolemize(X,k)\n~ p(k) @ axiom b\n$false @ thm s2 s3";
    assert_rejected(
        "fof(a, axiom, ? [X] : p(X)). fof(b, axiom, ~ p(k)).",
        later,
        "step s3: it is not what the input says",
    );
}

#[test]
fn steps_in_a_domain_have_to_hold_in_it() {
    let between = |sort, low, high| {
        let (declaration, formula) =
            (format!("tff(x, type, x: {sort})."), format!("$less({low}, x) & $less(x, {high})"));
        let proof = refutation(&format!("{declaration}\n{formula} @ axiom a\n$false @ thm s1"));
        check(&format!("{declaration} tff(a, axiom, {formula})."), &proof)
    };
    assert_eq!(between("$int", "0", "1"), Ok(Status::Unsatisfiable));
    assert!(between("$int", "0", "2").is_err() && between("$rat", "0/1", "1/1").is_err());
    assert_rejected(SOCRATES, "! [X: $real] : $to_real($to_rat(X)) = X @ thm", "could not be shown to follow");
    assert_rejected(SOCRATES, "$quotient_e(1, 0) = 0 @ thm", "could not be shown to follow");
}

/// Axioms without a model; a text in them and another that gives them one; and a rule that the refutation needs.
const CONTRADICTIONS: [(&str, [&str; 2], &str); 5] = [
    (
        "cnf(a, axiom, f(X) = g(X)). cnf(b, axiom, p(f(c)) | q). cnf(c, axiom, ~ p(g(X))). cnf(d, axiom, ~ q).",
        ["~ q", "q"],
        "resolution",
    ),
    (
        "dl(t, type, age: $int). dl(a, axiom, ! [X: age] : X < 18). dl(b, axiom, ? [X: age] : X > 17).",
        ["X > 17", "X > 16"],
        "concrete-resolution",
    ),
    (
        r#"dl(t, type, w: $string). dl(a, axiom, ! [X: w] : $matches(X, "a|b")). dl(b, axiom, >= 3 [X: w] : $true)."#,
        ["a|b", "a|b|c"],
        "concrete-resolution",
    ),
    (
        "dl(a, axiom, $subrole(r, t)). dl(b, axiom, $subrole(s, t)). dl(f, axiom, $functional(t)).
         dl(c, axiom, (? [r] : A) & (? [s] : $true) & ! [s] : ~A).",
        ["$subrole(s, t)", "$subrole(t, u)"],
        "hyperresolution",
    ),
    (
        "dl(t, axiom, $transitive(r)). dl(a, axiom, i : (? [r] : ? [r] : A) & ! [r] : ~A).",
        ["$transitive(r)", "$transitive(s)"],
        "resolution",
    ),
];

#[test]
fn a_refutation_fits_no_satisfiable_variant_and_needs_its_premises() {
    let strategy = Strategy::paper().with("unfold-functions", "off");
    let reasoner = Reasoner::new().engine(Engine::Saturation).strategy(strategy).proofs().drawings();
    for (problem, [old, new], rule) in CONTRADICTIONS {
        let answer = reasoner.prove(&Problem::parse(problem).unwrap(), &Budget::unlimited());
        let certificate = answer.certificate("test");
        assert_eq!(check(problem, &certificate), Ok(Status::Unsatisfiable), "{certificate}");
        assert!(check(&problem.replace(old, new), &certificate).is_err(), "{certificate}");
        // The same change in the refutation gets its input lines through, but not its inferences.
        assert!(check(&problem.replace(old, new), &certificate.replace(old, new)).is_err(), "{certificate}");

        let step = certificate.lines().rfind(|line| line.contains(rule)).unwrap_or_else(|| panic!("{certificate}"));
        let orphan = format!("{}[])).", &step[..step.rfind('[').unwrap()]);
        assert!(
            check(problem, &certificate.replace(step, &orphan)).unwrap_err().contains("could not be shown to follow")
        );

        let drawing = answer.evidence[0].dot.as_deref().unwrap();
        let steps = certificate
            .lines()
            .filter(|line| !line.starts_with('%') && !line.contains(", type, ") && !line.contains("concrete_test"));
        assert_eq!(drawing.matches("label=").count(), steps.count());
    }
}

#[test]
fn a_filler_at_the_end_of_a_chain_or_a_universal_role_is_accounted_for() {
    let fillers = ["(B & C)", "($self(r) | C)", "~$self(r)", "! [r] : B", "<= 1 [r] : B", "(B | (C & $self(r)))"];
    for roles in ["$universal(w)", "$subrole([s, s], w)). dl(loop, axiom, s(a, a)"] {
        for filler in fillers {
            let statements = [roles, &format!("A => ! [w] : {filler}"), "A(a)", &format!("a : ~({filler})")];
            let text: String = statements.iter().map(|statement| format!("dl(s, axiom, {statement}).")).collect();
            let reasoner = Reasoner::new().engine(Engine::Saturation).proofs();
            let answer = reasoner.prove(&Problem::parse(&text).unwrap(), &Budget::unlimited());
            assert_eq!(check(&text, &answer.certificate("p")), Ok(Status::Unsatisfiable), "{text}");
        }
    }
}
