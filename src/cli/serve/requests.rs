//! The requests of `basiq serve`, each as a call of the workspace.

use super::lines;
use crate::kb::rule::{Argument, Atom, Relation};
use crate::kb::{ConceptName, Individual, Vocabulary};
use crate::ontology::Kind;
use crate::reasoner::{AxiomId, Error, Graph, Position, Problem, Property, Reach, Reasoner, Workspace};
use crate::run::Budget;
use crate::services::query::Lexicon;

pub(super) struct Server {
    workspace: Workspace,
    /// What `clear` goes back to.
    empty: Problem,
    /// By the number that the user knows it by. `None` for an axiom that says nothing, or has been removed.
    axioms: Vec<Option<AxiomId>>,
    /// The lines of the answer so far.
    out: String,
}

impl Server {
    pub fn new(reasoner: Reasoner, empty: Problem) -> Result<Self, Error> {
        Ok(Self { workspace: reasoner.open(empty.clone())?, empty, axioms: Vec::new(), out: String::new() })
    }

    /// The lines of the answer. There are none unless it is whole.
    pub fn answer(&mut self, fields: &[String], budget: &Budget) -> Result<String, Error> {
        self.out.clear();
        match fields.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["clear"] => *self = Self::new(self.workspace.reasoner().clone(), self.empty.clone())?,
            ["add", ref axioms @ ..] => self.add(axioms, budget)?,
            ["remove", ref numbers @ ..] => self.remove(numbers, budget)?,
            ["consistent"] => self.truth(self.workspace.is_consistent(budget)?),
            ["satisfiable", class] => self.truth(self.workspace.is_satisfiable(class, budget)?),
            ["entails", axioms] => self.truth(self.workspace.entails(axioms, budget)?),
            ["classes"] => self.graph(self.workspace.class_graph(budget)?, class),
            ["properties", kind] => self.graph(self.workspace.property_graph(kind_of(kind)?, budget)?, property),
            ["position", class] => self.position(self.workspace.position(class, budget)?),
            ["types"] => {
                for (who, classes) in self.workspace.direct_types(budget)? {
                    let names = &self.workspace.problem().kb().vocabulary;
                    let classes = classes.into_iter().map(|it| class(names, it));
                    lines::write(&mut self.out, "row", [individual(names, who)].into_iter().chain(classes));
                }
            }
            ["instances", class, reach @ ("direct" | "all")] => {
                let reach = if reach == "all" { Reach::All } else { Reach::Direct };
                for name in self.workspace.instances(class, reach, budget)? {
                    lines::write(&mut self.out, "row", [format!("<{name}>")]);
                }
            }
            ["disjoint", kind, name] => {
                for other in self.workspace.disjoint_properties(self.property(kind, name)?, budget)? {
                    lines::write(&mut self.out, "row", [property(&self.workspace.problem().kb().vocabulary, other)]);
                }
            }
            ["values", kind, name] => {
                let relation = match self.property(kind, name)? {
                    Property::Object(role) => Relation::Related(role),
                    Property::Data(role) => Relation::HasValue(role),
                };
                self.tuples(Atom::new(relation, [0, 1].map(Argument::Variable)), budget)?;
            }
            ["same"] => self.tuples(Atom::new(Relation::Same, [0, 1].map(Argument::Variable)), budget)?,
            ["different", name] => {
                let who = inside(name, "<", ">").and_then(|name| self.names().individuals.find(name));
                let who = who.ok_or_else(|| Error::input(format!("there is no individual {name}")))?;
                self.tuples(
                    Atom::new(Relation::Different, [Argument::Individual(who), Argument::Variable(0)]),
                    budget,
                )?;
            }
            _ => return Err(Error::input(format!("there is no request `{}` with these fields", fields[0]))),
        }
        Ok(std::mem::take(&mut self.out))
    }

    fn names(&self) -> &Vocabulary {
        &self.workspace.problem().kb().vocabulary
    }

    fn add(&mut self, axioms: &[&str], budget: &Budget) -> Result<(), Error> {
        if axioms.is_empty() {
            return Ok(());
        }
        let known = (self.workspace.problem().warnings().len(), self.workspace.problem().unsupported().count());
        let mut added = self.workspace.add(axioms.join("\n"), budget)?.into_iter().peekable();
        let mut end = 0;
        for axiom in axioms {
            end += axiom.len() + 1;
            self.axioms.push(added.next_if(|id| id.offset() < end));
            // Whoever puts several axioms into one field can remove only the first.
            while added.next_if(|id| id.offset() < end).is_some() {}
        }
        let problem = self.workspace.problem();
        let warnings = problem.warnings()[known.0..].iter().map(|it| ("warning", it));
        for (kind, remark) in warnings.chain(problem.unsupported().skip(known.1).map(|it| ("unsupported", it))) {
            lines::write(&mut self.out, kind, [remark.to_string()]);
        }
        Ok(())
    }

    fn remove(&mut self, numbers: &[&str], budget: &Budget) -> Result<(), Error> {
        let index = |number: &&str| {
            let index = number.parse().ok().filter(|&index: &usize| index < self.axioms.len());
            index.ok_or_else(|| Error::input(format!("there is no axiom number `{number}`")))
        };
        let indexes: Vec<_> = numbers.iter().map(index).collect::<Result<_, _>>()?;
        let ids: Vec<_> = indexes.iter().filter_map(|&index| self.axioms[index]).collect();
        self.workspace.remove(&ids, budget)?;
        indexes.into_iter().for_each(|index| self.axioms[index] = None);
        Ok(())
    }

    fn truth(&mut self, truth: bool) {
        lines::write(&mut self.out, "row", [truth.to_string()]);
    }

    fn graph<T>(&mut self, graph: Graph<T>, written: fn(&Vocabulary, T) -> String) {
        let names = &self.workspace.problem().kb().vocabulary;
        let nodes = graph.nodes.into_iter().flat_map(|(members, parents)| [("node", members), ("parents", parents)]);
        for (kind, members) in [("top", graph.top), ("bottom", graph.bottom)].into_iter().chain(nodes) {
            lines::write(&mut self.out, kind, members.into_iter().map(|member| written(names, member)));
        }
    }

    fn position(&mut self, position: Position) {
        let parts = match position {
            Position::Top => vec![("top", Vec::new())],
            Position::Bottom => vec![("bottom", Vec::new())],
            Position::With(class) => vec![("node", vec![class])],
            Position::Between(parents, children) => vec![("parents", parents), ("children", children)],
        };
        let names = &self.workspace.problem().kb().vocabulary;
        for (kind, classes) in parts {
            lines::write(&mut self.out, kind, classes.into_iter().map(|it| class(names, it)));
        }
    }

    fn property(&self, kind: &str, written: &str) -> Result<Property, Error> {
        let (kind, inverted) = (kind_of(kind)?, inside(written, "ObjectInverseOf(", ")"));
        let named = inside(inverted.unwrap_or(written), "<", ">").and_then(|it| Property::find(self.names(), it, kind));
        let found = if inverted.is_some() { named.and_then(Property::inverse) } else { named };
        found.ok_or_else(|| Error::input(format!("there is no property {written} of this kind")))
    }

    fn tuples(&mut self, atom: Atom, budget: &Budget) -> Result<(), Error> {
        let problem = self.workspace.problem();
        let mut lexicon = Lexicon::new(problem.input.ontology.as_deref());
        for tuple in self.workspace.tuples(atom, budget)? {
            let fields = tuple.iter().flat_map(|argument| match argument {
                &Argument::Individual(who) => vec![individual(&problem.kb().vocabulary, who)],
                Argument::Value(value) => {
                    let id = lexicon.value(value);
                    let oxrdf::Term::Literal(it) = lexicon.term(id) else { unreachable!("a value is a literal") };
                    [it.value(), it.datatype().as_str(), it.language().unwrap_or_default()].map(str::to_owned).into()
                }
                Argument::Variable(_) => unreachable!("an answer has no variable"),
            });
            lines::write(&mut self.out, "row", fields);
        }
        Ok(())
    }
}

fn kind_of(word: &str) -> Result<Kind, Error> {
    match word {
        "object" => Ok(Kind::ObjectProperty),
        "data" => Ok(Kind::DataProperty),
        _ => Err(Error::input(format!("expected `object` or `data`, found `{word}`"))),
    }
}

fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

fn class(names: &Vocabulary, class: ConceptName) -> String {
    format!("<{}>", names.concepts.text(class))
}

fn individual(names: &Vocabulary, individual: Individual) -> String {
    format!("<{}>", names.individuals.text(individual))
}

fn property(names: &Vocabulary, property: Property) -> String {
    let name = property.name(names);
    if property.is_inverse() { format!("ObjectInverseOf(<{name}>)") } else { format!("<{name}>") }
}
