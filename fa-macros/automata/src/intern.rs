//! Numbers distinct lists of integers.
//!
//! Cargo builds macros unoptimised, where a `HashMap<Vec<u32>, _>` would take most of the time
//! of subset construction. This table is plain loops over flat slices.

/// Gives equal lists the same number, counting up from 0.
#[derive(Clone, Debug)]
pub struct Interner {
    items: Vec<u32>,
    /// List `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing: a hash and the list's number plus one, or zeros. At most half full.
    slots: Vec<(u32, u32)>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], slots: vec![(0, 0); 64] }
    }
}

impl Interner {
    /// How many distinct lists there are.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The list with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.items[bounds[number]..bounds[number + 1]]
    }

    /// Every list, in order.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.count()).map(|number| self.get(number))
    }

    /// The number of `list`, which is `count()` if it is new.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let (hash, at) = match self.search(list) {
            Ok(number) => return number,
            Err(free) => free,
        };
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        let count = self.count();
        self.slots[at] = (hash, count as u32);
        if count * 2 > self.slots.len() {
            self.grow();
        }
        count - 1
    }

    /// The number of `list`, if it has one.
    pub fn find(&self, list: &[u32]) -> Option<usize> {
        self.search(list).ok()
    }

    /// The number of `list`, or else its hash and the slot for it.
    #[inline(always)]
    fn search(&self, list: &[u32]) -> Result<usize, (u32, usize)> {
        let (hash, slots) = (hash(list), self.slots.as_slice());
        let mut at = hash as usize & (slots.len() - 1);
        while slots[at].1 != 0 {
            let number = slots[at].1 as usize - 1;
            if slots[at].0 == hash && self.get(number) == list {
                return Ok(number);
            }
            at = (at + 1) & (slots.len() - 1);
        }
        Err((hash, at))
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, 0); self.slots.len() * 4];
        let (mask, new, mut old) = (slots.len() - 1, slots.as_mut_slice(), self.slots.as_slice());
        while let [slot, later @ ..] = old {
            let mut at = slot.0 as usize & mask;
            while slot.1 != 0 && new[at].1 != 0 {
                at = (at + 1) & mask;
            }
            if slot.1 != 0 {
                new[at] = *slot;
            }
            old = later;
        }
        self.slots = slots;
    }
}

fn hash(mut list: &[u32]) -> u32 {
    let mut hash = list.len() as u64;
    while let [item, rest @ ..] = list {
        hash = (hash ^ (hash >> 29) ^ *item as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as u32
}
