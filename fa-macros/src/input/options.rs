//! The options that follow a pattern.

use fa_automata::Mode;
use fa_automata::stages::{Budget, DEFAULT_MAX_STATES, LARGEST_MAX_STATES, Preference};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitInt, Result, Token};

/// Which machines a pattern becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Auto,
    Plain,
    Nfa,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub mode: Mode,
    pub longest: bool,
    pub max_states: usize,
    /// Whether `max_states` is the user's choice.
    pub sets_max_states: bool,
    pub engine: Engine,
    pub possessive: bool,
    pub no_display: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            mode: Mode::Text,
            longest: false,
            max_states: DEFAULT_MAX_STATES,
            sets_max_states: false,
            engine: Engine::Auto,
            possessive: false,
            no_display: false,
        }
    }
}

impl Options {
    /// The options of a pattern that is declared as an item.
    pub const ITEM: &[&str] =
        &["bytes", "longest", "max_states", "engine", "possessive", "no_display"];
    /// The options of the other macros that search.
    pub const SEARCH: &[&str] = &["bytes", "longest", "max_states", "engine", "possessive"];
    /// The options of a lexer.
    pub const LEXER: &[&str] = &["bytes", "max_states", "engine", "possessive", "extras", "error"];
    /// The options of `regex_match!`, in which the length of a match is not a choice.
    pub const ANCHORED: &[&str] = &["bytes", "max_states", "engine", "possessive"];
    /// The options of the macros that emit no machine.
    pub const LANGUAGE: &[&str] = &["bytes", "max_states", "possessive"];

    /// Reads `, option, option` to the end of `input`.
    pub fn parse(input: ParseStream<'_>, allowed: &[&str]) -> Result<Self> {
        Self::parse_with(input, allowed, &mut |_, _| Ok(false))
    }

    /// As [`Self::parse`]. `own` is asked first for each option, and says whether it has read it.
    pub fn parse_with(
        input: ParseStream<'_>,
        allowed: &[&str],
        own: &mut dyn FnMut(&Ident, ParseStream<'_>) -> Result<bool>,
    ) -> Result<Self> {
        let (mut options, mut seen) = (Self::default(), Vec::new());
        let list = format!("`{}`", allowed.join("`, `"));
        while !input.is_empty() {
            if input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(
                    input.error("expected `,` and an option, or an operator: `+`, `|`, `&`, `-`")
                );
            }
            if input.is_empty() {
                break;
            }
            let name = input.call(Ident::parse_any);
            let name =
                name.map_err(|e| Error::new(e.span(), format!("expected an option: {list}")))?;
            if !allowed.iter().any(|known| name == known) {
                let message = format!("unknown option `{name}`\nhelp: the options here are {list}");
                return Err(Error::new(name.span(), message));
            }
            if seen.contains(&name) {
                let message = format!("the option `{name}` is given twice\nhelp: remove one");
                return Err(Error::new(name.span(), message));
            }
            if !own(&name, input)? {
                options.set(&name, input)?;
            }
            seen.push(name);
        }
        Ok(options)
    }

    fn set(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        let has_value = input.parse::<Option<Token![=]>>()?.is_some();
        let span = if has_value && !input.is_empty() { input.span() } else { name.span() };
        let misuse = |usage: &str| Error::new(span, format!("`{name}` takes {usage}"));
        if name == "max_states" {
            self.sets_max_states = true;
            let number = input.parse::<LitInt>().and_then(|number| number.base10_parse());
            self.max_states = (number.ok().filter(|&n| has_value && n <= LARGEST_MAX_STATES))
                .ok_or_else(|| {
                    misuse(&format!("a number up to {LARGEST_MAX_STATES}: `max_states = 500`"))
                })?;
        } else if name == "engine" {
            self.engine = match input.parse::<Ident>().map(|value| value.to_string()).as_deref() {
                Ok("auto") if has_value => Engine::Auto,
                Ok("plain") if has_value => Engine::Plain,
                Ok("nfa") if has_value => Engine::Nfa,
                _ => return Err(misuse("`auto`, `plain` or `nfa`: `engine = plain`")),
            };
        } else if has_value {
            return Err(misuse("no value: write it alone, or leave it out"));
        } else if name == "bytes" {
            self.mode = Mode::Bytes;
        } else if name == "possessive" {
            self.possessive = true;
        } else if name == "no_display" {
            self.no_display = true;
        } else {
            self.longest = true;
        }
        Ok(())
    }

    /// Which match a search takes, given whether its pattern ranks them.
    pub fn preference(&self, is_ordered: bool) -> Preference {
        if self.longest || !is_ordered { Preference::Longest } else { Preference::First }
    }

    /// The budget of one DFA that is emitted.
    pub fn budget(&self) -> Budget {
        Budget::new(self.max_states)
    }

    /// The size of a DFA that only the compiler uses. A low `max_states` is no reason to refuse it.
    pub fn proof_states(&self) -> usize {
        self.max_states.max(DEFAULT_MAX_STATES)
    }
}
