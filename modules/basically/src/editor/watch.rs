//! The running program: its values, where its blocks are, and what it costs.

use std::sync::Arc;
use std::time::Duration;

use egui::{Label, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};
use sounder_lang::Kept;
use sounder_lang::ir::RoutineKind;
use sounder_signal::Place;
use sounder_ui::text::Playhead;
use sounder_ui::theme;

use super::readout;
use super::scope::Scope;
use crate::BasicallyControl;
use crate::listing::Listing;
use crate::probe::{Snapshot, Value};

const ROW: f32 = 19.0;
/// The names that are copied at a time, from the first row in sight.
const MOST_COPIED: usize = 64;
/// The calls whose STATICs a hover lists, and the blocks that get a marker.
const MOST_CALLS: usize = 6;
const MOST_MARKERS: usize = 128;
/// The share of a core is averaged over this much sound.
const AVERAGED_SECONDS: f32 = 0.4;

#[derive(Default)]
pub struct Watch {
    pub playing: Arc<Listing>,
    snapshot: Snapshot,
    first_row: usize,
    hovered: Option<String>,
    work: (Duration, usize),
    share: Option<f32>,
    /// For each routine, the line of each entry that has been seen.
    lines: std::collections::HashMap<(usize, u32), usize>,
}

/// Whether a name in the text can mean this one, which may be a STATIC in some chain of calls.
fn means(written: &str, name: &str) -> bool {
    name.rsplit('/').next() == Some(written)
}

impl Watch {
    /// Takes the latest snapshot, and asks for the next.
    pub fn follow(&mut self, control: &BasicallyControl, scope: &mut Scope, is_scope_shown: bool) {
        let playing = control.playing();
        if !Arc::ptr_eq(&playing, &self.playing) {
            self.playing = playing;
            self.lines.clear();
        }
        let (names, hovered) = (self.playing.names(), self.hovered.take().unwrap_or_default());
        let under_pointer = names.iter().filter(|(name, _)| means(&hovered, name)).take(MOST_CALLS);
        let wanted = names.iter().skip(self.first_row).take(MOST_COPIED).chain(under_pointer);
        let tap = scope.tap(names).filter(|_| is_scope_shown);

        let mut eyepiece = control.eyepiece.lock();
        let answer = eyepiece.exchange(|| Snapshot::of(&self.playing, wanted, tap));
        scope.record(answer.as_ref(), eyepiece.trace());
        let Some(answer) = answer else { return };
        self.work = (self.work.0 + answer.work.0, self.work.1 + answer.work.1);
        let seconds = self.work.1 as f32 / answer.sample_rate;
        if seconds >= AVERAGED_SECONDS {
            self.share = Some(std::mem::take(&mut self.work).0.as_secs_f32() / seconds);
        }
        if answer.is_filled {
            self.snapshot = answer;
        }
    }

    /// The program's share of one core, from 0 to 1.
    pub fn share(&self) -> Option<f32> {
        self.share
    }

    fn value(&self, name: &str) -> Option<&Value> {
        self.snapshot.values.iter().find(|value| value.name == name)
    }

    /// What to say of a name that the pointer rests on.
    pub fn hover(&mut self, written: &str) -> Option<String> {
        self.hovered = Some(written.to_owned());
        let meant = self.playing.names().iter().filter(|(name, _)| means(written, name)).take(MOST_CALLS);
        let line = |value: &Value| match value.name == written {
            true => readout::value(value),
            false => format!("{} ({})", readout::value(value), readout::name(&value.name)),
        };
        let lines: Vec<_> = meant.filter_map(|(name, _)| self.value(name)).map(line).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    /// Where each block is. There are none while the lines of `text` are not those of the program.
    pub fn playheads(&mut self, text: &str) -> Vec<Playhead> {
        let Listing { serial, program, text: played, .. } = &*self.playing;
        if self.snapshot.serial != *serial || text.lines().count() != played.lines().count() {
            return Vec::new();
        }
        let blocks = program.routines.iter().zip(&self.snapshot.turns).enumerate();
        let under_way = blocks.filter(|(_, (routine, turn))| match routine.kind {
            RoutineKind::Main => !turn.is_stopped(),
            RoutineKind::When => !turn.is_stopped() && turn.entry != 0,
            _ => false,
        });
        let playheads = under_way.take(MOST_MARKERS).filter_map(|(place, (routine, turn))| {
            let site = routine.sites.get(turn.entry as usize)?;
            let line =
                self.lines.entry((place, turn.entry)).or_insert_with(|| Place::new(played, site.span()).line);
            Some(Playhead { line: *line, progress: turn.progress(self.snapshot.ticks) })
        });
        playheads.collect()
    }

    /// Lists the values, and gives the variable that was clicked.
    pub fn show(&mut self, ui: &mut Ui, scoped: Option<&str>) -> Option<String> {
        let playing = self.playing.clone();
        if playing.names().is_empty() {
            ui.add(Label::new(
                RichText::new("Variables show here").monospace().size(12.0).color(theme::FAINT),
            ));
            return None;
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut clicked = None;
        let list = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        list.show_rows(ui, ROW, playing.names().len(), |ui, rows| {
            self.first_row = rows.start;
            for (name, kept) in playing.names().iter().take(rows.end).skip(rows.start) {
                let is_number = matches!(kept, Kept::Number(_));
                let shown = self.value(name).map_or_else(|| "–".to_owned(), readout::value);
                if row(ui, &readout::name(name), &shown, is_number, scoped == Some(name)) {
                    clicked = Some(name.clone());
                }
            }
        });
        clicked
    }
}

fn row(ui: &mut Ui, name: &str, value: &str, is_number: bool, is_scoped: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, format!("{name} = {value}")));
    if response.hovered() {
        ui.painter().rect_filled(rect, 3, theme::RAISED);
    }
    let inner = rect.shrink2(vec2(4.0, 0.0));
    let name_color = if is_scoped { theme::ACCENT } else { theme::DIM };
    let left = readout::fitted(ui, name, name_color, inner.width() * 0.62);
    let right = readout::fitted(ui, value, theme::TEXT, inner.width() - left.size().x - 10.0);
    ui.painter().galley(inner.left_center() - vec2(0.0, left.size().y / 2.0), left, name_color);
    ui.painter().galley(inner.right_center() - right.size() * vec2(1.0, 0.5), right, theme::TEXT);
    let hint =
        if is_number { format!("{name}: click to see it on the scope") } else { format!("{name} = {value}") };
    response.on_hover_text(hint).clicked() && is_number
}
