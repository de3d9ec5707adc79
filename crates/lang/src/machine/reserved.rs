//! Zeroed memory that costs nothing until it is written, whatever allocator the program uses.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

/// A slice in address space of its own. The default is empty.
#[derive(Default)]
pub struct Reserved<T> {
    map: Option<MmapMut>,
    items: PhantomData<T>,
}

impl<T: Pod> Reserved<T> {
    /// So many zeros; `None` if the system refuses.
    pub(super) fn new(count: usize) -> Option<Self> {
        Some(Self { map: Some(MmapMut::map_anon(count * size_of::<T>()).ok()?), items: PhantomData })
    }
}

impl<T: Pod> Deref for Reserved<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.map.as_deref().map_or(&[], bytemuck::cast_slice)
    }
}

impl<T: Pod> DerefMut for Reserved<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        self.map.as_deref_mut().map_or(&mut [], bytemuck::cast_slice_mut)
    }
}
