//! Finds where a match starts and its groups are, by following its path back.
//!
//! A run notes each state and class in the trail. The links of such a step say, for each thread
//! after it, which thread it came from and which slots it saved. From the thread that matched, they
//! lead back to the start. This is the multi-pass tagged DFA of Borsotti and Trafimovich.
//!
//! The trail has room for only so many steps. A longer match is taken a stretch at a time, the last
//! first: the run notes its state at the start of each, and reads it again from there.

use super::cache::{Cache, Recipe, Status, TRAIL};
use super::subset::{NONE, Origin};
use super::walk::Walk;
use crate::engine::UNSET;

/// The bytes in a stretch. The last symbol may reach a few bytes further.
const STRETCH: usize = TRAIL - 4;

/// How far a match has been followed back.
pub(super) struct Path<'s> {
    pub(super) at: usize,
    /// A step's first link is that of its match, and then comes one for each thread.
    link: usize,
    /// Those that it has not come to yet are unset.
    slots: &'s mut [usize],
}

impl<'s> Path<'s> {
    /// That of the match that ends at `end`.
    #[inline(always)]
    pub(super) fn to(end: usize, slots: &'s mut [usize]) -> Self {
        slots.fill(UNSET);
        Self { at: end, link: 0, slots }
    }
}

impl Walk<'_> {
    /// Runs to the end of `path`, and follows that back. Gives its start.
    pub(super) fn trace(mut self, mut path: Path<'_>) -> Option<usize> {
        let (clearings, mut end) = (self.cache.clearings, path.at);
        self.cache.checkpoints.clear();
        while end - self.at > STRETCH {
            self.cache.checkpoints.push([self.state, self.at])?;
            self.advance::<false>(self.at + STRETCH, Status::ALIVE)?;
        }
        loop {
            let start = self.at;
            self.advance::<true>(end, Status::ALIVE)?;
            if path.link == 0 {
                self.finish::<true>()?;
            }
            if self.cache.clearings != clearings {
                return None;
            }
            let is_at_start = self.cache.follow(self.recipe, self.steps, &mut path)?;
            let Some([state, at]) = self.cache.checkpoints.pop().filter(|_| !is_at_start) else {
                return Some(path.at);
            };
            (self.state, self.at, self.steps, end) = (state, at, 0, start);
        }
    }
}

impl Cache {
    /// Makes room in the trail for a run over `bytes`, as far as it can have it.
    #[inline(always)]
    pub(super) fn grow_trail(&mut self, bytes: usize) -> Option<()> {
        self.trail.grow_to(TRAIL.min(bytes.saturating_add(1)), [0; 2])
    }

    /// Follows `path` back over the first `steps` of the trail, and says whether a thread began
    /// there. `None` if the cache was full, and has been cleared.
    pub(super) fn follow(
        &mut self,
        recipe: Recipe,
        steps: usize,
        path: &mut Path<'_>,
    ) -> Option<bool> {
        let Path { mut at, mut link, .. } = *path;
        let (mut step, mut has_begun) = (steps, false);
        while step > 0 && !has_begun {
            step -= 1;
            let [state, symbol] = self.trail[step];
            // A match is reported by the symbol after it.
            at -= if link == 0 { 0 } else { symbol as usize >> 16 };
            let links = self.links(recipe, state as usize, symbol as usize & 0xFFFF)? + 2 * link;
            let (thread, mut saves) = (self.word(links), self.word(links + 1) as usize);
            while saves != 0 && self.word(saves) != NONE {
                if let Some(slot @ &mut UNSET) = path.slots.get_mut(self.word(saves) as usize) {
                    *slot = at;
                }
                saves += 1;
            }
            // Only an NFA with look-around saves slot 0, and it may have waited long for that.
            has_begun = thread == NONE || matches!(*path.slots, [start, ..] if start != UNSET);
            link = (thread as usize).wrapping_add(1);
        }
        (path.at, path.link) = (at, link);
        Some(has_begun)
    }

    /// Where the links of one step are. Each is a thread, and where its list of slots is, if
    /// anywhere.
    #[inline(always)]
    fn links(&mut self, recipe: Recipe, state: usize, class: usize) -> Option<usize> {
        let row = self.word(Self::links_word(recipe, state)) as usize;
        match self.word(row + class) {
            links if row != 0 && links != 0 => Some(links as usize),
            _ => self.build_links(recipe, state, class),
        }
    }

    #[cold]
    fn build_links(&mut self, recipe: Recipe, state: usize, class: usize) -> Option<usize> {
        self.step(recipe, state, class)?;
        let links = self.store_links(recipe, state, class);
        if links.is_none() {
            self.make_room();
        }
        links
    }

    fn store_links(&mut self, recipe: Recipe, state: usize, class: usize) -> Option<usize> {
        let row_word = Self::links_word(recipe, state);
        if self.words[row_word] == 0 {
            self.words[row_word] = self.allocate(recipe.nfa.contexts.len())? as u32;
        }
        let count = 1 + self.scratch.origins.len();
        let links = self.allocate(2 * count)?;
        for link in 0..count {
            let Origin { thread, mut last_save } = match link.checked_sub(1) {
                Some(thread) => self.scratch.origins[thread],
                None => self.scratch.match_origin,
            };
            self.words[links + 2 * link] = thread;
            if last_save == NONE {
                continue;
            }
            self.words[links + 2 * link + 1] = self.allocate(0)? as u32;
            while let Some(&[slot, earlier]) = self.scratch.saves.get(last_save as usize) {
                self.words.push(slot)?;
                last_save = earlier;
            }
            self.words.push(NONE)?;
        }
        let row = self.words[row_word] as usize;
        self.words[row + class] = links as u32;
        Some(links)
    }
}
