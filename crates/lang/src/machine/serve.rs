//! The machine's side of [`Service`].

use sounder_signal::{MAX_CHANNELS, Midi, Random, note_of, pitch_of};

use super::arrears::miss_work;
use super::midi::Action;
use super::text::NUMBER_WORK;
use super::{Arrays, Budget, LONGEST_WAIT, Machine, Turn, Warning, period, seven_bits};
use crate::ir::{Array, MAX_ARGUMENTS, Service, Site, Slot};
use crate::limits::MAX_WAITING_EVENTS;

impl Machine {
    /// Does a job for the program, in `frame` of the block.
    pub fn serve(&mut self, service: &Service, given: &[f32; MAX_ARGUMENTS], frame: usize) -> f32 {
        match *service {
            Service::Uniform => return self.random.uniform(),
            Service::Exhausted(warning, site, excess) => {
                self.warnings.note(warning, site);
                let share = excess.work + excess.misses * miss_work(self.storage.bytes_in_use()) as f32;
                let tick = self.tick(frame);
                self.arrears.assess(&mut self.budget, tick, share);
                if warning == Warning::CutShort {
                    self.arrears.settle(&mut self.budget);
                } else {
                    self.arrears.assume_overdraft(&mut self.budget);
                }
                self.budget.floor = Budget::OVERDRAFT;
            }
            Service::Throttle => {
                let tick = self.tick(frame);
                self.arrears.pay(&mut self.budget, tick);
                // The other half is for the suspended blocks that follow, or else for the next sample.
                self.budget.floor = (self.budget.reserve / 2).max(0);
            }
            Service::Stop(routine) => {
                self.turns[routine].wake = Turn::STOPPED;
                self.pause_after(frame);
            }
            Service::Reset => {
                self.outgoing.end_open_notes(frame);
                self.turns
                    .iter_mut()
                    .filter(|turn| !turn.is_stopped())
                    .for_each(|turn| *turn = Turn::default());
            }
            Service::BeginWait(routine)
            | Service::WaitLeft(routine)
            | Service::BeginBeats(routine)
            | Service::BeatsLeft(routine, _)
            | Service::EndBeats(routine)
            | Service::Lag(routine)
            | Service::BeginPass(routine)
            | Service::EndPass(routine) => {
                let tick = self.tick(frame);
                return self.turns[routine].keep_time(service, given[0], &self.metronome, tick);
            }
            Service::Phase => return self.transport.phase(frame, period(given[0])),
            Service::Every => return self.transport.every(frame, period(given[0])).into(),
            Service::Seed => {
                self.random =
                    Random::new(if given[0].is_nan() { 0 } else { (given[0] + 0.0).to_bits().into() })
            }
            Service::NextEvent => return self.next_event(),
            Service::Controller => return self.get(Slot::controller(seven_bits(given[0]))),
            Service::Play(site) if given[1] > 0.0 => {
                let action = Action::Play(velocity(given[1]), self.samples_in(given[2]).max(1));
                self.send(note_of(given[0]), action, [given[3], given[4]], frame, site);
            }
            Service::Play(_) => {}
            Service::SendNote(site) => self.send(
                note_of(given[0]),
                Action::Note(velocity(given[1])),
                [given[2], given[3]],
                frame,
                site,
            ),
            Service::SendController(site) => {
                self.send(
                    seven_bits(given[0]),
                    Action::Controller(seven_bits(given[1])),
                    [given[2], given[3]],
                    frame,
                    site,
                );
            }
            Service::OnTables(job, tables, site) => return self.on_tables(job, tables, given[0], site),
            Service::Shorten(array, length) => self.storage.arrays.set_length(array, length as usize),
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
        /// Native code has to call for a write that is too high to be made.
        const REFUSAL_WORK: usize = 150;
        let work = match self.storage.arrays.at(array, index) {
            Ok(Some(cell)) => {
                *cell = value.to_bits();
                self.storage.arrays.collect_work()
            }
            Ok(None) if index >= 0.0 => REFUSAL_WORK,
            Ok(None) => 0,
            Err(warning) => {
                self.warnings.note(warning, site);
                REFUSAL_WORK
            }
        };
        self.budget.charge(work);
    }

    fn next_event(&mut self) -> f32 {
        let Some(event) = self.unhandled.next().map(|place| self.events[place]) else { return 0.0 };
        let (kind, which, value) = match event.message {
            Midi::Note(note, velocity) => (Service::NOTE, pitch_of(note), velocity),
            Midi::Controller(number, value) => (Service::CONTROLLER, number.into(), value),
            _ => return 0.0,
        };
        Slot::EVENT
            .into_iter()
            .zip([which, value.into(), f32::from(event.channel) + 1.0])
            .for_each(|(slot, value)| self.set(slot, value));
        kind
    }

    fn samples_in(&self, milliseconds: f32) -> u64 {
        ((milliseconds * self.get(Slot::PER_MILLISECOND)) as u64).min(LONGEST_WAIT)
    }

    fn send(&mut self, number: u8, action: Action, [delay, channel]: [f32; 2], frame: usize, site: Site) {
        let key = usize::from(seven_bits(channel).clamp(1, 16) - 1) * 128 + usize::from(number);
        if let Err(warning) = self.outgoing.send(key, action, frame, self.samples_in(delay)) {
            self.warnings.note(warning, site);
            // Refusing a release takes a look at all that is waiting.
            self.budget.charge(4 * MAX_WAITING_EVENTS);
        }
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

/// A velocity above 0 is at least 1, so that it is no release.
fn velocity(given: f32) -> u8 {
    seven_bits(given).max(u8::from(given > 0.0))
}
