//! Groups as typed fields and variables.

use fa_automata::stages::{Group, GroupLayout};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::Runtime;
use super::declare::Declared;
use crate::emit::number;

/// The name of `group` as an identifier, if it can be one.
pub(super) fn identifier(group: &Group, span: Span) -> Option<Ident> {
    let name = group.name.as_deref()?;
    let mut characters = name.chars();
    let starts_well = characters.next().is_some_and(|c| c == '_' || is_xid_start(c));
    let fits = starts_well && characters.all(is_xid_continue);
    let reserved = ["_", "self", "Self", "super", "crate", "__groups"].contains(&name);
    (fits && !reserved).then(|| Ident::new_raw(name, span))
}

/// The value of `group`, given its span.
pub(super) fn value(
    runtime: &Runtime,
    group: &Group,
    haystack: &TokenStream,
    span: &TokenStream,
) -> TokenStream {
    let function = if group.mandatory { quote!(field) } else { quote!(optional_field) };
    quote!(#runtime::__private::#function(#haystack, #span))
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
        let (ty, index) = (field_type(runtime, group, haystack), number(index));
        if let Some(name) = identifier(group, Span::call_site()) {
            let (docs, value) = (
                format!("Group {index}."),
                value(runtime, group, &quote!(haystack), &quote!(groups[#index])),
            );
            fields.push(quote!(#[doc = #docs] pub #name: #ty,));
            values.push(quote!(#name: #value,));
        } else if group.name.is_none() {
            unnamed_types.push(ty);
            unnamed_values.push(value(runtime, group, &quote!(haystack), &quote!(groups[#index])));
        }
    }
    let unnamed = (!unnamed_types.is_empty()).then(|| {
        quote! {
            /// The groups that have no name, in order.
            #[inline]
            pub fn unnamed(&self) -> (#(#unnamed_types,)*) {
                let (haystack, groups) = self.__groups.__parts();
                (#(#unnamed_values,)*)
            }
        }
    });
    let (name, count) = (declared.captures_name(), number(groups.list.len()));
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
            fn __new(haystack: &'h #haystack, groups: __engine::Spans) -> Self {
                Self {
                    #(#values)* __groups: #runtime::Groups::__new(haystack, groups, __engine::NAMES)
                }
            }
            #unnamed
        }
    };
    (definition, methods)
}
