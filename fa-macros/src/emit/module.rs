//! The generated module, as it is filled.

extern crate proc_macro;

use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::{Automata, Compiler};

/// The items of a module under construction.
#[derive(Default)]
pub struct Module {
    items: String,
    /// Each constant: the name that was asked for, the name that it got, and its value.
    constants: Vec<(&'static str, String, String)>,
    /// Names that have been given out, without their numbers.
    names: Vec<&'static str>,
}

impl Module {
    pub fn add(&mut self, items: &str) {
        self.items += items;
        self.items.push('\n');
    }

    /// `name`, with a number after it if it has been given out before.
    pub fn fresh(&mut self, name: &'static str) -> String {
        let earlier = self.names.iter().filter(|&&other| other == name).count();
        self.names.push(name);
        if earlier == 0 { name.into() } else { format!("{name}{}", earlier + 1) }
    }

    /// The module, named `__program`.
    pub fn finish(self, runtime: &TokenStream) -> TokenStream {
        let items = parse(&self.items);
        quote!(mod __program { use #runtime::__private::*; #items })
    }
}

/// The tokens of source that this crate has printed. Inside the compiler, `proc_macro2` would first
/// check it with a lexer of its own, which is slow in the unoptimised build that a macro gets.
pub fn parse(source: &str) -> TokenStream {
    let tokens = if proc_macro::is_available() {
        source.parse::<proc_macro::TokenStream>().ok().map(Into::into)
    } else {
        source.parse().ok()
    };
    tokens.expect("what the macro prints is Rust")
}

/// Adds the engines for one NFA to a module. A method that gives a `String` gives an expression: a
/// reference to the runtime's type that it names.
pub struct Emitter<'e> {
    pub module: &'e mut Module,
    pub compiler: &'e Compiler,
    pub automata: &'e Automata<'e>,
    /// The constants that it has defined: the name that was asked for, and the name that it got.
    known: Vec<(&'static str, String)>,
}

impl<'e> Emitter<'e> {
    pub fn new(module: &'e mut Module, automata: &'e Automata<'e>) -> Self {
        Self { module, compiler: automata.compiler, automata, known: Vec::new() }
    }

    /// One for another NFA.
    pub fn of<'o>(&'o mut self, automata: &'o Automata<'o>) -> Emitter<'o> {
        Emitter::new(self.module, automata)
    }

    /// The constant that this has last defined as `name`.
    pub(super) fn known(&self, name: &str) -> Option<String> {
        self.known.iter().rfind(|known| known.0 == name).map(|known| known.1.clone())
    }

    /// Adds a constant that refers to a `ty`, unless an equal one is there, and gives its name.
    ///
    /// A value that has a `*` in it needs a name before it can stand in `Some(..)`: Rust 1.85 would
    /// not keep it alive there.
    pub(super) fn define(&mut self, name: &'static str, ty: &str, value: String) -> String {
        let given = match self
            .module
            .constants
            .iter()
            .find(|constant| constant.0 == name && constant.2 == value)
        {
            Some(equal) => equal.1.clone(),
            None => {
                let given = self.module.fresh(name);
                self.module.add(&format!("pub const {given}: &{ty} = {value};"));
                self.module.constants.push((name, given.clone(), value));
                given
            }
        };
        self.known.push((name, given.clone()));
        given
    }
}
