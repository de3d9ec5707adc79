//! The editor's view of the running program, its knobs, and its link to a file.

use std::time::Duration;

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use sounder_basically::{Editing, FileState, Takeover};
use sounder_signal::{Block, Cable, Control, Daw, NoText, Processor, Store};
use sounder_ui::Slot;

use crate::Editor;

#[global_allocator]
static ALLOCATOR: nice_assert_no_alloc::AllocDisabler = nice_assert_no_alloc::AllocDisabler;

impl Editor {
    /// A frame of the window and a block of sound, whose OUT1 it gives.
    fn listen(&mut self) -> Vec<u32> {
        self.ui.step();
        let (inputs, mut outputs, daw) = (Cable::unplugged(10), Cable::plugged(6), &mut Daw::new(48_000.0));
        let block = &mut Block {
            frames: 256,
            inputs: &inputs,
            outputs: &mut outputs,
            params: &[0.0; 2],
            text: &mut NoText,
            daw,
        };
        nice_assert_no_alloc::assert_no_alloc(|| self.processor.process(block));
        outputs[0].channel(0).map(f32::to_bits).to_vec()
    }

    fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..500 {
            self.settle();
            if is_done(self) {
                return self.settle();
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        panic!("it never happened");
    }
}

#[test]
fn the_watch_pane_shows_variables_arrays_strings_and_statics_without_allocating() {
    let programs = [
        ("x = 2.5", "x = 2.5000".to_owned()),
        ("a[0] = {1, 2}", "a[] = {1, 2}".to_owned()),
        ("a[999] = 1", format!("a[] = 1000 × {{{}…}}", "0, ".repeat(64))),
        ("s$ = \"hi\"", "s$ = \"hi\"".to_owned()),
        (&format!("s$ = \"{}\"", "é".repeat(200)), format!("s$ = \"{}…", "é".repeat(119))),
        ("FUNCTION f(v)\nSTATIC y\ny = v\nRETURN y\nEND FUNCTION\nOUT1 = f(7)", "y in f 1 = 7".to_owned()),
    ];
    let mut editor = Editor::open("");
    for (program, row) in programs {
        editor.load(program);
        (0..4).for_each(|_| _ = editor.listen());
        editor.ui.get_by_label(&row);
    }
}

#[test]
fn names_that_an_edit_drops_leave_the_watch_pane() {
    let mut editor = Editor::open("old = 1");
    editor.control.edit("new = 2");
    (0..2).for_each(|_| editor.settle());
    editor.ui.get_by_label("new = 2");
    assert!(editor.ui.query_by_label_contains("old = ").is_none());
}

#[test]
fn the_scope_sees_every_sample_of_a_variable_and_changes_no_bit_of_the_sound() {
    let program = "n = n + 1  hit = (mod(n, 256) == 99) * 7  OUT1 = sin(n / 9) + random(0, 1)";
    let takes = ["hit = 0", "SCOPE"].map(|label| {
        let mut editor = Editor::open(program);
        editor.settle();
        editor.click(&[label]);
        let take: Vec<_> = (0..100).flat_map(|_| editor.listen()).collect();
        assert_eq!(editor.ui.query_by_label("Scope from 0 to 7").is_some(), label != "SCOPE");
        editor.ui.get_by_label_contains(" %");
        take
    });
    assert_eq!(takes[0], takes[1]);
}

#[test]
fn a_knob_tells_the_host_its_default_and_what_is_typed() {
    let mut editor = Editor::open("PARAM depth FROM 0 TO 8 DEFAULT 2\nOUT1 = depth");
    assert_eq!(editor.ui.state().slots[&Slot::Own(0)], 0.25);
    editor.click(&["depth value"]);
    editor.type_text("6");
    editor.ui.key_press(Key::Enter);
    editor.settle();
    assert_eq!((editor.ui.state().slots[&Slot::Own(0)], editor.listen()[0]), (0.75, 6_f32.to_bits()));
}

#[test]
fn each_of_32_knobs_has_a_slot_of_its_own() {
    let editor =
        Editor::open(&(1..=32).map(|n| format!("PARAM p{n} FROM 0 TO 32 DEFAULT {n}\n")).collect::<String>());
    assert!((0..32).all(|slot| editor.ui.state().slots[&Slot::Own(slot)] == (slot + 1) as f32 / 32.0));
}

#[test]
fn slips_are_pointed_out_while_the_program_plays() {
    let mut editor = Editor::open("speed = 1\nOUT1 = 3 + sped + IN5");
    editor.ui.get_by_label_contains("Line 2, column 12: ");
    editor.ui.get_by_label_contains("Line 2, column 19: IN5 has no source");
    assert_eq!(
        (editor.listen()[0], editor.control.warnings().len(), editor.control.faults()),
        (3_f32.to_bits(), 1, vec![])
    );
}

#[test]
fn a_held_edit_plays_on_ctrl_enter() {
    let mut editor = Editor::open("OUT1 = 1");
    editor.control.set_editing(Editing { takeover: Takeover::OnRequest, crossfade: false });
    editor.click(&["Program"]);
    editor.type_text("0");
    editor.ui.get_by_label("Held");
    assert_eq!(editor.listen()[0], 1_f32.to_bits());
    editor.ui.key_press_modifiers(Modifiers::COMMAND, Key::Enter);
    editor.settle();
    editor.ui.get_by_label("Good");
    assert_eq!((editor.listen()[0], editor.control.text()), (10_f32.to_bits(), "OUT1 = 10".into()));
}

#[test]
fn a_linked_file_is_followed_through_a_rename_and_never_overwrites_typing() {
    let folder = tempfile::tempdir().unwrap();
    let (path, draft) = (folder.path().join("song.bas"), folder.path().join("draft"));
    let save =
        |text: &str| std::fs::write(&draft, text).and_then(|()| std::fs::rename(&draft, &path)).unwrap();
    let mut editor = Editor::open("");
    save("OUT1 = 1");
    editor.control.link_file(&path).unwrap();
    save("OUT1 = 2\r\n");
    editor.wait_until(|editor| editor.control.text() == "OUT1 = 2\n");
    assert_eq!(editor.listen()[0], 2_f32.to_bits());

    editor.click(&["Program"]);
    editor.type_text("' mine");
    save("OUT1 = 3");
    editor.wait_until(|editor| editor.control.file().unwrap().1 == FileState::Conflict);
    assert_eq!(editor.control.text(), "OUT1 = 2\n' mine");
    editor.click(&["Use the file"]);
    assert_eq!(editor.control.text(), "OUT1 = 3");
    editor.click(&["Undo", "Write the file"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "OUT1 = 2\n' mine");

    let (project, link) = (editor.control.save(Store::Project), editor.control.file_link().unwrap());
    assert!(!format!("{project:?}").contains("song.bas"));
    std::fs::remove_file(&path).unwrap();
    editor.control.load(&project).unwrap();
    assert_eq!(editor.control.file(), None);
    editor.control.restore_file_link(&link);
    editor.wait_until(|editor| editor.ui.query_by_label_contains("it is gone").is_some());
    assert_eq!(editor.listen()[0], 2_f32.to_bits());
}
