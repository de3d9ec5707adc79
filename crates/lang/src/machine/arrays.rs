//! Arrays that grow without allocating.
//!
//! All arrays take pages from one pool, which is reserved beforehand and touched only as it is used. Each
//! has a table that says where its pages are. An entry of 0 leads to the pool's first page, which stays
//! zero, so reading needs no test for a missing page.

use std::ops::Range;

use super::{Reserved, Warning};
use crate::ir::Array;
use crate::limits::{ARRAY_MEMORY, MAX_ARRAYS, MAX_CELLS};

/// A page has 2 to the power of this many cells.
pub const PAGE_BITS: usize = 12;
const PAGE: usize = 1 << PAGE_BITS;

/// The entries in an array's table: one for each page, and one that stays 0 for any index out of range.
pub const TABLE_LENGTH: usize = MAX_CELLS / PAGE + 1;

/// The work of taking a page: clearing it, and the system's share if it has never been touched.
const PAGE_WORK: usize = 12 * PAGE;

/// From here to twice as much, floats are the whole numbers, and their bits count up with them.
const WHOLE: f32 = 8_388_608.0;

/// All the arrays of a machine. A cell is a float's bits, or for strings a handle.
#[derive(Default)]
pub struct Arrays {
    /// The tables, one after another. An entry is the place in `cells` of a page's first cell.
    pub tables: Reserved<u32>,
    /// For each array, one more than the highest index written.
    pub lengths: Box<[u32]>,
    /// The pool.
    pub cells: Reserved<u32>,
    /// For each page in use, the entry of `tables` that leads to it.
    owners: Vec<u32>,
    /// The work done since it was last collected.
    work: usize,
}

impl Arrays {
    /// Reserves the pool, or a smaller one if the system refuses that much.
    pub(super) fn reserve() -> Option<Self> {
        let tables = Reserved::new((MAX_ARRAYS + 1) * TABLE_LENGTH)?;
        let mut sizes = (0..8).map(|halvings| (ARRAY_MEMORY / size_of::<u32>()) >> halvings);
        let cells = sizes.find_map(|cells| Reserved::new(cells + PAGE))?;
        let owners = Vec::with_capacity(cells.len() / PAGE);
        Some(Self { tables, lengths: vec![0; MAX_ARRAYS + 1].into(), cells, owners, work: 0 })
    }

    /// Whether the pool has been reserved. A program with arrays runs only then.
    pub fn is_reserved(&self) -> bool {
        !self.cells.is_empty()
    }

    pub(super) fn bytes_in_use(&self) -> usize {
        self.owners.len() * PAGE * size_of::<u32>()
    }

    /// The cell that an index means; [`MAX_CELLS`] for any that is out of range.
    #[inline(always)]
    pub fn cell(index: f32) -> usize {
        if index >= 0.0 { index.min(MAX_CELLS as f32) as u32 as usize } else { MAX_CELLS }
    }

    /// [`cell`](Self::cell), in a form that loops can do for many indices at once.
    #[inline(always)]
    pub fn cell_in_vectors(index: f32) -> u32 {
        const _: () = assert!(MAX_CELLS as f32 == 2.0 * WHOLE);
        let cell = if (index >= 0.0) & (index < MAX_CELLS as f32) { index.floor() } else { MAX_CELLS as f32 };
        let bits = if cell < WHOLE { (cell + WHOLE).to_bits() } else { cell.to_bits() + WHOLE as u32 };
        bits - WHOLE.to_bits()
    }

    #[inline(always)]
    fn entry(array: Array, cell: usize) -> usize {
        array.0 as usize * TABLE_LENGTH + cell / PAGE
    }

    /// What a cell holds.
    #[inline]
    pub fn get(&self, array: Array, cell: usize) -> u32 {
        self.cells[self.tables[Self::entry(array, cell)] as usize + cell % PAGE]
    }

    /// One more than the highest index written, unless it has been set.
    #[inline]
    pub fn length(&self, array: Array) -> usize {
        self.lengths[array.0 as usize] as usize
    }

    pub(super) fn set_length(&mut self, array: Array, length: usize) {
        self.lengths[array.0 as usize] = length as u32;
    }

    /// The cells up to the length.
    pub fn values(&self, array: Array) -> impl Iterator<Item = f32> {
        let length = self.length(array);
        let page =
            move |first: usize| &self.cells[self.run(array, first, PAGE.min(length - first))[0].clone()];
        (0..length).step_by(PAGE).flat_map(page).map(|&bits| f32::from_bits(bits))
    }

    /// Sets a cell that is in range. It takes no page for a zero.
    pub(super) fn set(&mut self, array: Array, cell: usize, value: f32) -> Result<(), Warning> {
        if value.to_bits() != 0 || self.has_page(array, cell) {
            *self.get_mut(array, cell)? = value.to_bits();
        }
        Ok(())
    }

    /// Sets the length, and makes the cells that this adds 0.
    pub(super) fn resize(&mut self, array: Array, length: usize) {
        for first in (self.length(array)..length).step_by(PAGE) {
            let parts = self.run(array, first, PAGE.min(length - first));
            parts.into_iter().filter(|part| part.start >= PAGE).for_each(|part| self.cells[part].fill(0));
        }
        self.set_length(array, length);
    }

    /// Whether a cell's page has been taken.
    #[inline]
    pub fn has_page(&self, array: Array, cell: usize) -> bool {
        self.tables[Self::entry(array, cell)] != 0
    }

    /// Whether writing a cell would change nothing but that cell.
    #[inline]
    pub fn has_cell(&self, array: Array, cell: usize) -> bool {
        cell < self.lengths[array.0 as usize] as usize && self.has_page(array, cell)
    }

    /// The places in the pool of `count` cells from `first` on, which is at most a page's worth.
    #[inline(always)]
    fn run(&self, array: Array, first: usize, count: usize) -> [Range<usize>; 2] {
        let on_first_page = count.min(PAGE - first % PAGE);
        let tables = &*self.tables;
        let part = |cell: usize, count: usize| {
            let start = tables[Self::entry(array, cell)] as usize + cell % PAGE;
            start..start + count
        };
        [part(first, on_first_page), part(first + on_first_page, count - on_first_page)]
    }

    /// So many cells from `first` on, which is in range, if they are all on one page.
    #[inline(always)]
    pub fn in_one_piece(&self, array: Array, first: usize, count: usize) -> Option<&[f32]> {
        let page = self.tables[Self::entry(array, first)] as usize;
        self.cells[page..page + PAGE].get(first % PAGE..first % PAGE + count).map(bytemuck::cast_slice)
    }

    /// Reads consecutive cells that are all in range, at most a page's worth.
    #[inline(always)]
    pub fn read_run(&self, array: Array, first: usize, out: &mut [f32]) {
        let [near, far] = self.run(array, first, out.len());
        let (near_out, far_out) = bytemuck::cast_slice_mut(out).split_at_mut(near.len());
        near_out.copy_from_slice(&self.cells[near]);
        if !far.is_empty() {
            far_out.copy_from_slice(&self.cells[far]);
        }
    }

    /// Reads the cell at each index.
    #[inline(always)]
    pub fn read_each(&self, array: Array, indices: &[f32], out: &mut [f32]) {
        let (table, cells) = (&self.tables[Self::entry(array, 0)..][..TABLE_LENGTH], &*self.cells);
        let (out, mut in_any, mut in_all) = (bytemuck::cast_slice_mut::<_, u32>(out), 0, u32::MAX);
        // This is the cell if that is below `WHOLE`, and otherwise at least as much.
        for (out, &index) in out.iter_mut().zip(indices) {
            *out = (index.floor() + WHOLE).to_bits().wrapping_sub(WHOLE.to_bits());
            (in_any, in_all) = (in_any | *out, in_all & *out);
        }
        if in_any >= WHOLE as u32 {
            out.iter_mut().zip(indices).for_each(|(out, &index)| *out = Self::cell_in_vectors(index));
        } else if ((in_any ^ in_all) as usize) < PAGE {
            let page = &cells[table[in_any as usize / PAGE] as usize..][..PAGE];
            return out.iter_mut().for_each(|cell| *cell = page[*cell as usize % PAGE]);
        }
        for cell in out {
            *cell = cells[table[*cell as usize / PAGE] as usize + *cell as usize % PAGE];
        }
    }

    /// Writes consecutive cells whose pages have been taken, at most a page's worth.
    #[inline(always)]
    pub fn write_run(&mut self, array: Array, first: usize, values: &[f32]) {
        if values.is_empty() {
            return;
        }
        let [near, far] = self.run(array, first, values.len());
        let (near_values, far_values) = bytemuck::cast_slice(values).split_at(near.len());
        self.cells[near].copy_from_slice(near_values);
        if !far.is_empty() {
            self.cells[far].copy_from_slice(far_values);
        }
        let length = &mut self.lengths[array.0 as usize];
        *length = (*length).max((first + values.len()) as u32);
    }

    /// The cell at an index, for writing; `None` if the index counts as negative.
    ///
    /// # Errors
    /// If the index or the memory is beyond its limit.
    #[inline]
    pub fn at(&mut self, array: Array, index: f32) -> Result<Option<&mut u32>, Warning> {
        const NEGATIVE_FROM: f32 = 2_147_483_648.0;
        match Self::cell(index) {
            MAX_CELLS if (0.0..NEGATIVE_FROM).contains(&index) => Err(Warning::IndexTooHigh),
            MAX_CELLS => Ok(None),
            cell => self.get_mut(array, cell).map(Some),
        }
    }

    #[inline]
    fn get_mut(&mut self, array: Array, cell: usize) -> Result<&mut u32, Warning> {
        let entry = Self::entry(array, cell);
        if self.tables[entry] == 0 {
            self.take_page(entry)?;
        }
        let length = &mut self.lengths[array.0 as usize];
        *length = (*length).max(cell as u32 + 1);
        Ok(&mut self.cells[self.tables[entry] as usize + cell % PAGE])
    }

    #[cold]
    fn take_page(&mut self, entry: usize) -> Result<(), Warning> {
        let start = (self.owners.len() + 1) * PAGE;
        self.cells.get_mut(start..start + PAGE).ok_or(Warning::ArraysFull)?.fill(0);
        self.tables[entry] = start as u32;
        self.owners.push(entry as u32);
        self.work += PAGE_WORK;
        Ok(())
    }

    /// The work of taking pages since this was last called.
    pub(super) fn collect_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Empties every array, and gives the work that took. The cells are cleared when next taken.
    pub(super) fn clear(&mut self) -> usize {
        let pages = self.owners.len();
        for entry in self.owners.drain(..) {
            self.tables[entry as usize] = 0;
        }
        self.lengths.fill(0);
        20 * pages
    }
}
