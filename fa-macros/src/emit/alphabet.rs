//! The constant that cuts a haystack into symbols, and gives their classes.

use fa_automata::stages::{Encoding, IntoVec};

use super::Emitter;
use super::syntax::{bits, bytes, table};
use crate::layout::{CONTINUATION, FIRST_WIDE, UNDECIDED};
use crate::plan::symbols::Characters;
use crate::plan::trie::Trie;

impl Emitter<'_> {
    /// `Alphabet`.
    pub(super) fn alphabet(&mut self) -> String {
        if let Some(known) = self.known("ALPHABET") {
            return known;
        }
        let (symbols, mut of_byte) = (&self.compiler.symbols, [UNDECIDED; 256]);
        for (class, members) in symbols.bytes_by_class().into_iter().enumerate() {
            members.fill(&mut of_byte, class as u8);
        }
        if symbols.reads_text() {
            of_byte[0x80..0xC0].fill(CONTINUATION);
            for (leads, classes) in &symbols.leads {
                let first = classes[0];
                if first.0 < CONTINUATION.into() && classes.iter().all(|&class| class == first) {
                    leads.fill(&mut of_byte, first.0 as u8);
                }
            }
        }
        let (ascii, high) = (bytes(&of_byte[..FIRST_WIDE]), bytes(&of_byte[FIRST_WIDE..]));
        let (encoding, characters) = match (symbols.encoding, &symbols.characters) {
            (Encoding::Bytes, _) => {
                return self.define(
                    "ALPHABET",
                    "Alphabet",
                    format!("&Alphabet::of_bytes({ascii}, {high})"),
                );
            }
            // Each byte is a symbol, so there must be no short cut for a character of two.
            (Encoding::BytesInWords, _) => {
                ("BytesInWords", r#"Trie { pairs: b"", ..COMMON_CHARACTERS }"#.into())
            }
            (_, Characters::Uniform) => ("Chars", "UNIFORM_CHARACTERS".into()),
            (_, Characters::Common) => ("Chars", "COMMON_CHARACTERS".into()),
            (_, Characters::Own(own)) => ("Chars", trie(own)),
        };
        let wide = table(&symbols.classes[FIRST_WIDE..].iter().map(|class| class.0).into_vec());
        let words = bits(&symbols.words);
        self.define(
            "ALPHABET",
            "Alphabet",
            format!(
                "&Alphabet {{ encoding: Encoding::{encoding}, ascii: *{ascii}, high: {high}, \
                 characters: &{characters}, wide: {wide}, words: {words} }}"
            ),
        )
    }
}

/// The runtime's `Trie`, by value.
pub fn trie(Trie { pairs, roots, branches, leaves, log_bits, end, rest, island }: &Trie) -> String {
    let (pairs, roots, branches, leaves) =
        (bytes(pairs), table(roots), table(branches), bytes(leaves));
    format!(
        "Trie {{ pairs: {pairs}, roots: {roots}, branches: {branches}, leaves: {leaves}, \
         log_bits: {log_bits}, end: {end}, rest: {rest}, island: {island:?} }}"
    )
}
