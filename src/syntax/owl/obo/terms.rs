//! The logical clauses of terms and of instances.

use super::value::Clause;
use super::{Reader, Value};
use crate::ontology::Keyword::{self, *};
use crate::ontology::{Kind, Node};
use crate::syntax::error::Result;
use crate::syntax::owl::number::cardinality;

/// What the qualifiers of a relationship ask for.
enum Restriction {
    Plain(Node),
    /// It counts a relation that is not simple. This is what it implies that OWL 2 DL can say, if anything.
    Weakened(Option<Node>),
}

impl Reader<'_> {
    /// Says whether the clause is a logical one.
    pub(super) fn term_clause(&mut self, this: Node, clause: &Clause<'_>) -> Result<bool> {
        let keyword = match clause.tag {
            "is_a" | "relationship" => SubClassOf,
            "equivalent_to" => EquivalentClasses,
            "disjoint_from" => DisjointClasses,
            tag => return Ok(matches!(tag, "intersection_of" | "union_of")),
        };
        let value = clause.ids(if clause.tag == "relationship" { 2..=2 } else { 1..=1 })?;
        if self.metadata_relationship(this, &value) {
            return Ok(true);
        }
        let other = match self.operand(&value)? {
            Restriction::Plain(other) => other,
            Restriction::Weakened(implied) => {
                let relation = &value.words[0];
                self.warn(format!(
                    "OWL 2 DL cannot count `{relation}`, which is transitive or follows from a chain: \
                     as in OBO 1.4, a lower bound on it is read as `some`, and an upper bound is dropped"
                ));
                let Some(other) = implied else { return Ok(true) };
                other
            }
        };
        let given = |name| value.qualifier(name).filter(|id| !id.is_empty());
        let this = match (given("gci_relation"), given("gci_filler")) {
            (Some(relation), Some(filler)) => {
                let (role, class) = (self.entity(relation, Kind::ObjectProperty), self.filler(filler));
                let condition = self.existential(role, class);
                self.apply(ObjectIntersectionOf, &[this, condition])
            }
            (None, None) => this,
            _ => {
                self.warn("`gci_relation` and `gci_filler` go together, and one alone is passed over");
                this
            }
        };
        let this = if keyword == EquivalentClasses { self.in_view(this) } else { this };
        self.state(keyword, &[this, other], &value);
        Ok(true)
    }

    /// All the `intersection_of` clauses of a term make one definition, and so do all its `union_of` clauses.
    pub(super) fn definitions(&mut self, this: Node, clauses: &[Clause<'_>]) -> Result<()> {
        for (tag, keyword) in [("intersection_of", ObjectIntersectionOf), ("union_of", ObjectUnionOf)] {
            let parts: Vec<_> = clauses.iter().filter(|clause| clause.tag == tag).collect();
            if !parts.is_empty() {
                self.definition(this, keyword, &parts)?;
            }
        }
        Ok(())
    }

    fn definition(&mut self, this: Node, keyword: Keyword, clauses: &[&Clause<'_>]) -> Result<()> {
        let (mut operands, mut all) = (Vec::new(), Value::default());
        for clause in clauses {
            self.span = clause.span;
            let value = clause.ids(1..=2)?;
            let Restriction::Plain(operand) = self.operand(&value)? else {
                // What is left of the definition would define too much.
                self.remarks.leave_out(clause.span, "this definition counts a relation that is not simple");
                return Ok(());
            };
            if value.qualifier("gci_relation").is_some() {
                self.warn(format!("`gci_relation` has no meaning for `{}`, and is passed over", clause.tag));
            }
            operands.push(operand);
            all.qualifiers.extend(value.qualifiers);
        }
        if let [only] = clauses {
            self.warn(format!("a term has only one `{}`, which makes it equivalent to that", only.tag));
        }
        self.span = clauses[0].span;
        let definition = self.joined(keyword, &operands);
        let definition = self.in_view(definition);
        self.state(EquivalentClasses, &[this, definition], &all);
        Ok(())
    }

    /// The header may name a relation that every definition is to be seen through.
    fn in_view(&mut self, definition: Node) -> Node {
        match (self.view, definition) {
            (Some(view), Node::Apply { .. }) => self.apply(ObjectSomeValuesFrom, &[view, definition]),
            _ => definition,
        }
    }

    fn joined(&mut self, keyword: Keyword, operands: &[Node]) -> Node {
        if let &[only] = operands { only } else { self.apply(keyword, operands) }
    }

    /// A class, or a relation and a class.
    fn operand(&mut self, value: &Value<'_>) -> Result<Restriction> {
        match &value.words[..] {
            [relation, class] => {
                let (role, class) = (self.entity(relation, Kind::ObjectProperty), self.filler(class));
                self.restriction(role, class, value)
            }
            words => Ok(Restriction::Plain(self.entity(&words[0], Kind::Class))),
        }
    }

    fn filler(&mut self, id: &str) -> Node {
        let class = self.iri(id);
        self.declare(class, Kind::Class);
        Node::Iri(class)
    }

    /// Of the qualifiers, only the first that applies counts: exact numbers, then bounds, then `all_only`.
    fn restriction(&mut self, role: Node, class: Node, value: &Value<'_>) -> Result<Restriction> {
        let number = |name| value.qualifier(name).map(|digits| cardinality(digits, self.span)).transpose();
        let (exact, least, most) = (number("cardinality")?, number("minCardinality")?, number("maxCardinality")?);
        let is_set = |name| value.qualifier(name).is_some_and(|flag| flag.eq_ignore_ascii_case("true"));
        let bounds = match exact {
            Some(_) => [(ObjectExactCardinality, exact), (ObjectMaxCardinality, None)],
            None => [(ObjectMinCardinality, least), (ObjectMaxCardinality, most)],
        };
        let mut parts = Vec::new();
        if exact.or(most) == Some(Node::Number(0)) {
            let others = self.apply(ObjectComplementOf, &[class]);
            parts.push(self.apply(ObjectAllValuesFrom, &[role, others]));
        } else if exact.or(least).or(most).is_some() {
            if matches!(role, Node::Iri(iri) if self.composite.contains(&iri)) {
                let needs_one = exact.or(least).is_some_and(|number| number != Node::Number(0));
                return Ok(Restriction::Weakened(needs_one.then(|| self.apply(ObjectSomeValuesFrom, &[role, class]))));
            }
            for (keyword, number) in bounds {
                parts.extend(number.map(|number| self.apply(keyword, &[number, role, class])));
            }
        } else if is_set("all_only") {
            parts.extend(is_set("all_some").then(|| self.apply(ObjectSomeValuesFrom, &[role, class])));
            parts.push(self.apply(ObjectAllValuesFrom, &[role, class]));
        } else {
            parts.push(self.existential(role, class));
        }
        Ok(Restriction::Plain(self.joined(ObjectIntersectionOf, &parts)))
    }

    fn existential(&mut self, role: Node, class: Node) -> Node {
        match (role, class) {
            (Node::Iri(relation), Node::Iri(name)) if self.class_level.contains(&relation) => {
                self.ontology.declare(name, Kind::Individual);
                self.apply(ObjectHasValue, &[role, class])
            }
            _ => self.apply(ObjectSomeValuesFrom, &[role, class]),
        }
    }

    /// Says whether the clause is a logical one.
    pub(super) fn instance_clause(&mut self, this: Node, clause: &Clause<'_>) -> Result<bool> {
        if clause.tag == "instance_of" {
            let value = clause.ids(1..=1)?;
            let class = self.entity(&value.words[0], Kind::Class);
            self.state(ClassAssertion, &[class, this], &value);
        } else if clause.tag == "relationship" {
            let value = clause.ids(2..=2)?;
            if !self.metadata_relationship(this, &value) {
                let role = self.entity(&value.words[0], Kind::ObjectProperty);
                let other = self.entity(&value.words[1], Kind::Individual);
                self.state(ObjectPropertyAssertion, &[role, this, other], &value);
            }
        }
        Ok(matches!(clause.tag, "instance_of" | "relationship"))
    }

    /// Whether `value` has a relation that only annotates. If so, the annotation is stated.
    pub(super) fn metadata_relationship(&mut self, this: Node, value: &Value<'_>) -> bool {
        let [relation, other] = &value.words[..] else { return false };
        let property = self.relation(relation);
        if self.metadata.contains(&property) {
            let arguments = [Node::Iri(property), this, Node::Iri(self.iri(other))];
            self.state(AnnotationAssertion, &arguments, value);
        }
        self.metadata.contains(&property)
    }
}
