//! Lists free words in order. Each job is a prefix; the first few run side by side.
//!
//! A prefix that is a renaming of an earlier one has that one's words, renamed and sorted
//! again. So the words of each earliest prefix are kept, as far as memory allows.

use super::FreeWord;
use super::walk::{Walk, split};
use crate::scan::{Options, each_lane};
use crate::support::{Result, Rows};
use hashbrown::HashMap;
use std::collections::VecDeque;

const JOBS: usize = 4096;
/// A job waits for its turn once it holds this many letters.
const JOB_LETTERS: usize = 1 << 20;
const KEPT_LETTERS: usize = 1 << 26;

struct Job {
    /// The earliest renaming of the prefix, and the letters to put back into its words.
    earliest: Vec<u8>,
    renaming: Vec<u8>,
    walk: Walk,
    /// Found and not yet delivered, end to end.
    words: Vec<u8>,
    is_finished: bool,
    /// Whether `words` has all that the job has found.
    is_whole: bool,
}

struct Listing {
    root: FreeWord,
    n: usize,
    options: Options,
    waiting: std::vec::IntoIter<Vec<u8>>,
    running: VecDeque<Job>,
    kept: HashMap<Vec<u8>, Vec<u8>>,
    kept_letters: usize,
}

pub(super) fn list(root: FreeWord, n: usize, options: Options) -> Result<Rows<String>> {
    if n <= root.len() {
        return Ok(Rows::from_iter((n == root.len()).then(|| root.to_string()).into_iter()));
    }
    let waiting = split(&root.growing, n, JOBS, false, &options)?.into_iter();
    options.progress.begin(waiting.len());
    let (running, kept) = (VecDeque::new(), HashMap::new());
    let mut listing = Listing { root, n, options, waiting, running, kept, kept_letters: 0 };
    Ok(Rows::from_batches(move |out| listing.round(out)))
}

impl Listing {
    /// Moves the running jobs on, delivers what is next in order, and says whether more is left.
    fn round(&mut self, out: &mut Vec<String>) -> Result<bool> {
        self.options.progress.check()?;
        while self.running.len() < 8 * self.options.threads.count() {
            let Some(suffix) = self.waiting.next() else { break };
            self.running.push_back(self.job(&suffix));
        }
        let (n, kept) = (self.n, &self.kept);
        let with_room = self.running.iter_mut().filter(|job| !job.is_finished && !job.is_full());
        self.options.threads.map(with_room, |job| job.advance(n, kept))?;

        let finished = self.running.iter().take_while(|job| job.is_finished).count();
        for job in self.running.drain(..finished) {
            out.extend(job.words.chunks(n).map(|word| self.root.spell(word)));
            let is_earliest = job.renaming.is_sorted();
            if is_earliest && job.is_whole && self.kept_letters < KEPT_LETTERS {
                self.kept_letters += job.words.len();
                self.kept.insert(job.earliest, job.words);
            }
            self.options.progress.advance(1);
        }

        // The front job is unfinished. Delivering its words now means that they cannot be kept,
        // so they wait while there is room. The very first words do not: a reader may want only
        // a few from a search that never ends.
        if let Some(job) = self.running.front_mut() {
            let waits = job.is_whole && !job.is_full() && self.kept_letters > 0;
            if !waits && !job.words.is_empty() {
                out.extend(job.words.chunks(n).map(|word| self.root.spell(word)));
                job.words.clear();
                job.is_whole = false;
            }
        }
        Ok(!self.running.is_empty() || self.waiting.len() > 0)
    }

    fn job(&self, suffix: &[u8]) -> Job {
        let mut word = self.root.growing.clone();
        let (free, mut arrivals) = (word.unused(&[]), Vec::new());
        for letter in suffix.iter().copied().chain(each_lane(free).map(|letter| letter as u8)) {
            if free >> letter & 1 == 1 && !arrivals.contains(&letter) {
                arrivals.push(letter);
            }
        }
        let mut renaming: Vec<u8> = (0..self.root.alphabet.letters().len() as u8).collect();
        each_lane(free).zip(arrivals).for_each(|(earliest, letter)| renaming[earliest] = letter);
        let original = |letter| renaming.iter().take_while(|&other| other != letter).count() as u8;
        let earliest = suffix.iter().map(original).collect();
        word.replace(word.len(), suffix);
        let walk = Walk::new(word, self.n - 1, false);
        Job { earliest, renaming, walk, words: Vec::new(), is_finished: false, is_whole: true }
    }
}

impl Job {
    fn is_full(&self) -> bool {
        self.words.len() >= JOB_LETTERS
    }

    fn advance(&mut self, n: usize, kept: &HashMap<Vec<u8>, Vec<u8>>) {
        if let Some(words) = kept.get(&self.earliest).filter(|_| self.is_whole) {
            let renamed: Vec<u8> =
                words.iter().map(|&letter| self.renaming[usize::from(letter)]).collect();
            let mut words: Vec<&[u8]> = renamed.chunks(n).collect();
            words.sort_unstable();
            (self.words, self.is_finished) = (words.concat(), true);
            return;
        }
        self.is_finished = !self.walk.advance(|word, allowed, _| {
            for letter in each_lane(if word.len() + 1 == n { allowed } else { 0 }) {
                self.words.extend_from_slice(word.letters());
                self.words.push(letter as u8);
            }
        });
    }
}
