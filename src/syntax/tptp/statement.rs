//! Lowers the statements of `dl(...)` to axioms.

use super::ast::{Expr, Node, Operator, Word};
use super::concept::{AnyRole, Lowering, name};
use super::value::{sort_name, sort_named, value};
use crate::concrete::{Relation, Sort, Value};
use crate::kb::{Axiom, ConceptId, DataRole, Dependency, NamedKey, Path, Role};
use crate::syntax::error::{Fault, Result};

/// How each built-in statement is written.
const USAGE: [&str; 16] = [
    "$distinct(a, b, ...)",
    "$disjoint(C, D, ...)",
    "$equivalent(C, D, ...)",
    "$subrole(R, S)` or `$subrole([R1, R2, ...], S)",
    "$transitive(R)",
    "$functional(R)",
    "$symmetric(R)",
    "$asymmetric(R)",
    "$reflexive(R)",
    "$irreflexive(R)",
    "$universal(R)",
    "$disjoint_roles(R, S)",
    "$key([u1, ...], C)",
    "$has_key([R1, ...], C)",
    "$weak_fd([u1, ...], C, u)",
    "$strong_fd([u1, ...], C, u)",
];

fn list<'e, 'a>(expr: &'e Expr<'a>) -> Result<&'e [Expr<'a>]> {
    match &expr.node {
        Node::List(items) if !items.is_empty() => Ok(items),
        _ => Err(Fault::syntax(expr.span, "expected a list in square brackets, with at least one entry")),
    }
}

impl Lowering<'_> {
    /// Takes in the body of a statement with the role `type`.
    pub fn declare(&mut self, body: &Expr<'_>) -> Result<()> {
        let malformed = || Fault::syntax(body.span, "expected a declaration, such as `age: $int`");
        let Node::Binary(Operator::Colon, sides) = &body.node else { return Err(malformed()) };
        let Node::Name(kind) = &sides[1].node else { return Err(malformed()) };
        let word = name(&sides[0], "a role")?;
        match kind.raw {
            "$concept" => _ = self.concept_name(word),
            "$individual" => _ = self.individual(&sides[0])?,
            "$anonymous" => {
                let taken = || Fault::typing(word.span, format!("`{}` is already an individual", word.raw));
                self.kb.vocabulary.individuals.declare_auxiliary(&word.text()).ok_or_else(taken)?;
            }
            "$role" => _ = self.role(&sides[0])?,
            _ => self.declare_data_role(word, kind)?,
        }
        Ok(())
    }

    fn declare_data_role(&mut self, word: &Word<'_>, kind: &Word<'_>) -> Result<()> {
        let Some(sort) = sort_named(self.domains, kind) else {
            let message = format!("`{}` is not a sort; the usual ones are `$int`, `$rat` and `$string`", kind.raw);
            return Err(Fault::typing(kind.span, message));
        };
        let (vocabulary, text) = (&mut self.kb.vocabulary, word.text());
        if vocabulary.roles.find(&text).is_some() {
            return Err(Fault::typing(word.span, format!("`{text}` is already an abstract role")));
        }
        let role = vocabulary.data_role(&text, sort.clone());
        match vocabulary.sort(role) {
            earlier if *earlier == sort => Ok(()),
            earlier => Err(Fault::typing(kind.span, format!("`{text}` already has the sort `{}`", sort_name(earlier)))),
        }
    }

    pub fn axiom(&mut self, body: &Expr<'_>) -> Result<Axiom> {
        match &body.node {
            Node::Apply(parts) if !parts.0.is_defined() => self.assertion(&parts.0, &parts.1, true),
            Node::Apply(parts) if parts.0.raw != "$self" => self.built_in(&parts.0, &parts.1),
            Node::Binary(operator, sides) => self.binary(*operator, sides),
            Node::Not(inner) => match &inner.node {
                Node::Apply(parts) if !parts.0.is_defined() => self.assertion(&parts.0, &parts.1, false),
                _ => Ok(Axiom::Inclusion(ConceptId::TOP, self.concept(body)?)),
            },
            _ => Ok(Axiom::Inclusion(ConceptId::TOP, self.concept(body)?)),
        }
    }

    fn binary(&mut self, operator: Operator, sides: &[Expr<'_>; 2]) -> Result<Axiom> {
        let [left, right] = sides;
        Ok(match operator {
            Operator::Colon => {
                if matches!(&right.node, Node::Name(kind) if sort_named(self.domains, kind).is_some()) {
                    return Err(Fault::syntax(right.span, "a declaration needs the role `type`"));
                }
                Axiom::Member(self.individual(left)?, self.concept(right)?)
            }
            Operator::Compare(Relation::Equal) => Axiom::Same(self.individual(left)?, self.individual(right)?),
            Operator::Compare(_) => Axiom::Distinct([self.individual(left)?, self.individual(right)?].into()),
            Operator::Iff => Axiom::Equivalence(self.concepts(sides)?.into()),
            _ => Axiom::Inclusion(self.concept(left)?, self.concept(right)?),
        })
    }

    fn assertion(&mut self, head: &Word<'_>, arguments: &[Expr<'_>], positive: bool) -> Result<Axiom> {
        let (subject, object) = match arguments {
            [member] => {
                let concept = self.concept_name(head);
                return Ok(Axiom::Member(self.individual(member)?, if positive { concept } else { !concept }));
            }
            [subject, object] => (self.individual(subject)?, object),
            _ => return Err(Fault::syntax(head.span, "an assertion has one argument or two")),
        };
        let role = match (self.role_name(head), &object.node) {
            (AnyRole::Abstract(role), Node::Name(_) | Node::Apply(_)) => {
                let relate = if positive { Axiom::Related } else { Axiom::Unrelated };
                return Ok(relate(role, subject, self.individual(object)?));
            }
            (AnyRole::Abstract(_), _) => self.data_role(head)?,
            (AnyRole::Concrete(role), _) => role,
        };
        let sort = self.kb.vocabulary.sort(role);
        Ok(match value(self.domains, object, sort)? {
            // Integers and rationals mix, so this is not a mistake of sorts: it is false.
            Value::Number(number) if *sort == Sort::Int && !number.is_int() => {
                Axiom::Member(subject, if positive { ConceptId::BOTTOM } else { ConceptId::TOP })
            }
            value if positive => Axiom::HasValue(role, subject, Box::new(value)),
            value => Axiom::LacksValue(role, subject, Box::new(value)),
        })
    }

    fn built_in(&mut self, head: &Word<'_>, arguments: &[Expr<'_>]) -> Result<Axiom> {
        Ok(match (head.raw, arguments) {
            ("$distinct", [_, _, ..]) => {
                Axiom::Distinct(arguments.iter().map(|name| self.individual(name)).collect::<Result<_>>()?)
            }
            ("$disjoint", [_, _, ..]) => Axiom::Disjoint(self.concepts(arguments)?.into()),
            ("$equivalent", [_, _, ..]) => Axiom::Equivalence(self.concepts(arguments)?.into()),
            ("$subrole", [sub, sup]) => self.subrole(sub, sup)?,
            ("$transitive", [role]) => Axiom::Transitive(self.role(role)?),
            ("$functional", [role]) => match self.any_role(role)? {
                AnyRole::Abstract(role) => Axiom::Functional(role),
                AnyRole::Concrete(role) => Axiom::FunctionalData(role),
            },
            ("$symmetric", [role]) => self.role(role).map(|role| Axiom::SubRole(role, role.inverse()))?,
            ("$asymmetric", [role]) => Axiom::Asymmetric(self.role(role)?),
            ("$reflexive", [role]) => Axiom::Reflexive(self.role(role)?),
            ("$irreflexive", [role]) => Axiom::Irreflexive(self.role(role)?),
            ("$universal", [role]) => Axiom::Universal(self.role(role)?),
            ("$disjoint_roles", [left, right]) => {
                self.pair(left, right, Axiom::DisjointRoles, Axiom::DisjointDataRoles)?
            }
            ("$key", [paths, concept]) => Axiom::Key(self.paths(paths)?, self.concept(concept)?),
            ("$has_key", [roles, concept]) => self.named_key(roles, concept)?,
            ("$weak_fd" | "$strong_fd", [paths, concept, path]) => Axiom::Dependency(Box::new(Dependency {
                determinants: self.paths(paths)?,
                concept: self.concept(concept)?,
                dependent: self.feature_path(path)?,
                strong: head.raw == "$strong_fd",
            })),
            _ => {
                let message = match USAGE.iter().find(|usage| usage.split('(').next() == Some(head.raw)) {
                    Some(usage) => format!("expected `{usage}`"),
                    None => format!("`{}` is not a statement of `dl`", head.raw),
                };
                return Err(Fault::syntax(head.span, message));
            }
        })
    }

    fn subrole(&mut self, sub: &Expr<'_>, sup: &Expr<'_>) -> Result<Axiom> {
        let chain = if matches!(sub.node, Node::List(_)) { list(sub)? } else { std::slice::from_ref(sub) };
        if let [only] = chain {
            return self.pair(only, sup, Axiom::SubRole, Axiom::SubDataRole);
        }
        let chain: Box<[Role]> = chain.iter().map(|role| self.role(role)).collect::<Result<_>>()?;
        let sup = self.role(sup)?;
        Ok(if *chain == [sup, sup] { Axiom::Transitive(sup) } else { Axiom::Chain(chain, sup) })
    }

    /// An axiom about two abstract roles, or two concrete roles of one sort.
    fn pair(
        &mut self,
        left: &Expr<'_>,
        right: &Expr<'_>,
        on_abstract: fn(Role, Role) -> Axiom,
        on_concrete: fn(DataRole, DataRole) -> Axiom,
    ) -> Result<Axiom> {
        match (self.any_role(left)?, self.any_role(right)?) {
            (AnyRole::Abstract(first), AnyRole::Abstract(second)) => Ok(on_abstract(first, second)),
            (AnyRole::Concrete(first), AnyRole::Concrete(second))
                if self.kb.vocabulary.sort(first) == self.kb.vocabulary.sort(second) =>
            {
                Ok(on_concrete(first, second))
            }
            _ => Err(Fault::typing(right.span, "the two roles must both be abstract, or both concrete of one sort")),
        }
    }

    fn paths(&mut self, paths: &Expr<'_>) -> Result<Box<[Path]>> {
        list(paths)?.iter().map(|path| self.feature_path(path)).collect()
    }

    fn named_key(&mut self, keys: &Expr<'_>, concept: &Expr<'_>) -> Result<Axiom> {
        let (mut roles, mut data_roles) = (Vec::new(), Vec::new());
        for key in if matches!(&keys.node, Node::List(keys) if keys.is_empty()) { &[] } else { list(keys)? } {
            match self.any_role(key)? {
                AnyRole::Abstract(role) => roles.push(role),
                AnyRole::Concrete(role) => data_roles.push(role),
            }
        }
        let concept = self.concept(concept)?;
        Ok(Axiom::HasKey(Box::new(NamedKey { concept, roles: roles.into(), data_roles: data_roles.into() })))
    }
}
