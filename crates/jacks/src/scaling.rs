//! Samples to volts and back. Denormals are flushed meanwhile, so a product or a quotient is never one.

use sounder_signal::vectors::widest;
use sounder_signal::{Volts, carried};

#[inline(always)]
fn finite(value: f32) -> f32 {
    if value.abs() < f32::INFINITY { value } else { 0.0 }
}

#[inline]
pub fn to_volts(samples: &[f32], full_scale: Volts, volts: &mut [Volts]) {
    widest(
        #[inline(always)]
        move || {
            volts.iter_mut().zip(samples).for_each(|(volts, sample)| *volts = finite(sample * full_scale))
        },
    );
}

/// Replaces `samples`, which hold the track's input or silence.
#[inline]
pub fn to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    widest(
        #[inline(always)]
        move || {
            for (sample, &volts) in samples.iter_mut().zip(volts) {
                // Two neighbouring samples can scale to one voltage, so dividing cannot undo the scaling. Where
                // the track's own sample gives this very voltage, it is the better answer: a copy keeps its bits.
                let is_copy = (*sample * full_scale == volts) & (volts != 0.0);
                *sample = finite(if is_copy { *sample } else { volts / full_scale });
            }
        },
    );
}

pub fn add_to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    samples.iter_mut().zip(volts).for_each(|(sample, volts)| *sample = carried(*sample + volts / full_scale));
}
