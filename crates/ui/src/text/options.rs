//! What a caller decides about a text area.

use std::ops::Range;

use egui::{Color32, FontId};

use crate::screen::Screen;
use crate::widgets::Icon;

/// How a text area looks and behaves.
#[derive(Debug, Clone)]
pub struct Options<'a> {
    /// Its name for screen readers. It must be unique within the enclosing `Ui`.
    pub label: &'a str,
    /// What it shows while it is empty.
    pub hint: &'a str,
    /// The font.
    pub font: FontId,
    /// The colours.
    pub screen: Screen,
    /// What the keys do.
    pub keys: Keys,
    /// Whether long lines wrap between words, in place of scrolling sideways.
    pub wrap: bool,
    /// Whether there is a gutter, with line numbers and markers.
    pub gutter: bool,
}

/// The kinds of text, which differ in what the keys do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    /// Home and End keep to the line, Tab indents, and undo takes back a word at a time.
    Code,
    /// Home and End span the whole text, Tab moves the focus on, and every change is a step of undo.
    Notes,
    /// As notes, but read-only. A view that is at the end stays there as text is added.
    Log,
}

/// What is drawn on the text. Ranges that no longer fit the text do no harm.
#[derive(Debug, Clone, Copy, Default)]
pub struct Marks<'a> {
    /// Colours of text, in order and not overlapping.
    pub colors: &'a [(Range<usize>, Color32)],
    /// Search matches, in order and not overlapping.
    pub matches: &'a [Range<usize>],
    /// Wavy underlines. An empty range gets a short one.
    pub underlines: &'a [(Range<usize>, Color32)],
    /// Marks on whole lines. Of two on one line, the first shows.
    pub lines: &'a [LineMark],
    /// Brackets or words that belong together.
    pub partners: &'a [Range<usize>],
    /// Where a program is running. A playhead takes the place and the colour of its line's mark.
    pub playheads: &'a [Playhead],
}

/// A place where a program is running.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Playhead {
    /// The line, from 1.
    pub line: usize,
    /// How much of a wait has passed, from 0 to 1. With this it is a ring, and without it an arrow.
    pub progress: Option<f32>,
}

/// A marker in the gutter.
#[derive(Debug, Clone, Copy)]
pub struct LineMark {
    /// The line, from 1.
    pub line: usize,
    /// Its picture.
    pub icon: Icon,
    /// Its colour.
    pub color: Color32,
    /// Whether the whole line is tinted too.
    pub tint: bool,
}
