//! Finds where a match starts and its groups are, by following its path back.
//!
//! A run notes each state and class in the trail. The links of such a step say, for each thread
//! after it, which thread it came from and which slots it saved. From the thread that matched, they
//! lead back to the start. This is the multi-pass tagged DFA of Borsotti and Trafimovich.

use core::ops::Range;

use super::cache::{Cache, Recipe, TRAIL};
use super::subset::{NONE, Origin};
use crate::engine::UNSET;

/// Why a path could not be followed.
pub(super) enum Lost {
    /// The cache was full, and has been cleared. Another try may succeed.
    Cleared,
    Hopeless,
}

impl Cache {
    /// The start of the match that ends at `end`, and that the last of `steps` reported. Each of
    /// `slots` that is unset gets its position.
    pub(super) fn trace(
        &mut self,
        recipe: Recipe,
        steps: Range<usize>,
        end: usize,
        slots: &mut [usize],
    ) -> Result<usize, Lost> {
        // A step's first link is that of its match, and then comes one for each thread.
        let (mut at, mut link) = (end, 0);
        for step in steps.clone().rev() {
            let [state, symbol] = self.trail[step % TRAIL].map(|word| word as usize);
            at -= if step + 1 == steps.end { 0 } else { symbol >> 16 };
            let links = self.links(recipe, state, symbol & 0xFFFF)? + 2 * link;
            let (thread, mut saves) = (self.word(links), self.word(links + 1) as usize);
            while saves != 0 && self.word(saves) != NONE {
                if let Some(slot @ &mut UNSET) = slots.get_mut(self.word(saves) as usize) {
                    *slot = at;
                }
                saves += 1;
            }
            // Only an NFA with look-around saves slot 0, and it may have waited long for that.
            if thread == NONE || slots.first().is_some_and(|&start| start != UNSET) {
                return Ok(at);
            }
            link = thread as usize + 1;
        }
        if steps.start == 0 { Ok(at) } else { Err(Lost::Hopeless) }
    }

    /// Where the links of one step are. Each is a thread, and where its list of slots is, if
    /// anywhere.
    #[inline(always)]
    fn links(&mut self, recipe: Recipe, state: usize, class: usize) -> Result<usize, Lost> {
        let row = self.word(Self::links_word(recipe, state)) as usize;
        match self.word(row + class) {
            links if row != 0 && links != 0 => Ok(links as usize),
            _ => self.build_links(recipe, state, class),
        }
    }

    #[cold]
    fn build_links(&mut self, recipe: Recipe, state: usize, class: usize) -> Result<usize, Lost> {
        self.step(recipe, state, class).ok_or(Lost::Hopeless)?;
        self.store_links(recipe, state, class).ok_or_else(|| {
            self.make_room();
            Lost::Cleared
        })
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
