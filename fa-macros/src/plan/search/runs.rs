//! Recognises a pattern that is one repeated class, which needs no DFA to be found.

use fa_automata::Mode;
use fa_automata::stages::{ByteSet, Encoding, Node, Repeat, Shape, Tree, UnitSet};

use crate::layout::{ByteRange, LEAD_RANGES};
use crate::plan::Compiler;
use crate::plan::frequency::share;
use crate::plan::masks::classes::Leads;
use crate::plan::ranges::{self};

const MOST_RANGES: usize = 6;
/// A rarer class is found faster by a scanner, which uses the widest vectors.
const LEAST_SHARE: f64 = 0.1;

pub struct RunsPlan {
    pub ranges: Vec<ByteRange>,
    /// 1 for each symbol that is a member and 0 for the others, if any member has several bytes.
    pub wide: Vec<u8>,
    pub leads: LeadRanges,
    pub min: usize,
    pub max: Option<usize>,
    pub whole: bool,
}

/// As in the runtime.
pub struct LeadRanges {
    pub certain: Vec<ByteRange>,
    pub doubtful: Vec<ByteRange>,
}

impl RunsPlan {
    /// Without a DFA as its rival, as for `a{100000}`, even a rare class is taken.
    pub fn recognise(compiler: &Compiler, tree: &Tree, has_dfa: bool) -> Option<Self> {
        let (run, boundaries) = match tree.sequence()[..] {
            [run] => (run, None),
            [before, run, after] => (run, Some((look_name(before)?, look_name(after)?))),
            _ => return None,
        };
        let (body, min, max) = match run.node() {
            Node::Repeat(Repeat { body, min: min @ 1.., max, greedy: true }) => (body, *min, *max),
            _ => (run, 1, Some(1)),
        };
        let [class] = body.sequence()[..] else { return None };
        let (Node::Chars(set) | Node::Bytes(set)) = class.node() else { return None };
        let words = match boundaries {
            None => None,
            // Among bytes that are not UTF-8, a Unicode boundary is not the edge of a run.
            Some((r"\b" | r"\<", r"\b" | r"\>")) if compiler.options.mode == Mode::Text => {
                Some(r"\w")
            }
            Some((r"(?-u:\b)" | r"(?-u:\<)", r"(?-u:\b)" | r"(?-u:\>)")) => Some("[0-9A-Za-z_]"),
            Some(_) => return None,
        };
        if has_dfa && Shape::of(class).head.into_iter().any(|bytes| share(bytes) < LEAST_SHARE)
            || words.is_some_and(|words| *set != UnitSet::named(words))
        {
            return None;
        }
        let (alphabet, symbols) = (&compiler.pipeline.alphabet, &compiler.symbols);
        let classes = &alphabet.sets()[alphabet.set_id(set).index()];
        let ranges = ranges::exact(symbols.single_bytes(classes.iter().copied()));
        let is_wide = symbols.encoding == Encoding::Chars && !set.is_ascii();
        let wide = symbols
            .classes
            .iter()
            .filter(|_| is_wide)
            .map(|class| classes.contains(class).into())
            .collect();
        let (min, max) = (min as usize, max.map(|max| max as usize));
        (ranges.len() <= MOST_RANGES).then_some(Self {
            ranges,
            wide,
            leads: LeadRanges::of(set, compiler.options.mode),
            min,
            max,
            whole: words.is_some(),
        })
    }
}

impl LeadRanges {
    fn of(set: &UnitSet, mode: Mode) -> Self {
        let Leads { of_all, of_some } = Leads::of(set);
        let pairs = if mode == Mode::Text {
            of_all & ByteSet::range(0xC2, 0xDF)
        } else {
            ByteSet::default()
        };
        let certain = ranges::inside(pairs, LEAD_RANGES - 1);
        let others = ByteSet::range(0xC0, u8::MAX) & !ranges::members(&certain);
        let needed = ranges::exact((of_all | of_some) & others);
        let fits = (1..=LEAD_RANGES).contains(&needed.len());
        Self { certain, doubtful: if fits { needed } else { ranges::exact(others) } }
    }
}

fn look_name(tree: &Tree) -> Option<&'static str> {
    if let Node::Look(look) = tree.node() { look.name() } else { None }
}
