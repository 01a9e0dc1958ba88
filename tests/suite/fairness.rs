//! Every given-clause heuristic finds a contradiction, also where short closures never run out.

use serde_json::Value;

use crate::program::{basiq, basiq_on};

const ENDLESS_UNITS: &str = "
    dl(a, axiom, A(a)). dl(b, axiom, A => ? [r] : A).
    dl(c, axiom, B | C | D). dl(d, axiom, B => C | D). dl(e, axiom, C => D | E). dl(f, axiom, C & E => D).
    dl(g, axiom, D => ? [s] : F | ? [s] : G | ? [s] : H). dl(h, axiom, ! [s] : (~F & ~G & ~H)).";

#[test]
fn no_heuristic_starves_a_closure_under_any_selection() {
    let options: Value = serde_json::from_str(&basiq(&["options", "--format", "json"]).stdout).unwrap();
    let choices = |name: &str| {
        let mut settings = options.as_object().unwrap().values().filter_map(Value::as_array).flatten();
        let choices = settings.find(|setting| setting["name"] == name).unwrap()["choices"].as_array().unwrap();
        choices.iter().map(|choice| choice.as_str().unwrap()).collect::<Vec<_>>()
    };
    let heuristics = choices("heuristic").into_iter().map(|heuristic| (heuristic, "all"));
    for (heuristic, selection) in heuristics.chain(choices("selection").into_iter().map(|it| ("auto", it))) {
        let choice = ["--heuristic", heuristic, "--selection", selection];
        let run =
            basiq_on(ENDLESS_UNITS, &[&["-", "--engine", "superposition", "--time-limit", "60"], &choice[..]].concat());
        assert_eq!(run.status(), "Unsatisfiable", "{choice:?}");
    }
}
