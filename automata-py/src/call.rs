//! Running work under keyword limits, without the GIL, and so that Ctrl-C stops it.
//!
//! Python handles signals only on its main thread, and only when asked. So long work goes to
//! another thread, while the caller asks now and then and sets the cancellation flag.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use automata_core::Limits;
use automata_io::Result;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::exception;

/// The keyword limits of a call.
pub type Keywords<'py> = Bound<'py, PyDict>;

/// Most calls take less than starting a thread does. Work gets this long without one, and then
/// starts again with one, which by then costs little beside it.
const TRIAL: Duration = Duration::from_millis(2);
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// That of a main thread on Linux, where the programs run the same code.
const STACK_SIZE: usize = 8 << 20;

/// Limits, and the flag that cancels work under them.
pub struct Call {
    pub limits: Limits,
    cancelled: Arc<AtomicBool>,
}

/// Runs `work`, which may be begun twice, under `keywords`.
pub fn run<T: Send>(
    keywords: &Keywords<'_>,
    work: impl Fn(&Limits) -> Result<T> + Sync,
) -> PyResult<T> {
    Call::new(keywords)?.run(keywords.py(), work)
}

impl Call {
    pub fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        let cancelled = Arc::new(AtomicBool::new(false));
        let mut limits = Limits::new().cancel_on(cancelled.clone());
        for (key, value) in keywords {
            let key: String = key.extract()?;
            // A float, so that `1e9` and `math.inf` will do. The casts saturate.
            let amount = || match value.extract::<f64>() {
                Ok(amount) if amount >= 0.0 => Ok(amount),
                Ok(_) => Err(PyValueError::new_err(format!("{key} cannot be {value}"))),
                Err(_) => Err(PyTypeError::new_err(format!("{key} is a number, not {value:?}"))),
            };
            limits = match key.as_str() {
                "max_memory" | "max_states" | "threads" | "timeout" if value.is_none() => limits,
                "max_memory" => limits.max_memory(amount()? as usize),
                "max_states" => limits.max_states(amount()? as usize),
                "threads" => limits.threads(amount()? as usize),
                "timeout" => {
                    limits.timeout(Duration::try_from_secs_f64(amount()?).unwrap_or(Duration::MAX))
                }
                _ => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{key}'; \
                         the limits are max_memory, max_states, threads and timeout"
                    )));
                }
            };
        }
        Ok(Self { limits, cancelled })
    }

    /// Runs `work`, which may be begun twice.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl Fn(&Limits) -> Result<T> + Sync,
    ) -> PyResult<T> {
        let began = Instant::now();
        let brief = self.limits.clone().timeout_per_call(TRIAL).started();
        match py.detach(|| work(&brief)) {
            // Whatever it is: the search for a fault's mend, too, is cut short by a time limit.
            Err(_) if began.elapsed() >= TRIAL => self.run_once(py, &work),
            result => result.map_err(|error| exception(py, &error)),
        }
    }

    /// Runs `work` on another thread.
    pub fn run_once<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Limits) -> Result<T> + Send,
    ) -> PyResult<T> {
        let result = py.detach(|| {
            thread::scope(|scope| {
                let (running, ended) = mpsc::channel::<()>();
                let worker =
                    thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, || {
                        let _running = running;
                        work(&self.limits)
                    })?;
                while ended.recv_timeout(SIGNAL_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
                    if let Some(Err(interruption)) = Python::try_attach(|py| py.check_signals()) {
                        // The scope waits for the worker, which ends at its next look at the flag.
                        self.cancelled.store(true, Relaxed);
                        return Err(interruption);
                    }
                }
                Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            })
        });
        result?.map_err(|error| exception(py, &error))
    }
}
