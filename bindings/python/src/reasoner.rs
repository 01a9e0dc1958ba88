//! The options, and the questions that need no workspace.

use std::sync::Arc;

use basiq::{Answer, Budget, Engine, Error, Question, Status, Stop};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::call::Allowance;
use crate::data::{self, AnswerData, ExplanationData, exception};
use crate::plugins::{Guests, Registration};
use crate::problem::Problem;

const ENGINES: [Engine; 5] = [Engine::Superposition, Engine::Contexts, Engine::Tableau, Engine::El, Engine::Saturation];

#[derive(Clone)]
#[pyclass(module = "basiq._native", frozen)]
pub struct Reasoner {
    pub inner: basiq::Reasoner,
    guests: Arc<Guests>,
}

impl Reasoner {
    /// Runs `work`. The exception beside the result is that of a signal, of a callback or of a plug-in.
    pub fn attempt<T: Send + 'static>(
        &self,
        py: Python<'_>,
        allowance: &Allowance,
        work: impl FnOnce(&Budget) -> Result<T, Error> + Send + 'static,
    ) -> (Result<T, Error>, Option<PyErr>) {
        self.guests.take_exception();
        let (result, interruption) = allowance.attempt(py, work);
        let raised = self.guests.take_exception();
        self.guests.interrupt_stragglers(py);
        (result, interruption.or(raised))
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        (problem, allowance): (&Problem, Allowance),
        question: impl FnOnce(basiq::Reasoner, &basiq::Problem, &Budget) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (reasoner, problem) = (self.inner.clone(), problem.get());
        let (result, raised) = self.attempt(py, &allowance, move |budget| question(reasoner, &problem, budget));
        raised.map_or_else(|| result.map_err(|error| exception(py, &error)), Err)
    }
}

#[pymethods]
impl Reasoner {
    #[new]
    fn new(
        py: Python<'_>,
        engine: &str,
        strategy: &str,
        settings: Vec<(String, String)>,
        seed: u64,
        threads: Option<usize>,
        plugins: Vec<Registration>,
    ) -> PyResult<Self> {
        let guests = Arc::<Guests>::default();
        let plugins = guests.register(plugins)?;
        let base = basiq::cli::read_strategy(strategy, &plugins).map_err(|error| exception(py, &error))?;
        let strategy = settings.iter().fold(base, |it, (name, value)| it.with(name, value)).with_seed(seed);
        let mut inner = basiq::Reasoner::new().plugins(&plugins).strategy(strategy);
        if let Some(&engine) = ENGINES.iter().find(|it| it.to_string() == engine) {
            inner = inner.engine(engine);
        } else if engine != "auto" {
            let names = ENGINES.map(|it| it.to_string()).join(", ");
            return Err(PyValueError::new_err(format!("there is no engine `{engine}`; there are auto, {names}")));
        }
        Ok(Self { inner: threads.into_iter().fold(inner, basiq::Reasoner::threads), guests })
    }

    fn idle_options(&self, problem: &Problem) -> Vec<String> {
        self.inner.idle_options(&problem.get())
    }

    /// The answer for a call that a limit has ended with no word from the engines.
    #[staticmethod]
    fn stopped(status: &str) -> AnswerData {
        let stop = [Stop::Time, Stop::Memory].into_iter().find(|&stop| Status::from(stop).to_string() == status);
        data::answer(Answer::from(Error::from(stop.unwrap_or(Stop::Work))))
    }

    fn prove(
        &self,
        py: Python<'_>,
        problem: &Problem,
        proof: bool,
        model: bool,
        allowance: Allowance,
    ) -> PyResult<AnswerData> {
        self.ask(py, (problem, allowance), move |mut reasoner, problem, budget| {
            if proof {
                reasoner = reasoner.proofs().drawings();
            }
            if model {
                reasoner = reasoner.models().drawings();
            }
            Ok(data::answer(reasoner.prove(problem, budget)))
        })
    }

    fn check(
        &self,
        py: Python<'_>,
        problem: &Problem,
        certificate: PyBackedStr,
        allowance: Allowance,
    ) -> PyResult<String> {
        self.ask(py, (problem, allowance), move |reasoner, problem, budget| {
            reasoner.check(problem, &certificate, budget).map(|status| status.to_string())
        })
    }

    /// Explains the conjectures, or else a contradiction.
    fn explain(
        &self,
        py: Python<'_>,
        problem: &Problem,
        most: usize,
        allowance: Allowance,
    ) -> PyResult<ExplanationData> {
        self.ask(py, (problem, allowance), move |reasoner, problem, budget| {
            let question = if problem.has_conjecture() { Question::Conjectures } else { Question::Inconsistency };
            reasoner.explain(problem, question, most, budget).map(data::explanation)
        })
    }

    fn diagnose(
        &self,
        py: Python<'_>,
        problem: &Problem,
        classes: Vec<String>,
        allowance: Allowance,
    ) -> PyResult<Vec<(String, Vec<String>, ExplanationData)>> {
        self.ask(py, (problem, allowance), move |reasoner, problem, budget| {
            let defects =
                reasoner.diagnose(problem, &classes.iter().map(String::as_str).collect::<Vec<_>>(), budget)?;
            Ok(defects.into_iter().map(|it| (it.class, it.causes, data::explanation(it.explanation))).collect())
        })
    }
}
