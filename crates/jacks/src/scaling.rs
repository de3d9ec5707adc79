//! Samples to volts and back. These loops are nearly all of the time that a plugin adds to its module.

use sounder_signal::vectors::widest;
use sounder_signal::{Volts, carried};

pub fn to_volts(samples: &[f32], full_scale: Volts, volts: &mut [Volts]) {
    widest(
        #[inline(always)]
        || volts.iter_mut().zip(samples).for_each(|(volts, sample)| *volts = carried(sample * full_scale)),
    );
}

/// Replaces `samples`, which hold the track's input or silence.
pub fn to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    widest(
        #[inline(always)]
        || {
            for (sample, &volts) in samples.iter_mut().zip(volts) {
                // Two neighbouring samples can scale to one voltage, so dividing cannot undo the scaling. Where
                // the track's own sample gives this very voltage, it is the better answer: a copy keeps its bits.
                let divided = volts / full_scale;
                *sample = carried(if *sample * full_scale == volts { *sample } else { divided });
            }
        },
    );
}

pub fn add_to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    samples.iter_mut().zip(volts).for_each(|(sample, volts)| *sample = carried(*sample + volts / full_scale));
}
