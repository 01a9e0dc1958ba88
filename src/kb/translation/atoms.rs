//! Names, roles, tests and values as symbols.

use std::sync::Arc;

use super::{Abbreviations, Result, Translator};
use crate::concrete::{Predicate, Value};
use crate::kb::{DataRole, Individual, Role};
use crate::logic::{Formula, Meaning, Sort, Term};

impl<A: Abbreviations> Translator<'_, A> {
    pub(super) fn test(&mut self, test: &Arc<Predicate>, row: &[Term]) -> Formula {
        if **test == Predicate::TRUE {
            return Formula::And(Vec::new());
        }
        if let Some(formula) = self.spells_out_tests.then(|| self.in_tptp(test, row)).flatten() {
            return formula;
        }
        let sorts: Vec<Sort> = row.iter().map(|&v| self.terms.sort(v)).collect();
        let symbol = *self.tests.entry((Arc::clone(test), sorts)).or_insert_with_key(|(test, sorts)| {
            self.terms.signature.fresh("test", sorts, Sort::BOOL, Meaning::Concrete(Arc::clone(test)))
        });
        Formula::Atom(self.terms.apply(symbol, row))
    }

    pub(super) fn has_value(&mut self, role: DataRole, a: Individual, value: &Value) -> Result {
        let sort = self.sort_of(role)?;
        let (a, value) = (self.individual(a), self.value(value, sort));
        Ok(self.data_edge(role, a, value))
    }

    pub(super) fn value(&mut self, value: &Value, sort: Sort) -> Term {
        let symbol = *self.values.entry((value.clone(), sort)).or_insert_with(|| match value {
            Value::Number(number) => {
                self.terms.signature.declare(&number.to_string(), &[], sort, Meaning::Value(value.clone()))
            }
            _ => self.terms.signature.fresh("value", &[], sort, Meaning::Value(value.clone())),
        });
        self.terms.apply(symbol, &[])
    }

    pub(super) fn related(&mut self, role: Role, a: Individual, b: Individual) -> Formula {
        let (a, b) = (self.individual(a), self.individual(b));
        self.edge(role, a, b)
    }

    pub fn edge(&mut self, role: Role, x: Term, y: Term) -> Formula {
        self.atom(self.kb.vocabulary.roles.text(role.name()), &if role.is_inverse() { [y, x] } else { [x, y] })
    }

    pub(super) fn data_edge(&mut self, role: DataRole, x: Term, v: Term) -> Formula {
        self.atom(self.kb.vocabulary.data_roles.text(role), &[x, v])
    }

    pub(super) fn atom(&mut self, name: &str, arguments: &[Term]) -> Formula {
        Formula::Atom(self.application(name, arguments, Sort::BOOL))
    }

    pub fn individual(&mut self, name: Individual) -> Term {
        self.application(self.kb.vocabulary.individuals.text(name), &[], Sort::INDIVIDUAL)
    }

    fn application(&mut self, name: &str, arguments: &[Term], result: Sort) -> Term {
        let sorts: smallvec::SmallVec<[Sort; 2]> = arguments.iter().map(|&term| self.terms.sort(term)).collect();
        let symbol = self.symbols.intern(&mut self.terms.signature, name, (&sorts, result), Meaning::Input);
        self.terms.apply(symbol, arguments)
    }
}
