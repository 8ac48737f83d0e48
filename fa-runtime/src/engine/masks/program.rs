//! Says whether patterns match in a field or a line, which is classified all at once.

use super::marks::Marks;
use crate::vector::{self, Classes, Task, Vector};

/// A stretch of haystack, as the positions of `K` classes.
pub struct Masks<const K: usize, const W: usize> {
    /// The members of each class.
    pub classes: [Marks<W>; K],
    /// Every position, the one after the last byte too.
    pub all: Marks<W>,
    /// The haystack's start, if it is in the stretch.
    pub start: Marks<W>,
    /// The same for its end.
    pub end: Marks<W>,
}

/// `N` patterns, each as operations on the masks of `K` classes.
///
/// A character is known by its first byte. Class 0 has the bytes that do not tell enough, as the
/// first of `é` and `×` does not for `\w`, and with any of those the program is not run. None of
/// them is ASCII.
pub trait MaskProgram<const K: usize, const N: usize>: Classes<K> + Sized {
    /// Whether the last class has the bytes that continue a character, which are to be left out.
    const READS_CHARACTERS: bool;

    /// For each pattern, the positions at which a match ends.
    fn run<const W: usize>(masks: &Masks<K, W>) -> [Marks<W>; N];

    /// A bit for each pattern that matches in `haystack`, if that has fewer than 64 bytes and the
    /// program can tell.
    #[inline(always)]
    fn field_hits(&self, haystack: &[u8]) -> Option<u64> {
        if haystack.len() < 64 {
            vector::with_widest(Hits::<_, K, N, 1>(self), haystack, 0)
        } else {
            None
        }
    }

    /// As `field_hits`, for fewer than 256 bytes.
    #[inline(always)]
    fn line_hits(&self, haystack: &[u8]) -> Option<u64> {
        match haystack.len() {
            64..256 => vector::with_widest(Hits::<_, K, N, 4>(self), haystack, 0),
            _ => self.field_hits(haystack),
        }
    }
}

/// Runs a program on a haystack of fewer than `64 * W` bytes.
struct Hits<'p, P, const K: usize, const N: usize, const W: usize>(&'p P);

impl<P: MaskProgram<K, N>, const K: usize, const N: usize, const W: usize> Task
    for Hits<'_, P, K, N, W>
{
    type Output = Option<u64>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Option<u64> {
        if !V::SHUFFLES || haystack.len() >= 64 * W {
            return None;
        }
        let (mut classes, mut is_ascii) = ([Marks::NONE; K], true);
        for word in 0..=haystack.len() / 64 {
            let block = vector::classify(vector, self.0, &haystack[64 * word..]);
            // Class 0 and the continuations lie beyond ASCII, so usual text never pays for them.
            if block.high != 0 {
                crate::polyfill::cold_path();
                if block.classes[0] != 0 {
                    return None;
                }
                is_ascii = false;
            }
            for (Marks(class), members) in classes.iter_mut().zip(&block.classes) {
                class[word] = *members;
            }
        }
        let mut length = haystack.len();
        if P::READS_CHARACTERS && !is_ascii {
            length = close_up(vector, &mut classes, length);
        }
        let (all, end) = (Marks::before(length + 1), Marks::at(length));
        let (ends, mut hits) = (P::run::<W>(&Masks { classes, all, start: Marks::at(0), end }), 0);
        for (pattern, ends) in ends.iter().enumerate() {
            hits |= u64::from(ends.any()) << pattern;
        }
        Some(hits)
    }
}

/// Takes the members of the last class out of `length` positions, and returns how many are left.
#[inline(always)]
fn close_up<V: Vector, const K: usize, const W: usize>(
    vector: V,
    classes: &mut [Marks<W>; K],
    length: usize,
) -> usize {
    let (Marks(kept), mut filled) = (Marks::before(length) & !classes[K - 1], 0);
    for word in (0..W).take(length.div_ceil(64)) {
        for Marks(class) in &mut classes[1..K - 1] {
            let bits = vector.compress(core::mem::take(&mut class[word]), kept[word]);
            class[filled / 64 % W] |= bits << (filled % 64);
            class[(filled / 64 + 1) % W] |= bits >> 1 >> (63 - filled % 64);
        }
        filled += kept[word].count_ones() as usize;
    }
    filled
}
