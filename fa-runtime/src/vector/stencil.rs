//! Scans for a row of classes in which nothing need be rare, as in `\w{5}\s\w{6}`, by testing all
//! of it on bit masks.

use super::classify::{Chunk, spread_down};
use super::instructions::{Nibbles, Task, Vector, first_bits};
use super::scan::{Block, Scan};
use super::with_widest;

/// A window of up to 24 bytes, and the byte on either side of it.
pub struct Stencil {
    /// The bytes in the window.
    pub length: u32,
    /// Each class, and a bit for each place at which it has to be. Bit 0 is the byte before the
    /// window, which passes at the haystack's start. Past its end, the byte is 0.
    /// A second mask has the places from which it has to be four times in a row.
    pub tests: &'static [(Nibbles, u32, u32)],
    /// The first bytes of longer characters that can stand in the window. Such a one moves the
    /// places after it, so every window that has one passes.
    pub doubtful: Option<Nibbles>,
}

impl Scan for Stencil {
    fn scan(&self, haystack: &[u8], from: usize, block: &mut Block) {
        with_widest(StencilScan(self, block), haystack, from)
    }
}

struct StencilScan<'s>(&'s Stencil, &'s mut Block);

impl Task for StencilScan<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) {
        *self.1 = self.0.next_block(vector, haystack, at);
    }
}

impl Stencil {
    /// Chunks overlap, so that each window lies in one with a byte on either side.
    #[inline(always)]
    pub(super) fn next_block<V: Vector>(&self, vector: V, haystack: &[u8], mut at: usize) -> Block {
        let (length, step) = (self.length as usize, 63 - self.length as usize);
        let positions = (haystack.len() + 1).saturating_sub(length);
        while at < positions {
            let is_first = u64::from(at == 0);
            let chunk = Chunk::load(vector, &haystack[at.saturating_sub(1)..]);
            let mut failed = 0;
            for (class, places, fours) in self.tests {
                let others = !chunk.members(class) << is_first;
                failed |= at_any(others, *places);
                if *fours != 0 {
                    let twos = others | others >> 1;
                    failed |= at_any(twos | twos >> 2, *fours);
                }
            }
            let mut mask = !failed;
            if let Some(class) = &self.doubtful {
                let leads = chunk.members(class) << is_first >> 1;
                if leads != 0 {
                    mask |= spread_down(leads, length);
                }
            }
            mask &= first_bits(step.min(positions - at));
            if mask != 0 {
                let end = if at + step < positions { at + step } else { haystack.len() };
                return Block { base: at, end, mask };
            }
            at += step;
        }
        Block::none(haystack)
    }
}

/// The positions from which `bits` has a bit at any of `places`.
#[inline(always)]
fn at_any(bits: u64, mut places: u32) -> u64 {
    let mut mask = 0;
    while places != 0 {
        mask |= bits >> places.trailing_zeros();
        places &= places - 1;
    }
    mask
}
