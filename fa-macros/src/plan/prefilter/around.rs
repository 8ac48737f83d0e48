//! Chooses the prefilter for patterns with look-around. What a positive one needs can be scanned
//! for too.

use fa_automata::stages::{Around, AroundKind, IntoVec, Node, Shape, Tree, unguarded};

use super::choice::Prefilter;
use crate::plan::Compiler;

/// A look-behind that can be longer is not scanned for: each length would be a place to try.
const LONGEST_LEAD: usize = 32;
/// The look-aheads of one pattern that are considered.
const MOST_AHEADS: usize = 4;

pub struct AroundPrefilter {
    pub plan: Prefilter,
    /// The least and the greatest length of what it finds before a match.
    pub lead: [usize; 2],
}

impl AroundPrefilter {
    pub fn choose(compiler: &Compiler) -> Option<Self> {
        let parts = compiler.tree.sequence();
        let aheads =
            (0..parts.len()).filter_map(|at| Some((at, body(parts[at], AroundKind::Ahead)?)));
        let cut = aheads.take(MOST_AHEADS).map(|(at, body)| [&parts[..at], &[body]].concat());
        let outlines: Vec<Vec<&Tree>> = [parts.clone()].into_iter().chain(cut).into_vec();
        let leading = parts.iter().take_while(|part| Shape::of(part).max == Some(0));
        let leads = leading.filter_map(|part| body(part, AroundKind::Behind)).take(1).map(Some);
        let plans = leads
            .chain([None])
            .flat_map(|lead| outlines.iter().filter_map(move |parts| Self::of(lead, parts)));
        plans.min_by(|a, b| a.plan.cost.total_cmp(&b.plan.cost))
    }

    fn of(lead: Option<&Tree>, parts: &[&Tree]) -> Option<Self> {
        let shape = Shape::each_of(lead.map(Shape::of));
        let longest = shape.max.filter(|&max| max <= LONGEST_LEAD)?;
        let outline = Tree::new(Node::Concat(
            lead.iter().chain(parts).map(|part| unguarded(part)).into_vec(),
        ));
        let plan = (Shape::of(&outline).min > 0).then(|| Prefilter::choose(&outline))??;
        // `Around` moves on by its windows, so each has to be a real one. And the outline may start
        // before the search does, so its first byte tells nothing.
        let plan = Prefilter::new(plan.probe, plan.look_back, plan.cost);
        Some(Self { plan, lead: [shape.min, longest] })
    }
}

fn body(tree: &Tree, wanted: AroundKind) -> Option<&Tree> {
    match tree.node() {
        Node::Around(Around { kind, body, .. }) if *kind == wanted => Some(body),
        _ => None,
    }
}
