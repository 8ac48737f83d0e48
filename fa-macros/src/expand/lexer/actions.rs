//! The code that makes the values of a lexer's tokens.

use fa_automata::stages::{IntoVec, Preference};
use fa_automata::{Expr, Mode};
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Error, Ident, Lifetime, Result, Type};

use super::rule::Rule;
use crate::emit::{Emitter, Module};
use crate::expand::Runtime;
use crate::expand::declare::Declared;
use crate::expand::fields::{add_finder, bind_groups, identifier, value};
use crate::input::action::Action;
use crate::input::arms::is_punct;
use crate::input::refusal;
use crate::input::rules::{Lexicon, Line};
use crate::plan::captures::choice::GroupEngine;
use crate::plan::{Automata, Compiler};

pub(super) struct Actions<'a> {
    pub runtime: &'a Runtime,
    pub lexicon: &'a Lexicon,
    /// That of the lexer's machine. What finds the groups of a rule is added to it.
    pub module: Module,
}

impl Actions<'_> {
    /// All the impls of the enum. `patterns` are those of `rules`.
    pub(super) fn impls(
        mut self,
        declared: &Declared,
        rules: &[Rule<'_>],
        patterns: &[Expr],
    ) -> Result<TokenStream> {
        let mut arms = TokenStream::new();
        for (index, (rule, pattern)) in rules.iter().zip(patterns).enumerate() {
            if rule.line.name.is_some() || rule.line.action.is_some() {
                let (verdict, value) =
                    (Literal::usize_unsuffixed(index + 1), self.token(rule, pattern)?);
                arms.extend(quote!(#verdict => #value,));
            }
        }
        let Self { runtime, lexicon: Lexicon { lifetime, options, extras, error, .. }, module } =
            self;
        let (name, haystack, extras) =
            (&declared.name, runtime.haystack(options.mode), extras.iter());
        let error = error.as_ref().map_or(quote!(#runtime::LexError), Type::to_token_stream);
        let parameter = lifetime.as_ref().map(|lifetime| quote!(<#lifetime>));
        let named =
            |otherwise| lifetime.clone().unwrap_or(Lifetime::new(otherwise, Span::call_site()));
        let (source, elided) = (named("'__s"), named("'_"));
        let methods = quote! {
            #runtime::__fa_value_lexer!(#name #parameter, #elided, #haystack, #error #(, #extras)*);
        };
        let (module, shared) = (module.finish(&runtime.path), declared.shared_attributes());
        let (methods, rt) = (declared.private(runtime, methods), quote!(#runtime::__private));
        // The actions stand outside the private block, whose imports would hide the user's names.
        Ok(quote! {
            #shared
            const _: () = {
                #module
                #methods
                impl<#source> #rt::Actions<#source> for #name #parameter {
                    #[inline(always)]
                    fn act(__verdict: #rt::u32, __lexer: &mut #runtime::Lexer<#source, Self>)
                        -> #rt::Option<#rt::Result<Self, #error>>
                    {
                        match __verdict { #arms _ => #rt::None }
                    }
                }
            };
        })
    }

    /// An expression for what `act` gives for `rule`.
    fn token(&mut self, rule: &Rule<'_>, pattern: &Expr) -> Result<TokenStream> {
        let (Line { name, fields, action, .. }, runtime) = (rule.line, self.runtime);
        let (rt, types) =
            (quote!(#runtime::__private), fields.iter().map(|field| &field.ty).into_vec());
        let (prelude, body) = match (action, &types[..]) {
            (None, []) => return Ok(quote!(#rt::Some(#rt::Ok(Self::#name {})))),
            (None, [ty]) => (TokenStream::new(), self.conversion(ty)),
            (None, _) => {
                let message = format!(
                    "the rule {} has several fields, so it needs an action\nhelp: give groups of \
                     its pattern names, and add `=> (first, second)`",
                    rule.title()
                );
                return Err(Error::new(rule.line.span, message));
            }
            (Some(action @ Action { parameter, output, body }), _) => {
                let mut prelude =
                    self.groups(rule, action, pattern).map_err(refusal(rule.pattern.span))?;
                prelude.extend((!parameter.is_empty()).then(|| quote!(let #parameter = __lexer;)));
                let typed = |ty| quote!({ let __value: #ty = #body; __value });
                (prelude, output.as_ref().map_or(body.clone(), typed))
            }
        };

        let variables = (0..types.len()).map(|index| format_ident!("__field{index}")).into_vec();
        let (ty, binding) = (quote!((#(#types),*)), quote!((#(#variables),*)));
        let body = if types.is_empty() {
            quote!(#body; #rt::Ok(()))
        } else {
            quote!(let __value: #ty = #body; #rt::Ok(__value))
        };
        let (error, failure) = match &self.lexicon.error {
            Some(error) => (quote!(#error), quote!(__error)),
            None => (quote!(#rt::AnyError), quote!(__lexer.__error())),
        };
        let members = fields.members();
        let token = name.as_ref().map_or(
            quote!(#rt::None),
            |name| quote!(#rt::Some(#rt::Ok(Self::#name { #(#members: #variables),* }))),
        );
        Ok(quote! {
            match __lexer.__act::<#ty, #error>(|__lexer| { #prelude #body }) {
                #rt::Ok(#binding) => #token,
                #rt::Err(__error) => #rt::Some(#rt::Err(#failure)),
            }
        })
    }

    /// The value of a field of type `ty`, for a rule that has no action.
    fn conversion(&self, mut ty: &Type) -> TokenStream {
        while let Type::Group(group) = ty {
            ty = &group.elem;
        }
        let tokens = ty.to_token_stream().into_vec();
        // An error, such as that there is no `FromStr`, is then shown at the type.
        let place =
            Span::call_site().located_at(tokens.last().map_or(Span::call_site(), TokenTree::span));
        let (runtime, lexer) = (self.runtime, Ident::new("__lexer", place));
        let text = match self.lexicon.options.mode {
            Mode::Text => quote_spanned!(place=> #lexer.slice()),
            Mode::Bytes => quote_spanned!(place=> #lexer.__text()?),
        };
        let is_lifetime = |token: &TokenTree| is_punct(token, '\'');
        let has_str =
            tokens.iter().any(|token| matches!(token, TokenTree::Ident(name) if name == "str"));
        let piece = if has_str { text.clone() } else { quote_spanned!(place=> #lexer.slice()) };
        match ty {
            Type::Reference(_) => {
                quote_spanned!(place=> #runtime::__private::AsRef::as_ref(#piece))
            }
            // `FromStr` cannot borrow, as a `Cow<'s, str>` does.
            _ if tokens.iter().any(is_lifetime) => {
                quote_spanned!(place=> #runtime::__private::From::from(#piece))
            }
            _ => quote_spanned!(place=> #text.parse::<#ty>()?),
        }
    }

    /// The `let` statements for the named groups of a rule.
    fn groups(
        &mut self,
        rule: &Rule<'_>,
        action: &Action,
        pattern: &Expr,
    ) -> std::result::Result<TokenStream, fa_automata::Error> {
        let (runtime, options, span) = (self.runtime, self.lexicon.options, rule.pattern.span);
        if pattern.names().iter().all(Option::is_none) {
            return Ok(TokenStream::new());
        }
        let groups = pattern.__groups(options.preference(pattern.is_ordered()))?;
        let mut names =
            groups.list.iter().filter_map(|group| identifier(group, span).and(group.name.as_ref()));
        if !names.any(|name| action.may_read(name)) {
            // They are not looked for, but an editor still has variables to complete.
            let haystack = runtime.haystack(options.mode);
            let blank = quote!(<&#haystack as #runtime::__private::Default>::default());
            return Ok(bind_groups(&groups, span, &|group, _| {
                if group.mandatory {
                    blank.clone()
                } else {
                    quote!(#runtime::__private::Some(#blank))
                }
            }));
        }
        let compiler = Compiler::new(
            vec![pattern.clone()],
            options,
            runtime.platform,
            runtime.interface,
            None,
        )?;
        // Look-around sees past the token, so only an oracle can answer for it.
        let asks = pattern.tree().facts().arounds;
        let nfa = if asks { Default::default() } else { compiler.pipeline.nfa() };
        let automata = Automata::new(&compiler, nfa, Preference::First, groups.places.len());
        let engine = if asks {
            GroupEngine::Asking(0)
        } else {
            GroupEngine::choose(&automata, 0, &groups, true)
        };
        let between = Emitter::new(&mut self.module, &automata).group_engine(&engine)?;
        let (finder, count) = add_finder(&mut self.module, &groups, between);
        let variables =
            bind_groups(&groups, span, &|group, index| value(group, index, &quote!(__groups)));
        Ok(quote!(let __groups = __lexer.__groups::<#count>(__program::#finder); #variables))
    }
}
