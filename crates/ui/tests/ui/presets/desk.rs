//! An editor whose instance is a preset in memory, and whose folders are temporary.

use std::fs;
use std::sync::{Arc, Mutex};

use egui::{Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sounder_rack::{Factory, Library, Preset, PresetError};
use sounder_signal::{Problem, Spec, Store};
use sounder_ui::{FakeLink, FileChooser, Link, Panel, PresetLink, Step, Window};
use tempfile::TempDir;

const SPEC: &Spec =
    &Spec { name: "BASICally", about: "", inputs: &[], outputs: &[], params: &[], data_keys: &["text"] };

const FACTORY: &[Factory] = &[
    Factory {
        model: "BASICally",
        name: "Bell",
        text: r#"{"plugin": "StochasticTelegraph", "model": "BASICally",
                  "data": {"text": "bell", "sounder": {"description": "Struck metal"}}}"#,
    },
    Factory {
        model: "BASICally",
        name: "Clock",
        text: r#"{"plugin": "StochasticTelegraph", "model": "BASICally", "data": {"text": "beat()"}}"#,
    },
    Factory { model: "Fuse", name: "Fade", text: "" },
];

type Text = Arc<Mutex<String>>;

/// Its button adds a mark to the text, which can be undone.
struct Typist {
    text: Text,
    done: usize,
    undone: usize,
}

impl Panel for Typist {
    fn show(&mut self, ui: &mut egui::Ui, _: &mut dyn Link) {
        if ui.button("Type").clicked() {
            self.undone = 1;
            self.step(Step::Redo);
        }
    }

    fn can_step(&self, step: Step) -> bool {
        0 < if step == Step::Undo { self.done } else { self.undone }
    }

    fn step(&mut self, step: Step) {
        let mut text = self.text.lock().unwrap();
        (self.done, self.undone) = match step {
            Step::Undo => text.pop().map(|_| (self.done - 1, self.undone + 1)).unwrap(),
            Step::Redo => {
                text.push('!');
                (self.done + 1, self.undone - 1)
            }
        };
    }
}

pub struct Instance {
    pub name: String,
    pub clipboard: Option<String>,
    pub home: TempDir,
    text: Text,
}

impl PresetLink for Instance {
    fn library(&self) -> Library {
        let folder = |name| self.home.path().join(name);
        Library {
            spec: SPEC,
            factory: FACTORY,
            user_folder: folder("mine"),
            rack_folders: vec![folder("rack")],
        }
    }
    fn name(&self) -> String {
        self.name.clone()
    }
    fn saved_as(&mut self, name: &str, _: &str) {
        self.name = name.into();
    }
    fn capture(&mut self, _: Store) -> Preset {
        Preset::of_program(SPEC, &self.text.lock().unwrap()).unwrap()
    }
    fn load(&mut self, preset: Preset, name: &str) -> Result<(), PresetError> {
        self.load_program(preset.program().unwrap(), name)
    }
    fn load_program(&mut self, text: &str, name: &str) -> Result<(), PresetError> {
        (*self.text.lock().unwrap(), self.name) = (text.into(), name.into());
        Ok(())
    }
    fn beyond_rack(&self, preset: &Preset) -> Result<Option<Problem>, PresetError> {
        Ok(preset.program().unwrap().contains("beat()").then(|| Problem::anywhere("Rack has no beat()")))
    }
    fn new_panel(&self) -> Box<dyn Panel> {
        Box::new(Typist { text: self.text.clone(), done: 0, undone: 0 })
    }
    fn clipboard(&mut self) -> Option<String> {
        self.clipboard.clone()
    }
}

pub struct Desk(pub Harness<'static, Instance>);

impl Desk {
    pub fn new(size: [f32; 2]) -> Self {
        let (home, text) = (TempDir::new().unwrap(), Arc::new(Mutex::new("mine".to_owned())));
        let instance = Instance { name: String::new(), clipboard: None, home, text };
        let (mut window, mut link) = (Window::new(SPEC, instance.new_panel()), FakeLink::new(SPEC));
        let builder =
            Harness::builder().with_size(size).with_step_dt(0.2).with_context_setup(Window::prepare);
        let ui = builder
            .build_ui_state(move |ui, presets| window.show_with_presets(ui, &mut link, presets), instance);
        FileChooser::set_home(&ui.ctx, ui.state().home.path());
        Self(ui)
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.0.state().home.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.state().home.path().join(file)).unwrap()
    }

    /// Gives the instance's text afterwards.
    pub fn click(&mut self, labels: &[&str]) -> String {
        for label in labels {
            self.0.get_by_label(label).click();
            self.0.run_steps(4);
        }
        self.0.state().text.lock().unwrap().clone()
    }

    /// Types over whatever has the keyboard.
    pub fn type_over(&mut self, text: &str) {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.into()));
        self.0.run_steps(3);
    }

    pub fn shows(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }
}
