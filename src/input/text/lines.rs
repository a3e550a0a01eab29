//! Lines in pieces, so that no line has to fit in memory before a limit can stop it.

use super::decode::Decoder;
use crate::support::Result;

/// How much text format detection may look at.
const PREVIEW: usize = 1 << 14;

pub(in crate::input) struct Lines {
    decoder: Decoder,
    text: String,
    position: usize,
    /// The current line, from 1.
    pub number: usize,
}

impl Lines {
    pub fn new(decoder: Decoder) -> Self {
        Self { decoder, text: String::new(), position: 0, number: 1 }
    }

    /// Moves to the next character that is not white space, and returns it.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<char>> {
        match self.text.as_bytes().get(self.position) {
            Some(&byte) if byte.is_ascii_graphic() => Ok(Some(byte.into())),
            _ => self.skip_space(),
        }
    }

    fn skip_space(&mut self) -> Result<Option<char>> {
        while self.refill()? {
            for letter in self.text[self.position..].chars() {
                if !letter.is_whitespace() {
                    return Ok(Some(letter));
                }
                self.position += letter.len_utf8();
                self.number += usize::from(letter == '\n');
            }
        }
        Ok(None)
    }

    /// Whether any text is left, even white space.
    pub fn has_more(&mut self) -> Result<bool> {
        self.refill()
    }

    /// Passes the rest of the line to `take`, and moves to the next line.
    pub fn take(&mut self, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
        while self.refill()? {
            let rest = &self.text[self.position..];
            let end = memchr::memchr(b'\n', rest.as_bytes());
            take(&rest[..end.unwrap_or(rest.len())])?;
            self.position += end.map_or(rest.len(), |end| end + 1);
            if end.is_some() {
                self.number += 1;
                break;
            }
        }
        Ok(())
    }

    /// The rest of the line, cut short after about `most` bytes.
    pub fn take_start(&mut self, most: usize) -> Result<String> {
        let mut line = String::new();
        self.take(|piece| {
            line.extend(piece.chars().take(most.saturating_sub(line.len())));
            Ok(())
        })?;
        Ok(line)
    }

    /// The whole lines that come next, or a part of a long one, and whether that is all
    /// of the input. The same however the input arrives in chunks.
    pub fn preview(&mut self) -> (&str, bool) {
        let mut state = Ok(true);
        while state == Ok(true) && self.text.len() - self.position <= PREVIEW {
            // An error comes again when the reader gets that far.
            state = self.decoder.read(&mut self.text);
        }
        let rest = &self.text[self.position..];
        if state == Ok(false) {
            return (rest, true);
        }
        let end = memchr::memrchr(b'\n', &rest.as_bytes()[..rest.len().min(PREVIEW)]);
        (end.map_or(rest, |end| &rest[..end]), false)
    }

    fn refill(&mut self) -> Result<bool> {
        while self.position == self.text.len() {
            self.text.clear();
            self.position = 0;
            if !self.decoder.read(&mut self.text)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
