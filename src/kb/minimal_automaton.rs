//! Small automata for roles with many chains below them.
//!
//! Each state of an automaton becomes a concept for each filler of a universal restriction, and these concepts spread
//! along the edges of a model. An automaton that follows the axioms has a copy of a lower role's states for each place
//! where that role occurs, which in the Relation Ontology comes to hundreds. But few of them accept different words.
//!
//! So we build the canonical residual automaton (Denis, Lemay and Terlutte 2002). A *residual* of a language is what
//! may follow some prefix. The states are the residuals that are no union of smaller ones. To compare them, we split
//! all words into *atoms*, by the set of states that accept them (Brzozowski and Tamm 2014): a residual is a set of
//! atoms.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::{Automaton, Axiom, KnowledgeBase, Role, RoleAutomata, RoleHierarchy, Step};
use crate::hash::Map;

/// There can be exponentially many atoms and residuals. With more than this, a role keeps the automaton of its axioms.
const MOST_SETS: usize = 600;

/// The automata are made on demand. They read single edges only, and no transition leaves their final state.
#[derive(Clone, Debug)]
pub(crate) struct MinimalAutomata {
    /// By role, whether a chain implies it. Transitivity alone leaves nothing to gain.
    is_chained: Vec<bool>,
    made: Map<Role, Option<Automaton>>,
}

impl MinimalAutomata {
    pub fn new(kb: &KnowledgeBase, hierarchy: &RoleHierarchy) -> Self {
        let mut is_chained = vec![false; 2 * kb.vocabulary.roles.len()];
        for axiom in kb.axioms() {
            if let Axiom::Chain(_, role) = *axiom {
                let above = hierarchy.supers(role).iter().flat_map(|sup| [*sup, sup.inverse()]);
                above.for_each(|sup| is_chained[sup.index()] = true);
            }
        }
        Self { is_chained, made: Map::default() }
    }

    /// An automaton for the same words as `automata` has for `role`, unless that one is as good.
    pub fn get(&mut self, role: Role, automata: &RoleAutomata, hierarchy: &RoleHierarchy) -> Option<&Automaton> {
        if self.is_chained[role.index()] { self.make(role, automata, hierarchy) } else { None }
    }

    fn make(&mut self, role: Role, automata: &RoleAutomata, hierarchy: &RoleHierarchy) -> Option<&Automaton> {
        if !self.made.contains_key(&role) {
            let flat = self.flatten(role, automata, hierarchy);
            self.made.insert(role, flat.and_then(|flat| Atoms::of(&flat, hierarchy)?.automaton(hierarchy)));
        }
        self.made[&role].as_ref()
    }

    /// The automaton of the axioms, with a copy of each lower one that it refers to.
    fn flatten(&mut self, role: Role, automata: &RoleAutomata, hierarchy: &RoleHierarchy) -> Option<Automaton> {
        let nested = automata.get(role)?;
        let mut flat = Automaton { states: nested.states, transitions: Vec::new() };
        for &(from, step, to) in &nested.transitions {
            let Step::Word(lower) = step else {
                flat.transitions.push((from, step, to));
                continue;
            };
            let (copy, offset) = (self.make(lower, automata, hierarchy)?, flat.states);
            flat.states += copy.states;
            flat.transitions.push((from, Step::Empty, offset + Automaton::INITIAL));
            flat.transitions.push((offset + Automaton::FINAL, Step::Empty, to));
            flat.transitions
                .extend(copy.transitions.iter().map(|&(from, step, to)| (from + offset, step, to + offset)));
        }
        Some(flat)
    }
}

/// A set of atoms.
type Language = FixedBitSet;

/// The subset construction, run backwards. Atom 0 has the empty word.
struct Atoms {
    /// The roles on the transitions, each before those below it.
    letters: Vec<Role>,
    /// By atom and letter, the atom of the words with that letter put before them.
    prefixed: Vec<Vec<usize>>,
    accepted: Language,
}

impl Atoms {
    fn of(automaton: &Automaton, hierarchy: &RoleHierarchy) -> Option<Self> {
        let (mut letters, mut incoming) = (Vec::new(), vec![Vec::new(); automaton.states]);
        for &(from, step, to) in &automaton.transitions {
            letters.extend(if let Step::Edge(role) = step { Some(role) } else { None });
            incoming[to].push((from, step));
        }
        letters.sort_unstable_by_key(|&role| (hierarchy.supers(role).len(), role));
        letters.dedup();
        let closed = |mut open: Vec<usize>| {
            let mut states = FixedBitSet::with_capacity(automaton.states);
            while let Some(state) = open.pop() {
                if !states.put(state) {
                    open.extend(incoming[state].iter().filter(|(_, step)| *step == Step::Empty).map(|&(from, _)| from));
                }
            }
            states
        };
        let (mut atoms, mut prefixed) = (IndexSet::from([closed(vec![Automaton::FINAL])]), Vec::new());
        while let Some(atom) = atoms.get_index(prefixed.len()) {
            let edges: Vec<_> = atom.ones().flat_map(|state| &incoming[state]).collect();
            let prefix = |&letter: &Role| {
                let reads = |step| matches!(step, Step::Edge(role) if hierarchy.is_subrole(letter, role));
                atoms.insert_full(closed(edges.iter().filter(|edge| reads(edge.1)).map(|edge| edge.0).collect())).0
            };
            prefixed.push(letters.iter().map(prefix).collect());
            if atoms.len() > MOST_SETS {
                return None;
            }
        }
        let mut accepted = Language::with_capacity(atoms.len());
        accepted.extend((0..atoms.len()).filter(|&atom| atoms[atom].contains(Automaton::INITIAL)));
        Some(Self { letters, prefixed, accepted })
    }

    fn union<'a>(&self, parts: impl IntoIterator<Item = &'a Language>) -> Language {
        let mut union = Language::with_capacity(self.prefixed.len());
        parts.into_iter().for_each(|part| union.union_with(part));
        union
    }

    /// What may follow a letter in the words of `language`.
    fn after(&self, language: &Language, letter: usize) -> Language {
        let mut rest = self.union([]);
        rest.extend((0..self.prefixed.len()).filter(|&atom| language.contains(self.prefixed[atom][letter])));
        rest
    }

    /// The residuals that are no union of others, the largest first.
    fn primes(&self) -> Option<Vec<Language>> {
        let (mut residuals, mut next) = (IndexSet::from([self.accepted.clone()]), 0);
        while let Some(language) = residuals.get_index(next).cloned() {
            residuals.extend((0..self.letters.len()).map(|letter| self.after(&language, letter)));
            next += 1;
            if residuals.len() > MOST_SETS {
                return None;
            }
        }
        let is_prime = |&whole: &&Language| {
            *whole != self.union(residuals.iter().filter(|&part| part != whole && part.is_subset(whole)))
        };
        let mut primes: Vec<Language> = residuals.iter().filter(is_prime).cloned().collect();
        primes.sort_by_key(|prime| std::cmp::Reverse(prime.count_ones(..)));
        Some(primes)
    }

    /// Each state passes to the smaller ones within it for free, and reads only what those do not.
    fn automaton(&self, hierarchy: &RoleHierarchy) -> Option<Automaton> {
        let primes = self.primes()?;
        // The primes within `whole`, from `first` on, that add something to `covered`.
        let cover = |whole: &Language, mut covered: Language, first: usize| -> Vec<usize> {
            let adds = |&index: &usize| {
                let is_new = primes[index].is_subset(whole) && !primes[index].is_subset(&covered);
                is_new.then(|| covered.union_with(&primes[index])).is_some()
            };
            (first..primes.len()).filter(adds).collect()
        };
        let mut states = 2;
        let mut state_for = |prime: &Language| {
            if *prime == self.accepted {
                return Automaton::INITIAL;
            }
            if prime.contains(0) && (0..self.letters.len()).all(|letter| self.after(prime, letter).is_clear()) {
                return Automaton::FINAL;
            }
            states += 1;
            states - 1
        };
        let state: Vec<usize> = primes.iter().map(&mut state_for).collect();
        let starts = cover(&self.accepted, self.union([]), 0).into_iter().map(|start| state[start]);
        let mut transitions: Vec<_> = starts.map(|start| (Automaton::INITIAL, Step::Empty, start)).collect();
        for (index, prime) in primes.iter().enumerate() {
            let parts = cover(prime, self.union([]), index + 1);
            let within = self.union(parts.iter().map(|&part| &primes[part]));
            transitions.extend(parts.iter().map(|&part| (state[index], Step::Empty, state[part])));
            if prime.contains(0) && !within.contains(0) {
                transitions.push((state[index], Step::Empty, Automaton::FINAL));
            }
            let rests: Vec<Language> = (0..self.letters.len()).map(|letter| self.after(prime, letter)).collect();
            for (letter, &role) in self.letters.iter().enumerate().filter(|(letter, _)| !rests[*letter].is_clear()) {
                let above = (0..letter).filter(|&other| hierarchy.is_subrole(role, self.letters[other]));
                let covered = self.union(above.map(|other| &rests[other]).chain([&self.after(&within, letter)]));
                let targets = cover(&rests[letter], covered, 0).into_iter();
                transitions.extend(targets.map(|target| (state[index], Step::Edge(role), state[target])));
            }
        }
        transitions.retain(|&(from, step, to)| step != Step::Empty || from != to);
        Some(Automaton { states, transitions })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_text;

    /// Whether the axioms derive `role` from the word, by their definition.
    fn implies(kb: &KnowledgeBase, hierarchy: &RoleHierarchy, word: &[Role], role: Role) -> bool {
        let splits_into = |chain: &[Role]| splits(kb, hierarchy, word, chain);
        match word {
            [edge] => hierarchy.is_subrole(*edge, role),
            _ => kb.axioms().any(|axiom| {
                let (chain, result) = match axiom {
                    Axiom::Chain(chain, result) => (chain.to_vec(), *result),
                    Axiom::Transitive(result) => (vec![*result; 2], *result),
                    _ => return false,
                };
                let mirrored: Vec<Role> = chain.iter().rev().map(|link| link.inverse()).collect();
                hierarchy.is_subrole(result, role) && splits_into(&chain)
                    || hierarchy.is_subrole(result.inverse(), role) && splits_into(&mirrored)
            }),
        }
    }

    fn splits(kb: &KnowledgeBase, hierarchy: &RoleHierarchy, word: &[Role], chain: &[Role]) -> bool {
        let [first, rest @ ..] = chain else { return word.is_empty() };
        (1..=word.len().saturating_sub(rest.len()))
            .any(|cut| splits(kb, hierarchy, &word[cut..], rest) && implies(kb, hierarchy, &word[..cut], *first))
    }

    fn accepts(automaton: &Automaton, hierarchy: &RoleHierarchy, state: usize, word: &[Role]) -> bool {
        let goes_on = |&(from, step, to): &(usize, Step, usize)| match (step, word) {
            _ if from != state => false,
            (Step::Edge(role), [edge, rest @ ..]) => {
                hierarchy.is_subrole(*edge, role) && accepts(automaton, hierarchy, to, rest)
            }
            _ => step == Step::Empty && accepts(automaton, hierarchy, to, word),
        };
        state == Automaton::FINAL && word.is_empty() || automaton.transitions.iter().any(goes_on)
    }

    #[test]
    fn accepts_just_the_words_that_imply_the_role() {
        let (mut random, mut implied) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..150 {
            let axiom = |_| {
                let top = random.usize(1..4);
                let [one, other] = [(); 2].map(|()| match (random.usize(..top), random.u8(..4)) {
                    (lower, 0) => format!("$inv(r{lower})"),
                    (lower, _) => format!("r{lower}"),
                });
                let statement = match random.u8(..7) {
                    0 => format!("$transitive({one})"),
                    1 => format!("$subrole({one}, r{top})"),
                    2 => format!("$subrole($inv(r{top}), r{top})"),
                    3 => format!("$subrole([r{top}, {one}], r{top})"),
                    4 => format!("$subrole([{one}, r{top}], r{top})"),
                    _ => format!("$subrole([{one}, {other}], r{top})"),
                };
                format!("dl(s, axiom, {statement}).\n")
            };
            let text: String = (0..6).map(axiom).collect();
            let kb = read_text(&text).unwrap().kb;
            let (hierarchy, roles) = (RoleHierarchy::new(&kb), 2 * kb.vocabulary.roles.len());
            let Some(automata) = RoleAutomata::new(&kb, &hierarchy) else { continue };
            let mut minimal = MinimalAutomata::new(&kb, &hierarchy);
            for role in (0..roles).map(Role::from_index) {
                let Some(automaton) = minimal.get(role, &automata, &hierarchy) else { continue };
                for _ in 0..40 {
                    let word: Vec<_> =
                        (0..random.usize(1..5)).map(|_| Role::from_index(random.usize(..roles))).collect();
                    let expected = implies(&kb, &hierarchy, &word, role);
                    assert_eq!(accepts(automaton, &hierarchy, Automaton::INITIAL, &word), expected, "{text}{word:?}");
                    implied += usize::from(expected);
                }
            }
        }
        assert!(implied > 1000, "{implied}");
    }
}
