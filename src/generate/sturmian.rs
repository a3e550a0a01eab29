//! Characteristic Sturmian words, from the continued fraction of their slope.
//!
//! For the slope [0; a₁, a₂, …] the *standard words* are s₋₁ = 1, s₀ = 0, s₁ = 0^(a₁ − 1)·1, and then
//! s(k) = s(k − 1)^a(k) · s(k − 2). From s₁ on each begins the next. So 0,2,(1) gives 01, 010, 01001.

use crate::support::{Error, Result};

/// The terms after the 0, of which those from `repeated` on recur for ever.
struct Slope {
    terms: Vec<u64>,
    repeated: usize,
}

impl Slope {
    fn read(text: &str) -> Result<Self> {
        let wrong = |why: &str| Error::argument(format!("the slope {text:?} {why}"));
        let malformed =
            || wrong("is malformed; write a continued fraction such as 0,2,(1) or 0,(1,2)");
        let bare = text.trim();
        let bare =
            bare.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(bare).trim_end();
        let numbers = |part: &str| -> Result<Vec<u64>> {
            let terms = part.split([',', ';']).map(str::trim);
            terms.map(|it| it.parse().map_err(|_| malformed())).collect()
        };
        let Some((first, rest)) = bare.split_once(['(', '[']) else {
            numbers(bare)?;
            return Err(wrong(
                "is rational, so its word is periodic; put the terms that repeat in brackets, as in 0,2,(1)",
            ));
        };
        let first = first.trim_end();
        let first = numbers(first.strip_suffix([',', ';']).unwrap_or(first))?;
        let terms =
            [&first[1..], &numbers(rest.strip_suffix([')', ']']).ok_or_else(malformed)?)?].concat();
        if first[0] != 0 || terms.contains(&0) {
            return Err(wrong(
                "must begin with 0, since it is below 1, and go on with positive terms",
            ));
        }
        Ok(Self { terms, repeated: first.len() - 1 })
    }

    /// How often s(k) has s(k − 1), for k ≥ 1.
    fn copies(&self, k: usize) -> u64 {
        let at = if k <= self.terms.len() {
            k - 1
        } else {
            self.repeated + (k - 1 - self.repeated) % (self.terms.len() - self.repeated)
        };
        self.terms[at] - u64::from(k == 1)
    }
}

/// The characteristic word of `slope`, a continued fraction whose part in brackets repeats. Letter n,
/// from 1, is ⌊(n + 1)·α⌋ − ⌊n·α⌋. It is exact at any length, in O(1) a letter on average.
///
/// ```
/// let word: String = parikh::generate::sturmian("0,2,(1)")?.take(8).collect();
/// assert_eq!(word, "01001010");
/// # Ok::<(), parikh::Error>(())
/// ```
pub fn sturmian(slope: &str) -> Result<impl Iterator<Item = char> + Send + use<>> {
    let slope = Slope::read(slope)?;
    // What is still to be written, the last first: so many copies of s(k), with k + 1 for k.
    let (mut stack, mut written) = (vec![(2, 1)], 1);
    Ok(std::iter::repeat_with(move || {
        loop {
            match stack.pop() {
                None => {
                    written += 1;
                    stack.extend([(written - 1, 1), (written, slope.copies(written) - 1)]);
                }
                Some((_, 0)) => {}
                Some((level, copies)) => {
                    stack.push((level, copies - 1));
                    match level {
                        0 => return '1',
                        1 => return '0',
                        _ => stack.extend([(level - 2, 1), (level - 1, slope.copies(level - 1))]),
                    }
                }
            }
        }
    }))
}
