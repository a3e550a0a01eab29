//! Tries every outer morphism with short images, the shortest first.
//!
//! Each inner letter has a set of images that are still possible. Once some letters have theirs, the
//! image of each factor over those letters and one more must be free, which thins out that one's set.
//! Cassaigne's word has 0110110, so an image of 0 leaves about one in a hundred for 1. The letter with
//! the fewest is chosen next. No test can lose a free morphism, and `prove` decides what is left.

use super::Answer;
use super::inner::Inner;
use super::problem::{Problem, limit};
use super::search::STOPPED;
use super::tuning::*;
use crate::avoid::growing::GrowingWord;
use crate::prove::Verdict;
use crate::scan::each_lane;
use crate::support::{Error, ErrorKind, Result, Setting, Threads, message};
use crate::word::Word;
use hashbrown::HashMap;
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// By inner letter, the numbers of its possible images. A letter that has its image has just that.
type Domains = Vec<Vec<u32>>;

/// How far the search has come. It can be taken up again from there.
#[derive(Default)]
pub(super) struct Short {
    /// No morphism with images of up to so many letters is proven free.
    exhausted: usize,
    /// Those of them that `prove` could not decide.
    undecided: usize,
    /// The images and the letters tested at that length, from which the next one's cost is foreseen.
    last: [usize; 2],
}

/// The answer to `max_image`.
pub(super) fn exhaust(problem: &Problem, inners: &[Inner], longest: usize) -> Result<Answer> {
    if longest == 0 {
        return Err(Error::argument(message![Setting::Named("max-image"), " must be at least 1"]));
    }
    if inners.is_empty() {
        return Err(limit(message![
            "no inner word suits the problem; name one with ",
            Setting::Named("inner")
        ]));
    }
    let (mut short, threads) = (Short::default(), problem.avoid.options.threads.count());
    let mut reason = match short.advance(problem, inners, longest, usize::MAX, threads) {
        Ok(Some(answer)) => return Ok(answer),
        Ok(None) => String::new(),
        Err(error) if error.kind() == ErrorKind::Cancelled => format!("{STOPPED}; "),
        Err(error) if error.kind() == ErrorKind::Limit => format!("{error}; "),
        Err(error) => return Err(error),
    };
    let words = Vec::from_iter(inners.iter().map(|it| it.word.describe())).join(" or of ");
    reason += &match (short.exhausted, short.undecided) {
        (0, _) => "no length of images was exhausted".into(),
        (length, 0) => format!(
            "every outer morphism with images of 1 to {length} letters was tried, and none gives a free image of {words}"
        ),
        (length, open) => format!(
            "every outer morphism with images of 1 to {length} letters was tried on {words}; prove left {open} undecided, and the others have a power"
        ),
    };
    Ok(Answer { reason: Some(reason), ..Answer::default() })
}

impl Short {
    /// Gives the short images of the first inner word so many shares of time.
    pub fn share(
        &mut self,
        problem: &Problem,
        inners: &[Inner],
        shares: usize,
    ) -> Result<Option<Answer>> {
        match self.advance(
            problem,
            &inners[..inners.len().min(1)],
            FIRST_LENGTH,
            shares * SHORT_LETTERS,
            1,
        ) {
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            result => result,
        }
    }

    /// Goes on up to images of `longest` letters, unless that would test over `budget` letters.
    fn advance(
        &mut self,
        problem: &Problem,
        inners: &[Inner],
        longest: usize,
        budget: usize,
        threads: usize,
    ) -> Result<Option<Answer>> {
        let mut spent = 0;
        while self.exhausted < longest {
            let (images, mut undecided) = (free_words(problem, self.exhausted + 1)?, 0);
            if images.last().is_none_or(|it| it.len() <= self.exhausted) {
                self.exhausted = longest;
                break;
            }
            let (growth, before) = (images.len() as f64 / self.last[0].max(1) as f64, spent);
            if self.last[1] as f64 * growth.powi(SHORT_GROWTH) > (budget - spent) as f64 {
                break;
            }
            for inner in inners {
                let (next, answer) = (AtomicUsize::new(0), OnceLock::new());
                let work = |_| {
                    let word = problem.root.growing.clone();
                    let (factors, prefix) = (HashMap::new(), inner.prefix(SHORT_INNER_PREFIX));
                    #[rustfmt::skip]
                    let mut search = Search { problem, inner, images: &images, prefix, factors, word, spent, budget, undecided: 0, answer: &answer };
                    search.run(&next).map(|()| (search.spent, search.undecided))
                };
                let shares = Threads(threads).map(0..threads, work)?;
                if let Some(answer) = answer.into_inner() {
                    return Ok(Some(answer));
                }
                for share in shares {
                    let share = share?;
                    (spent, undecided) = (share.0, undecided + share.1);
                }
                if spent > budget {
                    return Ok(None);
                }
            }
            self.exhausted += 1;
            self.undecided += undecided;
            self.last = [images.len(), spent - before];
        }
        Ok(None)
    }
}

/// Those of 1 to `longest` letters, the shortest first.
fn free_words(problem: &Problem, longest: usize) -> Result<Vec<Vec<u8>>> {
    let (mut all, mut word, mut next) = (vec![Vec::new()], problem.root.growing.clone(), 0);
    while let Some(shorter) = all.get(next).filter(|it| it.len() < longest).cloned() {
        problem.progress.check()?;
        word.replace(0, &shorter);
        all.extend(each_lane(word.next_letters()).map(|it| [&shorter[..], &[it as u8]].concat()));
        if all.len() > MOST_SHORT_IMAGES {
            return Err(limit(format!(
                "there are over {MOST_SHORT_IMAGES} free images of up to {longest} letters"
            )));
        }
        next += 1;
    }
    Ok(all.split_off(1))
}

/// One thread's part, for one inner word and one greatest length.
struct Search<'a> {
    problem: &'a Problem<'a>,
    inner: &'a Inner,
    images: &'a [Vec<u8>],
    prefix: Vec<usize>,
    /// By set of inner letters, as bits: the longest factors over it, the shortest first.
    factors: HashMap<u64, Rc<[Vec<usize>]>>,
    word: GrowingWord,
    spent: usize,
    budget: usize,
    undecided: usize,
    answer: &'a OnceLock<Answer>,
}

impl Search<'_> {
    /// The threads take the first letter's images in turn, as `next` numbers them.
    fn run(&mut self, next: &AtomicUsize) -> Result<()> {
        let all =
            vec![Vec::from_iter(0..self.images.len() as u32); self.inner.definition.letters.len()];
        let Some((letter, domains)) = self.narrow(&all, 0, None)? else { return Ok(()) };
        // Of the images that differ by renaming, one will do for the first letter.
        let can_rename = self.problem.root.growing.unused(&[]) != 0;
        let is_first = |image: &[u8]| {
            image.iter().try_fold(0, |new, &it| (it <= new).then(|| new.max(it + 1))).is_some()
        };
        while let Some(&image) = domains[letter].get(next.fetch_add(1, Relaxed)) {
            if !can_rename || is_first(&self.images[image as usize]) {
                self.choose(&domains, 0, letter, image)?;
            }
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.spent > self.budget || self.answer.get().is_some()
    }

    /// Gives `letter` an image. `chosen` has the letters that had one before, as bits.
    fn choose(&mut self, domains: &Domains, chosen: u64, letter: usize, image: u32) -> Result<()> {
        if self.is_over() {
            return Ok(());
        }
        let (mut domains, chosen) = (domains.clone(), chosen | 1 << letter);
        domains[letter] = vec![image];
        if chosen.count_ones() as usize == domains.len() {
            return self.decide(&Vec::from_iter(
                domains.iter().map(|it| self.images[it[0] as usize].clone()),
            ));
        }
        let Some((next, domains)) = self.narrow(&domains, chosen, Some(letter))? else {
            return Ok(());
        };
        domains[next].iter().try_for_each(|&image| self.choose(&domains, chosen, next, image))
    }

    /// The images that the other letters can still have, and the letter with the fewest; `None` if
    /// one has none. Only factors with the `latest` chosen letter can tell anything new.
    fn narrow(
        &mut self,
        domains: &Domains,
        chosen: u64,
        latest: Option<usize>,
    ) -> Result<Option<(usize, Domains)>> {
        let mut narrowed = domains.clone();
        let mut texts = Vec::from_iter(
            domains.iter().map(|it| it.first().map_or(&[][..], |&it| &self.images[it as usize])),
        );
        let others = || (0..domains.len()).filter(|it| chosen >> it & 1 == 0);
        for letter in others() {
            let all = self.factors(chosen | 1 << letter);
            let is_new = |it: &&Vec<usize>| {
                it.contains(&letter) && latest.is_none_or(|latest| it.contains(&latest))
            };
            let factors = Vec::from_iter(all.iter().filter(is_new));
            narrowed[letter].clear();
            for &image in &domains[letter] {
                self.problem.progress.check()?;
                texts[letter] = &self.images[image as usize];
                if !self.is_over() && factors.iter().all(|it| self.is_free(it, &texts)) {
                    narrowed[letter].push(image);
                }
            }
            if narrowed[letter].is_empty() {
                return Ok(None);
            }
        }
        Ok(others().min_by_key(|&it| narrowed[it].len()).map(|letter| (letter, narrowed)))
    }

    fn is_free(&mut self, factor: &[usize], images: &[&[u8]]) -> bool {
        self.word.replace(0, images[factor[0]]);
        let is_free =
            factor[1..].iter().all(|&it| images[it].iter().all(|&it| self.word.try_push(it)));
        self.spent += self.word.len();
        is_free
    }

    fn factors(&mut self, letters: u64) -> Rc<[Vec<usize>]> {
        let find = || {
            let runs = self.prefix.split(|it| letters >> it & 1 == 0).filter(|it| !it.is_empty());
            let mut all = Vec::from_iter(runs.map(|it| &it[..it.len().min(SHORT_FACTOR)]));
            all.sort_unstable_by_key(|it| (it.len(), *it));
            all.dedup();
            let is_inside = |short: &[usize], long: &[usize]| {
                long.len() > short.len() && long.windows(short.len()).any(|it| it == short)
            };
            all.iter()
                .filter(|it| !all.iter().any(|other| is_inside(it, other)))
                .map(|it| it.to_vec())
                .collect()
        };
        self.factors.entry(letters).or_insert_with(find).clone()
    }

    fn decide(&mut self, images: &[Vec<u8>]) -> Result<()> {
        // The others were decided at a smaller length.
        if images.iter().all(|it| it.len() < self.images[self.images.len() - 1].len()) {
            return Ok(());
        }
        let candidate = self.problem.candidate(&self.inner.word, images);
        let prefix = Word::sorted_from(candidate.fixed_point()?.take(SCREEN_LETTERS))?;
        self.spent += SCREEN_LETTERS;
        if prefix.check_for(&self.problem.avoid.forbidden).threads(1).witness()?.is_some() {
            return Ok(());
        }
        self.spent += SHORT_PROOF_LETTERS;
        let divisor = if self.budget == usize::MAX { BUDGET_DIVISOR } else { CHEAP_BUDGET_DIVISOR };
        match self.problem.question(&candidate)?.budget_divisor(divisor).run()? {
            Verdict::Free(certificate) => {
                _ = self.answer.set(Answer::proven(candidate, certificate))
            }
            Verdict::Power(_) => {}
            Verdict::Unknown(_) if self.budget == usize::MAX => self.undecided += 1,
            // Its neighbours would be as hard, and a share has no time for them.
            Verdict::Unknown(_) => self.spent += self.budget,
        }
        Ok(())
    }
}

#[test]
fn it_leaves_what_plain_enumeration_leaves() {
    use crate::{Equivalence, Monitor, avoid::Avoid};
    let additive = |letters| Avoid::new(letters).k(3).equivalence(&Equivalence::additive());
    for (avoid, exists) in [
        (additive("0123"), false),
        (additive("0134"), true),
        (additive("0127"), true),
        (additive("012"), false),
    ] {
        let (monitor, mut short) = (Monitor::new(), Short::default());
        let problem = Problem::new(&avoid, avoid.word().unwrap(), &monitor).unwrap();
        let inners =
            Inner::choose(&problem, Some(&crate::generate::named("cassaigne").unwrap()), None)
                .unwrap();
        let words = free_words(&problem, 2).unwrap();
        let is_free = |number: usize| {
            let images = Vec::from_iter(
                (0..4).map(|at| words[number / words.len().pow(at) % words.len()].clone()),
            );
            let mut word = problem.root.growing.clone();
            inners[0].prefix(400).iter().all(|&it| images[it].iter().all(|&it| word.try_push(it)))
        };
        let found = short.advance(&problem, &inners, 2, usize::MAX, 2).unwrap().is_some();
        assert_eq!([found, (0..words.len().pow(4)).any(is_free)], [exists; 2], "{avoid:?}");
    }
}
