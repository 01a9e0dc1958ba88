//! List colouring: a choice for each vertex, such that the vertices of each group show different colours.
//!
//! Greedy choice settles nearly every case. Failing that, a matching finds cliques with more vertices than colours,
//! on which backtracking would take factorial time.

use crate::hash::{Map, Set};
use crate::run::{Budget, Stop};

type Colour = usize;

/// A vertex in a group, and the palette that gives its colour there for each of its choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Occurrence {
    pub vertex: usize,
    pub palette: usize,
}

#[derive(Debug)]
struct Vertex {
    choices: usize,
    /// Whether it has no more choices than its neighbours can rule out. Any other vertex can always be coloured last.
    scarce: bool,
    /// Each a group and a palette.
    occurrences: Vec<(usize, usize)>,
    chosen: Option<usize>,
    /// The choice to try first.
    preferred: usize,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    vertices: Vec<Vertex>,
    palettes: Vec<Vec<Colour>>,
    groups: Vec<Vec<Occurrence>>,
    /// The colours that show in each group.
    shown: Set<(usize, Colour)>,
}

impl Graph {
    /// Vertices, each given by its number of choices and the most that others can take from it.
    pub fn new(sizes: impl Iterator<Item = (usize, usize)>) -> Self {
        let vertex = |(choices, degree)| Vertex {
            choices,
            scarce: choices <= degree,
            occurrences: Vec::new(),
            chosen: None,
            preferred: 0,
        };
        Self { vertices: sizes.map(vertex).collect(), ..Self::default() }
    }

    pub fn add_palette(&mut self, colours: Vec<Colour>) -> usize {
        self.palettes.push(colours);
        self.palettes.len() - 1
    }

    pub fn add_group(&mut self, occurrences: Vec<Occurrence>, taken: impl Iterator<Item = Colour>) {
        let group = self.groups.len();
        occurrences
            .iter()
            .for_each(|occurrence| self.vertices[occurrence.vertex].occurrences.push((group, occurrence.palette)));
        self.shown.extend(taken.map(|colour| (group, colour)));
        self.groups.push(occurrences);
    }

    /// The choice of each vertex, or some vertices that cannot all be coloured.
    pub fn colour(mut self, budget: &Budget) -> Result<Result<Vec<usize>, Vec<usize>>, Stop> {
        let is_hopeless = |vertex: &Vertex| {
            vertex.choices == 0 || vertex.occurrences.iter().collect::<Set<_>>().len() < vertex.occurrences.len()
        };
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
                for &(group, _) in
                    self.vertices[vertex].occurrences.iter().filter(|occurrence| seen_groups.insert(occurrence.0))
                {
                    found.extend(
                        self.groups[group]
                            .iter()
                            .map(|occurrence| occurrence.vertex)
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
        let Vertex { choices, occurrences, preferred, .. } = &self.vertices[vertex];
        let fits = move |&choice: &usize| {
            occurrences.iter().all(|&(group, palette)| !self.shown.contains(&(group, self.palettes[palette][choice])))
        };
        (*preferred..*choices).chain(0..*preferred).filter(fits)
    }

    fn choose(&mut self, vertex: usize, choice: Option<usize>) {
        let vertex = &mut self.vertices[vertex];
        if let Some(old) = std::mem::replace(&mut vertex.chosen, choice) {
            vertex
                .occurrences
                .iter()
                .for_each(|&(group, palette)| _ = self.shown.remove(&(group, self.palettes[palette][old])));
        }
        if let Some(new) = choice {
            self.shown.extend(vertex.occurrences.iter().map(|&(group, palette)| (group, self.palettes[palette][new])));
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
            for (group, palette) in self.vertices[vertex].occurrences.clone() {
                if covered.insert(group) {
                    let clique = self.clique(Occurrence { vertex, palette }, group, &mut covered);
                    if let Some(crowd) = self.unmatched(&clique, budget)? {
                        return Ok(Some(crowd));
                    }
                }
            }
        }
        Ok(None)
    }

    fn groups_of(&self, occurrence: Occurrence) -> impl Iterator<Item = usize> {
        self.vertices[occurrence.vertex]
            .occurrences
            .iter()
            .filter(move |other| other.1 == occurrence.palette)
            .map(|other| other.0)
    }

    /// The scarce occurrences of a group, and more neighbours of `start` as long as all differ. Covers the groups within.
    fn clique(&self, start: Occurrence, group: usize, covered: &mut Set<usize>) -> Vec<Occurrence> {
        let scarce = |group: usize| {
            self.groups[group].iter().copied().filter(|occurrence| self.vertices[occurrence.vertex].scarce)
        };
        let mut clique: Vec<Occurrence> = scarce(group).collect();
        let mut members: Set<Occurrence> = clique.iter().copied().collect();
        for occurrence in self.groups_of(start).flat_map(scarce) {
            let known = || {
                self.groups_of(occurrence).flat_map(scarce).filter(|other| members.contains(other)).collect::<Set<_>>()
            };
            if !members.contains(&occurrence) && known().len() == members.len() {
                members.insert(occurrence);
                clique.push(occurrence);
            }
        }
        let around: Set<usize> = clique.iter().flat_map(|&occurrence| self.groups_of(occurrence)).collect();
        covered
            .extend(around.into_iter().filter(|&group| scarce(group).all(|occurrence| members.contains(&occurrence))));
        clique
    }

    /// Matches the occurrences with different colours and prefers those, or returns vertices that break Hall's condition.
    fn unmatched(&mut self, clique: &[Occurrence], budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let palettes: Set<usize> = clique.iter().map(|occurrence| occurrence.palette).collect();
        if palettes.iter().flat_map(|&palette| &self.palettes[palette]).collect::<Set<_>>().len() < clique.len() {
            return Ok(Some(clique.iter().map(|occurrence| occurrence.vertex).collect()));
        }
        let mut owners = Map::default();
        for &occurrence in clique {
            budget.check()?;
            let mut visited = Set::from_iter([occurrence]);
            if !self.augment(occurrence, &mut owners, &mut visited) {
                return Ok(Some(visited.into_iter().map(|occurrence| occurrence.vertex).collect()));
            }
        }
        owners.into_values().for_each(|(occurrence, choice)| self.vertices[occurrence.vertex].preferred = choice);
        Ok(None)
    }

    /// Kuhn's augmenting path.
    fn augment(
        &self,
        occurrence: Occurrence,
        owners: &mut Map<Colour, (Occurrence, usize)>,
        visited: &mut Set<Occurrence>,
    ) -> bool {
        let colour = |choice: usize| self.palettes[occurrence.palette][choice];
        let free = self.options(occurrence.vertex).find(|&choice| !owners.contains_key(&colour(choice)));
        let won = free.or_else(|| {
            self.options(occurrence.vertex).find(|&choice| {
                let owner = owners[&colour(choice)].0;
                visited.insert(owner) && self.augment(owner, owners, visited)
            })
        });
        won.inspect(|&choice| _ = owners.insert(colour(choice), (occurrence, choice))).is_some()
    }
}
