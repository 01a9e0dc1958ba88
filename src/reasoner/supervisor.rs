//! Holds work on another thread to its limits.
//!
//! Work that does not heed its budget in time is left behind. So the limits hold in every phase, even inside another
//! crate's parser.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use super::{Error, Limits, Status};
use crate::run::{Budget, Stop, detach_deep, failed_allocations, panic_message, survive_failed_allocations};

/// The time that the work gets to stop by itself and hand over its statistics.
const GRACE: Duration = Duration::from_millis(700);
/// Address space that is set free for the report when there is no other.
const RESERVE_BYTES: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// Runs questions for a program that has to stay in control, such as an interpreter.
///
/// It keeps one thread with the stack that reasoning needs, so no question starts another for that. A panic becomes an
/// error, if panics unwind. So does a failed allocation, under the allocator of the module `cli`; the work then keeps
/// the memory that it has. Work that ignores its limits is left behind within a second.
///
/// ```
/// use basiq::{Limits, Problem, Reasoner, Status, Supervisor};
///
/// let answer = Supervisor::default().run(
///     Limits::default().work(1_000_000),
///     |budget| Ok(Reasoner::new().prove(&Problem::parse("dl(a, axiom, kim : Minor & ~Minor).")?, budget)),
///     |budget| eprintln!("{} steps", budget.steps()),
/// )?;
/// assert_eq!(answer.status, Status::Unsatisfiable);
/// # Ok::<(), basiq::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Supervisor {
    /// The way to a thread that is idle, and the reserve. Both go when work is left behind.
    idle: Option<(Sender<Job>, Vec<u8>)>,
}

impl Supervisor {
    /// Waits for the result of `work`, and calls `watch` every few milliseconds, which may [stop](Budget::stop) it.
    pub fn run<T: Send + 'static>(
        &mut self,
        limits: Limits,
        work: impl FnOnce(&Budget) -> Result<T, Error> + Send + 'static,
        watch: impl FnMut(&Budget),
    ) -> Result<T, Error> {
        let (jobs, reserve) = self.idle.take().map_or_else(start_thread, Ok)?;
        let (watcher, (sender, result)) = (Watcher::new(limits, Instant::now()), mpsc::channel());
        let budget = watcher.budget.clone();
        let job = move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&budget)))));
        jobs.send(Box::new(job)).expect("the thread lasts as long as its channel");
        let result = match watcher.wait(&result, watch) {
            Ok(result) => result,
            Err(stop) => {
                drop(reserve);
                return Err(stop.into());
            }
        };
        self.idle = Some((jobs, reserve));
        result
            .unwrap_or_else(|it| Err(Error::new(Status::GaveUp, format!("basiq has failed: {}", panic_message(&*it)))))
    }
}

fn start_thread() -> Result<(Sender<Job>, Vec<u8>), Stop> {
    survive_failed_allocations();
    let (sender, jobs) = mpsc::channel::<Job>();
    detach_deep(move || jobs.into_iter().for_each(|job| job())).map_err(|_| Stop::Memory)?;
    Ok((sender, reserve()))
}

pub(crate) fn reserve() -> Vec<u8> {
    std::hint::black_box(Vec::with_capacity(RESERVE_BYTES))
}

/// The limits of one piece of work. Make it before the work starts.
pub(crate) struct Watcher {
    pub budget: Budget,
    limits: Limits,
    start: Instant,
    earlier_failures: usize,
}

impl Watcher {
    pub fn new(limits: Limits, start: Instant) -> Self {
        Self { budget: limits.budget(), limits, start, earlier_failures: failed_allocations() }
    }

    /// The result of the work, or the reason why it was left behind. `tick` is called in between.
    pub fn wait<T>(&self, result: &Receiver<T>, mut tick: impl FnMut(&Budget)) -> Result<T, Stop> {
        let (&Self { ref budget, limits, start, earlier_failures }, mut stopped) = (self, None);
        let last_straw =
            Limits { time: None, memory: limits.memory.map(|bytes| bytes.saturating_add(bytes / 10)), ..limits };
        loop {
            match result.recv_timeout(Limits::TICK) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Disconnected) => panic!("the worker has panicked"),
                Err(RecvTimeoutError::Timeout) if failed_allocations() > earlier_failures => {
                    budget.stop(Stop::Memory);
                    return Err(Stop::Memory);
                }
                Err(RecvTimeoutError::Timeout) => tick(budget),
            }
            // A run that has done its work is waited for, or its counters would depend on the load.
            let reason = || budget.stopped().filter(|&it| it != Stop::Work).or_else(|| limits.reached(start));
            stopped = stopped.or_else(|| Some((reason()?, Instant::now())));
            if let Some((reason, since)) = stopped {
                budget.stop(reason);
                if since.elapsed() > GRACE || last_straw.reached(start).is_some() {
                    return Err(reason);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::thread::current;

    use super::*;

    #[test]
    fn one_thread_serves_until_work_is_left_behind() {
        let mut supervisor = Supervisor::default();
        let thread = |it: &mut Supervisor| it.run(Limits::default(), |_| Ok(current().id()), |_| ()).unwrap();
        let first = thread(&mut supervisor);

        let failed = supervisor.run::<()>(Limits::default(), |_| panic!("a fault"), |_| ()).unwrap_err();
        assert_eq!((failed.status(), &*failed.to_string()), (Status::GaveUp, "basiq has failed: a fault"));
        assert_eq!(thread(&mut supervisor), first);

        let (_release, held) = mpsc::channel::<()>();
        let deaf = supervisor.run(Limits::default(), move |_| Ok(held.recv()), |it| it.stop(Stop::Cancelled));
        assert_eq!(deaf.unwrap_err().status(), Status::User);
        assert_ne!(thread(&mut supervisor), first);
    }
}
