//! Class expressions, data ranges and the atoms of rules, as blank nodes.

use super::{Graph, Notation, Pairs, Term, named, typed};
use crate::ontology::Keyword::{self, *};
use crate::ontology::Node;
use crate::ontology::vocabulary::*;
use crate::syntax::write::owl::{Written, cannot, malformed};

impl<N: Notation> Graph<'_, N> {
    pub(super) fn list(&self, nodes: &[Node]) -> Written<Term> {
        nodes.iter().map(|&node| self.term(node)).collect::<Written<_>>().map(Term::List)
    }

    /// What is said of a node of the type `class` that has these parts.
    pub(super) fn pairs(&self, class: Iri, parts: &[(Iri, Node)]) -> Written<Pairs> {
        let parts = parts.iter().map(|&(predicate, node)| Ok((predicate, self.term(node)?)));
        [Ok(typed(class))].into_iter().chain(parts).collect()
    }

    pub(super) fn term(&self, node: Node) -> Written<Term> {
        let Some((keyword, arguments)) = self.draft.ontology.forest.open(node) else {
            return Ok(if let Node::Number(number) = node { Term::Number(number) } else { Term::Leaf(node) });
        };
        let listing = |class, predicate| Ok(vec![typed(class), (predicate, self.list(arguments)?)]);
        let pairs = match (keyword, arguments) {
            (Group | ObjectPropertyChain, _) => return self.list(arguments),
            (Body | Head, _) => return self.atoms(arguments),
            (Variable, &[Node::Iri(name)]) => return Ok(named(name)),
            (ObjectInverseOf, &[property]) => Ok(vec![(INVERSE_OF, self.term(property)?)]),
            (ObjectIntersectionOf, _) => listing(CLASS, INTERSECTION_OF),
            (ObjectUnionOf, _) => listing(CLASS, UNION_OF),
            (ObjectOneOf, _) => listing(CLASS, ONE_OF),
            (ObjectComplementOf, &[inner]) => self.pairs(CLASS, &[(COMPLEMENT_OF, inner)]),
            (DataIntersectionOf, _) => listing(DATATYPE, INTERSECTION_OF),
            (DataUnionOf, _) => listing(DATATYPE, UNION_OF),
            (DataOneOf, _) => listing(DATATYPE, ONE_OF),
            (DataComplementOf, &[inner]) => self.pairs(DATATYPE, &[(DATATYPE_COMPLEMENT_OF, inner)]),
            (DatatypeRestriction, &[datatype, ref facets @ ..]) => {
                let facets = facets.chunks(2).map(|pair| match *pair {
                    [Node::Iri(facet), bound] => Ok(Term::Nested(vec![(facet, self.term(bound)?)])),
                    _ => malformed(),
                });
                let facets = Term::List(facets.collect::<Written<_>>()?);
                Ok(vec![typed(DATATYPE), (ON_DATATYPE, self.term(datatype)?), (WITH_RESTRICTIONS, facets)])
            }
            _ => self.restriction(keyword, arguments),
        };
        pairs.map(Term::Nested)
    }

    fn restriction(&self, keyword: Keyword, arguments: &[Node]) -> Written<Pairs> {
        let on = |property, part| self.pairs(RESTRICTION, &[(ON_PROPERTY, property), part]);
        let [plain, qualified] = match (keyword, arguments) {
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, filler]) => {
                return on(property, (SOME_VALUES_FROM, filler));
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, filler]) => {
                return on(property, (ALL_VALUES_FROM, filler));
            }
            (ObjectHasValue | DataHasValue, &[property, value]) => return on(property, (HAS_VALUE, value)),
            (ObjectHasSelf, &[property]) => {
                return Ok(vec![typed(RESTRICTION), (ON_PROPERTY, self.term(property)?), (HAS_SELF, Term::True)]);
            }
            (DataSomeValuesFrom | DataAllValuesFrom, _) => {
                return cannot("a data range for several properties at once");
            }
            (ObjectMinCardinality | DataMinCardinality, _) => [MIN_CARDINALITY, MIN_QUALIFIED],
            (ObjectMaxCardinality | DataMaxCardinality, _) => [MAX_CARDINALITY, MAX_QUALIFIED],
            (ObjectExactCardinality | DataExactCardinality, _) => [CARDINALITY, QUALIFIED],
            _ => return malformed(),
        };
        let is_data = matches!(keyword, DataMinCardinality | DataMaxCardinality | DataExactCardinality);
        match *arguments {
            [number, property] => on(property, (plain, number)),
            [number, property, filler] => {
                let filler = (if is_data { ON_DATA_RANGE } else { ON_CLASS }, filler);
                self.pairs(RESTRICTION, &[(ON_PROPERTY, property), (qualified, number), filler])
            }
            _ => malformed(),
        }
    }

    /// SWRL types each cell of a list of atoms.
    fn atoms(&self, atoms: &[Node]) -> Written<Term> {
        atoms.iter().try_rfold(named(NIL), |rest, &atom| {
            Ok(Term::Nested(vec![typed(SWRL_ATOM_LIST), (FIRST, Term::Nested(self.atom(atom)?)), (REST, rest)]))
        })
    }

    fn atom(&self, atom: Node) -> Written<Pairs> {
        let (property, one, other) = (SWRL_PROPERTY_PREDICATE, SWRL_ARGUMENT1, SWRL_ARGUMENT2);
        let (class, predicates, arguments): (_, &[_], _) = match self.draft.ontology.forest.open(atom) {
            Some((BuiltInAtom, &[name, ref arguments @ ..])) => {
                let parts = [(SWRL_BUILTIN, self.term(name)?), (SWRL_ARGUMENTS, self.list(arguments)?)];
                return Ok([typed(SWRL_BUILTIN_ATOM)].into_iter().chain(parts).collect());
            }
            Some((ClassAtom, parts)) => (SWRL_CLASS_ATOM, &[SWRL_CLASS_PREDICATE, one], parts),
            Some((DataRangeAtom, parts)) => (SWRL_DATA_RANGE_ATOM, &[SWRL_DATA_RANGE, one], parts),
            Some((ObjectPropertyAtom, parts)) => (SWRL_INDIVIDUAL_PROPERTY_ATOM, &[property, one, other], parts),
            Some((DataPropertyAtom, parts)) => (SWRL_DATAVALUED_PROPERTY_ATOM, &[property, one, other], parts),
            Some((SameIndividualAtom, parts)) => (SWRL_SAME_INDIVIDUAL_ATOM, &[one, other], parts),
            Some((DifferentIndividualsAtom, parts)) => (SWRL_DIFFERENT_INDIVIDUALS_ATOM, &[one, other], parts),
            _ => return malformed(),
        };
        if predicates.len() != arguments.len() {
            return malformed();
        }
        self.pairs(class, &predicates.iter().copied().zip(arguments.iter().copied()).collect::<Vec<_>>())
    }
}
