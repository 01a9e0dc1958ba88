//! Most general unifiers.
//!
//! Premises are never renamed apart. Each gets an offset instead, which is added to the numbers of its variables.

use super::{Literal, Term, Terms};

/// A term, and the offset of the premise that it is in.
pub(crate) type Placed = (Term, u32);

/// A substitution that grows by unification and shrinks by backtracking. It allocates only to grow its tables.
#[derive(Debug, Default)]
pub(crate) struct Unifier {
    bindings: Vec<Option<Placed>>,
    trail: Vec<u32>,
    /// What each variable has become in the instance under construction.
    images: Vec<Option<Term>>,
    imaged: Vec<u32>,
    next_variable: u32,
    arguments: Vec<Term>,
}

impl Unifier {
    /// Makes room for variables whose number and offset add up to less than `slots`.
    pub fn reserve(&mut self, slots: u32) {
        if self.bindings.len() < slots as usize {
            self.bindings.resize(slots as usize, None);
            self.images.resize(slots as usize, None);
        }
    }

    /// A point that [`Unifier::undo`] can go back to.
    pub fn checkpoint(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, checkpoint: usize) {
        self.trail.drain(checkpoint..).for_each(|slot| self.bindings[slot as usize] = None);
    }

    /// Extends the substitution to unify the two terms, or leaves it as it is.
    pub fn unify(&mut self, terms: &Terms, left: Placed, right: Placed) -> bool {
        let checkpoint = self.checkpoint();
        let unified = self.solve(terms, left, right);
        if !unified {
            self.undo(checkpoint);
        }
        unified
    }

    fn solve(&mut self, terms: &Terms, left: Placed, right: Placed) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        if left == right {
            return true;
        }
        match (slot(left), slot(right)) {
            (Some(slot), _) => self.bind(terms, slot, left.0, right),
            (_, Some(slot)) => self.bind(terms, slot, right.0, left),
            _ if terms.is_ground(left.0) && terms.is_ground(right.0) => left.0 == right.0,
            _ => {
                let mut pairs = terms.arguments(left.0).iter().zip(terms.arguments(right.0));
                terms.symbol(left.0) == terms.symbol(right.0)
                    && pairs.all(|(&one, &other)| self.solve(terms, (one, left.1), (other, right.1)))
            }
        }
    }

    fn bind(&mut self, terms: &Terms, variable_slot: u32, variable: Term, value: Placed) -> bool {
        if slot(value) == Some(variable_slot) {
            return true;
        }
        if terms.sort(variable) != terms.sort(value.0) || self.occurs(terms, variable_slot, value) {
            return false;
        }
        self.bindings[variable_slot as usize] = Some(value);
        self.trail.push(variable_slot);
        true
    }

    fn occurs(&self, terms: &Terms, variable_slot: u32, term: Placed) -> bool {
        let term = self.resolve(term);
        match slot(term) {
            Some(slot) => slot == variable_slot,
            None if terms.is_ground(term.0) => false,
            None => terms.arguments(term.0).iter().any(|&part| self.occurs(terms, variable_slot, (part, term.1))),
        }
    }

    #[inline]
    fn resolve(&self, mut term: Placed) -> Placed {
        while let Some(value) = slot(term).and_then(|slot| self.bindings[slot as usize]) {
            term = value;
        }
        term
    }

    /// Starts a new instance. Its variables are numbered from zero, in the order in which they are met.
    pub fn begin_instance(&mut self) {
        self.imaged.drain(..).for_each(|slot| self.images[slot as usize] = None);
        self.next_variable = 0;
    }

    /// Applies the substitution, which must not have changed since [`Unifier::begin_instance`].
    pub fn instance(&mut self, terms: &mut Terms, (term, offset): Placed) -> Term {
        let Some(symbol) = terms.symbol(term) else { return self.image(terms, (term, offset)) };
        if terms.is_ground(term) {
            return term;
        }
        let (base, mut changed) = (self.arguments.len(), false);
        for index in 0..terms.arguments(term).len() {
            let argument = terms.arguments(term)[index];
            let image = self.instance(terms, (argument, offset));
            changed |= image != argument;
            self.arguments.push(image);
        }
        let instance = if changed { terms.apply(symbol, &self.arguments[base..]) } else { term };
        self.arguments.truncate(base);
        instance
    }

    fn image(&mut self, terms: &mut Terms, variable: Placed) -> Term {
        let slot = slot(variable).unwrap_or_default();
        if let Some(image) = self.images[slot as usize] {
            return image;
        }
        let image = match self.bindings[slot as usize] {
            Some(value) => self.instance(terms, value),
            None => {
                self.next_variable += 1;
                Term::variable(self.next_variable - 1, terms.sort(variable.0))
            }
        };
        self.images[slot as usize] = Some(image);
        self.imaged.push(slot);
        image
    }

    /// The instance of a literal. If `basic`, the terms that the substitution brings in are marked.
    pub fn literal_instance(&mut self, terms: &mut Terms, literal: Literal, offset: u32, basic: bool) -> Literal {
        let sides = literal.sides().map(|side| self.instance(terms, (side, offset)));
        if !basic {
            return literal.with_sides(sides);
        }
        let marks = [0, 1].map(|side| literal.marks()[side].instantiated(terms, literal.sides()[side], sides[side]));
        literal.with_sides(sides).with_marks(marks)
    }

    /// A copy of the substitution on the first `slots` variables. Those that stay variables keep the numbers that
    /// they have in the instance under construction.
    pub fn snapshot(&self, slots: u32) -> Snapshot {
        let mut unused = self.next_variable..;
        let value = |slot: usize| match (self.bindings[slot], self.images[slot]) {
            (Some(term), _) => Ok(term),
            (None, image) => Err(image.and_then(Term::as_variable).or_else(|| unused.next()).unwrap_or_default()),
        };
        Snapshot((0..slots as usize).map(value).collect())
    }

    /// Likewise, but a variable that is not bound keeps its own number.
    pub fn snapshot_in_place(&self, slots: u32) -> Snapshot {
        Snapshot((0..slots).map(|slot| self.bindings[slot as usize].ok_or(slot)).collect())
    }

    /// Renumbers the variables of `literals` from zero, in order of appearance. The substitution must be empty.
    pub fn normalise(&mut self, terms: &mut Terms, literals: &mut [Literal]) {
        self.reserve(terms.variable_bound_of(literals));
        self.begin_instance();
        literals.iter_mut().for_each(|literal| *literal = self.literal_instance(terms, *literal, 0, false));
    }
}

/// A unifier that outlives its inference. It builds no term until it is asked, so looking on changes no search.
///
/// For each slot it has the term that the variable is bound to, or else the variable's number in the instance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Snapshot(Box<[Result<Placed, u32>]>);

impl Snapshot {
    /// The application that `term` is or is bound to, or else the variable that it becomes.
    pub fn resolve(&self, terms: &Terms, mut term: Placed) -> Placed {
        loop {
            match slot(term).and_then(|slot| self.0.get(slot as usize)) {
                Some(&Ok(value)) => term = value,
                Some(&Err(number)) => return (Term::variable(number, terms.sort(term.0)), 0),
                None => return term,
            }
        }
    }

    pub fn instance(&self, terms: &mut Terms, term: Placed) -> Term {
        let (term, offset) = self.resolve(terms, term);
        let Some(symbol) = terms.symbol(term).filter(|_| !terms.is_ground(term)) else { return term };
        let mut arguments = smallvec::SmallVec::<[Term; 8]>::from_slice(terms.arguments(term));
        arguments.iter_mut().for_each(|argument| *argument = self.instance(terms, (*argument, offset)));
        terms.apply(symbol, &arguments)
    }
}

#[inline]
fn slot((term, offset): Placed) -> Option<u32> {
    term.as_variable().map(|number| number + offset)
}
