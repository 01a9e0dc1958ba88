//! Axioms and class expressions as values, for programs that build them.
//!
//! A name is a full IRI, or the name in a `dl` statement. Each type displays as functional syntax, which is taken
//! wherever an axiom or a class expression is, so no name or text ever needs quoting. For the rarer axioms of OWL,
//! write that syntax yourself.
//!
//! ```
//! use basiq::owl::{Axiom, Class};
//! use basiq::{Budget, Problem, Reasoner};
//!
//! let problem = Problem::parse("dl(cats, axiom, Cat => ? [chases] : (Mouse & Grey)).")?;
//! let hunter = Class::Some("chases".into(), Box::new("Mouse".into()));
//! let axiom = Axiom::SubClassOf("Cat".into(), hunter);
//! assert_eq!(axiom.to_string(), "SubClassOf(<Cat> ObjectSomeValuesFrom(<chases> <Mouse>))");
//! assert!(Reasoner::new().entails(&problem, &axiom.to_string(), &Budget::unlimited())?);
//! # Ok::<(), basiq::Error>(())
//! ```

use std::fmt::{self, Display, Formatter, from_fn};

use super::namespaces::XSD;

/// A logical axiom.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Axiom {
    /// The first class is included in the second.
    SubClassOf(Class, Class),
    /// The classes have the same elements.
    EquivalentClasses(Vec<Class>),
    /// No two of the classes share an element.
    DisjointClasses(Vec<Class>),
    /// The properties, one after another, imply the last one. With one of them this is a plain inclusion.
    SubPropertyOf(Vec<Property>, Property),
    /// The individual is in the class.
    ClassAssertion(Class, String),
    /// The property leads from the first individual to the second.
    PropertyAssertion(Property, String, String),
    /// The data property gives the individual this value.
    DataAssertion(String, String, Literal),
    /// The individuals are one.
    SameIndividual(Vec<String>),
    /// No two of the individuals are one.
    DifferentIndividuals(Vec<String>),
}

/// A class expression. A `&str` converts into a named class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Everything.
    Thing,
    /// The empty class.
    Nothing,
    /// A class by its name.
    Named(String),
    /// What is in all of the classes.
    And(Vec<Class>),
    /// What is in any of the classes.
    Or(Vec<Class>),
    /// What is not in the class.
    Not(Box<Class>),
    /// These individuals.
    OneOf(Vec<String>),
    /// What the property relates to something in the class.
    Some(Property, Box<Class>),
    /// What the property relates to nothing outside the class.
    Only(Property, Box<Class>),
    /// What the property relates to at least this many things in the class.
    AtLeast(u32, Property, Box<Class>),
    /// What the property relates to at most this many things in the class.
    AtMost(u32, Property, Box<Class>),
    /// What has a value of the data property in the range.
    SomeData(String, DataRange),
    /// What has no value of the data property outside the range.
    OnlyData(String, DataRange),
}

/// An object property, or its inverse. A `&str` converts into a named one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// A property by its name.
    Named(String),
    /// The inverse of the property with this name.
    Inverse(String),
}

/// A set of data values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DataRange {
    /// The values of a datatype that meet each facet. The datatype and the facets are given by their IRIs.
    Datatype(String, Vec<(String, Literal)>),
    /// These values.
    OneOf(Vec<Literal>),
}

/// A data value. A `&str`, an `i64` and a `bool` convert into one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Literal {
    /// A text, and the IRI of the datatype that gives it its value.
    Typed(String, String),
}

impl From<&str> for Class {
    fn from(name: &str) -> Self {
        Self::Named(name.into())
    }
}

impl From<&str> for Property {
    fn from(name: &str) -> Self {
        Self::Named(name.into())
    }
}

impl From<&str> for Literal {
    fn from(text: &str) -> Self {
        Self::Typed(text.into(), format!("{XSD}string"))
    }
}

impl From<i64> for Literal {
    fn from(number: i64) -> Self {
        Self::Typed(number.to_string(), format!("{XSD}integer"))
    }
}

impl From<bool> for Literal {
    fn from(truth: bool) -> Self {
        Self::Typed(truth.to_string(), format!("{XSD}boolean"))
    }
}

/// Angle brackets cannot hold every name that `dl` allows, and single quotes can.
fn name(text: &str) -> impl Display {
    from_fn(move |f| match text.contains(['<', '>', '\n']) {
        true => write!(f, "'{}'", text.replace('\\', r"\\").replace('\'', r"\'").replace('\n', "\\\n")),
        false => write!(f, "<{text}>"),
    })
}

fn listed<T: Display>(f: &mut Formatter<'_>, keyword: &str, items: impl IntoIterator<Item = T>) -> fmt::Result {
    write!(f, "{keyword}(")?;
    items
        .into_iter()
        .enumerate()
        .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { " " }))?;
    f.write_str(")")
}

fn names(texts: &[String]) -> impl Iterator<Item = impl Display> {
    texts.iter().map(|text| name(text))
}

impl Display for Axiom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::SubClassOf(sub, sup) => write!(f, "SubClassOf({sub} {sup})"),
            Self::EquivalentClasses(classes) => listed(f, "EquivalentClasses", classes),
            Self::DisjointClasses(classes) => listed(f, "DisjointClasses", classes),
            Self::SubPropertyOf(chain, sup) => match &chain[..] {
                [sub] => write!(f, "SubObjectPropertyOf({sub} {sup})"),
                _ => write!(f, "SubObjectPropertyOf({} {sup})", from_fn(|f| listed(f, "ObjectPropertyChain", chain))),
            },
            Self::ClassAssertion(class, member) => write!(f, "ClassAssertion({class} {})", name(member)),
            Self::PropertyAssertion(property, source, target) => {
                write!(f, "ObjectPropertyAssertion({property} {} {})", name(source), name(target))
            }
            Self::DataAssertion(property, source, value) => {
                write!(f, "DataPropertyAssertion({} {} {value})", name(property), name(source))
            }
            Self::SameIndividual(individuals) => listed(f, "SameIndividual", names(individuals)),
            Self::DifferentIndividuals(individuals) => listed(f, "DifferentIndividuals", names(individuals)),
        }
    }
}

impl Display for Class {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Thing => f.write_str("<http://www.w3.org/2002/07/owl#Thing>"),
            Self::Nothing => f.write_str("<http://www.w3.org/2002/07/owl#Nothing>"),
            Self::Named(text) => name(text).fmt(f),
            Self::And(parts) => listed(f, "ObjectIntersectionOf", parts),
            Self::Or(parts) => listed(f, "ObjectUnionOf", parts),
            Self::Not(class) => write!(f, "ObjectComplementOf({class})"),
            Self::OneOf(individuals) => listed(f, "ObjectOneOf", names(individuals)),
            Self::Some(property, class) => write!(f, "ObjectSomeValuesFrom({property} {class})"),
            Self::Only(property, class) => write!(f, "ObjectAllValuesFrom({property} {class})"),
            Self::AtLeast(number, property, class) => write!(f, "ObjectMinCardinality({number} {property} {class})"),
            Self::AtMost(number, property, class) => write!(f, "ObjectMaxCardinality({number} {property} {class})"),
            Self::SomeData(property, range) => write!(f, "DataSomeValuesFrom({} {range})", name(property)),
            Self::OnlyData(property, range) => write!(f, "DataAllValuesFrom({} {range})", name(property)),
        }
    }
}

impl Display for Property {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(text) => name(text).fmt(f),
            Self::Inverse(text) => write!(f, "ObjectInverseOf({})", name(text)),
        }
    }
}

impl Display for DataRange {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Datatype(datatype, facets) if facets.is_empty() => name(datatype).fmt(f),
            Self::Datatype(datatype, facets) => {
                write!(f, "DatatypeRestriction({}", name(datatype))?;
                facets.iter().try_for_each(|(facet, bound)| write!(f, " {} {bound}", name(facet)))?;
                f.write_str(")")
            }
            Self::OneOf(values) => listed(f, "DataOneOf", values),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self::Typed(text, datatype) = self;
        write!(f, "\"{}\"^^{}", text.replace('\\', r"\\").replace('"', "\\\""), name(datatype))
    }
}
