//! Recognises a pattern that is one repeated class, which needs no DFA to be found.

use fa_automata::Mode;
use fa_automata::stages::{ByteSet, Encoding, IntoVec, Node, Repeat, Shape, UnitSet};

use crate::plan::Automata;
use crate::plan::bytes::frequency::share;
use crate::plan::bytes::masked::Masked;
use crate::plan::bytes::nibbles::{Nibbles, nibbles};
use crate::plan::prefilter::choice::Probe;
use crate::plan::symbols::Leads;

/// A rarer class is found faster by a prefilter.
const LEAST_SHARE: f64 = 0.1;

/// The fields of the runtime's `Runs`.
pub struct Runs {
    pub symbols: Vec<u8>,
    pub bytes: Nibbles,
    pub leads: Option<[Nibbles; 2]>,
    pub min: usize,
    pub max: Option<usize>,
    pub scan: Option<Probe>,
    pub whole: bool,
}

impl Runs {
    pub fn recognise(automata: &Automata<'_>) -> Option<Self> {
        let compiler = automata.compiler;
        let (run, words) = match compiler.tree.sequence()[..] {
            [run] => (run, None),
            [before, run, after] => match (before.look_name()?, after.look_name()?) {
                // Among bytes that are not UTF-8, a Unicode boundary is not the edge of a run.
                (r"\b" | r"\<", r"\b" | r"\>") if compiler.options.mode == Mode::Text => {
                    (run, Some(UnitSet::word()))
                }
                (r"(?-u:\b)" | r"(?-u:\<)", r"(?-u:\b)" | r"(?-u:\>)") => {
                    (run, Some(UnitSet::named("[0-9A-Za-z_]")))
                }
                _ => return None,
            },
            _ => return None,
        };
        let (body, min, max) = match run.node() {
            Node::Repeat(Repeat { body, min: min @ 1.., max, greedy: true }) => (body, *min, *max),
            _ => (run, 1, Some(1)),
        };
        let [class] = body.sequence()[..] else { return None };
        let (Node::Chars(set) | Node::Bytes(set)) = class.node() else { return None };
        // Without a DFA as its rival, as for `a{100000}`, even a rare class is taken.
        let is_rare = Shape::of(class).head.into_iter().any(|bytes| share(bytes) < LEAST_SHARE);
        if words.as_ref().is_some_and(|words| words != set)
            || is_rare && automata.forward().is_some()
        {
            return None;
        }
        let (alphabet, symbols) = (&compiler.pipeline.alphabet, &compiler.symbols);
        let is_member = |class| alphabet.sets()[alphabet.set_id(set).index()].contains(&class);
        let (bytes, true) = nibbles(symbols.single_bytes(&is_member)) else { return None };
        let is_wide = symbols.encoding == Encoding::Chars && !set.is_ascii();
        let Leads { of_all, of_any } = symbols.leads_of(&is_member);
        let certain = if symbols.reads_text() {
            of_all & ByteSet::range(0xC2, 0xDF)
        } else {
            ByteSet::default()
        };
        let listed = if is_wide || words.is_some() { &symbols.classes[..] } else { &[] };
        // Spaces are common, but ` {2,}` can be rare, and then comparing two bytes is faster.
        let is_one_byte = !is_wide && symbols.single_bytes(&is_member).count() == 1;
        let row = Masked::around(symbols.single_bytes(&is_member));
        let scan = (is_one_byte && min > 1)
            .then(|| Probe::Bytes(vec![(0, row), (min.min(32) as u8 - 1, row)]));
        Some(Self {
            scan,
            symbols: listed.iter().map(|&class| is_member(class).into()).into_vec(),
            bytes,
            leads: is_wide.then(|| [nibbles(certain).0, nibbles(of_any & !certain).0]),
            min: min as usize,
            max: max.map(|max| max as usize),
            whole: words.is_some(),
        })
    }
}
