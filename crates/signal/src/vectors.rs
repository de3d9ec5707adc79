//! Running plain loops in the widest vectors that the processor has.
#![allow(unsafe_code, reason = "code for a processor feature may be called only after checking for it")]

use crate::carried;

/// Runs `work` as compiled for the widest vectors there are. Mark the closure `#[inline(always)]`, and what
/// it calls too. The results are the same at every width.
#[inline(always)]
pub fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        use std::sync::atomic::AtomicU16;
        use std::sync::atomic::Ordering::Relaxed;

        static BITS: AtomicU16 = AtomicU16::new(0);

        #[cold]
        fn detect() -> u16 {
            let has_512 = is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512dq")
                && is_x86_feature_detected!("avx512bw");
            let bits = if has_512 { 512 } else { 128 << u16::from(is_x86_feature_detected!("avx2")) };
            BITS.store(bits, Relaxed);
            bits
        }

        #[target_feature(enable = "avx512f,avx512vl,avx512dq,avx512bw")]
        fn avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        #[target_feature(enable = "avx2")]
        fn avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        match Some(BITS.load(Relaxed)).filter(|&bits| bits != 0).unwrap_or_else(detect) {
            // SAFETY: the processor has these features, and each of them implies AVX-512F.
            512 => return unsafe { avx512(work) },
            // SAFETY: the processor has this feature.
            256 => return unsafe { avx2(work) },
            _ => {}
        }
    }
    work()
}

/// Sets all samples to one value.
#[inline]
pub fn fill(samples: &mut [f32], value: f32) {
    // Whole chunks, and one more that overlaps them, leave no tail to do sample by sample.
    widest(
        #[inline(always)]
        || {
            samples.as_chunks_mut::<16>().0.fill([value; 16]);
            match samples.last_chunk_mut() {
                Some(last) => *last = [value; 16],
                None => samples.fill(value),
            }
        },
    );
}

/// Makes samples what a cable [carries](carried).
#[inline]
pub fn carry(samples: &mut [f32]) {
    // Done in one pass, this becomes masked stores, which take some processors ten times as long.
    let are_fine = widest(
        #[inline(always)]
        || {
            samples
                .iter()
                .fold(0, |changes, &sample| changes | (carried(sample).to_bits() ^ sample.to_bits()))
                == 0
        },
    );
    if !are_fine {
        samples.iter_mut().for_each(|sample| *sample = carried(*sample));
    }
}
