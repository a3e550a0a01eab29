//! Abelian periods.

use crate::listing::Source;
use crate::scope::{Scope, scoped};
use crate::settings::Settings;
use crate::word::{Word, with_word};
use parikh::{Algorithm, Period};
use pyo3::prelude::*;
use pyo3::types::PyDict;

fn period_fields(found: &Period) -> [usize; 4] {
    [found.head, found.period, found.blocks, found.tail]
}

#[pyclass(frozen, module = "parikh._native")]
pub struct Periods {
    scope: Scope,
    flags: [bool; 4],
    min_blocks: usize,
    algorithm: Algorithm,
}

impl Periods {
    fn query<'w, L>(&self, word: &'w parikh::Word<L>) -> parikh::Periods<'w, L> {
        let [strict_head, long, regular, full] = self.flags;
        let query = scoped!(word.periods(), self.scope)
            .heads(self.scope.part.clone())
            .algorithm(self.algorithm);
        query
            .strict_head(strict_head)
            .long(long)
            .regular(regular)
            .full(full)
            .min_blocks(self.min_blocks)
    }
}

#[pymethods]
impl Periods {
    #[new]
    fn new(word: &Word, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        Settings::read(options, |settings| {
            let [strict_head, long, regular, full] =
                ["strict_head", "long", "regular", "full"].map(|name| settings.flag(name));
            Ok(Self {
                scope: Scope::new(word, settings)?,
                flags: [strict_head?, long?, regular?, full?],
                min_blocks: settings.number("min_blocks", 1)?,
                algorithm: settings.choice("algorithm")?.unwrap_or_default(),
            })
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        self.scope.call(py, || with_word!(self.scope.word, |word| self.query(word).count()))
    }

    fn at_least(&self, py: Python<'_>) -> PyResult<u64> {
        self.scope.call(py, || with_word!(self.scope.word, |word| self.query(word).at_least()))
    }

    fn shortest(&self, py: Python<'_>) -> PyResult<Option<[usize; 4]>> {
        let shortest = || with_word!(self.scope.word, |word| self.query(word).shortest());
        Ok(self.scope.call(py, shortest)?.as_ref().map(period_fields))
    }

    fn prefix_counts(&self, py: Python<'_>) -> PyResult<Vec<u64>> {
        self.scope
            .call(py, || with_word!(self.scope.word, |word| self.query(word).prefixes().count()))
    }

    fn prefix_shortest(&self, py: Python<'_>) -> PyResult<Vec<Option<[usize; 4]>>> {
        let shortest =
            || with_word!(self.scope.word, |word| self.query(word).prefixes().shortest());
        Ok(self.scope.call(py, shortest)?.iter().map(|it| it.as_ref().map(period_fields)).collect())
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Source> {
        self.scope.numbers(
            py,
            || with_word!(self.scope.word, |word| self.query(word).iter()),
            period_fields,
        )
    }

    fn ranges(&self, py: Python<'_>) -> PyResult<Source> {
        let ranges = || with_word!(self.scope.word, |word| self.query(word).ranges());
        self.scope.numbers(py, ranges, |range| [range.head, range.min_period, range.max_period])
    }
}

#[pyfunction]
pub fn min_long(py: Python<'_>, word: &Word) -> Vec<Option<usize>> {
    py.detach(|| with_word!(word.0, |word| parikh::paper::min_long(word)))
}
