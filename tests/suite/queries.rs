//! `basiq query`, `realize` with relations, and rules in each service.

use crate::program::{Run, basiq, basiq_on};

const PETS: &str = "problems/ontologies/pets.ofn";

fn short(run: &Run) -> Vec<String> {
    assert_eq!(run.code, Some(0), "{run:?}");
    let line = |line: &str| line.replace("http://example.org/pets#", "").replace("http://www.w3.org/2002/07/owl#", "");
    run.stdout.lines().map(line).collect()
}

/// The rows, sorted, with semicolons between them.
#[track_caller]
fn rows(query: &str) -> String {
    let mut rows = short(&basiq(&["query", PETS, "--sparql", query, "--format", "csv"]));
    rows.drain(..usize::from(!query.starts_with("ASK")));
    rows.sort();
    rows.join(";")
}

fn ontology(axioms: &str) -> String {
    format!(
        "Prefix(:=<http://example.org/pets#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology(\n{axioms})"
    )
}

#[test]
fn patterns_match_what_follows() {
    let cases = [
        ("SELECT ?x { ?x a :PetOwner }", "kim;lee;max"),
        ("SELECT ?x ?y { ?x :owns ?y }", "kim,tom;lee,patch"),
        ("SELECT ?x { ?x :owns [] }", "kim;lee"),
        ("SELECT ?x { ?x a [ owl:onProperty :owns ; owl:someValuesFrom :Dog ] }", "max"),
        ("SELECT ?x { ?x a [ owl:complementOf :Dog ] }", "tom"),
        ("SELECT ?x { ?x a [ owl:onProperty :vet ; owl:cardinality 1 ] }", "tom"),
        (
            "SELECT ?p ?c { :kim a [ owl:onProperty ?p ; owl:someValuesFrom ?c ] FILTER(?c != owl:Thing) }",
            "owns,Cat;owns,Pet;owns,Senior",
        ),
        (
            "SELECT ?x { ?x a [ owl:onProperty :age ; owl:someValuesFrom
                [ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:maxInclusive 5 ]) ] ] }",
            "patch",
        ),
        ("SELECT ?c { :patch a ?c }", "Pet;Thing"),
        ("SELECT ?c { ?c rdfs:subClassOf :PetOwner }", "Breeder;Nothing;PetOwner"),
        ("SELECT ?c { :Cat owl:disjointWith ?c }", "Dog;Nothing"),
        ("SELECT ?p { ?p a owl:FunctionalProperty }", "vet"),
        ("SELECT ?p { ?p rdfs:subPropertyOf :owns }", "owns"),
        ("SELECT ?x { ?x owl:sameAs :ray }", "drRay;ray"),
        ("SELECT ?x ?l { ?x a :Pet OPTIONAL { ?x rdfs:label ?l } }", "patch,;tom,Tom"),
        ("SELECT ?x { ?x :age \"012\"^^xsd:int }", "tom"),
        ("SELECT ?x { ?x :age ?y . ?y a :Pet }", ""),
        ("ASK { :patch a :Cat }", "false"),
        ("ASK { :patch a [ owl:unionOf (:Dog :Cat) ] }", "true"),
    ];
    cases.into_iter().for_each(|(query, expected)| assert_eq!(rows(query), expected, "{query}"));
}

#[test]
fn the_rest_of_sparql_works_on_those_matches() {
    let cases = [
        ("SELECT (SUM(?y) AS ?all) { ?x :humanAge ?y }", "98"),
        ("SELECT ?x { ?x a :PetOwner FILTER NOT EXISTS { ?x :owns ?y } }", "max"),
        ("SELECT ?x { ?x a :PetOwner MINUS { ?x :owns :tom } }", "lee;max"),
        ("SELECT ?x { ?x :age ?y } ORDER BY DESC(?y) LIMIT 1", "tom"),
        ("SELECT (COUNT(DISTINCT *) AS ?n) { { ?x a :Pet } UNION { ?x a :Cat } }", "2"),
        ("SELECT DISTINCT ?y { :kim (:owns|:vet)* ?y }", "drRay;kim;ray;tom"),
        ("SELECT ?x { ?x :owns/:vet+ :ray }", "kim"),
        ("SELECT ?y { :patch !(rdf:type|:age|:humanAge) ?y }", "lee"),
        ("CONSTRUCT { ?y :of ?x } { ?x :owns ?y . ?y a :Senior }", "tom,of,kim"),
    ];
    cases.into_iter().for_each(|(query, expected)| assert_eq!(rows(query), expected, "{query}"));
}

#[test]
fn dl_names_are_relative_iris() {
    let input = "dl(a, axiom, Cat(tom)). dl(b, axiom, Cat => Pet).";
    let run =
        basiq_on(input, &["query", "-", "--sparql", "SELECT ?x { ?x a <Pet> FILTER(?x = <tom>) }", "--format", "csv"]);
    assert_eq!(short(&run), ["x", "tom"]);
}

#[test]
fn class_expressions_have_instances_and_neighbours() {
    let ask = |arguments: &[&str]| short(&basiq(&[&["query", PETS, "--format", "tsv"], arguments].concat())).join(";");
    assert_eq!(ask(&["--instances", "owns some Pet"]), "kim;lee;max");
    assert_eq!(ask(&["--instances", "Pet", "--direct"]), "patch");
    assert_eq!(ask(&["--subclasses", "Person"]), "Breeder;PetOwner");
    assert_eq!(ask(&["--subclasses", "Person", "--direct"]), "PetOwner");
    assert_eq!(ask(&["--superclasses", "Person and owns some Cat"]), "Person;PetOwner");
    assert_eq!(ask(&["--equivalents", "Person and owns some (Pet or Cat)"]), "PetOwner");
}

#[test]
fn a_query_that_cannot_be_answered_says_why_and_prints_nothing() {
    let cases = [
        ("SELECT ?x {\n  ?x a :Pet .. }", "query:2:13: `..` was not expected here"),
        ("SELECT ?x { ?x a :Pet FILTR(?x) }", "query:1:23: `FILTR(?x)` was not expected"),
        ("SELECT ?x { ?x a :Pet ", "query:1:22: the query ends too early"),
        ("SELECT ?y { ?x a :Pet } GROUP BY ?x", "a variable that is unbound"),
        ("SELECT ?x { ?x a zoo:Pet }", "query:1:18: the prefix `zoo:` is not declared"),
        ("SELECT ?x { SERVICE <urn:elsewhere> { ?x a :Pet } }", "query:1:13: `SERVICE` is refused"),
        ("SELECT ?x FROM <urn:elsewhere> { ?x a :Pet }", "query:1:11: `FROM` is refused"),
        ("SELECT ?x { ?x a _:c . _:c owl:complementOf _:c }", "circular"),
        ("SELECT ?x { ?x a [ owl:onProperty :owns ] }", "not a well-formed restriction"),
        (&format!("ASK {}", "{".repeat(5000)), "nest deeper"),
    ];
    for (query, cause) in cases {
        let run = basiq(&["query", PETS, "--sparql", "ASK {}", query]);
        assert!(run.code == Some(2) && run.stdout.is_empty() && run.stderr.contains(cause), "{run:?}");
    }
    let ask = |axioms| basiq_on(&ontology(axioms), &["query", "-", "--sparql", "SELECT * { ?x a ?c }"]);
    let run = ask("ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r owl:Nothing))");
    assert!(run.code == Some(2) && run.stdout.is_empty() && run.stderr.contains("basiq explain"), "{run:?}");
    let run = ask("ClassAssertion(:A :a) DLSafeRule(Body(BuiltInAtom(:unknown Variable(:v))) Head())");
    assert!(run.code == Some(1) && run.stdout.is_empty() && run.stderr.contains("unknown built-in"), "{run:?}");
}

#[test]
fn a_name_that_the_ontology_lacks_gets_the_nearest() {
    let run = basiq(&["query", PETS, "--sparql", "SELECT ?x { ?x :onws ?y }"]);
    assert_eq!(short(&run), ["0 answers."]);
    assert!(
        run.stderr.contains("query:1:17") && run.stderr.contains("did you mean <http://example.org/pets#owns>"),
        "{run:?}"
    );
}

#[test]
fn an_answer_is_explained_by_the_branch_that_gave_it() {
    let query = "SELECT ?x { { ?x :livesWith [] ; a :Senior } UNION { ?x a :Breeder } } ORDER BY ?x";
    let why = |row| basiq(&["query", PETS, "--sparql", query, "--why", row]);
    assert!(why("1").stdout.starts_with("Answer 1 (x = max) follows because of 1 axiom:"), "{:?}", why("1"));
    assert!(why("2").stdout.starts_with("Answer 2 (x = Tom) follows because of 7 axioms:"), "{:?}", why("2"));
    assert!(why("3").stderr.contains("no answer 3"));
}

#[test]
fn realize_lists_values_and_equal_individuals() {
    let lines = short(&basiq(&["realize", PETS, "--format", "tsv", "--property-values", "--same-individuals"]));
    let integer = "tom\thumanAge\t\"84\"^^<http://www.w3.org/2001/XMLSchema#integer>";
    for line in ["patch\tlivesWith\tlee", "ray\tsameAs\tdrRay", "tom\tSenior", integer] {
        assert!(lines.iter().any(|it| it == line), "{line}: {lines:?}");
    }
    let written = basiq(&["realize", PETS, "--format", "owl", "--property-values", "--same-individuals"]).stdout;
    assert!(written.contains("SameIndividual") && written.contains("DataPropertyAssertion"));
    assert_eq!(basiq_on(&written, &[PETS, "--conjecture", "-"]).status(), "Theorem");
}

#[test]
fn a_rule_reaches_the_class_hierarchy_through_a_nominal() {
    let input = ontology(
        "SubClassOf(:A ObjectHasValue(:r :o)) ObjectPropertyRange(:r :Seen)
         DLSafeRule(Body(ClassAtom(:Seen Variable(:x))) Head(ClassAtom(:Known Variable(:x))))
         SubClassOf(ObjectSomeValuesFrom(:r :Known) :B)",
    );
    assert_eq!(short(&basiq_on(&input, &["classify", "-", "--format", "tsv"])), ["A\tB"]);
    assert_eq!(short(&basiq_on(&input, &["realize", "-", "--format", "tsv"])), [""; 0]);
}

#[test]
fn a_rule_that_computes_for_ever_is_named() {
    for (start, step) in [("\"2\"^^xsd:integer", "add"), ("\"ab\"", "stringConcat")] {
        let input = ontology(&format!(
            "DataPropertyAssertion(:n :a {start})
             DLSafeRule(Body(DataPropertyAtom(:n :a Variable(:v)) BuiltInAtom(swrlb:{step} Variable(:w) Variable(:v) Variable(:v)))
               Head(DataPropertyAtom(:n :a Variable(:w))))"
        ));
        let run = basiq_on(&input, &["-"]);
        assert!(run.status() == "GaveUp" && run.stdout.contains("stdin:3: this rule reached the limit"), "{run:?}");
    }
}

#[test]
fn a_model_is_checked_against_the_rules() {
    let model = basiq(&[PETS, "--model"]).stdout;
    assert_eq!(basiq_on(&model, &["check", PETS, "-"]).code, Some(0), "{model}");
    let stated = std::fs::read_to_string(format!("{}/{PETS}", crate::program::ROOT)).unwrap();
    let without = basiq_on(&format!("{})", stated.split("DLSafeRule").next().unwrap()), &["-", "--model"]).stdout;
    assert_eq!(basiq_on(&without, &["check", PETS, "-"]).code, Some(1), "{without}");
}

#[test]
fn any_number_of_threads_gives_the_same_rows() {
    let facts = (0..40_000).map(|n| format!("dl(a{n}, axiom, r(i{n}, i{})).\n", n / 2));
    let input = facts.collect::<String>() + "dl(b, axiom, $subrole([r, r], s)). dl(c, axiom, ? [s] : $true => A).";
    let ask = |threads| {
        basiq_on(&input, &["query", "-", "--sparql", "SELECT * { ?x <s> ?y ; a <A> }", "--format=csv", threads])
    };
    let (one, several) = (short(&ask("--threads=1")), short(&ask("--threads=3")));
    assert!(one.len() == 40_001 && one == several);
}

#[test]
fn unnamed_elements_along_a_functional_role_leave_nothing_in_doubt() {
    let facts = (0..300).map(|n| format!("dl(a{n}, axiom, Child(c{n})). dl(b{n}, axiom, mother(c{n}, m{n})).\n"));
    let input =
        facts.collect::<String>() + "dl(f, axiom, $functional(mother)). dl(e, axiom, Child => ? [mother] : Woman).";
    let run = basiq_on(&input, &["query", "-", "--sparql", "SELECT * { ?x <mother> ?y }", "--format=csv", "--stats"]);
    assert!(short(&run).len() == 301 && !run.stderr.contains("probes"), "{}", run.stderr);
}

#[test]
fn a_workspace_follows_its_edits() {
    let (budget, reasoner) = (&basiq::Budget::unlimited(), basiq::Reasoner::new());
    let general = "dl(t, axiom, $transitive(r)). dl(f, axiom, $functional(s)). dl(a, axiom, ? [r] : A => B).
        dl(b, axiom, C => ? [r] : A). dl(c, axiom, A(i0) ).";
    let query = "SELECT * { { ?x <r> ?y } UNION { ?x a <B> } UNION { ?y owl:sameAs ?z } } ORDER BY ?x ?y ?z";
    let (mut random, mut facts) = (fastrand::Rng::with_seed(1), Vec::new());
    let mut open = reasoner.open(basiq::Problem::parse(general).unwrap()).unwrap();
    for step in 0..30 {
        let (x, y) = (random.u8(..12), random.u8(..12));
        let fact = [format!("r(i{x}, i{y})"), format!("s(i{x}, i{y})"), format!("C(i{x})")][random.usize(..3)].clone();
        facts.push(format!("dl(x{step}, axiom, {fact})."));
        open.add(fact, budget).unwrap();
        let fresh = reasoner.open(basiq::Problem::parse(&(facts.concat() + general)).unwrap()).unwrap();
        let (ours, theirs) = (open.query(query, budget).unwrap(), fresh.query(query, budget).unwrap());
        assert!(ours.rows().eq(theirs.rows()), "{facts:?}");
    }
    let why = open.explain_answer("ASK { <i0> a <A> }", 0, 1, budget).unwrap();
    assert_eq!(why.justifications[0].len(), 1);
    open.remove(&open.find("A(i0)", budget).unwrap(), budget).unwrap();
    assert_eq!(open.query("ASK { <i0> a <A> }", budget).unwrap().truth(), Some(false));
}

#[test]
fn the_reduction_has_what_unnamed_elements_imply_for_any_data() {
    let terminology = "dl(a, axiom, B => ? [t] : ! [$inv(t)] : C).";
    let program = basiq_on(terminology, &["datalog", "-"]).stdout;
    assert!(
        program.lines().any(|rule| rule.starts_with("in(X0,\"C\") :- in(X0,") && !rule.contains("edge")),
        "{program}"
    );
    let input = format!("{terminology} dl(b, axiom, B(b)).");
    let run = basiq_on(&input, &["query", "-", "--instances", "C", "--format=tsv", "--stats"]);
    assert!(short(&run) == ["b"] && !run.stderr.contains("probes"), "{run:?}");
}

#[test]
fn a_rule_about_different_individuals_can_make_them_equal() {
    let rule = "Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))
        DLSafeRule(Body(DifferentIndividualsAtom(Variable(:x) Variable(:y))) Head";
    for rest in [
        "(ClassAtom(ObjectComplementOf(:A) Variable(:y)))) ClassAssertion(:A :b)",
        "(SameIndividualAtom(Variable(:x) Variable(:y))))",
    ] {
        let run =
            basiq_on(&ontology(&format!("{rule}{rest}")), &["query", "-", "--sparql", "ASK { :a owl:sameAs :b }"]);
        assert_eq!(short(&run), ["Yes: it follows."]);
    }
}

#[test]
fn a_rule_is_quoted_as_it_would_be_typed() {
    let rule = "Rule: humanAge(?p, ?years), swrlb:greaterThan(?years, 65) -> Senior(?p)";
    let run = basiq(&["query", PETS, "--instances", "Senior", "--why", "tom"]);
    assert!(run.stdout.contains(rule), "{run:?}");

    let alike = ontology(
        "ObjectPropertyAssertion(:r :a :b)
         DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(<http://example.org/x>))) Head(ClassAtom(:A Variable(:x))))",
    );
    let run = basiq_on(&alike, &["query", "-", "--instances", "A", "--why", "a"]);
    assert!(run.stdout.contains("?<http://example.org/x>"), "{run:?}");
}

#[test]
fn rules_calculate_with_dates_and_durations() {
    let input = ontology(
        r#"DataPropertyAssertion(:lent :a "2024-01-31"^^xsd:date) DataPropertyAssertion(:term :a "P1M"^^xsd:yearMonthDuration)
         DataPropertyAssertion(:lent :b "2024-01-31"^^xsd:date) DataPropertyAssertion(:term :b "P1Y"^^xsd:yearMonthDuration)
         SubClassOf(DataSomeValuesFrom(:left DatatypeRestriction(xsd:dayTimeDuration xsd:maxExclusive "PT0S"^^xsd:duration)) :Late)
         DLSafeRule(Body(DataPropertyAtom(:lent Variable(:x) Variable(:day)) DataPropertyAtom(:term Variable(:x) Variable(:term))
             BuiltInAtom(swrlb:addYearMonthDurationToDate Variable(:due) Variable(:day) Variable(:term))
             BuiltInAtom(swrlb:subtractDates Variable(:left) Variable(:due) "2024-03-01"^^xsd:date))
           Head(DataPropertyAtom(:left Variable(:x) Variable(:left))))"#,
    );
    let run =
        basiq_on(&input, &["query", "-", "--sparql", "SELECT ?x ?y { ?x a :Late ; :left ?y }", "--format", "csv"]);
    assert_eq!(short(&run), ["x,y", "a,-P1D"]);
}

/// An unknown bonus may be any known number, which once gave each person all of them, and tested each pair.
#[test]
fn unknown_values_are_guessed_only_for_a_question_about_them() {
    let mut input = "dl(a, type, pay: $int). dl(a, type, bonus: $int). dl(a, axiom, $functional(pay)).
        dl(a, axiom, Person => ? [X: pay, Y: bonus] : Y <= X)."
        .to_owned();
    (0..100).for_each(|n| input += &format!("dl(a, axiom, Person(p{n})). dl(a, axiom, pay(p{n}, {n}))."));
    let run = basiq_on(&input, &["query", "-", "--sparql", "SELECT * { ?x <pay> ?y }", "--format", "csv", "--stats"]);
    let size = run.stderr.lines().find_map(|line| line.split_once("upper-bound")).unwrap().1.trim();
    assert!(short(&run).len() == 101 && size.parse::<usize>().unwrap() < 3000, "{run:?}");
}
