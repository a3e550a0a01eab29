//! A part of a record, which on a circle may cross the origin.

use super::{Record, invalid};
use crate::support::{Error, Message, Result, Setting, message};
use crate::word::Word;
use std::str::FromStr;

/// One line of a BED, GFF3 or GTF file, or one feature of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interval {
    /// Its first position in the record, from 0.
    pub start: usize,
    /// The position after its last. If it crosses the origin of a circle, that is past the record's end.
    pub end: usize,
    /// Its name, if it has one: in BED, the fourth column.
    pub label: Option<String>,
    /// Its line, from 1.
    pub line: usize,
    /// The letters of the whole record, once this is cut from it.
    pub(crate) whole: usize,
}

impl Interval {
    pub(super) fn new(start: usize, end: usize, label: Option<String>, line: usize) -> Self {
        Self { start, end, label, line, whole: 0 }
    }

    /// Checks it against `record`. On a circle of 40 letters, 35 to 5 becomes 35 to 45. Errors call it `what`.
    pub(super) fn fit(&mut self, record: &Record, is_circle: bool, what: &str) -> Result<()> {
        let (&Self { start, end, .. }, len) = (&*self, record.word.len());
        let hint = match is_circle || start >= len || end > start + len {
            true => Message::default(),
            false => message!["; to cross the origin of a circle, use ", Setting::On("circular")],
        };
        if start > end && !is_circle {
            return Err(invalid(message![
                format!("the start, {start}, is past the end, {end}"),
                hint
            ]));
        }
        if start > len || (end > len && (!is_circle || start == len)) {
            let fact = format!(
                "{what} reaches {}, but record {} has {len} letters",
                start.max(end),
                record.name
            );
            return Err(invalid(message![fact, hint]));
        }
        if end > start + len {
            return Err(invalid(format!(
                "{what} has {} letters, but the circle {} has {len}",
                end - start,
                record.name
            )));
        }
        (self.start, self.end, self.whole) = match start > end {
            true if start == len => (0, end, len),
            true => (start, end + len, len),
            false => (start, end, len),
        };
        Ok(())
    }

    /// The part of `record`, which it must [fit](Self::fit), as a linear word.
    pub(super) fn cut(self, record: &Record) -> Result<Record> {
        let (word, Self { start, end, whole, .. }) = (&record.word, &self);
        let word = match end.checked_sub(*whole).filter(|&it| it > 0) {
            None => word.factor(*start..*end)?,
            Some(round) => {
                Word::sorted_from(word.letters(*start..).chain(word.letters(..round)).cloned())?
            }
        };
        Ok(Record { word, interval: Some(Box::new(self)), is_circular: false, ..record.clone() })
    }
}

/// A region as a user types it: `100-200` counts from 0, and `chr1:101-200` from 1, as samtools does.
/// Not a stable interface.
#[derive(Clone, Debug)]
pub struct Region {
    /// The one record that it is of.
    pub record: Option<String>,
    start: usize,
    end: Option<usize>,
}

impl FromStr for Region {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // Genome browsers put commas in their numbers.
        let number = |digits: &str| digits.trim().replace([',', '_'], "").parse::<usize>().ok();
        let optional =
            |digits: &str| if digits.is_empty() { Some(None) } else { number(digits).map(Some) };
        let is_numeric =
            |text: &str| text.chars().all(|it| it.is_ascii_digit() || ",_-. ".contains(it));
        let malformed = || {
            Error::argument(
                "a region must look like 1000-2000, 1000- for the rest, or chr1:1001-2000",
            )
        };
        let (record, range) =
            match (text.strip_prefix('{').and_then(|it| it.split_once('}')), text.rsplit_once(':'))
            {
                (Some((name, "")), _) => (name, ""),
                (Some((name, rest)), _) => (name, rest.strip_prefix(':').ok_or_else(malformed)?),
                (None, Some((name, range))) if is_numeric(range) => (name, range),
                _ if !is_numeric(text) => (text, ""),
                _ => {
                    let (start, end) = text.split_once('-').ok_or_else(malformed)?;
                    let (start, end) = number(start).zip(optional(end)).ok_or_else(malformed)?;
                    return Ok(Self { record: None, start, end });
                }
            };
        let (start, end) = range.split_once('-').unwrap_or((range, ""));
        let (start, end) = optional(start)
            .zip(optional(end))
            .filter(|_| !record.is_empty())
            .ok_or_else(malformed)?;
        let start = start.unwrap_or(1).checked_sub(1);
        let start = start
            .ok_or_else(|| Error::argument("after a record's name, positions count from 1"))?;
        Ok(Self { record: Some(record.into()), start, end })
    }
}

impl Region {
    /// This part of `record`, in time linear in its length.
    pub fn cut(&self, record: &Record, is_circle: bool) -> Result<Record> {
        let mut interval = Interval::new(
            self.start,
            self.end.unwrap_or(record.word.len().max(self.start)),
            None,
            0,
        );
        // Counted from 1, an end just before the start is the whole circle, and not an empty word.
        if self.record.is_some() && self.end == Some(self.start) {
            if !is_circle {
                return Err(invalid(format!(
                    "the start, {}, is past the end, {}",
                    self.start + 1,
                    self.start
                )));
            }
            interval.end += record.word.len();
        }
        interval.fit(record, is_circle, "the region")?;
        interval.cut(record)
    }
}
