//! BED: a record's name, a start and an end on each line, and perhaps more.

use crate::input::text::lines::Lines;
use crate::input::{Interval, invalid};
use crate::support::Result;

/// Columns past the fourth are skipped, so only the start of a line is kept.
const LINE: usize = 4096;

/// The next interval after its record's name, or `None` at the end.
pub(in crate::input) fn next(
    lines: &mut Lines,
    is_first: bool,
) -> Result<Option<(String, Interval)>> {
    while lines.peek()?.is_some() {
        let (line, text) = (lines.number, lines.take_start(LINE)?);
        let fields = fields(&text);
        let number = |at: usize| fields.get(at)?.parse::<usize>().ok();
        let is_header =
            is_first && fields.get(1).is_some_and(|it| it.to_lowercase().contains("start"));
        let is_setting = matches!(fields[0], "track" | "browser") && number(1).is_none();
        if text.starts_with('#') || is_header || is_setting {
            continue;
        }
        let (Some(start), Some(end)) = (number(1), number(2)) else {
            let shown: String = text.trim_end().chars().take(60).collect();
            return Err(invalid(format!(
                "line {line}: BED has a record, then a start and an end as whole numbers from 0, not {shown:?}"
            )));
        };
        if start > end {
            return Err(invalid(format!(
                "line {line}: the start, {start}, is past the end, {end}"
            )));
        }
        let label = fields.get(3).filter(|it| !matches!(**it, "" | ".")).map(|it| it.to_string());
        return Ok(Some((fields[0].into(), Interval { start, end, label, line })));
    }
    Ok(None)
}

/// Between tabs a label may hold spaces, and an empty cell keeps its place, so that no later
/// column is taken for a position. Otherwise any white space divides.
fn fields(text: &str) -> Vec<&str> {
    let tabbed: Vec<_> = text.split('\t').map(str::trim).collect();
    let is_spaced = tabbed.iter().take(3).any(|cell| cell.contains(char::is_whitespace));
    if is_spaced { text.split_whitespace().collect() } else { tabbed }
}
