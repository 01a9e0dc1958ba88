//! The short cut for facts, against the grammar.

use logos::Logos;

use super::lexer::Token;
use super::{Parser, fact};
use crate::run::Budget;

#[test]
fn a_fact_is_what_the_grammar_makes_of_it() {
    let (mut random, budget, mut facts) = (fastrand::Rng::with_seed(1), Budget::unlimited(), 0);
    let words = ["a", "a", "B", "'c d'", "type", "12", "1/2", "\"s\"", "$true", "-1", "f(a)", "a.b", "\"s\"@en", ""];
    for _ in 0..20_000 {
        let language = random.choice(["dl", "cnf", "fof"]).unwrap();
        let [name, role, head, first, second] = [(); 5].map(|()| random.choice(words).unwrap());
        let text = format!(" {language}({name}, {role} ,{head} ({first}, /* */ {second}) ) . ");
        if let Some(fact) = fact::parse(&mut Token::lexer(&text), 0) {
            let unit = Parser::new(&text, 0, &budget).next_by_grammar().unwrap().unwrap();
            assert_eq!(format!("Annotated({fact:?})"), format!("{unit:?}"));
            facts += 1;
        }
    }
    assert!(facts > 100);
}
