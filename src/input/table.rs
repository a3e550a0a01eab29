//! One column of a CSV or TSV file.

use super::columns::{self, Splitter};
use super::doubt::Doubt;
use super::draft::Draft;
use super::parser::Parser;
use super::{Record, invalid, plain};
use crate::support::{Result, Setting, message};

/// Where the words are.
pub(super) struct Table {
    splitter: Splitter,
    column: usize,
    width: usize,
    /// The rows before the first word: a title and the header.
    skipped: usize,
}

impl Table {
    /// Finds `wanted`, a name or a number from 1, in a table that begins with `lines`.
    pub fn new(wanted: &str, lines: &[&str]) -> Result<(Self, Option<Doubt>)> {
        let (delimiter, rows) =
            columns::preview(lines).ok_or_else(|| invalid("the table has no whole row"))?;
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        // A title above the table is narrower than it, or fills only its first cell.
        let is_title =
            |row: &&Vec<String>| row.len() < width && row[1..].iter().all(String::is_empty);
        let top = rows.iter().take_while(is_title).count();
        let named = |same: fn(&str, &str) -> bool| {
            rows.iter().take(top + 3).enumerate().find_map(|(number, row)| {
                let mut found = (0..row.len()).filter(|&column| same(&row[column], wanted.trim()));
                Some((number, found.next()?, found.next().is_some()))
            })
        };
        let (splitter, mut doubt) = (Splitter::new(delimiter), None);
        let (column, skipped, width) = match wanted.parse::<usize>() {
            Ok(number @ 1..) if number <= rows[top].len() => {
                let (first, rest) = (&rows[top][number - 1], &rows[top + 1..]);
                let is_header = columns::is_known_name(first);
                if !is_header
                    && !rest.is_empty()
                    && columns::is_foreign(first, rest.iter().filter_map(|row| row.get(number - 1)))
                {
                    doubt = Some(Doubt::Header(first.clone()));
                }
                // With no header to follow it, a narrow first row may be a word, and is an error.
                (number - 1, if is_header { top + 1 } else { 0 }, rows[top].len())
            }
            Ok(_) => {
                let last = rows[top].len();
                return Err(invalid(message![
                    Setting::to("column", wanted),
                    format!(": the columns are 1 to {last}")
                ]));
            }
            Err(_) => match named(|a, b| a == b).or_else(|| named(str::eq_ignore_ascii_case)) {
                Some((row, column, false)) => (column, row + 1, rows[row].len()),
                Some(_) => {
                    return Err(invalid(message![
                        format!("two columns are named {wanted:?}; give "),
                        Setting::Named("column"),
                        " a number"
                    ]));
                }
                None => {
                    let names: String = rows[top].join(", ").chars().take(200).collect();
                    return Err(invalid(message![
                        Setting::to("column", wanted),
                        format!(": no column has that name; the first row is {names}")
                    ]));
                }
            },
        };
        Ok((Self { splitter, column, width, skipped }, doubt))
    }
}

impl Parser {
    pub(super) fn table(&mut self, table: &mut Table) -> Result<Option<Record>> {
        let mut rows = Vec::new();
        while let Some(row) = self.row(table)? {
            rows.push(row);
            if !self.options.join {
                break;
            }
        }
        let Some((line, name, _)) = rows.first() else { return Ok(None) };
        let mut draft = Draft::new(&self.options, self.options.letters);
        for (line, _, word) in &rows {
            draft.push(word, Some(*line))?;
            draft.end_line()?;
        }
        let (mut record, doubt) =
            plain::record(if self.options.join { 1 } else { *line }, draft, &self.options)?;
        if table.column > 0 && !self.options.join && !name.is_empty() {
            record.name.clone_from(name);
        }
        if self.options.letters.is_none()
            && rows.len() > 1
            && rows.iter().any(|row| row.2.chars().count() > 1)
        {
            self.doubts.raise(Some(Doubt::JoinedTerms));
        }
        self.doubts.raise(doubt);
        Ok(Some(record))
    }

    /// The line, the first cell and the word of the next row that is not blank.
    fn row(&mut self, table: &mut Table) -> Result<Option<(usize, String, String)>> {
        let (mut line, mut bytes) = (self.lines.number, 0);
        self.blamed = None;
        while self.lines.has_more()? {
            let mut is_blank = bytes == 0;
            self.lines.take(|piece| {
                is_blank &= piece.is_empty();
                bytes += piece.len();
                table.splitter.push(piece);
                self.options.check_bytes(bytes.saturating_sub(1 << 20))
            })?;
            let cells = if is_blank { Some(Vec::new()) } else { table.splitter.end_line() };
            let Some(mut cells) = cells else { continue };
            let is_row = cells.iter().any(|cell| !cell.is_empty()) && !cells[0].starts_with("sep=");
            if is_row && table.skipped == 0 {
                self.blamed = Some(line);
                if cells.len() != table.width {
                    let message = format!(
                        "this row has {} cells, but the table has {} columns",
                        cells.len(),
                        table.width
                    );
                    return Err(invalid(message));
                }
                let word = std::mem::take(&mut cells[table.column]);
                return Ok(Some((line, cells.swap_remove(0), word)));
            }
            table.skipped -= usize::from(is_row);
            (line, bytes) = (self.lines.number, 0);
        }
        if bytes > 0 {
            self.blamed = Some(line);
            return Err(invalid("a quote is never closed"));
        }
        Ok(None)
    }
}
