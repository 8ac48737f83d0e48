//! Takes a large choice apart into rules, and finds a string that each of them needs.

use std::collections::HashMap;

use fa_automata::stages::{ByteSet, Nfa, NfaId, Node, PatternId, Shape, Tree, UnitSet, heads};

use crate::plan::Compiler;
use crate::plan::frequency::share;
use crate::plan::many::fingerprints::{CASE_BIT, Fingerprints, Spelling};
use crate::plan::search::cost;
use crate::plan::search::window::Stretch;

/// Fewer rules are served as well by the vector scanners.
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

pub struct RulesPlan {
    pub nfa: Nfa,
    pub rules: Vec<Rule>,
    pub scanner: Fingerprints,
    /// The second hash of each string, with its rule.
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
    rate: f64,
}

impl RulesPlan {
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
        let mut shapes = Shapes::default();
        let sequences: Vec<_> = trees.iter().map(|(_, tree)| tree.sequence()).collect();
        let (length, windows) = LENGTHS.into_iter().find_map(|length| {
            let mut uses = HashMap::new();
            let windows =
                sequences.iter().map(|parts| Window::rarest(parts, length, &mut shapes, &mut uses));
            Some((length, windows.collect::<Option<Vec<_>>>()?))
        })?;

        let spellings: Vec<_> = windows.iter().map(Window::spellings).collect();
        let all = spellings.concat();
        let scanner = Fingerprints::new(&all, Fingerprints::sampling(all.len(), length));
        let hashed = |(rule, some): (usize, &Vec<Spelling>)| {
            Vec::from_iter(some.iter().map(|&one| (scanner.second_hash(one), rule)))
        };
        let strings = spellings.iter().enumerate().flat_map(hashed).collect();
        let cost = cost::of_rules(scanner.stride, windows.iter().map(|window| window.rate).sum());
        let numbered: Vec<_> = trees.iter().map(|(pattern, tree)| (*pattern, tree)).collect();
        let (nfa, entries) = compiler.pipeline.nfa_apart(&numbered);
        let rule = |index: usize| {
            let (before, rest) = sequences[index].split_at(windows[index].part);
            let mut joined =
                |parts: &[&Tree]| Shape::each_of(parts.iter().map(|part| shapes.of(part)));
            let (before, fixed) =
                (joined(before), fixed_bits(&joined(&rest[..rest.len().min(8)]).head));
            Rule { pattern: trees[index].0.index(), entry: entries[index], before, fixed }
        };
        Some(Self { rules: (0..trees.len()).map(rule).collect(), nfa, scanner, strings, cost })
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
        let mut parts: Vec<Tree> = parts.iter().map(|&part| part.clone()).collect();
        parts[index] = branch.clone();
        branches(&Tree::new(Node::Concat(parts)))
    };
    all.iter().flat_map(between_looks).collect()
}

/// The shapes of sets, which thousands of rules have in common.
#[derive(Default)]
struct Shapes(HashMap<UnitSet, Shape>);

impl Shapes {
    fn of(&mut self, tree: &Tree) -> Shape {
        match tree.node() {
            Node::Chars(set) if set.ranges().len() <= 4 => {
                self.0.entry(set.clone()).or_insert_with(|| Shape::of(tree)).clone()
            }
            _ => Shape::of(tree),
        }
    }
}

impl Window {
    /// `uses` counts the earlier rules by their strings, so that `https://` is not taken by them
    /// all.
    fn rarest(
        parts: &[&Tree],
        length: usize,
        shapes: &mut Shapes,
        uses: &mut HashMap<Vec<ByteSet>, f64>,
    ) -> Option<Self> {
        let places = 0..parts.len().min(MOST_PLACES);
        // Where plain letters stand in a row, their first bytes are enough for a guess.
        let first_byte = |part: &&Tree| match part.node() {
            Node::Chars(set) if set.ranges().len() <= 4 => shapes.of(part).head.first().copied(),
            _ => None,
        };
        let firsts: Vec<Option<(ByteSet, f64)>> =
            parts.iter().map(first_byte).map(|set| set.map(|set| (set, share(set)))).collect();
        let mut before = Stretch::merged(&[]);
        let candidate_cost = |part: &&Tree| {
            let (cost, Shape { all, max, .. }) = (cost::of_candidate(&[before]), shapes.of(part));
            before = Stretch::merged(&[before, Stretch { bytes: all, max }]);
            cost
        };
        let costs: Vec<f64> = parts[places.clone()].iter().map(candidate_cost).collect();
        let cost = |part: usize, rate: f64| (rate + LEAST_RATE) * costs[part];
        let guess = |part: usize| {
            let row =
                firsts.get(part..part + length)?.iter().copied().collect::<Option<Vec<_>>>()?;
            let (sets, shares): (Vec<_>, Vec<_>) = row.into_iter().unzip();
            Some((
                part,
                cost(part, shares.iter().product()) * (1.0 + uses.get(&sets).unwrap_or(&0.0)),
                sets,
            ))
        };
        let plain = places.clone().filter_map(guess).min_by(|a, b| a.1.total_cmp(&b.1));
        let mut best = plain.and_then(|(part, _, sets)| {
            *uses.entry(sets).or_default() += 1.0;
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
        let (mut count, mut rate) = (0usize, 0.0);
        for head in &mut heads {
            head.resize(length, !ByteSet::default());
            rate += head.iter().map(|&set| share(set)).product::<f64>();
            head.iter_mut().for_each(|set| *set = folded(*set));
            count = count.saturating_add(
                head.iter().fold(1usize, |all, set| all.saturating_mul(set.count() as usize)),
            );
        }
        (count <= MOST_SPELLINGS).then_some(Self { part, heads, rate })
    }

    fn spellings(&self) -> Vec<Spelling> {
        let spell = |head: &Vec<ByteSet>| {
            head.iter().rfold(vec![0], |ends: Vec<Spelling>, set| {
                set.iter()
                    .flat_map(|byte| ends.iter().map(move |end| end << 8 | Spelling::from(byte)))
                    .collect()
            })
        };
        self.heads.iter().flat_map(spell).collect()
    }
}

/// The members of `set`, each with the bit that the hashes ignore.
fn folded(set: ByteSet) -> ByteSet {
    const WITH_BIT: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000;
    let fold = |half: u128| (half | half << CASE_BIT) & WITH_BIT;
    ByteSet(fold(set.0), fold(set.1))
}

fn fixed_bits(head: &[ByteSet]) -> (u64, u64) {
    head.iter().take(8).rfold((0, 0), |(bits, values), set| {
        let first = set.iter().next().unwrap_or(0);
        let fixed = !set.iter().fold(0, |varying, byte| varying | byte ^ first);
        (bits << 8 | u64::from(fixed), values << 8 | u64::from(first & fixed))
    })
}
