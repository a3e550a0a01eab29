//! The incremental word for searches of one's own.

use super::growing::GrowingWord;
use crate::generate::Alphabet;
use crate::scan::each_lane;
use std::fmt;

/// A word that stays free of powers as it grows and shrinks, from
/// [`Avoid::word`](super::Avoid::word).
///
/// ```
/// let mut word = parikh::avoid::Avoid::new("abc").prefix("ab").word()?;
/// assert!(word.push('a'));
/// assert_eq!(word.allowed().collect::<String>(), "c");
/// assert!(!word.push('b')); // abab is a square
/// assert_eq!(word.pop(), Some('a'));
/// assert_eq!(word.to_string(), "ab");
/// # Ok::<(), parikh::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FreeWord {
    pub(super) alphabet: Alphabet,
    pub(super) growing: GrowingWord,
}

impl FreeWord {
    /// The number of letters, in O(1).
    pub fn len(&self) -> usize {
        self.growing.len()
    }

    /// Whether the word has no letters, in O(1).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The letters that may follow, in the alphabet's order. One pass over n/k periods,
    /// sixteen at a time.
    pub fn allowed(&self) -> impl Iterator<Item = char> + use<> {
        let letters: Vec<char> =
            each_lane(self.allowed_bits()).map(|code| self.alphabet.letters()[code]).collect();
        letters.into_iter()
    }

    /// Appends `letter` if it is [`allowed`](Self::allowed), at the same cost, and says
    /// whether it did.
    #[must_use = "the letter may have been refused"]
    pub fn push(&mut self, letter: char) -> bool {
        let code =
            each_lane(self.allowed_bits()).find(|&code| self.alphabet.letters()[code] == letter);
        code.map(|code| self.growing.push(code as u8)).is_some()
    }

    /// Removes and returns the last letter, even one of the prefix. O(1).
    pub fn pop(&mut self) -> Option<char> {
        let last = *self.growing.letters().last()?;
        self.growing.truncate(self.len() - 1);
        Some(self.alphabet.letters()[usize::from(last)])
    }

    fn allowed_bits(&self) -> u64 {
        self.growing.next_letters()
    }

    pub(super) fn spell(&self, codes: &[u8]) -> String {
        let letters = codes.iter().map(|&code| self.alphabet.letters()[usize::from(code)]);
        self.alphabet.spell(letters).collect()
    }
}

impl fmt::Display for FreeWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(self.growing.letters()))
    }
}
