//! Prints a mask program.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::Module;
use crate::emit::tokens::{byte_ranges, bytes, ident, number};
use crate::plan::masks::classes::ClassTest;
use crate::plan::masks::lines::LinesPlan;
use crate::plan::masks::program::{Program, Side, Step};

impl Module<'_> {
    /// Adds `program` as the unit struct `name`.
    pub(super) fn mask_program(&mut self, name: &str, program: &Program) {
        let classes = (0..program.classes.len()).map(class);
        let tests = program.classes.iter().map(|test| match test {
            ClassTest::Nothing => quote!(0),
            ClassTest::Equal { ignored, value } => {
                let (ignored, value) = (number((*ignored).into()), Literal::byte_character(*value));
                quote!(register.equal(#ignored, #value))
            }
            ClassTest::Within(range) => {
                let range = byte_ranges(&[*range]);
                quote!(register.within(&#range))
            }
            ClassTest::Passing(tables) => {
                let [lows, highs] = tables.map(|table| bytes(&table));
                quote!(register.passing(&[*#lows, *#highs]))
            }
        });
        let patterns = program.patterns.iter().map(|pattern| steps(quote!(all), pattern));
        let (name, count) = (ident(name), number(program.classes.len()));
        let reads_characters = program.reads_characters;
        let results = number(program.patterns.len());
        self.add(quote! {
            pub struct #name;
            impl Classes<#count> for #name {
                #[inline(always)]
                fn members(&self, register: impl Register) -> [u64; #count] { [#(#tests),*] }
            }
            impl MaskProgram<#count, #results> for #name {
                const READS_CHARACTERS: bool = #reads_characters;
                #[inline(always)]
                fn run<const W: usize>(masks: &Masks<#count, W>) -> [Marks<W>; #results] {
                    let &Masks { classes: [#(#classes),*], all, start, end } = masks;
                    [#(#patterns),*]
                }
            }
        });
    }

    /// An expression that gives a bit for each pattern that matches in `haystack`, if `plan` can
    /// tell.
    pub(super) fn line_hits(&mut self, name: &str, plan: &LinesPlan) -> TokenStream {
        self.mask_program(name, &plan.program);
        let name = ident(name);
        if plan.long_lines {
            quote!(#name.line_hits(haystack))
        } else {
            quote!(#name.field_hits(haystack))
        }
    }
}

fn class(index: usize) -> TokenStream {
    let name = ident(&format!("class{index}"));
    quote!(#name)
}

/// An expression for where `all` lead from the positions `from`.
fn steps(from: TokenStream, all: &[Step]) -> TokenStream {
    all.iter().fold(from, |from, step| match step {
        Step::Times(index, 1) => {
            let class = class(*index);
            quote!(#from.step(#class))
        }
        Step::Times(index, count) => {
            let (class, count) = (class(*index), number(*count as usize));
            quote!(#from.times::<#count>(#class))
        }
        Step::UpTo(index, count) => {
            let (class, count) = (class(*index), number(*count as usize));
            quote!(#from.up_to::<#count>(#class))
        }
        Step::Star(index) => {
            let class = class(*index);
            quote!(#from.star(#class))
        }
        Step::Between(pairs) => {
            let between = any(pairs.iter().map(|&[before, after]| {
                let behind = side(before, quote!(start), quote!(.later(1)));
                let sides: Vec<_> =
                    behind.into_iter().chain(side(after, quote!(end), quote!())).collect();
                if sides.is_empty() { quote!(all) } else { quote!(#(#sides)&*) }
            }));
            quote!(#from.only(#between))
        }
        Step::Choice(branches) => {
            let branches = any(branches.iter().map(|branch| steps(quote!(marks), branch)));
            quote!(({ let marks = #from; #branches }))
        }
        Step::Rounds(round) => {
            let round = steps(quote!(marks), round);
            quote!(#from.rounds(|marks| #round))
        }
    })
}

/// The positions that have this on one side, unless all do. `shift` moves a class to that side.
fn side(side: Side, edge: TokenStream, shift: TokenStream) -> Option<TokenStream> {
    let members = side.class.map(class).map(|class| quote!(#class #shift));
    let listed: Vec<_> = members.into_iter().chain(side.edge.then_some(edge)).collect();
    let not = side.negated.then(|| quote!(!));
    (!listed.is_empty()).then(|| quote!(#not (#(#listed)|*)))
}

fn any(sets: impl Iterator<Item = TokenStream>) -> TokenStream {
    sets.reduce(|all, next| quote!(#all | #next)).unwrap_or(quote!(Marks::NONE))
}
