//! A problem, followed by a proof or a model as `basiq prove` prints it. What the checker accepts has to be true.
#![no_main]

use std::time::Duration;

use basiq::{Limits, Problem, Reasoner, Status};

fn has_model(status: Status) -> bool {
    matches!(status, Status::Satisfiable | Status::CounterSatisfiable)
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((problem, certificate)) = input.find("% SZS status").map(|at| input.split_at(at)) else { return };
    let Ok(problem) = Problem::parse(problem) else { return };
    Limits::default().time(Duration::from_millis(500)).enforce(|budget| {
        if let Ok(checked) = Reasoner::new().check(&problem, certificate, budget) {
            let found = Reasoner::new().prove(&problem, budget).status;
            assert!(!found.is_decided() || has_model(found) == has_model(checked), "{checked}, but {found}");
        }
    });
});
