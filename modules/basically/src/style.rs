//! STYLE and RUN: in which samples the program runs.

use std::ops::Range;

use sounder_lang::{Player, Ports};
use sounder_signal::{TextSink, Trigger, Volts};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Always,
    Loop,
    Once,
    Gate,
}

impl Style {
    pub fn from_param(value: f32) -> Self {
        match value as u8 {
            0 => Self::Always,
            1 => Self::Loop,
            2 => Self::Once,
            _ => Self::Gate,
        }
    }
}

/// The RUN input and button during one block.
pub(crate) struct Run<'a> {
    pub volts: &'a [Volts],
    pub is_connected: bool,
    pub is_pressed: bool,
}

/// Whether the program is running, and what decides that.
pub(crate) struct Starter {
    style: Style,
    detector: Trigger,
    running: bool,
    /// The samples since the latest start.
    since_start: Option<usize>,
}

impl Starter {
    pub fn new() -> Self {
        Self { style: Style::Always, detector: Trigger::default(), running: false, since_start: None }
    }

    pub fn set_style(&mut self, style: Style, player: &mut Player) {
        if std::mem::replace(&mut self.style, style) != style {
            player.revive();
        }
        player.set_once(style == Style::Once);
    }

    /// Whether the program is running, or began to within so many samples.
    pub fn is_lit(&self, afterglow: usize) -> bool {
        self.running || self.since_start.is_some_and(|samples| samples < afterglow)
    }

    /// Runs or rests the player through some of a block's frames.
    pub fn play(
        &mut self,
        player: &mut Player,
        ports: &mut Ports<'_>,
        run: &Run<'_>,
        frames: Range<usize>,
        text: &mut dyn TextSink,
    ) {
        let mut frame = frames.start;
        while frame < frames.end {
            let rises = self.detector.rises(run.volts[frame]);
            let rest = &run.volts[frame + 1..frames.end];
            let calm = frame + 1 + if run.is_connected { self.detector.steady_for(rest) } else { rest.len() };
            self.play_calm(player, ports, frame..calm, (rises, run.is_pressed), text);
            frame = calm;
        }
    }

    /// Plays frames in which RUN's detector changes, if at all, only in the first.
    fn play_calm(
        &mut self,
        player: &mut Player,
        ports: &mut Ports<'_>,
        mut frames: Range<usize>,
        (mut rises, is_pressed): (bool, bool),
        text: &mut dyn TextSink,
    ) {
        let is_triggered = matches!(self.style, Style::Loop | Style::Once);
        while !frames.is_empty() {
            let runs = match self.style {
                Style::Always => true,
                Style::Gate => self.detector.is_high() || is_pressed,
                Style::Loop | Style::Once => self.running || rises || is_pressed,
            };
            if runs && !self.running {
                self.since_start = Some(0);
                if is_triggered {
                    player.rewind();
                }
            }
            let reached = if runs {
                player.run(ports, frames.clone(), text)
            } else {
                player.rest(ports, frames.clone(), text)
            };
            self.running = runs && !(is_triggered && player.has_finished());
            self.since_start = self.since_start.map(|samples| samples.saturating_add(reached - frames.start));
            (frames.start, rises) = (reached, false);
        }
    }
}
