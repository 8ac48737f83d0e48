//! A pattern that keeps its look-arounds apart, for an oracle to answer.

use fa_automata::Error;
use fa_automata::stages::{IntoVec, Shape, unguarded};

use super::around::look_around;
use super::dfa::Reports;
use super::groups::group_finder;
use super::program::{Pattern, Search};
use super::syntax::{bound, cells, optional};
use super::{Emitter, describe_states};
use crate::plan::apart::ApartPlan;
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::search::order::SortedDfa;
use crate::plan::search::test::TestPlan;
use crate::plan::{Compiler, Interface};

impl Emitter<'_> {
    /// `Asking`, as a `Strategy` or as the `Engine` for `slots`.
    pub(super) fn asking(
        &mut self,
        ty: &str,
        plan: &ApartPlan,
        slots: usize,
    ) -> Result<String, Error> {
        let (marks, words) = plan.room[0];
        Ok(format!("&{ty}::<{marks}, {words}>({})", self.apart(plan, slots)?))
    }

    /// Adds all that [`Self::pattern`] does, for a pattern whose product is too big.
    pub fn apart_pattern(
        &mut self,
        plan: &ApartPlan,
        pattern: &Pattern<'_>,
    ) -> Result<String, Error> {
        let (layout, (marks, words)) = (pattern.groups, plan.room[1]);
        let strategy = self.asking("Asking", plan, layout.places.len())?;
        let full =
            format!("&Asking::<{marks}, {words}>({})", self.apart(plan, layout.places.len())?);
        let full = self.define("FULL", &format!("Asking<{marks}, {words}>"), full);
        if self.compiler.interface == Interface::Typed {
            let none = format!("&Unstreamable({})", self.alphabet());
            self.full_match_function(&format!("{full}.verdict(haystack) != 0"));
            self.full_stream("Unstreamable<false>", &none);
            self.add_search_stream("Unstreamable<false>", &none);
        }
        let between = self.asking("AskingForGroups", plan, layout.places.len())?;
        let groups =
            (layout.list.len() > 1).then(|| group_finder(layout, None, Some(between), false));
        let look_around = Some(look_around(None, Some(&plan.apart), layout));
        let search = Search {
            strategy,
            test: TestPlan::BySearch,
            tells_full_matches: false,
            groups,
            look_around,
        };
        self.pattern_program(pattern, None, Some(full), search);
        if self.compiler.searches_in_const() {
            self.const_apart_searches(layout, plan)?;
        }
        Ok(describe_states(None, self.compiler.options)
            + "\n- Search: NFA simulation that asks each look-around apart. It has no streams.")
    }

    /// `Apart`.
    pub(super) fn apart(&mut self, plan: &ApartPlan, slots: usize) -> Result<String, Error> {
        if let Some(known) = self.known("APART") {
            return Ok(known);
        }
        let (compiler, apart) = (self.compiler, &plan.apart);
        let (mut bodies, mut vms) = (String::new(), Vec::new());
        for (index, (body, room)) in apart.bodies.iter().zip(&plan.bodies).enumerate() {
            let is_pattern = index + 1 == apart.bodies.len();
            let automata = plan.automata(compiler, index, if is_pattern { slots } else { 2 });
            let mut emitter = self.of(&automata);
            let has_groups =
                is_pattern || apart.inner_groups.iter().any(|group| group.body == index);
            vms.push(if has_groups { emitter.pike_vm()? } else { String::new() });
            let dfa = optional(room.dfa.as_ref().map(|dfa| {
                let (sorted, behind) =
                    (SortedDfa::new(dfa, Vec::new()), &compiler.pipeline.alphabet.before);
                emitter.sorted_dfa(&sorted, Reports::Pattern, behind)
            }));
            let reach = optional(
                body.reach.map(|reach| bound(Some(reach).filter(|&reach| reach != usize::MAX))),
            );
            bodies += &format!(
                "Body {{ nfa: {}, dfa: {dfa}, reach: {reach}, reads_far: {}, marks: {}, lists: {}, \
                 width: {}, order: {}, first_bit: {} }},",
                emitter.nfa(),
                body.reads_far,
                room.marks,
                room.lists,
                room.width,
                cells(&room.order, 4),
                room.first_bit
            );
        }
        let mut inner_groups = String::new();
        for (index, group) in apart.inner_groups.iter().enumerate() {
            inner_groups += &format!(
                "InnerGroup {{ number: {}, body: {}, vm: {}, deeper: {:?}, is_outermost: {} }},",
                group.number,
                group.body,
                vms[group.body],
                group.deeper,
                apart.pattern().inner_groups.contains(&index)
            );
        }
        let questions = apart
            .assertions
            .iter()
            .flat_map(|one| [one.body as u32, one.entry.0, one.is_negated.into()]);
        let (questions, automata) = (cells(&questions.into_vec(), 4), self.automata);
        let prefilter = prefilter(compiler).filter(|_| !plan.is_anchored);
        let prefilter =
            optional(prefilter.map(|prefilter| self.of(automata).prefilter(&prefilter)));
        let own = plan.automata(compiler, apart.bodies.len() - 1, slots);
        let overshoots = compiler.shape().max.is_none() && own.storage()?.is_roomy;
        let value = format!(
            "&Apart {{ assertions: Assertions {{ bodies: &[{bodies}], questions: {questions}, \
             far_states: {} }}, vm: {}, prefilter: {prefilter}, is_anchored: {}, \
             overshoots: {overshoots}, inner_groups: &[{inner_groups}] }}",
            plan.far_states,
            vms[vms.len() - 1],
            plan.is_anchored
        );
        Ok(self.define("APART", "Apart", value))
    }
}

/// The prefilter for what the one pattern of `compiler` itself reads.
fn prefilter(compiler: &Compiler) -> Option<Prefilter> {
    let outline = (compiler.accelerates() && compiler.patterns.len() == 1)
        .then(|| unguarded(&compiler.tree))?;
    (Shape::of(&outline).min > 0)
        .then(|| Prefilter::choose(&outline))?
        .filter(Prefilter::is_selective)
}
