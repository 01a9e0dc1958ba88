//! Rows of a table, shared among threads.
//!
//! Threads share no contexts, so each further one repeats some work. The first thread therefore starts alone, and
//! calls in the others, with the lemmas that it has by then, only if the rows turn out to be worth it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use super::prover::Prover;
use crate::run::{Statistics, Verdict, joined, spawn_deep};

/// Neighbouring rows tend to need the same contexts, so a thread takes this many at a time.
const BATCH: usize = 32;
/// The first thread works alone for at least this long.
const HEAD_START: Duration = Duration::from_millis(15);

type Rows<R> = Result<Vec<(usize, R)>, Verdict>;

pub(super) struct Job<'a, R> {
    pub rows: usize,
    pub threads: usize,
    /// If a thread needs a model of the assertions first: how long it takes to find one.
    pub preparation: Option<Duration>,
    pub row: &'a (dyn Fn(&mut Prover, usize) -> Result<R, Verdict> + Sync),
}

impl<R: Send> Job<'_, R> {
    /// Each row with its index, in no particular order.
    pub fn share(&self, first: &mut Prover, statistics: &mut Statistics) -> Rows<R> {
        let (next, start, compiled) = (AtomicUsize::new(0), Instant::now(), first.compiled);
        let head_start = HEAD_START + self.preparation.unwrap_or_default();
        let mut rows = self.work(first, &next, || start.elapsed() < head_start)?;
        // The others pay if what is left should take twice as long as the head start did.
        let extra = if 3 * rows.len() < self.rows { self.threads.min(self.rows / BATCH).saturating_sub(1) } else { 0 };
        statistics.count("contexts.extra_threads", extra as u64);

        let help = |resolver| {
            let mut own = Statistics::default();
            let rows = Prover::run(compiled, resolver, &mut own, |prover, own| {
                self.preparation.map_or(Ok(()), |_| prover.find_model(own))?;
                self.work(prover, &next, || true)
            });
            (rows, own)
        };
        thread::scope(|scope| {
            let spawn = |_| {
                let resolver = first.saturation.store.resolver.clone();
                spawn_deep(scope, move || help(resolver)).ok()
            };
            let others: Vec<_> = (0..extra).filter_map(spawn).collect();
            let mut parts = vec![self.work(first, &next, || true)];
            for other in others {
                let (part, own) = joined(other);
                statistics.absorb(own);
                parts.push(part);
            }
            parts.into_iter().try_for_each(|part| part.map(|part| rows.extend(part)))
        })?;
        Ok(rows)
    }

    /// Takes batches while there are any and `goes_on`. A failure leaves none for the other threads.
    fn work(&self, prover: &mut Prover, next: &AtomicUsize, goes_on: impl Fn() -> bool) -> Rows<R> {
        let (mut rows, budget) = (Vec::new(), prover.compiled.budget);
        while goes_on() && next.load(Relaxed) < self.rows {
            for index in (next.fetch_add(BATCH, Relaxed)..self.rows).take(BATCH) {
                let row = budget.check().map_err(Verdict::from).and_then(|()| (self.row)(prover, index));
                rows.push((index, row.inspect_err(|_| next.store(self.rows, Relaxed))?));
                budget.advance(1);
            }
        }
        Ok(rows)
    }
}
