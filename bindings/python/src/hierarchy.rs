//! A hierarchy as dictionaries. It is listed without the GIL, by numbers, so that each name becomes one Python string.

use std::collections::HashMap;

use basiq::{Budget, Classification, Error};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

/// For some of the names, other names.
type Relation = Vec<(usize, Vec<usize>)>;

pub struct Listing {
    classification: Classification,
    is_realized: bool,
    parents: Relation,
    equivalents: Relation,
    types: Relation,
}

/// The classes, and then the individuals if they are wanted.
fn names(classification: &Classification, is_realized: bool) -> impl Iterator<Item = &str> {
    let problem = classification.problem();
    problem.classes().chain(is_realized.then(|| problem.individuals()).into_iter().flatten())
}

impl Listing {
    pub fn new(classification: Classification, is_realized: bool, budget: &Budget) -> Result<Self, Error> {
        let hierarchy = classification.hierarchy();
        let classes: HashMap<&str, usize> = classification.problem().classes().zip(0..).collect();
        let numbers = |names: Vec<&str>| names.into_iter().map(|name| classes[name]).collect::<Vec<_>>();
        // The library leaves out the classes of the top node where they are the lowest.
        let universal = numbers(hierarchy.universal());
        let or_top = |lowest: Vec<&str>| if lowest.is_empty() { universal.clone() } else { numbers(lowest) };
        let mut is_empty = vec![false; classes.len()];
        hierarchy.unsatisfiable().into_iter().for_each(|class| is_empty[classes[class]] = true);
        let (mut parents, mut equivalents, mut types) = (Vec::new(), Vec::new(), Vec::new());
        for (number, name) in names(&classification, is_realized).enumerate() {
            budget.check()?;
            match is_empty.get(number) {
                Some(true) => {}
                Some(false) => {
                    let is_top = universal.contains(&number);
                    parents.push((number, if is_top { Vec::new() } else { or_top(hierarchy.parents(name)) }));
                    equivalents
                        .extend(Some((number, numbers(hierarchy.equivalents(name)))).filter(|it| !it.1.is_empty()));
                }
                None if hierarchy.is_consistent() => types.push((number, or_top(hierarchy.direct_classes_of(name)))),
                None => types.push((number, Vec::new())),
            }
        }
        Ok(Self { classification, is_realized, parents, equivalents, types })
    }

    /// The fields of `basiq.Hierarchy`.
    pub fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (hierarchy, problem) = (self.classification.hierarchy(), self.classification.problem());
        let (fields, labels, mut strings) = (PyDict::new(py), PyDict::new(py), Vec::new());
        for name in names(&self.classification, self.is_realized) {
            let string = PyString::new(py, name);
            labels.set_item(&string, problem.label(name))?;
            strings.push(string);
        }
        for (field, relation) in
            [("parents", &self.parents), ("equivalents", &self.equivalents), ("types", &self.types)]
        {
            let rows = PyDict::new(py);
            for (name, others) in relation {
                rows.set_item(&strings[*name], PyTuple::new(py, others.iter().map(|&other| &strings[other]))?)?;
            }
            fields.set_item(field, rows)?;
        }
        fields.set_item("labels", labels)?;
        fields.set_item("unsatisfiable", PyTuple::new(py, hierarchy.unsatisfiable())?)?;
        fields.set_item("universal", PyTuple::new(py, hierarchy.universal())?)?;
        fields.set_item("is_consistent", hierarchy.is_consistent())?;
        fields.set_item("is_complete", hierarchy.is_complete())?;
        fields.set_item("is_realized", self.is_realized)?;
        fields.set_item("engine", hierarchy.decided_by().to_string())?;
        Ok(fields)
    }
}
