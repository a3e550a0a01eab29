//! The plane of heads and periods.

use super::axis::Axis;
use super::heatmap::{Heatmap, Histogram};
use super::text::counted;
use super::{Filters, Style, Subject};
use crate::support::Result;

pub fn draw(subject: &Subject, filters: &Filters, style: &Style) -> Result<String> {
    let n = subject.word.len();
    let (least, most) = (filters.least().min(n), filters.most().min(n / filters.min_blocks.max(1)));
    let heads = Axis::across("head", most.min(n / 2) + 1, 0);
    let mut map = Heatmap::new(heads, Axis::periods(least, most, false));
    map.allow(most, |period| 0..filters.heads(period, n));

    let mut columns = vec![Histogram::new(&map.plane.y); map.counts.len()];
    let width = map.plane.x.width();
    for range in filters.periods(subject).ranges() {
        let range = range?;
        columns[range.head / width].add(range.min_period - least..range.max_period + 1 - least);
    }
    for (counts, column) in map.counts.iter_mut().zip(columns) {
        counts.iter_mut().zip(column.totals()).for_each(|(count, total)| *count = total);
    }

    let (letters, periods) = (counted(n as u64, "letter"), counted(map.total(), "period"));
    let subtitle = format!("{letters}, {periods}{}", filters.description());
    let legend = ["share of pairs that are periods", "period"];
    map.draw(&style.title("Abelian periods", subject), &subtitle, legend, style.scale)
}
