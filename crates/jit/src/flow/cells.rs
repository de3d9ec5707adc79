//! Reading and writing arrays for many frames at once. Indices that count up by one, as a delay line's do,
//! become plain copies.

use sounder_lang::ir::Array;
use sounder_lang::limits::MAX_CELLS;
use sounder_lang::machine::Arrays;
use sounder_signal::MAX_FRAMES;

use super::kernels::any;

/// Whether frame `frame` of a run that starts in cell `first` has another cell than `index` means.
#[inline(always)]
fn strays(first: f32, frame: f32, index: f32) -> bool {
    index.floor() != first + frame
}

/// The first cell, and the number of frames in which the indices count up from it by one.
#[inline(always)]
fn straight_run(indices: &[f32]) -> (usize, usize) {
    let cell = Arrays::cell(indices[0]);
    let first = cell as f32;
    if cell + MAX_FRAMES > MAX_CELLS {
        (cell, 0)
    } else if any(
        indices,
        #[inline(always)]
        |frame, index| strays(first, frame, index),
    ) {
        (
            cell,
            indices
                .iter()
                .zip(0_u16..)
                .take_while(|&(&index, frame)| !strays(first, frame.into(), index))
                .count(),
        )
    } else {
        (cell, indices.len())
    }
}

#[inline(always)]
pub fn gather(arrays: &Arrays, array: Array, indices: &[f32], out: &mut [f32]) {
    let (first, straight) = straight_run(indices);
    let (copied, rest) = out.split_at_mut(straight);
    arrays.read_run(array, first, copied);
    arrays.read_each(array, &indices[straight..], rest);
}

/// Reads from a first cell on, wrapping to 0 at a size, which is beyond that cell.
pub fn gather_ring(arrays: &Arrays, array: Array, [mut first, size]: [usize; 2], mut out: &mut [f32]) {
    while !out.is_empty() {
        let (run, rest) = out.split_at_mut(size.saturating_sub(first).clamp(1, out.len()));
        arrays.read_run(array, first, run);
        (first, out) = (0, rest);
    }
}

/// As [`frames_without_hazard`], from the first cells that are read and written, and the ring's size.
pub fn ring_frames_without_hazard([read, write, size]: [usize; 3], write_comes_first: bool) -> usize {
    match (write + size - read) % size.max(1) {
        0 if !write_comes_first => size,
        distance => distance,
    }
}

/// The number of frames before one reads a cell that has been written since the first.
#[inline(always)]
pub fn frames_without_hazard(reads: &[f32], writes: &[f32], write_comes_first: bool) -> usize {
    let (first, straight) = straight_run(writes);
    if straight >= writes.len().min(8) {
        let (first, beyond) = (first as f32, first as f32 + f32::from(write_comes_first));
        let is_stale = |frame: f32, index: f32| (first <= index) & (index < beyond + frame);
        let reads = &reads[..straight];
        return if any(reads, is_stale) {
            reads.iter().zip(0_u16..).take_while(|&(&index, frame)| !is_stale(frame.into(), index)).count()
        } else {
            straight
        };
    }
    // Otherwise everything between the lowest and the highest cell so far counts as written.
    let (mut lowest, mut highest) = (f32::INFINITY, f32::NEG_INFINITY);
    let is_fresh = |&(read, write): &(&f32, &f32)| {
        let before = lowest..=highest;
        if *write >= 0.0 {
            (lowest, highest) = (lowest.min(write.floor()), highest.max(write.floor()));
        }
        !(if write_comes_first { lowest..=highest } else { before }).contains(&read.floor())
    };
    reads.iter().zip(writes).take_while(is_fresh).count()
}

/// The number of frames before one writes where the machine has to take a page or to warn.
#[inline(always)]
pub fn frames_with_room(arrays: &Arrays, array: Array, indices: &[f32]) -> usize {
    let (first, straight) = straight_run(indices);
    let checked =
        if straight > 0 && arrays.has_page(array, first) && arrays.has_page(array, first + straight - 1) {
            straight
        } else {
            0
        };
    checked
        + indices[checked..]
            .iter()
            .take_while(|&&index| index < 0.0 || arrays.has_page(array, Arrays::cell(index)))
            .count()
}

/// Makes writes for which [`frames_with_room`] holds, as if frame by frame. `writes` gives, for each place
/// below `count`, an array with its indices and values.
#[inline(always)]
pub fn scatter<'w>(
    arrays: &mut Arrays,
    count: usize,
    writes: impl Fn(usize) -> (Array, &'w [f32], &'w [f32]),
) {
    for place in 0..count {
        let (array, indices, values) = writes(place);
        let of_array = || (0..count).filter(|&other| writes(other).0 == array);
        if of_array().next() != Some(place) {
            continue;
        }
        let (first, straight) = straight_run(indices);
        let copied = if of_array().count() == 1 { straight } else { 0 };
        arrays.write_run(array, first, &values[..copied]);
        for frame in copied..indices.len() {
            for (_, indices, values) in of_array().map(&writes) {
                if let Ok(Some(cell)) = arrays.at(array, indices[frame]) {
                    *cell = values[frame].to_bits();
                }
            }
        }
    }
}
