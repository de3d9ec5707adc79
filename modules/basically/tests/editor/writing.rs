//! Help with writing code.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Role, vec2};
use egui_kittest::kittest::Queryable;

use crate::Editor;

impl Editor {
    fn writing(text: &str) -> Self {
        let mut editor = Self::open(text);
        editor.click(&["Program"]);
        editor.chord(Modifiers::COMMAND, Key::End);
        editor
    }

    fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn tap(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    /// Every key arrives in one frame, as from a fast typist in a busy host.
    fn rattle(&mut self, text: &str) {
        let modifiers = Modifiers::NONE;
        let enter =
            |pressed| Event::Key { key: Key::Enter, physical_key: None, pressed, repeat: false, modifiers };
        for letter in text.chars() {
            let events = if letter == '\n' {
                vec![enter(true), enter(false)]
            } else {
                vec![Event::Text(letter.into())]
            };
            self.ui.input_mut().events.extend(events);
        }
        self.settle();
    }

    fn pause(&mut self) {
        self.ui.run_steps(30);
    }

    fn offers(&self, label: &str) -> bool {
        self.ui.query_by_role_and_label(Role::ListItem, label).is_some()
    }

    /// The middle of a character in the first line.
    fn column(&self, column: u8) -> Pos2 {
        self.ui.get_by_label("Program").rect().min + vec2(54.0 + 8.4 * (f32::from(column) + 0.5), 18.0)
    }

    fn drag_through(&mut self, from: Pos2, modifiers: Modifiers, stops: &[f32]) -> Vec<String> {
        let button =
            |pos, pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers };
        self.ui.hover_at(from);
        self.ui.event(button(from, true));
        let mut heard = Vec::new();
        for &stop in stops {
            self.ui.hover_at(from + vec2(stop, 0.0));
            self.settle();
            heard.push(self.control.text());
        }
        self.ui.event(button(from + vec2(stops[stops.len() - 1], 0.0), false));
        self.settle();
        heard
    }
}

#[test]
fn completions_appear_after_a_pause_and_tab_takes_one() {
    let mut editor = Editor::writing("level = 1\n");
    editor.rattle("OUT1 = lev");
    assert!(!editor.offers("level"));
    editor.pause();
    assert!(editor.offers("level"));
    editor.tap(Key::Tab);
    assert_eq!(editor.control.text(), "level = 1\nOUT1 = level");
    assert!(!editor.offers("level"));
}

#[test]
fn enter_takes_a_completion_only_after_an_arrow() {
    let mut editor = Editor::writing("");
    editor.rattle("ou");
    editor.pause();
    // Not `ou` again, which is now a whole name and so gets no list.
    editor.rattle("\nout");
    editor.pause();
    editor.tap(Key::ArrowDown);
    editor.tap(Key::Enter);
    assert_eq!(editor.control.text(), "ou\nOUT2");
}

#[test]
fn escape_closes_the_completions_ctrl_space_opens_them_and_a_click_takes_one() {
    let mut editor = Editor::writing("");
    editor.rattle("x = trig");
    editor.pause();
    editor.tap(Key::Escape);
    assert!(!editor.offers("trigger()"));
    editor.chord(Modifiers::COMMAND, Key::Space);
    editor.click(&["trigger()"]);
    editor.rattle("IN1)");
    assert_eq!(editor.control.text(), "x = trigger(IN1)");
}

#[test]
fn blocks_are_indented_as_they_are_typed() {
    let mut editor = Editor::writing("");
    editor.rattle("FOR i = 1 TO 2\nIF i THEN\nnext_one = 1\nELSE\nx = 2\nEND IF\nNEXT\ny = 3");
    let indented = "FOR i = 1 TO 2\n  IF i THEN\n    next_one = 1\n  ELSE\n    x = 2\n  END IF\nNEXT\ny = 3";
    assert_eq!(editor.control.text(), indented);
}

#[test]
fn the_bracket_at_the_caret_and_its_partner_are_boxed() {
    let is_boxed = |editor: &Editor, column| {
        editor.ui.output().shapes.iter().any(|clipped| {
            matches!(&clipped.shape, egui::Shape::Rect(shape)
                if shape.stroke.width > 0.0 && shape.rect.width() < 12.0 && shape.rect.contains(editor.column(column)))
        })
    };
    let mut editor = Editor::writing("x = (1 + (2))");
    assert_eq!([4, 9, 11, 12].map(|column| is_boxed(&editor, column)), [true, false, false, true]);
    editor.tap(Key::Home);
    assert!(!is_boxed(&editor, 4));
}

#[test]
fn resting_on_a_function_shows_its_help_until_a_key_is_pressed() {
    let mut editor = Editor::writing("x = floor(1.5)");
    editor.ui.hover_at(editor.column(6));
    editor.pause();
    editor.ui.get_by_label("floor(x)");
    editor.rattle(" ");
    assert!(editor.ui.query_by_label("floor(x)").is_none());
}

#[test]
fn ctrl_k_comments_the_selected_lines_out_and_in() {
    let mut editor = Editor::writing("x = 1\ny = 2");
    editor.chord(Modifiers::COMMAND, Key::A);
    editor.chord(Modifiers::COMMAND, Key::K);
    assert_eq!(editor.control.text(), "' x = 1\n' y = 2");
    editor.chord(Modifiers::COMMAND, Key::K);
    assert_eq!(editor.control.text(), "x = 1\ny = 2");
}

#[test]
fn find_steps_through_matches_and_replace_all_is_one_step_of_undo() {
    let mut editor = Editor::writing("k = 1 K = 2 kk = k");
    editor.chord(Modifiers::COMMAND, Key::F);
    editor.type_text("k");
    editor.ui.get_by_label("1 of 5");
    editor.tap(Key::Enter);
    editor.click(&["Whole words"]);
    editor.ui.get_by_label("2 of 3");
    editor.click(&["Replace with"]);
    editor.type_text("n");
    editor.click(&["Replace"]);
    assert_eq!(editor.control.text(), "k = 1 n = 2 kk = k");
    editor.click(&["Replace all"]);
    assert_eq!(editor.control.text(), "n = 1 n = 2 kk = n");
    editor.tap(Key::Escape);
    assert!(editor.ui.query_by_label("Replace all").is_none());
    editor.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(editor.control.text(), "k = 1 n = 2 kk = k");
}

#[test]
fn the_reference_is_searched_and_its_example_goes_in_at_the_carets_margin() {
    let mut editor = Editor::writing("ALSO\n  x = 1");
    editor.chord(Modifiers::COMMAND, Key::R);
    editor.type_text("clear");
    assert!(editor.offers("CLEAR") && !editor.offers("WHILE"));
    editor.click(&["Insert the example"]);
    assert_eq!(editor.control.text(), "ALSO\n  x = 1\n  IF trigger(IN1) THEN CLEAR ALL END IF\n  ");
}

#[test]
fn a_dragged_number_is_heard_on_the_way_and_undone_in_one_step() {
    for modifiers in [Modifiers::COMMAND, Modifiers::ALT] {
        let mut editor = Editor::writing("OUT1 = 0.5");
        editor.rattle(" ");
        let heard = editor.drag_through(editor.column(9), modifiers, &[20.0, 0.0, -32.0, -40.0]);
        assert_eq!(heard, ["OUT1 = 1.0 ", "OUT1 = 0.5 ", "OUT1 = -0.3 ", "OUT1 = -0.5 "]);
        editor.chord(Modifiers::COMMAND, Key::Z);
        assert_eq!(editor.control.text(), "OUT1 = 0.5 ");
        editor.chord(Modifiers::COMMAND, Key::Z);
        assert_eq!(editor.control.text(), "OUT1 = 0.5");
    }
}

#[test]
fn a_plain_drag_over_a_number_only_selects() {
    let mut editor = Editor::writing("OUT1 = 0.5");
    assert_eq!(editor.drag_through(editor.column(7), Modifiers::NONE, &[40.0]), ["OUT1 = 0.5"]);
}
