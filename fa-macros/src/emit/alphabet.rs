//! The constant that cuts a haystack into symbols.

use fa_automata::stages::Encoding;
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{bits, bytes, cells_of, number};
use crate::plan::symbols::Symbols;
use crate::plan::trie::Trie;

pub(super) fn alphabet(symbols: &Symbols) -> TokenStream {
    let units = match symbols.encoding {
        Encoding::Chars => quote!(Chars),
        Encoding::Bytes => quote!(Bytes),
        Encoding::BytesInWords => quote!(BytesInWords),
    };
    let trie = Trie::new(&symbols.stretches).map_or(quote!(Trie::UNIFORM), |trie| {
        let (roots, branches, leaves) =
            (cells_of(&trie.roots, 2), cells_of(&trie.branches, 2), bytes(&trie.leaves));
        let (log_bits, rest) = (number(trie.log_bits as usize), number(trie.rest.into()));
        quote!(Trie {
            roots: #roots,
            branches: #branches,
            leaves: #leaves,
            log_bits: #log_bits,
            rest: #rest,
        })
    });
    let (strays, words) = (symbols.strays.map(|stray| number(stray.into())), bits(&symbols.words));
    let pairs = bytes(&symbols.pairs());
    quote! {
        const ALPHABET: &Alphabet = &Alphabet {
            units: Units::#units,
            trie: #trie,
            pairs: #pairs,
            strays: [#(#strays),*],
            words: #words,
        };
    }
}
