//! BASICally's editor, driven as a user drives it.

mod running;

mod writing;

use std::sync::Arc;

use egui::{Event, Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sounder_basically::{Basically, BasicallyControl, BasicallyProcessor, RUN_PARAM, STYLE_PARAM};
use sounder_signal::{Block, Cable, Control, Module, NoText, Processor, Saved, Setup, Store};
use sounder_ui::{Editable, FakeLink, Gesture, Window};

struct Editor {
    ui: Harness<'static, FakeLink>,
    control: Arc<BasicallyControl>,
    processor: BasicallyProcessor,
}

impl Editor {
    fn open(text: &str) -> Self {
        let (control, mut processor) = Basically::create(&Setup::default());
        processor.prepare(48_000.0);
        let control = Arc::new(control);
        let mut window = Window::new(Basically::SPEC, Basically::panel(control.clone()));
        let ui = Harness::builder()
            .with_size(Basically::MIN_WINDOW_SIZE)
            .with_step_dt(0.02)
            .with_context_setup(Window::prepare)
            .build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Basically::SPEC));
        let mut editor = Self { ui, control, processor };
        editor.load(text);
        editor
    }

    fn load(&mut self, text: &str) {
        let rack = [("text".to_owned(), text.into())].into_iter().collect();
        self.control.load(&Saved { rack, ..Saved::default() }).unwrap();
        self.settle();
    }

    /// Lets the window, the compiler and the audio all have their turns.
    fn settle(&mut self) {
        let (inputs, mut outputs) = (Cable::unplugged(10), Cable::plugged(6));
        for _ in 0..3 {
            self.ui.step();
            self.control.upkeep();
            self.processor.process(&mut Block {
                frames: 64,
                inputs: &inputs,
                outputs: &mut outputs,
                params: &[0.0; 2],
                text: &mut NoText,
                daw: &mut sounder_signal::Daw::new(48_000.0),
            });
        }
    }

    fn click(&mut self, labels: &[&str]) {
        for label in labels {
            self.ui.get_by_label(label).click();
            self.settle();
        }
    }

    fn type_text(&mut self, text: &str) {
        self.ui.event(Event::Text(text.into()));
        self.settle();
    }
}

#[test]
fn a_click_in_the_middle_of_the_window_lands_in_the_code() {
    let mut editor = Editor::open("OUT1 = 1");
    let middle = editor.ui.ctx.content_rect().center();
    editor.ui.hover_at(middle);
    editor.ui.drag_at(middle);
    editor.ui.drop_at(middle);
    editor.type_text("2 ' größer");
    assert_eq!(editor.control.text(), "OUT1 = 12 ' größer");
    assert!(editor.ui.ctx.egui_wants_keyboard_input());
}

#[test]
fn an_error_shows_its_place_until_it_is_undone() {
    let mut editor = Editor::open("OUT1 = 1\n");
    editor.click(&["Program"]);
    editor.type_text("x = )");
    editor.ui.get_by_label("Fix");
    editor.ui.get_by_label_contains("Line 2, column 5: ").click();
    editor.settle();
    editor.ui.get_by_label("Ln 2, Col 5");
    editor.click(&["Undo"]);
    editor.ui.get_by_label("Good");
    assert_eq!(editor.control.text(), "OUT1 = 1\n");
}

#[test]
fn a_state_that_the_host_loads_replaces_the_text_for_good() {
    let mut editor = Editor::open("OUT1 = 1");
    editor.click(&["Program"]);
    editor.type_text("0");
    editor.load("x = 2\r\n");
    editor.ui.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    editor.settle();
    assert_eq!(editor.ui.get_by_label("Program").value().unwrap(), "x = 2\r\n");
    assert_eq!(editor.control.text(), "x = 2\r\n");
}

#[test]
fn the_title_the_clamps_and_the_menu_are_saved_under_racks_keys() {
    let mut editor = Editor::open("");
    editor.click(&["Title"]);
    editor.type_text("Bässe");
    editor.click(&[
        "Clamp OUT3",
        "Settings",
        "Blue and orange status light",
        "Settings",
        "Highlight the error's line",
    ]);
    editor.click(&["Settings", "Font", "Slab Bold", "Settings", "Screen colours", "Black on white"]);
    let saved = editor.control.save(Store::Preset).rack;
    assert_eq!(saved["title_text"], "Bässe");
    assert_eq!(saved["clamp"], serde_json::json!({"2": 0}));
    assert_eq!(saved["blue_orange_light"], 1);
    assert_eq!(saved["allow_error_highlight"], 1);
    assert_eq!(saved["font_choice"], "fonts/RobotoSlab-Bold.ttf");
    assert_eq!(saved["screen_colors"], 0xFF_FFFF);
}

#[test]
fn style_is_chosen_and_run_is_momentary() {
    let mut editor = Editor::open("");
    editor.click(&["STYLE", "Run when gate is open"]);
    assert_eq!(editor.ui.state().params[STYLE_PARAM], 3.0);
    editor.ui.get_by_role_and_label(Role::Button, "RUN").click();
    editor.ui.run_steps(10);
    let press = [Gesture::Begin, Gesture::Set(1.0), Gesture::Set(0.0), Gesture::End];
    assert_eq!(editor.ui.state().gestures[3..], press.map(|gesture| (RUN_PARAM, gesture)));
}

#[test]
fn the_insert_menu_puts_an_example_on_lines_of_its_own() {
    let mut editor = Editor::open("OUT1 = 1");
    editor.click(&["Program", "Insert", "Statements", "ALSO"]);
    assert!(editor.control.text().starts_with("OUT1 = 1\nALSO\n"));
    editor.ui.get_by_label("Good");
}

#[test]
fn the_console_shows_what_is_printed_until_it_is_cleared() {
    let mut editor = Editor::open("print(OUT6, \"n = \", 3) EXIT ALL");
    editor.settle();
    assert_eq!(editor.ui.get_by_label("Console").value().unwrap(), "OUT6> n = 3\n");
    editor.click(&["Clear"]);
    assert_eq!(editor.ui.get_by_label("Console").value().unwrap(), "");
}

#[test]
fn a_runaway_loop_shows_a_warning_with_its_line() {
    let mut editor = Editor::open("x = 1\nWHILE 1 CONTINUE WHILE END WHILE");
    editor.settle();
    editor.ui.get_by_label_contains("Line 2, ");
    editor.ui.get_by_label("Good");
}

#[test]
fn a_window_that_the_host_squeezes_to_nothing_recovers() {
    let mut editor = Editor::open("x = )");
    for size in [[1.0, 1.0], [200.0, 90.0], Basically::WINDOW_SIZE] {
        editor.ui.set_size(size.into());
        editor.settle();
    }
    assert_eq!(editor.ui.get_by_label("Program").value().unwrap(), "x = )");
}
