//! Text that is made to match a pattern, or to miss it narrowly.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Between matches. Some are long enough for a vector scan.
const GAPS: [&str; 6] =
    ["", " ", "\n", "~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~", "да нет да нет да нет ", "a1 "];

pub struct Sampler {
    hir: Hir,
    /// A class gives a character up to one of these, if it has any.
    limits: &'static [char],
}

impl Sampler {
    pub fn new(pattern: &str) -> Self {
        let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern).unwrap();
        Self { hir, limits: &['\x7F', '\x7F', '\x7F', '\x7F', '\x7F', '\u{7FF}', char::MAX] }
    }

    /// One whose classes give only ASCII, where they have any.
    pub fn of_ascii(pattern: &str) -> Self {
        Self { limits: &['\x7F'], ..Self::new(pattern) }
    }

    /// A match, were it not for the assertions.
    pub fn matching(&self, rng: &mut Rng) -> String {
        let mut bytes = Vec::new();
        write(&self.hir, self.limits, rng, &mut bytes);
        String::from_utf8_lossy(&bytes).into()
    }

    /// A match, perhaps with one character changed, added or left out.
    pub fn near(&self, rng: &mut Rng) -> String {
        let mut text: Vec<char> = self.matching(rng).chars().collect();
        if rng.u32(..3) == 0 {
            let at = rng.usize(..=text.len());
            let end = text.len().min(at + rng.usize(..2));
            text.splice(
                at..end,
                rng.choice(['a', '7', ' ', ';', 'é', '字']).filter(|_| rng.bool()),
            );
        }
        text.into_iter().collect()
    }

    /// One near match alone, or several among other text.
    pub fn haystack(&self, rng: &mut Rng) -> String {
        if rng.bool() {
            return self.near(rng);
        }
        let piece =
            |rng: &mut Rng| GAPS[rng.usize(..GAPS.len())].repeat(rng.usize(1..4)) + &self.near(rng);
        (0..rng.usize(1..5)).map(|_| piece(rng)).collect()
    }
}

fn write(hir: &Hir, limits: &[char], rng: &mut Rng, bytes: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => bytes.extend_from_slice(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            bytes.extend(
                rng.choice(class.ranges()).map(|range| rng.u8(range.start()..=range.end())),
            );
        }
        HirKind::Class(Class::Unicode(class)) => {
            let last = limits[rng.usize(..limits.len())];
            let early = class.ranges().partition_point(|range| range.start() <= last);
            if let Some(range) = class.ranges().get(rng.usize(..early.max(1))) {
                let c = rng.char(range.start()..=range.end().min(last.max(range.start())));
                bytes.extend(c.to_string().bytes());
            }
        }
        HirKind::Repetition(repetition) => {
            let spare = if rng.u32(..12) == 0 { 70 } else { 4 };
            let max = repetition.max.unwrap_or(u32::MAX).min(repetition.min + spare);
            for _ in 0..rng.u32(repetition.min..=max) {
                write(&repetition.sub, limits, rng, bytes);
                if bytes.len() > 400 && repetition.max.is_none() {
                    break;
                }
            }
        }
        HirKind::Capture(group) => write(&group.sub, limits, rng, bytes),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write(part, limits, rng, bytes)),
        HirKind::Alternation(branches) => {
            write(&branches[rng.usize(..branches.len())], limits, rng, bytes)
        }
    }
}
