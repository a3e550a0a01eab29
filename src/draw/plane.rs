//! The frame, grid and labels around a plane of positions and periods.

use super::axis::Axis;
use super::figure::{Area, Drawn, FONT, GREY, label};
use super::text::grouped;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The figure, and the plane in it, in pixels.
pub const SIZE: (u32, u32) = (890, 545);
pub const LEFT: i32 = 115;
pub const TOP: i32 = 75;
pub const WIDTH: i32 = 640;
pub const HEIGHT: i32 = 400;
/// With up to this many values on each axis, lines part the cells so that they can be counted.
const GRID_VALUES: usize = 64;
const GRID: RGBColor = RGBColor(205, 205, 205);

pub struct Plane {
    pub x: Axis,
    pub y: Axis,
}

impl Plane {
    pub fn pixel(&self, x: f64, y: f64) -> (i32, i32) {
        let scaled = |share: f64, size: i32| (share * f64::from(size)).round() as i32;
        (LEFT + scaled(self.x.share(x), WIDTH), TOP + HEIGHT - scaled(self.y.share(y), HEIGHT))
    }

    pub fn draw_grid(&self, area: &Area) -> Drawn {
        if self.x.values().len().max(self.y.values().len()) > GRID_VALUES {
            return Ok(());
        }
        let (xs, ys) = (self.x.values(), self.y.values());
        let corner = |x: usize, y: usize| self.pixel(x as f64, y as f64);
        for x in xs.clone().skip(1) {
            area.draw(&PathElement::new([corner(x, ys.start), corner(x, ys.end)], GRID))?;
        }
        for y in ys.clone().skip(1) {
            area.draw(&PathElement::new([corner(xs.start, y), corner(xs.end, y)], GRID))?;
        }
        Ok(())
    }

    /// Drawn by hand, since a tick belongs at the middle of its integer's cell.
    pub fn draw_axes(&self, area: &Area) -> Drawn {
        let bottom = TOP + HEIGHT;
        area.draw(&Rectangle::new([(LEFT, TOP), (LEFT + WIDTH, bottom)], GREY))?;
        let most = |axis: &Axis| if axis.offset + axis.values().end < 100 { 16 } else { 5 };
        for tick in self.x.ticks(most(&self.x)) {
            let (x, _) = self.pixel(tick as f64 + 0.5, 1.0);
            area.draw(&PathElement::new([(x, bottom), (x, bottom + 5)], GREY))?;
            label(area, &grouped((self.x.offset + tick) as u64), (x, bottom + 17), 15, BLACK)?;
        }
        for tick in self.y.ticks(most(&self.y)) {
            let (_, y) = self.pixel(0.0, tick as f64 + 0.5);
            area.draw(&PathElement::new([(LEFT - 5, y), (LEFT, y)], GREY))?;
            beside(area, &grouped(tick as u64), (LEFT - 8, y), HPos::Right)?;
        }
        label(area, self.x.title, (LEFT + WIDTH / 2, bottom + 46), 18, BLACK)?;
        let scale = if self.y.is_log { " (log scale)" } else { "" };
        upright(area, &format!("{}{scale}", self.y.title), 18)
    }
}

pub fn beside(area: &Area, text: &str, at: (i32, i32), side: HPos) -> Drawn {
    Ok(area.draw_text(text, &TextStyle::from((FONT, 15)).pos(Pos::new(side, VPos::Center)), at)?)
}

/// One entry of a key: a square of `colour`, whose left side has its middle at `at`, and its meaning.
pub fn swatch(area: &Area, (x, y): (i32, i32), colour: RGBColor, text: &str) -> Drawn {
    area.draw(&Rectangle::new([(x, y - 9), (x + 18, y + 9)], colour.filled()))?;
    area.draw(&Rectangle::new([(x, y - 9), (x + 18, y + 9)], GREY))?;
    beside(area, text, (x + 24, y), HPos::Left)
}

pub fn upright(area: &Area, text: &str, x: i32) -> Drawn {
    let style = TextStyle::from((FONT, 18)).transform(FontTransform::Rotate270);
    let centred = style.pos(Pos::new(HPos::Center, VPos::Center));
    Ok(area.draw_text(text, &centred, (x, TOP + HEIGHT / 2))?)
}
