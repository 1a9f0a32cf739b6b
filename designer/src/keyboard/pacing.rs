//! Keeps quick typing in step with the window.
//!
//! egui gives all of a frame's keys to whatever had the keyboard when the frame began. So a key that may move the
//! keyboard gets a frame to itself, and the keys after it wait for what it opens.

use std::collections::VecDeque;

use egui::{Context, Event, Key, RawInput};

/// The longest way: the palette closes, its command runs, a dialog is measured, and its field takes the keyboard.
const FRAMES_TO_OPEN: u8 = 4;

#[derive(Default)]
pub(super) struct Pacer {
    waiting: VecDeque<Event>,
    /// Until keys pass again.
    frames_left: u8,
    /// The key that is down. Its repeats open nothing new, and must not pile up.
    held: Option<Key>,
}

fn is_typing(event: &Event) -> bool {
    matches!(event, Event::Key { pressed: true, .. } | Event::Text(_) | Event::Cut | Event::Copy | Event::Paste(_))
}

impl Pacer {
    /// How many frames an event needs, if it may move the keyboard.
    fn frames_for(&self, event: &Event) -> Option<u8> {
        use Key::*;
        let (key, modifiers) = match *event {
            Event::PointerButton { .. } => return Some(FRAMES_TO_OPEN),
            Event::Key { key, pressed: true, modifiers, .. } if self.held != Some(key) => (key, modifiers),
            _ => return None,
        };
        let is_chord = modifiers.command || modifiers.ctrl || modifiers.alt;
        match key {
            ShiftLeft | ShiftRight | ControlLeft | ControlRight | AltLeft | AltRight | SuperLeft | SuperRight => None,
            ArrowLeft | ArrowRight | ArrowUp | ArrowDown | Home | End | Backspace | Delete => None,
            Tab if !is_chord => Some(1),
            Enter | Escape => Some(FRAMES_TO_OPEN),
            _ => (is_chord || (F1..=F12).contains(&key)).then_some(FRAMES_TO_OPEN),
        }
    }

    fn next_frame(&mut self) -> Vec<Event> {
        self.frames_left = self.frames_left.saturating_sub(1);
        let (mut events, mut has_typed) = (Vec::new(), false);
        while let Some(event) = self.waiting.front() {
            let frames = self.frames_for(event);
            // A key's text comes straight after it, and the two are judged together.
            let is_its_text =
                matches!((events.last(), event), (Some(Event::Key { pressed: true, .. }), Event::Text(_)));
            if (frames.is_some() && has_typed) || (self.frames_left > 0 && is_typing(event) && !is_its_text) {
                break;
            }
            has_typed |= is_typing(event);
            self.frames_left = frames.unwrap_or(self.frames_left);
            if let Event::Key { key, pressed, .. } = *event {
                self.held = pressed.then_some(key);
            }
            events.extend(self.waiting.pop_front());
        }
        events
    }
}

impl egui::Plugin for Pacer {
    fn debug_name(&self) -> &'static str {
        "key pacing"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        self.waiting.extend(input.events.drain(..));
        input.events = self.next_frame();
    }

    fn on_end_pass(&mut self, ui: &mut egui::Ui) {
        if !self.waiting.is_empty() {
            ui.request_repaint();
        }
    }
}
