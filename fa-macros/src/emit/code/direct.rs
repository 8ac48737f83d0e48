//! Prints [`Direct`] code.
//!
//! Each label is a block that ends just before its state's code, so `break 'to3` is a jump forward
//! to it. A jump back goes round the outer loop, whose `match` on `state` jumps forward again. The
//! loop around the code of one state is `'in3`.

use super::select::symbol_pattern;
use crate::emit::syntax::{byte_ranges, bytes};
use crate::plan::direct::code::{Advance, Code, Condition, Direct, Jump, Outcome, Reader, Switch};

/// What the numbers in direct code stand for.
pub struct Printer<'a> {
    pub direct: &'a Direct,
    pub alphabet: &'a str,
    /// The value of the run for each result.
    pub results: &'a [String],
    /// The statement for each list of moves.
    pub moves: &'a [String],
    /// The value of a run that finds no match.
    pub failure: &'a str,
    /// The runtime's function that passes a run of bytes.
    pub skip: &'a str,
}

impl Printer<'_> {
    /// An expression that runs the machine over `haystack` from the state `start`, moving `at`
    /// along.
    pub fn run(&self, start: &str) -> String {
        let (mut declaration, mut code) = (String::new(), String::new());
        if self.direct.dispatches() {
            declaration = format!("let mut state: u32 = {start};");
            for (index, state) in self.direct.entries.iter().enumerate() {
                let pattern = if index + 1 == self.direct.entries.len() {
                    "_".into()
                } else {
                    state.to_string()
                };
                code += &format!("{pattern} => break 'to{state},");
            }
            code = format!("match state {{ {code} }}");
        }
        for (state, body) in &self.direct.labels {
            if !code.is_empty() {
                code = format!("'to{state}: {{ {code} }}");
            }
            code += &self.code(body);
        }
        format!("{{ {declaration} let mut best = {}; 'run: loop {{ {code} }} }}", self.failure)
    }

    fn code(&self, code: &Code) -> String {
        let Switch { state, repeats, reader, cases } = match code {
            Code::Stop(result) => return self.stop(*result),
            Code::Switch(switch) => switch,
        };
        let decoded = |peek| {
            format!(
                "let (symbol, length) = {}.{peek}(haystack, at); match symbol {{",
                self.alphabet
            )
        };
        let mut step = match reader {
            Reader::Byte => "match Alphabet::peek_byte(haystack, at) {".into(),
            Reader::Character => decoded("peek"),
            Reader::OftenWide => decoded("peek_often"),
        };
        for (condition, outcome) in cases {
            let body = match outcome {
                Outcome::Stop(result) => self.stop(*result),
                Outcome::Advance(advance) => self.advance(advance),
            };
            step += &format!("{} => {{ {body} }}", pattern(condition));
        }
        if *repeats { format!("'in{state}: loop {{ {step} }} }}") } else { step + "}" }
    }

    fn stop(&self, result: Option<usize>) -> String {
        format!("break 'run {};", result.map_or("best", |result| &self.results[result]))
    }

    fn advance(&self, advance: &Advance) -> String {
        let mut code = advance
            .remembers
            .map_or(String::new(), |result| format!("best = {};", self.results[result]));
        code += advance.moves.map_or("", |moves| &self.moves[moves]);
        code += if advance.is_wide { "at += length;" } else { "at += 1;" };
        if !advance.skips.is_empty() {
            let skip =
                format!("at = {}(haystack, at, [{}]);", self.skip, byte_ranges(&advance.skips));
            // After a longer character comes another, which these ranges would not pass.
            let is_futile_after_wide =
                advance.is_wide && !advance.skips.iter().any(|range| range.contains(0xC2));
            code +=
                &if is_futile_after_wide { format!("if length == 1 {{ {skip} }}") } else { skip };
        }
        code + &match &advance.jump {
            Jump::Repeat(state) => format!("continue 'in{state};"),
            Jump::Forward(state) => format!("break 'to{state};"),
            Jump::Back(state) if self.direct.dispatches() => {
                format!("state = {state}; continue 'run;")
            }
            Jump::Back(_) => "continue 'run;".into(),
            Jump::Inline(next) => self.code(next),
        }
    }
}

fn pattern(condition: &Condition) -> String {
    match condition {
        Condition::Symbols { ranges, .. } if ranges.is_empty() => "None".into(),
        Condition::Symbols { ranges, or_end } => {
            format!("Some({}){}", symbol_pattern(ranges), if *or_end { " | None" } else { "" })
        }
        Condition::Lookup(ranges) => {
            // The table covers every byte, so that a byte needs no bounds check.
            let mut members =
                vec![0; ranges.iter().fold(256, |length, range| length.max(range.1 as usize + 1))];
            ranges
                .iter()
                .for_each(|&(first, last)| members[first as usize..=last as usize].fill(1));
            format!("Some(symbol) if is_member({}, symbol)", bytes(&members))
        }
        Condition::Otherwise => "_".into(),
    }
}
