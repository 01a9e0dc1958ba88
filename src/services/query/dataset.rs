//! The answers to the basic graph patterns, as a graph for Oxigraph's evaluator.
//!
//! Each row of answers is a node, with an edge for each of its columns. A property path finds the entailed pairs of its
//! properties under their own names.

use std::cell::{OnceCell, RefCell};

use oxrdf::{Literal, Term};
use spareval::{InternalQuad, QueryableDataset};

use super::{Lexicon, TermId};
use crate::hash::TextMap;
use crate::run::{Budget, Stop};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Vertex {
    Term(TermId),
    Row(u32),
}

type Pair = [Vertex; 2];

pub(super) struct Edges {
    /// Sorted by the first end, and, once that is needed, by the second.
    forwards: Vec<Pair>,
    backwards: OnceCell<Vec<Pair>>,
    /// Whether they are for paths, and so are found without their name too.
    is_public: bool,
}

impl Edges {
    pub fn new(mut forwards: Vec<Pair>, is_public: bool) -> Self {
        forwards.sort_unstable();
        forwards.dedup();
        Self { forwards, backwards: OnceCell::new(), is_public }
    }

    fn between(&self, ends: [Option<Vertex>; 2]) -> impl Iterator<Item = Pair> {
        let backwards = || {
            let mut pairs = self.forwards.clone();
            pairs.sort_by_key(|pair| pair[1]);
            pairs
        };
        let (pairs, side) =
            if let [None, Some(_)] = ends { (self.backwards.get_or_init(backwards), 1) } else { (&self.forwards, 0) };
        let first = ends[side].map_or(0, |end| pairs.partition_point(|pair| pair[side] < end));
        let fits = move |pair: &Pair, side: usize| ends[side].is_none_or(|end| pair[side] == end);
        pairs[first..].iter().copied().take_while(move |pair| fits(pair, side)).filter(move |pair| fits(pair, 1))
    }
}

pub(super) struct Dataset<'a> {
    pub lexicon: RefCell<&'a mut Lexicon>,
    /// By their name.
    pub edges: &'a TextMap<TermId, Edges>,
    pub budget: &'a Budget,
}

impl<'a, 'b> QueryableDataset<'a> for &'a Dataset<'b> {
    type InternalTerm = Vertex;
    type Error = Stop;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Vertex>,
        predicate: Option<&Vertex>,
        object: Option<&Vertex>,
        _graph: Option<Option<&Vertex>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Vertex>, Stop>> + use<'a, 'b> {
        let (edges, budget, ends, is_any) =
            (self.edges, self.budget, [subject.copied(), object.copied()], predicate.is_none());
        let places = match predicate {
            Some(Vertex::Term(name)) => edges.get_index_of(name).map_or(0..0, |place| place..place + 1),
            Some(Vertex::Row(_)) => 0..0,
            None => 0..edges.len(),
        };
        edges[places].iter().filter(move |(_, edges)| edges.is_public || !is_any).flat_map(move |(&name, edges)| {
            let quad = move |[subject, object]: Pair| InternalQuad {
                subject,
                predicate: Vertex::Term(name),
                object,
                graph_name: None,
            };
            edges.between(ends).map(move |pair| budget.check().map(|()| quad(pair)))
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Vertex, Stop> {
        Ok(Vertex::Term(self.lexicon.borrow_mut().intern(term)))
    }

    fn externalize_term(&self, vertex: Vertex) -> Result<Term, Stop> {
        Ok(match vertex {
            Vertex::Term(id) => self.lexicon.borrow().term(id).clone(),
            Vertex::Row(row) => Literal::from(row).into(),
        })
    }
}
