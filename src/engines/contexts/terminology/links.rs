//! The closures that relate an element `x` to its predecessor `y`, and to itself.

use super::tables::{Meaning, Terminology};
use crate::engines::contexts::sat::{Atom, Inference, Lit, Premise, SatSolver};
use crate::kb::Role;

/// Completes a terminology whose rows are all there. Assertions use the roles `asserted`, and loops those `looping`.
pub(super) fn link(to: &mut Terminology, sat: &mut SatSolver, asserted: &[Role], looping: &[Role]) {
    to.roles.close();
    let roles = to.roles.len();
    to.at_least.seal(roles);
    to.at_most.seal(roles);
    to.for_all.seal(roles);
    to.some_values.seal(roles);
    to.all_values.seal(roles);

    let both_ways = |&role: &Role| [role, role.inverse()];
    let mut may_loop = to.roles.above(looping.iter().flat_map(both_ways));
    // An element that counts itself may have to stand in for a successor, which makes another loop.
    let counts_loops = to.at_most.iter().any(|(_, row)| may_loop[row.role.index()]);
    if counts_loops {
        may_loop = to.roles.above(to.at_least.iter().map(|(_, row)| &row.role).chain(looping).flat_map(both_ways));
    }
    // Under an at-most restriction the predecessor may have to stand in for a successor, which turns an edge round.
    let counts = !to.at_most.is_empty();
    let downwards = || to.at_least.iter().flat_map(|(_, row)| [Some(row.role), counts.then(|| row.role.inverse())]);
    let in_trees = to.roles.above(downwards().flatten());
    let has_successors = to.roles.above(downwards().flatten().chain(asserted.iter().flat_map(both_ways)));

    let mut linker = Linker { to, sat };
    linker.universal(&in_trees, &may_loop, counts);
    if counts {
        linker.serving();
        linker.counting();
    }
    if counts_loops {
        linker.serving_itself();
        to.same = Some(to.atom(sat, Meaning::Same));
    }
    to.index_guards(&has_successors);
}

struct Linker<'a> {
    to: &'a mut Terminology,
    sat: &'a mut SatSolver,
}

impl Linker<'_> {
    fn add(&mut self, literals: &[Option<Lit>], premises: &[Premise]) {
        let literals: Vec<_> = literals.iter().flatten().copied().collect();
        self.sat.add(&literals, Inference::Instantiation, premises);
    }

    fn at_neighbour(&mut self, literal: Lit) -> Lit {
        if !self.to.neighbours.contains_key(&literal.atom()) {
            let atom = self.to.atom(self.sat, Meaning::Neighbour(literal.atom()));
            self.to.neighbours.insert(literal.atom(), atom);
        }
        self.to.of_neighbour(literal)
    }

    /// The instances of `G(u) & R(u, v) => C(v)` that can apply. `in_trees` has the roles that can lead from `y` to `x`.
    fn universal(&mut self, in_trees: &[bool], may_loop: &[bool], counts: bool) {
        for index in 0..self.to.for_all.rows.len() {
            let row = &self.to.for_all.rows[index];
            let (off, role, filler) = (row.guard.map(|guard| guard.fails()), row.role, row.it.filler);
            let premises = [Premise::Rule(row.rule)];
            if in_trees[role.inverse().index()] {
                let filler = self.at_neighbour(filler);
                self.add(&[off, Some(self.to.edge(role).fails()), Some(filler)], &premises);
            }
            // A guarded filler is put into the core of a successor, unless the successor itself adds the edge.
            if in_trees[role.index()] && (off.is_none() || counts) {
                let off = off.map(|off| self.at_neighbour(off));
                self.add(&[off, Some(self.to.edge(role.inverse()).fails()), Some(filler)], &premises);
            }
            if may_loop[role.index()] {
                self.add(&[off, self.to.looped(role).map(|looped| looped.fails()), Some(filler)], &premises);
            }
        }
    }

    /// A new atom that implies each of the literals.
    fn all_of(&mut self, edge: Option<Atom>, filler: Option<Lit>) -> Atom {
        let parts: Box<[_]> = edge.map(Atom::holds).into_iter().chain(filler).collect();
        let all = self.to.atom(self.sat, Meaning::AllOf(parts.clone()));
        parts.iter().for_each(|&part| self.add(&[Some(all.fails()), Some(part)], &[]));
        all
    }

    /// `R(x, y) & C(y)`, for each `>= n [R] : C`.
    fn serving(&mut self) {
        for index in 0..self.to.at_least.rows.len() {
            let row = &self.to.at_least.rows[index];
            let (edge, filler) = (self.to.edge(row.role), row.it.filler);
            let filler = filler.map(|filler| self.at_neighbour(filler));
            self.to.at_least.rows[index].it.serves = Some(self.all_of(Some(edge), filler));
        }
    }

    /// `R(x, x) & C(x)`, likewise.
    fn serving_itself(&mut self) {
        for index in 0..self.to.at_least.rows.len() {
            let row = &self.to.at_least.rows[index];
            self.to.at_least.rows[index].it.serves_itself = Some(self.all_of(self.to.looped(row.role), row.it.filler));
        }
    }

    /// Where `<= n [R] : C` and `R(x, y)` hold, `y` is counted or else has to stay out of `C`.
    fn counting(&mut self) {
        for index in 0..self.to.at_most.rows.len() {
            let row = &self.to.at_most.rows[index];
            let (off, edge) = (row.guard.map(|guard| guard.fails()), self.to.edge(row.role));
            let Some(filler) = row.it.filler.map(|filler| self.at_neighbour(filler)) else { continue };
            let counts = self.to.atom(self.sat, Meaning::AllOf([edge.holds(), filler].into()));
            let spared = self.all_of(None, Some(!filler));
            self.sat.prefer(spared, 1);
            self.add(&[off, Some(edge.fails()), Some(spared.holds()), Some(counts.holds())], &[]);
            self.to.at_most.rows[index].it.counts = counts;
        }
    }
}
