//! What is asked of a figure, in the words that the command line and Python share.

use super::text::grouped;
use crate::input::Letter;
use crate::query::Periods;
use crate::support::{Error, Monitor, Result};
use crate::word::{Equivalence, Word};

/// The word to draw, and how to compute on it.
pub struct Subject<'a> {
    pub word: &'a Word<Letter>,
    pub name: String,
    /// The position of the first letter in its record.
    pub offset: usize,
    pub threads: usize,
    pub monitor: &'a Monitor,
}

/// The filters of the query that is drawn. A default value filters nothing.
#[derive(Clone, Default)]
pub struct Filters {
    pub head: Option<usize>,
    pub period: Option<usize>,
    pub strict_head: bool,
    pub long: bool,
    pub regular: bool,
    pub full: bool,
    pub min_blocks: usize,
    pub min_period: usize,
    pub max_period: Option<usize>,
    pub gap: Option<Vec<Letter>>,
    pub k: Option<usize>,
    pub circular: bool,
    pub distinct: bool,
    pub inequivalent: bool,
    pub equivalence: Equivalence,
    pub max_length: Option<usize>,
}

impl Filters {
    pub(super) fn periods<'w>(&self, subject: &Subject<'w>) -> Periods<'w, Letter> {
        let query = subject.word.periods().strict_head(self.strict_head).long(self.long);
        let query = query.regular(self.regular).full(self.full).min_blocks(self.min_blocks.max(1));
        let query = query.min_period(self.least()).max_period(self.most());
        query.threads(subject.threads).monitor(subject.monitor)
    }

    /// The number of heads, from 0, with which these filters let `period` be one of `n` letters.
    pub(super) fn heads(&self, period: usize, n: usize) -> usize {
        let Some(room) = n.checked_sub(period.saturating_mul(self.min_blocks.max(1))) else {
            return 0;
        };
        let is_barred = !(self.least()..=self.most()).contains(&period)
            || (self.long && 2 * period <= n)
            || (self.full && !n.is_multiple_of(period));
        match self.regular || self.full {
            _ if is_barred => 0,
            true => 1,
            false => room.min(period - usize::from(self.strict_head)) + 1,
        }
    }

    pub(super) fn least(&self) -> usize {
        self.min_period.max(1)
    }

    pub(super) fn most(&self) -> usize {
        self.max_period.unwrap_or(usize::MAX)
    }

    pub(super) fn gap(&self) -> impl Iterator<Item = Letter> {
        self.gap.iter().flatten().cloned()
    }

    /// The filters in force, each after a comma, so that a figure states what it leaves out.
    pub(super) fn description(&self) -> String {
        let number = |number: usize| grouped(number as u64);
        let gap = || self.gap().map(|letter| letter.to_string()).collect::<Vec<_>>().join(" ");
        let parts = [
            (self.least() > 1).then(|| format!("period ≥ {}", number(self.least()))),
            self.max_period.map(|most| format!("period ≤ {}", number(most))),
            (self.min_blocks > 1).then(|| format!("blocks ≥ {}", number(self.min_blocks))),
            self.strict_head.then(|| "head < period".into()),
            self.long.then(|| "long".into()),
            self.regular.then(|| "regular".into()),
            self.full.then(|| "full".into()),
            self.circular.then(|| "circular".into()),
            self.distinct.then(|| "distinct".into()),
            self.inequivalent.then(|| "inequivalent".into()),
            self.gap().next().map(|_| format!("gap {}", super::elide(&gap(), 15))),
        ];
        parts.into_iter().flatten().map(|part| format!(", {part}")).collect()
    }
}

/// How shares become colours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Scale {
    /// Whichever of the others suits the figure.
    #[default]
    Auto,
    Linear,
    /// Over this many powers of ten, up to 1.
    Log(u32),
}

impl std::str::FromStr for Scale {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match (text, text.parse::<f64>()) {
            ("auto", _) => Ok(Self::Auto),
            ("linear", _) => Ok(Self::Linear),
            ("log", _) => Ok(Self::Log(6)),
            // The slack keeps 0.001, which no float is exactly, at three powers.
            (_, Ok(least @ 1e-18..=0.5)) => Ok(Self::Log((-least.log10() - 1e-9).ceil() as u32)),
            _ => Err(Error::argument(format!(
                "the scale is auto, linear, log, or a least share such as 1e-9, not {text:?}"
            ))),
        }
    }
}

/// How a figure looks.
#[derive(Clone, Default)]
pub struct Style {
    pub title: Option<String>,
    pub scale: Scale,
}

impl Style {
    /// The title given, or else "`what` of" the subject.
    pub(super) fn title(&self, what: &str, subject: &Subject) -> String {
        self.title.clone().unwrap_or_else(|| format!("{what} of {}", subject.name))
    }
}
