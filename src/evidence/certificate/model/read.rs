//! Reads models.

use super::super::spelling::unescaped;
use super::{Entity, HEADER, VALUE_PREFIX, VERSION, listing, symbols};
use crate::concrete::{Domains, Relation, Value};
use crate::hash::TextMap;
use crate::kb::{DataRole, Element, ElementId, Interpretation, Vocabulary};
use crate::run::Budget;
use crate::syntax::tptp::ast::{Expr, Node, Operator, Quantifier, Unit};
use crate::syntax::tptp::{Parser, number};

/// Why a text is no interpretation of the vocabulary.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} of the model: {cause}")]
pub(crate) struct MalformedModel {
    pub(super) line: usize,
    pub(super) cause: String,
}

type Result<T = (), E = String> = std::result::Result<T, E>;

const NO_TABLE: &str = "expected the table of a symbol, as in `! [X] : (p(X) <=> (X = \"1\" | X = \"2\"))`";

/// The normalised model that `text` describes, in any version of the format.
pub(crate) fn read_model(text: &str, names: &Vocabulary, domains: &Domains) -> Result<Interpretation, MalformedModel> {
    let Some(version) = text.lines().next().and_then(|line| line.trim().strip_prefix(HEADER)) else {
        return listing::read(text, names, domains);
    };
    let at = |offset: u32, cause| MalformedModel {
        line: 1 + text.bytes().take(offset as usize).filter(|&byte| byte == b'\n').count(),
        cause,
    };
    if version.parse() != Ok(VERSION) {
        return Err(at(0, format!("this is version {version} of the format, and the newest known is {VERSION}")));
    }
    let budget = Budget::unlimited();
    let mut parser = Parser::new(text, 0, &budget);
    let mut reader = Reader { names, domains, open: symbols(names), model: Interpretation::default() };
    loop {
        match parser.next_unit() {
            Ok(Some(Unit::Annotated(unit))) if unit.role.raw == "type" => {}
            Ok(Some(Unit::Annotated(unit))) => reader.formula(&unit.body).map_err(|it| at(unit.span.start, it))?,
            Ok(Some(Unit::Include { span, .. })) => return Err(at(span.start, NO_TABLE.into())),
            Ok(None) if reader.model.elements.is_empty() => return Err(at(0, "the model has no domain".into())),
            Ok(None) => break,
            Err(fault) => return Err(at(fault.remarks[0].0.map_or(0, |span| span.start), fault.message().into())),
        }
    }
    reader.model.normalise();
    Ok(reader.model)
}

struct Reader<'a> {
    names: &'a Vocabulary,
    domains: &'a Domains,
    /// The symbols that have no table yet. Those that never get one hold of nothing.
    open: TextMap<String, Entity>,
    model: Interpretation,
}

impl Reader<'_> {
    fn formula(&mut self, formula: &Expr<'_>) -> Result {
        let (variables, body) = match &formula.node {
            Node::Quantified(parts) if matches!(parts.0, Quantifier::All) => {
                (parts.1.iter().map(|binding| binding.variable.raw).collect(), &parts.2)
            }
            _ => (Vec::new(), formula),
        };
        match &body.node {
            _ if self.model.elements.is_empty() => self.domain(body, &variables),
            Node::Binary(Operator::Iff, sides) => self.table(&sides[0], &variables, &sides[1]),
            Node::Binary(Operator::Compare(Relation::Equal), sides) => {
                let (Entity::Individual(name), x) = (self.entity(&sides[0], &[])?, self.element(&sides[1])?) else {
                    return Err("expected an individual".into());
                };
                self.model.elements[x].names.push(name);
                Ok(())
            }
            _ if body.as_application().is_some_and(|(head, _)| head.raw == "$distinct") => Ok(()),
            _ => Err(NO_TABLE.into()),
        }
    }

    fn domain(&mut self, cases: &Expr<'_>, variables: &[&str]) -> Result {
        let rows = rows(cases, variables).filter(|rows| variables.len() == 1 && !rows.is_empty());
        let rows = rows.ok_or("expected the domain, as in `! [X] : (X = \"1\" | X = \"2\")`")?;
        self.model.elements = vec![Element::default(); rows.len()];
        let is_in_order = rows.iter().enumerate().all(|(index, row)| self.element(row[0]) == Ok(index));
        if is_in_order { Ok(()) } else { Err("the elements are numbered from 1, in order".into()) }
    }

    fn table(&mut self, atom: &Expr<'_>, variables: &[&str], cases: &Expr<'_>) -> Result {
        let entity = self.entity(atom, variables)?;
        for row in rows(cases, variables).ok_or(NO_TABLE)? {
            let x = self.element(row[0])?;
            match (entity, &row[1..]) {
                (Entity::Class(class), []) => self.model.elements[x].concepts.push(class),
                (Entity::Named, []) => self.model.elements[x].is_named = true,
                (Entity::Role(role), [y]) => {
                    let y = self.element(y)? as ElementId;
                    self.model.elements[x].edges.push((role, y));
                }
                (Entity::DataRole(role), [value]) => {
                    let value = self.value(role, value)?;
                    self.model.elements[x].values.push((role, value));
                }
                _ => return Err("the symbol has another number of arguments".into()),
            }
        }
        Ok(())
    }

    /// The entity at the head of `atom`, whose arguments have to be the `variables`.
    fn entity(&mut self, atom: &Expr<'_>, variables: &[&str]) -> Result<Entity> {
        let (head, arguments) = atom.as_application().ok_or(NO_TABLE)?;
        if !arguments.iter().map(name).eq(variables.iter().copied().map(Some)) {
            return Err(NO_TABLE.into());
        }
        let entity = unescaped(&head.text()).and_then(|symbol| self.open.swap_remove(&symbol));
        entity.ok_or_else(|| format!("the problem has no name {}, or it has a table already", head.raw))
    }

    /// The index of the element.
    fn element(&self, expr: &Expr<'_>) -> Result<usize> {
        let size = self.model.elements.len();
        let number = if let Node::Text(word) = &expr.node { word.text().parse::<usize>().ok() } else { None };
        let index = number.and_then(|number| number.checked_sub(1)).filter(|&index| index < size);
        index.ok_or_else(|| format!("expected an element, from \"1\" to \"{size}\""))
    }

    fn value(&self, role: DataRole, expr: &Expr<'_>) -> Result<Value> {
        let text = match (number::signed(expr), &expr.node) {
            (Ok(Some((number, _))), _) => Some(number.to_string()),
            (_, Node::Name(word)) => word.text().strip_prefix(VALUE_PREFIX).and_then(unescaped),
            _ => None,
        };
        listing::value(&text.ok_or("expected a value")?, role, self.names, self.domains)
    }
}

fn name<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    if let Node::Name(word) = &expr.node { Some(word.raw) } else { None }
}

/// The values of the variables that make `cases` true, if it is a disjunction of the form that we write.
fn rows<'e, 'a>(cases: &'e Expr<'a>, variables: &[&str]) -> Option<Vec<Vec<&'e Expr<'a>>>> {
    match (&cases.node, variables) {
        _ if name(cases) == Some("$false") => Some(Vec::new()),
        (Node::Or(parts), _) => Some(parts.iter().map(|it| rows(it, variables)).collect::<Option<Vec<_>>>()?.concat()),
        (Node::And(parts), &[first, second]) if parts.len() == 2 && first != second => {
            let [subject] = rows(&parts[0], &[first])?.concat()[..] else { return None };
            Some(rows(&parts[1], &[second])?.into_iter().map(|row| vec![subject, row[0]]).collect())
        }
        (Node::Binary(Operator::Compare(Relation::Equal), sides), &[only]) if name(&sides[0]) == Some(only) => {
            Some(vec![vec![&sides[1]]])
        }
        _ => None,
    }
}
