//! The plane of starts and periods.

use super::axis::Axis;
use super::heatmap::Heatmap;
use super::text::counted;
use super::{Filters, Style, Subject};
use crate::support::{Result, check_exponent};

/// Up to this length each column is counted by itself, which suits words with very many
/// squares. Past it, indexing the word for each column costs more than one listing.
const COUNTED_LETTERS: usize = 300_000;

/// An empty plane, in which the pairs are possible where `k` blocks fit between two gaps.
pub fn plane(subject: &Subject, filters: &Filters, k: usize) -> Result<Heatmap> {
    let (word, n) = (subject.word, subject.word.len());
    let (least, most) = (filters.least().min(n), filters.most().min(n / k));
    let periods = Axis::periods(least, most, most > 200 && most > 10 * least);
    let mut map = Heatmap::new(Axis::across("start", n, subject.offset), periods);
    let text = if filters.circular { word.text.unrolled(n - 1)? } else { word.text.clone() };
    for segment in text.segments(&word.codes_of(filters.gap())).take_while(|it| it.start < n) {
        map.allow(segment.len().min(n) / k, |period| {
            segment.start..n.min(segment.end + 1 - k * period)
        });
    }
    Ok(map)
}

pub fn draw(subject: &Subject, filters: &Filters, style: &Style) -> Result<String> {
    let (n, k) = (subject.word.len(), filters.k.unwrap_or(2));
    check_exponent(k)?;
    let mut map = plane(subject, filters, k)?;
    let query = || {
        let query = subject.word.powers(k).gap(filters.gap()).equivalence(&filters.equivalence);
        let query = query.min_period(filters.least()).max_period(filters.most());
        let query = query
            .distinct(filters.distinct)
            .inequivalent(filters.inequivalent)
            .circular(filters.circular);
        query.threads(subject.threads).monitor(subject.monitor)
    };
    if n <= COUNTED_LETTERS && !filters.distinct && !filters.inequivalent {
        for (starts, counts) in map.plane.x.bins().zip(&mut map.counts) {
            for (period, count) in query().starts(starts).count_by_period()? {
                counts[map.plane.y.bin(period)] += count;
            }
        }
    } else {
        map.fill(query().iter().map(|power| power.map(|power| (power.start, power.period))))?;
    }

    let noun = match k {
        2 => "square".into(),
        3 => "cube".into(),
        _ => format!("{k}-power"),
    };
    let title = style.title(&format!("{} {noun}s", filters.equivalence.name()), subject);
    let (letters, powers) = (counted(n as u64, "letter"), counted(map.total(), &noun));
    let subtitle = format!("{letters}, {powers}{}", filters.description());
    map.draw(&title, &subtitle, [&format!("share of pairs that are {noun}s"), &noun], style.scale)
}
