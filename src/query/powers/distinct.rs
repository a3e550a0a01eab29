//! Which factors occur for the first time, from the longest-previous-factor array.

use crate::scan::{Hit, each_lane, lanes_before, narrow};
use crate::support::{Result, memory};
use crate::word::Text;
use std::sync::Arc;

/// For each position, the length of the longest factor there that also starts earlier.
#[derive(Clone)]
pub(super) struct Repeats(Arc<Vec<i32>>);

impl Repeats {
    pub fn new(text: &Text) -> Result<Self> {
        let n = text.len();
        let mut w = memory::zeroed::<i32>(n)?;
        w.iter_mut().enumerate().for_each(|(position, code)| *code = text.at(position) as i32);
        // The sorter aborts if it must allocate and cannot. With this much spare room it never
        // allocates, and the room then serves for the common prefixes.
        let (sigma, spare) = (text.sigma.max(1), n.max(text.sigma).min(i32::MAX as usize - n));
        let mut both = memory::zeroed::<i32>(n + spare.max(n))?;
        let sorted = libsais_rs::libsais_int(&mut w, &mut both, sigma as i32, spare as i32);
        both.copy_within(..n, n);
        let (common, suffixes) = both[..2 * n].split_at_mut(n);
        if sorted != 0 || libsais_rs::libsais_plcp_int(&w, suffixes, common) != 0 {
            return Err(memory::refused::<i32>(n));
        }

        // The best earlier start is the nearest one on either side in suffix order. The
        // stack holds rising starts, and `common` what each shares with the one below.
        let (stack, mut height) = (&mut w, 0);
        for &start in &*suffixes {
            let mut shared = common[start as usize];
            while height > 0 && stack[height - 1] > start {
                height -= 1;
                let popped = &mut common[stack[height] as usize];
                (*popped, shared) = (shared.max(*popped), shared.min(*popped));
            }
            common[start as usize] = shared;
            stack[height] = start;
            height += 1;
        }
        both.truncate(n);
        both.shrink_to_fit();
        Ok(Self(Arc::new(both)))
    }

    /// Whether the `len` letters at `start` occur nowhere earlier.
    #[inline]
    pub fn is_new(&self, start: usize, len: usize) -> bool {
        (self.0[start] as usize) < len
    }

    /// Narrows the k-powers at `base` to first occurrences.
    pub fn keep_new(&self, base: usize, k: usize, hits: &mut Vec<Hit>) {
        // Powers lengthen from hit to hit, so a lane that is new stays new.
        let mut old = lanes_before(base, self.0.len());
        let mut next_change = 0;
        narrow(hits, 0, |hit| {
            if k * hit.period > next_change {
                for lane in each_lane(old).filter(|lane| self.is_new(base + lane, k * hit.period)) {
                    old &= !(1 << lane);
                }
                let lengths = each_lane(old).map(|lane| self.0[base + lane] as usize);
                next_change = lengths.min().unwrap_or(usize::MAX);
            }
            !old
        });
    }
}
