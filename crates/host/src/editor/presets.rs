//! The preset browser's view of a plugin instance.

use std::sync::Arc;

use nice_plug::prelude::ParamSetter;
use sounder_jacks::{Form, Jacks, Wired};
use sounder_rack::{Library, Preset, PresetError};
use sounder_signal::{Engine, Instance, Module, Problem, Saved, Setup, Store};
use sounder_ui::{Editable, Gesture, Panel, PresetLink};

use crate::Listing;
use crate::shared::Shared;

/// What the editor needs of its module, without the module's type.
pub struct Kit {
    pub make_panel: Box<dyn Fn() -> Box<dyn Panel> + Send + Sync>,
    library: Library,
    form: Form,
    create: fn(&Setup) -> Instance,
    new_jacks: fn(Form) -> Jacks,
    rack_jacks: fn(Form, &Saved, &[f32]) -> Jacks,
}

impl Kit {
    pub fn of<L: Listing>(control: Arc<<L::Module as Module>::Control>) -> Self {
        Self {
            make_panel: Box::new(move || L::Module::panel(control.clone())),
            library: Library::usual(L::Module::SPEC, L::FACTORY),
            form: L::FORM,
            create: Instance::of::<L::Module>,
            new_jacks: L::Module::jacks,
            rack_jacks: L::Module::rack_jacks,
        }
    }

    /// Loads a preset in an instance that nobody hears, and gives that and the preset's jacks.
    fn try_out(&self, preset: &Preset) -> Result<(Instance, Option<Jacks>), PresetError> {
        let jacks = preset.read_jacks(Jacks::from_json)?;
        let instance = (self.create)(&Setup { engine: Engine::Interpreter });
        instance.control.load(&preset.saved)?;
        Ok((instance, jacks))
    }
}

pub struct PluginPresets<'a> {
    pub shared: &'a Shared,
    pub kit: &'a Kit,
    pub host: ParamSetter<'a>,
}

impl PresetLink for PluginPresets<'_> {
    fn library(&self) -> Library {
        self.kit.library.clone()
    }

    fn name(&self) -> String {
        self.shared.state.lock().preset_name()
    }

    fn saved_as(&mut self, name: &str, description: &str) {
        self.shared.state.lock().saved_as(name, description);
        self.shared.params.mark_edited(&self.host);
    }

    fn capture(&mut self, store: Store) -> Preset {
        self.shared.state.lock().capture(self.shared, store)
    }

    fn load(&mut self, preset: Preset, name: &str) -> Result<(), PresetError> {
        let Self { shared, kit, host } = self;
        // The params come first, and must not be touched for a preset that is then refused.
        let (_, jacks) = kit.try_out(&preset)?;
        let jacks = jacks.unwrap_or_else(|| (kit.rack_jacks)(kit.form, &preset.saved, &preset.params));
        // The state is not locked here, since the host may answer a gesture by asking for it.
        for (param, &value) in shared.params.module.iter().zip(&preset.params) {
            if param.setting() != value {
                for gesture in [Gesture::Begin, Gesture::Set(value), Gesture::End] {
                    param.change(host, gesture);
                }
            }
        }
        shared.params.set_knobs(host, &jacks);
        shared.state.lock().load_preset(shared, preset, jacks, name)?;
        shared.params.mark_edited(host);
        Ok(())
    }

    fn load_program(&mut self, text: &str, name: &str) -> Result<(), PresetError> {
        let mut preset = Preset::of_program(self.shared.spec, text)?;
        preset.jacks = Some((self.kit.new_jacks)(self.kit.form).to_json(self.shared.spec));
        self.load(preset, name)
    }

    fn beyond_rack(&self, preset: &Preset) -> Result<Option<Problem>, PresetError> {
        let control = self.kit.try_out(preset)?.0.control;
        Ok(control.problems().into_iter().next().or_else(|| control.beyond_rack()))
    }

    fn new_panel(&self) -> Box<dyn Panel> {
        (self.kit.make_panel)()
    }
}
