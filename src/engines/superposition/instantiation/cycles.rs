//! Finds a cycle `a < b <= ... <= a` in linear time. The simplex method needs quadratic time for a long one.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::concrete::{Rational, Relation};
use crate::engines::superposition::algebra::Comparison;
use crate::hash::Map;
use crate::logic::Term;

/// That one unknown is below another, or at most that.
struct Edge {
    above: Term,
    is_strict: bool,
    place: usize,
}

/// The places of comparisons that form a cycle with a strict one. Not every such cycle is found.
pub(super) fn strict_cycle(comparisons: &[(usize, Arc<Comparison>)]) -> Option<Vec<usize>> {
    let mut edges = Map::<Term, Vec<Edge>>::default();
    let mut starts = Vec::new();
    for (place, comparison) in comparisons {
        let ([(one, factor), (other, others)], Some(side)) = (&comparison.sum.summands[..], comparison.side()) else {
            continue;
        };
        let gap = comparison.sum.constant.cmp(&Rational::ZERO);
        if *factor == -others && gap != side {
            let (below, above) = if side == Ordering::Less { (*one, *other) } else { (*other, *one) };
            let is_strict = gap.is_ne() || matches!(comparison.relation, Relation::Less | Relation::Greater);
            edges.entry(below).or_default().push(Edge { above, is_strict, place: *place });
            starts.push(below);
        }
    }
    for start in starts {
        // Depth first. Each edge of the path has the number of strict ones up to it, and each term on it its depth.
        let (mut path, mut depths) = (Vec::<(Edge, usize)>::new(), Map::from_iter([(start, 0)]));
        loop {
            let (top, strict) = path.last().map_or((start, 0), |(edge, strict)| (edge.above, *strict));
            let Some(edge) = edges.get_mut(&top).and_then(Vec::pop) else {
                depths.remove(&top);
                if path.pop().is_none() {
                    break;
                }
                continue;
            };
            let strict = strict + usize::from(edge.is_strict);
            match depths.get(&edge.above) {
                Some(&depth) if strict > path[..depth].last().map_or(0, |step| step.1) => {
                    return Some(path[depth..].iter().map(|step| step.0.place).chain([edge.place]).collect());
                }
                Some(_) => {}
                None => {
                    depths.insert(edge.above, path.len() + 1);
                    path.push((edge, strict));
                }
            }
        }
    }
    None
}
