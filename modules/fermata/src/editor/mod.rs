//! Fermata's panel: the note as text or as Markdown, or the title alone as a label.

mod label;
mod markdown;
mod page;
mod widths;

use std::sync::Arc;

use egui::containers::menu::{MenuConfig, SubMenuButton};
use egui::{Align, Button, Label, Layout, PopupCloseBehavior, Rect, RichText, TextEdit, Ui, UiBuilder, Vec2};
use sounder_ui::text::{Keys, Marks, Options, TextArea};
use sounder_ui::widgets::option;
use sounder_ui::{Editable, Link, Panel, Step, fonts, screen, theme};

use self::page::Page;
use self::widths::WidthHistory;
use crate::settings::{Settings, USUAL_WIDTH, WIDEST_LABEL, WIDTHS};
use crate::{Fermata, FermataControl};

/// The points of the window that count as one of Rack's HP.
const HP: f32 = 34.0;
const FOOTER_HEIGHT: f32 = 36.0;
const TITLE_SIZE: f32 = 18.0;

impl Editable for Fermata {
    const WINDOW_SIZE: [f32; 2] = [680.0, 626.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [200.0, 260.0];

    fn panel(control: Arc<FermataControl>) -> Box<dyn Panel> {
        Box::new(NotePanel {
            control,
            settings: Settings::default(),
            loads: None,
            area: TextArea::default(),
            stored_revision: 0,
            page: Page::default(),
            widths: WidthHistory::default(),
        })
    }
}

struct NotePanel {
    control: Arc<FermataControl>,
    settings: Settings,
    /// The count of loaded presets that the area's text belongs to.
    loads: Option<u64>,
    area: TextArea,
    /// The revision of the area's text that the instance has.
    stored_revision: u64,
    page: Page,
    widths: WidthHistory,
}

impl NotePanel {
    /// Gives the instance whatever the user has changed.
    fn store(&mut self) {
        let (buffer, Some(loads)) = (self.area.buffer(), self.loads) else { return };
        if std::mem::replace(&mut self.stored_revision, buffer.revision()) != buffer.revision() {
            self.control.change(loads, |note| buffer.text().clone_into(&mut note.text));
        }
        if self.control.note().settings != self.settings {
            self.control.change(loads, |note| note.settings = self.settings.clone());
        }
    }

    fn set_width(&mut self, width: i64) {
        self.widths.set(&mut self.settings.width, width, self.area.buffer());
    }

    fn text(&mut self, ui: &mut Ui) {
        let options = Options {
            label: "Note",
            hint: "Write a note",
            font: self.settings.looks.font(ui),
            screen: self.settings.looks.screen,
            keys: Keys::Notes,
            wrap: true,
            gutter: false,
        };
        let shown = self.area.interact(ui, &options);
        self.area.paint(ui, &options, &shown, &Marks::default());
        if shown.response.changed() && !self.area.buffer().can_step(Step::Redo) {
            self.widths.forget_undone();
        }
    }

    /// The switch between the forms, and the title.
    fn footer(&mut self, ui: &mut Ui) {
        let (label, markdown) = (self.settings.width <= WIDEST_LABEL, self.settings.markdown);
        ui.spacing_mut().item_spacing.x = 2.0;
        let mut chosen = |name: &str, on: bool| ui.add(Button::selectable(on, name)).clicked() && !on;
        if chosen("Label", label) {
            self.set_width(WIDEST_LABEL);
        }
        for (name, formatted) in [("Markdown", true), ("Text", false)] {
            if chosen(name, !label && markdown == formatted) {
                self.settings.markdown = formatted;
                if label {
                    self.set_width(USUAL_WIDTH);
                }
            }
        }
        if !label {
            ui.add_space(12.0);
            let title = RichText::new(&self.settings.title).font(self.settings.looks.face.sized(TITLE_SIZE));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(title.color(theme::TEXT)).truncate())
            });
        }
    }
}

impl Panel for NotePanel {
    fn resume(&mut self) {
        self.loads = Some(self.control.note().loads);
    }

    fn refresh(&mut self) {
        let note = self.control.note();
        self.settings.clone_from(&note.settings);
        if self.loads.replace(note.loads) != Some(note.loads) {
            self.area.buffer_mut().load(&note.text);
            (self.stored_revision, self.widths) = (self.area.buffer().revision(), WidthHistory::default());
        }
    }

    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let whole = ui.available_rect_before_wrap();
        let mut part = |name: &str, rect: Rect, layout| {
            let rect = Rect::from_min_size(rect.min, rect.size().max(Vec2::ZERO));
            ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout))
        };
        let (down, room) = (Layout::top_down(Align::Min), ((whole.width() / HP) as i64).max(*WIDTHS.start()));
        // In a patch the module is as wide as it says.
        let room = if link.is_in_patch() { self.settings.width } else { room };
        if room <= WIDEST_LABEL {
            return label::show(
                &mut part("label", whole, down),
                &self.settings,
                room.min(self.settings.width),
            );
        }
        let (body, footer) = whole.split_top_bottom_at_y(whole.bottom() - FOOTER_HEIGHT);
        let footer = footer.with_min_y(footer.top() + 8.0);
        self.footer(&mut part("footer", footer, Layout::right_to_left(Align::Center)));
        if self.settings.width <= WIDEST_LABEL {
            label::show(&mut part("label", body, down), &self.settings, self.settings.width);
        } else if self.settings.markdown {
            self.page.show(&mut part("page", body, down), self.area.buffer(), self.settings.looks);
        } else {
            self.text(&mut part("text", body, down));
        }
        self.store();
    }

    fn title(&self) -> Option<String> {
        Some(self.settings.title.clone())
    }

    fn set_title(&mut self, title: String) {
        self.settings.title = title;
        self.store();
    }

    fn can_step(&self, step: Step) -> bool {
        self.widths.is_next(step, self.area.buffer()) || self.area.buffer().can_step(step)
    }

    fn step(&mut self, step: Step) {
        if self.widths.is_next(step, self.area.buffer()) {
            self.widths.step(step, &mut self.settings.width);
        } else {
            self.area.buffer_mut().step(step);
        }
        self.store();
    }

    fn edits_done(&self) -> usize {
        self.widths.edits_done() + self.area.buffer().edits_done()
    }

    fn rack_width(&self) -> Option<i64> {
        Some(self.settings.width)
    }

    fn set_rack_width(&mut self, width: i64) {
        self.settings.width = width.clamp(*WIDTHS.start(), *WIDTHS.end());
        self.store();
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        self.settings.looks.menu(ui, &screen::SCHEMES, &fonts::FACES);
        ui.separator();
        let stay_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        SubMenuButton::new("Title").config(stay_open).ui(ui, |ui| {
            ui.add(TextEdit::singleline(&mut self.settings.title).desired_width(170.0))
                .accessible_name("New title");
        });
        ui.menu_button("Width", |ui| {
            for width in (*WIDTHS.start()..=WIDEST_LABEL).chain([12, USUAL_WIDTH, 24, 36]) {
                let form = if width <= WIDEST_LABEL { "Label" } else { "Note" };
                if option(ui, width == self.settings.width, format!("{form}, {width} HP")).clicked() {
                    self.set_width(width);
                }
            }
        });
        self.store();
    }
}
