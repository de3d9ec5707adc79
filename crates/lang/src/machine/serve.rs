//! The machine's side of [`Service`].

use sounder_signal::MAX_CHANNELS;

use super::text::NUMBER_WORK;
use super::{Arrays, Budget, Machine, Turn, Warning};
use crate::ir::{Array, MAX_ARGUMENTS, Service, Site};

impl Machine {
    /// Does a job for the program, in `frame` of the block.
    pub fn serve(&mut self, service: &Service, given: &[f32; MAX_ARGUMENTS], frame: usize) -> f32 {
        match *service {
            Service::Uniform => return self.random.uniform(),
            Service::Exhausted(site) => {
                self.warnings.note(Warning::Runaway, site);
                self.budget.floor = Budget::OVERDRAFT;
            }
            Service::Throttle => self.budget.floor = 0,
            Service::Stop(routine) => {
                self.turns[routine].wake = Turn::STOPPED;
                self.pause_after(frame);
            }
            Service::Reset => {
                self.turns
                    .iter_mut()
                    .filter(|turn| !turn.is_stopped())
                    .for_each(|turn| *turn = Turn::default());
            }
            Service::BeginWait(routine) => self.turns[routine].began = self.tick(frame),
            Service::WaitLeft(routine) => {
                let elapsed = self.tick(frame).wrapping_sub(self.turns[routine].began);
                return (f64::from(given[0]) - elapsed as f64) as f32;
            }
            Service::ClearAll => {
                let work = self.clear_variables();
                self.budget.charge(work);
            }
            Service::SetChannels(output) => {
                self.set_channels(output, (given[0] as usize).clamp(1, MAX_CHANNELS));
                self.pause_after(frame);
            }
            Service::Fill(array, ref values, site) => {
                for (offset, &value) in values.iter().enumerate() {
                    self.write_cell(array, given[0] + offset as f32, value, site);
                }
            }
            Service::BeginText => self.storage.draft.clear(),
            Service::AddLiteral(ref words) => self.budget.charge(self.storage.draft.add(words)),
            Service::AddNumber => {
                self.storage.draft.add_number(given[0]);
                self.budget.charge(NUMBER_WORK);
            }
            Service::AddString(array) => {
                self.budget.charge(self.storage.add_string(array, Arrays::cell(given[0])))
            }
            Service::AddCells(array, of_strings) => {
                self.budget.charge(self.storage.add_cells(array, of_strings, [given[0], given[1]]));
            }
            Service::StoreText(array, site) => {
                let stored = self.storage.store_draft(array, given[0]);
                self.use_draft(stored, site);
            }
            Service::Print(output, site) => {
                if !self.storage.outboxes[output].is_sending() {
                    self.pause_after(frame);
                }
                let posted = self.storage.outboxes[output].post(self.storage.draft.as_str());
                self.use_draft(posted, site);
            }
        }
        0.0
    }

    /// Sets the cell at any index, taking memory for it if need be.
    #[inline]
    pub fn write_cell(&mut self, array: Array, index: f32, value: f32, site: Site) {
        match self.storage.arrays.at(array, index) {
            Ok(Some(cell)) => *cell = value.to_bits(),
            Ok(None) => {}
            Err(warning) => self.warnings.note(warning, site),
        }
        self.budget.charge(self.storage.arrays.collect_work());
    }

    fn use_draft(&mut self, outcome: Result<(), Warning>, site: Site) {
        let cut = self.storage.draft.is_cut().then_some(Warning::TextTooLong);
        for warning in outcome.err().into_iter().chain(cut) {
            self.warnings.note(warning, site);
        }
        self.budget.charge(2 * self.storage.draft.as_str().len() + self.storage.arrays.collect_work());
    }

    /// Makes the engine return after this frame, so that the scheduler sees what has changed.
    fn pause_after(&mut self, frame: usize) {
        (self.end, self.is_paused) = (frame + 1, true);
    }
}
