//! Turns plans into tokens: one module for each pattern, set or lexer.
//!
//! A module sees none of the user's names. All that it uses comes from one import of the runtime.

mod alphabet;
mod captures;
mod direct;
mod drivers;
mod full;
mod lexer;
mod machine;
mod nfa;
mod scanner;
mod search;
mod set;
mod tokens;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use tokens::{ident, length, number};

use crate::plan::Compiler;

/// The items of a module under construction.
pub struct Module<'c> {
    compiler: &'c Compiler,
    items: TokenStream,
    /// The shared constants that it has.
    defined: Vec<&'static str>,
}

impl<'c> Module<'c> {
    pub fn new(compiler: &'c Compiler) -> Self {
        Self { compiler, items: alphabet::alphabet(&compiler.symbols), defined: Vec::new() }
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

    /// The module, named `__engine`.
    pub fn finish(self, runtime: &TokenStream) -> TokenStream {
        let items = self.items;
        quote!(mod __engine { use #runtime::__private::*; #items })
    }

    /// Whether the constant `name` has yet to be added, which the caller then does.
    fn lacks(&mut self, name: &'static str) -> bool {
        let lacks = !self.defined.contains(&name);
        self.defined.extend(lacks.then_some(name));
        lacks
    }

    /// The constant with the class of each symbol.
    fn classes(&mut self) -> TokenStream {
        if self.lacks("CLASSES") {
            let symbols = &self.compiler.symbols;
            let width = if self.reads_bytes() { 1 } else { 2 };
            let cells = tokens::cells(symbols.classes.iter().map(|class| class.0), width);
            self.add(quote!(const CLASSES: &[u8] = #cells;));
        }
        quote!(CLASSES)
    }
}
