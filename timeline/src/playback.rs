//! Playing in real time. The playhead is a function of the wall clock, so a slow frame is simply dropped.

use xamlet_editing::Document;

#[derive(Clone, Copy)]
pub(crate) struct Playback {
    /// The wall-clock time at which the storyboard began, or would have.
    began: f64,
}

pub(crate) enum Progress {
    At(f64),
    EndedAt(f64),
}

impl Playback {
    /// From the playhead, or from the start if that is at the end.
    pub fn start(document: &Document, now: f64) -> Option<Self> {
        let storyboard = document.storyboard()?;
        let from = Some(document.playhead()).filter(|playhead| *playhead < storyboard.length() - 0.001).unwrap_or(0.0);
        Some(Self { began: now - storyboard.elapsed_at(from) })
    }

    pub fn progress(&mut self, document: &Document, now: f64, loops: bool) -> Progress {
        let Some(storyboard) = document.storyboard() else { return Progress::EndedAt(0.0) };
        // The wait before it begins is not shown.
        let (first, end) = (storyboard.elapsed_at(0.0), storyboard.end());
        if now - self.began >= end {
            if !loops || end <= first {
                return Progress::EndedAt(storyboard.time_at(end).unwrap_or(storyboard.length()));
            }
            self.began = now - first - (now - self.began - end) % (end - first);
        }
        Progress::At(storyboard.time_at(now - self.began).unwrap_or(0.0))
    }
}
