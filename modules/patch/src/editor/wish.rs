//! What the user can ask of the rack, by a key, a button or a menu.

use egui::Ui;
use sounder_signal::Store;
use sounder_ui::widgets::Remark;
use sounder_ui::{Link, Step, clipboard};

use super::files::{self, Errand};
use super::hand::Hand;
use super::picker::Picker;
use super::{Rack, floor};
use crate::ModuleId;

pub enum Wish {
    Step(Step),
    /// Opens the list of modules, for one to stand here.
    Add([i32; 2]),
    Remove(Vec<ModuleId>),
    Unplug(Vec<ModuleId>),
    Duplicate(Vec<ModuleId>),
    Bypass(Vec<ModuleId>),
    Copy(Vec<ModuleId>),
    /// This text, or else the clipboard's.
    Paste(Option<String>, [i32; 2]),
    ChoosePreset(ModuleId),
    CopyPreset(ModuleId),
    PastePreset(ModuleId),
    File(Errand),
    SelectAll,
    Fit,
    /// Zooms to a module, or back.
    Visit(ModuleId),
}

impl Rack {
    /// Where something new goes if the user has pointed nowhere.
    pub fn middle(&self) -> [i32; 2] {
        floor::cell_at(self.camera.center())
    }

    pub fn grant_wishes(&mut self, ui: &Ui, link: &mut dyn Link) {
        for wish in std::mem::take(&mut self.wishes) {
            // What is in hand may be gone afterwards, or another cable may have its place.
            std::mem::replace(&mut self.hand, Hand::Empty).cancel(&mut self.desk);
            self.grant(wish, ui, link);
        }
    }

    fn grant(&mut self, wish: Wish, ui: &Ui, link: &mut dyn Link) {
        let desk = &mut self.desk;
        let on_clipboard = || clipboard().ok_or_else(|| "the clipboard holds no text".to_owned());
        match wish {
            Wish::Step(step) => desk.step(step, link),
            Wish::Add(corner) => self.picker = Some(Picker::of_modules(&desk.control, corner)),
            Wish::Remove(ids) => desk.change(|layout| layout.remove(&ids)),
            Wish::Unplug(ids) => desk.change(|layout| {
                layout
                    .cables
                    .retain(|wire| !ids.contains(&wire.from.module) && !ids.contains(&wire.to.module));
            }),
            Wish::Duplicate(ids) => {
                let outcome = desk.duplicate(&ids);
                desk.report("Nothing was duplicated", outcome);
            }
            Wish::Bypass(ids) => desk.toggle_bypass(&ids),
            Wish::Copy(ids) => {
                ui.ctx().copy_text(files::selection_text(desk, &ids));
                desk.remark =
                    Some(Remark::Success("Copied as text, for this patch, another or Rack.".into()));
            }
            Wish::Paste(text, corner) => {
                let outcome =
                    text.map_or_else(on_clipboard, Ok).and_then(|text| files::add(desk, &text, corner));
                desk.report("Nothing was pasted", outcome);
            }
            Wish::ChoosePreset(id) => {
                self.picker = desk.unit(id).map(|unit| Picker::of_presets(&desk.control, unit.kind, id));
            }
            Wish::CopyPreset(id) => {
                desk.unit(id)
                    .into_iter()
                    .for_each(|unit| ui.ctx().copy_text(unit.capture(Store::Preset).to_text()));
                desk.remark = Some(Remark::Success("Copied as text.".into()));
            }
            Wish::PastePreset(id) => {
                let outcome = on_clipboard().and_then(|text| files::load(desk, id, &text, false));
                desk.report("Nothing was pasted", outcome);
            }
            Wish::File(errand) => self.files.ask(ui, desk, errand),
            Wish::SelectAll => desk.selected = desk.layout.modules.iter().map(|placed| placed.id).collect(),
            Wish::Fit => self.camera.fit(desk.floor().bounds(|_| true)),
            Wish::Visit(id) => {
                let floor = desk.floor();
                if let Some(stand) = floor.stand(id) {
                    self.camera.visit(stand.home(), floor.bounds(|_| true));
                }
            }
        }
    }
}
