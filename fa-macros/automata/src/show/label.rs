//! Short, readable names for sets, in regex syntax that other engines read too.

use std::cell::OnceCell;

use crate::alphabet::encoding::Encoding;
use crate::alphabet::units::BySet;
use crate::alphabet::units::{LAST_CHAR, UnitSet};
use crate::collect::IntoVec;
use crate::syntax::notation::Notation;

/// Classes that may stand for part of a set, the larger first.
const NAMES: [&str; 32] = [
    r"\w",
    r"\p{Alphabetic}",
    r"\p{L}",
    r"\p{Lowercase}",
    r"\p{Uppercase}",
    r"\p{Ll}",
    r"\p{Lu}",
    r"\p{Lo}",
    r"\p{Lm}",
    r"\p{Lt}",
    r"\p{M}",
    r"\p{N}",
    r"\d",
    r"\p{Nd}",
    r"\p{P}",
    r"\p{Pc}",
    r"\p{S}",
    r"\p{Sc}",
    r"\s",
    r"\p{White_Space}",
    r"\p{XID_Continue}",
    r"\p{XID_Start}",
    r"\p{Emoji}",
    r"\p{sc=Latin}",
    r"\p{sc=Greek}",
    r"\p{sc=Cyrillic}",
    r"\p{sc=Arabic}",
    r"\p{sc=Hebrew}",
    r"\p{sc=Han}",
    r"\p{sc=Hangul}",
    r"\p{sc=Hiragana}",
    r"\p{sc=Katakana}",
];

/// A set with at most this many ranges is short enough as it is.
const FEW_RANGES: usize = 4;

/// Writes sets of one encoding.
pub(crate) struct Labeller {
    chars: bool,
    notation: Notation,
    named: OnceCell<Vec<(String, UnitSet)>>,
    known: BySet<String>,
}

impl Labeller {
    pub(crate) fn new(encoding: Encoding, notation: Notation) -> Self {
        Self {
            chars: encoding == Encoding::Chars,
            notation,
            named: OnceCell::new(),
            known: BySet::default(),
        }
    }

    /// A regex for one member of `set`. Bytes are written as under `(?-u)`.
    pub(crate) fn label(&mut self, set: &UnitSet) -> String {
        let mut known = std::mem::take(&mut self.known);
        let label = known.get(set, || self.write(set)).clone();
        self.known = known;
        label
    }

    fn write(&self, set: &UnitSet) -> String {
        let others = set.complement(if self.chars { LAST_CHAR } else { 255 });
        match (set.ranges(), others.ranges()) {
            ([], _) => return r"[^\s\S]".into(),
            (_, []) => return r"[\s\S]".into(),
            (&[(low, high)], _) if low == high => return self.unit(low, r"\.+*?()|[]{}^$"),
            _ => {}
        }
        if let Some((name, _)) = self.candidates(set).iter().find(|named| named.1 == *set) {
            return name.clone();
        }
        let (listed, excluded) = (self.items(set), self.items(&others));
        if listed.len() <= excluded.len() + 1 {
            format!("[{listed}]")
        } else {
            format!("[^{excluded}]")
        }
    }

    fn candidates(&self, set: &UnitSet) -> &[(String, UnitSet)] {
        if !self.chars || set.is_ascii() || set.ranges().len() <= FEW_RANGES {
            return &[];
        }
        self.named.get_or_init(|| {
            let negated = |name: &str| name[..2].to_uppercase() + &name[2..];
            let allowed = NAMES.into_iter().filter(|name| self.notation.allows(name));
            let named = allowed.map(|name| (name.to_owned(), UnitSet::named(name))).into_vec();
            let others = named.iter().map(|(name, set)| (negated(name), set.complement(LAST_CHAR)));
            named.iter().cloned().chain(others).into_vec()
        })
    }

    /// What goes between the brackets: named classes while they help, then the remaining ranges.
    fn items(&self, set: &UnitSet) -> String {
        let inside = self.candidates(set).iter().filter(|named| named.1.is_subset(set)).into_vec();
        let (mut text, mut rest) = (String::new(), set.clone());
        while let Some((name, smaller)) = (inside.iter())
            .map(|(name, class)| (name, rest.minus(class)))
            .min_by_key(|(_, smaller)| smaller.ranges().len())
            .filter(|(_, smaller)| smaller.ranges().len() + 1 < rest.ranges().len())
        {
            text += name;
            rest = smaller;
        }
        let unit = |unit| self.unit(unit, r"\[]^-(){}/|");
        for &(low, high) in rest.ranges() {
            let high = if high == 0xDFFF { 0xD7FF } else { high };
            text += &match high - low {
                0 => unit(low),
                1 => unit(low) + &unit(high),
                _ => format!("{}-{}", unit(low), unit(high)),
            };
        }
        text
    }

    fn unit(&self, unit: u32, special: &str) -> String {
        match char::from_u32(unit).unwrap_or(char::MAX) {
            '\n' => r"\n".into(),
            '\r' => r"\r".into(),
            '\t' => r"\t".into(),
            c if special.contains(c) => format!("\\{c}"),
            c @ ' '..='~' => c.into(),
            c if self.chars && c.is_alphanumeric() && c.escape_debug().len() == 1 => c.into(),
            '\0'..='\u{FF}' => format!(r"\x{unit:02X}"),
            '\u{100}'..='\u{FFFF}' => format!(r"\u{unit:04X}"),
            _ => format!(r"\u{{{unit:X}}}"),
        }
    }
}
