//! Fermata's saved form, and its editor driven as a user drives it.

use std::sync::Arc;

use egui::{Event, Key, Modifiers, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use serde_json::{Value, json};
use sounder_fermata::{Fermata, FermataControl};
use sounder_signal::{Control, Module, Saved, Store};
use sounder_ui::{Editable, FakeLink, Window};

struct Editor {
    ui: Harness<'static, FakeLink>,
    control: Arc<FermataControl>,
}

impl Editor {
    fn open(data: Value) -> Self {
        let control = Arc::new(FermataControl::default());
        let mut window = Window::new(Fermata::SPEC, Fermata::panel(control.clone()));
        let ui = Harness::builder()
            .with_size(Fermata::WINDOW_SIZE)
            .allow_missing_glyphs()
            .with_context_setup(Window::prepare)
            .build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Fermata::SPEC));
        let mut editor = Self { ui, control };
        editor.load(data);
        editor
    }

    fn load(&mut self, data: Value) {
        self.control.load(&Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }).unwrap();
        self.ui.run_steps(2);
    }

    fn saved(&self) -> Value {
        self.control.save(Store::Preset).rack.into()
    }

    fn click(&mut self, labels: &[&str]) {
        for label in labels {
            self.ui.get_by_label(label).click();
            self.ui.run_steps(3);
        }
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.ui.step();
    }

    fn type_text(&mut self, text: &str) {
        self.ui.event(Event::Text(text.into()));
        self.ui.step();
    }
}

#[test]
fn every_key_survives_and_a_missing_key_or_unknown_font_means_the_default() {
    let data = json!({
        "text": "\u{FEFF}a\r\n\0𝄐 日本語 👩‍🎤\n", "title_text": "Ünï", "width": 300, "screen_colors": 77,
        "font_choice": "fonts/RobotoMono-Bold.ttf", "visible_lines": 13,
    });
    let mut editor = Editor::open(data.clone());
    assert_eq!(editor.saved(), data);
    editor.load(json!({"font_choice": "../other.ttf"}));
    let default = json!({
        "text": "", "width": 18, "screen_colors": 281_200_098_803_712_i64,
        "font_choice": "fonts/RobotoSlab-Regular.ttf", "visible_lines": 28,
    });
    assert_eq!(editor.saved(), default);
}

#[test]
fn the_end_of_a_megabyte_is_reached_and_edited_by_whole_characters() {
    let text = "a line of notes here\n".repeat(50_000);
    let mut editor = Editor::open(json!({"text": format!("{text}👩‍🎤")}));
    editor.click(&["Note"]);
    editor.press(Modifiers::NONE, Key::End);
    editor.press(Modifiers::NONE, Key::Backspace);
    editor.type_text("€");
    assert!(editor.saved()["text"] == format!("{text}€"));
    assert!(editor.ui.get_by_label("Note").value().unwrap().ends_with('€'));
}

#[test]
fn with_one_visible_line_page_down_moves_a_row_and_a_word_ends_at_a_newline() {
    let mut editor = Editor::open(json!({"text": "a\nb\nc", "visible_lines": 1}));
    editor.click(&["Note"]);
    editor.press(Modifiers::NONE, Key::Home);
    editor.press(Modifiers::NONE, Key::PageDown);
    editor.type_text("x");
    editor.press(Modifiers::NONE, Key::End);
    editor.press(Modifiers::COMMAND, Key::Backspace);
    assert_eq!(editor.saved()["text"], "a\nxb\n");
}

#[test]
fn undo_takes_back_edits_and_widths_in_order_and_never_revives_undone_text() {
    let mut editor = Editor::open(json!({}));
    editor.click(&["Note"]);
    editor.type_text("a");
    editor.click(&["Undo", "Note"]);
    editor.type_text("b");
    editor.click(&["Label"]);
    for (button, text, width) in [("Undo", "b", 18), ("Undo", "", 18), ("Redo", "b", 18), ("Redo", "b", 8)] {
        editor.click(&[button]);
        assert_eq!([&editor.saved()["text"], &editor.saved()["width"]], [&json!(text), &json!(width)]);
    }
}

#[test]
fn a_narrow_panel_or_window_shows_only_the_title_and_keeps_the_note() {
    let mut editor = Editor::open(json!({"text": "kept", "title_text": "Drums", "width": 5}));
    editor.ui.get_by_label("Label: Drums");
    editor.click(&["Text"]);
    assert_eq!(editor.ui.get_by_label("Note").value().unwrap(), "kept");
    editor.ui.set_size(vec2(220.0, 500.0));
    editor.ui.run_steps(2);
    editor.ui.get_by_label("Label: Drums");
    assert!(editor.ui.query_by_label("Note").is_none());
}

#[test]
fn the_markdown_view_hides_the_marks_is_remembered_and_changes_no_text() {
    let text = "# Set\n\n- **loud** one\n  - inner\n\n| a | b |\n|-|-|\n| cell | 2 |\n\n> `x`\n";
    let mut editor = Editor::open(json!({"text": text}));
    editor.click(&["Markdown"]);
    for shown in ["Set", "loud one", "inner", "cell", "x"] {
        editor.ui.get_by_label(shown);
    }
    assert_eq!(editor.saved()["text"], text);
    assert_eq!(editor.control.save(Store::Preset).own["markdown"], true);
}
