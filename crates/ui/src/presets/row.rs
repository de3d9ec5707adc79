//! One preset in the browser's list.

use egui::{Align2, FontId, Response, Ui, pos2, vec2};
use sounder_rack::{Listed, Origin, Preset};

use super::PresetLink;
use crate::widgets::{list_row, paint_line};
use crate::{fonts, theme};

/// Where a preset runs.
enum Reach {
    RackToo,
    SounderOnly(String),
    Nowhere(String),
}

pub struct Row {
    pub preset: Listed,
    /// Finding this out compiles the preset, so it waits until the row is seen.
    reach: Option<Reach>,
}

impl Row {
    pub fn new(preset: Listed) -> Self {
        Self { preset, reach: None }
    }

    /// The heading that it is listed under.
    pub fn section(&self) -> String {
        match self.preset.origin {
            Origin::User(_) => "MY PRESETS".to_owned(),
            Origin::Rack(_) => "SAVED IN RACK".to_owned(),
            Origin::Factory(_) => format!("FACTORY · {}", self.preset.category.to_uppercase()),
        }
    }

    fn judge(&self, link: &dyn PresetLink) -> Result<Reach, Box<dyn std::error::Error>> {
        let preset = Preset::parse(link.library().spec, &self.preset.origin.read()?)?;
        Ok(link.beyond_rack(&preset)?.map_or(Reach::RackToo, |problem| Reach::SounderOnly(problem.message)))
    }

    /// `patience` is how many more rows may be judged in this frame.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        link: &dyn PresetLink,
        selected: bool,
        patience: &mut u8,
    ) -> Response {
        let described = !self.preset.description.is_empty();
        let response = list_row(ui, &self.preset.name, if described { 44.0 } else { 28.0 }, selected);
        if !ui.is_rect_visible(response.rect) {
            return response;
        }
        if self.reach.is_none() && *patience > 0 {
            *patience -= 1;
            self.reach = Some(self.judge(link).unwrap_or_else(|error| Reach::Nowhere(error.to_string())));
        }
        let (mark, color, reason) = match &self.reach {
            None => ("", theme::DIM, ""),
            Some(Reach::RackToo) => ("Runs in Rack", theme::GREEN, ""),
            Some(Reach::SounderOnly(reason)) => ("Sounder only", theme::DIM, reason.as_str()),
            Some(Reach::Nowhere(reason)) => ("Cannot load", theme::RED, reason.as_str()),
        };
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(mark));
        let inside = response.rect.shrink2(vec2(12.0, 0.0));
        let (upper, lower) = (inside.top() + 14.0, inside.top() + 31.0);
        let font = FontId::proportional(11.0);
        let marked = ui.painter().text(pos2(inside.right(), upper), Align2::RIGHT_CENTER, mark, font, color);
        let (name, description) = (&self.preset.name, &self.preset.description);
        let room = marked.left() - inside.left() - 6.0;
        paint_line(ui, pos2(inside.left(), upper), room, name, fonts::strong(13.0), theme::TEXT);
        paint_line(
            ui,
            pos2(inside.left(), lower),
            inside.width(),
            description,
            FontId::proportional(12.0),
            theme::DIM,
        );
        let about = format!("{description}\n\n{reason}");
        if about.trim().is_empty() { response } else { response.on_hover_text(about.trim()) }
    }
}
