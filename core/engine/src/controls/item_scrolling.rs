//! With CanContentScroll, a list scrolls by whole items, and only those in view have a say in its width.

use std::ops::Range;

use kurbo::{Rect, Size};

use crate::choices::Orientation;
use crate::layout::{Layouter, less};
use crate::{LayoutKind, Properties, VisualId, Visuals, p};

/// The upright stack that a ScrollContentPresenter scrolls by items, if it does.
pub(super) fn stack_in(presenter: VisualId, visuals: &Visuals) -> Option<VisualId> {
    if !visuals[presenter].flag(p::CanContentScroll) {
        return None;
    }
    let mut panel = *visuals[presenter].children.first()?;
    if visuals[panel].ty().layout == LayoutKind::ItemsPresenter {
        panel = *visuals[panel].children.first()?;
    }
    let stack = &visuals[panel];
    let is_upright = stack.layout_kind() == LayoutKind::Stack && stack.has(p::Orientation, Orientation::Vertical);
    (is_upright && !stack.children.is_empty()).then_some(panel)
}

/// The part of a measured stack that is in view.
pub(super) struct ItemsInView {
    stack: VisualId,
    /// Of every item.
    sizes: Vec<Size>,
    /// The items that show in full, and one at least.
    whole: Range<usize>,
    /// With the one that is cut off.
    shown: Range<usize>,
}

impl ItemsInView {
    pub fn new(stack: VisualId, offset: f64, height: f64, layout: &Layouter) -> Self {
        let sizes: Vec<_> = layout[stack].children.iter().map(|&item| layout.desired(item)).collect();
        let fitting = |sizes: &mut dyn Iterator<Item = &Size>| {
            let mut used = 0.0;
            let fits = |size: &&Size| {
                used += size.height;
                !less(height, used)
            };
            sizes.take_while(fits).count()
        };
        let first = (offset as usize).min(sizes.len() - fitting(&mut sizes.iter().rev()).max(1));
        let count = fitting(&mut sizes[first..].iter());
        Self { stack, whole: first..first + count.max(1), shown: first..sizes.len().min(first + count + 1), sizes }
    }

    /// How many items show in full, and how many there are.
    pub fn viewport_and_extent(&self) -> (f64, f64) {
        (self.whole.len() as f64, self.sizes.len() as f64)
    }

    /// The height of the items that are scrolled away.
    pub fn top(&self) -> f64 {
        self.sizes[..self.whole.start].iter().map(|size| size.height).sum()
    }

    /// How much narrower than the whole stack the items in view are.
    pub fn spare_width(&self, layout: &Layouter) -> f64 {
        self.spared_by(self.shown.clone(), layout)
    }

    /// A virtualizing panel has made one item more on each side, and is as wide as those.
    pub fn arrange(&self, content: VisualId, slot: Rect, viewport_width: f64, layout: &mut Layouter) {
        let made = self.shown.start.saturating_sub(1)..self.sizes.len().min(self.shown.end + 1);
        let width = (layout.desired(content).width - self.spared_by(made, layout)).max(viewport_width);
        if !less(width, slot.width()) {
            return layout.arrange(content, slot);
        }
        // The panel would not take less than it asked for, so it is placed, and its items arranged from here.
        let rect = layout[content].thickness(p::Margin).deflate(slot.with_size((width, slot.height())));
        layout.place(content, rect);
        if self.stack != content {
            layout.place(self.stack, rect.size().to_rect());
        }
        let mut top = 0.0;
        for (item, size) in layout[self.stack].children.clone().into_iter().zip(&self.sizes) {
            layout.arrange(item, Rect::new(0.0, top, rect.width(), top + size.height));
            top += size.height;
        }
    }

    fn spared_by(&self, items: Range<usize>, layout: &Layouter) -> f64 {
        // The panel that a list gets when it names none stands for a VirtualizingStackPanel.
        let stack = &layout[self.stack];
        if stack.object.origin.is_some() && !stack.ty().is("VirtualizingStackPanel") {
            return 0.0;
        }
        let widest = |sizes: &[Size]| sizes.iter().map(|size| size.width).fold(0.0, f64::max);
        widest(&self.sizes) - widest(&self.sizes[items])
    }
}
