use super::*;
use crate::concrete::{Sort, Value};
use crate::evidence::certificate::{model_dot, model_text};
use crate::kb::{Element, Evaluator, Vocabulary};
use crate::syntax::{Input, read_text};
use crate::workbench::random::{FAMILIES, Round};
use fastrand::Rng;

const PROBLEM: &str = r#"
        dl(t1, type, age: $int). dl(t2, type, 'full name': $string).
        dl(one_age, axiom, $functional(age)).
        dl(minor, axiom, Minor <=> ? [X: age] : X < 18).
        dl(parent, axiom, Minor => ? [parent] : ~Minor).
        dl(unique, axiom, $key([age], $true)).
        dl(kim, axiom, 'full name'(kim, "K. \"Kim\" O")).
        dl(question, conjecture, kim : ~Minor)."#;

const MODEL: &str = r#"model version 1
element 1
  is kim
  in Minor
  parent -> 2
  age = 12
  "full name" = "K. \"Kim\" O"
element 2
  age = 40
"#;

fn verdict(model: &str) -> String {
    let kb = read_text(PROBLEM).unwrap().kb;
    check_model(&kb, &Domains::default(), model, &Budget::unlimited()).unwrap_or_else(|error| error.to_string())
}

#[test]
fn accepts_a_counter_model() {
    assert_eq!(verdict(MODEL), "every axiom is true in the model of size 2, and the conjecture is false");
}

#[test]
fn rejects_each_kind_of_damage() {
    for (old, new, cause) in [
        ("version 1", "version 2", "line 1 of the model: this is version 2"),
        ("element 2", "element 3", "line 8 of the model: expected `element 2`"),
        ("-> 2", "-> 3", "line 5 of the model: expected the number of an element"),
        ("age = 40", "age = 1/2", "not of the role's sort"),
        ("age = 40", "age = 1/0", "expected a number"),
        ("in Minor", "in Major", "no class called \"Major\""),
        ("O\"", "O", "not closed"),
        ("  is kim\n", "", "\"kim\" names 0 elements"),
        ("age = 40", "is kim", "\"kim\" names 2 elements"),
        ("age = 40", "age = 40, 41", "\"one_age\" is false"),
        ("age = 40", "age = 4", "\"minor\" is false"),
        ("-> 2", "-> 1", "\"parent\" is false"),
        ("age = 40", "age = 40\nelement 3\nage = 40", "\"unique\" is false"),
        ("  in Minor\n  parent -> 2\n  age = 12\n", "", "no counter-model"),
        (MODEL, "model version 1", "at least one element"),
    ] {
        let verdict = verdict(&MODEL.replace(old, new));
        assert!(verdict.contains(cause), "{old} -> {new}: {verdict}");
    }
}

#[test]
fn writes_what_it_reads_and_keeps_names_text() {
    let vocabulary = read_text(PROBLEM).unwrap().kb.vocabulary;
    let model = read_model(MODEL, &vocabulary, &Domains::default()).unwrap();
    assert_eq!(read_model(&model_text(&model, &vocabulary), &vocabulary, &Domains::default()).as_ref(), Ok(&model));
    let dot = model_dot(&model, &vocabulary);
    assert!(
        dot.contains(r#"\"full name\" = \"K. \\\"Kim\\\" O\"\l"#) && dot.contains("1 -> 2 [label=\"parent\"]"),
        "{dot}"
    );
}

#[test]
fn anonymous_individuals_in_a_conjecture_range_over_the_domain() {
    let mut kb =
        read_text("dl(t, type, a: $individual). dl(c, conjecture, r(a, a)). dl(d, conjecture, B(a)).").unwrap().kb;
    let someone = kb.vocabulary.individuals.fresh("x");
    for conjecture in &mut kb.conjectures {
        let (Axiom::Related(_, _, subject) | Axiom::Member(subject, _)) = &mut conjecture.axiom else { unreachable!() };
        *subject = someone;
    }
    let check = |text: &str| check_model(&kb, &Domains::default(), text, &Budget::unlimited());
    let model = "model version 1\nelement 1\nis a, x1\nr -> 2\nelement 2\nelement 3\nin B";
    assert!(check(model).is_ok());
    assert_eq!(check(&model.replace("-> 2", "-> 2, 3")), Err(ModelError::TrueConjecture));
}

#[test]
fn an_anonymous_individual_is_a_variable_inside_a_nominal_too() {
    let check = |conjecture: &str| {
        let text = format!("dl(t, type, x: $anonymous). dl(a, axiom, r(a, b)). dl(c, conjecture, {conjecture}).");
        let model = "model version 1\nelement 1\nis a, x\nr -> 2\nelement 2\nis b";
        check_model(&read_text(&text).unwrap().kb, &Domains::default(), model, &Budget::unlimited())
    };
    assert_eq!(check("a : ? [r] : {x}"), Err(ModelError::TrueConjecture));
    assert_eq!(check("x : {x} & {b}"), Err(ModelError::TrueConjecture));
    assert!(check("x : ~{x}").is_ok());
}

fn random_model(vocabulary: &Vocabulary, random: &mut Rng) -> Interpretation {
    let size = random.u32(1..=4);
    let mut elements = vec![Element::default(); size as usize];
    vocabulary.individuals.iter().for_each(|name| elements[random.usize(..size as usize)].names.push(name));
    for element in &mut elements {
        element.concepts.extend(vocabulary.concepts.iter().filter(|_| random.bool()));
        for role in vocabulary.roles.iter() {
            element.edges.extend((0..random.u32(..3)).map(|_| (role, random.u32(..size))));
        }
        for role in vocabulary.data_roles.iter() {
            for _ in 0..random.u32(..3) {
                let value = match vocabulary.sort(role) {
                    Sort::String => Value::String(["", "a", "ab", "é\"'\\"][random.usize(..4)].into()),
                    _ => Value::Number((random.i32(..4).rem_euclid(4) - 1).into()),
                };
                element.values.push((role, value));
            }
        }
    }
    let mut model = Interpretation { elements };
    model.normalise();
    model
}

#[test]
fn the_checker_and_the_evaluator_of_the_tableau_agree_on_random_interpretations() {
    let (domains, budget, mut random, mut outcomes) =
        (Domains::default(), Budget::unlimited(), Rng::with_seed(1), [0; 2]);
    let has_key =
        "Prefix(:=<urn:>) Ontology(HasKey(:A (:r) ()) HasKey(:B () (:g)) SameIndividual(:a :b) ClassAssertion(:A :c))";
    let mut texts = vec![has_key.to_owned(); 20];
    for (family, number) in FAMILIES.iter().filter(|it| it.language == "dl").flat_map(|it| (0..8).map(move |n| (it, n)))
    {
        texts.extend(Round { seed: 1, number, axioms: 8 }.walk(family, |_| Some(true)).iter().map(ToString::to_string));
    }
    for text in texts {
        let Ok(Input { kb, .. }) = read_text(&text) else { continue };
        for model in (0..6).map(|_| random_model(&kb.vocabulary, &mut random)) {
            let mut semantics = Semantics::new(&model, &kb, &domains, &budget);
            let mut evaluator = Evaluator::new(&model, &kb, &domains, &budget);
            for axiom in kb.axioms() {
                let is_true = semantics.is_true(axiom).unwrap();
                assert_eq!(Ok(is_true), evaluator.satisfies(axiom), "{axiom:?} of {text} in {model:?}");
                outcomes[usize::from(is_true)] += 1;
            }
            let written = model_text(&model, &kb.vocabulary);
            assert_eq!(read_model(&written, &kb.vocabulary, &domains).as_ref(), Ok(&model), "{written}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn rejects_each_kind_of_damage_to_a_model_in_tptp() {
    let vocabulary = read_text(PROBLEM).unwrap().kb.vocabulary;
    let text = model_text(&read_model(MODEL, &vocabulary, &Domains::default()).unwrap(), &vocabulary);
    assert_eq!(verdict(&text), verdict(MODEL));
    for (old, new, cause) in [
        ("version 2", "version 3", "line 1 of the model: this is version 3"),
        ("X = \"1\" | X = \"2\"", "X = \"2\" | X = \"1\"", "in order"),
        ("Y = \"2\"", "Y = \"3\"", "expected an element"),
        ("Y = \"2\"", "Y = \"1\"", "\"parent\" is false"),
        ("Y = \"2\"", "Y != \"1\"", "expected the table"),
        ("Y = 40", "Y = 1/2", "not of the role's sort"),
        ("Y = 40", "Y = 40 | Y = 41", "\"one_age\" is false"),
        ("parent(X, Y)", "parent(Y, X)", "expected the table"),
        ("'Minor'(X)", "'Major'(X)", "no name 'Major'"),
        ("kim = \"1\"", "kim = \"1\"). tff(again, axiom, kim = \"2\"", "has a table already"),
    ] {
        let verdict = verdict(&text.replace(old, new));
        assert!(verdict.contains(cause), "{old} -> {new}: {verdict}");
    }
}
