//! The one guard that makes denormals count as zero.
#![allow(unsafe_code, reason = "the floating-point control register is reached only through assembly")]

use std::marker::PhantomData;

/// While this lives, the thread reads denormals as zero and flushes denormal results to zero.
///
/// All processing and all constant folding run under it, so that results are the same everywhere.
#[must_use = "denormals are flushed only while the guard lives"]
pub struct FlushDenormals {
    previous: register::Bits,
    /// The register belongs to the thread.
    not_send: PhantomData<*const ()>,
}

impl FlushDenormals {
    /// Turns flushing on until the guard is dropped.
    #[inline]
    pub fn begin() -> Self {
        let previous = register::read();
        if previous & register::FLUSH != register::FLUSH {
            register::write(previous | register::FLUSH);
        }
        Self { previous, not_send: PhantomData }
    }
}

impl Drop for FlushDenormals {
    #[inline]
    fn drop(&mut self) {
        if self.previous & register::FLUSH != register::FLUSH {
            register::write(self.previous);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub type Bits = u32;

    /// MXCSR's flush-to-zero and denormals-are-zero bits.
    pub const FLUSH: Bits = 1 << 15 | 1 << 6;

    #[inline]
    pub fn read() -> Bits {
        let mut bits: Bits = 0;
        // SAFETY: stores four bytes into a local of that size.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline]
    pub fn write(bits: Bits) {
        // SAFETY: `bits` came from `read`, changed at most in how denormals are treated.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const bits, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub type Bits = u64;

    /// FPCR's flush-to-zero bit, which covers operands and results.
    pub const FLUSH: Bits = 1 << 24;

    #[inline]
    pub fn read() -> Bits {
        let bits: Bits;
        // SAFETY: reads a register that every thread may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline]
    pub fn write(bits: Bits) {
        // SAFETY: `bits` came from `read`, changed at most in how denormals are treated.
        unsafe { asm!("msr fpcr, {}", in(reg) bits, options(nostack, preserves_flags)) };
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;

    #[test]
    fn denormals_are_zero_as_results_and_as_operands_until_the_guard_ends() {
        let halve = || black_box(black_box(f32::MIN_POSITIVE) * black_box(0.5)).to_bits();
        let guard = FlushDenormals::begin();
        assert_eq!(halve(), 0);
        assert_eq!(black_box(black_box(f32::from_bits(1)) * black_box(1e30)).to_bits(), 0);
        drop(guard);
        assert_eq!(halve(), 0x0040_0000);
    }
}
