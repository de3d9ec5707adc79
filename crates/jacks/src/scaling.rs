//! Samples to volts and back. These loops are nearly all of the time that a plugin adds to its module.

use sounder_signal::{Volts, carried};

pub fn to_volts(samples: &[f32], full_scale: Volts, volts: &mut [Volts]) {
    in_wide_vectors(|| {
        volts.iter_mut().zip(samples).for_each(|(volts, sample)| *volts = carried(sample * full_scale))
    });
}

/// Replaces `samples`, which hold the track's input or silence.
pub fn to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    in_wide_vectors(|| {
        for (sample, &volts) in samples.iter_mut().zip(volts) {
            // Two neighbouring samples can scale to one voltage, so dividing cannot undo the scaling. Where
            // the track's own sample gives this very voltage, it is the better answer: a copy keeps its bits.
            let divided = volts / full_scale;
            *sample = carried(if *sample * full_scale == volts { *sample } else { divided });
        }
    });
}

pub fn add_to_samples(volts: &[Volts], full_scale: Volts, samples: &mut [f32]) {
    samples.iter_mut().zip(volts).for_each(|(sample, volts)| *sample = carried(*sample + volts / full_scale));
}

/// Runs `work`, compiled for AVX2 if the processor has that. The results are the same either way.
#[inline(always)]
#[allow(unsafe_code, reason = "a function that needs AVX2 is unsafe to call")]
fn in_wide_vectors(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2(work: impl FnOnce()) {
            work();
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(work) };
    }
    work();
}
