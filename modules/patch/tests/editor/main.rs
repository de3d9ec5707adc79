//! The rack, worked with a pointer and keys.

mod cables;
mod files;
mod inside;
mod modules;
mod view;

use std::sync::Arc;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Vec2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use serde_json::{Value, json};
use sounder_patch::{Catalog, Kind, Unit};
use sounder_rack::{Factory, Preset};
use sounder_signal::{Bench, Control, Module, Store};
use sounder_ui::{Editable, FakeLink, Window};

type Patch = sounder_patch::Patch<Modules>;

struct Modules;

impl Catalog for Modules {
    const FACTORY: &[Factory] = &[Factory {
        model: "BASICally",
        name: "Oscillator",
        text: include_str!("../../../../presets/BASICally/Oscillator.vcvm"),
    }];

    fn kinds() -> &'static [Kind] {
        const KINDS: &[Kind] = &[
            Kind::of::<sounder_basically::Basically>(),
            Kind::of::<sounder_drifter::Drifter>(),
            Kind::of::<sounder_fuse::Fuse>(),
            Kind::of::<sounder_tty::Tty>(),
            Kind::of::<sounder_fermata::Fermata>(),
            Kind::of::<sounder_venn::Venn>(),
        ];
        KINDS
    }
}

fn module(id: i64, model: &str, position: [i32; 2], data: Value) -> Value {
    let plugin = match model {
        "Jacks" => "Sounder",
        "AudioInterface2" | "MIDIToCVInterface" => "Core",
        "VCO" => "Fundamental",
        _ => "StochasticTelegraph",
    };
    json!({"id": id, "plugin": plugin, "model": model, "pos": position, "data": data})
}

fn basically(id: i64, position: [i32; 2], text: &str) -> Value {
    module(id, "BASICally", position, json!({"text": text}))
}

/// Each cable is a module and its output, then a module and its input, by Rack's numbers.
fn patch(modules: &[Value], cables: &[[i64; 4]]) -> Value {
    let keys = ["outputModuleId", "outputId", "inputModuleId", "inputId"];
    let cable = |ends: &[i64; 4]| keys.into_iter().zip(*ends).collect::<Value>();
    json!({"modules": modules, "cables": cables.iter().map(cable).collect::<Value>()})
}

/// Two programs and an Audio module that lets steady voltages through. The window shows them at about 70 %.
fn trio(cables: &[[i64; 4]]) -> Rig {
    let audio = module(3, "AudioInterface2", [60, 0], json!({"dcFilter": false}));
    Rig::new(&patch(
        &[basically(1, [0, 0], "OUT1 = 1 OUT2 = 2"), basically(2, [30, 0], "OUT1 = 4"), audio],
        cables,
    ))
}

struct Rig {
    bench: Bench<Patch>,
    ui: Harness<'static, FakeLink>,
}

impl Rig {
    fn new(patch: &Value) -> Self {
        let bench = Bench::<Patch>::new(48_000.0);
        let mut window = Window::new(Patch::SPEC, Patch::panel(bench.control.clone()));
        let harness = Harness::builder()
            .with_size(Patch::WINDOW_SIZE)
            .with_step_dt(0.02)
            .with_context_setup(Window::prepare);
        let ui = harness.build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Patch::SPEC));
        let mut rig = Self { bench, ui };
        rig.load(patch);
        rig
    }

    fn load(&mut self, patch: &Value) {
        self.bench.control.load(&Preset::parse(Patch::SPEC, &patch.to_string()).unwrap().saved).unwrap();
        self.settle();
    }

    /// Waits out glides, and the time in which a second click would be a double one.
    fn settle(&mut self) {
        self.ui.run_steps(32);
    }

    fn saved(&self) -> Value {
        self.bench.control.save(Store::Preset).rack.into()
    }

    fn unit(&self, id: i64) -> Arc<Unit> {
        self.bench.control.layout().module(id).unwrap().unit().unwrap().clone()
    }

    fn data(&self, id: i64) -> Value {
        self.unit(id).control.save(Store::Preset).rack.into()
    }

    fn cables(&self) -> Vec<[i64; 4]> {
        let layout = self.bench.control.layout();
        layout
            .cables
            .iter()
            .map(|wire| [wire.from.module, wire.from.port, wire.to.module, wire.to.port])
            .collect()
    }

    fn positions(&self) -> Vec<[i32; 2]> {
        self.bench.control.layout().modules.iter().map(|placed| placed.position).collect()
    }

    /// The voltage that goes to the host's left channel, once it is steady.
    fn heard(&mut self) -> f32 {
        self.bench.control.upkeep();
        self.bench.run(2_000)[0][0][1_999]
    }

    /// Where a widget is in the window. egui tells where it is in its layer.
    fn place(&self, node: Node<'_>) -> Rect {
        let (id, _) = node.accesskit_node().locate();
        let layer = self.ui.ctx.viewport(|viewport| {
            let mut widgets = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
            widgets.find(|widget| widget.id.accesskit_id() == id).unwrap().layer_id
        });
        self.ui.ctx.layer_transform_to_global(layer).unwrap_or_default() * node.rect()
    }

    fn rect(&self, label: &str) -> Rect {
        self.place(self.ui.get_by_label(label))
    }

    fn at(&self, label: &str) -> Pos2 {
        self.rect(label).center()
    }

    /// A bare place on a module's title bar.
    fn title(&self, label: &str) -> Pos2 {
        self.rect(label).left_center() + vec2(12.0, 0.0)
    }

    fn shows(&self, words: &str) -> bool {
        self.ui.query_all_by_label_contains(words).next().is_some()
    }

    fn send(&mut self, event: Event) {
        self.ui.event(event);
        self.ui.step();
    }

    fn hold(&mut self, modifiers: Modifiers) {
        self.send(Event::ModifiersChanged(modifiers));
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        let modifiers = self.ui.ctx.input(|input| input.modifiers);
        self.send(Event::PointerMoved(pos));
        self.send(Event::PointerButton { pos, button, pressed, modifiers });
    }

    fn clicks(&mut self, pos: Pos2, button: PointerButton, times: usize) {
        for pressed in [true, false].repeat(times) {
            self.button(pos, button, pressed);
        }
        self.settle();
    }

    fn click_at(&mut self, pos: Pos2) {
        self.clicks(pos, PointerButton::Primary, 1);
    }

    fn click(&mut self, label: &str) {
        self.click_at(self.at(label));
    }

    /// Clicks a menu item that opens another menu.
    fn open(&mut self, words: &str) {
        self.click_at(self.ui.get_by_label_contains(words).rect().center());
    }

    fn take_and_carry(&mut self, from: Pos2, to: Pos2) {
        self.button(from, PointerButton::Primary, true);
        for step in 1..=4 {
            self.send(Event::PointerMoved(from.lerp(to, step as f32 / 4.0)));
        }
    }

    fn drag(&mut self, from: Pos2, by: Vec2) {
        self.take_and_carry(from, from + by);
        self.button(from + by, PointerButton::Primary, false);
        self.settle();
    }

    fn cable(&mut self, from: &str, to: &str) {
        self.drag(self.at(from), self.at(to) - self.at(from));
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn write(&mut self, text: &str) {
        self.send(Event::Text(text.to_owned()));
        self.settle();
    }

    /// Does `gesture`, and checks that it is exactly one step of undo and of redo.
    fn one_step(&mut self, gesture: impl FnOnce(&mut Self)) {
        let state = |rig: &Self| (rig.saved(), rig.ui.state().jacks.clone());
        let before = state(self);
        gesture(self);
        let after = state(self);
        assert_ne!(after, before, "the gesture changed nothing");
        self.click("Undo");
        assert_eq!(state(self), before, "after Undo");
        self.click("Redo");
        assert_eq!(state(self), after, "after Redo");
    }
}
