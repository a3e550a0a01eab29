//! User text made safe for a terminal, a table or a spreadsheet.

use crate::draw::printable;
use std::borrow::Cow;

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Tsv,
    Csv,
    Jsonl,
    Bed,
}

/// `text` as one field.
pub(super) fn field(text: &str, format: Format) -> Cow<'_, str> {
    match format {
        Format::Tsv | Format::Bed => printable(text),
        Format::Csv => {
            let mut text = printable(text);
            // A spreadsheet would run it as a formula.
            if text.trim_start().starts_with(['=', '+', '-', '@']) {
                text = format!("'{text}").into();
            }
            match text.contains([',', '"', ';']) {
                true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
                false => text,
            }
        }
        Format::Jsonl => {
            let mut quoted = String::from('"');
            for letter in text.chars() {
                match letter {
                    '"' | '\\' => quoted.extend(['\\', letter]),
                    _ if letter.is_control() => quoted += &format!("\\u{:04x}", u32::from(letter)),
                    _ => quoted.push(letter),
                }
            }
            (quoted + "\"").into()
        }
    }
}
