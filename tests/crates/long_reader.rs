//! Searches more than 4 GiB, and counts the memory that that takes.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Read};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: it hands each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() {
    const GAP: u64 = (1 << 32) + 5;
    let input = || b"id=1".chain(io::repeat(b'.').take(GAP)).chain(&b"id=23"[..]);
    let pattern = fa_runtime::regex_dfa!("id=(?<id>[0-9]+)");
    let mut matches = pattern.find_in(input());
    assert_eq!(matches.next().unwrap().unwrap().range(), 0..4);
    let last = matches.next().unwrap().unwrap();
    assert_eq!((last.range(), last.captures().id), (GAP + 4..GAP + 9, "23"));
    assert_eq!(pattern.replace_all_in(input(), io::sink(), "$id").unwrap(), 2);
    assert!(PEAK.load(Relaxed) < 1 << 20, "{PEAK:?} bytes");
}
