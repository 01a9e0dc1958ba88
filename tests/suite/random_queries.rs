//! The answers to queries on random ontologies, against `prove` on each tuple, and against clingo.
//!
//! `prove` gets no rule. It gets every instance of each, as an assertion, so it shares no code with the bounds.
//! `QUERY_SEEDS=100..900` chooses other ontologies.

use std::collections::BTreeSet;
use std::ops::Range;

use basiq::{Budget, Problem, Reasoner};
use fastrand::Rng;

use crate::program::basiq_on;

const INDIVIDUALS: [&str; 3] = [":a", ":b", ":c"];
const CLASSES: [&str; 4] = [":A", ":B", ":C", ":D"];
/// Only the last is transitive or implied by a chain, and only the others are counted.
const ROLES: [&str; 3] = [":r", ":s", ":t"];
const VALUES: [&str; 3] = ["0", "1", "2"];

struct Generator {
    random: Rng,
    has_nominals: bool,
    has_values: bool,
}

/// A predicate and its arguments. `?x` and `?y` are individuals, and `?v` is a value.
type Atom = (String, Vec<&'static str>);

fn literal(value: &str) -> String {
    format!("\"{value}\"^^xsd:integer")
}

impl Generator {
    fn pick(&mut self, names: &[&'static str]) -> &'static str {
        names[self.random.usize(..names.len())]
    }

    fn role(&mut self, names: &[&'static str]) -> String {
        let name = self.pick(names);
        if self.random.u8(..4) == 0 { format!("ObjectInverseOf({name})") } else { name.to_owned() }
    }

    fn range(&mut self) -> String {
        let [one, other] = [(); 2].map(|()| literal(self.pick(&VALUES)));
        match self.random.u8(..4) {
            0 => format!("DataOneOf({one} {other})"),
            1 => format!("DatatypeRestriction(xsd:integer xsd:minInclusive {one} xsd:maxInclusive {other})"),
            2 => format!("DatatypeRestriction(xsd:integer xsd:minInclusive {one})"),
            _ => "xsd:integer".into(),
        }
    }

    fn class(&mut self, depth: u8) -> String {
        let inner = depth.saturating_sub(1);
        match if depth == 0 { 0 } else { self.random.u8(..17) } {
            3 => format!("ObjectIntersectionOf({} {})", self.class(inner), self.class(inner)),
            4 | 5 => format!("ObjectUnionOf({} {})", self.class(inner), self.class(inner)),
            6 => format!("ObjectComplementOf({})", self.class(inner)),
            7..=9 => format!("ObjectSomeValuesFrom({} {})", self.role(&ROLES), self.class(inner)),
            10 | 11 => format!("ObjectAllValuesFrom({} {})", self.role(&ROLES), self.class(inner)),
            12 => {
                let (number, role) = (1 + u8::from(self.random.u8(..4) == 0), self.role(&ROLES[..2]));
                format!("ObjectMaxCardinality({number} {role} {})", self.class(0))
            }
            13 if self.has_nominals => format!("ObjectOneOf({} {})", self.pick(&INDIVIDUALS), self.pick(&INDIVIDUALS)),
            14 if self.has_nominals => format!("ObjectHasValue({} {})", self.role(&ROLES), self.pick(&INDIVIDUALS)),
            15 if self.has_values => format!("DataSomeValuesFrom({} {})", self.pick(&[":d", ":e"]), self.range()),
            16 if self.has_values => format!("DataAllValuesFrom({} {})", self.pick(&[":d", ":e"]), self.range()),
            _ => self.pick(&CLASSES).to_owned(),
        }
    }

    fn axiom(&mut self) -> String {
        let [a, b] = [(); 2].map(|()| self.pick(&INDIVIDUALS));
        match self.random.u8(..30) {
            0..=4 => format!("ObjectPropertyAssertion({} {a} {b})", self.pick(&ROLES)),
            5..=9 => format!("ClassAssertion({} {a})", self.class(1)),
            10 => format!("FunctionalObjectProperty({})", self.role(&ROLES[..2])),
            11 => format!("SubObjectPropertyOf({} {})", self.role(&ROLES[..2]), self.role(&ROLES)),
            12 => "TransitiveObjectProperty(:t)".into(),
            13 => format!("SubObjectPropertyOf(ObjectPropertyChain({} :s) :t)", self.role(&ROLES[..2])),
            14 if a != b => format!("{}({a} {b})", self.pick(&["SameIndividual", "DifferentIndividuals"])),
            15 => format!("HasKey({} {})", self.class(0), if self.has_values { "() (:d)" } else { "(:r) ()" }),
            16 | 17 if self.has_values => format!("DataPropertyAssertion(:d {a} {})", literal(self.pick(&VALUES))),
            18 if self.has_values => self.pick(&["FunctionalDataProperty(:d)", "SubDataPropertyOf(:e :d)"]).into(),
            19 => format!("EquivalentClasses({} {})", self.class(0), self.class(1)),
            20..=22 => format!("SubClassOf({} {})", self.class(2), self.class(0)),
            _ => format!("SubClassOf({} {})", self.class(0), self.class(2)),
        }
    }

    fn atom(&mut self) -> Atom {
        let [x, y] = [(); 2].map(|()| self.pick(&["?x", "?x", "?y", "?y", ":a"]));
        match self.random.u8(..9) {
            0..=2 => (self.pick(&ROLES).into(), vec![x, y]),
            3 => (self.pick(&["Same", "Different"]).into(), vec!["?x", "?y"]),
            _ => (self.class(u8::from(x == y)), vec![x]),
        }
    }

    /// The atoms of the body, and then the head.
    fn rule(&mut self) -> Vec<Atom> {
        let mut atoms: Vec<_> = (0..self.random.u8(2..4)).map(|_| self.atom()).collect();
        if self.has_values && self.random.bool() {
            atoms.splice(..1, [(":d".into(), vec!["?x", "?v"]), ("Positive".into(), vec!["?v"])]);
        }
        atoms
    }
}

fn as_rule(atoms: &[Atom]) -> String {
    let atom = |(predicate, arguments): &Atom| {
        let argument = |it: &&str| it.strip_prefix('?').map_or(it.to_string(), |name| format!("Variable(:{name})"));
        let text = arguments.iter().map(argument).collect::<Vec<_>>().join(" ");
        match (predicate.as_str(), arguments.len()) {
            ("Same", _) => format!("SameIndividualAtom({text})"),
            ("Different", _) => format!("DifferentIndividualsAtom({text})"),
            ("Positive", _) => {
                format!("BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> {} {text})", literal("0"))
            }
            (":d", _) => format!("DataPropertyAtom(:d {text})"),
            (_, 2) => format!("ObjectPropertyAtom({predicate} {text})"),
            _ => format!("ClassAtom({predicate} {text})"),
        }
    };
    let (head, body) = atoms.split_last().unwrap();
    format!("DLSafeRule(Body({}) Head({}))\n", body.iter().map(atom).collect::<String>(), atom(head))
}

/// All instances, each as a class of `:a`, which `:to` relates to every individual.
fn as_assertions(atoms: &[Atom]) -> String {
    let mut instances = BTreeSet::new();
    for (x, y, v) in INDIVIDUALS.iter().flat_map(|x| INDIVIDUALS.iter().flat_map(move |y| VALUES.map(|v| (x, y, v)))) {
        let class = |(predicate, arguments): &Atom| {
            let names: Vec<_> = arguments.iter().map(|it| it.replace("?x", x).replace("?y", y)).collect();
            let class = match (predicate.as_str(), &names[..]) {
                ("Positive", _) => return if v == "0" { "owl:Nothing" } else { "owl:Thing" }.to_owned(),
                ("Same", [_, other]) => format!("ObjectOneOf({other})"),
                ("Different", [_, other]) => format!("ObjectComplementOf(ObjectOneOf({other}))"),
                (":d", _) => format!("DataHasValue(:d {})", literal(v)),
                (role, [_, other]) => format!("ObjectHasValue({role} {other})"),
                (class, _) => class.to_owned(),
            };
            format!("ObjectSomeValuesFrom(:to ObjectIntersectionOf(ObjectOneOf({}) {class}))", names[0])
        };
        let (head, body) = atoms.split_last().unwrap();
        let fails: String = body.iter().map(|atom| format!("ObjectComplementOf({}) ", class(atom))).collect();
        instances.insert(format!("ClassAssertion(ObjectUnionOf({fails}{}) :a)\n", class(head)));
    }
    instances.extend(INDIVIDUALS.map(|it| format!("ObjectPropertyAssertion(:to :a {it})\n")));
    instances.into_iter().collect()
}

/// An ontology with its rules, and the same with their instances.
fn ontologies(seed: u64, may_have_nominals: bool) -> [String; 2] {
    let mut random = Rng::with_seed(seed);
    let (has_nominals, has_values) = (random.u8(..3) == 0 && may_have_nominals, random.u8(..3) == 0);
    let mut generator = Generator { random, has_nominals, has_values };
    let declare =
        |kind: &str, names: &[&str]| names.iter().map(|it| format!("Declaration({kind}({it}))")).collect::<String>();
    let mut text = format!(
        "Prefix(:=<http://e/>) Ontology({}{}{}{}\n",
        declare("Class", &CLASSES),
        declare("NamedIndividual", &INDIVIDUALS),
        declare("ObjectProperty", &[":r", ":s", ":t", ":to"]),
        declare("DataProperty", &[":d", ":e", ":known"]),
    );
    text.extend(VALUES.map(|value| format!("DataPropertyAssertion(:known :a {})\n", literal(value))));
    text.extend((0..generator.random.u8(5..13)).map(|_| generator.axiom() + "\n"));
    let rules: Vec<_> = (0..generator.random.u8(..3)).map(|_| generator.rule()).collect();
    [as_rule, as_assertions].map(|write| format!("{text}{})", rules.iter().map(|it| write(it)).collect::<String>()))
}

const QUERY: &str = "SELECT ?s ?p ?o { { ?s ?p ?o } UNION { ?s owl:sameAs ?o BIND(:same AS ?p) }
    UNION { ?s owl:differentFrom ?o BIND(:different AS ?p) } FILTER(?p != :known && ?o != owl:Thing) }";

/// Each as `:a :r :b`, or `None` for a contradiction.
fn answers(ontology: &str) -> Option<BTreeSet<String>> {
    let run = basiq_on(ontology, &["query", "-", "--sparql", QUERY, "--format", "csv"]);
    assert!(run.code == Some(0) || run.stderr.contains("contradict"), "{ontology}\n{run:?}");
    let short = |row: &str| {
        row.replace("http://e/", ":").replace("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "").replace(',', " ")
    };
    (run.code == Some(0)).then(|| run.stdout.lines().skip(1).map(short).collect())
}

/// Each tuple, with the assertion that it stands for.
fn tuples() -> Vec<(String, String)> {
    let mut tuples = Vec::new();
    for a in INDIVIDUALS {
        tuples.extend(CLASSES.map(|it| (format!("{a} type {it}"), format!("ClassAssertion({it} {a})"))));
        for (role, v) in [":d", ":e"].iter().flat_map(|role| VALUES.map(|v| (role, v))) {
            tuples.push((format!("{a} {role} {v}"), format!("DataPropertyAssertion({role} {a} {})", literal(v))));
        }
        for b in INDIVIDUALS {
            tuples.extend(ROLES.map(|it| (format!("{a} {it} {b}"), format!("ObjectPropertyAssertion({it} {a} {b})"))));
            tuples.push((format!("{a} :same {b}"), format!("SameIndividual({a} {b})")));
            tuples.push((format!("{a} :different {b}"), format!("DifferentIndividuals({a} {b})")));
        }
    }
    tuples
}

fn seeds(usual: Range<u64>) -> Range<u64> {
    let chosen = |text: String| text.split_once("..").map(|(from, to)| from.parse().unwrap()..to.parse().unwrap());
    std::env::var("QUERY_SEEDS").ok().and_then(chosen).unwrap_or(usual)
}

#[test]
fn the_answers_are_the_tuples_that_prove_proves() {
    let (mut found, reasoner) = (0, Reasoner::new());
    for seed in seeds(0..40) {
        let [ontology, ground] = ontologies(seed, true);
        let (answers, problem) = (answers(&ontology), Problem::parse(&ground).unwrap());
        let is_consistent = !reasoner.prove(&problem, &Budget::unlimited()).status.is_refuted();
        assert_eq!(answers.is_some(), is_consistent, "seed {seed}:\n{ontology}");
        for (answers, (tuple, assertion)) in
            answers.iter().flat_map(|it| tuples().into_iter().map(move |tuple| (it, tuple)))
        {
            let follows = reasoner.entails(&problem, &assertion, &Budget::unlimited()).unwrap();
            assert_eq!(answers.contains(&tuple), follows, "seed {seed}, {tuple}:\n{ontology}");
            found += usize::from(follows);
        }
    }
    assert!(found > 0);
}

#[test]
#[ignore = "needs clingo"]
fn the_answers_are_the_cautious_consequences_that_clingo_finds() {
    let mut exact = 0;
    for seed in seeds(0..150) {
        let [ontology, _] = ontologies(seed, false);
        let reduction = basiq_on(&ontology, &["datalog", "-", "--work-limit", "300000"]);
        let is_exact = reduction.code == Some(0);
        if reduction.stdout.is_empty() {
            assert!(reduction.stderr.contains("ResourceOut"), "seed {seed}:\n{ontology}\n{reduction:?}");
            continue;
        }
        let program = reduction.stdout + "#show type/2. #show role/3. #show value/3.";
        let mut clingo = assert_cmd::Command::new("clingo");
        let output =
            clingo.args(["--enum-mode=cautious", "--quiet=1", "--outf=2"]).write_stdin(program).output().unwrap();
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(report["Result"] != "UNKNOWN", "seed {seed}:\n{ontology}\n{}", String::from_utf8_lossy(&output.stderr));
        let theirs =
            report["Call"][0]["Witnesses"][0]["Value"].as_array().map(|atoms| atoms.iter().filter_map(tuple).collect());
        let keep = |tuple: &String| !tuple.contains(":same") && !tuple.contains(":different");
        let (ours, theirs): (Option<BTreeSet<_>>, Option<BTreeSet<_>>) =
            (answers(&ontology).map(|it| it.into_iter().filter(keep).collect()), theirs);
        if let (Some(ours), Some(theirs)) = (&ours, &theirs) {
            // The program promises the values that are stated, and not those that only a range forces.
            let missed = ours.difference(theirs).find(|it| {
                !it.ends_with(|it: char| it.is_ascii_digit())
                    || !ontology.contains("DataSome") && !ontology.contains("DataAll")
            });
            assert!(
                theirs.is_subset(ours) && (missed.is_none() || !is_exact),
                "seed {seed}:\n{ontology}\n{ours:?}\n{theirs:?}"
            );
        } else {
            assert!(
                ours.is_none() && (theirs.is_none() || !is_exact),
                "seed {seed}:\n{ontology}\n{ours:?}\n{theirs:?}"
            );
        }
        exact += usize::from(is_exact);
    }
    assert!(exact > 0);
}

/// From `role("http://e/a","http://e/r","http://e/b")`.
fn tuple(atom: &serde_json::Value) -> Option<String> {
    let (predicate, arguments) = atom.as_str()?.trim_end_matches(')').split_once('(')?;
    let short = |it: &str| it.split("^^").next().unwrap().replace(['"', '\\'], "").replace("http://e/", ":");
    let mut parts: Vec<_> = arguments.split(',').map(short).collect();
    if predicate == "type" {
        parts.insert(1, "type".into());
    }
    (parts[1] != ":known").then(|| parts.join(" "))
}
