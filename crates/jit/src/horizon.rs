//! How far ahead a flow is run.
//!
//! A flow's early stages do their work for every frame, although a later one may end the run. So where runs keep
//! ending early, it is given not many more frames than it is likely to get through.

const NEAREST: usize = 32;

pub struct Horizon {
    /// The frames that flows have run since one last ended early, and between that time and the one before.
    since: usize,
    before: usize,
}

impl Horizon {
    pub const FAR: Self = Self { since: usize::MAX, before: 0 };

    /// The most frames for the next run.
    pub fn frames(&self) -> usize {
        self.since.max(self.before).saturating_mul(2).max(NEAREST)
    }

    pub fn has_run(&mut self, frames: usize, ended_early: bool) {
        self.since = self.since.saturating_add(frames);
        if ended_early {
            self.before = std::mem::take(&mut self.since);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_closes_in_when_runs_keep_ending_early_and_opens_when_they_stop() {
        let mut horizon = Horizon::FAR;
        horizon.has_run(20, true);
        assert!(horizon.frames() > 256);
        horizon.has_run(20, true);
        assert_eq!(horizon.frames(), 40);
        horizon.has_run(40, false);
        horizon.has_run(80, false);
        assert_eq!(horizon.frames(), 240);
    }
}
