//! The cells of a table, and what its first rows say about it.

use std::collections::HashSet;

/// What may divide cells, the likeliest first.
pub(in crate::input) const DELIMITERS: &[u8] = b"\t;,| ";

/// Splits rows into cells, from text that arrives in pieces.
pub(in crate::input) struct Splitter {
    csv: csv_core::Reader,
    /// Columns that are lined up with spaces have any number between them.
    is_spaced: bool,
    cell: Vec<u8>,
    cells: Vec<String>,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let csv = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self { csv, is_spaced: delimiter == b' ', cell: Vec::new(), cells: Vec::new() }
    }

    /// Takes part of a line.
    pub fn push(&mut self, piece: &str) {
        self.feed(piece.as_bytes());
    }

    /// The row that ends with this line; `None` inside quotes.
    pub fn end_line(&mut self) -> Option<Vec<String>> {
        self.feed(b"\n").then(|| std::mem::take(&mut self.cells))
    }

    fn feed(&mut self, mut input: &[u8]) -> bool {
        let (mut output, mut is_whole) = ([0; 256], false);
        while !input.is_empty() {
            let (result, read, written) = self.csv.read_field(input, &mut output);
            self.cell.extend_from_slice(&output[..written]);
            input = &input[read..];
            if let csv_core::ReadFieldResult::Field { record_end } = result {
                if !(self.is_spaced && self.cell.is_empty()) {
                    self.cells.push(String::from_utf8_lossy(&self.cell).trim().into());
                }
                self.cell.clear();
                is_whole = record_end;
            }
        }
        is_whole
    }
}

/// Whether `cells` are more than a blank, Excel's `sep=`, or Markdown's rule or code fence.
pub(in crate::input) fn is_row(cells: &[String]) -> bool {
    let is_dashes = |cell: &str| cell.contains('-') && cell.chars().all(|it| "-:".contains(it));
    let is_rule = |cell: &String| cell.is_empty() || (cells.len() > 1 && is_dashes(cell));
    !(cells.iter().all(is_rule) || cells[0].starts_with("sep=") || cells[0].starts_with("```"))
}

/// The delimiter and the rows of a table that begins with `lines`: a tab if that divides most
/// rows alike, or else a semicolon, a comma, a bar or a space. `None` if there is no row.
pub(in crate::input) fn preview(lines: &[&str]) -> Option<(u8, Vec<Vec<String>>)> {
    let rows_with = |delimiter: u8| {
        let mut splitter = Splitter::new(delimiter);
        let mut row = |line: &&str| {
            splitter.push(line);
            splitter.end_line().filter(|row| is_row(row))
        };
        (delimiter, lines.iter().take(100).filter_map(&mut row).collect::<Vec<_>>())
    };
    let divides = |(_, rows): &(u8, Vec<Vec<String>>)| {
        let width = rows.last().map_or(0, Vec::len);
        let alike = rows.iter().filter(|row| row.len() == width).count();
        width > 1 && (2 * alike > rows.len() || rows[0].len() > 1)
    };
    let found = DELIMITERS.iter().map(|&delimiter| rows_with(delimiter)).find(divides);
    Some(found.unwrap_or_else(|| rows_with(b'\t'))).filter(|(_, rows)| !rows.is_empty())
}

/// Whether this is a usual title for a column of words or terms.
pub(in crate::input) fn is_known_name(cell: &str) -> bool {
    let names = [
        "seq",
        "sequence",
        "sequences",
        "word",
        "words",
        "string",
        "text",
        "letters",
        "letter",
        "value",
        "term",
        "a(n)",
    ];
    names.iter().any(|name| cell.eq_ignore_ascii_case(name))
}

/// Whether most characters of `title` occur in none of `cells`.
pub(in crate::input) fn is_foreign<'a>(
    title: &str,
    cells: impl Iterator<Item = &'a String>,
) -> bool {
    let letters: HashSet<char> = cells.flat_map(|cell| cell.chars()).collect();
    let foreign = title.chars().filter(|letter| !letters.contains(letter)).count();
    title.contains(char::is_alphabetic) && 2 * foreign > title.chars().count()
}
