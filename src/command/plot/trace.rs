//! A signal of any length, kept as the extremes of each column of the picture.

use sounder_jacks::Patchbay;

use crate::ports::PortChannel;

const MAX_COLUMNS: u64 = 1100;

/// One graph, with a trace for each channel.
pub struct Lane {
    pub name: String,
    pub traces: Vec<Trace>,
}

pub struct Trace {
    source: PortChannel,
    samples: u64,
    /// The lowest and the highest voltage of each column so far.
    columns: Vec<(f32, f32)>,
    /// The first sample of the next column.
    boundary: u64,
    latest: f32,
}

impl Trace {
    pub fn new(source: PortChannel, samples: u64) -> Self {
        Self { source, samples, columns: Vec::new(), boundary: 0, latest: 0.0 }
    }

    pub fn follow(&mut self, patchbay: &Patchbay, start: u64, frames: usize) {
        for frame in 0..frames {
            let volts = patchbay.audible_volts(self.source.port, self.source.channel, frame);
            let volts = if volts.is_finite() { volts } else { 0.0 };
            if start + frame as u64 >= self.boundary {
                // Starting from the sample before joins the columns, so that an edge is upright.
                let first = if self.is_exact() || self.columns.is_empty() { volts } else { self.latest };
                self.columns.push((first, first));
                let reached = u128::from(self.samples) * self.columns.len() as u128;
                self.boundary = (reached / u128::from(self.samples.min(MAX_COLUMNS))) as u64;
            }
            if let Some((low, high)) = self.columns.last_mut() {
                (*low, *high) = (low.min(volts), high.max(volts));
            }
            self.latest = volts;
        }
    }

    /// Whether each sample has a column of its own.
    pub fn is_exact(&self) -> bool {
        self.samples <= MAX_COLUMNS
    }

    pub fn is_silent(&self) -> bool {
        self.columns.iter().all(|&column| column == (0.0, 0.0))
    }

    pub fn columns(&self) -> &[(f32, f32)] {
        &self.columns
    }
}
