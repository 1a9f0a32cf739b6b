//! Work on another thread, while the window goes on.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use egui::Context;

/// Enough for the deepest nesting that an import accepts.
const STACK: usize = 64 << 20;

/// Dropping it cancels the work.
pub struct Job<T> {
    result: Receiver<Result<T, String>>,
    share: Arc<AtomicU32>,
}

impl<T: Send + 'static> Job<T> {
    /// `work` reports the share that it has done, and hears whether to go on.
    pub fn start(ctx: &Context, work: impl FnOnce(&dyn Fn(f64) -> bool) -> Result<T, String> + Send + 'static) -> Self {
        let ((sender, result), share, ctx) = (mpsc::channel(), Arc::new(AtomicU32::new(0)), ctx.clone());
        let watched = Arc::downgrade(&share);
        let _ = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            let report = |done: f64| {
                ctx.request_repaint();
                watched.upgrade().inspect(|share| share.store((done as f32).to_bits(), Ordering::Relaxed)).is_some()
            };
            let _ = sender.send(crate::fault::contain(|| work(&report)).map_err(|fault| fault.to_string()).flatten());
            ctx.request_repaint();
        });
        Self { result, share }
    }

    pub fn share(&self) -> f32 {
        f32::from_bits(self.share.load(Ordering::Relaxed))
    }

    pub fn poll(&self) -> Option<Result<T, String>> {
        self.wait(Duration::ZERO)
    }

    pub fn wait(&self, patience: Duration) -> Option<Result<T, String>> {
        match self.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err("the work could not be started".into())),
        }
    }
}
