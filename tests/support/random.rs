//! Seeded patterns and haystacks over one small alphabet, so that they often match.

use std::collections::BTreeMap;

use fa_automata::stages::{Look, Node, Repeat, Tree};
use fastrand::Rng;

const LETTERS: [&str; 12] = ["a", "a", "a", "b", "b", "c", "x", " ", r"\n", "é", "я", "😀"];
const CLASSES: [&str; 14] = [
    ".",
    "(?s:.)",
    "[ab]",
    "[^a]",
    "[a-c]",
    "[^bя]",
    "[aé]",
    "[а-я]",
    "[0-9_]",
    r"\s",
    "(?i:k)",
    "(?i:aя)",
    r"(?-u:\w)",
    "(?R:.)",
];
const UNICODE_CLASSES: [&str; 4] = [r"\w", r"\W", r"\d", r"\p{Ll}"];
const RAW_BYTES: [&str; 5] =
    [r"(?-u:\xFF)", "(?-u:.)", "(?-u:[^a])", r"(?-u:\xC3)", r"(?-u:[\x80-\xBF])"];
const ASSERTIONS: [&str; 18] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\b{end-half})",
    r"(?-u:\b{start-half})",
];
const REPEATS: [&str; 9] = ["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{2,}"];
const TEXT: [&str; 20] = [
    "a", "a", "a", "a", "b", "b", "b", "c", "x", " ", " ", "\n", "\r", "é", "я", "Я", "😀", "K",
    "_", "7",
];
const INVALID: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\x80", b"\xF0\x9F", b"\xA9"];

/// What a pattern may contain.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub assertions: bool,
    pub lazy: bool,
    pub raw_bytes: bool,
    pub arounds: bool,
    pub groups: bool,
}

impl Syntax {
    pub const TEXT: Self =
        Self { assertions: true, lazy: true, raw_bytes: false, arounds: false, groups: true };
    pub const BYTES: Self = Self { raw_bytes: true, ..Self::TEXT };
    pub const REGULAR: Self = Self { assertions: false, lazy: false, ..Self::TEXT };
    pub const AROUND: Self = Self { arounds: true, ..Self::TEXT };

    pub fn pattern(self, rng: &mut Rng) -> String {
        self.union(rng, 2)
    }

    fn union(self, rng: &mut Rng, depth: u32) -> String {
        let branches = pick(rng, &[1, 1, 1, 2, 2, 3]);
        let branch = |_| {
            (0..pick(rng, &[0, 1, 1, 2, 2, 2, 3, 3, 4])).map(|_| self.part(rng, depth)).collect()
        };
        (0..branches).map(branch).collect::<Vec<String>>().join("|")
    }

    fn part(self, rng: &mut Rng, depth: u32) -> String {
        let atom = match rng.u32(..100) {
            75.. if self.arounds && depth > 0 => {
                let opening = pick(rng, &["?=", "?!", "?<=", "?<!", "?>"]);
                let inside = Self { groups: self.groups && !opening.ends_with('!'), ..self };
                format!("({opening}{})", inside.union(rng, depth - 1))
            }
            ..12 if self.assertions => return pick(rng, &ASSERTIONS).into(),
            12..32 if depth > 0 => {
                let opening = if self.groups { pick(rng, &["", "", "?:"]) } else { "?:" };
                format!("({opening}{})", self.union(rng, depth - 1))
            }
            32..52 => pick(rng, &CLASSES).into(),
            52..54 => pick(rng, &UNICODE_CLASSES).into(),
            54..60 if self.raw_bytes => pick(rng, &RAW_BYTES).into(),
            _ => pick(rng, &LETTERS).to_owned(),
        };
        if rng.u32(..3) > 0 {
            return atom;
        }
        atom + pick(rng, &REPEATS) + if self.lazy && rng.u32(..4) == 0 { "?" } else { "" }
    }
}

/// Whether a loop that can match nothing is outside every look-around and atomic group.
/// Backtrackers and `regex` disagree on those.
pub fn has_empty_loop(tree: &Tree) -> bool {
    match tree.node() {
        Node::Concat(parts) | Node::Union(parts) => parts.iter().any(has_empty_loop),
        Node::Group(_, body) => has_empty_loop(body),
        Node::Repeat(Repeat { body, max, .. }) => {
            max.is_none() && body.facts().empty != Look::NEVER || has_empty_loop(body)
        }
        _ => false,
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Mostly short; now and then long enough for every vector path, with runs of one piece.
pub fn haystack(rng: &mut Rng, invalid: bool) -> Vec<u8> {
    let (pieces, longest_run) =
        pick(rng, &[(3, 1), (5, 1), (7, 1), (7, 2), (12, 3), (16, 40), (90, 2)]);
    let mut bytes = Vec::new();
    for _ in 0..rng.usize(..=pieces) {
        let piece = if invalid && rng.u32(..6) == 0 {
            pick(rng, &INVALID)
        } else {
            pick(rng, &TEXT).as_bytes()
        };
        bytes.extend(piece.repeat(if rng.bool() { 1 } else { rng.usize(1..=longest_run) }));
    }
    bytes
}

pub fn text(rng: &mut Rng) -> String {
    String::from_utf8(haystack(rng, false)).unwrap()
}

/// With `FA_EVERY=3`, the longest tests take only every third case, as suits an emulator.
pub fn every() -> usize {
    setting("FA_EVERY") as usize
}

/// Thins `cases` by [`every`], but keeps the first few of each outcome, which may be rare.
pub fn thinned<T, Outcome: Ord>(
    cases: impl IntoIterator<Item = T>,
    outcome: impl Fn(&T) -> Outcome,
) -> impl Iterator<Item = T> {
    let (step, mut counts) = (every(), BTreeMap::new());
    cases.into_iter().filter(move |case| {
        let count = counts.entry(outcome(case)).or_insert(0);
        *count += 1;
        *count <= 4 || *count % step == 0
    })
}

fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |value| value.parse().unwrap())
}

/// `FA_SEED` and `FA_SCALE` choose other and more cases.
pub fn settings() -> (Rng, usize) {
    (Rng::with_seed(setting("FA_SEED")), setting("FA_SCALE") as usize)
}
