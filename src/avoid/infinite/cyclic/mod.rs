//! The search for a word with a fractional exponent, among cyclic morphisms.
//!
//! A morphism on σ letters is *cyclic* if the image of a is that of 0 with a added to each letter,
//! modulo σ: 0 → 012, 1 → 120, 2 → 201. So one free word is all there is to choose. Images are drawn
//! by backtracking, and each must pass ever dearer tests: a short prefix of its fixed point, the
//! eigenvalues, a long prefix, and `prove`.

use super::problem::Problem;
use super::tuning::*;
use super::{Answer, Candidate};
use crate::avoid::growing::GrowingWord;
use crate::generate::Morphism;
use crate::prove::Verdict;
use crate::scan::each_lane;
use crate::support::{Random, Result};
use crate::word::Word;
use fearless_simd::dispatch;
use std::f64::consts::TAU;

pub(super) struct Cyclic<'a> {
    problem: &'a Problem<'a>,
    word: GrowingWord,
    random: Random,
    /// The candidate whose fixed point stayed free longest, and for how many letters.
    pub best: Option<(usize, Candidate)>,
}

impl<'a> Cyclic<'a> {
    pub fn new(problem: &'a Problem<'a>, random: Random) -> Self {
        Self { problem, word: problem.root.growing.clone(), random, best: None }
    }

    fn allowed(&self) -> u64 {
        dispatch!(self.word.level, simd => self.word.allowed(simd))
    }

    /// Backtracks for a while among images of one random length. Later rounds allow longer ones.
    pub fn round(&mut self, number: usize) -> Result<Option<Answer>> {
        let longest = (FIRST_CYCLIC_LENGTH + number.ilog2() as usize * CYCLIC_GROWTH)
            .min(CYCLIC_PLACES / self.problem.letters().len());
        let length = longest - self.random.below(longest * 2 / 3);
        self.word.replace(0, &[0]);
        // For each position from 1, the letters that are still to be tried there.
        let mut untried = vec![self.allowed()];
        for _ in 0..CYCLIC_STEPS {
            self.problem.progress.check()?;
            self.word.truncate(untried.len());
            let Some(letters) = untried.last_mut() else { break };
            let Some(letter) =
                each_lane(*letters).nth(self.random.below(letters.count_ones().max(1) as usize))
            else {
                untried.pop();
                continue;
            };
            *letters &= !(1 << letter);
            self.word.push(letter as u8);
            if self.word.len() < length {
                untried.push(self.allowed());
            } else if let Some(answer) = self.try_image(length)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// Tests the image of 0 that the word holds.
    fn try_image(&mut self, length: usize) -> Result<Option<Answer>> {
        let letters = self.problem.letters();
        let image = self.word.letters().to_vec();
        // The eigenvalues of a cyclic matrix are the Fourier coefficients of one column. Floats do,
        // since this only spares `prove` the words whose templates would be too many.
        let is_expanding = |frequency: usize| {
            let angles = image
                .iter()
                .map(|&it| TAU * (frequency * usize::from(it)) as f64 / letters.len() as f64);
            f64::hypot(angles.clone().map(f64::cos).sum(), angles.map(f64::sin).sum())
                >= LEAST_EIGENVALUE
        };
        while self.word.len() < CYCLIC_PREFIX {
            let (at, own) = (self.word.len(), self.word.letters());
            let next = (own[at % length] + own[at / length]) % letters.len() as u8;
            if self.allowed() >> next & 1 == 0 {
                break;
            }
            self.word.push(next);
        }
        let mut free = self.word.len();
        let to_beat = self.best.as_ref().map_or(0, |it| it.0);
        if (free < CYCLIC_PREFIX && free <= to_beat) || !(1..letters.len()).all(is_expanding) {
            return Ok(None);
        }
        let shifted = |by: usize| {
            image.iter().map(|&it| letters[(usize::from(it) + by) % letters.len()]).collect()
        };
        let rules = Morphism::new((0..letters.len()).map(|by| (letters[by], shifted(by))));
        let candidate = Candidate { rules, start: letters[0], then: None };
        if free >= CYCLIC_PREFIX {
            let prefix = Word::sorted_from(candidate.fixed_point()?.take(SCREEN_LETTERS))?;
            let power = prefix.check_for(&self.problem.avoid.forbidden).threads(1).witness()?;
            free = power.map_or(SCREEN_LETTERS, |it| it.end - 1);
        }
        if free == SCREEN_LETTERS
            && let Verdict::Free(certificate) =
                self.problem.question(&candidate)?.budget_divisor(CYCLIC_BUDGET_DIVISOR).run()?
        {
            return Ok(Some(Answer::proven(candidate, certificate)));
        }
        if free > to_beat {
            self.best = Some((free, candidate));
        }
        Ok(None)
    }
}
