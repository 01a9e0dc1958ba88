//! Matching of terms and of closures.

use super::{Literal, Term, Terms};

/// Matching closures is NP-complete. Giving up after this many steps only keeps a closure that could have gone.
const MOST_STEPS: u32 = 10_000;
/// Condensing is tried for each literal, and fails only after every permutation of an at-most closure's variables.
const MOST_STEPS_TO_CONDENSE: u32 = 300;

/// A substitution for the variables of a pattern. It allocates only to grow its tables.
#[derive(Debug, Default)]
pub(crate) struct Matcher {
    bindings: Vec<Option<Term>>,
    trail: Vec<u32>,
    taken: Vec<bool>,
    steps: u32,
    most_steps: u32,
    earlier_steps: u64,
}

impl Matcher {
    pub fn clear(&mut self) {
        self.undo(0);
    }

    /// A point that [`Matcher::undo`] can go back to.
    pub fn checkpoint(&self) -> usize {
        self.trail.len()
    }

    pub fn image(&self, variable: Term) -> Option<Term> {
        *self.bindings.get(variable.as_variable()? as usize)?
    }

    pub fn undo(&mut self, checkpoint: usize) {
        self.trail.drain(checkpoint..).for_each(|number| self.bindings[number as usize] = None);
    }

    /// Extends the substitution so that it takes `pattern` to `target`. After a failure it has to be cleared.
    pub fn extend(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        if let Some(number) = pattern.as_variable() {
            return self.bind(number, target) && terms.sort(pattern) == terms.sort(target);
        }
        if terms.is_ground(pattern) {
            return pattern == target;
        }
        let mut pairs = terms.arguments(pattern).iter().zip(terms.arguments(target));
        terms.symbol(pattern) == terms.symbol(target)
            && terms.size(pattern) <= terms.size(target)
            && pairs.all(|(&pattern, &target)| self.extend(terms, pattern, target))
    }

    #[inline]
    fn bind(&mut self, number: u32, target: Term) -> bool {
        if self.bindings.len() <= number as usize {
            self.bindings.resize(number as usize + 1, None);
        }
        match self.bindings[number as usize] {
            Some(value) => value == target,
            None => {
                self.bindings[number as usize] = Some(target);
                self.trail.push(number);
                true
            }
        }
    }

    /// Whether `target` is an instance of `pattern`. The substitution is then the one that shows it.
    pub fn matches(&mut self, terms: &Terms, pattern: Term, target: Term) -> bool {
        self.clear();
        self.extend(terms, pattern, target)
    }

    /// Applies the substitution. Variables that it does not bind stay.
    pub fn instance(&self, terms: &mut Terms, term: Term) -> Term {
        terms.substitute(term, &mut |variable| self.image(variable).unwrap_or(variable))
    }

    /// Whether the substitution only renames variables.
    pub fn is_renaming(&self) -> bool {
        let value = |number: &u32| self.bindings[*number as usize];
        self.trail.iter().enumerate().all(|(index, number)| {
            value(number).is_some_and(Term::is_variable)
                && self.trail[..index].iter().all(|n| value(n) != value(number))
        })
    }

    /// Whether an instance of `general` is a sub-multiset of `specific`, and `specific` has all its marks.
    pub fn subsumes(&mut self, terms: &Terms, general: &[Literal], specific: &[Literal]) -> bool {
        self.begin(specific, MOST_STEPS);
        general.len() <= specific.len() && self.embed(terms, general, specific, Embedding::Marked)
    }

    /// A literal `L` of `specific` such that `general` subsumes `specific` with `L` negated. Marks play no part.
    pub fn resolves(&mut self, terms: &Terms, general: &[Literal], specific: &[Literal]) -> Option<usize> {
        self.begin(specific, MOST_STEPS);
        let mut flipped = None;
        let found =
            general.len() <= specific.len() && self.embed(terms, general, specific, Embedding::Flip(&mut flipped));
        flipped.filter(|_| found)
    }

    /// Whether an instance of `literals` is a subset of those other than the one at `index`.
    pub fn condenses(&mut self, terms: &Terms, literals: &[Literal], index: usize) -> bool {
        self.begin(literals, MOST_STEPS_TO_CONDENSE);
        self.taken[index] = true;
        // The literal that has to move is the most likely to fail, so it goes first.
        self.place(terms, literals[index], literals, literals, &mut Embedding::Set)
    }

    /// How many images of literals have been tried since this was last asked.
    pub fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.earlier_steps) + u64::from(std::mem::take(&mut self.steps))
    }

    fn begin(&mut self, specific: &[Literal], most_steps: u32) {
        self.clear();
        self.most_steps = most_steps;
        self.earlier_steps += u64::from(std::mem::take(&mut self.steps));
        self.taken.clear();
        self.taken.resize(specific.len(), false);
    }

    fn embed(&mut self, terms: &Terms, general: &[Literal], specific: &[Literal], mut how: Embedding<'_>) -> bool {
        self.embed_rest(terms, general, specific, &mut how)
    }

    fn embed_rest(
        &mut self,
        terms: &Terms,
        general: &[Literal],
        specific: &[Literal],
        how: &mut Embedding<'_>,
    ) -> bool {
        match general.split_last() {
            Some((&last, rest)) => self.place(terms, last, rest, specific, how),
            None => !matches!(how, Embedding::Flip(None)),
        }
    }

    /// Tries each image for `literal`, and goes on with `rest`.
    fn place(
        &mut self,
        terms: &Terms,
        literal: Literal,
        rest: &[Literal],
        specific: &[Literal],
        how: &mut Embedding<'_>,
    ) -> bool {
        let (checkpoint, predicate) = (self.trail.len(), literal.predicate(terms));
        for (index, &image) in specific.iter().enumerate() {
            let flips = image.is_positive() != literal.is_positive();
            if self.taken[index]
                || image.predicate(terms) != predicate
                || flips && !matches!(how, Embedding::Flip(None))
            {
                continue;
            }
            self.steps += 1;
            if self.steps > self.most_steps {
                return false;
            }
            self.taken[index] = !matches!(how, Embedding::Set);
            how.set_flipped(flips, Some(index));
            for image in [image, image.flipped()].into_iter().take(1 + usize::from(image.is_equation())) {
                if self.extend(terms, literal.left(), image.left())
                    && self.extend(terms, literal.right(), image.right())
                    && (!matches!(how, Embedding::Marked) || marks_are_among(terms, literal, image))
                    && self.embed_rest(terms, rest, specific, how)
                {
                    return true;
                }
                self.undo(checkpoint);
            }
            how.set_flipped(flips, None);
            self.taken[index] = false;
        }
        false
    }
}

/// How the literals of one closure may go to those of another.
enum Embedding<'a> {
    /// One to one, each to a literal with all its marks.
    Marked,
    /// One to one, just one of them to a literal of the other sign.
    Flip(&'a mut Option<usize>),
    /// Several may go to the same literal.
    Set,
}

impl Embedding<'_> {
    fn set_flipped(&mut self, flips: bool, index: Option<usize>) {
        if let (true, Self::Flip(flipped)) = (flips, self) {
            **flipped = index;
        }
    }
}

fn marks_are_among(terms: &Terms, pattern: Literal, image: Literal) -> bool {
    (0..2).all(|side| {
        pattern.marks()[side].are_among(terms, pattern.sides()[side], image.sides()[side], image.marks()[side])
    })
}
