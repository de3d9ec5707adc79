//! Runs a patch as Rack does: every cable delays by one sample.
//!
//! So a module needs only the past of those that feed it. Outside feedback loops each runs a whole block once
//! its sources have; the modules of a loop take turns, a frame at a time. Either way the samples are the same.

mod line;
mod order;
mod plan;
mod probes;
mod stage;

use sounder_signal::tipsy::Decoder;
use sounder_signal::{Block, Processor, Receiver};

pub use self::plan::Plan;
pub use self::probes::Probes;
pub use self::stage::Node;
use self::stage::{Conditions, Workbench};
use crate::spec::{AUDIO_CHANNELS, OUTPUTS};

/// The half of a patch that makes sound.
pub struct PatchProcessor {
    plans: Receiver<Plan>,
    plan: Plan,
    conditions: Conditions,
    bench: Workbench,
    /// Finds the messages in what goes to each output of the Jacks module.
    decoders: Vec<Decoder>,
}

impl PatchProcessor {
    pub(crate) fn new(plans: Receiver<Plan>) -> Self {
        let decoders = OUTPUTS[AUDIO_CHANNELS..].iter().map(|_| Decoder::default()).collect();
        Self {
            plans,
            plan: Plan::default(),
            conditions: Conditions::default(),
            bench: Workbench::new(),
            decoders,
        }
    }

    /// Changes to the latest plan, if there is a new one. The old one goes back to be freed.
    fn adopt(&mut self, block: Option<&mut Block<'_>>) {
        self.plans.receive(|plan| {
            std::mem::swap(&mut self.plan, plan);
            self.plan.take_over(plan);
            if let Some(block) = block {
                plan.stages.iter_mut().for_each(|stage| stage.take_leave(&mut self.bench, block));
            }
        });
    }

    fn read_messages(&mut self, block: &mut Block<'_>) {
        for (output, decoder) in (AUDIO_CHANNELS..).zip(&mut self.decoders) {
            let cable = &block.outputs[output];
            for (frame, &volts) in
                cable.channel(0)[..block.frames].iter().enumerate().take_while(|_| cable.channels() > 0)
            {
                let text = decoder.feed(volts).and_then(|received| received.text());
                // Mending bad UTF-8 would allocate, so a message ends where that starts.
                if let Some(text) =
                    text.map(|text| text.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
                {
                    block.text.message(output, frame, text);
                }
            }
        }
    }

    fn clear_cables(&mut self) {
        self.plan.lines.iter_mut().for_each(line::Line::clear);
        self.decoders.iter_mut().for_each(Decoder::reset);
    }
}

impl Processor for PatchProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.conditions.sample_rate = sample_rate;
    }

    fn reset(&mut self, seed: u64) {
        self.adopt(None);
        self.conditions.seed = seed;
        self.conditions.resets += 1;
        self.plan.stages.iter_mut().for_each(|stage| stage.catch_up(&self.conditions));
        self.clear_cables();
    }

    fn restart(&mut self) {
        self.plan.stages.iter_mut().for_each(stage::Stage::restart);
        self.clear_cables();
    }

    fn process(&mut self, block: &mut Block<'_>) {
        self.adopt(Some(block));
        let Plan { lines, entries, stages, groups, exits } = &mut self.plan;
        for &(input, line) in entries.iter() {
            lines[line].write(&block.inputs[input], 0..block.frames);
        }
        stages.iter_mut().for_each(|stage| stage.catch_up(&self.conditions));
        for group in groups.iter() {
            let step = if group.is_loop { 1 } else { block.frames };
            for start in (0..block.frames).step_by(step) {
                for stage in &mut stages[group.stages.clone()] {
                    stage.run(start..start + step, lines, &mut self.bench, block);
                }
            }
        }
        for (exit, output) in exits.iter().zip(block.outputs.iter_mut()) {
            exit.deliver(lines, block.inputs, block.frames, output);
        }
        lines.iter_mut().for_each(|line| line.roll(block.frames));
        self.read_messages(block);
    }
}
