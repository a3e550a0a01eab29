//! Squares, powers, runs and freeness.

use crate::listing::Source;
use crate::scope::{Scope, scoped};
use crate::settings::Settings;
use crate::watch::Watch;
use crate::word::{Word, letters, with_word};
use parikh::{Algorithm, Equivalence, Power};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::collections::{BTreeMap, HashMap};

fn power_fields(found: &Power) -> [usize; 3] {
    [found.start, found.end, found.period]
}

#[pyclass(frozen, module = "parikh._native")]
pub struct Powers {
    scope: Scope,
    k: usize,
    gap: Vec<i64>,
    circular: bool,
    distinct: bool,
    inequivalent: bool,
    equivalence: Equivalence,
    algorithm: Algorithm,
}

impl Powers {
    fn query<'w, L: TryFrom<i64> + PartialEq + std::fmt::Display>(
        &self,
        word: &'w parikh::Word<L>,
    ) -> parikh::Powers<'w, L> {
        let query = scoped!(word.powers(self.k), self.scope)
            .starts(self.scope.part.clone())
            .equivalence(&self.equivalence)
            .circular(self.circular)
            .gap(letters(&self.gap));
        query.distinct(self.distinct).inequivalent(self.inequivalent).algorithm(self.algorithm)
    }
}

#[pymethods]
impl Powers {
    #[new]
    fn new(word: &Word, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        Settings::read(options, |settings| {
            let powers = Self {
                scope: Scope::new(word, settings)?,
                k: settings.required("k")?,
                gap: settings.gap()?,
                circular: settings.flag("circular")?,
                distinct: settings.flag("distinct")?,
                inequivalent: settings.flag("inequivalent")?,
                equivalence: settings.equivalence()?,
                algorithm: settings.choice("algorithm")?.unwrap_or_default(),
            };
            // On the empty word, so that a bad k fails here and not at the first row.
            let probe =
                parikh::Word::from_bytes(b"").and_then(|empty| powers.query(&empty).count());
            probe.map(|_| powers).map_err(crate::bridge::raise)
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        self.scope.call(py, || with_word!(self.scope.word, |word| self.query(word).count()))
    }

    fn at_least(&self, py: Python<'_>) -> PyResult<u64> {
        self.scope.call(py, || with_word!(self.scope.word, |word| self.query(word).at_least()))
    }

    fn count_share(&self, py: Python<'_>, job: usize, jobs: usize) -> PyResult<u64> {
        self.scope.call(py, || {
            with_word!(self.scope.word, |word| self.query(word).count_share(job, jobs))
        })
    }

    fn count_by_period(&self, py: Python<'_>) -> PyResult<BTreeMap<usize, u64>> {
        self.scope
            .call(py, || with_word!(self.scope.word, |word| self.query(word).count_by_period()))
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Source> {
        self.scope.numbers(
            py,
            || with_word!(self.scope.word, |word| self.query(word).iter()),
            power_fields,
        )
    }
}

#[pyclass(frozen, module = "parikh._native")]
pub struct Runs {
    scope: Scope,
    gap: Vec<i64>,
    min_blocks: usize,
    circular: bool,
}

impl Runs {
    fn query<'w, L: TryFrom<i64> + PartialEq>(
        &self,
        word: &'w parikh::Word<L>,
    ) -> parikh::Runs<'w, L> {
        scoped!(word.runs(), self.scope)
            .gap(letters(&self.gap))
            .min_blocks(self.min_blocks)
            .circular(self.circular)
    }
}

#[pymethods]
impl Runs {
    #[new]
    fn new(word: &Word, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        Settings::read(options, |settings| {
            let min_blocks = settings.number("min_blocks", 2)?;
            Ok(Self {
                scope: Scope::new(word, settings)?,
                gap: settings.gap()?,
                min_blocks,
                circular: settings.flag("circular")?,
            })
        })
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        self.scope.call(py, || with_word!(self.scope.word, |word| self.query(word).count()))
    }

    /// `letters` maps each number of the word to the key that it has in a vector.
    fn rows(&self, letters: HashMap<i64, Py<PyAny>>) -> Source {
        fn source<L: Copy + Into<i64> + Send + Sync + 'static>(
            runs: parikh::Rows<parikh::Run<L>>,
            watch: &Watch,
            letters: HashMap<i64, Py<PyAny>>,
        ) -> Source {
            Source::new(
                runs,
                watch,
                |run| [run.start, run.end, run.period],
                Some(Box::new(move |py, run| {
                    let vector = PyDict::new(py);
                    for (&code, count) in run.vector.iter() {
                        vector.set_item(letters.get(&code.into()), count)?;
                    }
                    Ok(vector.into_any())
                })),
            )
        }
        with_word!(self.scope.word, |word| source(
            self.query(word).iter(),
            &self.scope.watch,
            letters
        ))
    }
}

#[pyfunction]
pub fn check(
    py: Python<'_>,
    word: &Word,
    options: &Bound<'_, PyDict>,
) -> PyResult<Option<[usize; 3]>> {
    let (scope, forbidden, gap, circular) = Settings::read(options, |settings| {
        let scope = Scope::new(word, settings)?;
        Ok((scope, settings.forbidden()?, settings.gap()?, settings.flag("circular")?))
    })?;
    let witness = || {
        with_word!(scope.word, |word| scoped!(word.check_for(&forbidden), scope)
            .starts(scope.part.clone())
            .gap(letters(&gap))
            .circular(circular)
            .witness())
    };
    Ok(scope.call(py, witness)?.as_ref().map(power_fields))
}

#[pyfunction]
pub fn exponent(
    py: Python<'_>,
    word: &Word,
    options: &Bound<'_, PyDict>,
) -> PyResult<Option<[usize; 3]>> {
    let (scope, equivalence, gap) = Settings::read(options, |settings| {
        Ok((Scope::new(word, settings)?, settings.equivalence()?, settings.gap()?))
    })?;
    let witness = || {
        with_word!(scope.word, |word| scoped!(word.exponent(), scope)
            .equivalence(&equivalence)
            .gap(letters(&gap))
            .witness())
    };
    Ok(scope.call(py, witness)?.as_ref().map(power_fields))
}
