//! A workspace that outlasts a fork, and a question that was left behind.
//!
//! Each question takes the library's workspace along and brings it back. Where it is not back, or its thread is in
//! another process, a new one is opened on the same axioms, which keep their ids.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use basiq::{Budget, Error, Reach};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyDict;

use crate::call::Allowance;
use crate::data::{self, AnswersData, ExplanationData, PropertyData, QuoteData, StatisticsData, exception};
use crate::hierarchy::Listing;
use crate::problem::Problem;
use crate::reasoner::Reasoner;

static OPENED: AtomicU64 = AtomicU64::new(0);

/// An axiom of one workspace. No edit changes it, and it is never given to another axiom.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[pyclass(module = "basiq", frozen, eq, hash, from_py_object)]
pub struct AxiomId {
    workspace: u64,
    id: basiq::AxiomId,
}

#[pyclass(module = "basiq._native")]
pub struct Workspace {
    number: u64,
    reasoner: Reasoner,
    problem: Arc<basiq::Problem>,
    /// With the process that its thread is in.
    open: Option<(u32, basiq::Workspace)>,
}

impl Workspace {
    fn ask<T: Send + 'static>(
        &mut self,
        py: Python<'_>,
        allowance: Allowance,
        question: impl FnOnce(&mut basiq::Workspace, &Budget) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        self.forget_if_inherited();
        let (open, reasoner, problem) = (self.open.take(), self.reasoner.inner.clone(), Arc::clone(&self.problem));
        let (result, raised) = self.reasoner.attempt(py, &allowance, move |budget| {
            let mut workspace = open.map_or_else(|| reasoner.open(Arc::unwrap_or_clone(problem)), |it| Ok(it.1))?;
            Ok((question(&mut workspace, budget), workspace))
        });
        let result = result.and_then(|(result, workspace)| {
            self.problem = workspace.snapshot();
            self.open = Some((std::process::id(), workspace));
            result
        });
        raised.map_or_else(|| result.map_err(|error| exception(py, &error)), Err)
    }

    /// A fork copies no threads, and may copy a lock while it is held.
    fn forget_if_inherited(&mut self) {
        std::mem::forget(self.open.take_if(|(process, _)| *process != std::process::id()));
    }

    fn ids(&self, ids: Vec<basiq::AxiomId>) -> Vec<AxiomId> {
        ids.into_iter().map(|id| AxiomId { workspace: self.number, id }).collect()
    }
}

impl Drop for Workspace {
    fn drop(&mut self) {
        self.forget_if_inherited();
    }
}

fn reach(direct: bool) -> Reach {
    if direct { Reach::Direct } else { Reach::All }
}

#[pymethods]
impl Workspace {
    /// If it `takes` the problem, that is left empty, which saves a copy.
    #[new]
    fn new(
        py: Python<'_>,
        reasoner: &Reasoner,
        problem: &Problem,
        takes: bool,
        allowance: Allowance,
    ) -> PyResult<Self> {
        let (inner, problem) = (reasoner.inner.clone(), if takes { problem.take() } else { problem.get() });
        let workspace = allowance.run(py, move |_| inner.open(Arc::unwrap_or_clone(problem)))?;
        let (number, problem) = (OPENED.fetch_add(1, Relaxed), workspace.snapshot());
        Ok(Self { number, reasoner: reasoner.clone(), problem, open: Some((std::process::id(), workspace)) })
    }

    fn problem(&self) -> Problem {
        Problem::from(Arc::clone(&self.problem))
    }

    fn axioms(&mut self, py: Python<'_>, allowance: Allowance) -> PyResult<Vec<(AxiomId, QuoteData)>> {
        let (axioms, workspace) = (self.ask(py, allowance, |it, _| it.axioms())?, self.number);
        Ok(axioms.into_iter().map(|(id, quote)| (AxiomId { workspace, id }, data::quote(quote))).collect())
    }

    fn find(&mut self, py: Python<'_>, text: PyBackedStr, allowance: Allowance) -> PyResult<Vec<AxiomId>> {
        self.ask(py, allowance, |it, budget| it.find(text, budget)).map(|ids| self.ids(ids))
    }

    fn add(&mut self, py: Python<'_>, text: PyBackedStr, allowance: Allowance) -> PyResult<Vec<AxiomId>> {
        self.ask(py, allowance, |it, budget| it.add(text, budget)).map(|ids| self.ids(ids))
    }

    fn remove(&mut self, py: Python<'_>, axioms: Vec<AxiomId>, allowance: Allowance) -> PyResult<usize> {
        if axioms.iter().any(|axiom| axiom.workspace != self.number) {
            return Err(PyValueError::new_err("this is an axiom of another workspace"));
        }
        let ids: Vec<_> = axioms.iter().map(|axiom| axiom.id).collect();
        self.ask(py, allowance, move |it, budget| it.remove(&ids, budget))
    }

    fn is_consistent(&mut self, py: Python<'_>, allowance: Allowance) -> PyResult<bool> {
        self.ask(py, allowance, |it, budget| it.is_consistent(budget))
    }

    fn is_satisfiable(&mut self, py: Python<'_>, text: PyBackedStr, allowance: Allowance) -> PyResult<bool> {
        self.ask(py, allowance, |it, budget| it.is_satisfiable(text, budget))
    }

    fn entails(&mut self, py: Python<'_>, text: PyBackedStr, allowance: Allowance) -> PyResult<bool> {
        self.ask(py, allowance, |it, budget| it.entails(text, budget))
    }

    fn explain(
        &mut self,
        py: Python<'_>,
        text: PyBackedStr,
        most: usize,
        allowance: Allowance,
    ) -> PyResult<ExplanationData> {
        self.ask(py, allowance, move |it, budget| it.explain(text, most, budget).map(data::explanation))
    }

    fn hierarchy<'py>(&mut self, py: Python<'py>, realize: bool, allowance: Allowance) -> PyResult<Bound<'py, PyDict>> {
        let list = move |it: &mut basiq::Workspace, budget: &Budget| {
            Listing::new(if realize { it.realize(budget) } else { it.classify(budget) }?, realize, budget)
        };
        self.ask(py, allowance, list)?.fields(py)
    }

    fn properties(&mut self, py: Python<'_>, allowance: Allowance) -> PyResult<Vec<PropertyData>> {
        let all = self.ask(py, allowance, |it, budget| it.classify_properties(budget))?;
        Ok(all.into_iter().map(|it| (it.name, it.is_data, it.is_satisfiable, it.parents, it.equivalents)).collect())
    }

    fn subclasses(
        &mut self,
        py: Python<'_>,
        text: PyBackedStr,
        direct: bool,
        allowance: Allowance,
    ) -> PyResult<Vec<String>> {
        self.ask(py, allowance, move |it, budget| it.subclasses(text, reach(direct), budget))
    }

    fn superclasses(
        &mut self,
        py: Python<'_>,
        text: PyBackedStr,
        direct: bool,
        allowance: Allowance,
    ) -> PyResult<Vec<String>> {
        self.ask(py, allowance, move |it, budget| it.superclasses(text, reach(direct), budget))
    }

    fn equivalents(&mut self, py: Python<'_>, text: PyBackedStr, allowance: Allowance) -> PyResult<Vec<String>> {
        self.ask(py, allowance, move |it, budget| it.equivalents(text, budget))
    }

    fn instances(
        &mut self,
        py: Python<'_>,
        text: PyBackedStr,
        direct: bool,
        allowance: Allowance,
    ) -> PyResult<Vec<String>> {
        self.ask(py, allowance, move |it, budget| it.instances(text, reach(direct), budget))
    }

    fn classes_of(
        &mut self,
        py: Python<'_>,
        name: String,
        direct: bool,
        allowance: Allowance,
    ) -> PyResult<Vec<String>> {
        self.ask(py, allowance, move |it, budget| it.classes_of(&name, reach(direct), budget))
    }

    fn query(&mut self, py: Python<'_>, sparql: PyBackedStr, allowance: Allowance) -> PyResult<AnswersData> {
        self.ask(py, allowance, move |it, budget| it.query(&sparql, budget).map(|it| data::answers(&it)))
    }

    fn explain_answer(
        &mut self,
        py: Python<'_>,
        sparql: PyBackedStr,
        row: usize,
        most: usize,
        allowance: Allowance,
    ) -> PyResult<ExplanationData> {
        self.ask(py, allowance, move |it, budget| it.explain_answer(&sparql, row, most, budget).map(data::explanation))
    }

    fn statistics(&mut self, py: Python<'_>, allowance: Allowance) -> PyResult<StatisticsData> {
        self.ask(py, allowance, |it, _| it.statistics().map(data::statistics))
    }
}
