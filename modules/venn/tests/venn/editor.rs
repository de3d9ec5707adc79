//! The editor, driven as a user drives it.

use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sounder_signal::{Bench, Module};
use sounder_ui::{Editable, FakeLink, Window};
use sounder_venn::spec::output::{MATH1, WITHIN};
use sounder_venn::{Disc, Stored, Venn};

use crate::volts;

const TWO: &str = "[] x = -2 radius = 2.5 math1 = \"7\" [] x = 2 y = 1 radius = 2.5";

struct User {
    bench: Bench<Venn>,
    ui: Harness<'static, FakeLink>,
}

impl User {
    /// With the Point clicked into the middle, which gives the surface the keyboard.
    fn new(diagram: &str) -> Self {
        let bench = crate::bench(diagram);
        let mut window = Window::new(Venn::SPEC, Venn::panel(bench.control.clone()));
        let harness = Harness::builder().with_size(Venn::WINDOW_SIZE).with_context_setup(Window::prepare);
        let ui = harness
            .with_step_dt(0.02)
            .build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Venn::SPEC));
        let mut user = Self { bench, ui };
        user.drag([0.0; 2], [0.0; 2]);
        user.ui.run_steps(40);
        user
    }

    fn at(&self, [x, y]: [f32; 2]) -> Pos2 {
        let square = self.ui.get_by_label("Surface").rect();
        square.center() + vec2(x, -y) * square.width() / 10.0
    }

    fn drag(&mut self, from: [f32; 2], to: [f32; 2]) {
        for (pos, pressed) in [(self.at(from), true), (self.at(to), false)] {
            self.ui.hover_at(pos);
            self.ui.event(Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
            self.ui.step();
        }
    }

    fn click(&mut self, label: &str) {
        self.ui.get_by_label(label).click();
        self.ui.run_steps(3);
    }

    fn press(&mut self, modifiers: Modifiers, keys: &[Key]) {
        keys.iter().for_each(|&key| self.ui.key_press_modifiers(modifiers, key));
        self.ui.run_steps(2);
    }

    fn keys(&mut self, keys: &[Key]) {
        self.press(Modifiers::NONE, keys);
    }

    fn write(&mut self, text: &str) {
        self.ui.event(Event::Text(text.into()));
        self.ui.run_steps(2);
    }

    fn stored(&self) -> Stored {
        self.bench.control.stored()
    }

    fn disc(&self, slot: usize) -> Disc {
        self.stored().diagram.get(slot).unwrap().disc
    }
}

#[test]
fn dragging_within_a_circle_sets_the_point_and_nothing_else() {
    let mut user = User::new(TWO);
    let before = user.stored().diagram;
    user.drag([-2.0, 1.0], [3.0, -6.0]);
    let Stored { point: [x, y], diagram, .. } = user.stored();
    assert!((x - 3.0).abs() < 0.01 && y == -5.0 && diagram == before);
}

#[test]
fn the_mouse_selects_moves_and_resizes_and_each_drag_is_one_undo() {
    let mut user = User::new(TWO);
    user.drag([2.0, 1.0], [1.0, -2.0]);
    user.drag([3.5, -2.0], [2.0, -2.0]);
    assert_eq!((user.stored().selected, user.disc(1)), (Some(1), Disc { centre: [1.0, -2.0], radius: 1.0 }));
    user.click("Undo");
    assert_eq!(user.disc(1), Disc { centre: [1.0, -2.0], radius: 2.5 });
    user.click("Undo");
    assert_eq!(user.disc(1).centre, [2.0, 1.0]);
    user.click("Redo");
    assert_eq!(user.disc(1).centre, [1.0, -2.0]);
}

#[test]
fn a_double_click_makes_a_circle() {
    let mut user = User::new(TWO);
    (0..2).for_each(|_| user.drag([3.0, -3.0], [3.0, -3.0]));
    assert_eq!((user.stored().selected, user.disc(2).centre), (Some(2), [3.0, -3.0]));
}

#[test]
fn keys_move_and_resize_but_not_with_ctrl_and_are_kept_from_the_host() {
    let mut user = User::new(TWO);
    user.keys(&[Key::W, Key::W, Key::S, Key::A, Key::A, Key::A, Key::D, Key::E]);
    user.press(Modifiers::COMMAND, &[Key::W, Key::X]);
    assert_eq!(user.disc(0), Disc { centre: [-2.2, 0.1], radius: 2.6 });
    user.keys(&[Key::Q; 30]);
    assert_eq!(user.disc(0).radius, 0.1);
    assert!(user.ui.ctx.egui_wants_keyboard_input());
}

#[test]
fn selection_skips_deleted_circles_and_wraps_round() {
    let mut user = User::new("[] x = 1 [] present = 0 [] x = 2 [] x = 3");
    let (plain, shift) = (Modifiers::NONE, Modifiers::SHIFT);
    for (modifiers, key, slot) in [
        (plain, Key::C, 2),
        (plain, Key::Tab, 3),
        (plain, Key::C, 0),
        (shift, Key::Tab, 3),
        (plain, Key::Z, 2),
    ] {
        user.press(modifiers, &[key]);
        assert_eq!(user.stored().selected, Some(slot));
    }
}

#[test]
fn deleting_the_last_circle_ends_with_no_selection_and_no_solo() {
    let mut user = User::new("[] x = 1 radius = 1");
    user.keys(&[Key::R]);
    assert!(user.bench.control.is_solo());
    user.keys(&[Key::X, Key::X, Key::R]);
    assert_eq!((user.stored().selected, user.bench.control.is_solo()), (None, false));
}

#[test]
fn a_new_circle_takes_the_lowest_free_slot_without_its_old_formula() {
    let mut user = User::new(TWO);
    user.keys(&[Key::X, Key::F]);
    assert_eq!(user.disc(0).centre, [0.0; 2]);
    assert_eq!([WITHIN, MATH1].map(|output| volts(&mut user.bench, output)[0]), [10.0, 0.0]);
    user.press(Modifiers::COMMAND, &[Key::Z, Key::Z]);
    assert_eq!(volts(&mut user.bench, MATH1)[0], 7.0);
    user.keys(&[Key::F; 20]);
    assert_eq!((user.stored().diagram.circles().count(), user.stored().selected), (16, Some(15)));
}

#[test]
fn in_a_field_letters_type_tab_changes_circle_and_the_badge_follows() {
    let mut user = User::new(TWO);
    user.click("Formula");
    user.keys(&[Key::X]);
    user.write(" +");
    user.ui.get_by_label("Fix");
    assert_eq!(volts(&mut user.bench, MATH1), [7.0, 0.0]);
    user.keys(&[Key::Tab]);
    user.ui.get_by_label("Good");
    user.write("2");
    assert_eq!(volts(&mut user.bench, MATH1), [7.0, 2.0]);
    user.click("Name");
    user.write("Bass");
    assert_eq!(user.stored().diagram.get(1).unwrap().name, "Bass");
    user.press(Modifiers::COMMAND, &[Key::Z, Key::Z]);
    assert_eq!(volts(&mut user.bench, MATH1), [7.0, 0.0]);
}

#[test]
fn randomise_and_initialise_take_the_params_too_and_leave_the_switches() {
    let mut user = User::new(TWO);
    user.click("Settings");
    user.click("The Point's x is 0 to 10 V");
    user.click("Solo");
    user.click("Randomise");
    let (random, params) = (user.stored(), user.ui.state().params.clone());
    assert!(random.diagram.highest() >= 3 && params != [0.0; 8] && !user.bench.control.is_solo());
    user.click("Initialise");
    let Stored { diagram, point, switches, .. } = user.stored();
    assert_eq!((diagram.highest(), point, switches.offset_point), (0, [0.0; 2], [true, false]));
    assert_eq!(user.ui.state().params, [0.0; 8]);
    user.click("Undo");
    assert_eq!((user.stored().diagram, &user.ui.state().params), (random.diagram, &params));
}
