//! From the lines of a trace to the history of each search.

use std::io::BufRead;
use std::path::Path;

use super::history::{Activation, Closure, Deletion, Search, Trace};
use crate::engines::superposition::{Event, Line, TRACE_VERSION};
use crate::hash::TextMap;
use crate::workbench::BenchError;

/// The searches so far, each with the place of the closure that was last born under each id.
#[derive(Default)]
struct Reader {
    searches: Vec<(Search, TextMap<usize, usize>)>,
    /// By the number in the trace, which starts again with each case of a conjecture.
    running: TextMap<usize, usize>,
}

impl Trace {
    /// Reads what `--trace` wrote to `path`. With `is_partial`, a torn last line is left out, and is no error.
    pub fn read(path: &Path, mut input: impl BufRead, is_partial: bool) -> Result<Self, BenchError> {
        let (mut reader, mut bytes) = (Reader::default(), Vec::new());
        for number in 1.. {
            bytes.clear();
            if input.read_until(b'\n', &mut bytes).map_err(BenchError::at(path))? == 0 {
                break;
            }
            let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii();
            let is_last = !bytes.ends_with(b"\n");
            let result = match serde_json::from_slice::<Line>(text) {
                Ok(line) => reader.take(line),
                // `--trace -` mixes the trace with the answer, which is comments.
                Err(_) if text.is_empty() || text.starts_with(b"%") => Ok(()),
                Err(_) if reader.searches.is_empty() => {
                    Err("this is no trace; `basiq prove --trace FILE` writes one".to_owned())
                }
                Err(_) if is_last && is_partial => Ok(()),
                Err(_) if is_last => {
                    Err("the trace is torn: it ends within this line. --partial reads the lines before".to_owned())
                }
                Err(error) => Err(format!("the trace is damaged: {error}")),
            };
            result.map_err(|cause| BenchError::Damaged { place: format!("{}:{number}", path.display()), cause })?;
        }
        if reader.searches.is_empty() {
            return Err(BenchError::damaged(path, "the trace is empty: the superposition loop has not run"));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { name, searches: reader.searches.into_iter().map(|(search, _)| with_proof(search)).collect() })
    }
}

/// The first traces had no `end`, so their proof is read off the empty closure.
fn with_proof(mut search: Search) -> Search {
    let is_empty = |closure: &Closure| closure.text == "$false" && closure.assumptions.is_empty();
    if let (None, Some(last)) = (&search.outcome, search.closures.iter().position(is_empty)) {
        (search.outcome, search.proof) = (Some("refuted".into()), search.ancestry(last));
    }
    search
}

impl Reader {
    fn take(&mut self, line: Line) -> Result<(), String> {
        if let Event::Start { version, strategy } = line.event {
            if version != TRACE_VERSION {
                return Err(format!(
                    "this is version {version} of the trace, and this program reads version {TRACE_VERSION}"
                ));
            }
            self.running.insert(line.search, self.searches.len());
            self.searches.push((Search { strategy, ..Search::default() }, TextMap::default()));
            return Ok(());
        }
        let place = *self.running.get(&line.search).ok_or("the start of this search is missing")?;
        let (search, places) = &mut self.searches[place];
        let step = search.given.len();
        let known = |id: &usize| places.get(id).copied().ok_or_else(|| format!("the birth of closure {id} is missing"));
        match line.event {
            Event::Born { id, rule, parents, closure: text, assumptions, unifier, on } => {
                // The first traces left out definitions.
                let mut place_of = |id| {
                    *places.entry(id).or_insert_with(|| {
                        let deleted = Some(Deletion { step, criterion: rule.clone(), by: Vec::new(), vetoed: false });
                        let (text, rule) = ("(not in the trace)".to_owned(), "definition".to_owned());
                        search.closures.push(Closure { id, text, rule, born: step, deleted, ..Closure::default() });
                        search.closures.len() - 1
                    })
                };
                let parents = parents.into_iter().map(&mut place_of).collect();
                places.insert(id, search.closures.len());
                search.closures.push(Closure {
                    id,
                    text,
                    rule,
                    born: step,
                    parents,
                    assumptions,
                    unifier,
                    on,
                    given: None,
                    deleted: None,
                });
            }
            Event::Selected { id, eligible, by_selection } => {
                search.closures[known(&id)?].given = Some(Activation { step: step + 1, eligible, by_selection });
                search.given.push(known(&id)?);
            }
            Event::Deleted { id, criterion, by, vetoed } => {
                let by = by.iter().filter_map(|id| known(id).ok()).collect();
                search.closures[known(&id)?].deleted = Some(Deletion { step, criterion, by, vetoed });
            }
            Event::End { outcome, proof } => {
                search.outcome = Some(outcome);
                search.proof = proof.iter().map(known).collect::<Result<_, _>>()?;
            }
            Event::Start { .. } | Event::Unknown => {}
        }
        Ok(())
    }
}
