//! The function that finds a lexer's next token.

use fa_automata::Error;
use fa_automata::stages::IntoVec;

use crate::emit::Emitter;
use crate::emit::code::direct::Printer;
use crate::emit::code::select::start_state;
use crate::emit::syntax::list;
use crate::plan::around::AroundPlan;
use crate::plan::many::lexer::{LexerMachine, LexerPlan};

/// The rules of a lexer, as they are divided among its machines.
pub struct Tokens<'t> {
    pub plan: &'t LexerPlan,
    /// What the runtime is told of each rule, or `None` if it is simply skipped.
    pub kinds: &'t [Option<usize>],
    /// Whether some rules are left to `WORDS`.
    pub has_keywords: bool,
}

impl Emitter<'_> {
    /// Adds `token`.
    pub fn lexer(&mut self, Tokens { plan, kinds, has_keywords }: Tokens<'_>) -> Result<(), Error> {
        // To break a tie with a keyword, a run has to give its rule and not yet its kind.
        let result = if has_keywords { "rule" } else { "KINDS[rule as usize]" };
        let attempt = |engine: String| {
            format!(
                "{{
            let query = Query::new(haystack, at, Scope::Anchored);
            let (rule, end) = Engine::run({engine}, &query, &mut []).token(&mut at);
                    ({result}, end)
        }}"
            )
        };
        let mut run = match &plan.machine {
            LexerMachine::Direct(direct) => {
                let result = |rule: usize| {
                    format!(
                        "({}, at)",
                        if has_keywords { (rule + 1).to_string() } else { verdict(&kinds[rule]) }
                    )
                };
                let (results, alphabet) =
                    ((0..kinds.len()).map(result).into_vec(), self.alphabet());
                let printer = Printer {
                    direct,
                    alphabet: &alphabet,
                    results: &results,
                    moves: &[],
                    failure: "(0, at)",
                    skip: "skip_inside",
                };
                printer.run(&start_state(&self.compiler.symbols, &alphabet, &direct.starts))
            }
            LexerMachine::Table(dfa) => {
                let table = self.forward_dfa(dfa);
                attempt(self.define("TOKENS", "Dfa", table))
            }
            LexerMachine::Nfa => attempt(self.ordered()?),
        };
        if let Some(vm) = plan.overshoots.then(|| self.memoizing_pike_vm()).flatten() {
            run = format!(
                "if memo.needs_pike_vm(haystack, at) {{
                let (rule, end) = memo.token({vm}, haystack, &mut at, None);
                ({result}, end)
            }} else {{
                let (verdict, end) = {run};
                steps::count(at - start);
                if at != end {{ memo.note(end, at); }}
                (verdict, end)
            }}"
            );
        }
        if has_keywords {
            run = by_rule(&format!("WORDS.or_longer(haystack, start, {run})"));
        }
        self.token(kinds, &run, "None", has_keywords);
        Ok(())
    }

    /// Adds `token` for rules with look-around. `kinds` are as in [`Tokens`].
    pub fn around_lexer(
        &mut self,
        plan: &AroundPlan<'_>,
        kinds: &[Option<usize>],
    ) -> Result<(), Error> {
        let around = self.around(plan, plan.attempt.as_ref())?;
        let run = by_rule(&format!("{around}.token(haystack, &mut at, memo)"));
        self.token(
            kinds,
            &run,
            &format!("Some({around}.entry(haystack, start, &mut memo.tracked))"),
            false,
        );
        Ok(())
    }

    /// `run` gives the verdict and the end of the token at `at`, and moves that as far as it reads.
    /// `entry` gives the state at which the NFA begins.
    fn token(&mut self, kinds: &[Option<usize>], run: &str, entry: &str, has_keywords: bool) {
        let kinds = list(kinds, &verdict);
        let mut finished = format!("{}.finished(haystack)", self.alphabet());
        // Only the last few tokens read to the end, so the slow engine that is exact can be asked.
        let mut is_unsettled = match self.memoizing_pike_vm() {
            Some(vm) => {
                format!("at >= haystack.len() && {vm}.is_unsettled(haystack, start, {entry})")
            }
            None => "at >= haystack.len()".into(),
        };
        if has_keywords {
            finished = format!("WORDS.alphabet.finished({finished})");
            is_unsettled += " || WORDS.is_unsettled(haystack, start)";
        }
        self.module.add(&format!(
            "const SKIPPED: u32 = u32::MAX;
            const KINDS: &[u32] = &[0, {kinds}];
            #[inline]
            pub fn token<const IS_PARTIAL: bool>(haystack: &[u8], mut at: usize, memo: &mut Memo)
                -> (u32, usize, usize)
            {{
                let haystack = if IS_PARTIAL {{ {finished} }} else {{ haystack }};
                loop {{
                    let start = at;
                    if IS_PARTIAL && at >= haystack.len() {{ return (UNSETTLED, at, at); }}
                    let (verdict, end) = {run};
                    if IS_PARTIAL && ({is_unsettled}) {{ return (UNSETTLED, start, start); }}
                    if verdict != SKIPPED {{ return (verdict, start, end); }}
                    at = end;
                }}
            }}"
        ));
    }
}

fn verdict(kind: &Option<usize>) -> String {
    kind.map_or("SKIPPED".into(), |kind| (kind + 1).to_string())
}

/// Turns an expression that gives a rule and an end into one that gives a verdict and that end.
fn by_rule(run: &str) -> String {
    format!("{{ let (rule, end) = {run}; (KINDS[rule as usize], end) }}")
}
