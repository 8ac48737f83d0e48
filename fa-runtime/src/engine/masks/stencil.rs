//! Scans for a window in which nothing is rare, as in `\w{5}\s\w{6}`, by testing all of it.

use super::marks::Marks;
use super::program::{MaskProgram, Masks};
use crate::engine::search::scanner::Windows;
use crate::vector::{self, Block, Task, Vector, first_bits};

/// Finds the matches of the program `P`, each of which has `LENGTH` characters. That is from 1 to
/// 32.
pub struct Stencil<P, const K: usize, const LENGTH: usize>(pub P);

impl<P: MaskProgram<K, 1>, const K: usize, const LENGTH: usize> Windows for Stencil<P, K, LENGTH> {
    const LOOKS_BEHIND: bool = true;

    #[inline(always)]
    fn reach(&self) -> usize {
        LENGTH + 1
    }

    #[inline(always)]
    fn scan(&self, haystack: &[u8], from: usize, _: bool) -> Block {
        vector::with_widest(self, haystack, from)
    }
}

impl<P: MaskProgram<K, 1>, const K: usize, const LENGTH: usize> Task for &Stencil<P, K, LENGTH> {
    type Output = Block;

    /// Blocks overlap, so that each window lies in one with a byte on either side, for assertions.
    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], mut at: usize) -> Block {
        if !V::SHUFFLES {
            return Block::untested(at, haystack.len());
        }
        while at < haystack.len() {
            let base = at.saturating_sub(1);
            let rest = &haystack[base..];
            let classes = vector::classify(vector, &self.0, rest).classes;
            let all = first_bits(rest.len() + 1);
            let [Marks([ends])] = P::run(&Masks {
                classes: classes.map(|class| Marks([class])),
                all: Marks([all]),
                start: Marks([u64::from(base == 0)]),
                end: Marks([all & !first_bits(rest.len())]),
            });
            let end = haystack.len().min(base + 64 - LENGTH);
            if classes[0] != 0 {
                return Block::untested(at, end);
            }
            let mask = (ends >> LENGTH & first_bits(64 - LENGTH)) >> (at - base);
            if mask != 0 {
                return Block { base: at, end, mask };
            }
            at = end;
        }
        Block::none(haystack)
    }
}
