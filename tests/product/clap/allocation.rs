//! Shows that the other tests would notice an allocation on the audio thread.
#![allow(unsafe_code, missing_docs, reason = "this exports a plugin, and loads it")]

use std::process::Command;
use std::sync::Arc;
use std::{env, fs};

use clack_host::prelude::PluginEntry;
use sounder_basically::{Basically, BasicallyControl};
use sounder_host::{Adapter, Listing};
use sounder_jacks::{Form, Jacks, Wired};
use sounder_signal::{Block, Module, Processor, Setup, Spec};
use sounder_ui::{Editable, Panel};

use crate::harness::{Plugin, library};

/// BASICally, but with a processor that allocates.
pub struct Careless;

impl Processor for Careless {
    fn prepare(&mut self, _: f32) {}
    fn reset(&mut self, _: u64) {}
    fn restart(&mut self) {}
    fn process(&mut self, block: &mut Block<'_>) {
        std::hint::black_box(vec![1.0_f32; block.frames]);
    }
}

impl Module for Careless {
    const SPEC: &Spec = Basically::SPEC;
    type Control = BasicallyControl;
    type Processor = Self;

    fn create(setup: &Setup) -> (BasicallyControl, Self) {
        (Basically::create(setup).0, Self)
    }
}

impl Editable for Careless {
    const WINDOW_SIZE: [f32; 2] = Basically::WINDOW_SIZE;
    const MIN_WINDOW_SIZE: [f32; 2] = Basically::MIN_WINDOW_SIZE;

    fn panel(control: Arc<BasicallyControl>) -> Box<dyn Panel> {
        Basically::panel(control)
    }
}

impl Wired for Careless {
    fn jacks(form: Form) -> Jacks {
        Basically::jacks(form)
    }
}

impl Listing for Careless {
    type Module = Self;
    const NAME: &str = "Careless";
    const ID: &str = "sounder.careless";
    const FORM: Form = Form::Plain;
}

nice_plug::nice_export_clap!(Adapter<Careless>);

const IN_CHILD: &str = "SOUNDER_TEST_ALLOCATE";

/// The guard aborts, so the test runs itself again in a process of its own.
#[test]
fn a_deliberate_allocation_on_the_audio_thread_is_caught() {
    if env::var_os(IN_CHILD).is_some() {
        // SAFETY: `clap_entry` is the valid, static entry that nice-plug wrote above.
        let entry = unsafe { PluginEntry::load_from_raw(&clap_entry, c"careless.clap") }.unwrap();
        Plugin::from_entry(&entry, Careless::ID).run(100);
        return;
    }
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(["a_deliberate_allocation", "--nocapture"]).env(IN_CHILD, "1").output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && complaint.contains("400 bytes"), "{complaint}");
}

#[test]
#[cfg(unix)]
fn the_built_library_has_that_same_guard() {
    let (library, guard) = (fs::read(library()).unwrap(), b"assert_no_alloc");
    assert!(library.windows(guard.len()).any(|symbol| symbol == guard));
}
