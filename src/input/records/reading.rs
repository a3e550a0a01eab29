//! How text becomes letters, in a record and in the patterns that are matched against it.

use crate::input::text::list;
use crate::input::{Letter, Letters, Options};
use crate::support::Result;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Case {
    Kept,
    Upper,
    Lower,
}

/// How text becomes letters.
#[derive(Clone, Copy, Debug)]
pub(in crate::input) struct Reading {
    pub letters: Letters,
    pub case: Case,
}

impl Reading {
    pub fn letters_of(self, text: &str) -> Result<Vec<Letter>> {
        let text = text.trim();
        Ok(match self.letters {
            Letters::Bytes => unescape(text),
            Letters::Tokens => {
                list::items(text).map(|item| Ok(self.token(item?))).collect::<Result<_>>()?
            }
            Letters::Chars if list::is_list(text) => {
                let items: String = list::items(text).collect::<Result<_>>()?;
                self.chars(&items).collect()
            }
            Letters::Chars => self.chars(text).collect(),
        })
    }

    /// The letters that the user has called gaps. If they are malformed, the query says so.
    pub fn gaps(self, options: &Options) -> Vec<Letter> {
        options.gap.as_ref().and_then(|gap| self.letters_of(gap).ok()).unwrap_or_default()
    }

    pub fn token(self, item: &str) -> Letter {
        Letter::Token(self.normalise(item.chars()).collect())
    }

    pub fn chars(self, text: &str) -> impl Iterator<Item = Letter> {
        // White space goes first, so that a line break cannot part a letter and its accent.
        self.normalise(text.chars().filter(|letter| !letter.is_whitespace())).map(Letter::Char)
    }

    /// Case is changed only where one letter stays one letter: ß does not become SS.
    fn normalise(self, text: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
        fn single(mut changed: impl ExactSizeIterator<Item = char>, letter: char) -> char {
            if changed.len() == 1 { changed.next().unwrap_or(letter) } else { letter }
        }
        let upper = |letter: char| single(letter.to_uppercase(), letter);
        text.nfc().map(move |letter| match self.case {
            Case::Kept => letter,
            Case::Upper => upper(letter),
            Case::Lower => single(upper(letter).to_lowercase(), letter),
        })
    }
}

/// The bytes of `text`, where `\xNN` is one byte.
fn unescape(text: &str) -> Vec<Letter> {
    let (mut rest, mut letters) = (text.as_bytes(), Vec::new());
    while let [first, after @ ..] = rest {
        let digits =
            rest.strip_prefix(b"\\x").and_then(|digits| str::from_utf8(digits.get(..2)?).ok());
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        letters.push(Letter::Byte(escaped.unwrap_or(*first)));
        rest = if escaped.is_some() { &rest[4..] } else { after };
    }
    letters
}
