//! Many patterns that each need some string: one scan finds all of those, and only a rule whose
//! string is there is run.

use super::prefilter::{next_window, word_at};
use super::{Cursor, Strategy};
use crate::cells::{Cells, has_bit, insert};
use crate::engine::{Collector, Debt, Engine, Found, Outcome, Query, Scope, Want};
use crate::layout::{fingerprints, rule_field};
use crate::search::StrategyKind;
use crate::steps;
use crate::vector::{Block, Scan};

/// The most bytes that are read at a window.
const WINDOW: usize = 16;
/// What running a rule costs beside the bytes that it reads.
const RUN_COST: usize = 8;
/// How many times the haystack's length rules may read in all, and how many bytes more. Past that,
/// one search for all of them takes over, which keeps the time linear.
const ALLOWED_PASSES: usize = 16;
const ALLOWED_BYTES: usize = 4096;

/// The rules, in order of preference.
pub struct Rules {
    /// The scan for their strings.
    pub scan: &'static dyn Scan,
    /// How many bytes of a string are hashed.
    pub hashed: u32,
    /// By the hash of a string: where its rules start in `members`, and last where all end.
    pub buckets: Cells<4>,
    /// The high bits of a hash that number its bucket.
    pub bucket_bits: u32,
    /// Numbers of rules.
    pub members: Cells<4>,
    /// Each rule, as `layout::rule_field` says.
    pub rules: Cells<4>,
    /// Sets of 32 bytes, with a bit for each byte. The first has all that can come before any
    /// window.
    pub byte_sets: &'static [u8],
    /// The most bytes that can come before any window.
    pub most_before: usize,
    /// The NFA of all the rules.
    pub engine: &'static dyn Engine,
}

/// A rule whose string has been found, and the first and last places where its match can start.
#[derive(Clone, Copy)]
struct Lead {
    rule: usize,
    earliest: usize,
    latest: usize,
}

/// Rules have read more than they may.
struct OverBudget;

impl Rules {
    #[inline(always)]
    fn field(&self, rule: usize, field: usize) -> u32 {
        self.rules.get(rule * rule_field::COUNT + field)
    }

    #[inline(always)]
    fn allows(&self, set: u32, byte: u8) -> bool {
        has_bit(self.byte_sets, 256 * set as usize + usize::from(byte))
    }

    /// The rules whose string is at `window`, as far as their matches start at `floor` or later.
    #[inline(always)]
    fn leads(&self, haystack: &[u8], floor: usize, window: usize) -> impl Iterator<Item = Lead> {
        let word = word_at(haystack, window);
        let bucket = (fingerprints(word, self.hashed)[1] >> (64 - self.bucket_bits)) as usize;
        (self.buckets.get(bucket)..self.buckets.get(bucket + 1)).filter_map(move |member| {
            let rule = self.members.get(member as usize) as usize;
            let wide = |first| {
                u64::from(self.field(rule, first)) | u64::from(self.field(rule, first + 1)) << 32
            };
            let latest = window.checked_sub(self.field(rule, rule_field::LEAST_BEFORE) as usize)?;
            if word & wide(rule_field::FIXED_BITS) != wide(rule_field::FIXED_VALUES)
                || latest < floor
            {
                return None;
            }
            let most = self.field(rule, rule_field::MOST_BEFORE);
            let limit = if most == u32::MAX {
                floor
            } else {
                floor.max(window.saturating_sub(most as usize))
            };
            let set = self.field(rule, rule_field::BYTES_BEFORE);
            let before = haystack
                .get(limit..latest)?
                .iter()
                .rev()
                .take_while(|&&byte| self.allows(set, byte));
            Some(Lead { rule, earliest: latest - before.count(), latest })
        })
    }

    /// The first match of the rule from its earliest start on. What that reads is charged to
    /// `debt`.
    fn run(
        &self,
        haystack: &[u8],
        lead: Lead,
        want: Want,
        debt: &mut Debt,
    ) -> Result<Outcome, OverBudget> {
        let Lead { rule, earliest, latest } = lead;
        let scope =
            if earliest == latest { Scope::Anchored } else { Scope::Unanchored { until: latest } };
        let entry = Some(self.field(rule, rule_field::ENTRY));
        let outcome =
            self.engine.run(&Query { haystack, from: earliest, scope, want, entry }, &mut []);
        charge(debt, haystack, RUN_COST + outcome.read_to().max(latest) - earliest)?;
        Ok(outcome)
    }

    /// The last place at which the window of a match can be that starts at `start` or before.
    fn horizon(&self, haystack: &[u8], start: usize) -> usize {
        let ahead = haystack.get(start..).unwrap_or_default().iter().take(self.most_before);
        let count = ahead.take_while(|&&byte| self.allows(0, byte)).count();
        steps::count(count);
        start + count
    }

    /// The earliest start, from `floor` on, of a match whose window is still to come.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn unscanned(&self, haystack: &[u8], floor: usize) -> usize {
        let end = floor.max(haystack.len().saturating_sub(WINDOW));
        let before = haystack[floor..end].iter().rev().take(self.most_before);
        end - before.take_while(|&&byte| self.allows(0, byte)).count()
    }

    /// A rule with a later window can still start earlier, so the scan goes on to the horizon.
    fn leftmost(&self, cursor: &mut Cursor<'_>) -> Result<Option<Found>, OverBudget> {
        let Cursor { haystack, at: floor, want, .. } = *cursor;
        charge(&mut cursor.misses, haystack, 0)?;
        let (mut block, mut from, mut horizon) = (cursor.block, floor, usize::MAX);
        let mut best: Option<(Found, usize)> = None;
        // Once there is a match, the scan is not let past the horizon.
        while let Some(window) = next_window(self.scan, near(haystack, horizon), from, &mut block)
            .filter(|&window| window <= horizon)
        {
            for lead in self.leads(haystack, floor, window) {
                let beats = |start| {
                    best.is_none_or(|(found, rule)| (start, lead.rule) < (found.start, rule))
                };
                if !beats(lead.earliest) {
                    charge(&mut cursor.misses, haystack, lead.latest - lead.earliest)?;
                    continue;
                }
                let outcome = self.run(haystack, lead, want, &mut cursor.misses)?;
                cursor.note_run(lead.earliest, outcome.read_to());
                let Some(found) = outcome.found() else { continue };
                if want == Want::Existence {
                    return Ok(Some(found));
                }
                if best.is_none() {
                    cursor.block = block;
                }
                if beats(found.start) {
                    (best, horizon) =
                        (Some((found, lead.rule)), self.horizon(haystack, found.start));
                    charge(&mut cursor.misses, haystack, horizon - found.start)?;
                    cursor.note_run(found.start, horizon + WINDOW);
                }
            }
            from = window + 1;
        }
        Ok(best.map(|(found, _)| Found { read_to: found.end, ..found }))
    }
}

/// It leaves the rest to later collectors once the rules have read too much.
impl Collector for Rules {
    fn collect(&self, haystack: &[u8], floor: usize, hits: &mut [u64]) -> bool {
        let (mut block, mut from, mut debt) = (Block::UNSCANNED, floor, Debt::NONE);
        while let Some(window) = next_window(self.scan, haystack, from, &mut block) {
            for lead in self.leads(haystack, floor, window) {
                let pattern = self.field(lead.rule, rule_field::PATTERN);
                let outcome = if hits[pattern as usize / 64] >> (pattern % 64) & 1 == 1 {
                    charge(&mut debt, haystack, lead.latest - lead.earliest).map(|()| None)
                } else {
                    self.run(haystack, lead, Want::Existence, &mut debt).map(Outcome::found)
                };
                match outcome {
                    Ok(Some(_)) => insert(hits, pattern),
                    Ok(None) => {}
                    Err(OverBudget) => return false,
                }
            }
            from = window + 1;
        }
        true
    }
}

/// As much of `haystack` as the windows up to `horizon` need.
fn near(haystack: &[u8], horizon: usize) -> &[u8] {
    &haystack[..haystack.len().min(horizon.saturating_add(WINDOW))]
}

fn charge(debt: &mut Debt, haystack: &[u8], bytes: usize) -> Result<(), OverBudget> {
    debt.charge(bytes);
    let limit = haystack.len().saturating_mul(ALLOWED_PASSES).saturating_add(ALLOWED_BYTES);
    if debt.exceeds(limit) { Err(OverBudget) } else { Ok(()) }
}

impl Strategy for Rules {
    #[inline]
    fn kind(&self) -> StrategyKind<'_> {
        StrategyKind::Rules(self)
    }

    fn find(&self, cursor: &mut Cursor<'_>, _: &mut [usize]) -> Option<Found> {
        self.leftmost(cursor).unwrap_or_else(|OverBudget| {
            let outcome = self.engine.run(&cursor.query(cursor.at, Scope::EVERYWHERE), &mut []);
            cursor.note_run(cursor.at, outcome.read_to());
            outcome.found()
        })
    }
}
