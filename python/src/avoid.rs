//! The avoidance searches.

use crate::bridge::raise;
use crate::listing::Source;
use crate::settings::Settings;
use crate::watch::{Meter, Watch};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

#[pyclass(frozen, module = "parikh._native")]
pub struct Avoid {
    avoid: parikh::avoid::Avoid,
    n: usize,
    watch: Watch,
}

#[pymethods]
impl Avoid {
    #[new]
    fn new(alphabet: &str, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        Settings::read(options, |settings| {
            let watch = settings.watch(false)?;
            let avoid = parikh::avoid::Avoid::new(alphabet)
                .k(settings.number("k", 2)?)
                .min_period(settings.number("min_period", 1)?)
                .prefix(&settings.text("prefix")?.unwrap_or_default())
                .equivalence(&settings.equivalence()?)
                .threads(settings.number("threads", 0)?)
                .monitor(&watch.monitor);
            Ok(Self { avoid, n: settings.required("n")?, watch })
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<Vec<u128>> {
        self.watch.call(py, || self.avoid.count(self.n))
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Source> {
        // Asking for the word first makes a bad prefix fail here, not at the first row.
        let rows = self.watch.call(py, || self.avoid.word().map(|_| self.avoid.list(self.n)))?;
        Ok(Source::new(
            rows,
            &self.watch,
            |_| [],
            Some(Box::new(|py, word| word.into_bound_py_any(py))),
        ))
    }

    fn split(&self, py: Python<'_>, jobs: usize) -> PyResult<Vec<(String, u128)>> {
        self.watch.call(py, || self.avoid.split(self.n, jobs))
    }

    /// Ctrl-C ends the search with its best word, which is never lost. Gives the word, whether it
    /// is maximal, and whether the search was interrupted.
    fn longest(
        &self,
        py: Python<'_>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(String, bool, bool)> {
        let (seconds, seed) = Settings::read(options, |settings| {
            Ok((settings.get::<f64>("seconds", "a number")?, settings.number("seed", 0)?))
        })?;
        let search = self
            .avoid
            .longest()
            .n(self.n)
            .seconds(seconds.unwrap_or(f64::INFINITY))
            .seed(seed as u64);
        match self.watch.outcome(py, &mut Meter::new(), || search.run())? {
            (_, Some(signal)) if !signal.is_instance_of::<PyKeyboardInterrupt>(py) => Err(signal),
            (found, signal) => {
                found.map(|it| (it.word, it.maximal, signal.is_some())).map_err(raise)
            }
        }
    }

    fn word(&self, py: Python<'_>) -> PyResult<FreeWord> {
        py.detach(|| self.avoid.word()).map(FreeWord).map_err(raise)
    }
}

#[pyclass(module = "parikh._native")]
pub struct FreeWord(parikh::avoid::FreeWord);

#[pymethods]
impl FreeWord {
    fn push(&mut self, letter: char) -> bool {
        self.0.push(letter)
    }

    fn pop(&mut self) -> Option<char> {
        self.0.pop()
    }

    fn allowed(&self) -> String {
        self.0.allowed().collect()
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }
}
