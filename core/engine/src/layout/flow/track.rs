//! The room that is left in a flow: it hands out bands of it, from the top down.

use kurbo::Rect;
use xamlet_text::Course;

use super::Columns;
use crate::Thickness;
use crate::choices::WrapDirection;

/// Sums of lengths that should be equal may differ by this much.
const SLACK: f64 = 1e-3;

/// How far a block keeps from the edges of its column.
#[derive(Clone, Copy, Default)]
pub(super) struct Sides {
    pub left: f64,
    pub right: f64,
}

impl Sides {
    pub fn plus(self, more: Thickness) -> Self {
        Self { left: self.left + more.left, right: self.right + more.right }
    }

    pub fn sum(self) -> f64 {
        self.left + self.right
    }
}

#[derive(Clone, Copy)]
pub(super) struct Band {
    pub column: usize,
    pub rect: Rect,
}

#[derive(Clone)]
pub(super) struct Track {
    pub columns: Columns,
    column: usize,
    bottom: f64,
    /// The widest of the margins that meet here: they collapse.
    margin: f64,
    trims_margins: bool,
    is_column_empty: bool,
    obstacles: Vec<Rect>,
    /// All that was handed out, in order.
    taken: Vec<Band>,
}

impl Track {
    pub fn new(columns: Columns, trims_margins: bool) -> Self {
        let (obstacles, taken) = (Vec::new(), Vec::new());
        Self { columns, column: 0, bottom: 0.0, margin: 0.0, trims_margins, is_column_empty: true, obstacles, taken }
    }

    pub fn column(&self) -> usize {
        self.column
    }

    /// That of a bottomless flow.
    pub fn height(&self) -> f64 {
        let blocks = if self.trims_margins { self.bottom } else { self.bottom + self.margin };
        self.obstacles.iter().fold(blocks, |lowest, obstacle| lowest.max(obstacle.y1))
    }

    /// How far down the longest column of the first page is filled.
    pub fn first_page_depth(&self) -> f64 {
        let bands = self.taken.iter().take_while(|band| band.column < self.columns.per_page);
        bands.fold(0.0, |lowest, band| band.rect.y1.max(lowest))
    }

    /// Where the next block starts.
    pub fn top(&self) -> f64 {
        if self.is_column_empty && self.trims_margins { self.bottom } else { self.bottom + self.margin }
    }

    /// Whether nothing can break or narrow what comes next.
    pub fn is_open(&self) -> bool {
        !self.columns.are_paged() && self.obstacles.iter().all(|obstacle| obstacle.y1 <= self.top())
    }

    pub fn add_margin(&mut self, margin: f64) {
        self.margin = self.margin.max(margin);
    }

    /// Goes on to the next column whose number is a multiple of `step`.
    pub fn break_to(&mut self, step: usize) {
        if self.columns.are_paged() {
            let column = (self.column + usize::from(!self.is_column_empty)).next_multiple_of(step);
            (self.column, self.bottom, self.is_column_empty) = (column, 0.0, true);
        }
    }

    /// Keeps text out of a band, and out of the rest of its columns on a side where it may not wrap.
    pub fn avoid(&mut self, Band { column, rect }: Band, wrap: WrapDirection) {
        // It must leave the later pages free, or a line might never find room.
        let page = self.columns.page(column);
        let mut rect = Rect { x0: rect.x0.max(page.x0), x1: rect.x1.min(page.x1), ..rect };
        let first = column - column % self.columns.per_page;
        let touched = (first..first + self.columns.per_page)
            .map(|column| self.columns.rect(column))
            .filter(|column| column.x0 < rect.x1 - SLACK && rect.x0 < column.x1 - SLACK);
        let around = touched.fold(rect, |around, column| around.union(column));
        if matches!(wrap, WrapDirection::None | WrapDirection::Right) {
            rect.x0 = around.x0;
        }
        if matches!(wrap, WrapDirection::None | WrapDirection::Left) {
            rect.x1 = around.x1;
        }
        self.obstacles.push(rect);
    }

    /// Goes down past the obstacles in that half of the column, or in both.
    pub fn clear(&mut self, side: WrapDirection) {
        let column = self.columns.rect(self.column);
        let area = match side {
            WrapDirection::None => return,
            WrapDirection::Left => Rect { x1: column.center().x, ..column },
            WrapDirection::Right => Rect { x0: column.center().x, ..column },
            WrapDirection::Both => column,
        };
        let top = self.top();
        if let Some(lowest) = self.obstacles_in(area).map(|it| it.y1).filter(|&end| end > top).reduce(f64::max) {
            (self.bottom, self.margin) = (lowest, 0.0);
        }
    }

    /// Moves `rect` down, or else up, until it is clear of the obstacles.
    pub fn cleared(&self, mut rect: Rect, rises: bool) -> Rect {
        for _ in &self.obstacles {
            let Some(other) = self.obstacles_in(rect).next() else { break };
            rect = rect.with_origin((rect.x0, if rises { other.y0 - rect.height() } else { other.y1 }));
        }
        rect
    }

    fn obstacles_in(&self, area: Rect) -> impl Iterator<Item = &Rect> {
        self.obstacles.iter().filter(move |it| {
            it.x0 < area.x1 - SLACK && area.x0 < it.x1 - SLACK && it.y0 < area.y1 - SLACK && area.y0 < it.y1 - SLACK
        })
    }

    pub fn lane(&self, column: usize, sides: Sides, top: f64, height: f64) -> Rect {
        let whole = self.columns.rect(column);
        let left = whole.x0 + sides.left;
        Rect::new(left, top, (whole.x1 - sides.right).max(left), top + height)
    }

    /// The leftmost part of `lane` that is free and at least this wide.
    fn gap_in(&self, lane: Rect, width: f64) -> Option<Rect> {
        let mut obstacles: Vec<_> = self.obstacles_in(lane).map(|it| (it.x0, it.x1)).collect();
        obstacles.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut left = lane.x0;
        for (start, end) in obstacles.into_iter().chain([(lane.x1, lane.x1)]) {
            if start - left >= width.max(1.0) - SLACK {
                return Some(Rect { x0: left, x1: start, ..lane });
            }
            left = left.max(end);
        }
        None
    }

    /// The first free band from a place on. It is narrower than `width` only if the whole lane is.
    pub fn find_from(&self, mut column: usize, mut top: f64, sides: Sides, width: f64, height: f64) -> Band {
        loop {
            let lane = self.lane(column, sides, top, height);
            if top > 0.0 && lane.y1 > self.columns.rect(column).y1 + SLACK {
                (column, top) = (column + 1, 0.0);
                continue;
            }
            let Some(clear) = self.obstacles_in(lane).map(|obstacle| obstacle.y1).reduce(f64::min) else {
                return Band { column, rect: lane };
            };
            if let Some(rect) = self.gap_in(lane, width) {
                return Band { column, rect };
            }
            top = clear;
        }
    }

    pub fn find(&self, sides: Sides, width: f64, height: f64) -> Band {
        self.find_from(self.column, self.top(), sides, width, height)
    }

    pub fn take(&mut self, band: Band) {
        self.bottom = if band.column == self.column { self.bottom.max(band.rect.y1) } else { band.rect.y1 };
        (self.column, self.margin, self.is_column_empty) = (band.column, 0.0, false);
        self.taken.push(band);
    }

    /// Takes the whole width of a lane, below whatever is in the way.
    pub fn take_whole(&mut self, sides: Sides, height: f64) -> Rect {
        let band = self.find(sides, f64::INFINITY, height);
        self.take(band);
        band.rect
    }

    /// Takes room for a border and a padding, which neither break nor avoid anything.
    pub fn take_rim(&mut self, sides: Sides, height: f64) {
        if height > 0.0 {
            self.take(Band { column: self.column, rect: self.lane(self.column, sides, self.top(), height) });
        }
    }

    /// Names the present place, for [`Self::boxes_since`].
    pub fn mark(&self) -> usize {
        self.taken.len()
    }

    /// The box around what was taken in each column. There is always one.
    pub fn boxes_since(&self, mark: usize, sides: Sides) -> Vec<Rect> {
        if mark == self.taken.len() {
            return vec![self.lane(self.column, sides, self.bottom, 0.0)];
        }
        let around = |bands: &[Band]| {
            let bottom = bands.iter().fold(bands[0].rect.y1, |bottom, band| bottom.max(band.rect.y1));
            self.lane(bands[0].column, sides, bands[0].rect.y0, bottom - bands[0].rect.y0)
        };
        self.taken[mark..].chunk_by(|a, b| a.column == b.column).map(around).collect()
    }
}

/// A track as the lines of one paragraph see it.
pub(super) struct Lines<'a> {
    track: &'a mut Track,
    sides: Sides,
    /// One for each line so far.
    pub bands: Vec<Band>,
}

impl<'a> Lines<'a> {
    pub fn new(track: &'a mut Track, sides: Sides) -> Self {
        Self { track, sides, bands: Vec::new() }
    }

    fn band(&self, width: f64, height: f64) -> Band {
        // A line that an obstacle cut short goes on at its other side.
        let beside = self.bands.last().and_then(|last| {
            let lane = self.track.lane(last.column, self.sides, last.rect.y0, height);
            let rect = self.track.gap_in(Rect { x0: last.rect.x1, ..lane }, width)?;
            Some(Band { rect, ..*last })
        });
        beside.unwrap_or_else(|| self.track.find(self.sides, width, height))
    }
}

impl Course for Lines<'_> {
    fn find(&self, width: f64, height: f64) -> Rect {
        self.band(width, height).rect
    }

    fn take(&mut self, width: f64, height: f64) -> Rect {
        let band = self.band(width, height);
        self.track.take(band);
        self.bands.push(band);
        band.rect
    }
}
