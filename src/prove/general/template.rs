//! The cuts of a forbidden factor, and the relations between them.
//!
//! With m whole blocks, the cuts 0 to m bound them. A fractional power has two more: cut m + 1 ends
//! the part of the first block that recurs, and cut m + 2 ends the factor. So `01·23·10` has the
//! cuts 0, 4, 2 and 6, in that order.

use super::{Numbering, Vector, Way};
use num_traits::Zero;

/// A cut, by its number, and its coefficient in a combination of cuts.
#[derive(Clone, Copy)]
pub struct Slot {
    pub cut: usize,
    pub coefficient: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shape {
    /// The middle cut of two adjacent blocks, the first, and the last.
    Triple,
    /// The starts of two blocks, and then their ends.
    Quadruple,
}

impl Shape {
    /// The cuts whose places are tried one by one, and the two groups that meet in the middle.
    pub fn groups(self) -> [Vec<Slot>; 3] {
        let slot = |cut, coefficient| Slot { cut, coefficient };
        match self {
            Self::Triple => [vec![slot(0, -2)], vec![slot(1, 1)], vec![slot(2, 1)]],
            Self::Quadruple => {
                [vec![], vec![slot(0, -1), slot(1, 1)], vec![slot(2, 1), slot(3, -1)]]
            }
        }
    }

    pub fn cuts(self) -> usize {
        match self {
            Self::Triple => 3,
            Self::Quadruple => 4,
        }
    }
}

/// The letters after some cuts, and the number of the combination of their sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tuple {
    pub shape: Shape,
    /// A triple's fourth is 0.
    pub letters: [u16; 4],
    pub difference: u32,
}

impl Tuple {
    /// If cuts in one place can have this tuple, the letter after them.
    pub fn single(&self, differences: &Numbering) -> Option<usize> {
        let (letters, difference) =
            (&self.letters[..self.shape.cuts()], &differences.all[self.difference as usize]);
        (letters.iter().all(|&it| it == letters[0]) && difference.iter().all(Zero::is_zero))
            .then_some(letters[0].into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The first two L-abelian blocks are equivalent, which has terms of its own.
    First,
    /// Any other two adjacent blocks are equivalent.
    Later,
    /// The last block is equivalent to the beginning of the first.
    Rest,
}

impl Role {
    pub fn shape(self) -> Shape {
        match self {
            Self::First | Self::Later => Shape::Triple,
            Self::Rest => Shape::Quadruple,
        }
    }
}

pub struct Relation {
    pub role: Role,
    /// The number in the template of each cut of the tuple.
    pub cuts: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub blocks: usize,
    pub is_fraction: bool,
    /// L − 1 for L-abelian blocks, and otherwise 0.
    pub overlap: usize,
}

impl Layout {
    /// The layout that has just one tuple.
    pub fn of(shape: Shape) -> Self {
        let is_fraction = shape == Shape::Quadruple;
        Self { blocks: if is_fraction { 1 } else { 2 }, is_fraction, overlap: 0 }
    }

    pub fn cuts(self) -> usize {
        self.blocks + if self.is_fraction { 3 } else { 1 }
    }

    /// Each after the first shares its first two cuts with earlier ones.
    pub fn relations(self) -> Vec<Relation> {
        let m = self.blocks;
        let role = |j| if j == 0 && self.overlap > 0 { Role::First } else { Role::Later };
        let triples = (0..m - 1).map(|j| Relation { role: role(j), cuts: vec![j + 1, j, j + 2] });
        let rest = Relation { role: Role::Rest, cuts: vec![0, m, m + 1, m + 2] };
        triples.chain(self.is_fraction.then_some(rest)).collect()
    }

    /// Pairs of cuts of which the first does not come after the second.
    pub fn orders(self) -> Vec<[usize; 2]> {
        let inside = self.blocks + 1;
        if self.is_fraction { vec![[0, 1], [0, inside], [inside, 1]] } else { vec![[0, 1]] }
    }

    pub fn period() -> Vec<Slot> {
        vec![Slot { cut: 0, coefficient: -1 }, Slot { cut: 1, coefficient: 1 }]
    }

    /// The *excess* b·length − a·period of a factor, which is 0 at the exponent a/b.
    pub fn excess(self, [a, b]: [u64; 2]) -> Vec<Slot> {
        let (rest, b) = ((a % b) as i64, b as i64);
        let coefficients = [(0, rest - b), (1, -rest), (self.blocks + 1, b)];
        coefficients.map(|(cut, coefficient)| Slot { cut, coefficient }).into()
    }
}

/// What is known of some cuts that have a template.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    /// Pairs of cuts that coincide.
    pub equal: Vec<[usize; 2]>,
    /// Upper bounds, if there are any, on the period and on the excess.
    pub bounds: [Option<Vector>; 2],
}

/// Reports each choice of one way for each relation that agree on the cuts they share: the place of
/// each cut, and the parents. Each list of `ways` must be sorted.
pub fn join<E>(
    relations: &[Relation],
    ways: &[&[Way]],
    report: &mut impl FnMut(&[u32], &[Tuple]) -> Result<(), E>,
) -> Result<(), E> {
    let cuts = relations.iter().flat_map(|it| &it.cuts).max().map_or(0, |last| last + 1);
    let (mut places, mut parents) = (vec![0; cuts], Vec::new());
    // For each relation so far, the ways that are still to be tried.
    let mut open = vec![ways[0].iter()];
    while let Some(rest) = open.last_mut() {
        let Some(way) = rest.next() else {
            open.pop();
            continue;
        };
        let done = open.len();
        parents.truncate(done - 1);
        parents.push(way.parent);
        relations[done - 1].cuts.iter().zip(way.places).for_each(|(&cut, it)| places[cut] = it);
        match relations.get(done) {
            None => report(&places, &parents)?,
            Some(next) => {
                let (shared, all) = ([places[next.cuts[0]], places[next.cuts[1]]], ways[done]);
                let from = all.partition_point(|way| way.places[..2] < shared[..]);
                let count = all[from..].iter().take_while(|way| way.places[..2] == shared).count();
                open.push(all[from..from + count].iter());
            }
        }
    }
    Ok(())
}
