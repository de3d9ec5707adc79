//! What no real module can be made to do: panic.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use nice_plug::prelude::Params;
use sounder_jacks::{Buses, Form, Jacks, Wired};
use sounder_signal::{Block, Control, DataError, Module, Processor, Saved, Setup, Spec, Store};
use sounder_ui::{Editable, Panel};

use crate::player::Player;
use crate::shared::Shared;
use crate::upkeep::Upkeep;

/// Its processor panics on a block of three frames, and its upkeep always.
#[derive(Default)]
struct Fragile {
    revision: AtomicU64,
}

impl Module for Fragile {
    const SPEC: &Spec =
        &Spec { name: "Fragile", about: "", inputs: &[], outputs: &[], params: &[], data_keys: &[] };
    type Control = Self;
    type Processor = Self;

    fn create(_: &Setup) -> (Self, Self) {
        Default::default()
    }
}

impl Control for Fragile {
    fn load(&self, _: &Saved) -> Result<(), DataError> {
        Ok(())
    }
    fn save(&self, _: Store) -> Saved {
        Saved::default()
    }
    fn revision(&self) -> u64 {
        self.revision.load(Relaxed)
    }
    fn upkeep(&self) {
        panic!("on purpose");
    }
}

impl Processor for Fragile {
    fn prepare(&mut self, _: f32) {}
    fn reset(&mut self, _: u64) {}
    fn restart(&mut self) {}
    fn process(&mut self, block: &mut Block<'_>) {
        assert_ne!(block.frames, 3, "on purpose");
    }
}

impl Editable for Fragile {
    const WINDOW_SIZE: [f32; 2] = [100.0; 2];
    const MIN_WINDOW_SIZE: [f32; 2] = [100.0; 2];

    fn panel(_: Arc<Self>) -> Box<dyn Panel> {
        unreachable!("these tests open no window")
    }
}

impl Wired for Fragile {
    fn jacks(_: Form) -> Jacks {
        Jacks::none(Self::SPEC)
    }
}

#[test]
fn a_panic_in_processing_silences_the_instance_which_says_so_and_still_saves_until_restarted() {
    let (shared, wiring) = Shared::new::<Fragile>(Arc::default(), Form::Plain);
    let mut player = Player::new(Fragile::default(), shared.clone(), wiring);
    let mut play = |frames| {
        let (mut track, mut buses) = (vec![0.5; frames], Buses::default());
        buses.outputs[0][0] = &mut track;
        player.process(&mut buses, frames, &[], &mut |_| true);
        track[0]
    };
    assert_eq!([play(2), play(3), play(2)], [0.5, 0.0, 0.0]);
    assert!(shared.notice().unwrap().contains("silenced"));
    assert!(shared.serialize_fields()["preset"].contains("Fragile"));
    shared.restart();
    assert_eq!((play(2), shared.notice()), (0.5, None));
}

#[test]
fn a_panic_in_upkeep_is_caught_and_the_thread_ends_with_the_instance() {
    let (shared, _) = Shared::new::<Fragile>(Arc::default(), Form::Plain);
    let upkeep = Upkeep::start(shared.clone());
    let noticed = (0..10_000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(2));
        shared.fault.happened()
    });
    drop(upkeep);
    assert!(noticed);
    assert_eq!(Arc::strong_count(&shared), 1);
}

#[test]
fn an_unreadable_state_is_announced_and_is_still_kept_after_an_edit() {
    let control = Arc::<Fragile>::default();
    let (shared, _) = Shared::new::<Fragile>(control.clone(), Form::Plain);
    shared.deserialize_fields(&BTreeMap::from([("preset".to_owned(), "{ oops".to_owned())]));
    assert!(shared.notice().unwrap().contains("damaged"));
    control.revision.store(1, Relaxed);
    let saved = shared.serialize_fields();
    assert!(saved["preset"].contains("Fragile"));
    assert_eq!(saved["unreadable"], "{ oops");
}
