//! The constant that searches for a rule set.

use fa_automata::Error;
use fa_automata::stages::{ByteSet, Preference};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::tokens::{Typed, bound, bytes, cells, cells_of, number};
use crate::layout::rule_field;
use crate::plan::many::fingerprints::Fingerprints;
use crate::plan::many::rules::{Rule, RulesPlan};
use crate::plan::numbering::index_in;

/// The runtime's `Fingerprints`.
pub(super) fn fingerprints(plan: &Fingerprints) -> Typed {
    let [stride, sampled, log_bits] =
        [plan.stride, plan.sampled as usize, plan.samples.log_bits as usize].map(number);
    let (samples, strings) = (bytes(&plan.samples.bits), bytes(&plan.strings.bits));
    Typed {
        ty: quote!(Fingerprints<#stride, #sampled, #log_bits>),
        value: quote!(Fingerprints { samples: #samples, strings: #strings }),
    }
}

impl Module<'_> {
    /// Adds `rules::RULES`, and returns its path.
    pub(in crate::emit) fn rules(&mut self, plan: &RulesPlan) -> Result<TokenStream, Error> {
        let module = self.nested("rules", |module| {
            module.ordered(&plan.nfa, Preference::First)?;
            module.add(constant(plan));
            Ok(())
        })?;
        Ok(quote!(#module::RULES))
    }
}

fn constant(plan: &RulesPlan) -> TokenStream {
    let bucket_bits = plan.strings.len().next_power_of_two().ilog2().max(1);
    let mut members: Vec<_> = plan
        .strings
        .iter()
        .map(|&(hash, rule)| (hash >> (64 - bucket_bits), rule as u32))
        .collect();
    members.sort_unstable();
    members.dedup();
    let buckets = (0..=1 << bucket_bits)
        .map(|bucket| members.partition_point(|member| member.0 < bucket) as u32);
    let (buckets, members) = (cells(buckets, 4), cells(members.iter().map(|member| member.1), 4));

    let befores = || plan.rules.iter().map(|rule| &rule.before);
    let mut sets = vec![befores().fold(ByteSet::default(), |all, before| all | before.all)];
    let rules: Vec<u32> = plan.rules.iter().flat_map(|rule| fields(rule, &mut sets)).collect();
    let sets = bytes(&Vec::from_iter(
        sets.iter().flat_map(|set| [set.0, set.1]).flat_map(u128::to_le_bytes),
    ));
    let most_before = bound(befores().try_fold(0, |most, before| Some(before.max?.max(most))));
    let (rules, bucket_bits) = (cells_of(&rules, 4), number(bucket_bits as usize));
    let Typed { ty, value: strings } = fingerprints(&plan.scanner);
    quote! {
        pub const RULES: Rules<#ty, Ordered> = Rules {
            strings: #strings,
            buckets: Cells::new(#buckets),
            bucket_bits: #bucket_bits,
            members: Cells::new(#members),
            rules: Cells::new(#rules),
            byte_sets: #sets,
            most_before: #most_before,
            machine: ORDERED,
        };
    }
}

fn fields(rule: &Rule, sets: &mut Vec<ByteSet>) -> [u32; rule_field::COUNT] {
    let mut fields = [0; rule_field::COUNT];
    fields[rule_field::ENTRY] = rule.entry.0;
    fields[rule_field::LEAST_BEFORE] = rule.before.min as u32;
    fields[rule_field::MOST_BEFORE] = rule.before.max.map_or(u32::MAX, |max| max as u32);
    // A fixed length needs no walk back.
    let bytes = if rule.before.width().is_some() { sets[0] } else { rule.before.all };
    fields[rule_field::BYTES_BEFORE] = index_in(sets, &bytes) as u32;
    for (first, wide) in
        [(rule_field::FIXED_BITS, rule.fixed.0), (rule_field::FIXED_VALUES, rule.fixed.1)]
    {
        fields[first..first + 2].copy_from_slice(&[wide as u32, (wide >> 32) as u32]);
    }
    fields[rule_field::PATTERN] = rule.pattern as u32;
    fields
}
