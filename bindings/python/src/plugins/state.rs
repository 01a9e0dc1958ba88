//! Closures, inferences and the search, as a plug-in sees them, and the findings that it gives back.

use std::cmp::Ordering;

use basiq::plugin::{self, ClosureId, InferenceStep, Ruling};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use super::guest::Stamp;
use super::scope::{Scope, with_scope};
use super::{Literal, Term, interned};

/// A clause with marks. One that is given to `forward`, `veto` or `rank` can be used only until that call returns.
#[derive(Clone, Copy)]
#[pyclass(module = "basiq.plugin", frozen, from_py_object)]
pub struct Closure {
    search: u64,
    id: ClosureId,
    /// The only call in which it holds, if its id may be used again afterwards.
    lease: Option<u64>,
}

impl Closure {
    pub fn newborn(id: ClosureId, Stamp { search, call }: Stamp) -> Self {
        Self { search, id, lease: Some(call) }
    }

    pub fn kept(id: ClosureId, search: u64) -> Self {
        Self { search, id, lease: None }
    }

    pub fn checked(&self, scope: &Scope<'_>) -> PyResult<ClosureId> {
        scope.admit(self.search)?;
        if self.lease.is_some_and(|call| call != scope.call) {
            let message = "this closure was new in an earlier call and may be gone; remember closures in `kept`";
            return Err(PyRuntimeError::new_err(message));
        }
        Ok(self.id)
    }

    fn look<T>(&self, look: impl FnOnce(&plugin::State, ClosureId) -> T) -> PyResult<T> {
        with_scope(|scope| Ok(look(scope.view()?, self.checked(scope)?)))
    }
}

#[pymethods]
impl Closure {
    /// Its number, as in traces.
    #[getter]
    fn id(&self) -> usize {
        self.id.index()
    }

    /// Its literals. No two are the same, and those with the same atom are next to each other.
    #[getter]
    fn literals(&self) -> PyResult<Vec<Literal>> {
        self.look(|state, id| Literal::all(state.literals(id), self.search))
    }

    /// The number of symbols and variables.
    #[getter]
    fn size(&self) -> PyResult<u64> {
        self.look(|state, id| state.literals(id).iter().map(|it| u64::from(it.size(state.terms()))).sum())
    }

    /// The rule or criterion that made it, or `input`.
    #[getter]
    fn rule(&self) -> PyResult<&'static str> {
        self.look(plugin::State::rule)
    }

    /// Its premises, the main one first. Of a simplified closure, the one that it replaces and then the reasons.
    #[getter]
    fn parents(&self) -> PyResult<Vec<Self>> {
        self.look(|state, id| state.parents(id).iter().map(|&id| Self { id, ..*self }).collect())
    }

    /// The length of the longest chain of inferences that leads to it.
    #[getter]
    fn generation(&self) -> PyResult<u32> {
        self.look(plugin::State::generation)
    }

    /// Whether it descends from the negated conjecture.
    #[getter]
    fn is_goal(&self) -> PyResult<bool> {
        self.look(plugin::State::is_goal)
    }

    /// Whether it has not been deleted. Only such a closure can be a reason.
    #[getter]
    fn is_alive(&self) -> PyResult<bool> {
        self.look(plugin::State::is_alive)
    }

    /// Whether it has been the given closure, and has not been deleted since.
    #[getter]
    fn is_active(&self) -> PyResult<bool> {
        self.look(plugin::State::is_active)
    }

    /// The places of the literals that inferences use. There are none until it is active.
    #[getter]
    fn eligible(&self) -> PyResult<Vec<usize>> {
        self.look(plugin::State::eligible_literals)
    }

    fn __eq__(&self, other: &Self) -> bool {
        (self.search, self.id) == (other.search, other.id)
    }

    fn __hash__(&self) -> usize {
        self.id.index()
    }

    fn __repr__(&self) -> String {
        let shown = self.look(|state, id| state.terms().show(state.literals(id)).to_string());
        shown.unwrap_or_else(|_| format!("<closure {}, outside its hook>", self.id.index()))
    }
}

/// That a closure or an inference can go, and why. Proofs cite the reasons, so list every closure that it rests on.
#[pyclass(module = "basiq.plugin", frozen)]
pub struct Finding {
    replacement: Option<Vec<Literal>>,
    reasons: Vec<Closure>,
}

impl Finding {
    pub fn checked(&self, scope: &Scope<'_>) -> PyResult<plugin::Finding> {
        let reasons = self.reasons(scope)?;
        Ok(match &self.replacement {
            Some(literals) => plugin::Finding::replaced(Literal::all_checked(literals, scope)?, reasons),
            None => plugin::Finding::redundant(reasons),
        })
    }

    pub fn as_veto(&self, scope: &Scope<'_>) -> PyResult<Ruling> {
        if self.replacement.is_some() {
            return Err(PyValueError::new_err("a veto replaces nothing; return `Finding.redundant(...)`"));
        }
        self.reasons(scope).map(Ruling::Veto)
    }

    fn reasons(&self, scope: &Scope<'_>) -> PyResult<Vec<ClosureId>> {
        let alive = |reason: &Closure| match reason.checked(scope)? {
            id if scope.view()?.is_alive(id) => Ok(id),
            id => {
                Err(PyValueError::new_err(format!("the closure {} has been deleted, so it is no reason", id.index())))
            }
        };
        self.reasons.iter().map(alive).collect()
    }
}

#[pymethods]
impl Finding {
    /// The closure or the inference is redundant, given the closures in `reasons`.
    #[staticmethod]
    #[pyo3(signature = (reasons = Vec::new()))]
    fn redundant(reasons: Vec<Closure>) -> Self {
        Self { replacement: None, reasons }
    }

    /// `literals` follow from the closure and `reasons`, and together with `reasons` make it redundant.
    #[staticmethod]
    #[pyo3(signature = (literals, reasons = Vec::new()))]
    fn replaced(literals: Vec<Literal>, reasons: Vec<Closure>) -> Self {
        Self { replacement: Some(literals), reasons }
    }
}

/// One application of a generating rule. It can be used only until `veto` returns.
#[pyclass(module = "basiq.plugin", frozen)]
pub struct Inference(pub Stamp);

impl Inference {
    fn look<T>(&self, look: impl FnOnce(InferenceStep<'_>, &mut plugin::State) -> T) -> PyResult<T> {
        with_scope(|scope| {
            let step = scope.inference.filter(|_| (scope.search, scope.call) == (self.0.search, self.0.call));
            let step =
                step.ok_or_else(|| PyRuntimeError::new_err("an inference can be used only until `veto` returns"))?;
            Ok(look(step, scope.state()?))
        })
    }
}

#[pymethods]
impl Inference {
    /// The name of the rule, as in the counters: `resolution`, `superposition` and so on.
    #[getter]
    fn rule(&self) -> PyResult<&'static str> {
        self.look(|step, _| step.rule())
    }

    /// The main premise, and then the side premises. In superposition the second has the equation that is applied.
    #[getter]
    fn premises(&self) -> PyResult<Vec<Closure>> {
        self.look(|step, _| step.premises().iter().map(|&id| Closure::kept(id, self.0.search)).collect())
    }

    /// The conclusion.
    #[getter]
    fn conclusion(&self) -> PyResult<Closure> {
        self.look(|step, _| Closure::newborn(step.conclusion(), self.0))
    }

    /// The places of the premise, the literal and its side, for each literal that is resolved, factored or rewritten.
    #[getter]
    fn positions(&self) -> PyResult<Vec<(usize, usize, usize)>> {
        self.look(|step, _| step.positions().iter().map(|it| (it.premise, it.literal, it.side)).collect())
    }

    /// In superposition, the instance of the term that is rewritten; otherwise `None`.
    #[getter]
    fn redex(&self) -> PyResult<Option<Term>> {
        self.look(|step, state| {
            let (&[_, equation], "superposition") = (step.positions(), step.rule()) else { return None };
            step.sides(equation, state).map(|[redex, _]| Term::new(redex, self.0.search))
        })
    }

    /// What the unifier makes of `term`, which is in the premise with this place; `None` if the rule tells no unifier.
    fn instance(&self, premise: usize, term: &Term) -> PyResult<Option<Term>> {
        let term = with_scope(|scope| term.checked(scope))?;
        self.look(|step, state| step.instance(premise, term, state).map(|it| Term::new(it, self.0.search)))
    }
}

/// A unit equation, applied at the top of a term.
#[pyclass(module = "basiq.plugin", frozen, get_all)]
pub struct Rewrite {
    /// The closure that is the equation.
    equation: Closure,
    /// Its side that the term is an instance of.
    pattern: Term,
    /// The same instance of its other side.
    result: Term,
    /// Whether `pattern` is the greater side in every instance. If not, the result may be greater than the term.
    is_oriented: bool,
}

/// The search, as a criterion sees it. The retrievals range over the closures that simplify.
#[pyclass(module = "basiq.plugin", frozen)]
pub struct State;

fn sign(order: Option<Ordering>) -> Option<i8> {
    order.map(|order| order as i8)
}

/// Gives `work` the literals, the state, and the number of the search.
fn with_literals<T>(
    literals: &[Literal],
    work: impl FnOnce(&[plugin::Literal], &mut plugin::State, u64) -> T,
) -> PyResult<T> {
    with_scope(|scope| {
        let (literals, search) = (Literal::all_checked(literals, scope)?, scope.search);
        Ok(work(&literals, scope.state()?, search))
    })
}

fn with_term<T>(term: &Term, work: impl FnOnce(plugin::Term, &mut plugin::State, u64) -> T) -> PyResult<T> {
    with_scope(|scope| {
        let (term, search) = (term.checked(scope)?, scope.search);
        Ok(work(term, scope.state()?, search))
    })
}

#[pymethods]
impl State {
    /// 1, 0 or -1 as `left` is greater, equal or smaller in the run's ordering; `None` if that depends on the instance.
    fn compare(&self, left: &Term, right: &Term) -> PyResult<Option<i8>> {
        let right = with_scope(|scope| right.checked(scope))?;
        with_term(left, |left, state, _| sign(state.compare(left, right)))
    }

    /// Likewise for literals.
    fn compare_literals(&self, left: Literal, right: Literal) -> PyResult<Option<i8>> {
        with_literals(&[left, right], |pair, state, _| sign(state.compare_literals(pair[0], pair[1])))
    }

    /// The weight of a term in the run's ordering, if that has weights.
    fn weight(&self, term: &Term) -> PyResult<Option<u64>> {
        with_term(term, |term, state, _| state.weight(term))
    }

    /// Whether an instance of `general` is a sub-multiset of `specific`, and `specific` has all its marks.
    fn subsumes(&self, general: Vec<Literal>, specific: Vec<Literal>) -> PyResult<bool> {
        let specific = with_scope(|scope| Literal::all_checked(&specific, scope))?;
        with_literals(&general, |general, state, _| state.subsumes(general, &specific))
    }

    /// A closure that subsumes `literals`.
    fn find_subsumer(&self, literals: Vec<Literal>) -> PyResult<Option<Closure>> {
        with_literals(&literals, |it, state, search| state.find_subsumer(it).map(|id| Closure::kept(id, search)))
    }

    /// The closures that `literals` subsume.
    fn find_subsumed(&self, literals: Vec<Literal>) -> PyResult<Vec<Closure>> {
        with_literals(&literals, |literals, state, search| {
            state.find_subsumed(literals).into_iter().map(|id| Closure::kept(id, search)).collect()
        })
    }

    /// Each instance of `pattern` that is a subterm of a closure, together with that closure.
    fn find_instances(&self, pattern: &Term) -> PyResult<Vec<(Term, Closure)>> {
        with_term(pattern, |pattern, state, search| {
            let found = state.find_instances(pattern).into_iter();
            found.map(|(term, id)| (Term::new(term, search), Closure::kept(id, search))).collect()
        })
    }

    /// The ways in which unit equations apply at the top of `term`, other than from a side that is always the smaller.
    fn find_rewrites(&self, term: &Term) -> PyResult<Vec<Rewrite>> {
        with_term(term, |term, state, search| {
            let rewrite = |it: plugin::Rewrite| Rewrite {
                equation: Closure::kept(it.equation, search),
                pattern: Term::new(it.pattern, search),
                result: Term::new(it.result, search),
                is_oriented: it.is_oriented,
            };
            state.find_rewrites(term).into_iter().map(rewrite).collect()
        })
    }

    /// `literals` with `new` for every occurrence of `old`. What was marked stays marked, as termination needs.
    fn replace(&self, literals: Vec<Literal>, old: &Term, new: &Term) -> PyResult<Vec<Literal>> {
        let [old, new] = with_scope(|scope| Term::alike([old, new], scope))?;
        with_literals(&literals, |literals, state, search| Literal::all(&state.replace(literals, old, new), search))
    }

    /// A variant of `literals` that has no variable in common with `others`.
    fn renamed_apart(&self, literals: Vec<Literal>, others: Vec<Literal>) -> PyResult<Vec<Literal>> {
        let others = with_scope(|scope| Literal::all_checked(&others, scope))?;
        with_literals(&literals, |it, state, search| {
            Literal::all(&state.terms_mut().renamed_apart(it, &others), search)
        })
    }

    /// The marked terms of `literals`: those that no equation rewrites in the instances that count.
    fn marked_terms(&self, literals: Vec<Literal>) -> PyResult<Vec<Term>> {
        with_literals(&literals, |literals, state, search| {
            state.marked_terms(literals).into_iter().map(|term| Term::new(term, search)).collect()
        })
    }

    /// Whether the concrete ones among `literals` have a common solution; `None` if the solver cannot tell.
    fn has_solution(&self, literals: Vec<Literal>) -> PyResult<Option<bool>> {
        with_literals(&literals, |literals, state, _| state.has_solution(literals))
    }

    /// Keeps the closure from being dropped as an orphan. Call it when a later veto will count on this closure.
    fn rely_on(&self, closure: &Closure) -> PyResult<()> {
        with_scope(|scope| {
            let id = closure.checked(scope)?;
            scope.state().map(|state| state.rely_on(id))
        })
    }

    /// Adds to a counter of the statistics, such as `mine.attempts`.
    #[pyo3(signature = (name, amount = 1))]
    fn count(&self, name: &str, amount: u32) -> PyResult<()> {
        with_scope(|scope| scope.state().map(|state| state.count(interned(name), amount.into())))
    }

    /// Adds to the work that `work_limit` bounds. A unit is about one visit to a subterm; retrievals charge themselves.
    fn charge(&self, work: u32) -> PyResult<()> {
        with_scope(|scope| scope.state().map(|state| state.charge(work.into())))
    }

    /// Whether a limit has been reached. A long computation should ask, and return if so.
    fn should_stop(&self) -> PyResult<bool> {
        with_scope(|scope| scope.view().map(plugin::State::should_stop))
    }
}
