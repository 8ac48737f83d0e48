//! Takes a large choice apart into rules, and finds a string that each of them needs.

use fa_automata::stages::{
    ByteSet, IntoVec, Nfa, NfaId, Node, PatternId, Shape, SortedMap, Tree, heads,
};

use crate::plan::Compiler;
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::masked::Masked;
use crate::plan::prefilter::choice::Probe;
use crate::plan::prefilter::cost;
use crate::plan::prefilter::fingerprints::{Hashes, Sampling, Spelling, spelling_count, spellings};
use crate::plan::prefilter::window::Stretch;

/// Fewer rules are served as well by the prefilters.
const FEWEST_RULES: usize = 8;
/// The lengths of the strings, in the order in which they are tried.
const LENGTHS: [usize; 5] = [8, 6, 5, 4, 3];
/// The most ways in which one rule's string may branch, and be spelt.
const MOST_HEADS: usize = 64;
const MOST_SPELLINGS: usize = 4096;
/// Places in a rule that are tried for its string.
const MOST_PLACES: usize = 96;
/// Rules look for words, and any word is far commoner than its letters would make it by chance.
const LEAST_RATE: f64 = 1e-5;

pub struct Rules {
    pub nfa: Nfa,
    pub rules: Vec<Rule>,
    /// A rough scan for their strings, and the hashes that confirm those.
    pub scan: Probe,
    pub hashes: Hashes,
    /// The hash of each string, with its rule.
    pub strings: Vec<(u64, usize)>,
    pub cost: f64,
}

pub struct Rule {
    pub pattern: usize,
    pub entry: NfaId,
    /// What stands between its start and its string.
    pub before: Shape,
    /// The bits that are fixed in the eight bytes at its string, and their values.
    pub fixed: (u64, u64),
}

/// A place in a rule's sequence, and what can stand there.
struct Window {
    part: usize,
    heads: Vec<Vec<ByteSet>>,
    /// The bytes in the shortest of those, before it was filled up with any byte.
    least: usize,
    rate: f64,
}

impl Rules {
    /// `None` if the patterns have few branches, or one has no string that it needs.
    pub fn new(compiler: &Compiler) -> Option<Self> {
        let mut trees = Vec::new();
        for (pattern, tree) in compiler.pipeline.trees().iter().enumerate() {
            let each = branches(&tree.without_groups()).into_iter();
            trees.extend(each.map(|branch| (PatternId::new(pattern), branch)));
        }
        if trees.len() < FEWEST_RULES {
            return None;
        }

        let sequences = trees.iter().map(|(_, tree)| tree.sequence()).into_vec();
        let (length, windows) = LENGTHS.into_iter().find_map(|length| {
            let mut uses = SortedMap::default();
            let windows = sequences.iter().map(|parts| Window::rarest(parts, length, &mut uses));
            Some((length, windows.collect::<Option<Vec<_>>>()?))
        })?;

        let spellings = windows.iter().map(|window| spellings(&window.heads, length)).into_vec();
        let all = spellings.concat();
        let sampling = Sampling::new(all.len(), length);
        let least = windows.iter().fold(length, |least, window| least.min(window.least));
        let (scan, hashes) = sampling.scan(&all, least);
        let hashed = |(rule, some): (usize, &Vec<Spelling>)| {
            some.iter().map(|&one| (hashes.hash(one), rule)).into_vec()
        };
        let strings = spellings.iter().enumerate().flat_map(hashed).into_vec();
        let cost = cost::of_rules(sampling.stride, windows.iter().map(|window| window.rate).sum());
        let numbered = trees.iter().map(|(pattern, tree)| (*pattern, tree)).into_vec();
        let (nfa, entries) = compiler.pipeline.nfa_apart(&numbered);
        let rule = |index: usize| {
            let (before, rest) = sequences[index].split_at(windows[index].part);
            let joined = |parts: &[&Tree]| Shape::each_of(parts.iter().map(|part| Shape::of(part)));
            let (before, fixed) =
                (joined(before), fixed_bits(&joined(&rest[..rest.len().min(8)]).head));
            Rule { pattern: trees[index].0.index(), entry: entries[index], before, fixed }
        };
        Some(Self {
            rules: (0..trees.len()).map(rule).into_vec(),
            nfa,
            scan,
            hashes,
            strings,
            cost,
        })
    }
}

/// The alternatives of `tree` in order. The assertions around a choice go into each.
fn branches(tree: &Tree) -> Vec<Tree> {
    let parts = tree.sequence();
    let mut others =
        parts.iter().enumerate().filter(|(_, part)| !matches!(part.node(), Node::Look(_)));
    let (Some((index, only)), None) = (others.next(), others.next()) else {
        return vec![tree.clone()];
    };
    let Node::Union(all) = only.node() else { return vec![tree.clone()] };
    let between_looks = |branch: &Tree| {
        let mut parts: Vec<Tree> = parts.iter().map(|&part| part.clone()).into_vec();
        parts[index] = branch.clone();
        branches(&Tree::new(Node::Concat(parts)))
    };
    all.iter().flat_map(between_looks).into_vec()
}

impl Window {
    /// `uses` counts the earlier rules by their strings, so that `https://` is not taken by them
    /// all.
    fn rarest(parts: &[&Tree], length: usize, uses: &mut SortedMap<u64, f64>) -> Option<Self> {
        let places = 0..parts.len().min(MOST_PLACES);
        // Where plain letters stand in a row, their first bytes are enough for a guess.
        let first_byte = |part: &&Tree| match part.node() {
            Node::Chars(set) if set.ranges().len() <= 4 => {
                set.spellings().iter().map(|spelling| spelling[0]).reduce(|a, b| a | b)
            }
            _ => None,
        };
        let firsts = parts
            .iter()
            .map(|part| first_byte(part).map(|set| (Masked::around(set).value, share(set))))
            .into_vec();
        let mut before = Stretch::merged(&[]);
        let candidate_cost = |part: &&Tree| {
            let (cost, Shape { all, max, .. }) = (cost::of_candidate(&[before]), Shape::of(part));
            before = Stretch::merged(&[before, Stretch { bytes: all, max }]);
            cost
        };
        let costs: Vec<f64> = parts[places.clone()].iter().map(candidate_cost).into_vec();
        let cost = |part: usize, rate: f64| (rate + LEAST_RATE) * costs[part];
        let guess = |part: usize| {
            let (mut string, mut rate) = (0, 1.0);
            for first in firsts.get(part..part + length)? {
                let (byte, share) = (*first)?;
                (string, rate) = (string << 8 | u64::from(byte), rate * share);
            }
            Some((part, cost(part, rate) * (1.0 + uses.get(&string).unwrap_or(&0.0)), string))
        };
        let plain = places.clone().filter_map(guess).min_by(|a, b| a.1.total_cmp(&b.1));
        let mut best = plain.and_then(|(part, _, string)| {
            *uses.entry(string, 0.0) += 1.0;
            Self::at(parts, part, length)
        });
        let cost_of = |window: &Self| cost(window.part, window.rate);
        if best.as_ref().is_none_or(|best| cost_of(best) > 4.0 * cost(0, 0.0)) {
            let others = places.filter_map(|part| Self::at(parts, part, length));
            best = best.into_iter().chain(others).min_by(|a, b| cost_of(a).total_cmp(&cost_of(b)));
        }
        best
    }

    fn at(parts: &[&Tree], part: usize, length: usize) -> Option<Self> {
        let mut heads = heads(&parts[part..], length, MOST_HEADS)?;
        let (mut rate, mut least) = (0.0, length);
        for head in &mut heads {
            least = least.min(head.len());
            head.resize(length, !ByteSet::default());
            rate += head.iter().map(|&set| share(set)).product::<f64>();
        }
        (spelling_count(&heads, length) <= MOST_SPELLINGS).then_some(Self {
            part,
            heads,
            least,
            rate,
        })
    }
}

fn fixed_bits(head: &[ByteSet]) -> (u64, u64) {
    head.iter().take(8).rfold((0, 0), |(bits, values), &set| {
        let Masked { ignored, value } = Masked::around(set);
        (bits << 8 | u64::from(!ignored), values << 8 | u64::from(value & !ignored))
    })
}
