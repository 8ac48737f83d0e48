//! A scan that tests every character of a window, and the assertions at its ends. It finds
//! `\b\d{3}-\d{4}\b` in text where neither digits nor hyphens are rare.

use fa_automata::stages::{ByteSet, Context, IntoVec, Look, Node, Repeat, Tree, unit_count};

use super::cost::{self, Estimate};
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::ranges::HIGH;
use crate::plan::numbering::index_in;

/// Blocks overlap by the window's length, so a longer one tests few positions at a time.
const LONGEST: usize = 24;
/// Stretches of a sequence that are considered.
const MOST_STENCILS: usize = 6;
/// What it takes to classify a block, and to test one place, in operations on a mask.
const CLASS_COST: usize = 4;
const PLACE_COST: usize = 2;

pub struct Stencil {
    /// The characters in the window.
    pub length: usize,
    /// Each class, and a bit for each place at which it has to be. Bit 0 is the byte before the
    /// window.
    pub tests: Vec<(ByteSet, u32)>,
    /// The lead bytes of longer characters that can stand in the window.
    pub doubtful: ByteSet,
    /// How many parts of the sequence can have bytes before the window.
    pub parts_before: usize,
    pub estimate: Estimate,
}

/// A stencil for each stretch of `parts` that has a fixed length. It takes in the rounds that the
/// repetitions on either side must have: that of `\w+n\b` is `\wn\b`.
pub fn stencils(parts: &[&Tree]) -> Vec<Stencil> {
    let starts = (0..parts.len()).filter(|&at| at == 0 || unit_count(parts[at - 1]).is_none());
    starts.take(MOST_STENCILS).filter_map(|at| Stencil::new(parts, at)).into_vec()
}

impl Stencil {
    fn new(parts: &[&Tree], parts_before: usize) -> Option<Self> {
        let mut row = Row::default();
        if let Some(Node::Repeat(Repeat { body, min, .. })) =
            parts[..parts_before].last().map(|part| part.node())
        {
            let rounds = (LONGEST / 3)
                .checked_div(unit_count(body).unwrap_or(0))
                .unwrap_or(0)
                .min(*min as usize);
            if !(0..rounds).all(|_| row.add(body)) {
                row = Row::default();
            }
        }
        _ = parts[parts_before..].iter().all(|part| row.add(part));
        let (&first, &last, length) = (row.sets.first()?, row.sets.last()?, row.sets.len());
        let (mut before, mut after) = (!ByteSet::default(), !ByteSet::default());
        for &(place, look) in &row.looks {
            if place == 0 {
                before = before & neighbours(look.mirrored(), first);
            }
            if place == length {
                after = after & neighbours(look, last);
            }
        }
        let (mut classes, mut tests, mut shares) = (Vec::new(), Vec::new(), Vec::new());
        for (place, &set) in [before].iter().chain(&row.sets).chain([&after]).enumerate() {
            if set != !ByteSet::default() {
                let index = index_in(&mut classes, &set);
                tests.resize(classes.len(), (set, 0));
                tests[index].1 |= 1 << place;
                shares.push(share(set));
            }
        }
        let operations = CLASS_COST * (tests.len() + usize::from(row.doubtful.count() > 0))
            + PLACE_COST * shares.len();
        Some(Self {
            length,
            tests,
            doubtful: row.doubtful,
            parts_before,
            estimate: cost::of_stencil(operations, length, &shares),
        })
    }
}

/// The characters with which all matches of something begin.
#[derive(Default)]
struct Row {
    /// For each, its members that are one byte long.
    sets: Vec<ByteSet>,
    doubtful: ByteSet,
    /// The assertions, each after so many characters.
    looks: Vec<(usize, Look)>,
}

impl Row {
    /// Appends as much of `tree` as is certain. Says whether that was all of it, so that more can
    /// follow.
    fn add(&mut self, tree: &Tree) -> bool {
        match tree.node() {
            Node::Chars(set) => {
                set.spellings().iter().for_each(|spelling| self.doubtful |= spelling[0] & HIGH);
                self.push(ByteSet::of_ranges(set.ranges()) & !HIGH)
            }
            Node::Bytes(set) => self.push(ByteSet::of_ranges(set.ranges())),
            Node::Look(look) => {
                self.looks.push((self.sets.len(), *look));
                true
            }
            Node::Concat(parts) => parts.iter().all(|part| self.add(part)),
            Node::Group(_, body) => self.add(body),
            Node::Repeat(Repeat { body, min, max, .. }) => {
                (0..*min).all(|_| self.add(body)) && *max == Some(*min)
            }
            Node::Union(branches) => {
                let (mut shared, mut is_all) = (None::<Vec<ByteSet>>, true);
                for branch in branches {
                    let mut row = Self::default();
                    is_all &= row.add(branch);
                    let shared = shared.get_or_insert_with(|| row.sets.clone());
                    is_all &= shared.len() == row.sets.len();
                    shared.truncate(row.sets.len());
                    shared.iter_mut().zip(row.sets).for_each(|(all, set)| *all |= set);
                    self.doubtful |= row.doubtful;
                }
                shared.is_some_and(|sets| sets.into_iter().all(|set| self.push(set))) && is_all
            }
            Node::Graph(_) | Node::Around(_) => false,
        }
    }

    /// A character that is never ASCII would make every window that has it doubtful.
    fn push(&mut self, set: ByteSet) -> bool {
        let fits = set.0 != 0 && self.sets.len() < LONGEST;
        self.sets.extend(fits.then_some(set));
        fits
    }
}

/// The bytes that can follow one of `set` where `look` holds between them. The runtime reads 0 past
/// the end of the haystack.
fn neighbours(look: Look, set: ByteSet) -> ByteSet {
    let (words, line_feed, carriage_return) = (
        ByteSet::of_ranges(&[(48, 57), (65, 90), (95, 95), (97, 122)]),
        ByteSet::range(10, 10),
        ByteSet::range(13, 13),
    );
    let bytes = |context| match context {
        Context::Edge => ByteSet::range(0, 0),
        Context::LineFeed => line_feed,
        Context::CarriageReturn => carriage_return,
        Context::AsciiWord => words,
        Context::UnicodeWord | Context::Invalid => HIGH,
        Context::Other => !(words | line_feed | carriage_return),
    };
    let mut allowed = ByteSet::default();
    for &before in Context::ALL[1..].iter().filter(|&&before| (bytes(before) & set).count() > 0) {
        Context::ALL
            .into_iter()
            .filter(|&after| look.holds(before, after))
            .for_each(|after| allowed |= bytes(after));
    }
    allowed
}

/// Takes the rows of four or more out of `places`. Gives the rest, and where fours start that cover
/// the rows.
pub fn in_fours(places: u32) -> (u32, u32) {
    let (starts, mut rest, mut fours) =
        (places & places >> 1 & places >> 2 & places >> 3, places, 0);
    for place in 0..32 - 3 {
        let is_last_of_row = starts >> (place + 1) & 1 == 0;
        if starts >> place & 1 == 1 && (rest >> place & 1 == 1 || is_last_of_row) {
            (rest, fours) = (rest & !(0b1111 << place), fours | 1 << place);
        }
    }
    (rest, fours)
}
