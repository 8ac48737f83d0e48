//! Checks `lex_partial` against `lex`.

use std::fmt::Debug;

use fa_runtime::{Lexer, TokenKind};

/// Cut anywhere, `text` has to give the first of its own tokens, and the others from where that
/// stops. A token may be held back only if one of `endings` changes it, or if `may_hold` says so.
pub fn check<K: TokenKind<Haystack = str> + Debug>(text: &str, endings: &[&str], may_hold: bool) {
    let tokens = |lexer: Lexer<'_, K>| {
        Vec::from_iter(lexer.map(|token| token.map(|token| (token.kind, token.range()))))
    };
    let all = tokens(Lexer::new(text));
    for cut in (0..=text.len()).filter(|&cut| text.is_char_boundary(cut)).take(40) {
        let (start, mut rest) = (&text[..cut], Lexer::new(text));
        let mut partial = K::lex_partial(start);
        let settled = Vec::from_iter(
            partial.by_ref().map(|token| token.map(|token| (token.kind, token.range()))),
        );
        rest.bump(cut - partial.remainder().len());
        assert_eq!([settled.clone(), tokens(rest)].concat(), all, "{text:?} cut at {cut}");

        let next = |ending: &str| {
            tokens(Lexer::new([start, ending].concat().as_str())).get(settled.len()).cloned()
        };
        let can_change = endings.iter().any(|ending| next(ending) != next(""));
        assert!(
            may_hold || can_change || next("").is_none(),
            "{start:?} holds {:?} back",
            next("")
        );
    }
}
