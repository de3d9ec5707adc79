//! The half of BASICally that runs on the audio thread.

use std::sync::Arc;

use sounder_lang::ir::OUTPUTS;
use sounder_lang::machine::Warnings;
use sounder_lang::{Player, Ports};
use sounder_signal::{Block, Daw, Processor, Receiver};

use crate::compiler::Parcel;
use crate::console::{Printer, Tee};
use crate::knobs::Turning;
use crate::shared::Shared;
use crate::style::{Run, Starter, Style};
use crate::{RUN_INPUT, RUN_PARAM, STYLE_PARAM};

/// How long the RUN light stays on after a start, so that a short run shows.
const AFTERGLOW_SECONDS: f32 = 0.05;

/// BASICally's [`Processor`].
pub struct BasicallyProcessor {
    player: Player,
    starter: Starter,
    knobs: Turning,
    parcels: Receiver<Parcel>,
    printer: Printer,
    shared: Arc<Shared>,
    afterglow_samples: usize,
    /// The clamps that the player has, and the warnings that the other half has.
    clamps: [bool; OUTPUTS],
    warnings: Warnings,
}

impl BasicallyProcessor {
    pub(crate) fn new(parcels: Receiver<Parcel>, printer: Printer, shared: Arc<Shared>) -> Self {
        Self {
            player: Player::new(),
            starter: Starter::new(),
            knobs: Turning::default(),
            parcels,
            printer,
            shared,
            afterglow_samples: 0,
            clamps: [true; OUTPUTS],
            warnings: Warnings::default(),
        }
    }

    /// The frames that have been run many at a time, by which tests know that they reach the fast paths.
    pub fn frames_flowed(&self) -> u64 {
        self.player.machine().flowed
    }

    fn take_changes(&mut self, daw: &mut Daw) {
        self.parcels.receive(|parcel| {
            daw.edited = !parcel.starts_clean;
            if let Some(storage) = &mut parcel.storage {
                self.player.take_storage(storage);
            }
            if parcel.starts_clean {
                self.player.clear();
                self.starter = Starter::new();
            }
            self.player.swap(&mut parcel.ready);
            std::mem::swap(&mut self.knobs, &mut parcel.knobs);
        });
        self.knobs.follow(&daw.knobs, &mut self.player);
        let clamps = self.shared.clamps();
        if std::mem::replace(&mut self.clamps, clamps) != clamps {
            self.player.set_clamps(clamps);
        }
    }

    fn report(&mut self) {
        self.shared.set_running(self.starter.is_lit(self.afterglow_samples));
        if self.warnings != self.player.machine().warnings {
            self.warnings = self.player.machine().warnings;
            self.shared.set_warnings(&self.warnings);
        }
    }
}

impl Processor for BasicallyProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.player.set_sample_rate(sample_rate);
        self.afterglow_samples = (sample_rate * AFTERGLOW_SECONDS).ceil() as usize;
    }

    fn reset(&mut self, seed: u64) {
        self.restart();
        self.player.reseed(seed);
    }

    fn restart(&mut self) {
        self.player.clear();
        self.starter = Starter::new();
    }

    fn process(&mut self, block: &mut Block<'_>) {
        self.take_changes(block.daw);
        self.starter.set_style(Style::from_param(block.params[STYLE_PARAM]), &mut self.player);
        let run = Run {
            volts: &block.inputs[RUN_INPUT].channel(0)[..block.frames],
            is_pressed: block.params[RUN_PARAM] > 0.0,
        };
        let mut ports = Ports { inputs: block.inputs, outputs: block.outputs };
        self.player.begin_block(&mut ports, block.frames, block.daw);
        self.starter.play(
            &mut self.player,
            &mut ports,
            &run,
            &mut Tee { printer: &mut self.printer, sink: block.text },
        );
        self.player.end_block(block.frames, block.daw);
        self.report();
    }

    fn bypass(&mut self, block: &mut Block<'_>) {
        self.take_changes(block.daw);
        self.player.bypass(block.frames, block.daw);
        block.outputs.iter_mut().for_each(|output| output.silence(block.frames));
    }
}
