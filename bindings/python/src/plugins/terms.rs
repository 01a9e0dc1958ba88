//! Terms and literals, as a plug-in sees them. What it builds is checked, since the engine trusts every term.

use std::collections::{HashMap, HashSet};

use basiq::plugin::{self, Sort, Substitution, Terms};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::scope::{Scope, with_scope};

/// A term or an atom. Equal terms are one, so comparing and hashing take constant time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[pyclass(module = "basiq.plugin", frozen, eq, hash, from_py_object)]
pub struct Term {
    search: u64,
    term: plugin::Term,
}

impl Term {
    pub fn new(term: plugin::Term, search: u64) -> Self {
        Self { search, term }
    }

    pub fn checked(&self, scope: &Scope<'_>) -> PyResult<plugin::Term> {
        scope.admit(self.search).map(|()| self.term)
    }

    /// Two terms of which one can stand for the other.
    pub fn alike(pair: [&Self; 2], scope: &Scope<'_>) -> PyResult<[plugin::Term; 2]> {
        let (pair, terms) = ([pair[0].checked(scope)?, pair[1].checked(scope)?], scope.terms());
        let [one, other] = pair.map(|term| terms.signature().sort_name(terms.sort(term)));
        if terms.sort(pair[0]) != terms.sort(pair[1]) {
            return Err(PyValueError::new_err(format!("one term has the sort {one}, and the other {other}")));
        }
        Ok(pair)
    }

    fn look<T>(&self, look: impl FnOnce(&Terms, plugin::Term) -> T) -> PyResult<T> {
        with_scope(|scope| Ok(look(scope.terms(), self.checked(scope)?)))
    }

    fn beside(&self, terms: impl IntoIterator<Item = plugin::Term>) -> Vec<Self> {
        terms.into_iter().map(|term| Self::new(term, self.search)).collect()
    }

    fn images(&self, substitution: &Substitution, variables: Vec<plugin::Term>) -> HashMap<Self, Self> {
        let pair = |it| Some((Self::new(it, self.search), Self::new(substitution.image(it)?, self.search)));
        variables.into_iter().filter_map(pair).collect()
    }
}

#[pymethods]
impl Term {
    /// The name of the top symbol; `None` for a variable.
    #[getter]
    fn symbol(&self) -> PyResult<Option<String>> {
        self.look(|terms, term| terms.symbol(term).map(|symbol| terms.signature().name(symbol).to_owned()))
    }

    /// The arguments of the top symbol.
    #[getter]
    fn arguments(&self) -> PyResult<Vec<Self>> {
        self.look(|terms, term| self.beside(terms.arguments(term).iter().copied()))
    }

    /// The name of its sort, as TPTP writes it. That of an atom is `$o`.
    #[getter]
    fn sort(&self) -> PyResult<String> {
        self.look(|terms, term| terms.signature().sort_name(terms.sort(term)).to_owned())
    }

    /// Whether it is a variable.
    #[getter]
    fn is_variable(&self) -> bool {
        self.term.is_variable()
    }

    /// Whether it has no variables.
    #[getter]
    fn is_ground(&self) -> PyResult<bool> {
        self.look(Terms::is_ground)
    }

    /// Whether the top symbol stands for an existential quantifier.
    #[getter]
    fn is_skolem(&self) -> PyResult<bool> {
        self.look(|terms, term| terms.symbol(term).is_some_and(|symbol| terms.signature().is_skolem(symbol)))
    }

    /// The number of symbols and variables, counted as in a tree.
    #[getter]
    fn size(&self) -> PyResult<u32> {
        self.look(Terms::size)
    }

    /// Zero for variables and constants.
    #[getter]
    fn depth(&self) -> PyResult<u16> {
        self.look(Terms::depth)
    }

    /// The term and all below it, each once, in preorder.
    fn subterms(&self) -> PyResult<Vec<Self>> {
        self.look(|terms, term| {
            let (mut open, mut seen, mut found) = (vec![term], HashSet::new(), Vec::new());
            while let Some(term) = open.pop() {
                if seen.insert(term) {
                    found.push(term);
                    open.extend(terms.arguments(term).iter().rev());
                }
            }
            self.beside(found)
        })
    }

    /// Its variables, each once, in order of appearance.
    fn variables(&self) -> PyResult<Vec<Self>> {
        self.look(|terms, term| self.beside(terms.variables([term])))
    }

    /// The substitution that takes this term to `target`, if there is one.
    #[pyo3(name = "match")]
    fn matching(&self, target: &Self) -> PyResult<Option<HashMap<Self, Self>>> {
        with_scope(|scope| {
            let (pattern, target, terms) = (self.checked(scope)?, target.checked(scope)?, scope.terms());
            let found =
                Substitution::matching(terms, pattern, target).filter(|_| terms.sort(pattern) == terms.sort(target));
            Ok(found.map(|it| self.images(&it, terms.variables([pattern]))))
        })
    }

    /// The most general unifier, if there is one. A variable that both terms have is the same in both.
    fn unify(&self, other: &Self) -> PyResult<Option<HashMap<Self, Self>>> {
        with_scope(|scope| {
            let pair = [self.checked(scope)?, other.checked(scope)?];
            let terms = scope.state()?.terms_mut();
            let found = Substitution::unifying(terms, &[pair]).filter(|_| terms.sort(pair[0]) == terms.sort(pair[1]));
            Ok(found.map(|it| self.images(&it, terms.variables(pair))))
        })
    }

    /// The instance under a substitution. Variables that it does not bind stay.
    fn substitute(&self, substitution: HashMap<Self, Self>) -> PyResult<Self> {
        with_scope(|scope| {
            let (term, substitution) = (self.checked(scope)?, checked_substitution(&substitution, scope)?);
            Ok(Self::new(substitution.apply(scope.state()?.terms_mut(), term), self.search))
        })
    }

    /// The same top symbol, applied to other arguments.
    fn with_arguments(&self, arguments: Vec<Self>) -> PyResult<Self> {
        with_scope(|scope| {
            let old = self.beside(scope.terms().arguments(self.checked(scope)?).iter().copied());
            if old.len() != arguments.len() {
                return Err(PyValueError::new_err(format!("the arity is {}, not {}", old.len(), arguments.len())));
            }
            let new = old.iter().zip(&arguments).map(|(old, new)| Ok(Self::alike([old, new], scope)?[1]));
            let (new, terms) = (new.collect::<PyResult<Vec<_>>>()?, scope.state()?.terms_mut());
            Ok(terms.symbol(self.term).map_or(*self, |symbol| Self::new(terms.apply(symbol, &new), self.search)))
        })
    }

    fn __contains__(&self, part: &Self) -> PyResult<bool> {
        with_scope(|scope| Ok(scope.terms().contains(self.checked(scope)?, part.checked(scope)?)))
    }

    fn __repr__(&self) -> String {
        let shown = self.look(|terms, term| terms.show(&[plugin::Literal::atom(true, term)]).to_string());
        shown.unwrap_or_else(|_| "<a term, outside its hook>".into())
    }
}

fn checked_substitution(images: &HashMap<Term, Term>, scope: &Scope<'_>) -> PyResult<Substitution> {
    let mut substitution = Substitution::default();
    for (variable, image) in images {
        let [variable, image] = Term::alike([variable, image], scope)?;
        if !variable.is_variable() {
            return Err(PyValueError::new_err("the keys of a substitution are variables"));
        }
        substitution.extend(scope.terms(), variable, image);
    }
    Ok(substitution)
}

/// An atom or an equation, with its sign and its marks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[pyclass(module = "basiq.plugin", frozen, eq, hash, from_py_object)]
pub struct Literal {
    search: u64,
    literal: plugin::Literal,
}

impl Literal {
    pub fn all(literals: &[plugin::Literal], search: u64) -> Vec<Self> {
        literals.iter().map(|&literal| Self { search, literal }).collect()
    }

    pub fn checked(&self, scope: &Scope<'_>) -> PyResult<plugin::Literal> {
        scope.admit(self.search).map(|()| self.literal)
    }

    pub fn all_checked(literals: &[Self], scope: &Scope<'_>) -> PyResult<Vec<plugin::Literal>> {
        literals.iter().map(|literal| literal.checked(scope)).collect()
    }

    fn look<T>(&self, look: impl FnOnce(plugin::Literal, &Terms) -> T) -> PyResult<T> {
        with_scope(|scope| Ok(look(self.checked(scope)?, scope.terms())))
    }
}

#[pymethods]
impl Literal {
    /// An atom or its negation, without marks.
    #[staticmethod]
    #[pyo3(signature = (atom, positive = true))]
    fn atom(atom: &Term, positive: bool) -> PyResult<Self> {
        if !atom.look(|terms, term| terms.sort(term) == Sort::BOOL && !term.is_variable())? {
            return Err(PyValueError::new_err("this term is no atom"));
        }
        Ok(Self { search: atom.search, literal: plugin::Literal::atom(positive, atom.term) })
    }

    /// `left = right` or `left != right`, without marks.
    #[staticmethod]
    #[pyo3(signature = (left, right, positive = true))]
    fn equation(left: &Term, right: &Term, positive: bool) -> PyResult<Self> {
        with_scope(|scope| {
            let [left, right] = Term::alike([left, right], scope)?;
            if scope.terms().sort(left) == Sort::BOOL {
                return Err(PyValueError::new_err("an equation relates terms, and these are atoms"));
            }
            Ok(Self { search: scope.search, literal: plugin::Literal::equation(positive, left, right) })
        })
    }

    /// Whether it is not negated.
    #[getter]
    fn is_positive(&self) -> bool {
        self.literal.is_positive()
    }

    /// Whether it relates two terms, and is no atom.
    #[getter]
    fn is_equation(&self) -> bool {
        self.literal.is_equation()
    }

    /// The two sides of an equation, or the atom alone.
    #[getter]
    fn sides(&self) -> Vec<Term> {
        let count = 1 + usize::from(self.literal.is_equation());
        self.literal.sides()[..count].iter().map(|&side| Term::new(side, self.search)).collect()
    }

    /// The name of the predicate; `None` for an equation.
    #[getter]
    fn predicate(&self) -> PyResult<Option<String>> {
        self.look(|literal, terms| literal.predicate(terms).map(|it| terms.signature().name(it).to_owned()))
    }

    /// Whether it has no variables.
    #[getter]
    fn is_ground(&self) -> PyResult<bool> {
        self.look(plugin::Literal::is_ground)
    }

    /// The number of symbols and variables.
    #[getter]
    fn size(&self) -> PyResult<u32> {
        self.look(plugin::Literal::size)
    }

    /// Whether any position is marked. It then stands only for instances in which no equation rewrites that term.
    #[getter]
    fn has_marks(&self) -> bool {
        self.literal.has_marks()
    }

    /// Whether both have the same atom, whatever their signs, marks and directions.
    fn same_atom(&self, other: &Self) -> bool {
        self.search == other.search && self.literal.same_atom(other.literal)
    }

    /// The instance under a substitution. What was marked stays marked.
    fn substitute(&self, substitution: HashMap<Term, Term>) -> PyResult<Self> {
        with_scope(|scope| {
            let (literal, substitution) = (self.checked(scope)?, checked_substitution(&substitution, scope)?);
            Ok(Self { literal: substitution.apply_to(scope.state()?.terms_mut(), literal), ..*self })
        })
    }

    fn __repr__(&self) -> String {
        let shown = self.look(|literal, terms| terms.show(&[literal]).to_string());
        shown.unwrap_or_else(|_| "<a literal, outside its hook>".into())
    }
}
