//! Cuts, figures and the tables of Crochemore et al.

use crate::bridge::raise;
use crate::settings::Settings;
use crate::watch::Watch;
use crate::word::{Word, with_word};
use parikh::draw::{self, Filters, Style};
use parikh::input::Letter;
use parikh::paper;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// A word whose letters are spelt out, to be drawn.
#[pyclass(frozen, module = "parikh._native")]
pub struct Subject {
    word: parikh::Word<Letter>,
    name: String,
}

impl Subject {
    /// Adds to `filters` the keywords that `show` and `plot` share, and reads how to run them.
    fn shared(settings: &Settings, filters: Filters) -> PyResult<(Filters, usize, Watch)> {
        let (min_period, _) = settings.periods()?;
        let filters = Filters {
            head: settings.optional("head")?,
            period: settings.optional("period")?,
            strict_head: settings.flag("strict_head")?,
            long: settings.flag("long")?,
            regular: settings.flag("regular")?,
            full: settings.flag("full")?,
            min_blocks: settings.number("min_blocks", 1)?,
            min_period,
            max_period: settings.optional("max_period")?,
            ..filters
        };
        if [filters.period, filters.max_length].contains(&Some(0)) {
            return Err(PyValueError::new_err("period and max_length must be at least 1"));
        }
        Ok((filters, settings.number("threads", 0)?, settings.query_watch(false)?))
    }

    fn subject<'a>(&'a self, threads: usize, watch: &'a Watch) -> draw::Subject<'a> {
        let (word, name) = (&self.word, self.name.clone());
        draw::Subject { word, name, offset: 0, threads, monitor: &watch.monitor }
    }
}

fn letter(label: &str, is_token: bool) -> Letter {
    match label.parse() {
        Ok(letter) if !is_token => Letter::Char(letter),
        _ => Letter::Token(label.into()),
    }
}

#[pymethods]
impl Subject {
    /// `labels` spell the alphabet. With no `name`, the word is called by its letters.
    #[new]
    fn new(word: &Word, labels: Vec<String>, name: Option<&str>) -> PyResult<Self> {
        if labels.len() != with_word!(word.0, |word| word.alphabet().len()) {
            return Err(PyValueError::new_err("each letter needs one label"));
        }
        let is_token = labels.iter().any(|label| label.chars().count() != 1);
        let letters = labels.iter().map(|label| letter(label, is_token)).collect();
        let word = with_word!(word.0, |word| draw::relabel(word, letters));
        let name = match name {
            Some(name) => draw::elide(name, 44),
            None => draw::excerpt(&word, &(0..word.len()), 30),
        };
        Ok(Self { word, name })
    }

    /// The cut with terminal colours, and without.
    fn show(&self, py: Python<'_>, options: &Bound<'_, PyDict>) -> PyResult<(String, String)> {
        let (filters, threads, watch) =
            Settings::read(options, |settings| Self::shared(settings, Filters::default()))?;
        let text = watch.call(py, || draw::show(&self.subject(threads, &watch), &filters, 100))?;
        Ok((text.clone(), anstream::adapter::strip_str(&text).to_string()))
    }

    /// The figure as SVG. The letters of `gap` and `weights` are given by their labels.
    fn plot(&self, py: Python<'_>, kind: &str, options: &Bound<'_, PyDict>) -> PyResult<String> {
        let kind = kind.parse().map_err(raise)?;
        let ((filters, threads, watch), style) = Settings::read(options, |settings| {
            let is_token = matches!(self.word.alphabet(), [Letter::Token(_), ..]);
            let gap = settings.get::<Vec<String>>("gap", "letters")?;
            let filters = Filters {
                gap: gap.map(|labels| labels.iter().map(|it| letter(it, is_token)).collect()),
                k: settings.optional("k")?,
                circular: settings.flag("circular")?,
                distinct: settings.flag("distinct")?,
                inequivalent: settings.flag("inequivalent")?,
                equivalence: settings.equivalence()?,
                max_length: settings.optional("max_length")?,
                ..Filters::default()
            };
            let scale = settings.choice("scale")?.unwrap_or_default();
            Ok((Self::shared(settings, filters)?, Style { title: settings.text("title")?, scale }))
        })?;
        watch.call(py, || draw::plot(kind, &self.subject(threads, &watch), &filters, &style))
    }
}

#[pyfunction]
pub fn encode(py: Python<'_>, svg: &str, path: std::path::PathBuf) -> PyResult<Vec<u8>> {
    py.detach(|| draw::encoder(&path)?(svg)).map_err(raise)
}

/// For each i from 1, the first column and the values. `None` is ∞.
#[pyfunction]
pub fn table(py: Python<'_>, kind: &str, word: &Word) -> PyResult<Vec<(usize, Vec<Option<u16>>)>> {
    let table = py.detach(|| {
        with_word!(word.0, |word| match kind {
            "head" => paper::head(word),
            "tail" => paper::tail(word),
            "square" => paper::square(word),
            _ => paper::maxpower(word),
        })
    });
    let table = table.map_err(raise)?;
    let row = |i: usize| {
        let values = table.columns(i).map(|column| table.get(i, column).map(|value| value as u16));
        (table.columns(i).start, values.collect())
    };
    Ok((1..=word.0.len()).map(row).collect())
}
