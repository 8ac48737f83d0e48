//! A pattern that needs the cache, in a program that forbids allocations. It runs in a small
//! address space, and first takes all that is left of it if it is given an argument.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

struct Forbidding;

static IS_FORBIDDEN: AtomicBool = AtomicBool::new(false);

unsafe impl GlobalAlloc for Forbidding {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if IS_FORBIDDEN.load(Relaxed) { std::process::abort() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Forbidding = Forbidding;

fn main() {
    let spare = std::env::args().nth(1).map(|bytes| bytes.parse().unwrap());
    let bits = (0..4000u32).map(|n| format!("{:b}", n.wrapping_mul(0x9E37_79B9)));
    let text = bits.collect::<String>() + "1" + &"0".repeat(16) + "!";
    if let Some(spare) = spare {
        let spare = Vec::<u8>::with_capacity(spare);
        for size in (3..27).rev().map(|bits| Layout::array::<u8>(1 << bits).unwrap()) {
            while !std::hint::black_box(unsafe { System.alloc(size) }).is_null() {}
        }
        drop(spare);
    }
    IS_FORBIDDEN.store(true, Relaxed);
    let secret = fa_runtime::regex_dfa!("(?i)password.{0,20}=");
    assert_eq!(secret.find("my Password is = x").unwrap().range(), 3..16);
    assert!(secret.is_match("my Password is = x") && !secret.is_match("my Password is x"));
    let anchored = fa_runtime::regex_dfa!("^[01]*1[01]{16}!");
    let last = |length: usize| &text[text.len() - length..];
    assert!(anchored.is_match(last(40)) && !anchored.is_match(&last(40)[..39]));
    let groups = fa_runtime::regex_dfa!("([01]*)1([01]{16})!").captures(&text).unwrap();
    assert_eq!(groups.get(1).unwrap().range(), 0..text.len() - 18);
}
