//! The starts that bit planes have ruled out.

use std::ops::Range;

/// Starts that are tested together. With their planes they fit in the first-level cache.
pub(crate) const CHUNK: usize = 8192;
pub(super) const VECTOR: usize = 512;

/// Up to [`CHUNK`] starts, each with a bit that is set once it is ruled out.
pub(crate) struct Misses {
    pub(super) words: [u64; CHUNK / 64],
    pub(super) base: usize,
    pub(super) len: usize,
}

impl Misses {
    pub fn new() -> Self {
        Self { words: [0; CHUNK / 64], base: 0, len: 0 }
    }

    /// Begins again, with none of `starts` ruled out.
    #[inline(always)]
    pub fn reset(&mut self, starts: Range<usize>) {
        debug_assert!(starts.len() <= CHUNK);
        (self.base, self.len, self.words) = (starts.start, starts.len(), [0; CHUNK / 64]);
        // The rest of the last vector holds no start.
        let (at, end) = (self.len, self.len.next_multiple_of(VECTOR));
        if at < end {
            self.words[at / 64] |= u64::MAX << (at % 64);
            self.words[at / 64 + 1..end / 64].fill(u64::MAX);
        }
    }

    #[inline(always)]
    pub fn rule_out(&mut self, start: usize) {
        self.words[(start - self.base) / 64] |= 1 << ((start - self.base) % 64);
    }

    #[inline(always)]
    pub(super) fn used(&self) -> &[u64] {
        &self.words[..self.len.next_multiple_of(VECTOR) / 64]
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.used()
            .as_chunks::<8>()
            .0
            .iter()
            .all(|it| it.iter().fold(u64::MAX, |all, it| all & it) == u64::MAX)
    }

    /// The starts that are left.
    #[inline(always)]
    pub fn count(&self) -> u64 {
        self.used().iter().map(|word| u64::from(word.count_zeros())).sum()
    }
}
