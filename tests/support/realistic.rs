//! Seeded patterns of the kind that people write: fields between separators, in groups that nest,
//! repeat and can be left out.

use fastrand::Rng;

use crate::random::pick;

const SEPARATORS: [&str; 16] =
    ["=", ";", ":", " ", "/", "-", r"\.", "@", r"\[", r"\n", "GET", "px", "on", "v", "мир", "::"];
const FIELDS: [&str; 14] = [
    r"\w",
    r"\d",
    r"\s",
    r"\S",
    ".",
    "[a-z]",
    "[A-Z]",
    "[0-9]",
    "[0-9A-F]",
    "[^;]",
    "[^ /]",
    r"[\w-]",
    r"\p{Ll}",
    "[a-zа-я]",
];
const COUNTS: [&str; 14] =
    ["+", "+", "+", "+", "*", "*", "", "?", "+?", "*?", "{3}", "{1,4}", "{2,}", "{0,9}?"];
const GROUP_COUNTS: [&str; 12] = ["", "", "", "", "", "", "?", "?", "?", "*", "+", "{1,2}"];
const ASSERTIONS: [&str; 5] = [r"\b", r"\b", r"\B", "(?m:^)", "(?m:$)"];

pub fn pattern(rng: &mut Rng) -> String {
    let mut writer = Writer { rng, names: 0 };
    let body = writer.sequence(2, 4);
    [pick(rng, &["", "", "^"]), &body, pick(rng, &["", "", "$"])].concat()
}

struct Writer<'a> {
    rng: &'a mut Rng,
    names: usize,
}

impl Writer<'_> {
    fn sequence(&mut self, depth: u32, most_parts: usize) -> String {
        (0..self.rng.usize(1..=most_parts)).map(|_| self.part(depth)).collect()
    }

    fn part(&mut self, depth: u32) -> String {
        match self.rng.u32(..20) {
            0 => pick(self.rng, &ASSERTIONS).into(),
            1..9 if depth > 0 => self.group(depth - 1),
            9..14 => pick(self.rng, &SEPARATORS).into(),
            _ => [pick(self.rng, &FIELDS), pick(self.rng, &COUNTS)].concat(),
        }
    }

    fn group(&mut self, depth: u32) -> String {
        self.names += 1;
        let named = format!("?<group{}>", self.names);
        let kind = pick(self.rng, &["", "", &named, &named, "?:", "?i:"]);
        let count = pick(self.rng, &[1, 1, 1, 2, 3]);
        let branches: Vec<_> = (0..count).map(|_| self.sequence(depth, 2)).collect();
        format!("({kind}{}){}", branches.join("|"), pick(self.rng, &GROUP_COUNTS))
    }
}
