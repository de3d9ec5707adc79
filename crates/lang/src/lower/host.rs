//! The clock and the controllers.

use super::Builder;
use crate::ir::{Inst, MOST_TIMELINES, Service, Slot, Temp, Timeline};
use crate::machine::seven_bits;

/// The timelines that have no period, for which there is always room.
const PLAIN_TIMELINES: usize = 3;

impl Builder {
    pub(crate) fn timeline(&mut self, timeline: Timeline) -> Temp {
        let timelines = &mut self.usage().timelines;
        let place = timelines.iter().position(|&known| known == timeline).unwrap_or_else(|| {
            timelines.push(timeline);
            timelines.len() - 1
        });
        self.emit(Inst::Timeline(place))
    }

    /// `phase` or `every`. With a constant period it is worked out for a whole block beforehand.
    pub(crate) fn by_period(
        &mut self,
        period: Temp,
        timeline: fn(f32) -> Timeline,
        service: Service,
    ) -> Temp {
        let timelines = &self.usage().timelines.clone();
        match self.known(period).filter(|period| !period.is_nan()).map(timeline) {
            Some(timeline)
                if timelines.contains(&timeline) || timelines.len() + PLAIN_TIMELINES < MOST_TIMELINES =>
            {
                self.timeline(timeline)
            }
            _ => self.serve(service, &[period]),
        }
    }

    pub(crate) fn controller(&mut self, number: Temp) -> Temp {
        self.usage().reads_controllers = true;
        match self.known(number) {
            Some(number) => self.load(Slot::controller(seven_bits(number))),
            None => self.serve(Service::Controller, &[number]),
        }
    }
}
