//! Small pieces of syntax.

use fa_automata::stages::{ByteSet, ClassId};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::layout::ByteRange;
use crate::plan::symbols::{SymbolRange, Symbols};

/// A constant of the runtime's, with its type.
pub struct Typed {
    pub ty: TokenStream,
    pub value: TokenStream,
}

impl Typed {
    /// A value that is written as its type is.
    pub fn unit(name: TokenStream) -> Self {
        Self { ty: name.clone(), value: name }
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A `usize` that is not the size of a table. On a target of 16 bits, a plain literal above 65,535
/// would be cut to its low bits without a word, so such a number saturates.
pub fn length(value: usize) -> TokenStream {
    let literal = number(value);
    if value <= u16::MAX.into() { quote!(#literal) } else { quote!(saturated(#literal)) }
}

/// A length, where `None` is no bound.
pub fn bound(value: Option<usize>) -> TokenStream {
    value.map_or_else(|| quote!(usize::MAX), length)
}

pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// A byte string of little-endian numbers, `width` bytes each.
pub fn cells(values: impl IntoIterator<Item = u32>, width: usize) -> Literal {
    cells_of(&Vec::from_iter(values), width)
}

pub fn cells_of(values: &[u32], width: usize) -> Literal {
    let mut packed = vec![0; values.len() * width];
    let (all, mut at) = (packed.as_mut_slice(), 0);
    while at < all.len() {
        all[at] = (values[at / width] >> (8 * (at % width))) as u8;
        at += 1;
    }
    bytes(&packed)
}

/// A byte string of little-endian words.
pub fn words(values: &[u64]) -> Literal {
    let mut packed = Vec::with_capacity(8 * values.len());
    values.iter().for_each(|value| packed.extend_from_slice(&value.to_le_bytes()));
    bytes(&packed)
}

/// A byte string with a bit for each of `flags`.
pub fn bits(flags: &[bool]) -> Literal {
    let byte = |eight: &[bool]| eight.iter().rfold(0, |byte, &flag| byte << 1 | u8::from(flag));
    bytes(&flags.chunks(8).map(byte).collect::<Vec<_>>())
}

/// A byte string with a bit for each byte.
pub fn byte_set(set: ByteSet) -> Literal {
    bytes(&[set.0.to_le_bytes(), set.1.to_le_bytes()].concat())
}

pub fn byte_ranges(ranges: &[ByteRange]) -> TokenStream {
    let range = |&ByteRange { first, width }: &ByteRange| {
        let (first, width) = (Literal::byte_character(first), number(width.into()));
        quote!(ByteRange { first: #first, width: #width })
    };
    let ranges = ranges.iter().map(range);
    quote!([#(#ranges),*])
}

/// `'a'..='z' | '_'`.
pub fn symbol_pattern(ranges: &[SymbolRange]) -> TokenStream {
    let symbol = |code| Literal::character(char::from_u32(code).unwrap_or(char::MAX));
    let range = |&(low, high): &(u32, u32)| {
        let (first, last) = (symbol(low), symbol(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    };
    let ranges = ranges.iter().map(range);
    quote!(#(#ranges)|*)
}

/// An expression that gives the value of the class of `symbol`. `values` has one for each class.
pub fn select<T: PartialEq>(
    symbols: &Symbols,
    values: &[T],
    emit: impl Fn(&T) -> TokenStream,
) -> TokenStream {
    let mut groups: Vec<(&T, Vec<ClassId>)> = Vec::new();
    for (class, value) in values.iter().enumerate() {
        match groups.iter_mut().find(|group| group.0 == value) {
            Some(group) => group.1.push(ClassId::new(class)),
            None => groups.push((value, vec![ClassId::new(class)])),
        }
    }
    let mut groups: Vec<_> =
        groups.iter().map(|group| (group.0, symbols.ranges_of(&group.1))).collect();
    let size =
        |ranges: &[(u32, u32)]| ranges.iter().map(|range| range.1 - range.0 + 1).sum::<u32>();
    let largest = (0..groups.len()).max_by_key(|&index| size(&groups[index].1)).unwrap_or(0);
    let default = emit(groups.remove(largest).0);
    if groups.is_empty() {
        return default;
    }
    let arms = groups.iter().map(|(value, ranges)| {
        let (pattern, value) = (symbol_pattern(ranges), emit(value));
        quote!(#pattern => #value,)
    });
    quote!(match symbol { #(#arms)* _ => #default })
}

/// As [`select`] for `optional`, a symbol or `None`. The last of `values` is for `None`.
pub fn select_optional<T: PartialEq>(
    symbols: &Symbols,
    optional: &TokenStream,
    values: &[T],
    emit: impl Fn(&T) -> TokenStream,
) -> TokenStream {
    let (inside, edge) = values.split_at(values.len() - 1);
    if inside.iter().all(|value| *value == edge[0]) {
        return emit(&edge[0]);
    }
    let (edge, inside) = (emit(&edge[0]), select(symbols, inside, &emit));
    quote!(match #optional { Some(symbol) => #inside, None => #edge })
}
