//! All the templates that a fractional power with so many whole blocks can descend from.
//!
//! The graph does not depend on the exponent's fraction, so one serves for many bounds.

use crate::prove::bound::Spectrum;
use crate::prove::general::*;
use crate::prove::model::Model;
use crate::prove::unknown;
use crate::support::{Progress, Result};
use hashbrown::HashMap;
use std::collections::BTreeMap;

const MOST_TUPLES: usize = 400_000;
const MOST_EDGES: usize = 4_000_000;

/// A way from a template down to a child.
pub struct Edge {
    /// `None` is the power in the final word.
    pub child: Option<u32>,
    /// For each cut.
    pub places: Box<[u32]>,
}

pub struct Graph {
    pub layout: Layout,
    pub inner: Step,
    pub outer: Step,
    pub differences: Numbering,
    /// Those with no single ancestor, which no cuts have.
    pub impossible: Vec<Tuple>,
    pub templates: Vec<Vec<Tuple>>,
    /// By parent.
    pub children: Vec<Vec<Edge>>,
}

impl Graph {
    pub fn new(model: &Model, blocks: usize, progress: &Progress) -> Result<Self> {
        let big = |vectors: &[Vec<i128>]| {
            Vec::from_iter(vectors.iter().map(|it| Vec::from_iter(it.iter().map(|&it| it.into()))))
        };
        let (vectors, weights) = (big(&model.vectors), big(&model.weighing.weights));
        let step = |images, weights| {
            Step::new(images, weights, &vectors).expect("the model's vectors determine the images")
        };
        let (inner, outer) = (step(&model.word.images, &vectors), step(&model.outer, &weights));
        let spectrum = Spectrum::new(model);
        if spectrum.largest_below_one().is_some() {
            return Err(unknown(
                "the morphism has an eigenvalue of modulus below 1, which the method for fractional exponents does not take",
            ));
        }
        if !outer.is_injective() {
            return Err(unknown(
                "the first templates are endless, since the equivalence sees fewer directions than the morphism expands",
            ));
        }
        if inner.places.len().max(outer.places.len()) > Solver::MOST_PAIRED_PLACES {
            return Err(unknown(format!(
                "the images have over {} letters in all, the limit for fractional exponents",
                Solver::MOST_PAIRED_PLACES
            )));
        }
        let too_many = |what: &str, most: usize| {
            let cause = if spectrum.ones() > 0 {
                ", and the morphism has an eigenvalue of modulus 1"
            } else {
                ""
            };
            unknown(format!("the search passed its limit of {most} {what}{cause}"))
        };
        let (most_tuples, most_edges) =
            (MOST_TUPLES / model.budget_divisor, MOST_EDGES / model.budget_divisor);
        let layout = Layout { blocks, is_fraction: true, overlap: 0 };
        let (relations, mut differences) = (layout.relations(), Numbering::default());
        let (mut solvers, mut firsts) = (BTreeMap::new(), BTreeMap::new());
        for shape in [Shape::Quadruple].into_iter().chain((blocks > 1).then_some(Shape::Triple)) {
            let solver = |step: &Step, is_inner| {
                Solver::new(shape, step.rows.clone(), &step.places, is_inner, |_, _| Vec::new())
            };
            solvers.insert(shape, solver(&inner, true));
            firsts.insert(
                shape,
                solver(&outer, false).ways(
                    [0; 4],
                    &[],
                    |it| Some(differences.number(it)),
                    progress,
                )?,
            );
        }

        // Up through the tuples, and then down from the single ones, which finds all that occur.
        let (mut ways, mut edges) = (HashMap::<Tuple, Vec<Way>>::new(), 0);
        let mut below = HashMap::<Tuple, Vec<Tuple>>::new();
        let mut todo: Vec<Tuple> = firsts.values().flatten().map(|way| way.parent).collect();
        while let Some(tuple) = todo.pop() {
            if ways.contains_key(&tuple) {
                continue;
            }
            let (solver, target) =
                (solvers.get_mut(&tuple.shape), differences.all[tuple.difference as usize].clone());
            let found = solver.expect("each shape has a solver").ways(
                tuple.letters,
                &target,
                |it| Some(differences.number(it)),
                progress,
            )?;
            found.iter().for_each(|way| below.entry(way.parent).or_default().push(tuple));
            todo.extend(found.iter().map(|way| way.parent));
            edges += found.len();
            ways.insert(tuple, found);
            if ways.len() > most_tuples || edges > most_edges {
                return Err(if edges > most_edges {
                    too_many("parents", most_edges)
                } else {
                    too_many("tuples", most_tuples)
                });
            }
        }
        let is_single = |it: &Tuple| it.single(&differences).is_some();
        let (mut real, mut todo) =
            (HashMap::new(), Vec::from_iter(ways.keys().copied().filter(is_single)));
        while let Some(tuple) = todo.pop() {
            real.extend(ways.remove_entry(&tuple));
            todo.extend(below.remove(&tuple).into_iter().flatten());
        }
        let mut impossible = Vec::from_iter(ways.keys().copied());
        impossible.sort_unstable();
        real.values_mut()
            .chain(firsts.values_mut())
            .for_each(|all| all.retain(|way| !ways.contains_key(&way.parent)));

        let (mut templates, mut children) = (Vec::<Vec<Tuple>>::new(), Vec::<Vec<Edge>>::new());
        let (mut numbers, mut child, mut edges) =
            (HashMap::<Vec<Tuple>, usize>::new(), None::<u32>, 0);
        while child.is_none_or(|child| (child as usize) < templates.len()) {
            let ways: Vec<&[Way]> = match child {
                None => relations.iter().map(|it| &firsts[&it.role.shape()][..]).collect(),
                Some(child) => templates[child as usize].iter().map(|it| &real[it][..]).collect(),
            };
            join(&relations, &ways, &mut |places, parent| {
                let number = *numbers.entry_ref(parent).or_insert_with(|| {
                    templates.push(parent.to_vec());
                    children.push(Vec::new());
                    templates.len() - 1
                });
                children[number].push(Edge { child, places: places.into() });
                edges += relations.len();
                if edges > most_edges {
                    Err(too_many("parents", most_edges))
                } else {
                    progress.check()
                }
            })?;
            child = Some(child.map_or(0, |child| child + 1));
        }
        Ok(Self { layout, inner, outer, differences, impossible, templates, children })
    }

    /// The template of cuts that all stand at 0, before the letter `start`.
    pub fn top(&self, start: usize) -> Option<usize> {
        let is_top = |it: &Tuple| it.single(&self.differences) == Some(start);
        self.templates.iter().position(|tuples| tuples.iter().all(is_top))
    }
}
