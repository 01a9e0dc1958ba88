//! The classes of equal terms under an assignment, and the laws of equality that the assignment breaks.

use smallvec::SmallVec;

use crate::hash::{Map, Set};
use crate::logic::{Arithmetic, Literal, Meaning, Sort, Symbol, Term, Terms};

pub(crate) type Arguments = SmallVec<[Term; 4]>;

/// A term's place in a spanning tree of its class.
#[derive(Clone, Copy)]
struct Place {
    root: Term,
    parent: Term,
    depth: u32,
}

/// So many applications of one symbol to concrete terms are compared with one another.
const MOST_COMPARED: usize = 40;

/// Truth values for atoms. The root of a class is its oldest term.
pub(crate) struct Model {
    /// All terms and atoms, oldest first.
    pub universe: Vec<Term>,
    places: Map<Term, Place>,
    /// One application for each symbol and classes of arguments.
    applications: Map<(Symbol, Arguments), Term>,
    true_atoms: Set<Term>,
    different: Set<[Term; 2]>,
}

impl Model {
    /// The model in which `literals` hold, and instances of transitivity and congruence that are false in it.
    pub(super) fn new(terms: &Terms, universe: Vec<Term>, literals: &[Literal]) -> (Self, Vec<Vec<Literal>>) {
        let true_atoms =
            literals.iter().filter(|it| it.is_positive() && !it.is_equation()).map(|it| it.left()).collect();
        let places = spanning_trees(&universe, literals);
        let mut model = Self { universe, places, applications: Map::default(), true_atoms, different: Set::default() };
        let mut laws = Vec::new();
        for &literal in literals.iter().filter(|literal| !literal.is_positive() && literal.is_equation()) {
            let roots = literal.sides().map(|side| model.class(side));
            model.different.extend([roots, [roots[1], roots[0]]]);
            laws.extend(
                (roots[0] == roots[1]).then(|| model.given_equal(&[literal.left()], &[literal.right()], [!literal])),
            );
        }
        let mut objects = Map::default();
        for index in 0..model.universe.len() {
            let term = model.universe[index];
            let Some(symbol) = terms.symbol(term) else { continue };
            if *terms.signature.meaning(symbol) == Meaning::DistinctObject {
                let other = objects.insert(model.class(term), term);
                laws.extend(other.map(|other| model.given_equal(&[term], &[other], [])));
            }
            let classes = terms.arguments(term).iter().map(|&argument| model.class(argument)).collect();
            let twin = *model.applications.entry((symbol, classes)).or_insert(term);
            if model.differ(terms, term, twin) {
                let then = match terms.sort(term) {
                    Sort::BOOL => [term, twin].map(|atom| Literal::atom(!model.holds(atom), atom)).to_vec(),
                    _ => vec![Literal::equation(true, term, twin)],
                };
                laws.push(model.given_equal(terms.arguments(term), terms.arguments(twin), then));
            }
        }
        (model, laws)
    }

    fn differ(&self, terms: &Terms, one: Term, other: Term) -> bool {
        if terms.sort(one) == Sort::BOOL {
            self.holds(one) != self.holds(other)
        } else {
            self.class(one) != self.class(other)
        }
    }

    /// The clause that says `then`, if the equations hold that connect each of `these` with one of `those`.
    fn given_equal(&self, these: &[Term], those: &[Term], then: impl IntoIterator<Item = Literal>) -> Vec<Literal> {
        let mut clause = Vec::from_iter(then);
        for (&one, &other) in these.iter().zip(those) {
            let mut ends = [one, other];
            while ends[0] != ends[1] {
                let deeper = usize::from(self.places[&ends[1]].depth > self.places[&ends[0]].depth);
                let parent = self.places[&ends[deeper]].parent;
                clause.push(Literal::equation(false, ends[deeper], parent));
                ends[deeper] = parent;
            }
        }
        clause
    }

    /// Equations between concrete arguments, which the domain might force although this model keeps them apart.
    pub(super) fn undecided_equations(&self, terms: &Terms) -> Vec<Literal> {
        let is_concrete = |term: Term| terms.signature.concrete_sort(terms.sort(term)).is_some();
        let (mut groups, mut equations) = (Map::<_, Vec<Term>>::default(), Vec::new());
        for &term in self.universe.iter().filter(|&&term| terms.arguments(term).iter().any(|&it| is_concrete(it))) {
            let Some(symbol) = terms.symbol(term).filter(|&symbol| !is_linear(terms.signature.meaning(symbol))) else {
                continue;
            };
            let others: Arguments =
                terms.arguments(term).iter().filter(|&&it| !is_concrete(it)).map(|&it| self.class(it)).collect();
            let group = groups.entry((symbol, others)).or_default();
            for &other in group.iter().take(MOST_COMPARED).filter(|&&other| self.differ(terms, term, other)) {
                let pairs = terms.arguments(term).iter().zip(terms.arguments(other));
                let apart = pairs.filter(|&(&one, &other)| self.equal(one, other).is_none());
                equations.extend(apart.map(|(&one, &other)| Literal::equation(true, one, other)));
            }
            group.push(term);
        }
        equations
    }

    /// The root of the class of `term`.
    pub fn class(&self, term: Term) -> Term {
        self.places.get(&term).map_or(term, |place| place.root)
    }

    /// A known application of `symbol` to members of these classes.
    pub fn application(&self, symbol: Symbol, classes: Arguments) -> Option<Term> {
        self.applications.get(&(symbol, classes)).copied()
    }

    pub fn holds(&self, atom: Term) -> bool {
        self.true_atoms.contains(&atom)
    }

    /// `None` if no atom says.
    pub fn equal(&self, one: Term, other: Term) -> Option<bool> {
        let roots = [self.class(one), self.class(other)];
        if roots[0] == roots[1] { Some(true) } else { self.different.contains(&roots).then_some(false) }
    }
}

/// Whether the domain knows all about a symbol, and so needs no help with its congruence.
fn is_linear(meaning: &Meaning) -> bool {
    use Arithmetic::*;
    matches!(
        meaning,
        Meaning::Concrete(_)
            | Meaning::Arithmetic(Less | LessEq | Greater | GreaterEq | UMinus | Sum | Difference | ToRat | ToReal)
    )
}

fn spanning_trees(universe: &[Term], literals: &[Literal]) -> Map<Term, Place> {
    let mut neighbours = Map::<Term, Vec<Term>>::default();
    for [left, right] in literals.iter().filter(|it| it.is_positive() && it.is_equation()).map(|it| it.sides()) {
        neighbours.entry(left).or_default().push(right);
        neighbours.entry(right).or_default().push(left);
    }
    let mut places = Map::default();
    for &root in universe.iter().filter(|term| neighbours.contains_key(term)) {
        let mut queue = std::collections::VecDeque::from([(root, Place { root, parent: root, depth: 0 })]);
        while let Some((term, place)) = queue.pop_front() {
            if let std::collections::hash_map::Entry::Vacant(entry) = places.entry(term) {
                entry.insert(place);
                let below = Place { root, parent: term, depth: place.depth + 1 };
                queue.extend(neighbours[&term].iter().map(|&next| (next, below)));
            }
        }
    }
    places
}
