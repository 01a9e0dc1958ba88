//! Lowers the concepts, roles and paths of `dl(...)`.

use super::ast::{Binding, Expr, Node, Operator, Quantifier, Word};
use super::constraint::Scope;
use crate::concrete::Domains;
use crate::hash::Map;
use crate::kb::{ConceptId, DataRole, Individual, KnowledgeBase, Path, Role, Tuples};
use crate::run::Span;
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;

/// An abstract or a concrete role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum AnyRole {
    Abstract(Role),
    Concrete(DataRole),
}

pub(super) struct Lowering<'k> {
    pub kb: &'k mut KnowledgeBase,
    pub domains: &'k Domains,
    /// The roles that have to be functional, each with the first place that needs it.
    pub features: &'k mut Map<AnyRole, Span>,
}

/// The word that `expr` is, where `what` is expected.
pub(super) fn name<'e, 'a>(expr: &'e Expr<'a>, what: &str) -> Result<&'e Word<'a>> {
    match &expr.node {
        Node::Name(word) if !word.is_defined() => Ok(word),
        _ => Err(Fault::syntax(expr.span, format!("expected the name of {what}"))),
    }
}

impl Lowering<'_> {
    pub fn concept(&mut self, expr: &Expr<'_>) -> Result<ConceptId> {
        match &expr.node {
            Node::Name(word) if !word.is_defined() => Ok(self.concept_name(word)),
            Node::Not(inner) => self.concept(inner).map(|inner| !inner),
            Node::And(parts) => self.concepts(parts).map(|parts| self.kb.concepts.and(parts)),
            Node::Or(parts) => self.concepts(parts).map(|parts| self.kb.concepts.or(parts)),
            Node::Binary(operator @ (Operator::Implies | Operator::Iff), sides) => self.implication(*operator, sides),
            Node::Restriction(parts) => self.restriction(parts.0, &parts.1, &parts.2),
            Node::Quantified(parts) => self.concrete_restriction(parts.0, &parts.1, &parts.2),
            Node::Nominals(names) => Ok(self.nominals(names)),
            _ => self.defined_concept(expr),
        }
    }

    pub fn concepts(&mut self, parts: &[Expr<'_>]) -> Result<Vec<ConceptId>> {
        let mut concepts = Vec::with_capacity(parts.len());
        for part in parts {
            concepts.push(self.concept(part)?);
        }
        Ok(concepts)
    }

    pub fn concept_name(&mut self, word: &Word<'_>) -> ConceptId {
        let name = self.kb.vocabulary.concepts.intern(&word.text());
        self.kb.concepts.name(name)
    }

    fn defined_concept(&mut self, expr: &Expr<'_>) -> Result<ConceptId> {
        match expr.as_application().map(|(head, arguments)| (head.raw, arguments)) {
            Some(("$true", [])) => Ok(ConceptId::TOP),
            Some(("$false", [])) => Ok(ConceptId::BOTTOM),
            Some(("$self", [role])) => self.role(role).map(|role| self.kb.concepts.has_self(role)),
            Some((head, [_, ..])) if !head.starts_with('$') => {
                Err(Fault::syntax(expr.span, "expected a concept; an assertion is a statement of its own"))
            }
            _ => Err(Fault::syntax(expr.span, "expected a concept")),
        }
    }

    fn implication(&mut self, operator: Operator, [left, right]: &[Expr<'_>; 2]) -> Result<ConceptId> {
        let (left, right) = (self.concept(left)?, self.concept(right)?);
        let forwards = self.kb.concepts.implies(left, right);
        if operator == Operator::Implies {
            return Ok(forwards);
        }
        let backwards = self.kb.concepts.implies(right, left);
        Ok(self.kb.concepts.and([forwards, backwards]))
    }

    fn nominals(&mut self, names: &[Word<'_>]) -> ConceptId {
        let KnowledgeBase { vocabulary, concepts, .. } = self.kb;
        let each = names.iter().map(|name| concepts.nominal(vocabulary.individuals.intern(&name.text())));
        let nominals: Vec<_> = each.collect();
        concepts.or(nominals)
    }

    fn restriction(&mut self, quantifier: Quantifier<'_>, role: &Expr<'_>, filler: &Expr<'_>) -> Result<ConceptId> {
        let (role, filler) = (self.role(role)?, self.concept(filler)?);
        let concepts = &mut self.kb.concepts;
        Ok(match quantifier {
            Quantifier::Some => concepts.exists(role, filler),
            Quantifier::All => concepts.for_all(role, filler),
            Quantifier::AtLeast(number) => concepts.at_least(cardinality(number)?, role, filler),
            Quantifier::AtMost(number) => concepts.at_most(cardinality(number)?, role, filler),
        })
    }

    fn concrete_restriction(
        &mut self,
        quantifier: Quantifier<'_>,
        bindings: &[Binding<'_>],
        test: &Expr<'_>,
    ) -> Result<ConceptId> {
        let (mut scope, mut paths) = (Scope::new(self.domains), Vec::new());
        for (variable, path) in bindings.iter().filter_map(|binding| Some((binding.variable, binding.range.as_ref()?)))
        {
            let path = self.path(path)?;
            scope.bind(variable, self.kb.vocabulary.sort(path.last).clone())?;
            paths.push(path);
        }
        let (tuples, concepts) = (Tuples::new(paths, scope.test(test)?), &mut self.kb.concepts);
        Ok(match quantifier {
            Quantifier::Some => concepts.exists_data(tuples),
            Quantifier::All => concepts.for_all_data(&tuples),
            Quantifier::AtLeast(number) => concepts.at_least_data(cardinality(number)?, tuples),
            Quantifier::AtMost(number) => concepts.at_most_data(cardinality(number)?, tuples),
        })
    }

    pub fn individual(&mut self, expr: &Expr<'_>) -> Result<Individual> {
        Ok(self.kb.vocabulary.individuals.intern(&name(expr, "an individual")?.text()))
    }

    pub fn role_name(&mut self, word: &Word<'_>) -> AnyRole {
        let (vocabulary, text) = (&mut self.kb.vocabulary, word.text());
        match vocabulary.data_roles.find(&text) {
            Some(role) => AnyRole::Concrete(role),
            None => AnyRole::Abstract(Role::named(vocabulary.roles.intern(&text))),
        }
    }

    pub fn any_role(&mut self, expr: &Expr<'_>) -> Result<AnyRole> {
        match expr.as_application() {
            Some((head, [inner])) if head.raw == "$inv" => Ok(AnyRole::Abstract(self.role(inner)?.inverse())),
            _ => Ok(self.role_name(name(expr, "a role")?)),
        }
    }

    pub fn role(&mut self, expr: &Expr<'_>) -> Result<Role> {
        let role = self.any_role(expr)?;
        self.require_abstract(role, expr.span)
    }

    fn require_abstract(&self, role: AnyRole, span: Span) -> Result<Role> {
        match role {
            AnyRole::Abstract(role) => Ok(role),
            AnyRole::Concrete(role) => {
                let name = self.kb.vocabulary.data_roles.text(role);
                let message = format!("`{name}` is a concrete role, but an abstract one is needed here");
                Err(Fault::typing(span, format!("{message} (its values are tested as in `? [X: {name}] : ...`)")))
            }
        }
    }

    pub fn data_role(&self, word: &Word<'_>) -> Result<DataRole> {
        self.kb.vocabulary.data_roles.find(&word.text()).ok_or_else(|| {
            let name = word.raw;
            Fault::typing(word.span, format!("`{name}` needs a sort: declare it, as in `dl(t, type, {name}: $int).`"))
        })
    }

    pub fn path(&mut self, expr: &Expr<'_>) -> Result<Path> {
        match expr.node {
            Node::Path(_) => self.feature_path(expr),
            _ => self.data_role(name(expr, "a concrete role")?).map(Path::from),
        }
    }

    /// A path whose roles all have to be functional.
    pub fn feature_path(&mut self, expr: &Expr<'_>) -> Result<Path> {
        let words = match &expr.node {
            Node::Path(words) => words,
            _ => std::slice::from_ref(name(expr, "a concrete role")?),
        };
        let (end, mut features) = (&words[words.len() - 1], Vec::new());
        for word in &words[..words.len() - 1] {
            let role = self.role_name(word);
            features.push(self.require_abstract(role, word.span)?);
            self.features.entry(role).or_insert(word.span);
        }
        let last = self.data_role(end)?;
        self.features.entry(AnyRole::Concrete(last)).or_insert(end.span);
        Ok(Path { features: features.into(), last })
    }
}

fn cardinality(number: Word<'_>) -> Result<u32> {
    if !number.raw.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Fault::syntax(number.span, "a number restriction takes a whole number"));
    }
    limits::cardinality(number.raw, number.span)
}
