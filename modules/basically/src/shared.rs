//! The few values that both halves of an instance see without locking.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64};

use sounder_lang::ir::{OUTPUTS, Site};
use sounder_lang::machine::{Warning, Warnings};

#[derive(Default)]
pub(crate) struct Shared {
    /// A bit for each clamped output.
    clamps: AtomicU8,
    running: AtomicBool,
    crossfade: AtomicBool,
    /// The serial numbers of the program that plays, and of the latest that was to wait for a bar.
    playing: AtomicU64,
    cued: AtomicU64,
    /// Each kind's site, packed; 0 for none, since a site is never empty.
    warnings: [AtomicU64; Warning::ALL.len()],
}

impl Shared {
    pub fn clamps(&self) -> [bool; OUTPUTS] {
        let bits = self.clamps.load(Relaxed);
        std::array::from_fn(|output| bits >> output & 1 == 1)
    }

    pub fn set_clamps(&self, clamped: [bool; OUTPUTS]) {
        self.clamps.store(clamped.iter().rfold(0, |bits, &clamped| bits << 1 | u8::from(clamped)), Relaxed);
    }

    pub fn crossfade(&self) -> bool {
        self.crossfade.load(Relaxed)
    }

    pub fn set_crossfade(&self, crossfade: bool) {
        self.crossfade.store(crossfade, Relaxed);
    }

    /// Whether a program is waiting for the next bar.
    pub fn is_cued(&self) -> bool {
        self.cued.load(Relaxed) > self.playing.load(Relaxed)
    }

    pub fn set_cued(&self, serial: u64) {
        self.cued.store(serial, Relaxed);
    }

    pub fn set_playing(&self, serial: u64) {
        self.playing.store(serial, Relaxed);
    }

    pub fn is_running(&self) -> bool {
        self.running.load(Relaxed)
    }

    pub fn set_running(&self, running: bool) {
        self.running.store(running, Relaxed);
    }

    pub fn warnings(&self) -> impl Iterator<Item = (Warning, Site)> {
        let packed = Warning::ALL.into_iter().zip(self.warnings.each_ref().map(|site| site.load(Relaxed)));
        packed
            .filter(|&(_, site)| site != 0)
            .map(|(warning, site)| (warning, Site { start: site as u32, end: (site >> 32) as u32 }))
    }

    pub fn set_warnings(&self, warnings: &Warnings) {
        let mut packed = [0; Warning::ALL.len()];
        for (warning, site) in warnings.iter() {
            packed[warning as usize] = u64::from(site.start) | u64::from(site.end) << 32;
        }
        self.warnings.iter().zip(packed).for_each(|(shared, site)| shared.store(site, Relaxed));
    }
}
