//! The half of Venn that makes voltages. It remembers nothing from one sample to the next.

use sounder_lang::Calculator;
use sounder_signal::{Block, Cable, MAX_FRAMES, Processor, Receiver};

use crate::diagram::SLOTS;
use crate::formula::{Formula, SIGNALS};
use crate::scene::{Scaling, Scene, adjusted, extent, middle};
use crate::spec::{input, output, param};

/// The outputs that have a channel for each circle.
const POLYPHONIC: std::ops::RangeInclusive<usize> = output::DISTANCE..=output::MATH1;

/// For each slot whose formula changes, the new one or none.
pub(crate) type NewFormulas = [Option<Option<Formula>>; SLOTS];

/// Changes on their way to the audio thread.
pub(crate) struct Parcel {
    pub scene: Scene,
    pub formulas: NewFormulas,
}

/// Venn's [`Processor`].
pub struct VennProcessor {
    parcels: Receiver<Parcel>,
    scene: Scene,
    formulas: [Option<Formula>; SLOTS],
    calculator: Calculator,
    /// The Point's x and y in each frame.
    path: [[f32; MAX_FRAMES]; 2],
}

impl VennProcessor {
    pub(crate) fn new(parcels: Receiver<Parcel>) -> Self {
        Self {
            parcels,
            scene: Scene::default(),
            formulas: Default::default(),
            calculator: Calculator::new(),
            path: [[0.0; MAX_FRAMES]; 2],
        }
    }

    fn receive(&mut self) {
        self.parcels.receive(|parcel| {
            self.scene = parcel.scene;
            for (running, new) in self.formulas.iter_mut().zip(&mut parcel.formulas) {
                if let Some(new) = new {
                    std::mem::swap(running, new);
                }
            }
        });
    }

    /// Works out one axis of the Point, and gives its lowest and highest value in the block.
    fn trace(&mut self, axis: usize, block: &mut Block<'_>) -> [f32; 2] {
        let (given, adjust) =
            (&block.inputs[input::X_IN + axis], block.inputs[input::X_ADJUST + axis].channel(0));
        let (amount, middle) =
            (block.params[param::X_AMOUNT + axis], middle(self.scene.switches.offset_point[axis]));
        let (path, stored, is_given) =
            (&mut self.path[axis][..block.frames], self.scene.point[axis], given.is_connected());
        let reported = &mut block.outputs[output::POINT_X + axis];
        reported.set_channels(1);
        let inputs = given.channel(0).iter().zip(adjust);
        for ((place, reported), (&given, &adjust)) in path.iter_mut().zip(reported.channel_mut(0)).zip(inputs)
        {
            // Adding 0 leaves only one kind of zero, so that places which compare equal give the same bits.
            *place = adjusted(if is_given { given - middle } else { stored }, amount, adjust) + 0.0;
            *reported = *place + middle;
        }
        extent(path)
    }

    fn run_circle(
        &mut self,
        slot: usize,
        bounds: [[f32; 2]; 2],
        scaling: Scaling,
        outputs: &mut [Cable],
        frames: usize,
    ) {
        let [distance, within, across, up, math, ..] = outputs else { return };
        let [distance, within, across, up, math] =
            [distance, within, across, up, math].map(|cable| &mut cable.channel_mut(slot)[..frames]);
        let Some(disc) = self.scene.discs[slot] else {
            return [distance, within, across, up, math].into_iter().for_each(|channel| channel.fill(0.0));
        };
        let nearest = [0, 1].map(|axis| disc.centre[axis].clamp(bounds[axis][0], bounds[axis][1]));
        let may_enter = disc.holds(nearest);
        if may_enter {
            scaling.measure(
                disc,
                self.path.each_ref().map(|axis| &axis[..frames]),
                distance,
                within,
                across,
                up,
            );
        } else {
            within.fill(scaling.outside);
            [distance, across, up].into_iter().for_each(|channel| channel.fill(0.0));
        }

        let anywhere = !self.scene.switches.math_only_within;
        let Some(formula) = self.formulas[slot].as_mut().filter(|_| may_enter || anywhere) else {
            return math.fill(0.0);
        };
        for (name, signal) in SIGNALS.into_iter().enumerate().filter(|&(name, _)| formula.reads(name)) {
            let channel = if POLYPHONIC.contains(&signal) { slot } else { 0 };
            self.calculator.name(name)[..frames].copy_from_slice(&outputs[signal].channel(channel)[..frames]);
        }
        let values = self.calculator.evaluate(&mut formula.ready, frames);
        let [_, within, _, _, math, ..] = outputs else { return };
        for ((math, &value), &gate) in math.channel_mut(slot).iter_mut().zip(values).zip(within.channel(slot))
        {
            *math = if anywhere | (gate == scaling.inside) { value } else { 0.0 };
        }
    }
}

impl Processor for VennProcessor {
    fn prepare(&mut self, _sample_rate: f32) {}

    fn reset(&mut self, _seed: u64) {}

    fn restart(&mut self) {}

    fn process(&mut self, block: &mut Block<'_>) {
        self.receive();
        let (bounds, scaling) = ([0, 1].map(|axis| self.trace(axis, block)), Scaling::of(block.params));
        // A Point at rest needs working out only once.
        let frames = if bounds.iter().all(|[low, high]| low == high) { 1 } else { block.frames };
        for (name, end) in (SIGNALS.len()..).zip(scaling.ends()) {
            self.calculator.name(name)[..frames].fill(end);
        }
        let channels = self.scene.highest.max(1);
        block.outputs[POLYPHONIC].iter_mut().for_each(|cable| cable.set_channels(channels));
        for slot in 0..channels {
            self.run_circle(slot, bounds, scaling, block.outputs, frames);
            if frames < block.frames {
                for cable in &mut block.outputs[POLYPHONIC] {
                    let channel = &mut cable.channel_mut(slot)[..block.frames];
                    channel.fill(channel[0]);
                }
            }
        }
    }
}
