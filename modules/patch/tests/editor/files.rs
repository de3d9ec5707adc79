//! Selections and presets, as files and on the clipboard.

use std::fs;

use egui::OutputCommand;
use sounder_ui::FileChooser;

use super::*;

impl Rig {
    fn choose_file(&mut self, name: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.write(name);
        self.press(Modifiers::NONE, Key::Enter);
    }
}

#[test]
fn a_selection_is_copied_and_pasted_with_the_cables_inside_it() {
    let mut rig = trio(&[[1, 1, 2, 0]]);
    rig.press(Modifiers::COMMAND, Key::A);
    rig.send(Event::Copy);
    let Some(OutputCommand::CopyText(text)) = rig.ui.output().platform_output.commands.first().cloned()
    else {
        panic!("nothing was copied");
    };
    rig.one_step(|rig| rig.write(&text));
    assert_eq!(rig.cables(), [[1, 1, 2, 0], [4, 1, 5, 0]]);
    assert_eq!(rig.data(5)["text"], "OUT1 = 4");
}

#[test]
fn a_pasted_preset_is_a_new_module_and_other_text_is_refused() {
    let mut rig = trio(&[]);
    let before = rig.saved();
    for text in ["hello", "{\"modules\": [", "{\"modules\": []}", "{\"modules\": [1]}"] {
        rig.write(text);
        assert!(rig.shows("Nothing was pasted") && rig.saved() == before, "{text}");
    }
    rig.one_step(|rig| rig.write(Modules::FACTORY[0].text));
    assert_eq!(rig.data(4)["title_text"], "Oscillator");
}

#[test]
fn a_selection_is_exported_and_imported() {
    let (mut rig, folder) = (trio(&[[1, 1, 2, 0]]), tempfile::tempdir().unwrap());
    FileChooser::set_home(&rig.ui.ctx, folder.path());
    rig.press(Modifiers::COMMAND, Key::A);
    rig.click("Edit");
    rig.click("Export the selection…");
    rig.choose_file("voices");
    let written: Value =
        serde_json::from_slice(&fs::read(folder.path().join("voices.vcvs")).unwrap()).unwrap();
    assert_eq!(written, rig.saved());

    rig.one_step(|rig| {
        rig.click("Edit");
        rig.click("Import modules…");
        rig.choose_file("absent.vcvs");
        assert!(rig.shows("Nothing has changed"));
        rig.click("voices.vcvs");
        rig.click("Open");
    });
    assert_eq!(rig.cables(), [[1, 1, 2, 0], [4, 1, 5, 0]]);
}

#[test]
fn a_module_takes_a_preset_or_a_program_and_keeps_its_cables() {
    let (mut rig, folder) = (trio(&[[2, 0, 3, 0]]), tempfile::tempdir().unwrap());
    FileChooser::set_home(&rig.ui.ctx, folder.path());
    fs::write(folder.path().join("five.bas"), "OUT1 = 5").unwrap();
    rig.one_step(|rig| {
        rig.click("Presets of BASICally 2");
        rig.click("Oscillator");
    });
    rig.one_step(|rig| {
        rig.click("Menu of BASICally 2");
        rig.click("Preset");
        rig.click("Open…");
        rig.choose_file("five.bas");
    });
    assert_eq!(rig.heard(), 5.0);
}
