//! OEIS b-files: lines of `index value`, with `#` comments.

use super::parser::Parser;
use crate::input::records::draft::build;
use crate::input::records::reading::{Case, Reading};
use crate::input::text::lines::Lines;
use crate::input::text::list::term;
use crate::input::{Letters, Record, invalid};
use crate::support::{Result, Setting, message};

/// Far past the 1,000 digits that the OEIS asks terms to stay under.
const MAX_LINE: usize = 1 << 20;

/// Whether a line before the first term can be skipped: it does not begin like one.
pub(in crate::input) fn is_title(line: &str) -> bool {
    !line.trim_start().starts_with(|first: char| first.is_ascii_digit() || "+-−".contains(first))
}

impl Parser {
    pub(in crate::input) fn bfile(&mut self) -> Result<Option<Record>> {
        let reading = Reading { letters: Letters::Tokens, case: Case::Kept };
        let mut last: Option<i64> = None;
        let values = std::iter::from_fn(|| {
            let line = next_line(&mut self.lines, &mut self.blamed, last.is_none()).transpose()?;
            Some(line.and_then(|line| {
                let (index, value) =
                    term(&line).filter(|_| line.len() < MAX_LINE).ok_or_else(|| {
                        invalid(message![
                            "a b-file line must be an index and an integer; for other text use ",
                            Setting::to("input-format", "text")
                        ])
                    })?;
                match last.replace(index) {
                    Some(last) if last.checked_add(1) != Some(index) => Err(invalid(message![
                        format!("b-file index {index} follows {last}; for other text use "),
                        Setting::to("input-format", "text")
                    ])),
                    _ => Ok(reading.token(value)),
                }
            }))
        });
        let word = build(values, &self.options)?;
        Ok((!word.is_empty()).then(|| Record::new("1".into(), word, reading)))
    }
}

/// The next line that is not a comment, or a title above the first term; `number` becomes its number.
fn next_line(
    lines: &mut Lines,
    number: &mut Option<usize>,
    is_first: bool,
) -> Result<Option<String>> {
    *number = None;
    while let Some(first) = lines.peek()? {
        let (at, line) = (lines.number, lines.take_start(MAX_LINE)?);
        if first != '#' && !(is_first && is_title(&line)) {
            *number = Some(at);
            return Ok(Some(line));
        }
    }
    Ok(None)
}
