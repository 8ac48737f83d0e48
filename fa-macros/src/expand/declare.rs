//! What the macros that declare types have in common: their two forms, attributes, and errors.

use fa_automata::Mode;
use fa_automata::stages::IntoVec;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Result, Token, Visibility};

use super::Runtime;
use super::guard::{Avoidance, guarded};

use crate::input::arms::is_punct;
use crate::input::{Conditional, Declaration, Fragments, Statement, statements};
use crate::plan::Interface;

/// Makes the items of one type from what follows its name.
pub(super) type Declare =
    fn(&Runtime, &mut Fragments, &Declared, TokenStream) -> Result<TokenStream>;

/// A type that is being declared.
pub(super) struct Declared {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    /// It was made up for the expression form, so no one reads its docs.
    pub anonymous: bool,
}

/// How one macro declares its types.
pub(super) struct Form {
    pub declare: Declare,
    pub is_enum: bool,
    /// The name of the type of the expression form, if there is such a form.
    pub anonymous: Option<&'static str>,
    pub usage: &'static str,
}

impl Form {
    pub(super) fn expand(&self, runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
        let mut statements = statements(tokens)?;
        let declares =
            statements.iter().any(|statement| matches!(statement, Statement::Declaration(_)));
        if statements.is_empty() && self.anonymous.is_some() {
            statements.push(Statement::Other(TokenStream::new()));
        }
        let (mut fragments, mut output, mut failures) =
            (Fragments::default(), TokenStream::new(), Vec::new());
        let count = statements.len();
        for (index, statement) in statements.into_iter().enumerate() {
            match (statement, self.anonymous) {
                (Statement::Fragment(name, body), _) => fragments.define(&name, body),
                (Statement::Declaration(declaration), _) => {
                    output.extend(self.item(runtime, &mut fragments, declaration, &mut failures));
                }
                (Statement::Other(body), Some(name)) if !declares && index + 1 == count => {
                    let (name, visibility) =
                        (Ident::new(name, Span::call_site()), Visibility::Inherited);
                    let declared =
                        Declared { attributes: Vec::new(), visibility, name, anonymous: true };
                    let (items, name) =
                        ((self.declare)(runtime, &mut fragments, &declared, body)?, &declared.name);
                    fragments.check_unused()?;
                    let files = runtime.notices(&fragments);
                    let value = (runtime.interface == Interface::Typed).then_some(name);
                    return Ok(quote!({ #files #items #value }));
                }
                (Statement::Other(body), _) => {
                    let span =
                        body.into_iter().next().map_or(Span::call_site(), |token| token.span());
                    output.extend(Error::new(span, self.usage).into_compile_error());
                }
            }
        }
        if failures.is_empty() {
            output.extend(fragments.check_unused().err().map(Error::into_compile_error));
        }
        output.extend(runtime.notices(&fragments));
        Ok(output)
    }

    fn item(
        &self,
        runtime: &Runtime,
        fragments: &mut Fragments,
        declaration: Declaration,
        failures: &mut Vec<(String, Ident)>,
    ) -> TokenStream {
        let Declaration { attributes, visibility, is_enum, name, body } = declaration;
        let declared = Declared { attributes, visibility, name, anonymous: false };
        let has_lifetime =
            body.clone().into_iter().next().is_some_and(|first| is_punct(&first, '<'));
        let after_equals =
            |input: ParseStream<'_>| input.parse::<Token![=]>().and_then(|_| input.parse());
        let body = match (is_enum, self.is_enum) {
            (true, true) => Some(body),
            (false, false) => after_equals.parse2(body).ok(),
            _ => None,
        };
        let body = body.ok_or_else(|| Error::new(declared.name.span(), self.usage));
        let items = body.and_then(|body| {
            let declare = || (self.declare)(runtime, fragments, &declared, body.clone());
            guarded(&body, Avoidance::SimplerEngine, declare)
        });
        items.unwrap_or_else(|error| declared.stand_in(&error, has_lifetime, failures))
    }
}

impl Declared {
    pub(super) fn captures_name(&self) -> Ident {
        format_ident!("{}Captures", self.name, span = Span::call_site())
    }

    /// The attributes that every item beside the type needs too.
    pub(super) fn shared_attributes(&self) -> TokenStream {
        let conditions = Conditional::named(&self.attributes, "cfg").into_iter().map(|cfg| {
            let (predicate, cfg) = (cfg.predicate(), cfg.meta);
            quote!(#[cfg_attr(#predicate, #cfg)])
        });
        let is_deprecated = !Conditional::named(&self.attributes, "deprecated").is_empty();
        let allowance = is_deprecated.then(|| quote!(#[allow(deprecated)]));
        quote!(#(#conditions)* #allowance)
    }

    /// The user's attributes, `docs` after the user's own, and those of `derives` that they lack.
    pub(super) fn attributes(
        &self,
        runtime: &Runtime,
        docs: &dyn Fn() -> String,
        derives: &[&str],
    ) -> TokenStream {
        let own = Conditional::named(&self.attributes, "derive");
        let derives = derives.iter().map(|&name| {
            let derived = own.iter().filter(|derive| derive.lists(name));
            let predicates = derived.map(Conditional::predicate).into_vec();
            let name = Ident::new(name, Span::call_site());
            let derive = quote!(derive(#runtime::__private::#name));
            match predicates[..] {
                [] => quote!(#[#derive]),
                _ => quote!(#[cfg_attr(not(any(#(#predicates),*)), #derive)]),
            }
        });
        // Doc comments start with a space, and the lines of one item have to be indented alike.
        let docs = (!self.anonymous).then(|| format!(" {}", docs().replace('\n', "\n ")));
        let (attributes, docs) = (&self.attributes, docs.into_iter());
        quote! {
            #(#derives)*
            #(#attributes)*
            #(#[doc = ""] #[doc = #docs])*
        }
    }

    /// The end of a block whose value is of the type in `compat` that has this name, and runs
    /// `module`.
    pub(super) fn compat_value(
        &self,
        runtime: &Runtime,
        mode: Mode,
        module: &TokenStream,
    ) -> TokenStream {
        let (name, bytes) = (&self.name, (mode == Mode::Bytes).then(|| quote!(::bytes)));
        quote!(#module #runtime::compat #bytes::#name::__new(&__program::PROGRAM))
    }

    /// Wraps the machines and the impls, so that none of their names reach the user's scope.
    pub(super) fn private(&self, runtime: &Runtime, items: TokenStream) -> TokenStream {
        let shared = self.shared_attributes();
        quote! {
            #shared const _: () = {
                use #runtime::__private as __rt;
                use __rt::parameters::*;
                #items
            };
        }
    }

    /// Names whose type is the error, so that their uses add no errors of their own. An error that
    /// several declarations share, through a fragment, is reported once.
    fn stand_in(
        &self,
        error: &Error,
        has_lifetime: bool,
        failures: &mut Vec<(String, Ident)>,
    ) -> TokenStream {
        let Self { visibility, name, .. } = self;
        let key = format!("{error}{:?}", error.span());
        let earlier = failures.iter().find(|failure| failure.0 == key);
        // As a whole type, an error would stand for `()`. As a length, it spoils the type.
        let report = error.to_compile_error();
        let ty = earlier.map_or(quote!([(); #report]), |failure| failure.1.to_token_stream());
        let (shared, captures) = (self.shared_attributes(), self.captures_name());
        if has_lifetime {
            return quote!(#shared #visibility type #name<'s> = #ty;);
        }
        failures.push((key, name.clone()));
        quote! {
            #shared #visibility type #name = #ty;
            #shared #visibility const #name: #name = [];
            #shared #visibility type #captures<'h> = #name;
        }
    }
}

/// `text` as a block of Markdown that rustdoc shows as it is.
pub(super) fn code_block(text: &str) -> String {
    const LONGEST: usize = 2000;
    let mut shown: String =
        text.chars().take(LONGEST).filter(|&c| c == '\n' || !c.is_control()).collect();
    shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
    let ticks = shown.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(ticks.max(2) + 1);
    format!("{fence}text\n{shown}\n{fence}")
}
