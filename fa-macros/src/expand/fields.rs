//! Groups as typed fields and variables.

use fa_automata::stages::{Group, GroupLayout};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::Runtime;
use super::declare::Declared;
use crate::emit::{Module, group_finder};

/// The name of `group` as an identifier, if it can be one.
pub(super) fn identifier(group: &Group, span: Span) -> Option<Ident> {
    let name = group.name.as_deref()?;
    let mut characters = name.chars();
    let starts_well = characters.next().is_some_and(|c| c == '_' || is_xid_start(c));
    let fits = starts_well && characters.all(is_xid_continue);
    let reserved = ["_", "self", "Self", "super", "crate", "__groups", "__lexer"].contains(&name);
    (fits && !reserved).then(|| Ident::new_raw(name, span))
}

/// The value of `group`, which has this `index` in the runtime's `groups`.
pub(super) fn value(group: &Group, index: usize, groups: &TokenStream) -> TokenStream {
    let index = Literal::usize_unsuffixed(index);
    if group.mandatory {
        quote!(#groups.__field(#index))
    } else {
        quote!(#groups.__optional_field(#index))
    }
}

/// Adds a `GroupFinder` to `module`. Gives its name, and the number of `groups`.
pub(super) fn add_finder(
    module: &mut Module,
    groups: &GroupLayout,
    between: Option<String>,
) -> (Ident, Literal) {
    let name = module.fresh("GROUPS");
    module.add(&format!(
        "pub const {name}: &GroupFinder = {};",
        group_finder(groups, None, between, false)
    ));
    (Ident::new(&name, Span::call_site()), Literal::usize_unsuffixed(groups.list.len()))
}

/// A `let` statement for each named group of the pattern at `span`, given the group and its number.
pub(super) fn bind_groups(
    groups: &GroupLayout,
    span: Span,
    value: &dyn Fn(&Group, usize) -> TokenStream,
) -> TokenStream {
    let mut statements = TokenStream::new();
    for (index, group) in groups.list.iter().enumerate() {
        // The name has to resolve as if it stood where the pattern does.
        if let Some(name) = identifier(group, Span::call_site().resolved_at(span)) {
            let value = value(group, index);
            let is_snake =
                group.name.iter().all(|name| !name.contains("__") && *name == name.to_lowercase());
            let allowance = (!is_snake).then(|| quote!(#[allow(non_snake_case)]));
            statements.extend(quote!(#allowance let #name = #value; let _ = &#name;));
        }
    }
    statements
}

fn field_type(runtime: &Runtime, group: &Group, haystack: &TokenStream) -> TokenStream {
    if group.mandatory {
        quote!(&'h #haystack)
    } else {
        quote!(#runtime::__private::Option<&'h #haystack>)
    }
}

/// The struct for the captures of a pattern, and its impls.
pub(super) fn captures_struct(
    runtime: &Runtime,
    declared: &Declared,
    groups: &GroupLayout,
    haystack: &TokenStream,
) -> (TokenStream, TokenStream) {
    let (mut fields, mut values) = (Vec::new(), Vec::new());
    let (mut unnamed_types, mut unnamed_values) = (Vec::new(), Vec::new());
    for (index, group) in groups.list.iter().enumerate().skip(1) {
        let (ty, value) =
            (field_type(runtime, group, haystack), value(group, index, &quote!(groups)));
        if let Some(name) = identifier(group, Span::call_site()) {
            let docs = format!("Group {index}.");
            fields.push(quote!(#[doc = #docs] pub #name: #ty,));
            values.push(quote!(#name: #value,));
        } else if group.name.is_none() {
            unnamed_types.push(ty);
            unnamed_values.push(value);
        }
    }
    let unnamed = (!unnamed_types.is_empty()).then(|| {
        quote! {
            /// The groups that have no name, in order.
            #[inline]
            pub const fn unnamed(&self) -> (#(#unnamed_types,)*) {
                let groups = &self.__groups;
                (#(#unnamed_values,)*)
            }
        }
    });
    let (name, count) = (declared.captures_name(), Literal::usize_unsuffixed(groups.list.len()));
    let (shared, visibility) = (declared.shared_attributes(), &declared.visibility);
    let docs = format!("The groups of one match of `{}`.", declared.name);
    let definition = quote! {
        #shared
        #[doc = #docs]
        #[derive(#runtime::__private::Clone, #runtime::__private::Copy)]
        #visibility struct #name<'h> {
            #(#fields)* __groups: #runtime::Groups<'h, #haystack, #count>
        }
    };
    let methods = quote! {
        #runtime::__fa_groups!(#name, #haystack, #count);
        impl<'h> #name<'h> {
            #[inline(always)]
            const fn __new(groups: #runtime::Groups<'h, #haystack, #count>) -> Self {
                Self { #(#values)* __groups: groups }
            }
            #unnamed
        }
    };
    (definition, methods)
}
