//! The searches of a typed pattern with `engine = plain`, which are `const fn`s.

use fa_automata::stages::{GroupLayout, Preference, Searching, Starts};
use fa_automata::{Error, Mode};

use super::Emitter;
use super::groups::offsets;
use super::syntax::optional;
use crate::plan::Automata;
use crate::plan::apart::ApartPlan;
use crate::plan::around::attempt;
use crate::plan::storage::Storage;

impl Emitter<'_> {
    /// Adds `is_match`, `find` and `captures`. It comes last, and uses the engines that are there.
    pub(super) fn const_searches(
        &mut self,
        layout: &GroupLayout,
        searching: Option<&Searching>,
    ) -> Result<(), Error> {
        let (compiler, slots) = (self.compiler, layout.places.len());
        let fill = |simulation: String| format!("{simulation}.fill(haystack, slots);");
        let mut groups = match self.known("TAGGED") {
            _ if layout.list.len() == 1 => String::new(),
            _ if layout.looks_around => {
                fill(self.asking_simulation(&ApartPlan::new(compiler, 0)?, slots)?)
            }
            Some(tagged) => format!(
                "{tagged}.attempt(&Query::new(haystack, start, Scope::Exactly {{ end }}), slots);"
            ),
            None => fill(self.simulation()?),
        };
        let span = match (searching, self.known("TWO_WAY")) {
            (None, Some(two_way)) => format!("{two_way}.span(haystack)"),
            (None, None) => self.simulation()? + ".span(haystack)",
            (Some(searching), _) => {
                let automata = Automata::of_searching(compiler, searching, slots);
                let mut emitter = self.of(&automata);
                let simulation = emitter.simulation()?;
                if layout.list.len() > 1 && !layout.looks_around {
                    groups = format!(
                        "if is_whole {{ {groups} }} else {{ {} }}",
                        fill(simulation.clone())
                    );
                }
                let tagged =
                    attempt(compiler, searching, &[]).map(|engine| emitter.tagged(&engine));
                let tracker = optional(
                    (searching.starts == Starts::Anywhere).then(|| emitter.tracker(searching)),
                );
                let attempts = tagged.map(|tagged| {
                    format!(
                        "if let Some(span) = {tagged}.span({tracker}, haystack) {{ return span; }}"
                    )
                });
                format!("{} {simulation}.span(haystack)", attempts.unwrap_or_default())
            }
        };
        let test = self
            .known("FORWARD")
            .filter(|_| searching.is_none())
            .map(|dfa| dfa + ".verdict(haystack) != 0");
        self.add_const_searches(layout, test, &span, &groups);
        Ok(())
    }

    /// The same for a pattern that keeps its look-arounds apart.
    pub(super) fn const_apart_searches(
        &mut self,
        layout: &GroupLayout,
        plan: &ApartPlan,
    ) -> Result<(), Error> {
        let simulation = self.asking_simulation(plan, layout.places.len())?;
        self.add_const_searches(
            layout,
            None,
            &format!("{simulation}.span(haystack)"),
            &format!("{simulation}.fill(haystack, slots);"),
        );
        Ok(())
    }

    /// `test` and `span` are expressions, and `groups` are statements that fill in `slots`.
    fn add_const_searches(
        &mut self,
        layout: &GroupLayout,
        test: Option<String>,
        span: &str,
        groups: &str,
    ) {
        let (ty, bytes) = match self.compiler.options.mode {
            Mode::Text => ("str", "input.as_bytes()"),
            Mode::Bytes => ("[u8]", "input"),
        };
        let (test, count, offsets) =
            (test.unwrap_or("span(haystack).is_some()".into()), layout.list.len(), offsets(layout));
        self.module.add(&format!(
            "#[inline] const fn span(haystack: &[u8]) -> Option<[usize; 2]> {{ {span} }}
            #[inline] pub const fn is_match<P>(input: &{ty}) -> bool {{
                let haystack = {bytes};
                {test}
            }}
            #[inline] pub const fn find<P>(input: &{ty}) -> Option<Match<'_, {ty}>> {{
                let Some(span) = span({bytes}) else {{ return None }};
                Some(Match::__new(input, {bytes}, span))
            }}
            #[inline] pub const fn captures(input: &{ty}, is_whole: bool)
                -> Option<Groups<'_, {ty}, {count}>>
            {{
                let (haystack, mut all) = ({bytes}, [UNSET; 2 * {count}]);
                let [start, end] = match is_whole {{
                    true if is_full_match(haystack) => [0, haystack.len()],
                    true => return None,
                    false => match span(haystack) {{ Some(span) => span, None => return None }},
                }};
                let slots = &mut all;
                (slots[0], slots[1]) = (start, end);
                {groups}
                add_offsets({offsets}, slots);
                Some(Groups::__of_slots(input, NAMES, slots))
            }}"
        ));
    }

    /// `Simulation`, of this emitter's NFA.
    fn simulation(&mut self) -> Result<String, Error> {
        let (automata, nfa) = (self.automata, self.nfa());
        Ok(self.define_simulation(automata, &nfa, automata.storage()?, None))
    }

    /// `Simulation`, with an oracle.
    fn asking_simulation(&mut self, plan: &ApartPlan, slots: usize) -> Result<String, Error> {
        let (compiler, apart) = (self.compiler, self.apart(plan, slots)?);
        let automata = plan.automata(compiler, plan.bodies.len() - 1, slots);
        let mut storage = automata.storage()?;
        for group in &plan.apart.inner_groups {
            let Storage { states, width, depth, .. } =
                plan.automata(compiler, group.body, 2).storage()?;
            storage = Storage {
                states: states.max(storage.states),
                width: width.max(storage.width),
                depth: depth.max(storage.depth),
                ..storage
            };
        }
        let nfa = self.of(&automata).nfa();
        Ok(self.define_simulation(&automata, &nfa, storage, Some((apart, plan.room[0]))))
    }

    /// `asked` is the `Apart`, with the marks and the words of its oracle.
    fn define_simulation(
        &mut self,
        automata: &Automata<'_>,
        nfa: &str,
        Storage { states, depth, width, .. }: Storage,
        asked: Option<(String, (usize, usize))>,
    ) -> String {
        let (marks, words) =
            asked.as_ref().map_or((0, 0), |&(_, (marks, words))| (marks.max(1), words));
        let sizes = format!("<{states}, {}, {}, {marks}, {words}>", depth.max(1), width.max(1));
        let value = format!(
            "&Simulation::{sizes} {{ nfa: {nfa}, longest: {}, searches: {}, apart: {} }}",
            automata.preference == Preference::Longest,
            automata.searching.is_some(),
            optional(asked.map(|asked| asked.0))
        );
        self.define("SIMULATION", &format!("Simulation{sizes}"), value)
    }
}
