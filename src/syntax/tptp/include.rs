//! Follows `include` directives, so that a problem reads as one sequence of units.

use std::path::PathBuf;
use std::sync::Arc;

use super::ast::{Annotated, Unit, Word};
use super::parser::Parser;
use crate::hash::TextMap;
use crate::run::{Budget, Span};
use crate::syntax::error::{Fault, Result};
use crate::syntax::limits;
use crate::syntax::source::{Document, Sources};

/// The units that a pass is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Declarations,
    Formulas,
}

pub(super) struct Includes<'s> {
    sources: &'s mut Sources,
    budget: &'s Budget,
    /// The number of each file read, by its canonical path.
    loaded: TextMap<PathBuf, u32>,
    open: Vec<u32>,
    /// For each open include that has a list, its names and whether they have been met.
    selections: Vec<TextMap<String, bool>>,
    followed: usize,
}

type Visit<'v> = &'v mut dyn FnMut(&Annotated<'_>) -> Result<()>;

impl<'s> Includes<'s> {
    pub fn new(sources: &'s mut Sources, root: u32, budget: &'s Budget) -> Self {
        let path = sources[root].path.as_ref().and_then(|path| path.canonicalize().ok());
        let loaded = path.map(|path| (path, root)).into_iter().collect();
        Self { sources, budget, loaded, open: Vec::new(), selections: Vec::new(), followed: 0 }
    }

    /// Visits the units of `file` and of all that it includes.
    pub fn walk(&mut self, file: u32, pass: Pass, visit: Visit<'_>) -> Result<()> {
        if self.open.is_empty() {
            self.followed = 0;
        }
        let text = Arc::clone(&self.sources[file].text);
        let mut parser = Parser::new(&text, file, self.budget);
        let next = if pass == Pass::Declarations { Parser::next_declaration } else { Parser::next_unit };
        self.open.push(file);
        while let Some(unit) = next(&mut parser)? {
            match unit {
                Unit::Include { space: Some(space), .. } => {
                    return Err(Fault::inappropriate(space.span, "including into a name space"));
                }
                Unit::Include { path, selection, span, .. } => {
                    let included = self.load(file, &path, span)?;
                    self.walk_selected(included, selection.as_deref(), pass, visit)?;
                }
                // The formulas that a list selects need their declarations, whether it names them or not.
                Unit::Annotated(unit) if pass == Pass::Declarations => visit(&unit)?,
                Unit::Annotated(unit) if self.selects(&unit.name) && unit.role.raw != "type" => visit(&unit)?,
                Unit::Annotated(_) => {}
            }
        }
        self.open.pop();
        Ok(())
    }

    fn walk_selected(&mut self, file: u32, names: Option<&[Word<'_>]>, pass: Pass, visit: Visit<'_>) -> Result<()> {
        let Some(names) = names.filter(|_| pass == Pass::Formulas) else { return self.walk(file, pass, visit) };
        self.selections.push(names.iter().map(|name| (name.text().into_owned(), false)).collect());
        self.walk(file, pass, visit)?;
        let met = self.selections.pop().unwrap_or_default();
        names.iter().find(|name| !met[&*name.text()]).map_or(Ok(()), |name| {
            Err(Fault::input(name.span, format!("{} has no formula called `{}`", self.sources[file].name, name.raw)))
        })
    }

    fn selects(&mut self, name: &Word<'_>) -> bool {
        self.selections.iter_mut().rev().all(|names| names.get_mut(&*name.text()).map(|met| *met = true).is_some())
    }

    fn load(&mut self, from: u32, name: &Word<'_>, span: Span) -> Result<u32> {
        self.followed += 1;
        if self.followed > limits::INCLUDES || self.open.len() > limits::INCLUDE_DEPTH {
            let (all, deep) = (limits::INCLUDES, limits::INCLUDE_DEPTH);
            return Err(Fault::input(span, format!("includes pass the limit of {all} in all, or {deep} deep")));
        }
        let path = self.locate(from, name)?;
        let canonical = path.canonicalize().unwrap_or_else(|_| path.clone());
        match self.loaded.get(&canonical) {
            Some(file) if self.open.contains(file) => {
                Err(Fault::input(span, format!("cyclic include: {} is already being read", path.display())))
            }
            Some(&file) => Ok(file),
            None => {
                let file = self.sources.load(Document::File(&path), self.budget).map_err(|fault| fault.or_at(span))?;
                self.loaded.insert(canonical, file);
                Ok(file)
            }
        }
    }

    /// Looks beside the including file, then under `$TPTP`. Devices and pipes, which may never end, do not count.
    fn locate(&self, from: u32, name: &Word<'_>) -> Result<PathBuf> {
        let (folder, library) = (self.sources[from].folder(), std::env::var_os("TPTP").map(PathBuf::from));
        let places = std::iter::once(folder).chain(library.as_deref());
        places.map(|place| place.join(&*name.text())).find(|path| path.is_file()).ok_or_else(|| {
            let elsewhere = match &library {
                Some(library) => format!(" or under $TPTP, which is {}", library.display()),
                None => "; set $TPTP to look under another folder too".to_owned(),
            };
            Fault::input(name.span, format!("cannot find the file {} in {}{elsewhere}", name.raw, folder.display()))
        })
    }
}
