//! The constant that cuts a haystack into symbols.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::{bits, bytes, cells_of, ident, number};
use crate::plan::symbols::Symbols;
use crate::plan::trie::Trie;

pub(super) fn decoder(symbols: &Symbols) -> TokenStream {
    let encoding = ident(&format!("{:?}", symbols.encoding));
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
        const DECODER: &Decoder = &Decoder {
            encoding: Encoding::#encoding,
            trie: #trie,
            pairs: #pairs,
            strays: [#(#strays),*],
            words: #words,
        };
    }
}
