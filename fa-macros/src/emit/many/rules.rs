//! The constant that searches for a rule set.

use fa_automata::Error;
use fa_automata::stages::{ByteSet, IntoVec, Preference, sort_wide};

use crate::emit::Emitter;
use crate::emit::search::prefilter::confirmed;
use crate::emit::syntax::{bound, byte_sets, cells};
use crate::layout::rule_field;
use crate::plan::Automata;
use crate::plan::many::rules::{Rule, Rules};
use crate::plan::numbering::index_in;

impl Emitter<'_> {
    /// `Rules`.
    pub(in crate::emit) fn rules(&mut self, plan: &Rules) -> Result<String, Error> {
        if let Some(known) = self.known("RULES") {
            return Ok(known);
        }
        let bucket_bits = plan.strings.len().next_power_of_two().ilog2().max(1);
        let mut members = plan
            .strings
            .iter()
            .map(|&(hash, rule)| hash >> (64 - bucket_bits) << 32 | rule as u64)
            .into_vec();
        sort_wide(&mut members);
        members.dedup();
        let buckets = (0..=1 << bucket_bits)
            .map(|bucket| members.partition_point(|member| member >> 32 < bucket) as u32)
            .into_vec();
        let (buckets, members) =
            (cells(&buckets, 4), cells(&members.iter().map(|&member| member as u32).into_vec(), 4));
        let befores = || plan.rules.iter().map(|rule| &rule.before);
        let (mut sets, mut rules) =
            (vec![befores().fold(ByteSet::default(), |all, before| all | before.all)], Vec::new());
        plan.rules.iter().for_each(|rule| rules.extend_from_slice(&fields(rule, &mut sets)));
        let most_before = bound(befores().try_fold(0, |most, before| Some(before.max?.max(most))));
        let (scan, hashed, rules, sets) = (
            confirmed(&plan.scan, &plan.hashes),
            plan.hashes.length,
            cells(&rules, 4),
            byte_sets(&sets),
        );
        let automata = Automata::new(self.compiler, plan.nfa.clone(), Preference::First, 2);
        let engine = self.of(&automata).ordered()?;
        let value = format!(
            "&Rules {{ scan: {scan}, hashed: {hashed}, buckets: {buckets}, \
             bucket_bits: {bucket_bits}, members: {members}, rules: {rules}, \
             byte_sets: {sets}, most_before: {most_before}, engine: {engine} }}"
        );
        Ok(self.define("RULES", "Rules", value))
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
