//! How much work the product of a pattern and its look-arounds may take, and whether it is worth
//! trying at all.

use super::search::Starts;
use crate::alphabet::encoding::Mode;
use crate::dfa::pipeline::Pipeline;
use crate::nfa::states::Preference;
use crate::syntax::tree::{Node, Repeat, Tree};

/// Counts below this are not scaled down.
const LARGE_COUNT: u32 = 16;
/// A scaled pattern that uses this share of a limit shows well enough how the product grows.
const TELLING_SHARE: f64 = 0.02;
/// An estimate has to be this far past a limit to be trusted.
const MARGIN: f64 = 1.25;

/// The work that a product is allowed, and what it took.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Steps of work for all the look-arounds of one NFA.
    pub(super) most_work: usize,
    /// The greatest share of any limit that has been used.
    pub(super) used: f64,
}

impl Effort {
    /// About two seconds.
    pub const FULL: Self = Self { most_work: 2_500_000, used: 0.0 };
    /// An eighth of that.
    pub const MODEST: Self = Self { most_work: Self::FULL.most_work / 8, used: 0.0 };

    pub(super) fn note(&mut self, used: usize, limit: usize) {
        self.used = self.used.max(used as f64 / limit as f64);
    }
}

/// Whether the counts of repetitions in `tree` are sure to make its product too big.
///
/// It builds the product with the counts divided by ever lower powers of two. Each doubling
/// multiplies the work by at least as much as the one before, so the last two give a lower bound.
pub fn is_futile(tree: &Tree, mode: Mode) -> bool {
    let mut largest = 0;
    tree.walk(&mut |node| {
        if let Node::Repeat(repeat) = node {
            largest = largest.max(repeat.max.unwrap_or(repeat.min));
        }
    });
    let mut before = None;
    for halvings in (1..=(largest / 3).max(1).ilog2()).rev().filter(|_| largest >= LARGE_COUNT) {
        let Some(used) = share_used(&scaled(tree, 1 << halvings), mode) else { return true };
        if let Some(before) = before.replace(used).filter(|_| used > TELLING_SHARE) {
            let estimate = used * f64::powi(used / before, halvings as i32);
            if estimate > MARGIN || used > 4.0 * TELLING_SHARE {
                return estimate > MARGIN;
            }
        }
    }
    false
}

fn scaled(tree: &Tree, divisor: u32) -> Tree {
    let inside = tree.map(&mut |child| scaled(child, divisor));
    match inside.node() {
        Node::Repeat(repeat) if repeat.max.unwrap_or(repeat.min) >= LARGE_COUNT => {
            let (min, max) =
                (repeat.min.div_ceil(divisor), repeat.max.map(|max| max.div_ceil(divisor)));
            Tree::new(Node::Repeat(Repeat { min, max, ..repeat.clone() }))
        }
        _ => inside,
    }
}

fn share_used(tree: &Tree, mode: Mode) -> Option<f64> {
    let mut pipeline = Pipeline::new(std::slice::from_ref(tree), mode).ok()?;
    if let Some(starts) = Starts::of(pipeline.anchors()) {
        pipeline.searching(Preference::First, &[Preference::First], starts).ok()?;
    }
    Some(pipeline.effort.used)
}
