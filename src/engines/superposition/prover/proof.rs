//! Reads a proof off the closures' records.

use batsat::{Lit, Var};

use crate::engines::superposition::closures::{Birth, ClosureId};
use crate::engines::superposition::guidance::Survey;
use crate::engines::superposition::sat::Sat;
use crate::engines::superposition::splitting::{self, Split, Splitter};
use crate::engines::superposition::state::State;
use crate::hash::Map;
use crate::logic::{Formula, Literal, Meaning, Proof, Sort, Step, Term, Terms};
use crate::run::Stop;

/// The proof that ends in the `empty` closure, or without one, in the SAT solver of splitting.
pub(in crate::engines::superposition) fn extract(
    state: &mut State,
    splitter: Option<&Splitter>,
    survey: &Survey<'_>,
    empty: Option<ClosureId>,
) -> Result<Proof, Stop> {
    let (closures, splits) = needed(state, splitter, empty)?;
    let mut writer =
        Writer { state, splitter, survey, steps: Vec::new(), places: Map::default(), names: Map::default() };
    closures.iter().for_each(|&closure| writer.closure(closure));
    if empty.is_none() {
        let parents = splits.into_iter().map(|split| writer.split(split)).collect();
        writer.infer("sat-refutation", Vec::new(), parents);
    }
    let traced =
        closures.iter().filter(|_| writer.state.hooks.is_traced).map(|it| (writer.places[it], it.index())).collect();
    Ok(Proof { steps: writer.steps, traced })
}

/// The closures of that proof, oldest first, and its splits.
pub(super) fn needed<'a>(
    state: &State,
    splitter: Option<&'a Splitter>,
    empty: Option<ClosureId>,
) -> Result<(Vec<ClosureId>, Vec<&'a Split>), Stop> {
    let splits =
        splitter.filter(|_| empty.is_none()).map(|it| needed_splits(it, state)).transpose()?.unwrap_or_default();
    let roots = empty.into_iter().chain(splits.iter().map(|split| split.closure));
    Ok((ancestors(state, roots.collect()), splits))
}

/// An unsatisfiable core of the splits. The search does not pay for recording one, so they are solved again.
fn needed_splits<'a>(splitter: &'a Splitter, state: &State) -> Result<Vec<&'a Split>, Stop> {
    let mut sat = Sat::new(&state.budget);
    splitter.components.iter().for_each(|_| _ = sat.variable(None));
    let switches: Vec<_> = splitter.splits.iter().map(|_| sat.variable(None)).collect();
    for (split, &switch) in splitter.splits.iter().zip(&switches) {
        sat.add(splitter.clause(split, &state.store).chain([!switch]));
    }
    sat.solve(&switches)?;
    Ok(splitter.splits.iter().zip(switches).filter(|&(_, switch)| sat.needs(switch)).map(|(split, _)| split).collect())
}

/// Oldest first.
fn ancestors(state: &State, mut open: Vec<ClosureId>) -> Vec<ClosureId> {
    let mut seen = crate::hash::Set::default();
    while let Some(closure) = open.pop() {
        if seen.insert(closure) && !matches!(state.store[closure].birth, Birth::Component(_)) {
            open.extend_from_slice(state.store.parents(closure));
        }
    }
    let mut closures: Vec<_> = seen.into_iter().collect();
    closures.sort_unstable();
    closures
}

struct Writer<'a> {
    state: &'a mut State,
    splitter: Option<&'a Splitter>,
    survey: &'a Survey<'a>,
    steps: Vec<Step>,
    places: Map<ClosureId, usize>,
    /// For a variable of the SAT solver: its atom, and the step that defines that.
    names: Map<Var, (Term, usize)>,
}

impl Writer<'_> {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn infer(&mut self, rule: &'static str, literals: Vec<Literal>, parents: Vec<usize>) -> usize {
        self.push(Step::Inference { rule, literals: literals.into(), parents: parents.into() })
    }

    fn closure(&mut self, closure: ClosureId) {
        let store = &self.state.store;
        let (rule, birth, parents) = (store[closure].rule, store[closure].birth, store.parents(closure).to_vec());
        let mut literals = store.literals(closure).to_vec();
        let mut definitions = Vec::new();
        for assumption in store.assumptions(closure).to_vec() {
            let (name, definition) = self.name(self.component_name(assumption));
            literals.push(!name);
            definitions.push(definition);
        }
        let place = match birth {
            Birth::Initial { index, .. } => {
                let written = self.survey.clauses[index as usize].literals.clone();
                // The checker follows a calculation only if it keeps the names of the variables.
                let is_same = written.len() == literals.len() && !(self.state.has_arithmetic && *written != *literals);
                let initial = self.push(Step::Initial { index: index as usize, literals: written });
                if is_same { initial } else { self.infer("tidying", literals, vec![initial]) }
            }
            Birth::Component(_) => self.infer(rule, literals, definitions),
            Birth::Choice => {
                let (name, literals) = literals.split_last().expect("a choice ends in the equation for its name");
                self.push(Step::Choice { variable: name.left(), witness: name.right(), literals: literals.into() })
            }
            Birth::Definition => {
                let body = match literals[..] {
                    [equation] if equation.is_equation() => formula(equation),
                    [name, literal] => Formula::Iff(Box::new([formula(!name), formula(literal)])),
                    _ => {
                        let clause = Formula::Or(literals[1..].iter().map(|&it| formula(it)).collect());
                        Formula::Iff(Box::new([formula(!literals[0]), clause]))
                    }
                };
                self.push(Step::Definition(closed(&self.state.terms, &literals, body)))
            }
            Birth::Simplified
                if parents.len() == 1 && self.state.literals(parents[0]) == self.state.literals(closure) =>
            {
                self.places[&parents[0]]
            }
            _ => {
                let parents = parents.iter().map(|parent| self.places[parent]).collect();
                self.infer(rule, literals, parents)
            }
        };
        self.places.insert(closure, place);
    }

    fn component_name(&self, component: u32) -> Lit {
        self.splitter.map_or(Lit::UNDEF, |splitter| splitter.components[component as usize].name)
    }

    /// The propositional clause of a split.
    fn split(&mut self, split: &Split) -> usize {
        let mut parents = vec![self.places[&split.closure]];
        if split.alternatives.is_empty() {
            return parents[0];
        }
        let clause: Vec<_> = self.splitter.iter().flat_map(|it| it.clause(split, &self.state.store)).collect();
        let names: Vec<_> = clause.into_iter().map(|name| self.name(name)).collect();
        parents.extend(names[..split.alternatives.len()].iter().map(|name| name.1));
        self.infer(splitting::RULE, names.into_iter().map(|name| name.0).collect(), parents)
    }

    /// The literal for a name of the SAT solver, and the step that defines it.
    fn name(&mut self, name: Lit) -> (Literal, usize) {
        if !self.names.contains_key(&name.var()) {
            let terms = &mut self.state.terms;
            let symbol = terms.signature.fresh("s", &[], Sort::BOOL, Meaning::Definition);
            let atom = terms.apply(symbol, &[]);
            let literals = self.splitter.map_or(&[][..], |splitter| splitter.named_by(name.var()));
            let body = closed(terms, literals, Formula::Or(literals.iter().map(|&it| formula(it)).collect()));
            let definition = self.push(Step::Definition(Formula::Iff(Box::new([Formula::Atom(atom), body]))));
            self.names.insert(name.var(), (atom, definition));
        }
        let (atom, definition) = self.names[&name.var()];
        (Literal::atom(name.sign(), atom), definition)
    }
}

fn formula(literal: Literal) -> Formula {
    let atom = if literal.is_equation() {
        Formula::Equal(literal.left(), literal.right())
    } else {
        Formula::Atom(literal.left())
    };
    if literal.is_positive() { atom } else { Formula::Not(Box::new(atom)) }
}

/// `body`, for all values of the variables of `literals`.
fn closed(terms: &Terms, literals: &[Literal], body: Formula) -> Formula {
    let mut variables = Vec::new();
    for side in literals.iter().flat_map(|literal| literal.sides()) {
        terms.for_each_subterm(side, &mut |part| variables.extend(part.is_variable().then_some(part)));
    }
    variables.sort_unstable();
    variables.dedup();
    if variables.is_empty() { body } else { Formula::ForAll(variables, Box::new(body)) }
}
