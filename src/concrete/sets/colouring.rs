//! List colouring: a choice for each vertex, such that the seats of each group show different colours.
//!
//! Greedy choice settles nearly every case. Failing that, a matching finds cliques with more vertices than colours,
//! on which backtracking would take factorial time.

use crate::hash::{Map, Set};
use crate::run::{Budget, Stop};

type Colour = usize;

/// A vertex in a group, and the palette that gives its colour there for each of its choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Seat {
    pub vertex: usize,
    pub palette: usize,
}

#[derive(Debug)]
struct Vertex {
    choices: usize,
    /// Whether the other vertices can take all its choices.
    scarce: bool,
    /// Each a group and a palette.
    seats: Vec<(usize, usize)>,
    chosen: Option<usize>,
    /// The choice to try first.
    preferred: usize,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    vertices: Vec<Vertex>,
    palettes: Vec<Vec<Colour>>,
    groups: Vec<Vec<Seat>>,
    /// The colours that show in each group.
    shown: Set<(usize, Colour)>,
}

impl Graph {
    /// Vertices, each given by its number of choices and the most that others can take from it.
    pub fn new(sizes: impl Iterator<Item = (usize, usize)>) -> Self {
        let vertex = |(choices, degree)| Vertex {
            choices,
            scarce: choices <= degree,
            seats: Vec::new(),
            chosen: None,
            preferred: 0,
        };
        Self { vertices: sizes.map(vertex).collect(), ..Self::default() }
    }

    pub fn add_palette(&mut self, colours: Vec<Colour>) -> usize {
        self.palettes.push(colours);
        self.palettes.len() - 1
    }

    pub fn add_group(&mut self, seats: Vec<Seat>, taken: impl Iterator<Item = Colour>) {
        let group = self.groups.len();
        seats.iter().for_each(|seat| self.vertices[seat.vertex].seats.push((group, seat.palette)));
        self.shown.extend(taken.map(|colour| (group, colour)));
        self.groups.push(seats);
    }

    /// The choice of each vertex, or some vertices that cannot all be coloured.
    pub fn colour(mut self, budget: &Budget) -> Result<Result<Vec<usize>, Vec<usize>>, Stop> {
        let is_hopeless =
            |vertex: &Vertex| vertex.choices == 0 || vertex.seats.iter().collect::<Set<_>>().len() < vertex.seats.len();
        if let Some(vertex) = self.vertices.iter().position(is_hopeless) {
            return Ok(Err(vec![vertex]));
        }
        for mut component in self.scarce_components() {
            component.sort_by_key(|&vertex| self.vertices[vertex].choices);
            if self.greedily(&component, budget)? {
                continue;
            }
            component.iter().for_each(|&vertex| self.choose(vertex, None));
            if let Some(crowd) = self.crowded_clique(&component, budget)? {
                return Ok(Err(crowd));
            }
            if !self.backtrack(&mut component, budget)? {
                return Ok(Err(component));
            }
        }
        let rest: Vec<usize> = (0..self.vertices.len()).filter(|&vertex| !self.vertices[vertex].scarce).collect();
        self.greedily(&rest, budget)?;
        Ok(Ok(self
            .vertices
            .iter()
            .map(|vertex| vertex.chosen.expect("a vertex that is not scarce has a choice left"))
            .collect()))
    }

    fn scarce_components(&self) -> Vec<Vec<usize>> {
        let mut open: Vec<bool> = self.vertices.iter().map(|vertex| vertex.scarce).collect();
        let (mut components, mut seen_groups) = (Vec::new(), Set::default());
        for start in 0..open.len() {
            let (mut found, mut next) = (Vec::from_iter(std::mem::take(&mut open[start]).then_some(start)), 0);
            while let Some(&vertex) = found.get(next) {
                for &(group, _) in self.vertices[vertex].seats.iter().filter(|seat| seen_groups.insert(seat.0)) {
                    found.extend(
                        self.groups[group]
                            .iter()
                            .map(|seat| seat.vertex)
                            .filter(|&other| std::mem::take(&mut open[other])),
                    );
                }
                next += 1;
            }
            components.extend((next > 0).then_some(found));
        }
        components
    }

    /// The choices of a vertex that clash with none made so far, from its preferred one on.
    fn options(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let Vertex { choices, seats, preferred, .. } = &self.vertices[vertex];
        let fits = move |&choice: &usize| {
            seats.iter().all(|&(group, palette)| !self.shown.contains(&(group, self.palettes[palette][choice])))
        };
        (*preferred..*choices).chain(0..*preferred).filter(fits)
    }

    fn choose(&mut self, vertex: usize, choice: Option<usize>) {
        let vertex = &mut self.vertices[vertex];
        if let Some(old) = std::mem::replace(&mut vertex.chosen, choice) {
            vertex
                .seats
                .iter()
                .for_each(|&(group, palette)| _ = self.shown.remove(&(group, self.palettes[palette][old])));
        }
        if let Some(new) = choice {
            self.shown.extend(vertex.seats.iter().map(|&(group, palette)| (group, self.palettes[palette][new])));
        }
    }

    /// Each vertex starts after the choice of the one before it, which colours a clique in linear time.
    fn greedily(&mut self, vertices: &[usize], budget: &Budget) -> Result<bool, Stop> {
        let mut next = 0;
        for &vertex in vertices {
            budget.check()?;
            self.vertices[vertex].preferred = next % self.vertices[vertex].choices;
            let Some(choice) = self.options(vertex).next() else { return Ok(false) };
            self.choose(vertex, Some(choice));
            next = choice + 1;
        }
        Ok(true)
    }

    fn backtrack(&mut self, open: &mut [usize], budget: &Budget) -> Result<bool, Stop> {
        budget.check()?;
        let Some(tightest) = (0..open.len()).min_by_key(|&at| self.options(open[at]).count()) else { return Ok(true) };
        open.swap(0, tightest);
        for choice in self.options(open[0]).collect::<Vec<_>>() {
            self.choose(open[0], Some(choice));
            if self.backtrack(&mut open[1..], budget)? {
                return Ok(true);
            }
        }
        self.choose(open[0], None);
        Ok(false)
    }

    /// Vertices that must all differ and have too few colours between them, if a greedy search finds some.
    fn crowded_clique(&mut self, component: &[usize], budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let mut covered = Set::default();
        for &vertex in component {
            for (group, palette) in self.vertices[vertex].seats.clone() {
                if covered.insert(group) {
                    let clique = self.clique(Seat { vertex, palette }, group, &mut covered);
                    if let Some(crowd) = self.unmatched(&clique, budget)? {
                        return Ok(Some(crowd));
                    }
                }
            }
        }
        Ok(None)
    }

    fn groups_of(&self, seat: Seat) -> impl Iterator<Item = usize> {
        self.vertices[seat.vertex].seats.iter().filter(move |other| other.1 == seat.palette).map(|other| other.0)
    }

    /// The scarce seats of a group, and more neighbours of `start` as long as all differ. Covers the groups within.
    fn clique(&self, start: Seat, group: usize, covered: &mut Set<usize>) -> Vec<Seat> {
        let scarce = |group: usize| self.groups[group].iter().copied().filter(|seat| self.vertices[seat.vertex].scarce);
        let mut clique: Vec<Seat> = scarce(group).collect();
        let mut members: Set<Seat> = clique.iter().copied().collect();
        for seat in self.groups_of(start).flat_map(scarce) {
            let known =
                || self.groups_of(seat).flat_map(scarce).filter(|other| members.contains(other)).collect::<Set<_>>();
            if !members.contains(&seat) && known().len() == members.len() {
                members.insert(seat);
                clique.push(seat);
            }
        }
        let around: Set<usize> = clique.iter().flat_map(|&seat| self.groups_of(seat)).collect();
        covered.extend(around.into_iter().filter(|&group| scarce(group).all(|seat| members.contains(&seat))));
        clique
    }

    /// Matches the seats with different colours and prefers those, or returns vertices that break Hall's condition.
    fn unmatched(&mut self, clique: &[Seat], budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let palettes: Set<usize> = clique.iter().map(|seat| seat.palette).collect();
        if palettes.iter().flat_map(|&palette| &self.palettes[palette]).collect::<Set<_>>().len() < clique.len() {
            return Ok(Some(clique.iter().map(|seat| seat.vertex).collect()));
        }
        let mut owners = Map::default();
        for &seat in clique {
            budget.check()?;
            let mut visited = Set::from_iter([seat]);
            if !self.augment(seat, &mut owners, &mut visited) {
                return Ok(Some(visited.into_iter().map(|seat| seat.vertex).collect()));
            }
        }
        owners.into_values().for_each(|(seat, choice)| self.vertices[seat.vertex].preferred = choice);
        Ok(None)
    }

    /// Kuhn's augmenting path.
    fn augment(&self, seat: Seat, owners: &mut Map<Colour, (Seat, usize)>, visited: &mut Set<Seat>) -> bool {
        let colour = |choice: usize| self.palettes[seat.palette][choice];
        let free = self.options(seat.vertex).find(|&choice| !owners.contains_key(&colour(choice)));
        let won = free.or_else(|| {
            self.options(seat.vertex).find(|&choice| {
                let owner = owners[&colour(choice)].0;
                visited.insert(owner) && self.augment(owner, owners, visited)
            })
        });
        won.inspect(|&choice| _ = owners.insert(colour(choice), (seat, choice))).is_some()
    }
}
