//! Reads the candidate from a row that `avoid infinite` wrote: TSV, CSV or JSON.

use super::Candidate;
use crate::support::{Error, ErrorKind, Result};
use csv_core::{ReadFieldResult, ReaderBuilder};

const VERDICTS: [&str; 3] = ["true", "false", "unknown"];

/// That of the last row, or `None` if the text has no row.
pub(super) fn candidate(text: &str) -> Result<Option<Candidate>> {
    let is_row = |cells: &Vec<String>| {
        cells.first().is_some_and(|it| VERDICTS.contains(&&*it.to_lowercase()))
    };
    let Some(cells) = text.lines().rev().map(cells).find(is_row) else { return Ok(None) };
    let cell = |at: usize| cells.get(at).map_or("", |it| it.trim());
    if cell(1).is_empty() {
        return Err(Error::new(ErrorKind::InvalidInput, "its row has no candidate"));
    }
    Candidate::from_texts([1, 2, 3].map(cell)).map(Some)
}

fn cells(line: &str) -> Vec<String> {
    let line = line.trim_start();
    if let Ok(row @ serde_json::Value::Object(_)) = serde_json::from_str(line) {
        let cell = |name: &str| match &row[name] {
            serde_json::Value::Null => String::new(),
            other => other.as_str().map_or_else(|| other.to_string(), String::from),
        };
        return ["exists", "rules", "start", "then"].map(cell).into();
    }
    let separator = match line.bytes().find(|it| b",;\t ".contains(it)) {
        Some(separator @ (b',' | b';')) => separator,
        Some(b'\t') => return line.split('\t').map(|it| it.trim_matches('"').into()).collect(),
        _ => return line.split_whitespace().map(String::from).collect(),
    };
    let (mut reader, line) =
        (ReaderBuilder::new().delimiter(separator).build(), format!("{line}\n"));
    let (mut rest, mut cell, mut cells) = (line.as_bytes(), vec![0; line.len()], Vec::new());
    while let (ReadFieldResult::Field { .. }, read, written) = reader.read_field(rest, &mut cell) {
        let text = String::from_utf8_lossy(&cell[..written]);
        // The writer puts an apostrophe before what a spreadsheet would take for a formula.
        let bare = text
            .strip_prefix('\'')
            .filter(|it| it.starts_with(['=', '+', '-', '@']) && !it[1..].starts_with('\''));
        cells.push(bare.unwrap_or(&text).into());
        rest = &rest[read..];
    }
    cells
}
