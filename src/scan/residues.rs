//! Periods that congruences rule out, in a word of two letters, where boxes prune least.
//!
//! The cuts of a k-power are k + 1 evenly spaced points (x, S[x]), and so they are modulo any m.
//! A morphic word may visit so few residues that hardly a step fits. Dekking's word of
//! `0->0001,1->011` visits 16 of the 25 points modulo 5, and no five of them are evenly spaced
//! unless they coincide. So a fourth power's period is a multiple of 5, and likewise of 25, 125, ….

use crate::support::{Result, memory};
use crate::word::{Code, Text, with_codes};
use std::ops::Range;

const PRIMES: [usize; 6] = [2, 3, 5, 7, 11, 13];
/// A prime is given up once so many steps fit.
const MOST_STEPS: usize = 64;
/// A prime is first tried on so many letters. The whole word allows every step that they do.
const TRIAL_LETTERS: usize = 4096;

/// A length and a count of one letter, as residues.
type Point = [usize; 2];

/// The points that the word visits.
struct Visited {
    modulus: usize,
    is_visited: Vec<bool>,
}

impl Visited {
    fn new(text: &Text, letter: u32, modulus: usize) -> Result<Self> {
        let mut is_visited = memory::zeroed(modulus * modulus)?;
        let ([mut x, mut count], mut left) = ([0, 0], is_visited.len() - 1);
        is_visited[0] = true;
        with_codes!(text, |w| for code in w {
            [x, count] = add([x, count], [1, usize::from(code.is(letter))], modulus);
            left -= usize::from(!std::mem::replace(&mut is_visited[x * modulus + count], true));
            if left == 0 {
                break;
            }
        });
        Ok(Self { modulus, is_visited })
    }

    /// Whether `k` times `step` lead from some visited point through visited points alone.
    fn allows(&self, step: Point, k: usize) -> bool {
        let m = self.modulus;
        (0..m).any(|x| {
            let mut counts = (0..m).filter(|count| self.is_visited[x * m + count]);
            counts.any(|count| {
                let mut point = [x, count];
                (0..k.min(m)).all(|_| {
                    point = add(point, step, m);
                    self.is_visited[point[0] * m + point[1]]
                })
            })
        })
    }
}

#[inline(always)]
fn add(point: Point, step: Point, modulus: usize) -> Point {
    [0, 1].map(|i| point[i] + step[i]).map(|sum| sum.min(sum.wrapping_sub(modulus)))
}

/// For each residue modulo a power of `prime`, whether a k-power's period may have it. `None` if
/// most may.
fn possible_residues(
    text: &Text,
    letter: u32,
    k: usize,
    prime: usize,
) -> Result<Option<Vec<bool>>> {
    let (mut steps, mut is_possible) = (vec![[0, 0]], vec![true]);
    let rules_out_half = |all: &[bool]| 2 * all.iter().filter(|&&it| it).count() <= all.len();
    while steps.len() <= MOST_STEPS && (is_possible.len() * prime).pow(2) <= 2 * text.len() {
        // A step that fits modulo m·prime fits modulo m, so only those are tried.
        let m = is_possible.len();
        let lifts = |[x, count]: Point| {
            (0..prime * prime).map(move |lift| [x + lift / prime * m, count + lift % prime * m])
        };
        let visited = Visited::new(text, letter, m * prime)?;
        steps = steps.into_iter().flat_map(lifts).filter(|&it| visited.allows(it, k)).collect();
        is_possible = vec![false; m * prime];
        steps.iter().for_each(|step| is_possible[step[0]] = true);
        if m * prime > 5 && !rules_out_half(&is_possible) {
            break;
        }
    }
    Ok(rules_out_half(&is_possible).then_some(is_possible))
}

/// Those of `periods` that a k-power may have, judged by the counts of `letter`, or `None` if
/// congruences say little. O(n log n) where they rule out much, and otherwise O(1).
pub(super) fn possible_periods(
    text: &Text,
    letter: u32,
    k: usize,
    periods: Range<usize>,
) -> Result<Option<Vec<usize>>> {
    let (trial, mut sieves) = (text.slice(0..text.len().min(TRIAL_LETTERS)), Vec::new());
    for prime in PRIMES {
        if possible_residues(&trial, letter, k, prime)?.is_some() {
            sieves.extend(possible_residues(text, letter, k, prime)?);
        }
    }
    let passes = |period: &usize| sieves.iter().all(|sieve| sieve[period % sieve.len()]);
    Ok((!sieves.is_empty()).then(|| periods.filter(passes).collect()))
}
