use egui::{Event, ImeEvent, Key, Modifiers, OutputCommand, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sounder_ui::text::{Keys, Marks, Options, TextArea};
use sounder_ui::{Window, fonts, screen};

use crate::button;

type Area = Harness<'static, TextArea>;

fn open(text: &str, keys: Keys) -> Area {
    let mut area = TextArea::default();
    area.buffer_mut().load(text);
    area.focus();
    let (font, screen) = (fonts::MONO.sized(14.0), screen::SCHEMES[0].1);
    let options =
        Options { label: "Text", hint: "", font, screen, keys, wrap: keys != Keys::Code, gutter: false };
    let show = move |ui: &mut egui::Ui, area: &mut TextArea| {
        let shown = area.interact(ui, &options);
        area.paint(ui, &options, &shown, &Marks::default());
    };
    let builder =
        Harness::builder().with_size([300.0, 200.0]).with_step_dt(0.02).with_context_setup(Window::prepare);
    let mut area = builder.build_ui_state(show, area);
    area.run_steps(2);
    area
}

fn press(area: &mut Area, modifiers: Modifiers, key: Key) {
    area.key_press_modifiers(modifiers, key);
    area.step();
}

fn send(area: &mut Area, events: impl IntoIterator<Item = Event>) {
    events.into_iter().for_each(|event| area.event(event));
    area.step();
}

fn text(area: &Area) -> &str {
    area.state().buffer().text()
}

fn in_view(area: &Area) -> String {
    area.get_by_label("Text").value().unwrap()
}

#[test]
fn non_ascii_text_has_glyphs_and_is_deleted_by_whole_characters() {
    let mut area = open("", Keys::Notes);
    send(&mut area, [Event::Text("Größe Ωж♯→🎹e\u{301}".into())]);
    press(&mut area, Modifiers::NONE, Key::Backspace);
    assert_eq!(text(&area), "Größe Ωж♯→🎹");
}

#[test]
fn a_paste_loses_its_carriage_returns_however_it_arrives() {
    let mut area = open("", Keys::Code);
    send(&mut area, [Event::Paste("a\r\n".into()), Event::Text("b\r\n".into())]);
    assert_eq!(text(&area), "a\nb\n");
}

#[test]
fn a_composed_character_enters_the_text_only_when_committed() {
    let mut area = open("", Keys::Code);
    send(&mut area, [Event::Ime(ImeEvent::Preedit { text: "´".into(), active_range_chars: None })]);
    assert_eq!(text(&area), "");
    send(&mut area, [Event::Ime(ImeEvent::Commit("é".into()))]);
    assert_eq!(text(&area), "é");
}

#[test]
fn code_is_undone_by_words_and_notes_by_changes() {
    for (keys, left) in [(Keys::Code, "one "), (Keys::Notes, "one tw")] {
        let mut area = open("", keys);
        send(&mut area, "one two".chars().map(|typed| Event::Text(typed.into())));
        press(&mut area, Modifiers::COMMAND, Key::Z);
        assert_eq!(text(&area), left);
    }
}

#[test]
fn tab_indents_code_and_only_escape_gives_up_the_keyboard() {
    let mut area = open("a\nb", Keys::Code);
    press(&mut area, Modifiers::COMMAND, Key::A);
    press(&mut area, Modifiers::NONE, Key::Tab);
    assert_eq!(text(&area), "  a\n  b");
    assert!(area.ctx.egui_wants_keyboard_input());
    press(&mut area, Modifiers::NONE, Key::Escape);
    assert!(!area.ctx.egui_wants_keyboard_input());
}

#[test]
fn down_keeps_its_column_past_a_short_line() {
    let mut area = open("a!=cd\nx\nabcdefgh", Keys::Code);
    for key in [Key::End, Key::ArrowDown, Key::ArrowDown] {
        press(&mut area, Modifiers::NONE, key);
    }
    assert_eq!(area.state().line_and_column(), (3, 6));
}

#[test]
fn two_clicks_select_a_word_and_three_a_line() {
    let mut area = open("alpha beta\ngamma", Keys::Code);
    let point = area.get_by_label("Text").rect().min + vec2(25.0, 15.0);
    area.hover_at(point);
    for selected in ["", "alpha", "alpha beta\n"] {
        send(&mut area, [button(point, true), button(point, false)]);
        assert_eq!(area.state().buffer().selected(), selected);
    }
}

#[test]
fn dragging_past_the_edge_scrolls_and_selects() {
    let mut area = open(&"line\n".repeat(200), Keys::Code);
    let point = area.get_by_label("Text").rect().min + vec2(5.0, 15.0);
    send(
        &mut area,
        [Event::PointerMoved(point), button(point, true), Event::PointerMoved(point + vec2(0.0, 300.0))],
    );
    area.run_steps(30);
    assert!(area.state().buffer().selected().lines().count() > 30);
}

#[test]
fn the_end_of_a_megabyte_can_be_reached_and_edited() {
    for filler in ["some text\n", "one line, "] {
        let mut area = open(&filler.repeat(100_000), Keys::Notes);
        press(&mut area, Modifiers::NONE, Key::End);
        send(&mut area, [Event::Text("!".into())]);
        assert_eq!(text(&area).len(), 1_000_001);
        assert!(in_view(&area).ends_with('!') && in_view(&area).len() < 500);
    }
}

#[test]
fn a_log_can_be_copied_but_not_changed() {
    let mut area = open("entry", Keys::Log);
    press(&mut area, Modifiers::COMMAND, Key::A);
    press(&mut area, Modifiers::NONE, Key::Delete);
    send(&mut area, [Event::Text("x".into()), Event::Cut]);
    assert_eq!(text(&area), "entry");
    assert!(area.output().platform_output.commands.contains(&OutputCommand::CopyText("entry".into())));
}

#[test]
fn a_log_follows_new_lines_unless_the_user_has_gone_back() {
    let mut area = open("", Keys::Log);
    area.state_mut().roll(0, &("old\n".repeat(50) + "new"));
    area.step();
    assert!(in_view(&area).ends_with("new"));
    press(&mut area, Modifiers::NONE, Key::Home);
    area.state_mut().roll(4, "\nnewer");
    area.step();
    assert!(!in_view(&area).contains("new"));
}
