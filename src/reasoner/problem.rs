//! A loaded problem or ontology.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::{Error, Plugins, Status};
use crate::concrete::Domains;
use crate::kb::{KnowledgeBase, Statement};
use crate::logic::Theory;
use crate::ontology::local_name;
use crate::run::spelling::nearest;
use crate::run::{Budget, Span, with_deep_stack};
use crate::syntax::{self, Diagnostic, Document, Input, InputError, InputErrorKind, Place};

/// Axioms, and perhaps conjectures, in any of the input formats. Load it once and ask many questions.
///
/// ```
/// use basiq::{Budget, Document, Problem};
///
/// let rule = Document::Text { name: "rules", text: "dl(rule, axiom, Minor => Human)." };
/// let problem = Problem::parse("dl(kim, axiom, Minor(kim)).")?.with_axioms(rule, &Budget::unlimited())?;
/// assert_eq!(problem.classes().collect::<Vec<_>>(), ["Minor", "Human"]);
///
/// let mistake = Problem::parse("dl(kim, axiom, Minor(kim)").unwrap_err();
/// assert_eq!(mistake.status(), basiq::Status::SyntaxError);
/// # Ok::<(), basiq::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(crate) input: Input,
    pub(crate) domains: Domains,
    ignore_missing_imports: bool,
    catalogs: Vec<PathBuf>,
    ignore_unsupported: bool,
}

/// One of the user's axioms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quote {
    /// The axiom as it was written. One that was spread over RDF triples is given in functional syntax.
    pub text: String,
    /// The axiom as Protégé shows it, in Manchester syntax with labels. For a `dl` statement this is `text` again.
    pub sentence: String,
    /// Where it was written.
    pub place: Option<Place>,
}

impl Problem {
    /// An empty problem, which may use the concrete domains among `plugins`.
    pub fn new(plugins: &Plugins) -> Self {
        let mut problem = Self::default();
        problem.domains = plugins.domains.clone();
        problem
    }

    /// Reads a file, with its includes and imports. The format is recognised by the content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::default().with_axioms(Document::File(path.as_ref()), &Budget::unlimited())
    }

    /// Reads a text, as [`Problem::load`] reads a file.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::default().with_axioms(Document::Text { name: "text", text }, &Budget::unlimited())
    }

    /// From here on, makes an import that cannot be found a warning, and not an error.
    #[must_use]
    pub fn ignoring_missing_imports(mut self, ignore: bool) -> Self {
        self.ignore_missing_imports = ignore;
        self
    }

    /// From here on, looks for imports in these XML catalogs first, in their order, and then in the usual places.
    #[must_use]
    pub fn with_catalogs(mut self, catalogs: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.catalogs.extend(catalogs.into_iter().map(Into::into));
        self
    }

    /// Answers as if what is [unsupported](Problem::unsupported) were not in the input.
    #[must_use]
    pub fn ignoring_unsupported(mut self, ignore: bool) -> Self {
        self.ignore_unsupported = ignore;
        self
    }

    /// Adds a document. What it marks as conjectures are conjectures.
    pub fn with_axioms(self, document: Document<'_>, budget: &Budget) -> Result<Self, Error> {
        self.read(|input, options| input.read_axioms(document, options, budget))
    }

    /// Adds every axiom of a document as a conjecture.
    pub fn with_conjectures(self, document: Document<'_>, budget: &Budget) -> Result<Self, Error> {
        self.read(|input, options| input.read_conjectures(document, options, budget))
    }

    /// Adds a conjecture: one `dl` statement, such as `Minor => Human`, or axioms in Manchester or functional syntax,
    /// such as `Minor SubClassOf Human`. An entity of an ontology goes by its label, by a prefix of the input, or by
    /// the last part of its IRI.
    ///
    /// A name that the problem does not have yet is likely a slip, and gets a [warning](Problem::warnings).
    pub fn with_question(self, question: &str) -> Result<Self, Error> {
        let known = self.name_counts();
        let mut problem = self.read(|input, options| input.read_question(question, options, &Budget::unlimited()))?;
        problem.warn_of_new_names(known);
        Ok(problem)
    }

    pub(super) fn name_counts(&self) -> [usize; 3] {
        self.names().map(Iterator::count)
    }

    /// `known` are the counts from before.
    pub(super) fn warn_of_new_names(&mut self, known: [usize; 3]) {
        let remarks = |((names, known), arity): ((Box<dyn Iterator<Item = &str> + '_>, usize), usize)| {
            let names: Vec<_> = names.collect();
            let unknown = names[known..].iter().filter(|new| !self.input.has_symbol(new, arity));
            unknown.map(|new| self.remark_on(new, &names[..known])).collect::<Vec<_>>()
        };
        let remarks: Vec<_> = self.names().into_iter().zip(known).zip([1, 0, 2]).flat_map(remarks).collect();
        self.input.warnings.extend(remarks);
    }

    /// The names of each kind, in the order in which they came.
    fn names(&self) -> [Box<dyn Iterator<Item = &str> + '_>; 3] {
        let roles = &self.kb().vocabulary.roles;
        [Box::new(self.classes()), Box::new(self.individuals()), Box::new(roles.visible().map(|role| roles.text(role)))]
    }

    fn remark_on(&self, new: &str, known: &[&str]) -> Diagnostic {
        let spellings = known.iter().flat_map(|&name| [(local_name(name), name), (self.label(name), name)]);
        let hint = nearest(local_name(new), spellings).map(|name| format!("; did you mean `{name}`?"));
        Diagnostic { message: format!("no axiom speaks of `{new}`{}", hint.unwrap_or_default()), place: None }
    }

    pub(super) fn read(
        mut self,
        read: impl FnOnce(&mut Input, syntax::Options<'_>) -> Result<(), InputError> + Send,
    ) -> Result<Self, Error> {
        with_deep_stack(move || {
            let (input, options) = self.reading();
            read(input, options)?;
            Ok(self)
        })?
    }

    pub(super) fn reading(&mut self) -> (&mut Input, syntax::Options<'_>) {
        (
            &mut self.input,
            syntax::Options {
                domains: &self.domains,
                ignore_missing_imports: self.ignore_missing_imports,
                catalogs: &self.catalogs,
            },
        )
    }

    /// The slips in the input that change no answer.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.input.warnings
    }

    /// What was left out of the input, such as a rule with an unknown built-in. Only answers that are certain without
    /// it are given.
    pub fn unsupported(&self) -> impl Iterator<Item = &Diagnostic> {
        self.input.unsupported.iter().chain(&self.input.unsupported_conjectures)
    }

    /// The names of the classes: full IRIs, or `dl` names.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let names = &self.kb().vocabulary.concepts;
        names.visible().map(|name| names.text(name))
    }

    /// The names of the individuals.
    pub fn individuals(&self) -> impl Iterator<Item = &str> {
        let names = &self.kb().vocabulary.individuals;
        names.visible().map(|name| names.text(name))
    }

    /// What to call an entity before people: its `rdfs:label`, or else the last part of its IRI, or else its name.
    pub fn label<'a>(&'a self, name: &'a str) -> &'a str {
        self.input.labels.get(name).map_or_else(|| local_name(name), AsRef::as_ref)
    }

    /// Whether there is a conjecture.
    pub fn has_conjecture(&self) -> bool {
        self.input.has_conjectures() || !self.input.unsupported_conjectures.is_empty()
    }

    pub(crate) fn without_conjectures(&self) -> Self {
        let mut problem = self.clone();
        problem.input.kb.conjectures.clear();
        problem.input.unsupported_conjectures.clear();
        problem
    }

    /// For a language in which rules are not supported: without them, if the user has said to ignore such axioms.
    pub(crate) fn without_ignored_rules(&self) -> std::borrow::Cow<'_, Self> {
        let is_rule = |statement: &Statement| matches!(statement.axiom, crate::kb::Axiom::Rule(_));
        let mut problem = std::borrow::Cow::Borrowed(self);
        if self.ignore_unsupported && self.kb().statements.iter().any(is_rule) {
            problem.to_mut().input.kb.statements.retain(|statement| !is_rule(statement));
        }
        problem
    }

    pub(crate) fn kb(&self) -> &KnowledgeBase {
        &self.input.kb
    }

    pub(crate) fn is_first_order(&self) -> bool {
        self.input.has_formulas()
    }

    /// All of the input as first-order formulas.
    pub(crate) fn theory(&self) -> Result<Cow<'_, Theory>, Error> {
        Ok(self.input.theory()?)
    }

    /// The knowledge base, for a task that makes no sense for first-order formulas.
    pub(crate) fn ontology(&self, task: &str) -> Result<&KnowledgeBase, Error> {
        if self.is_first_order() {
            let message = format!("{task} takes `dl` statements or OWL, and this input has first-order formulas");
            return Err(Error::new(Status::Inappropriate, message));
        }
        Ok(self.kb())
    }

    /// Fails if what was left out could overturn the finding that there is a model, or that there is none.
    pub(crate) fn vouch(&self, has_model: bool) -> Result<(), Error> {
        let (left_out, what) = match has_model {
            true => (&self.input.unsupported, "the axioms"),
            false => (&self.input.unsupported_conjectures, "the conjectures"),
        };
        if left_out.is_empty() || self.ignore_unsupported {
            return Ok(());
        }
        let message = format!("a part of {what} is not supported, and could change the answer");
        Err(Error::new(Status::GaveUp, message + "; --ignore-unsupported answers without it"))
    }

    pub(crate) fn quote(&self, statement: &Statement) -> Quote {
        self.quote_at(statement.span)
    }

    pub(crate) fn quote_at(&self, span: Span) -> Quote {
        let (text, axiom) = (self.input.quote(span), self.input.ontology.as_ref().and_then(|it| it.axiom_at(span)));
        let sentence = axiom.map_or_else(|| text.clone(), |axiom| self.input.dictionary().sentence(axiom));
        Quote { text, sentence, place: self.input.sources.place(span) }
    }

    /// Where the engines have declined because the role chains are not regular, the error that names those axioms.
    pub(super) fn naming_irregular_chains(&self, error: Error) -> Error {
        let breach = (error.status() == Status::Inappropriate).then(|| self.input.check_regular_chains().err());
        breach.flatten().map_or(error, Error::from)
    }
}

impl Drop for Problem {
    /// Dropping a formula recurses as deep as it nests, which the caller's stack may not bear.
    fn drop(&mut self) {
        if self.is_first_order() {
            let _ = with_deep_stack(|| self.input.drop_formulas());
        }
    }
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        let status = match error.kind() {
            InputErrorKind::SyntaxError => Status::SyntaxError,
            InputErrorKind::TypeError => Status::TypeError,
            InputErrorKind::InputError => Status::InputError,
            InputErrorKind::Inappropriate => Status::Inappropriate,
            InputErrorKind::Stopped(stop) => stop.into(),
        };
        Self::new(status, error.to_string()).with_diagnostic(error.cause())
    }
}
