//! Rows of a table, shared among threads.
//!
//! Each thread has an engine of its own, which repeats some work. So the first starts alone, and calls in the others,
//! with what it has learnt by then, only if the rows turn out to be worth it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use crate::engines::{OpenEngine, Request};
use crate::run::{Statistics, Verdict, joined, spawn_deep};

/// The effort that the first engine spends alone, besides as much again as it took to get started.
const HEAD_START: u64 = 15_000;

/// The results of `work` on all batches of `items`, in no particular order.
pub(super) fn share<T: Sync, R: Send>(
    first: &mut dyn OpenEngine,
    request: &Request<'_>,
    items: &[T],
    batch: usize,
    statistics: &mut Statistics,
    work: impl Fn(&mut dyn OpenEngine, &[T]) -> Result<Vec<R>, Verdict> + Sync,
) -> Result<Vec<R>, Verdict> {
    let (batches, next) = (items.chunks(batch.max(1)).collect::<Vec<_>>(), AtomicUsize::new(0));
    let work_until = |engine: &mut dyn OpenEngine, effort: u64| {
        let mut results = Vec::new();
        while engine.effort() < effort
            && let Some(batch) = batches.get(next.fetch_add(1, Relaxed))
        {
            // A failure leaves no batch for the other threads.
            results.extend(work(engine, batch).inspect_err(|_| next.store(batches.len(), Relaxed))?);
        }
        Ok::<_, Verdict>(results)
    };
    let head_start = 2 * first.effort() + HEAD_START;
    let mut results = work_until(first, head_start)?;

    // The others pay if what is left should take twice as long as the head start did.
    let done = next.load(Relaxed);
    let threads = if 3 * done < batches.len() { request.threads.min(batches.len() - done) } else { 1 };
    thread::scope(|scope| {
        let spawn = |_| {
            let (twin, work_until) = (first.twin()?, &work_until);
            let help = move || {
                let (mut engine, mut counted) = (twin(request), Statistics::default());
                let part = work_until(&mut *engine, u64::MAX);
                engine.report(&mut counted);
                (part, counted)
            };
            spawn_deep(scope, help).ok()
        };
        let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
        statistics.count("services.extra_threads", helpers.len() as u64);
        let mut parts = vec![work_until(first, u64::MAX)];
        for (part, counted) in helpers.into_iter().map(joined) {
            statistics.absorb(counted);
            parts.push(part);
        }
        parts.into_iter().try_for_each(|part| part.map(|part| results.extend(part)))
    })?;
    Ok(results)
}
