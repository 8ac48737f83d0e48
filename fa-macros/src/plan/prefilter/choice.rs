//! Chooses the prefilter for a pattern: the scan that is expected to cost least.

use fa_automata::stages::{ByteSet, IntoVec, Node, Shape, Tree, heads};

use super::cost::{UNAIDED, of_candidate};
use super::fingerprints::{Hashes, Samples};
use super::positions;
use super::stencil::{Stencil, stencils};
use super::teddy::{self, BUCKETS, Column};
use super::window::{Stretch, Window, look_back, windows};
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::masked::Masked;
use crate::plan::bytes::nibbles::members;

const TEDDY_STRINGS: usize = 64;
/// How far into the strings Teddy may look. Following them further can make too many of them.
const TEDDY_LENGTHS: [usize; 2] = [8, 4];
/// No scan that looks bytes up can beat comparisons that cost this little.
const UNBEATABLE: f64 = 0.15;
/// Beside a scan that costs no more than this, no stencil is considered.
const GOOD_ENOUGH: f64 = 0.6;
/// A rival that is expected to cost more would seldom win.
const WORTHY_RIVAL: f64 = 1.0;
/// A stencil has to be this much cheaper than another scan. It is several times slower on text
/// that has no candidates, and its estimate overlooks that a space follows most commas.
const STENCIL_MARGIN: f64 = 2.0;
/// How much text is taken to be in other scripts, where a stencil for `\w` leaves all to the DFA.
const OTHER_SCRIPTS: f64 = 0.25;

/// The most ASCII bytes with which a match can start, for them to be a sign of one.
const FEW_FIRST_BYTES: u32 = 12;

/// What a scan tests at each position.
pub enum Probe {
    /// Bytes at these offsets, the rarest first.
    Bytes(Vec<(u8, Masked)>),
    /// With a rare byte that every window has, and its offset.
    Teddy(Vec<Column>, Option<(u8, Masked)>),
    Stencil(Stencil),
    /// Only those places of another probe count whose hash is that of a string.
    Confirmed(Box<Probe>, Hashes),
    Samples(Samples),
}

pub struct Prefilter {
    pub probe: Probe,
    /// What a match can start with. It is every byte where that is not known.
    pub first: ByteSet,
    /// What stands between the start of a match and what the scan finds, the nearest first.
    pub look_back: Vec<Stretch>,
    /// In cycles for each byte of haystack.
    pub cost: f64,
    /// What the runtime tries in a text that is full of what this one scans for.
    pub rival: Option<Box<Prefilter>>,
}

impl Prefilter {
    pub fn new(probe: Probe, look_back: Vec<Stretch>, cost: f64) -> Self {
        Self { probe, first: !ByteSet::default(), look_back, cost, rival: None }
    }

    /// The best one for `tree`, none of whose matches may be empty.
    pub fn choose(tree: &Tree) -> Option<Self> {
        let parts = tree.sequence();
        let windows = windows(&parts);
        let mut best = Best::among(&windows, &parts);
        let branches = if best.cost() > UNBEATABLE { branches(tree) } else { &[] };
        if let Some((strings, look_back)) = rarest_of_each(branches) {
            best.consider(teddy::strings(&strings, &look_back), &look_back);
        }
        // Stencils gain half, over all searches for classes.
        if best.cost() > GOOD_ENOUGH {
            best.consider_stencils(&parts);
        }
        if best.cost() >= UNAIDED {
            // Where nothing is rare, knowing where a match can start still saves the reverse pass.
            best = Best(None);
            best.consider(positions::classes(&windows[0]), &[]);
        }
        best.0.map(|best| Self { first: Shape::of(tree).first(), ..best })
    }

    /// The same with a rival, if its guess is weak and `tree` has another rare window. A word is
    /// rare in nearly any text, but `=` or `py` can be all over one.
    pub fn with_rival(self, tree: &Tree) -> Self {
        let rarest = match &self.probe {
            Probe::Bytes(tests) => tests[0].1.members(),
            Probe::Teddy(_, Some(test)) => test.1.members(),
            Probe::Teddy(columns, None) => members(&columns[0].tables),
            Probe::Stencil(_) | Probe::Confirmed(..) | Probe::Samples(_) => return self,
        };
        let is_pair =
            matches!(&self.probe, Probe::Bytes(tests) if tests.iter().all(|test| test.0 < 2));
        if !is_pair && !rarest.iter().any(|byte| byte.is_ascii_punctuation()) {
            return self;
        }
        let parts = tree.sequence();
        let mut others = windows(&parts);
        others.retain(|window| window.sets.iter().all(|&set| (set & !rarest).count() > 0));
        Self {
            rival: Best::among(&others, &parts)
                .0
                .filter(|rival| rival.cost <= WORTHY_RIVAL)
                .map(|rival| Box::new(Self { first: self.first, ..rival })),
            ..self
        }
    }

    /// The best one for showing that a haystack has no match of `tree`. It never walks back.
    pub fn for_rejecting(tree: &Tree) -> Option<Self> {
        let mut best = Best(None);
        // Each piece has few enough windows for all of them to be considered.
        for parts in tree.sequence().chunks(16).take(4) {
            for window in windows(parts) {
                best.consider(
                    positions::bytes(&Window { look_back: Vec::new(), ..window }, 3),
                    &[],
                );
            }
        }
        best.0.filter(|best| best.cost <= GOOD_ENOUGH * 2.0)
    }

    /// The ASCII bytes that make a haystack likely to be a match, if it starts with one.
    pub fn telling_bytes(&self) -> u128 {
        if is_telling(self.first) && !self.first.contains(b' ') { self.first.0 } else { 0 }
    }

    /// Whether it is expected to beat a DFA.
    pub fn is_selective(&self) -> bool {
        self.cost < UNAIDED
    }

    /// Whether it is cheap, and passes all of a line in some kinds of text, as that for `\d` does
    /// in prose.
    pub fn may_pass_lines(&self) -> bool {
        self.cost <= 2.0 * UNAIDED
    }

    /// Whether a match needs something as rare as a particular word, so that most haystacks have
    /// none.
    pub fn needs_word(&self) -> bool {
        self.cost <= UNBEATABLE
    }

    /// The start of a phrase for the generated docs.
    pub fn describe(prefilter: Option<&Self>) -> &'static str {
        match prefilter.map(|prefilter| &prefilter.probe) {
            Some(Probe::Bytes(_)) => "a vector scan for rare bytes, then ",
            Some(Probe::Teddy(..)) => "a vector scan for classes or strings, then ",
            Some(Probe::Stencil(_)) => "a vector scan for a row of classes, then ",
            Some(Probe::Confirmed(..) | Probe::Samples(_)) => "a scan for hashes, then ",
            None => "",
        }
    }
}

/// Whether a haystack that starts with one of these `first` bytes of a match is likely to be one.
pub fn is_telling(first: ByteSet) -> bool {
    first.0.count_ones() <= FEW_FIRST_BYTES
}

/// The cheapest prefilter so far.
struct Best(Option<Prefilter>);

impl Best {
    /// The cheapest scan for one of `windows`, which are those of `parts`.
    fn among(windows: &[Window], parts: &[&Tree]) -> Self {
        let mut best = Self(None);
        for window in windows {
            best.consider(positions::bytes(window, 2), &window.look_back);
        }
        // Teddy finds one of several names up to seven times as fast as comparisons do.
        if best.cost() > UNBEATABLE {
            windows.iter().for_each(|window| best.consider_look_ups(window, parts));
        }
        best
    }

    fn cost(&self) -> f64 {
        self.0.as_ref().map_or(f64::MAX, |best| best.cost)
    }

    fn consider(&mut self, scan: Option<(Probe, f64)>, look_back: &[Stretch]) {
        if let Some((probe, cost)) = scan.filter(|scan| scan.1 < self.cost()) {
            self.0 = Some(Prefilter::new(probe, look_back.to_vec(), cost));
        }
    }

    fn consider_look_ups(&mut self, window: &Window, parts: &[&Tree]) {
        self.consider(positions::classes(window), &window.look_back);
        let Some(parts) = window.first_part.map(|first| &parts[first..]) else { return };
        let strings =
            TEDDY_LENGTHS.into_iter().find_map(|length| heads(parts, length, TEDDY_STRINGS));
        for strings in [strings, teddy::spelt_out(parts)].iter().flatten() {
            self.consider(teddy::confirmed(strings, &window.look_back), &window.look_back);
        }
    }

    fn consider_stencils(&mut self, parts: &[&Tree]) {
        let rival = self.cost();
        for stencil in stencils(parts) {
            let before =
                parts[..stencil.parts_before].iter().map(|part| Shape::of(part)).into_vec();
            let look_back = look_back(&before, 0);
            let cost = stencil.estimate.cycles(of_candidate(&look_back));
            let doubts = if stencil.doubtful.count() > 0 { OTHER_SCRIPTS * UNAIDED } else { 0.0 };
            if rival >= UNAIDED || STENCIL_MARGIN * cost + doubts < rival {
                self.consider(Some((Probe::Stencil(stencil), cost)), &look_back);
            }
        }
    }
}

/// The branches of `tree`, if it is a choice or the repetition of one. It matches no empty string.
fn branches(tree: &Tree) -> &[Tree] {
    let [only] = tree.sequence()[..] else { return &[] };
    if let Node::Repeat(repeat) = only.node() { branches(&repeat.body) } else { only.branches() }
}

/// The rarest three bytes of each of a few `branches`, wherever in it they are, and what can stand
/// before any of them.
fn rarest_of_each(branches: &[Tree]) -> Option<(Vec<Vec<ByteSet>>, Vec<Stretch>)> {
    const LENGTH: usize = 3;
    if !(1..=2 * BUCKETS).contains(&branches.len()) {
        return None;
    }
    let (mut strings, mut look_back) = (Vec::new(), Stretch::merged(&[]));
    for branch in branches {
        let (windows, mut rarest, mut lowest) = (windows(&branch.sequence()), None, f64::MAX);
        for window in &windows {
            let shares = window.sets.iter().map(|&set| share(set)).into_vec();
            for (offset, three) in shares.windows(LENGTH).enumerate() {
                let rate = three[0] * three[1] * three[2];
                if rate < lowest {
                    (rarest, lowest) = (Some((window, offset)), rate);
                }
            }
        }
        let (window, offset) = rarest?;
        let mut before = Stretch::merged(&window.look_back);
        window.sets[..offset].iter().for_each(|&bytes| {
            before = Stretch::merged(&[before, Stretch { bytes, max: Some(1) }])
        });
        look_back.bytes |= before.bytes;
        look_back.max = look_back.max.zip(before.max).map(|(a, b)| a.max(b));
        strings.push(window.sets[offset..offset + LENGTH].to_vec());
    }
    Some((strings, (look_back.max != Some(0)).then_some(look_back).into_vec()))
}
