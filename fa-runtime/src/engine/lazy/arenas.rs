//! The caches, which all patterns and threads share.

use core::cell::Cell;
use std::sync::{RwLock, TryLockError};

use super::cache::Cache;

/// As many searches can have a cache at once. WebAssembly pays for memory that it never touches.
const COUNT: usize = cfg_select! {
    any(target_family = "wasm", fa_small_cache) => 1,
    target_pointer_width = "64" => 32,
    _ => 4,
};

/// All zeros, so they take no room in the file, and no memory until they are used. They are only
/// ever locked for writing: on some systems a `Mutex` would allocate.
static ARENAS: [RwLock<Cache>; COUNT] = [const { RwLock::new(Cache::EMPTY) }; COUNT];

std::thread_local! {
    /// The arena that this thread had last, in which its states are likely to be.
    static USUAL: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` with a cache, unless all are in use. It never waits.
#[inline(always)]
pub(super) fn with_cache<T>(work: impl FnOnce(&mut Cache) -> Option<T>) -> Option<T> {
    let usual = USUAL.get();
    let mut cache =
        (usual..usual + COUNT).map(|index| index % COUNT).find_map(|index| {
            match ARENAS[index].try_write() {
                Ok(cache) => {
                    USUAL.set(index);
                    Some(cache)
                }
                Err(TryLockError::WouldBlock | TryLockError::Poisoned(_)) => None,
            }
        })?;
    work(&mut cache)
}
