//! Reading and writing problems.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use basiq::{Document, Syntax};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::call::Allowance;
use crate::data::{self, DiagnosticData};
use crate::locked;

const SYNTAXES: [(&str, Syntax); 5] = [
    ("functional", Syntax::Functional),
    ("manchester", Syntax::Manchester),
    ("turtle", Syntax::Turtle),
    ("rdfxml", Syntax::RdfXml),
    ("owlxml", Syntax::OwlXml),
];

#[pyclass(module = "basiq._native", frozen)]
pub struct Problem(Mutex<Arc<basiq::Problem>>);

impl Problem {
    pub fn get(&self) -> Arc<basiq::Problem> {
        Arc::clone(&locked(&self.0))
    }

    /// Leaves the empty problem in its place.
    pub fn take(&self) -> Arc<basiq::Problem> {
        std::mem::take(&mut locked(&self.0))
    }
}

impl From<Arc<basiq::Problem>> for Problem {
    fn from(problem: Arc<basiq::Problem>) -> Self {
        Self(Mutex::new(problem))
    }
}

#[derive(FromPyObject)]
enum Source {
    /// The text is borrowed. A copy could fail, which only a reasoning thread survives.
    Text(String, PyBackedStr),
    File(PathBuf),
}

impl Source {
    fn document(&self) -> Document<'_> {
        match self {
            Self::Text(name, text) => Document::Text { name, text },
            Self::File(path) => Document::File(path),
        }
    }
}

/// What to read, and how.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    base: Option<Py<Problem>>,
    axioms: Vec<Source>,
    conjectures: Vec<Source>,
    question: Option<String>,
    catalogs: Vec<PathBuf>,
    ignore_missing_imports: Option<bool>,
    ignore_unsupported: Option<bool>,
    annotations: bool,
}

#[pyfunction]
pub fn load(py: Python<'_>, reading: Reading, allowance: Allowance) -> PyResult<Problem> {
    allowance.run(py, move |budget| {
        let mut problem = reading.base.map(|base| basiq::Problem::clone(&Problem::get(base.get()))).unwrap_or_default();
        problem = problem.with_catalogs(reading.catalogs).dropping_annotations(!reading.annotations);
        if let Some(ignore) = reading.ignore_missing_imports {
            problem = problem.ignoring_missing_imports(ignore);
        }
        if let Some(ignore) = reading.ignore_unsupported {
            problem = problem.ignoring_unsupported(ignore);
        }
        for source in &reading.axioms {
            problem = problem.with_axioms(source.document(), budget)?;
        }
        for source in &reading.conjectures {
            problem = problem.with_conjectures(source.document(), budget)?;
        }
        if let Some(question) = &reading.question {
            problem = problem.with_question(question)?;
        }
        Ok(Arc::new(problem).into())
    })
}

#[pymethods]
impl Problem {
    fn classes(&self) -> Vec<String> {
        self.get().classes().map(Into::into).collect()
    }

    fn individuals(&self) -> Vec<String> {
        self.get().individuals().map(Into::into).collect()
    }

    fn label(&self, name: &str) -> String {
        self.get().label(name).to_owned()
    }

    fn has_conjecture(&self) -> bool {
        self.get().has_conjecture()
    }

    fn warnings(&self) -> Vec<DiagnosticData> {
        self.get().warnings().iter().map(data::diagnostic).collect()
    }

    fn unsupported(&self) -> Vec<DiagnosticData> {
        self.get().unsupported().map(data::diagnostic).collect()
    }

    fn to_text(&self, py: Python<'_>, syntax: &str, allowance: Allowance) -> PyResult<String> {
        let Some(&(_, syntax)) = SYNTAXES.iter().find(|(name, _)| *name == syntax) else {
            let names = SYNTAXES.map(|(name, _)| name).join(", ");
            return Err(PyValueError::new_err(format!("there is no syntax `{syntax}`; there are {names}")));
        };
        let problem = self.get();
        allowance.run(py, move |budget| problem.to_text(syntax, budget))
    }
}
