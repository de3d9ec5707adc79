//! The jobs that go through a whole table.

use std::ops::Range;

use sounder_signal::Random;

use super::arrears::miss_work;
use super::{Arrays, Budget, Machine, Warning};
use crate::ir::{Array, Site, TableJob};
use crate::limits::{MAX_CELLS, MAX_SORTED_CELLS};

/// A job cannot be suspended halfway, so one that would take more work than this is not begun.
const MOST_WORK: i64 = 4 * Budget::FULL;

struct Table<'t> {
    arrays: &'t mut Arrays,
    array: Array,
    length: usize,
}

impl Machine {
    /// Does a job on a table, with a second table and a number if it takes them.
    pub(super) fn on_tables(
        &mut self,
        job: TableJob,
        [array, other]: [Array; 2],
        number: f32,
        site: Site,
    ) -> f32 {
        let (arrays, scratch) = (&mut self.storage.arrays, &mut self.storage.scratch);
        let length = arrays.length(array);
        let work = match job {
            TableJob::Pick => 0,
            TableJob::Sum | TableJob::Lowest | TableJob::Highest | TableJob::Nearest => 5 * length,
            TableJob::PickByWeight | TableJob::Reverse | TableJob::Copy => 20 * length,
            TableJob::Rotate | TableJob::Shuffle => 50 * length,
            TableJob::Sort if length > MAX_SORTED_CELLS => usize::MAX / 2,
            TableJob::Sort => (30 + 8 * length.max(1).ilog2() as usize) * length,
            TableJob::Resize => (number as usize).min(MAX_CELLS).saturating_sub(length),
        };
        if work as i64 > MOST_WORK || self.budget.reserve < -MOST_WORK {
            self.warnings.note(Warning::TableTooLong, site);
            return 0.0;
        }
        let outcome =
            Table { arrays, array, length }.carry_out(job, other, number, &mut self.random, scratch);
        self.budget.charge(work + self.storage.arrays.collect_work());
        self.arrears.add(match job {
            _ if self.budget.reserve > self.budget.floor => 0,
            TableJob::Shuffle => length * miss_work(length * size_of::<f32>()),
            // Mispredicted branches, and memory that is in no cache.
            TableJob::Sort => 2 * work,
            _ => work,
        });
        outcome.map_err(|warning| self.warnings.note(warning, site)).unwrap_or(0.0)
    }
}

impl Table<'_> {
    fn get(&self, cell: usize) -> f32 {
        f32::from_bits(self.arrays.get(self.array, cell))
    }

    fn values(&self) -> impl Iterator<Item = f32> {
        self.arrays.values(self.array)
    }

    fn swap(&mut self, a: usize, b: usize) -> Result<(), Warning> {
        let (at_a, at_b) = (self.get(a), self.get(b));
        self.arrays.set(self.array, a, at_b)?;
        self.arrays.set(self.array, b, at_a)
    }

    fn reverse(&mut self, cells: Range<usize>) -> Result<(), Warning> {
        (0..cells.len() / 2).try_for_each(|step| self.swap(cells.start + step, cells.end - 1 - step))
    }

    /// The first value that is better than all others, by a measure in which NaN is the worst.
    fn best(&self, measure: impl Fn(f32) -> f32) -> f32 {
        let better = |best: f32, next: f32| {
            if measure(next) < measure(best) || measure(best).is_nan() && !measure(next).is_nan() {
                next
            } else {
                best
            }
        };
        self.values().reduce(better).unwrap_or(0.0)
    }

    /// A weight that is not a positive number counts as 0. If all do, every cell is as likely.
    fn pick_by_weight(&self, weights: Array, random: &mut Random) -> f32 {
        let weights = || {
            self.arrays
                .values(weights)
                .take(self.length)
                .map(|weight| if weight > 0.0 { f64::from(weight.min(f32::MAX)) } else { 0.0 })
        };
        let (total, draw) = (weights().sum::<f64>(), f64::from(random.uniform()));
        let mut so_far = 0.0;
        let found = weights().position(|weight| {
            so_far += weight;
            so_far > draw * total
        });
        self.get(found.unwrap_or((draw * self.length as f64) as usize))
    }

    fn carry_out(
        mut self,
        job: TableJob,
        other: Array,
        number: f32,
        random: &mut Random,
        scratch: &mut Vec<f32>,
    ) -> Result<f32, Warning> {
        let length = self.length;
        match job {
            TableJob::Copy => {
                (0..length).try_for_each(|cell| self.arrays.set(other, cell, self.get(cell)))?;
                self.arrays.set_length(other, length);
            }
            TableJob::Resize => {
                self.arrays.resize(self.array, (number as usize).min(MAX_CELLS));
                return if number > MAX_CELLS as f32 { Err(Warning::IndexTooHigh) } else { Ok(0.0) };
            }
            _ if length == 0 => {}
            TableJob::Sum => return Ok(self.values().fold(0.0, |sum, value| sum + value)),
            TableJob::Lowest => return Ok(self.best(|value| value)),
            TableJob::Highest => return Ok(self.best(|value| -value)),
            TableJob::Nearest => return Ok(self.best(|value| (value - number).abs())),
            TableJob::Pick => return Ok(self.get(random.below(length))),
            TableJob::PickByWeight => return Ok(self.pick_by_weight(other, random)),
            TableJob::Sort => {
                scratch.clear();
                scratch.extend(self.values());
                // The sign of a NaN differs between engines, so it must not decide anything.
                scratch.sort_unstable_by(|a, b| {
                    if a.is_nan() || b.is_nan() { a.is_nan().cmp(&b.is_nan()) } else { a.total_cmp(b) }
                });
                scratch
                    .iter()
                    .enumerate()
                    .try_for_each(|(cell, &value)| self.arrays.set(self.array, cell, value))?;
            }
            TableJob::Reverse => self.reverse(0..length)?,
            TableJob::Shuffle => (1..length).try_for_each(|cell| self.swap(cell, random.below(cell + 1)))?,
            TableJob::Rotate => {
                let shift = f64::from(number.floor()).rem_euclid(length as f64) as usize;
                [0..length, 0..shift, shift..length].into_iter().try_for_each(|cells| self.reverse(cells))?;
            }
        }
        Ok(0.0)
    }
}
