//! The count of violations, against the powers of a long prefix.

use super::automaton::Automaton;
use super::inner::Inner;
use super::prefix_count::{self, Cuts};
use super::problem::Problem;
use super::repair::{Individual, Worker};
use crate::Equivalence;
use crate::avoid::Avoid;
use crate::support::{Monitor, Random};
use std::collections::BTreeSet;

/// The cuts of the violations of random images, and those of the powers in a prefix.
fn violations_and_powers(avoid: &Avoid, length: usize, seed: u64) -> [BTreeSet<Cuts>; 2] {
    let (monitor, mut random, k) = (Monitor::new(), Random(seed), avoid.forbidden.k);
    let problem = Problem::new(avoid, avoid.word().unwrap(), &monitor).unwrap();
    let inner = Inner::choose(&problem, None, None).unwrap().remove(0);
    let sigma = problem.letters().len();
    let automaton = Automaton::new(sigma, &problem.comparison, k, problem.min_period).unwrap();
    let mut images = super::shape::draw(&automaton, &inner.expanding, length, &mut random);
    for image in &mut images {
        automaton.fit(image, problem.min_period.max(2), &mut random).unwrap();
    }
    let (worker, templates) =
        (Worker::new(automaton, &problem, random, 1), inner.templates(&problem).unwrap());
    let mut individual = Individual::new(&worker, &templates, images.clone(), None);
    individual.recount(&worker, &templates);

    [
        individual.violated_cuts().collect(),
        prefix_count::powers(&problem, &inner, &images, 4000).unwrap(),
    ]
}

#[test]
fn violations_are_the_powers_of_a_long_prefix() {
    let problems = [
        Avoid::new("0123").k(3).equivalence(&Equivalence::additive()),
        Avoid::new("abc").min_period(4),
        Avoid::new("01").k(3).min_period(2).equivalence(&Equivalence::k_abelian(2).unwrap()),
    ];
    for (seed, avoid) in (1..).zip(&problems) {
        let [violations, powers] = violations_and_powers(avoid, 24, seed);
        let shared = violations.intersection(&powers).count();
        let counts = format!("{shared} shared, of {} and {}", violations.len(), powers.len());
        // A template may first occur past the prefix, or have a difference past the bound.
        assert!(shared > 20 && 10 * shared >= 9 * violations.len().max(powers.len()), "{counts}");
    }
}
