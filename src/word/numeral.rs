//! Integers as letters of type `char`.
//!
//! 0 to 9 are their digits. Any other stands as a character of Unicode's private-use planes:
//! a small one at a fixed place in plane 15, and a large one at the next free place in plane 16.

use crate::support::{Error, ErrorKind, Result};
use std::sync::{Mutex, MutexGuard, PoisonError};

const ZERO: i64 = 0xf_8000;
const SMALL: std::ops::RangeInclusive<i64> = -32_000..=32_000;
const FIRST_LARGE: u32 = 0x10_0000;
const MOST_LARGE: usize = 10_000;

fn large() -> MutexGuard<'static, Vec<i64>> {
    static LARGE: Mutex<Vec<i64>> = Mutex::new(Vec::new());
    LARGE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn letter(integer: i64) -> Result<char> {
    let code = match integer {
        0..=9 => u32::from(b'0') + integer as u32,
        _ if SMALL.contains(&integer) => (ZERO + integer) as u32,
        _ => {
            let mut known = large();
            let place = known.iter().position(|&other| other == integer).unwrap_or(known.len());
            if place == MOST_LARGE {
                let message =
                    format!("at most {MOST_LARGE} letters can be larger than {}", SMALL.end());
                return Err(Error::new(ErrorKind::Limit, message));
            }
            if place == known.len() {
                known.push(integer);
            }
            FIRST_LARGE + place as u32
        }
    };
    Ok(char::from_u32(code).expect("the private-use planes hold characters"))
}

/// The integer that `letter` stands for, unless it is a digit or no integer at all.
pub(crate) fn integer(letter: char) -> Option<i64> {
    match u32::from(letter).checked_sub(FIRST_LARGE) {
        Some(place) => large().get(place as usize).copied(),
        None => Some(i64::from(u32::from(letter)) - ZERO)
            .filter(|integer| SMALL.contains(integer) && !(0..=9).contains(integer)),
    }
}

/// The integer that `text` spells as a program would print it: `01` and `+1` are none.
pub(crate) fn parse(text: &str) -> Option<i64> {
    let text = text.replace('−', "-");
    text.parse().ok().filter(|integer: &i64| integer.to_string() == text)
}

/// A letter as an item of a list: `a`, `10`.
pub(crate) fn name(letter: char) -> String {
    integer(letter).map_or_else(|| letter.into(), |integer| integer.to_string())
}

/// A letter as it stands in rules: `a`, `[10]`.
pub(crate) fn bracketed(letter: char) -> String {
    integer(letter).map_or_else(|| letter.into(), |integer| format!("[{integer}]"))
}

/// A letter as a message quotes it: `'a'`, `[10]`.
pub(crate) fn quoted(letter: char) -> String {
    integer(letter).map_or_else(|| format!("{letter:?}"), |_| bracketed(letter))
}

/// Whether a terminal shows `letter` as a mark of its own.
pub(crate) fn is_visible(letter: char) -> bool {
    letter.is_ascii_graphic() || (!letter.is_whitespace() && letter.escape_debug().len() == 1)
}
