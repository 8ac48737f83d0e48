//! `match`es on a symbol.

use crate::plan::numbering::index_in;
use crate::plan::symbols::{SymbolRange, Symbols};
use fa_automata::stages::IntoVec;

/// `'a'..='z' | '_'`.
pub fn symbol_pattern(ranges: &[SymbolRange]) -> String {
    let symbol = |code| match char::from_u32(code) {
        Some(symbol @ ..'\u{80}') => format!("{symbol:?}"),
        _ => format!("'\\u{{{code:X}}}'"),
    };
    let range = |&(low, high): &SymbolRange| {
        if low == high { symbol(low) } else { format!("{}..={}", symbol(low), symbol(high)) }
    };
    ranges.iter().map(range).into_vec().join(" | ")
}

/// An expression that gives the state for the class of `symbol`. `states` has one for each class.
pub fn select(symbols: &Symbols, states: &[usize]) -> String {
    let mut distinct = Vec::new();
    states.iter().for_each(|state| _ = index_in(&mut distinct, state));
    let mut arms = distinct
        .into_iter()
        .map(|state| (symbols.ranges_of(&|class| states[class.index()] == state), state))
        .into_vec();
    let size = |arm: &usize| arms[*arm].0.iter().map(|range| range.1 - range.0 + 1).sum::<u32>();
    let (_, default) = arms.remove((0..arms.len()).max_by_key(size).unwrap_or(0));
    let arms = String::from_iter(
        arms.iter().map(|(ranges, state)| format!("{} => {state}, ", symbol_pattern(ranges))),
    );
    if arms.is_empty() {
        default.to_string()
    } else {
        format!("match symbol {{ {arms}_ => {default} }}")
    }
}

/// An expression that gives the start state at `at`. The first of `starts` is for the haystack's
/// edge, and then comes one for each class.
pub fn start_state(symbols: &Symbols, alphabet: &str, starts: &[usize]) -> String {
    let (edge, inside) = (starts[0], &starts[1..]);
    if inside.iter().all(|&start| start == edge) {
        return edge.to_string();
    }
    format!(
        "match {alphabet}.behind(haystack, at) {{ Some(symbol) => {}, None => {edge} }}",
        select(symbols, inside)
    )
}
