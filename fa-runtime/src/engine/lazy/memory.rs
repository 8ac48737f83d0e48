//! The cache's memory. It comes from the system's allocator and not from the global one, so that a
//! program which counts or forbids allocations sees none. A refusal is `None`, and never an abort.
#![allow(unsafe_code)]

use core::cell::{Cell, UnsafeCell};
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr};
use std::alloc::{GlobalAlloc, Layout, System};

use super::cache::Cache;

/// A cache that one search at a time can use. Arenas form a list that only grows, and none is ever
/// freed. Each has processor cache lines of its own, so that threads do not slow one another.
#[repr(align(128))]
struct Arena {
    is_taken: AtomicBool,
    cache: UnsafeCell<Cache>,
    next: AtomicPtr<Arena>,
}

static FIRST: AtomicPtr<Arena> = AtomicPtr::new(ptr::null_mut());

std::thread_local! {
    /// The arena that this thread had last, in which its states are likely to be.
    static USUAL: Cell<Option<&'static Arena>> = const { Cell::new(None) };
}

/// Runs `work` with a cache of its own, unless the system has no memory for one. It never waits.
#[inline(always)]
pub(super) fn with_cache<T>(work: impl FnOnce(&mut Cache) -> Option<T>) -> Option<T> {
    let arena = USUAL.get().filter(|usual| usual.take()).or_else(Arena::take_any)?;
    // SAFETY: this thread has set `is_taken`, and no other reaches the cache until that is cleared.
    let result = work(unsafe { &mut *arena.cache.get() });
    arena.is_taken.store(false, Release);
    result
}

impl Arena {
    #[inline(always)]
    fn take(&self) -> bool {
        !self.is_taken.swap(true, Acquire)
    }

    /// Takes the oldest free arena, which has most states ready, or else adds one.
    #[cold]
    fn take_any() -> Option<&'static Self> {
        let (mut link, mut new) = (&FIRST, None);
        let arena = loop {
            // SAFETY: a link is null, or points to an arena that has been written and is never
            // freed.
            match unsafe { link.load(Acquire).as_ref() } {
                Some(old) if new.is_none() && !old.is_taken.load(Relaxed) && old.take() => {
                    break old;
                }
                Some(old) => link = &old.next,
                None => {
                    let arena = *new.insert(new.or_else(Self::new_taken)?);
                    let pointer = ptr::from_ref(arena).cast_mut();
                    if link.compare_exchange(ptr::null_mut(), pointer, Release, Relaxed).is_ok() {
                        break arena;
                    }
                }
            }
        };
        USUAL.set(Some(arena));
        Some(arena)
    }

    fn new_taken() -> Option<&'static Self> {
        // SAFETY: an arena is not of size zero.
        let place = NonNull::new(unsafe { System.alloc(Layout::new::<Self>()) })?.cast::<Self>();
        let (cache, next) = (UnsafeCell::default(), AtomicPtr::default());
        // SAFETY: `place` has the layout of an arena, and is never freed.
        unsafe {
            place.write(Self { is_taken: AtomicBool::new(true), cache, next });
            Some(place.as_ref())
        }
    }
}

/// A `Vec` of at most `LIMIT` items in the system's memory.
pub(super) struct List<T: Copy, const LIMIT: usize> {
    /// It has room for `capacity` items, of which the first `length` have been written.
    items: NonNull<T>,
    length: usize,
    capacity: usize,
}

impl<T: Copy, const LIMIT: usize> List<T, LIMIT> {
    #[inline(always)]
    pub(super) fn push(&mut self, item: T) -> Option<()> {
        self.grow_to(self.length + 1, item)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.length -= 1;
        Some(last)
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.length = 0;
    }

    #[inline(always)]
    pub(super) fn append(&mut self, items: &[T]) -> Option<()> {
        let start = self.length;
        if let Some(&first) = items.first() {
            self.grow_to(start + items.len(), first)?;
            self[start..].copy_from_slice(items);
        }
        Some(())
    }

    /// Adds copies of `filler` until it has at least `length` items.
    #[inline(always)]
    pub(super) fn grow_to(&mut self, length: usize, filler: T) -> Option<()> {
        if length > self.capacity {
            self.reserve(length)?;
        }
        while self.length < length {
            // SAFETY: there is room for `length` items.
            unsafe { self.items.add(self.length).write(filler) };
            self.length += 1;
        }
        Some(())
    }

    /// Makes room for `length` items, which is more than it has.
    #[cold]
    fn reserve(&mut self, length: usize) -> Option<()> {
        const { assert!(size_of::<T>() > 0) };
        let capacity = (length <= LIMIT).then(|| length.next_power_of_two().max(16).min(LIMIT))?;
        let (old, new) =
            (Layout::array::<T>(self.capacity).ok()?, Layout::array::<T>(capacity).ok()?);
        // SAFETY: the new size is valid and not zero. If there is an old block, `System` gave it
        // with the old layout, and leaves it as it is on a refusal.
        let items = unsafe {
            match self.capacity {
                0 => System.alloc(new),
                _ => System.realloc(self.items.as_ptr().cast(), old, new.size()),
            }
        };
        (self.items, self.capacity) = (NonNull::new(items)?.cast(), capacity);
        Some(())
    }
}

/// A list is part of an arena, so its memory is never given back.
impl<T: Copy, const LIMIT: usize> Default for List<T, LIMIT> {
    fn default() -> Self {
        Self { items: NonNull::dangling(), length: 0, capacity: 0 }
    }
}

impl<T: Copy, const LIMIT: usize> Deref for List<T, LIMIT> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `length` items have been written.
        unsafe { core::slice::from_raw_parts(self.items.as_ptr(), self.length) }
    }
}

impl<T: Copy, const LIMIT: usize> DerefMut for List<T, LIMIT> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and the block is this list's alone.
        unsafe { core::slice::from_raw_parts_mut(self.items.as_ptr(), self.length) }
    }
}

#[test]
fn a_list_keeps_its_items_as_it_grows_and_refuses_more_than_its_limit() {
    let mut list = List::<u32, 100>::default();
    assert_eq!(list.pop(), None);
    assert!((0..98).all(|item| list.push(item).is_some()));
    assert_eq!((list.append(&[1, 2, 3]), list.append(&[98, 99])), (None, Some(())));
    assert!(list.push(0).is_none() && list.iter().copied().eq(0..100));
    assert_eq!(list.pop(), Some(99));
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn any_number_of_threads_have_a_cache_each_at_once() {
    const THREADS: u32 = 200;
    let all_inside = std::sync::Barrier::new(THREADS as usize);
    let keeps = |mark: u32| {
        let read_back = with_cache(|cache| {
            cache.scratch.key.clear();
            let pushed = cache.scratch.key.push(mark);
            all_inside.wait();
            pushed.and(cache.scratch.key.pop())
        });
        assert_eq!(read_back, Some(mark));
    };
    std::thread::scope(|scope| (0..THREADS).for_each(|mark| _ = scope.spawn(move || keeps(mark))));
}
