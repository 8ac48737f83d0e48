//! The product construction, and the search for a shortest accepted string.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::encoding::Encoding;
use crate::alphabet::look::Context;
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::dfa::table::{Dfa, Output};
use crate::ids::{ClassId, PatternId, StateId, Verdict};
use crate::intern::Interner;
use crate::limits::{Budget, OverBudget};
use crate::sorted::sort_by_key;

/// Which strings a product accepts. None accepts a string that both sides reject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Both,
    OnlyLeft,
    OnlyOne,
}

impl Operation {
    fn accepts(self, left: bool, right: bool) -> bool {
        match self {
            Self::Both => left && right,
            Self::OnlyLeft => left && !right,
            Self::OnlyOne => left != right,
        }
    }

    fn is_dead(self, left: StateId, right: StateId) -> bool {
        match self {
            Self::Both => left == StateId::DEAD || right == StateId::DEAD,
            Self::OnlyLeft => left == StateId::DEAD,
            Self::OnlyOne => false,
        }
    }
}

/// Runs two full-match DFAs over one alphabet side by side. Only reachable pairs are built.
pub(crate) fn product(
    left: &Dfa,
    right: &Dfa,
    operation: Operation,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    let mut pairs = Interner::default();
    pairs.intern(&[0, 0]);
    let number = |pairs: &mut Interner, left: StateId, right: StateId| {
        let dead = operation.is_dead(left, right);
        if dead { StateId::DEAD } else { StateId::new(pairs.intern(&[left.0, right.0])) }
    };
    let start = number(&mut pairs, left.start, right.start);
    let (mut targets, mut outputs) = (Vec::new(), Vec::new());
    while outputs.len() < pairs.count() {
        if pairs.count() > 4 * budget.raw_states() {
            return Err(OverBudget);
        }
        budget.spend(left.classes)?;
        let pair = pairs.get(outputs.len());
        let (a, b) = (StateId(pair[0]), StateId(pair[1]));
        let row = left.row(a).iter().zip(right.row(b));
        targets.extend(row.map(|(&a, &b)| number(&mut pairs, a, b)));
        let accepts = operation.accepts(left.accepts(a), right.accepts(b));
        outputs.push(Output { at_end: Verdict(accepts.into()), ..Output::default() });
    }
    let (start_after, verdicts) = ([start; Context::ALL.len()], vec![vec![], vec![PatternId(0)]]);
    Ok(Dfa { prunes: false, classes: left.classes, targets, outputs, start, start_after, verdicts })
}

/// A shortest input that leaves `dfa` in a `wanted` state. Of those, one that prints well.
pub fn shortest(
    dfa: &Dfa,
    alphabet: &Alphabet,
    wanted: impl Fn(StateId) -> bool,
) -> Option<Vec<u8>> {
    let members = alphabet.members();
    let mut letters: Vec<(Legibility, u32, ClassId)> = (alphabet.classes().zip(&members))
        .filter_map(|(class, units)| sample(units, alphabet.encoding).map(|(l, u)| (l, u, class)))
        .into_vec();
    sort_by_key(&mut letters, &|&(legibility, unit, _)| (legibility as u32) << 24 | unit);

    // Breadth first, a whole length at a time. A path's cost is its number of unprintable units.
    let mut best: Vec<Option<Path>> = vec![None; dfa.outputs.len()];
    best[dfa.start.index()] = Some(Path { length: 0, cost: 0, from: dfa.start, unit: 0 });
    let mut layer = vec![dfa.start];
    let path = |best: &[Option<Path>], state: StateId| best[state.index()].unwrap_or_default();
    let mut state = loop {
        let found = layer.iter().copied().filter(|&state| wanted(state));
        if let Some(state) = found.min_by_key(|&state| path(&best, state).cost) {
            break state;
        }
        for from in std::mem::take(&mut layer) {
            let Path { length, cost, .. } = path(&best, from);
            for &(legibility, unit, class) in &letters {
                let cost = cost + usize::from(legibility == Legibility::Unprintable);
                let to = dfa.next(from, class);
                match best[to.index()] {
                    None => layer.push(to),
                    Some(known) if (known.length, known.cost) > (length + 1, cost) => {}
                    Some(_) => continue,
                }
                best[to.index()] = Some(Path { length: length + 1, cost, from, unit });
            }
        }
        if layer.is_empty() {
            return None;
        }
    };
    let mut units = Vec::new();
    while state != dfa.start {
        units.push(path(&best, state).unit);
        state = path(&best, state).from;
    }
    let units = units.into_iter().rev();
    Some(match alphabet.encoding {
        Encoding::Chars => units.filter_map(char::from_u32).collect::<String>().into_bytes(),
        _ => units.map(|unit| if unit < 128 { unit as u8 } else { unit as u8 | 0x80 }).into_vec(),
    })
}

#[derive(Clone, Copy, Default)]
struct Path {
    length: usize,
    cost: usize,
    from: StateId,
    unit: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Legibility {
    Lowercase,
    Alphanumeric,
    Ascii,
    Printable,
    Unprintable,
}

/// The member of `units` that reads best.
fn sample(units: &UnitSet, encoding: Encoding) -> Option<(Legibility, u32)> {
    let legibility = |c: char| match c {
        'a'..='z' => Legibility::Lowercase,
        '0'..='9' | 'A'..='Z' => Legibility::Alphanumeric,
        ' '..='~' => Legibility::Ascii,
        _ if encoding == Encoding::Chars && c.escape_debug().len() == 1 => Legibility::Printable,
        _ => Legibility::Unprintable,
    };
    let first = units.ranges().iter().flat_map(|&(low, high)| low..=high).take(256);
    first.filter_map(char::from_u32).map(|c| (legibility(c), c as u32)).min()
}
