//! The kinds of figure, and the filters that each takes.

use super::{
    Cut, Filters, Scale, Style, Subject, blocks, complexity, periods, runs, squares, walk,
};
use crate::support::{Error, Message, Result, Setting, message};
use crate::word::Equivalence;
use Kind::{Blocks, Complexity, Periods, Powers, Runs, Squares, Walk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blocks,
    Periods,
    Squares,
    Runs,
    Complexity,
    Powers,
    Walk,
}

impl Kind {
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// An error if a setting is given that this figure would ignore.
    pub fn accepts(self, filters: &Filters, style: &Style) -> Result<()> {
        if self == Powers && filters.k.is_none() {
            return Err(Error::argument("'plot powers' needs k, the number of blocks"));
        }
        let (cuts, bounded) =
            (&[Blocks, Periods][..], &[Blocks, Periods, Squares, Runs, Powers][..]);
        let flag = |name| Message::from(Setting::Named(name));
        let settings: [(Message, bool, &[Kind]); 16] = [
            (flag("circular"), filters.circular, &[Squares, Runs, Powers]),
            (flag("head"), filters.head.is_some(), &[Blocks]),
            (flag("period"), filters.period.is_some(), &[Blocks]),
            (flag("strict-head"), filters.strict_head, cuts),
            (flag("long"), filters.long, cuts),
            (flag("regular"), filters.regular, cuts),
            (flag("full"), filters.full, cuts),
            (flag("min-blocks"), filters.min_blocks > 1, &[Blocks, Periods, Runs]),
            (flag("min-period"), filters.min_period > 1, bounded),
            (flag("max-period"), filters.max_period.is_some(), bounded),
            (flag("gap"), filters.gap.is_some(), &[Squares, Runs, Powers]),
            ("k".into(), filters.k.is_some_and(|k| k != 2), &[Squares, Powers]),
            (flag("distinct"), filters.distinct, &[Squares, Powers]),
            (flag("inequivalent"), filters.inequivalent, &[Squares, Powers]),
            (
                "an equivalence".into(),
                filters.equivalence.name() != Equivalence::default().name(),
                &[Squares, Complexity, Powers, Walk],
            ),
            (flag("scale"), style.scale != Scale::Auto, &[Periods, Squares, Runs, Powers]),
        ];
        let misfit = settings.iter().find(|(_, is_set, kinds)| *is_set && !kinds.contains(&self));
        let Some((setting, _, kinds)) = misfit else { return Ok(()) };
        let names: Vec<_> = kinds.iter().map(|kind| format!("'plot {}'", kind.name())).collect();
        Err(Error::argument(message![setting.clone(), " is for ", names.join(", ")]))
    }
}

impl std::str::FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let kinds = [Blocks, Periods, Squares, Runs, Complexity, Powers, Walk];
        kinds.into_iter().find(|kind| kind.name() == name).ok_or_else(|| {
            let names = kinds.map(Kind::name).join(", ");
            Error::argument(format!("the plots are {names}; there is no {name:?}"))
        })
    }
}

/// The figure, as SVG.
pub fn plot(kind: Kind, subject: &Subject, filters: &Filters, style: &Style) -> Result<String> {
    kind.accepts(filters, style)?;
    if subject.word.is_empty() {
        return Err(Error::argument("the word is empty, so there is nothing to draw"));
    }
    match kind {
        Blocks => blocks::draw(&Cut::new(subject, filters)?, subject, style),
        Periods => periods::draw(subject, filters, style),
        Walk => walk::draw(subject, filters, style),
        Squares | Powers => squares::draw(subject, filters, style),
        Runs => runs::draw(subject, filters, style),
        Complexity => complexity::draw(subject, filters, style),
    }
}
