//! Expressions from text that is not written as one pattern: literal text, and the lines of a file.

use crate::alphabet::encoding::Mode;
use crate::error::Error;
use crate::language::expr::Expr;
use crate::syntax::notation::Notation;
use crate::syntax::parse::{Parsed, parse_any};
use crate::syntax::word_list::Speller;

/// How a piece of text is read.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    /// No character in it is special.
    pub is_literal: bool,
    /// As with `(?i)`.
    pub ignores_case: bool,
}

impl Expr {
    /// Reads any number of pieces. The general parser sees each character of plain words only once.
    #[doc(hidden)]
    pub fn __reader(reading: Reading, mode: Mode) -> impl FnMut(&str) -> Result<Self, Error> {
        let parse = move |pattern: &str| parse_any(pattern, mode, reading.ignores_case);
        let mut speller =
            Speller::new(move |c: char| Ok(parse(&regex_syntax::escape(&c.to_string()))?.tree));
        move |piece| {
            if !reading.is_literal && piece.chars().any(regex_syntax::is_meta_character) {
                return Self::from_parsed(parse(piece)?, mode);
            }
            let tree = speller.word(piece)?;
            let (listed, notation) = (tree.facts().size + 1, Notation::default());
            Self::from_parsed(
                Parsed { tree, names: Vec::new(), written_groups: 0, notation, listed },
                mode,
            )
        }
    }
}
