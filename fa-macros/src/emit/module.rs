//! The generated module, as it is filled.

use fa_automata::stages::GroupLayout;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::decoder::decoder;
use crate::emit::tokens::{self, ident, length, number};
use crate::plan::Compiler;

/// The items of a module under construction.
pub struct Module<'c> {
    pub(super) compiler: &'c Compiler,
    items: TokenStream,
    /// The shared constants that it has.
    defined: Vec<&'static str>,
}

impl<'c> Module<'c> {
    pub fn new(compiler: &'c Compiler) -> Self {
        Self { compiler, items: decoder(&compiler.symbols), defined: Vec::new() }
    }

    pub fn add(&mut self, items: TokenStream) {
        self.items.extend(items);
    }

    /// Adds a module for another NFA over the same alphabet, and returns its name.
    pub fn nested<E>(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<Ident, E> {
        let mut inner =
            Self { compiler: self.compiler, items: TokenStream::new(), defined: vec!["CLASSES"] };
        fill(&mut inner)?;
        self.classes();
        let (name, items) = (ident(name), inner.items);
        self.add(quote!(pub mod #name { use super::*; #items }));
        Ok(name)
    }

    /// Adds `other`, which has an alphabet of its own, as the module `name`, and imports its public
    /// items.
    pub fn adopt(&mut self, name: &str, other: Module<'_>) {
        let (name, items) = (ident(name), other.items);
        self.add(quote!(pub mod #name { use super::*; #items } pub use #name::*;));
    }

    /// Adds what one pattern says of itself.
    pub fn facts(&mut self, source: &str, state_count: Option<usize>, groups: &GroupLayout) {
        let optional = |count: Option<usize>| {
            count.map(length).map_or(quote!(None), |count| quote!(Some(#count)))
        };
        let (state_count, static_count) = (optional(state_count), optional(groups.static_count));
        let names = groups
            .list
            .iter()
            .map(|group| group.name.as_ref().map_or(quote!(None), |name| quote!(Some(#name))));
        let count = number(groups.list.len());
        self.add(quote! {
            pub const NAMES: &[Option<&str>; #count] = &[#(#names),*];
            pub const FACTS: &Facts = &Facts {
                source: #source,
                state_count: #state_count,
                names: NAMES,
                static_count: #static_count
            };
        });
    }

    /// Adds the patterns of a set as they were written.
    pub fn sources(&mut self, sources: &[String]) {
        self.add(quote!(pub const SOURCES: &[&str] = &[#(#sources),*];));
    }

    /// The module, named `__engine`.
    pub fn finish(self, runtime: &TokenStream) -> TokenStream {
        let items = self.items;
        quote!(mod __engine { use #runtime::__private::*; #items })
    }

    /// Whether the constant `name` has yet to be added, which the caller then does.
    pub(super) fn lacks(&mut self, name: &'static str) -> bool {
        let lacks = !self.defined.contains(&name);
        self.defined.extend(lacks.then_some(name));
        lacks
    }

    pub(super) fn reads_bytes(&self) -> bool {
        self.compiler.symbols.encoding == fa_automata::stages::Encoding::Bytes
    }

    /// The constant with the class of each symbol.
    pub(super) fn classes(&mut self) -> TokenStream {
        if self.lacks("CLASSES") {
            let symbols = &self.compiler.symbols;
            let width = if self.reads_bytes() { 1 } else { 2 };
            let cells = tokens::cells(symbols.classes.iter().map(|class| class.0), width);
            self.add(quote!(const CLASSES: &[u8] = #cells;));
        }
        quote!(CLASSES)
    }
}
