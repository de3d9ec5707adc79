//! Reading and writing arrays for many frames at once. Indices that count up by one, as a delay line's do,
//! become plain copies.

use std::ops::Range;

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
    let last = indices.len() - 1;
    if strays(indices[0].floor(), last as f32, indices[last]) {
        return arrays.read_each(array, indices, out);
    }
    let (first, straight) = straight_run(indices);
    let (copied, rest) = out.split_at_mut(straight);
    arrays.read_run(array, first, copied);
    arrays.read_each(array, &indices[straight..], rest);
}

/// A cell's place in a ring. It has seldom gone round more than once, so this seldom divides.
#[inline(always)]
fn wrapped(cell: usize, size: usize) -> usize {
    let once = if cell < size { cell } else { cell - size };
    if once < size { once } else { once % size.max(1) }
}

/// The first cell and the frames of each straight part of a way round a ring.
fn laps([mut first, size]: [usize; 2], frames: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let lap = done..frames.min(done + size.saturating_sub(first).max(1));
        done = lap.end;
        (!lap.is_empty()).then(|| (std::mem::take(&mut first), lap))
    })
}

/// Reads from a first cell on, wrapping to 0 at a size, which is beyond that cell.
#[inline]
pub fn gather_ring(arrays: &Arrays, array: Array, ring: [usize; 2], out: &mut [f32]) {
    if ring[0] + out.len() <= ring[1] {
        return arrays.read_run(array, ring[0], out);
    }
    laps(ring, out.len()).for_each(|(first, lap)| arrays.read_run(array, first, &mut out[lap]));
}

/// Writes likewise, where [`ring_frames_with_room`] holds.
#[inline]
pub fn scatter_ring(arrays: &mut Arrays, array: Array, ring: [usize; 2], values: &[f32]) {
    if ring[0] + values.len() <= ring[1] {
        return arrays.write_run(array, ring[0], values);
    }
    laps(ring, values.len()).for_each(|(first, lap)| arrays.write_run(array, first, &values[lap]));
}

/// As [`frames_with_room`], for so many frames round a ring.
#[inline]
pub fn ring_frames_with_room(arrays: &Arrays, array: Array, ring: [usize; 2], frames: usize) -> usize {
    let (has_room, end) = (|cell| arrays.has_page(array, cell), ring[0] + frames);
    // A run is shorter than a page, so these are all the pages that it can touch.
    if has_room(ring[0]) && has_room(end.min(ring[1]).saturating_sub(1)) && (end <= ring[1] || has_room(0)) {
        return frames;
    }
    laps(ring, frames)
        .find(|(first, lap)| !has_room(*first) || !has_room(first + lap.len() - 1))
        .map_or(frames, |(first, lap)| lap.start + (first..).take_while(|&cell| has_room(cell)).count())
}

/// What the frames of a run write to a ring.
#[derive(Clone, Copy)]
pub struct Writes<'w> {
    /// The cell that the first frame writes, which is below the size.
    pub first: usize,
    pub size: usize,
    pub values: &'w [f32],
    /// Whether a frame writes before it reads.
    pub comes_first: bool,
}

/// [`gather_ring`], as if the writes were made frame by frame.
pub fn forward_ring(arrays: &Arrays, array: Array, first: usize, writes: Writes<'_>, out: &mut [f32]) {
    let delay = ring_frames_without_hazard([first, writes.first, writes.size], writes.comes_first);
    let (old, new) = out.split_at_mut(delay.min(out.len()));
    gather_ring(arrays, array, [first, writes.size], old);
    new.copy_from_slice(&writes.values[..new.len()]);
}

/// [`gather`], likewise.
#[inline(always)]
pub fn forward(arrays: &Arrays, array: Array, indices: &[f32], writes: Writes<'_>, out: &mut [f32]) {
    const NEVER: u32 = u32::MAX;
    gather(arrays, array, indices, out);
    let (first, size, lead) = (writes.first as u32, writes.size as u32, u32::from(writes.comes_first));
    // For each frame, the first that has written its cell.
    let (mut writers, mut earliest) = ([NEVER; MAX_FRAMES], NEVER);
    for (frame, (writer, &index)) in writers.iter_mut().zip(indices).enumerate() {
        let cell = Arrays::cell_in_vectors(index);
        let turn = if cell < first { cell + size } else { cell } - first;
        *writer = if (cell < size) & (turn < frame as u32 + lead) { turn } else { NEVER };
        earliest = earliest.min(*writer);
    }
    if earliest == NEVER {
        return;
    }
    if writes.size < out.len() {
        // So small a ring is written more than once.
        for (frame, writer) in (0..).zip(&mut writers).filter(|(_, writer)| **writer != NEVER) {
            *writer += (frame + lead - 1 - *writer) / size * size;
        }
    }
    for (out, writer) in out.iter_mut().zip(writers) {
        if let Some(&value) = writes.values.get(writer as usize) {
            *out = value;
        }
    }
}

/// As [`frames_without_hazard`], from the first cells that are read and written, and the ring's size.
fn ring_frames_without_hazard([read, write, size]: [usize; 3], write_comes_first: bool) -> usize {
    match wrapped(write + size - read, size) {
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
