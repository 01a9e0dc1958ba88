//! The rules for concrete restrictions. A node in `≥ n [u1, …, uk].P` gets n different tuples that pass `P`, and every
//! tuple of a node in `∀[u1, …, uk].P` passes it. Two values of a feature are equal, and those of disjoint roles differ.

use smallvec::SmallVec;

use crate::concrete::Value;
use crate::engines::tableau::agenda::Task;
use crate::engines::tableau::atom::{Lit, NodeId, Term};
use crate::engines::tableau::node::ValueEdge;
use crate::engines::tableau::program::{DataRestriction, Quantifier, Shape, Test};
use crate::engines::tableau::state::{Flow, Halt, Search};
use crate::engines::tableau::trail::Clash;
use crate::engines::tableau::values::Skolem;
use crate::kb::{Path, rows};

/// The values along one path, each with a literal that says that it lies there.
pub(super) type Column = SmallVec<[ValueEdge; 2]>;

impl Search<'_> {
    pub(in crate::engines::tableau) fn revisit_values(&mut self, node: NodeId) {
        if self.graph[node].is_active() {
            self.agenda.push(Task::Data(node));
            if self.program.compares_values {
                self.agenda.push(Task::Compare(node));
            }
        }
    }

    /// For when a value or a feature of `node` has changed.
    pub(super) fn revisit_paths_through(&mut self, node: NodeId) {
        self.revisit_back(node, self.program.longest_path);
    }

    fn revisit_back(&mut self, node: NodeId, steps: u32) {
        self.revisit_values(node);
        for index in 0..self.graph[node].edges.len() * usize::from(steps > 0) {
            let edge = self.graph[node].edges[index];
            if self.program.role(edge.role.inverse()).is_in_path && self.graph[edge.to].is_alive() {
                self.revisit_back(edge.to, steps - 1);
            }
        }
    }

    pub(in crate::engines::tableau) fn attach(&mut self, node: NodeId, value: ValueEdge) -> Result<(), Clash> {
        let rules = self.program.data_role(value.role);
        match value.term {
            Term::Unknown(unknown) => self.agenda.push(Task::Solve(unknown)),
            Term::Constant(constant) => {
                if !rules.sort.contains(self.values.value(constant)) {
                    return Err(self.trail.refute(&[value.lit]));
                }
            }
        }
        self.graph.add_value(node, value);
        self.revisit_paths_through(node);
        rules.domain.iter().try_for_each(|&concept| self.add(node, concept, &[value.lit]))
    }

    pub(super) fn column(&mut self, mut node: NodeId, path: &Path) -> Result<Column, Clash> {
        let mut way = Lit::TRUE;
        for &feature in &path.features {
            let Some(edge) = self.graph.edges(node).find(|edge| self.program.is_subrole(edge.role, feature)) else {
                return Ok(Column::new());
            };
            (node, way) = (edge.to, self.trail.both(way, edge.lit)?);
        }
        let values = self.graph[node].values.iter().filter(|value| self.program.is_data_subrole(value.role, path.last));
        // All values of a feature are made equal, so the first stands for them.
        let mut column: Column = values.take(if self.is_feature(path) { 1 } else { usize::MAX }).copied().collect();
        for value in &mut column {
            value.lit = self.trail.both(way, value.lit)?;
        }
        Ok(column)
    }

    pub(super) fn columns(&mut self, node: NodeId, paths: &[Path]) -> Result<SmallVec<[Column; 2]>, Clash> {
        paths.iter().map(|path| self.column(node, path)).collect()
    }

    fn is_feature(&self, path: &Path) -> bool {
        !self.program.data_role(path.last).features.is_empty()
    }

    pub(in crate::engines::tableau) fn apply_data_restrictions(&mut self, node: NodeId) -> Result<Flow, Halt> {
        if !self.graph[node].is_active() {
            return Ok(Flow::Done);
        }
        for index in 0..self.graph[node].restrictions.len() {
            let fact = self.graph[node].restrictions[index];
            let Shape::Data(restriction) = &self.program[fact.concept].shape else { continue };
            match restriction.quantifier {
                Quantifier::AtLeast(n) => self.demand_tuples(node, fact.lit, restriction, n)?,
                Quantifier::All => self.test_tuples(node, fact.lit, restriction)?,
                Quantifier::AtMost(_) => {}
            }
        }
        self.relate_values(node)?;
        Ok(Flow::Done)
    }

    fn test_tuples(&mut self, node: NodeId, fact: Lit, restriction: &DataRestriction) -> Result<(), Halt> {
        for row in rows(&self.columns(node, &restriction.paths)?) {
            self.setup.budget.check()?;
            self.pass(restriction.test, &row, fact)?;
        }
        Ok(())
    }

    /// The values pass the test, as they lie where `because` speaks of.
    fn pass(&mut self, test: Test, row: &[ValueEdge], because: Lit) -> Result<(), Clash> {
        let lit = self.passes(test, row.iter().map(|value| value.term).collect());
        let because: SmallVec<[Lit; 4]> = row.iter().map(|value| value.lit).chain([because]).collect();
        self.trail.imply(lit, &because)
    }

    fn demand_tuples(&mut self, node: NodeId, fact: Lit, restriction: &DataRestriction, n: u32) -> Result<(), Halt> {
        let columns = self.columns(node, &restriction.paths)?;
        // The concepts that the restriction implies build its paths, and it runs again when they are there.
        let is_waiting =
            restriction.paths.iter().zip(&columns).any(|(path, column)| !path.features.is_empty() && column.is_empty());
        if is_waiting || self.is_met(fact, restriction, n, &columns) {
            return Ok(());
        }
        let mut tuples: Vec<Column> = Vec::new();
        for number in 0..u64::from(n) {
            self.setup.budget.check()?;
            let witnesses = (number * columns.len() as u64..).zip(restriction.paths.iter());
            let constant = restriction.constant.as_ref();
            let row = witnesses
                .map(|(witness, path)| self.some_value(node, path, fact, witness, constant))
                .collect::<Result<Column, _>>()?;
            self.pass(restriction.test, &row, fact)?;
            tuples.push(row);
        }
        self.keep_apart(&tuples, restriction, fact)
    }

    fn is_met(&self, fact: Lit, restriction: &DataRestriction, n: u32, columns: &[Column]) -> bool {
        let passes = |value: &ValueEdge| {
            restriction.test == Test::TRUE
                || matches!(value.term, Term::Constant(_)) && self.passes_now(restriction.test, &[value.term])
        };
        let is_own = |value: &ValueEdge| value.lit == fact;
        let has_own = restriction
            .paths
            .iter()
            .zip(columns)
            .any(|(path, column)| !self.is_feature(path) && column.iter().any(is_own));
        has_own || n == 1 && matches!(columns, [column] if column.iter().any(passes))
    }

    /// The value along a functional path, made if there is none; along another, a new one.
    fn some_value(
        &mut self,
        node: NodeId,
        path: &Path,
        fact: Lit,
        witness: u64,
        constant: Option<&Value>,
    ) -> Result<ValueEdge, Clash> {
        let is_feature = self.is_feature(path) || !path.features.is_empty();
        if is_feature && let Some(&value) = self.column(node, path)?.first() {
            return Ok(value);
        }
        let skolem = if is_feature { Skolem::Feature(node, path.last) } else { Skolem::Witness(fact, witness) };
        let term = match constant {
            Some(value) => Term::Constant(self.values.constant(value)),
            None => self.values.skolem(skolem, node, path.last),
        };
        let value = ValueEdge { role: path.last, term, lit: fact };
        self.attach(node, value).map(|()| value)
    }

    fn keep_apart(&mut self, tuples: &[Column], restriction: &DataRestriction, fact: Lit) -> Result<(), Halt> {
        if restriction.paths.len() == 1 && tuples.len() > 2 {
            let values: Column = tuples.iter().map(|tuple| tuple[0]).collect();
            return Ok(self.pass(Test::DISTINCT, &values, fact)?);
        }
        for (position, one) in tuples.iter().enumerate() {
            self.setup.budget.check()?;
            for other in &tuples[..position] {
                self.pass(Test { holds: false, ..restriction.same_tuple }, &[&one[..], other].concat(), fact)?;
            }
        }
        Ok(())
    }

    fn relate_values(&mut self, node: NodeId) -> Result<(), Halt> {
        let program = self.program;
        for index in 0..self.graph[node].values.len() {
            self.setup.budget.check()?;
            let value = self.graph[node].values[index];
            let rules = program.data_role(value.role);
            for &feature in &rules.features {
                let earlier = &self.graph[node].values[..index];
                if let Some(&first) = earlier.iter().find(|other| program.is_data_subrole(other.role, feature)) {
                    self.pass(Test::EQUAL, &[first, value], Lit::TRUE)?;
                }
            }
            for &excluded in &rules.excluded {
                for other in 0..=index {
                    let other = self.graph[node].values[other];
                    if program.is_data_subrole(other.role, excluded) {
                        self.pass(Test { holds: false, ..Test::EQUAL }, &[other, value], Lit::TRUE)?;
                    }
                }
            }
        }
        Ok(())
    }
}
