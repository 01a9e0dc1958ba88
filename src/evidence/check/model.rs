//! The model checker: reads a finite interpretation, and evaluates the problem in it.

use crate::concrete::Domains;
use crate::kb::{Axiom, ElementId, Evaluator, Individual, Interpretation, KnowledgeBase, Statement};
use crate::run::{Budget, Stop};
use crate::syntax::{MalformedModel, read_model};

/// Why a text was not accepted as a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ModelError {
    #[error(transparent)]
    Malformed(#[from] MalformedModel),
    #[error("the individual {0:?} names {1} elements of the model, and has to name one")]
    Denotation(String, usize),
    #[error("{0} is false in the model")]
    FalseAxiom(String),
    #[error("the conjecture is true in the model, so it is no counter-model")]
    TrueConjecture,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Checks that the statements are true in the model, and that the conjectures, if any, are not all true. Returns a summary.
pub(crate) fn check_model(
    kb: &KnowledgeBase,
    domains: &Domains,
    text: &str,
    budget: &Budget,
) -> Result<String, ModelError> {
    let model = read_model(text, &kb.vocabulary, domains)?;
    check_denotations(kb, &model)?;
    let mut evaluator = Evaluator::new(&model, kb, domains, budget);
    for (number, statement) in (1..).zip(&kb.statements) {
        if !evaluator.satisfies(&statement.axiom)? {
            return Err(ModelError::FalseAxiom(describe(statement, number)));
        }
    }
    let summary = format!("every axiom is true in the model of size {}", model.elements.len());
    if kb.conjectures.is_empty() {
        return Ok(summary);
    }
    let mut matcher = Matcher { kb, evaluator, size: model.elements.len() as ElementId, bound: Vec::new() };
    match matcher.all_hold(kb.conjectures.iter().map(|conjecture| &conjecture.axiom).collect())? {
        true => Err(ModelError::TrueConjecture),
        false => Ok(summary + ", and the conjecture is false"),
    }
}

fn describe(statement: &Statement, number: usize) -> String {
    if statement.name.is_empty() { format!("axiom number {number}") } else { format!("the axiom {:?}", statement.name) }
}

fn check_denotations(kb: &KnowledgeBase, model: &Interpretation) -> Result<(), ModelError> {
    let names = &kb.vocabulary.individuals;
    let mut counts = vec![0; names.len()];
    model.elements.iter().flat_map(|element| &element.names).for_each(|name| counts[name.index()] += 1);
    let wrong = names.iter().find(|name| counts[name.index()] != 1);
    wrong.map_or(Ok(()), |name| Err(ModelError::Denotation(names.text(name).into(), counts[name.index()])))
}

/// In a conjecture, an anonymous individual is an existential variable. This tries all its values.
struct Matcher<'a> {
    kb: &'a KnowledgeBase,
    evaluator: Evaluator<'a>,
    size: ElementId,
    bound: Vec<Individual>,
}

impl Matcher<'_> {
    fn variables(&self, axiom: &Axiom) -> impl Iterator<Item = Individual> {
        axiom
            .individuals()
            .filter(|name| self.kb.vocabulary.individuals.is_auxiliary(*name) && !self.bound.contains(name))
    }

    fn all_hold(&mut self, axioms: Vec<&Axiom>) -> Result<bool, Stop> {
        let (mut open, ground): (Vec<_>, Vec<_>) =
            axioms.into_iter().partition(|axiom| self.variables(axiom).next().is_some());
        for axiom in ground {
            if !self.evaluator.satisfies(axiom)? {
                return Ok(false);
            }
        }
        while let Some(variable) = open.first().and_then(|axiom| self.variables(axiom).next()) {
            let linked = self.take_linked(variable, &mut open);
            if !self.has_value(variable, &linked)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The axioms that open variables link to `variable`. The rest do not depend on its value.
    fn take_linked<'k>(&self, variable: Individual, open: &mut Vec<&'k Axiom>) -> Vec<&'k Axiom> {
        let (mut pending, mut linked) = (vec![variable], Vec::new());
        while let Some(variable) = pending.pop() {
            for axiom in open.extract_if(.., |axiom| self.variables(axiom).any(|other| other == variable)) {
                pending.extend(self.variables(axiom));
                linked.push(axiom);
            }
        }
        linked
    }

    fn has_value(&mut self, variable: Individual, axioms: &[&Axiom]) -> Result<bool, Stop> {
        self.bound.push(variable);
        let mut found = false;
        for element in 0..self.size {
            self.evaluator.let_denote(variable, element);
            found = self.all_hold(axioms.to_vec())?;
            if found {
                break;
            }
        }
        self.bound.pop();
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{model_dot, model_text, read_text};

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
        assert_eq!(model_text(&model, &vocabulary), MODEL);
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
            let (Axiom::Related(_, _, subject) | Axiom::Member(subject, _)) = &mut conjecture.axiom else {
                unreachable!()
            };
            *subject = someone;
        }
        let check = |text: &str| check_model(&kb, &Domains::default(), text, &Budget::unlimited());
        let model = "model version 1\nelement 1\nis a, x1\nr -> 2\nelement 2\nelement 3\nin B";
        assert!(check(model).is_ok());
        assert_eq!(check(&model.replace("-> 2", "-> 2, 3")), Err(ModelError::TrueConjecture));
    }
}
