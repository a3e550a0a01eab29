//! The exhaustive side of `longest`, which ends only if the tree of free words is finite.

use super::growing::GrowingWord;
use super::walk::{Walk, representatives};

/// Searches below the prefix, then below each sibling on the way back to the empty word.
pub(super) struct Exhaustive {
    walk: Walk,
    /// The part of the prefix that is not yet given up, and its children still to try.
    trunk: GrowingWord,
    siblings: u64,
}

impl Exhaustive {
    pub fn new(prefix: &GrowingWord) -> Self {
        Self {
            walk: Walk::new(prefix.clone(), usize::MAX, true),
            trunk: prefix.clone(),
            siblings: 0,
        }
    }

    /// Searches a little further; true once every free word has been seen, up to
    /// renaming. `longest` takes any word that is longer than it and than `known`.
    pub fn advance(&mut self, known: usize, longest: &mut Vec<u8>) -> bool {
        let note = |word: &GrowingWord, _, _| {
            if word.len() > known.max(longest.len()) {
                word.letters().clone_into(longest);
            }
        };
        if self.walk.advance(note) {
            return false;
        }
        while self.siblings == 0 {
            let Some(&last) = self.trunk.letters().last() else { return true };
            self.trunk.truncate(self.trunk.len() - 1);
            let allowed = self.trunk.next_letters();
            let unused = self.trunk.unused(&[]);
            let seen = if unused >> last & 1 == 1 { unused } else { 1 << last };
            self.siblings = representatives(allowed, unused) & !seen;
        }
        let mut word = self.trunk.clone();
        word.push(self.siblings.trailing_zeros() as u8);
        self.siblings &= self.siblings - 1;
        self.walk = Walk::new(word, usize::MAX, true);
        false
    }
}
