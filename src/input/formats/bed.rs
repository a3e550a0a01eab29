//! BED: a record's name, a start and an end on each line, and perhaps more.
//!
//! R and spreadsheets save it with quotes, commas or semicolons, a header, row numbers, and
//! numbers such as `1e+05`. All of that is read, where it can mean only one thing.

use super::bed_cells::{split, whole_number};
use crate::input::text::lines::Lines;
use crate::input::{Interval, invalid};
use crate::support::{Note, NoteKind, Result};

/// Only the start of a line is kept, which holds every column that matters.
const LINE: usize = 4096;
/// Titles that may stand above a header.
const MOST_TITLE_LINES: usize = 5;
const RECORD_TITLES: [&str; 6] = ["chrom", "chr", "chromosome", "seqnames", "seqid", "contig"];
const NAME_TITLES: [&str; 6] = ["name", "names", "id", "gene", "gene_name", "label"];

/// Which cell of a row holds what.
#[derive(Clone, Copy)]
struct Columns {
    record: usize,
    start: usize,
    end: usize,
    name: Option<usize>,
    /// The number of letters, which tells whether the start counts from 0 or from 1.
    width: Option<usize>,
}

impl Columns {
    /// Those of BED, after so many other cells.
    fn from(first: usize) -> Self {
        Self { record: first, start: first + 1, end: first + 2, name: Some(first + 3), width: None }
    }

    /// The columns that a header names, if `cells` are one.
    fn titled(cells: &[String]) -> Option<Self> {
        let titles: Vec<String> = cells.iter().map(|cell| cell.to_lowercase()).collect();
        let find = |names: &[&str]| titles.iter().position(|title| names.contains(&&**title));
        if let Some(second) = find(&["v2", "x2", "column2"]).filter(|&at| at > 0) {
            return Some(Self::from(second - 1));
        }
        let start = 1 + titles.iter().skip(1).position(|title| title.contains("start"))?;
        if titles[..start].iter().skip(1).any(|title| whole_number(title).is_some()) {
            return None;
        }
        let end = titles.iter().position(|it| it.ends_with("end") || it == "stop");
        let end = end.unwrap_or(start + 1);
        let is_other = titles.get(end + 1).is_some_and(|it| ["width", "strand"].contains(&&**it));
        let record = find(&RECORD_TITLES).unwrap_or(start - 1);
        let name = find(&NAME_TITLES).filter(|&at| at != record);
        let name = name.or((!is_other).then_some(end + 1));
        Some(Self { record, start, end, name, width: find(&["width"]) })
    }

    fn span(&self, cells: &[String]) -> Option<(usize, usize)> {
        let number = |at: usize| whole_number(cells.get(at)?);
        Some((number(self.start)?, number(self.end)?))
    }
}

struct Header {
    columns: Columns,
    cells: usize,
    /// R leaves the column of row names untitled, and quotes its titles or makes them up.
    is_from_r: bool,
    counts_from_one_perhaps: bool,
}

/// Reads the lines of one file.
pub(in crate::input) struct Bed {
    lines: Lines,
    header: Option<Header>,
    rows: usize,
    /// Each kind at most once.
    pub doubts: Vec<Note>,
}

impl Bed {
    pub fn new(lines: Lines) -> Self {
        Self { lines, header: None, rows: 0, doubts: Vec::new() }
    }

    /// The next interval after its record's name, or `None` at the end.
    pub fn next(&mut self) -> Result<Option<(String, Interval)>> {
        // A line that is no interval is a title if a header follows it.
        let mut titles = Vec::new();
        while self.lines.peek()?.is_some() {
            let (line, text) = (self.lines.number, self.lines.take_start(LINE)?);
            let cells = split(&text).map_err(|why| invalid(format!("line {line}: {why}")))?;
            let Some(first) = cells.first().filter(|_| cells.iter().any(|it| !it.is_empty()))
            else {
                continue;
            };
            let is_setting = (["track", "browser"]
                .contains(&first.split(' ').next().unwrap_or(""))
                && Columns::from(0).span(&cells).is_none())
                || first.starts_with("sep=");
            if first.starts_with('#') || is_setting {
                continue;
            }
            if self.rows == 0 && self.take_header(&text, &cells) {
                titles.clear();
                continue;
            }
            match self.row(&cells, line).map_err(|error| error.at(format!("line {line}")))? {
                Some(row) if titles.is_empty() => return Ok(Some(row)),
                Some(_) => break,
                None => titles.push((line, text)),
            }
            if self.rows > 0 || self.header.is_some() || titles.len() > MOST_TITLE_LINES {
                break;
            }
        }
        let Some((line, text)) = titles.first() else { return Ok(None) };
        let shown: String = text.trim_end().chars().take(60).collect();
        Err(invalid(format!(
            "line {line}: BED has a record, then a start and an end as whole numbers from 0, not {shown:?}"
        )))
    }

    fn take_header(&mut self, text: &str, cells: &[String]) -> bool {
        let Some(columns) = Columns::titled(cells) else { return false };
        let has = |title: &str| cells.iter().any(|cell| cell == title);
        self.header = Some(Header {
            columns,
            cells: cells.len(),
            is_from_r: text.starts_with('"') || has("V2") || has("seqnames"),
            counts_from_one_perhaps: has("seqnames") && columns.width.is_none(),
        });
        true
    }

    /// The cells of a row without any row name, and their columns.
    fn align<'a>(&self, cells: &'a [String]) -> (&'a [String], Columns) {
        let columns = self.header.as_ref().map_or(Columns::from(0), |header| header.columns);
        let is_longer = self.header.as_ref().map(|it| (cells.len() == it.cells + 1, it.is_from_r));
        let is_numbered = whole_number(&cells[0]).is_some();
        let has_row_name = match is_longer {
            Some((true, true)) => columns.span(&cells[1..]).is_some(),
            Some((true, false)) => columns.span(cells).is_none(),
            Some((false, _)) => false,
            None => is_numbered && cells.get(1).is_some_and(|it| it.contains(char::is_alphabetic)),
        };
        let is_exponent = self.header.is_none() && columns.span(cells).is_some();
        (&cells[usize::from(has_row_name && !is_exponent)..], columns)
    }

    /// `None` if the cells hold no start and end.
    fn row(&mut self, cells: &[String], line: usize) -> Result<Option<(String, Interval)>> {
        let (cells, columns) = self.align(cells);
        let (Some((mut start, end)), Some(record)) =
            (columns.span(cells), cells.get(columns.record))
        else {
            return Ok(None);
        };
        let number = |at: usize| whole_number(cells.get(at)?);
        match columns.width.and_then(number).filter(|_| start <= end) {
            Some(width) if start > 0 && width == end - start + 1 => start -= 1,
            Some(width) if width != end - start => {
                return Err(invalid(format!(
                    "the width, {width}, fits no interval from {start} to {end}"
                )));
            }
            _ => {}
        }
        let has_strand = cells.get(4).is_some_and(|cell| ["+", "-", "*"].contains(&&**cell));
        let may_count_from_one = match &self.header {
            Some(header) => header.counts_from_one_perhaps,
            None => has_strand && start <= end && number(3) == Some(end - start + 1),
        };
        if may_count_from_one {
            let fact = "the starts are read as counting from 0, but R's ranges count from 1";
            self.doubt(line, fact, "save them with their header and width, or as BED");
        }
        if cells.len() >= 12
            && number(9).is_some_and(|blocks| blocks > 1)
            && cells[10].contains(',')
        {
            let fact = "the blocks are ignored, and each interval is read whole";
            self.doubt(
                line,
                fact,
                "for each block use bedtools bed12tobed6, or confirm it with cut -f1-6",
            );
        }
        self.rows += 1;
        let label = columns.name.and_then(|at| label(cells.get(at..)?, self.header.is_none()));
        Ok(Some((record.clone(), Interval::new(start, end, label, line))))
    }

    fn doubt(&mut self, line: usize, fact: &str, advice: &str) {
        let note = Note::new(NoteKind::Layout, fact, advice).at(format!("line {line}"));
        if self.doubts.iter().all(|other| other.advice != note.advice) {
            self.doubts.push(note);
        }
    }
}

/// The name in the first of `cells`. If that is empty and `may_skip`, it may be a doubled
/// separator: the next cell is then the name, unless it is a score or a strand.
fn label(cells: &[String], may_skip: bool) -> Option<String> {
    let is_name = |cell: &&String| cell.parse::<f64>().is_err() && !["+", "-"].contains(&&***cell);
    let name = match cells.first()? {
        first if first.is_empty() && may_skip => {
            cells.iter().find(|it| !it.is_empty()).filter(is_name)?
        }
        first => first,
    };
    (!["", "."].contains(&&**name)).then(|| name.clone())
}
