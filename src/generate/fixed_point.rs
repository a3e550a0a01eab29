//! Streams the fixed point of a morphism.

use super::Morphism;
use crate::support::{Error, Result, Setting, message};
use std::collections::{BTreeSet, VecDeque};

/// The word w is spelt as h^DEPTH(w), depth first, from a copy of w that a queue makes.
/// The queue alone would hold most of a fast-growing word, and descent alone would take
/// quadratic time on a slow-growing one.
const DEPTH: usize = 32;

/// The letters of a morphic word, without end, from [`Morphism::fixed_point`] or
/// [`named`](super::named). Each takes O(1) amortised time. Memory is that of the part
/// of the word whose 32nd image has been read.
#[derive(Clone, Debug)]
pub struct FixedPoint {
    /// The rules as they were given, and the first letter's.
    #[cfg(feature = "prove")]
    source: (Morphism, usize),
    /// By rule: its image as rules, and what it is written as.
    images: Vec<Vec<usize>>,
    spellings: Vec<Vec<char>>,
    /// The rules that occur, and those that occur infinitely often.
    occurring: BTreeSet<usize>,
    recurring: BTreeSet<usize>,
    queue: VecDeque<usize>,
    /// The rules being expanded, each with the next place in its image.
    stack: Vec<(usize, usize)>,
}

impl FixedPoint {
    pub(super) fn new(morphism: &Morphism, start: char) -> Result<Self> {
        let rules = |image: &Vec<char>| image.iter().map(|&letter| morphism.rule(letter)).collect();
        let images: Vec<Vec<usize>> = morphism.images.iter().map(rules).collect::<Result<_>>()?;
        let first = morphism.rule(start)?;
        let stunted = |why: &str| {
            let grows = |rule: &usize| {
                *rule != first && images[*rule].len() > 1 && images[*rule][0] == *rule
            };
            let other = (0..images.len()).find(grows).map(|rule| morphism.letters[rule]);
            let advice = other.map(|letter| message!["; try ", Setting::to("start", letter)]);
            let fact = format!("the morphism does not grow from {start:?}: {why}");
            Error::argument(message![fact, advice.unwrap_or_default()])
        };
        let Some(rest) = images[first].strip_prefix(&[first]) else {
            return Err(stunted("its image must begin with it"));
        };

        // With h(a) = a·x, the word is a·x·h(x)·h²(x)…; a letter in one of the factors
        // past the σ-th lies on or after a cycle of the rules, and so recurs.
        let mut factor: BTreeSet<usize> = rest.iter().copied().collect();
        let (mut occurring, mut recurring) = (BTreeSet::from([first]), BTreeSet::new());
        for power in 0..2 * images.len() {
            occurring.extend(&factor);
            if power >= images.len() {
                recurring.extend(&factor);
            }
            factor = factor.iter().flat_map(|&rule| &images[rule]).copied().collect();
        }
        if recurring.is_empty() {
            return Err(stunted("its images stop getting longer"));
        }
        let spellings = morphism.letters.iter().map(|&letter| vec![letter]).collect();
        let queue = rest.iter().copied().collect();
        Ok(Self {
            #[cfg(feature = "prove")]
            source: (morphism.clone(), first),
            images,
            spellings,
            occurring,
            recurring,
            queue,
            stack: vec![(first, 0)],
        })
    }

    /// The image of this word under `morphism`, which needs a rule for each letter that
    /// occurs and must leave the word infinite. Apply it before taking letters.
    ///
    /// ```
    /// let word = parikh::generate::named("thue-morse")?.then(&"0->a,1->bc".parse()?)?;
    /// assert_eq!(word.take(6).collect::<String>(), "abcbca");
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn then(mut self, morphism: &Morphism) -> Result<Self> {
        for &rule in &self.occurring {
            let mut spelling = Vec::new();
            for &letter in &self.spellings[rule] {
                spelling.extend(&morphism.images[morphism.rule(letter)?]);
            }
            self.spellings[rule] = spelling;
        }
        if self.recurring.iter().all(|&rule| self.spellings[rule].is_empty()) {
            return Err(Error::argument(
                "the second morphism erases all but finitely many letters",
            ));
        }
        self.drop_silent_rules();
        Ok(self)
    }

    /// Takes out the letters that are erased together with all that descend from them.
    /// They can far outnumber the others, and would be walked through for nothing.
    fn drop_silent_rules(&mut self) {
        let mut is_heard: Vec<bool> = self.spellings.iter().map(|text| !text.is_empty()).collect();
        for _ in 0..self.images.len() {
            for (rule, image) in self.images.iter().enumerate() {
                is_heard[rule] |= image.iter().any(|&child| is_heard[child]);
            }
        }
        self.images.iter_mut().for_each(|image| image.retain(|&child| is_heard[child]));
        self.queue.retain(|&rule| is_heard[rule]);
    }
}

/// A morphic word over the letters that occur in it, numbered from 0.
#[cfg(feature = "prove")]
pub(crate) struct Definition {
    pub letters: Vec<char>,
    pub images: Vec<Vec<usize>>,
    pub start: usize,
    /// What each letter is written as in the end.
    pub spellings: Vec<Vec<char>>,
}

#[cfg(feature = "prove")]
impl Definition {
    /// The letters of the final word, sorted.
    pub fn outputs(&self) -> Vec<char> {
        Vec::from_iter(self.spellings.iter().flatten().copied().collect::<BTreeSet<char>>())
    }
}

#[cfg(feature = "prove")]
impl FixedPoint {
    pub(crate) fn definition(&self) -> Definition {
        let (morphism, first) = &self.source;
        let rules = || self.occurring.iter().copied();
        let letters: Vec<char> = rules().map(|rule| morphism.letters[rule]).collect();
        let number = |letter: &char| letters.iter().take_while(|&other| other != letter).count();
        Definition {
            images: rules()
                .map(|rule| morphism.images[rule].iter().map(number).collect())
                .collect(),
            start: number(&morphism.letters[*first]),
            spellings: rules().map(|rule| self.spellings[rule].clone()).collect(),
            letters,
        }
    }

    /// The word from its first letter, however many have been taken.
    pub(crate) fn restarted(&self) -> Self {
        let first = self.source.1;
        let queue = self.images[first][1..].iter().copied().collect();
        Self { queue, stack: vec![(first, 0)], ..self.clone() }
    }
}

impl Iterator for FixedPoint {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            let depth = self.stack.len();
            let Some((rule, place)) = self.stack.last_mut() else {
                let rule = self.queue.pop_front()?;
                self.queue.extend(&self.images[rule]);
                self.stack.push((rule, 0));
                continue;
            };
            let (rule, at) = (*rule, *place);
            *place += 1;
            if depth > DEPTH {
                if let Some(&letter) = self.spellings[rule].get(at) {
                    return Some(letter);
                }
            } else if let Some(&child) = self.images[rule].get(at) {
                self.stack.push((child, 0));
                continue;
            }
            self.stack.pop();
        }
    }
}
