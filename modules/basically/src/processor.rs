//! The half of BASICally that runs on the audio thread.

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use sounder_lang::ir::OUTPUTS;
use sounder_lang::machine::Warnings;
use sounder_lang::{Player, Ports};
use sounder_signal::{Block, Daw, Processor, Receiver};

use crate::compiler::{Parcel, When};
use crate::console::{Printer, Tee};
use crate::crossfade::Crossfade;
use crate::knobs::Turning;
use crate::probe::Probe;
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
    parcels: [Receiver<Parcel>; 2],
    /// The serial number of the program that plays.
    serial: u64,
    /// Whether this block's inputs were filled for that program alone, so that no other may take over in it.
    keeps_program: bool,
    crossfade: Crossfade,
    fades: bool,
    probe: Probe,
    sample_rate: f32,
    printer: Printer,
    shared: Arc<Shared>,
    afterglow_samples: usize,
    /// The clamps that the player has, and the warnings that the other half has.
    clamps: [bool; OUTPUTS],
    warnings: Warnings,
}

impl BasicallyProcessor {
    pub(crate) fn new(
        parcels: [Receiver<Parcel>; 2],
        printer: Printer,
        probe: Probe,
        shared: Arc<Shared>,
    ) -> Self {
        Self {
            player: Player::new(),
            starter: Starter::new(),
            knobs: Turning::default(),
            parcels,
            serial: 0,
            keeps_program: false,
            crossfade: Crossfade::default(),
            fades: false,
            probe,
            sample_rate: 48_000.0,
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

    /// Puts the program in a mailbox live from a frame on, and gives whether there was one.
    fn take_program(&mut self, when: When, frame: usize, daw: &mut Daw) -> bool {
        let before = self.serial;
        if !self.keeps_program {
            self.open_parcel(when, frame, daw);
        }
        self.knobs.follow(&daw.knobs, &mut self.player);
        self.serial != before
    }

    fn open_parcel(&mut self, when: When, frame: usize, daw: &mut Daw) {
        self.parcels[when as usize].receive(|parcel| {
            if let Some(storage) = &mut parcel.storage {
                self.player.take_storage(storage);
            }
            // A later program can overtake it in the other mailbox.
            if parcel.serial < self.serial {
                return;
            }
            if parcel.starts_clean {
                self.player.clear();
                self.starter = Starter::new();
                self.crossfade.forget();
            } else {
                daw.edited = Some(frame);
                self.crossfade.begin();
            }
            self.player.swap_at(&mut parcel.ready, frame);
            std::mem::swap(&mut self.knobs, &mut parcel.knobs);
            self.serial = parcel.serial;
            self.shared.set_playing(self.serial);
        });
    }

    /// The frame of this block in which a program that is cued takes over.
    fn cue(&self, block: &Block<'_>) -> Option<usize> {
        let clock = &block.daw.transport;
        let is_due = |&frame: &usize| !clock.is_playing() || clock.every(frame, clock.beats_per_bar());
        self.shared.is_cued().then(|| (0..block.frames).find(is_due)).flatten()
    }

    fn play(&mut self, block: &mut Block<'_>, frames: Range<usize>) {
        let (cable, is_pressed) = (&block.inputs[RUN_INPUT], block.params[RUN_PARAM] > 0.0);
        let run = Run { volts: cable.channel(0), is_connected: cable.is_connected(), is_pressed };
        let mut ports = Ports { inputs: block.inputs, outputs: block.outputs };
        let mut text = Tee { printer: &mut self.printer, sink: block.text };
        let stride = if self.probe.needs_every_sample() { 1 } else { frames.len() };
        for start in frames.step_by(stride) {
            let part = start..start + stride;
            self.starter.play(&mut self.player, &mut ports, &run, part.clone(), &mut text);
            if self.fades {
                self.crossfade.pass(ports.outputs, part.clone(), &self.player, block.daw.exact_outputs);
            }
            self.probe.trace(&self.player, &ports, part);
        }
    }

    fn take_changes(&mut self, daw: &mut Daw) {
        if self.fades != self.shared.crossfade() {
            self.fades = !self.fades;
            self.crossfade.forget();
        }
        self.take_program(When::Now, 0, daw);
        let clamps = self.shared.clamps();
        if std::mem::replace(&mut self.clamps, clamps) != clamps {
            self.player.set_clamps(clamps);
        }
    }

    fn report(&mut self) {
        self.probe.answer(&self.player, self.serial, self.sample_rate);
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
        (self.sample_rate, self.crossfade) = (sample_rate, Crossfade::new(sample_rate));
        self.afterglow_samples = (sample_rate * AFTERGLOW_SECONDS).ceil() as usize;
    }

    fn reset(&mut self, seed: u64) {
        self.restart();
        self.player.reseed(seed);
    }

    fn restart(&mut self) {
        self.crossfade.forget();
        self.player.clear();
        self.starter = Starter::new();
    }

    fn ignored_inputs(&mut self) -> u32 {
        self.keeps_program = !self.parcels.iter().any(Receiver::has_mail);
        let reads = self.player.program().usage.reads.iter();
        if self.keeps_program {
            reads.rfold(0, |bits, &channels| bits << 1 | u32::from(channels == 0))
        } else {
            0
        }
    }

    fn process(&mut self, block: &mut Block<'_>) {
        let began = self.probe.is_watched().then(Instant::now);
        self.take_changes(block.daw);
        self.starter.set_style(Style::from_param(block.params[STYLE_PARAM]), &mut self.player);
        let cue = self.cue(block);
        if cue == Some(0) {
            self.take_program(When::AtBar, 0, block.daw);
        }
        let mut ports = Ports { inputs: block.inputs, outputs: block.outputs };
        self.player.begin_block(&mut ports, block.frames, block.daw);
        let from = cue.unwrap_or(0);
        if from > 0 {
            self.play(block, 0..from);
            if self.take_program(When::AtBar, from, block.daw) {
                self.player.resume_block(from..block.frames, block.daw);
            }
        }
        self.play(block, from..block.frames);
        self.player.end_block(block.frames, block.daw);
        if let Some(began) = began {
            self.probe.count(began.elapsed(), block.frames);
        }
        self.report();
        self.keeps_program = false;
    }

    fn bypass(&mut self, block: &mut Block<'_>) {
        self.take_changes(block.daw);
        self.take_program(When::AtBar, 0, block.daw);
        self.crossfade.forget();
        self.player.bypass(block.frames, block.daw);
        block.outputs.iter_mut().for_each(|output| output.silence(block.frames));
        self.keeps_program = false;
    }
}
