//! Work on a thread of its own. Python handles signals only on its main thread, so the caller waits
//! without the GIL and looks for Ctrl-C between short naps.
//!
//! A forked child has none of these threads. It neither waits for its parent's jobs nor touches their
//! channels, which may be locked.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use skewcodes::{Control, Result};

use crate::convert::exception;

const NAP: Duration = Duration::from_millis(20);
/// How long a small call is tried on the thread of its caller.
const MOMENT: Duration = Duration::from_millis(2);
/// How long a cancelled job gets to end. It then finishes unobserved.
const GRACE: Duration = Duration::from_millis(500);
/// As on a main thread: the parsers recurse.
const STACK_BYTES: usize = 8 << 20;

/// The number of threads and the time limit in seconds.
#[derive(Clone, Copy, Default, FromPyObject)]
pub struct Budget(Option<usize>, Option<f64>);

impl Budget {
    fn control(self) -> Control {
        let mut control = Control::new();
        if let Some(threads) = self.0 {
            control = control.with_threads(threads);
        }
        // A limit too long for a `Duration` is no limit.
        match self.1.map(Duration::try_from_secs_f64) {
            Some(Ok(limit)) => control.with_time_limit(limit),
            _ => control,
        }
    }
}

/// A job that sends values. Dropping it cancels the work.
pub struct Job<T> {
    /// `None` marks the end, which tells it from a panic.
    values: Arc<Mutex<Receiver<Result<Option<T>>>>>,
    cancel: Arc<AtomicBool>,
    process: u32,
}

/// The job's end of the channel.
pub struct Outbox<T>(SyncSender<Result<Option<T>>>);

impl<T> Outbox<T> {
    /// Waits for room, and says whether anyone still listens.
    pub fn send(&self, value: T) -> bool {
        self.0.send(Ok(Some(value))).is_ok()
    }
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work`, which may get `ahead` values ahead of the reader.
    pub fn start(
        budget: Budget,
        ahead: usize,
        work: impl FnOnce(&Control, &Outbox<T>) -> Result<()> + Send + 'static,
    ) -> PyResult<Self> {
        let cancel = Arc::new(AtomicBool::new(false));
        let control = budget.control().with_cancel_flag(Arc::clone(&cancel));
        let (sender, values) = mpsc::sync_channel(ahead);
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let outbox = Outbox(sender);
            let _ = outbox.0.send(work(&control, &outbox).map(|()| None));
        })?;
        Ok(Self { values: Arc::new(Mutex::new(values)), cancel, process: std::process::id() })
    }

    fn receive(&self, wait: Duration) -> Result<Result<Option<T>>, RecvTimeoutError> {
        self.values.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(wait)
    }

    /// The next value, or `None` at the end. It must not be called after the end or an error.
    pub fn next(&self, py: Python<'_>) -> PyResult<Option<T>> {
        loop {
            py.check_signals()?;
            if self.is_inherited() {
                return Err(PyRuntimeError::new_err("this work stayed in the parent of the fork"));
            }
            // Taking back the GIL can cost milliseconds, so it is kept for a value that is there.
            let ready = self.values.try_lock().ok().and_then(|values| values.try_recv().ok());
            match ready.map_or_else(|| py.detach(|| self.receive(NAP)), Ok) {
                Ok(value) => return value.map_err(exception),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("an internal error in skewcodes"));
                }
            }
        }
    }

    /// Cancels the work and lets it wind up, so that its threads and files are free again.
    pub fn stop(&self, py: Python<'_>) {
        self.cancel.store(true, Relaxed);
        if !self.is_inherited() {
            py.detach(|| while self.receive(GRACE).is_ok() {});
        }
    }
}

impl<T> Job<T> {
    /// Whether this process is a fork of the one that does the work.
    pub fn is_inherited(&self) -> bool {
        self.process != std::process::id()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.store(true, Relaxed);
        if self.is_inherited() {
            std::mem::forget(Arc::clone(&self.values));
        }
    }
}

/// A job whose values Python reads one at a time, also past their end.
pub struct Stream<T> {
    job: Job<T>,
    ended: AtomicBool,
    given: AtomicUsize,
}

impl<T: Send + 'static> Stream<T> {
    pub fn start(
        budget: Budget,
        work: impl FnOnce(&Control, &Outbox<T>) -> Result<()> + Send + 'static,
    ) -> PyResult<Self> {
        let job = Job::start(budget, 1024, work)?;
        Ok(Self { job, ended: AtomicBool::new(false), given: AtomicUsize::new(0) })
    }

    /// The number of values that were handed over, or `None` after the end.
    pub fn position(&self) -> Option<usize> {
        (!self.ended.load(Relaxed)).then(|| self.given.load(Relaxed))
    }

    pub fn is_inherited(&self) -> bool {
        self.job.is_inherited()
    }

    pub fn next(&self, py: Python<'_>) -> PyResult<Option<T>> {
        if self.ended.load(Relaxed) {
            return Ok(None);
        }
        let next = self.job.next(py).inspect_err(|_| self.job.stop(py));
        match next {
            Ok(Some(_)) => _ = self.given.fetch_add(1, Relaxed),
            _ => self.ended.store(true, Relaxed),
        }
        next
    }
}

/// The result of `work`, or the exception of a signal handler.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    budget: Budget,
    work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let job = Job::start(budget, 2, |control, outbox| {
        outbox.send(work(control)?);
        Ok(())
    })?;
    let value = job.next(py).inspect_err(|_| job.stop(py))?;
    Ok(value.expect("the job sends a value before it ends"))
}

/// Like [`run`], for work with no side effects. If its input `is_small`, it first gets a moment on this
/// thread, as most such calls end sooner than a thread starts.
pub fn try_here<T: Send + 'static>(
    py: Python<'_>,
    is_small: bool,
    budget: Budget,
    work: impl Fn(&Control) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let found = at_once(is_small, budget, &work);
    found.map_or_else(|| run(py, budget, work), Ok)
}

/// The result, unless the limit of a moment may have cut it short or caused an error.
fn at_once<T>(is_small: bool, budget: Budget, work: impl Fn(&Control) -> Result<T>) -> Option<T> {
    let control = is_small.then(|| budget.control().with_threads(1).with_time_limit(MOMENT))?;
    control.interruptible_at_once(|| work(&control)).ok().filter(|_| !control.is_stopped())
}

/// Like [`try_here`], for work that takes no `Control`.
pub fn try_plain<T: Send + 'static>(
    py: Python<'_>,
    is_small: bool,
    budget: Budget,
    work: impl Fn() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let found = at_once(is_small, budget, |_| work());
    found.map_or_else(|| run_within(py, budget, work), Ok)
}

/// Whether a text is short and shallow enough to be read on a thread whose stack may be small.
pub fn is_short(text: &str) -> bool {
    text.len() <= 1024 && text.matches(['(', '[', '{']).count() <= 16
}

/// Like [`run`], for work that takes no `Control` and has no partial result.
pub fn run_within<T: Send + 'static>(
    py: Python<'_>,
    budget: Budget,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    run(py, budget, |control| control.interruptible(work))
}

/// Like [`run_within`], with no limit but Ctrl-C.
pub fn run_plain<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    run_within(py, Budget::default(), work)
}
