//! Long work without the GIL, which Ctrl-C can stop.

use std::io::{self, Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::error::Result;

/// Taking the GIL can mean waiting 5 ms for another thread, so signals are looked at no more often than this.
const INTERVAL: Duration = Duration::from_millis(50);

/// How many cheap requests go to the library between two looks at the clock.
pub const CHUNK: usize = 2048;

/// Runs Python's signal handlers now and then.
pub struct Watch(Mutex<State>);

struct State {
    last_look: Instant,
    /// What a handler raised during reading or writing. It waits here, since the library passes on only an `io::Error`.
    raised: Option<PyErr>,
}

/// Runs `work` without the GIL.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce(&Watch) -> Result<T> + Send) -> Result<T> {
    let watch = Watch(Mutex::new(State { last_look: Instant::now(), raised: None }));
    let outcome = py.detach(|| work(&watch));
    let raised = watch.state().raised.take();
    raised.map_or(outcome, |error| Err(error.into()))
}

/// Runs one call of the library without the GIL. Such a call cannot be stopped half way. So if it is on many `items`, it gets a thread of
/// its own, and Ctrl-C ends the wait for that. The thread then finishes unseen, which is why `work` must change nothing that others see.
pub fn abandonable<T: Send + 'static>(
    py: Python<'_>,
    items: u64,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    const MANY_ITEMS: u64 = 200_000;
    if items < MANY_ITEMS {
        return py.detach(work);
    }
    detached(py, |watch| {
        let (sender, receiver) = mpsc::channel();
        let worker = thread::Builder::new().spawn(move || sender.send(work()).is_ok())?;
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => watch.check_now()?,
                Err(RecvTimeoutError::Disconnected) => {
                    std::panic::resume_unwind(worker.join().expect_err("only a panic sends no outcome"))
                }
            }
        }
    })
}

impl Watch {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Fails if a signal has come and its handler raises, as that of Ctrl-C does.
    pub fn check(&self) -> PyResult<()> {
        let is_due = self.state().last_look.elapsed() >= INTERVAL;
        if is_due { self.check_now() } else { Ok(()) }
    }

    fn check_now(&self) -> PyResult<()> {
        // A daemon thread cannot attach while the interpreter shuts down, and has no signals to handle anyway.
        let outcome = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
        self.state().last_look = Instant::now();
        outcome
    }

    pub fn over<S>(&self, stream: S) -> Watched<'_, S> {
        Watched { stream, watch: self }
    }

    fn around(&self, transfer: impl FnOnce() -> io::Result<usize>) -> io::Result<usize> {
        if self.state().raised.is_none() {
            let outcome = transfer();
            // A signal that interrupts a wait for a pipe must be handled before the wait starts again.
            let was_interrupted =
                outcome.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted);
            match if was_interrupted { self.check_now() } else { self.check() } {
                Ok(()) => return outcome,
                Err(error) => self.state().raised = Some(error),
            }
        }
        Err(io::Error::other("stopped by a signal"))
    }
}

/// A reader or writer that fails once a signal's handler has raised.
pub struct Watched<'a, S> {
    stream: S,
    watch: &'a Watch,
}

impl<S: Read> Read for Watched<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.watch.around(|| self.stream.read(buffer))
    }
}

impl<S: Write> Write for Watched<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch.around(|| self.stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
