//! Expressions from text that is not written as one pattern: literal text, and the lines of a file.

use crate::alphabet::encoding::Mode;
use crate::error::Error;
use crate::language::expr::Expr;
use crate::syntax::notation::Notation;
use crate::syntax::parse::{Parsed, Reading, parse, parse_any};
use crate::syntax::word_list::Speller;

/// An expression, and a warning about its text.
type Warned = (Expr, Option<String>);

impl Expr {
    /// As [`Self::parse`], perhaps with possessive quantifiers. Also gives any warning.
    #[doc(hidden)]
    pub fn __parse(pattern: &str, mode: Mode, is_possessive: bool) -> Result<Warned, Error> {
        Self::warned(parse(pattern, mode, is_possessive)?, mode)
    }

    fn warned(mut parsed: Parsed, mode: Mode) -> Result<Warned, Error> {
        let warning = parsed.warning.take();
        Ok((Self::from_parsed(parsed, mode)?, warning))
    }

    /// Reads any number of pieces. The general parser sees each character of plain words only once.
    #[doc(hidden)]
    pub fn __reader(reading: Reading, mode: Mode) -> impl FnMut(&str) -> Result<Warned, Error> {
        let parse = move |pattern: &str| parse_any(pattern, mode, reading);
        let mut speller =
            Speller::new(move |c: char| Ok(parse(&regex_syntax::escape(&c.to_string()))?.tree));
        move |piece| {
            if !reading.is_literal && piece.chars().any(regex_syntax::is_meta_character) {
                return Self::warned(parse(piece)?, mode);
            }
            let tree = speller.word(piece)?;
            let (listed, notation) = (tree.facts().size + 1, Notation::default());
            Self::warned(
                Parsed {
                    tree,
                    names: Vec::new(),
                    written_groups: 0,
                    notation,
                    listed,
                    warning: None,
                },
                mode,
            )
        }
    }
}
