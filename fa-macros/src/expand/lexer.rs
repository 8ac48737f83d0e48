//! `regex_lexer!`.

use fa_automata::Expr;
use fa_automata::stages::{IntoVec, Look, Preference, Starts};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Result, Token, token};

use super::Runtime;
use super::declare::{Declared, Form, code_block};
use super::word_list::Listed;
use crate::emit::{Emitter, Module, Tokens};
use crate::input::{Conditional, Expression, Fragments, Kind, Literal, Options, refusal};
use crate::plan::Automata;
use crate::plan::many::lexer::{Hidden, LexerPlan, with_arounds};
use crate::plan::many::words::WordList;
use crate::plan::numbering::index_in;

/// Such as `>>>=`.
const LONGEST_OPERATOR: usize = 4;

pub fn regex_lexer(runtime: &Runtime, tokens: TokenStream) -> Result<TokenStream> {
    let usage = "expected `enum Name { Rule = \"pattern\", .. }` or `let name = \"pattern\";`";
    Form { declare, is_enum: true, anonymous: None, usage }.expand(runtime, tokens)
}

struct Rule {
    attributes: Vec<Attribute>,
    /// `None` if it is skipped.
    name: Option<Ident>,
    span: Span,
    pattern: Expression,
}

/// A line of the enum.
enum Line {
    Rule(Rule),
    /// A variant with no pattern, which the lexer never produces.
    Bare(Vec<Attribute>, Ident),
}

impl Line {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, span) = (input.call(Attribute::parse_outer)?, input.span());
        if !Conditional::named(&attributes, "cfg").is_empty() {
            let message = "a rule cannot have `cfg`, since all rules make one machine\nhelp: put \
                           it on the enum";
            return Err(Error::new(attributes[0].pound_token.span, message));
        }
        let name =
            if input.parse::<Option<Token![_]>>()?.is_some() { None } else { Some(input.parse()?) };
        if input.peek(token::Paren) || input.peek(token::Brace) {
            let message = "a kind of token cannot hold a value\nhelp: write `Name = \"pattern\"`, and \
                           make the value from the token's text, as in `token.as_str().parse()`";
            return Err(input.error(message));
        }
        if input.parse::<Option<Token![=]>>()?.is_some() {
            return Ok(Self::Rule(Rule {
                attributes,
                name,
                span,
                pattern: Expression::parse(input)?,
            }));
        }
        match name {
            Some(name) if input.is_empty() || input.peek(Token![,]) => {
                Ok(Self::Bare(attributes, name))
            }
            _ => {
                Err(Error::new(span, "this rule has no pattern\nhelp: write `Name = \"pattern\"`"))
            }
        }
    }

    fn name(&self) -> Option<&Ident> {
        match self {
            Self::Rule(rule) => rule.name.as_ref(),
            Self::Bare(_, name) => Some(name),
        }
    }

    fn rule(&self) -> Option<&Rule> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }
}

impl Rule {
    fn title(&self) -> String {
        self.name
            .as_ref()
            .map_or_else(|| format!("`_ = {}`", self.pattern), |name| format!("`{name}`"))
    }

    fn evaluate(&self, fragments: &mut Fragments, options: &Options) -> Result<Expr> {
        let expr = fragments
            .evaluate(&self.pattern, options)
            .map_err(|error| Error::new(error.span(), self.advise(error)))?;
        if expr.tree().facts().empty == Look::NEVER {
            return Ok(expr);
        }
        let message = format!(
            "the rule {} matches the empty string, so lexing would not advance\nhelp: make it read at \
             least one character, as `+` does where `*` does not",
            self.title()
        );
        Err(Error::new(self.pattern.span, self.advise(message)))
    }

    /// `message`, with more help if the pattern looks like an operator that was meant as plain
    /// text.
    fn advise(&self, message: impl std::fmt::Display) -> String {
        let Kind::Literal(Literal { value, written, .. }) = &self.pattern.kind else {
            return message.to_string();
        };
        let is_operator = value.len() <= LONGEST_OPERATOR
            && value.chars().all(|c| c.is_ascii_punctuation())
            && value.contains(|c| r"\.+*?()|[{^$".contains(c));
        if is_operator {
            format!("{message}\nhelp: to match this very text, write `literal({written})`")
        } else {
            message.to_string()
        }
    }
}

fn declare(
    runtime: &Runtime,
    fragments: &mut Fragments,
    declared: &Declared,
    body: TokenStream,
) -> Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        let inside;
        syn::braced!(inside in input);
        let lines = inside.parse_terminated(Line::parse, Token![,])?.into_vec();
        Ok((lines, Options::parse(input, Options::ANCHORED)?))
    };
    let (lines, options) = parse.parse2(body)?;
    let rules: Vec<&Rule> = lines.iter().filter_map(Line::rule).into_vec();
    let patterns =
        rules.iter().map(|rule| rule.evaluate(fragments, &options)).collect::<Result<Vec<_>>>()?;
    let mut names = Vec::new();
    lines.iter().filter_map(Line::name).for_each(|name| _ = index_in(&mut names, name));
    let kinds = rules
        .iter()
        .map(|rule| rule.name.as_ref().map(|name| index_in(&mut names, name)))
        .into_vec();
    let call = Call { runtime, rules: &rules, kinds: &kinds, options, span: declared.name.span() };
    let has_arounds = patterns.iter().any(|one| one.tree().facts().arounds);
    let (module, plan) =
        if has_arounds { call.with_arounds(patterns)? } else { call.compile(patterns)? };

    let variants = names.iter().map(|name| variant(name, &lines));
    let Declared { name, visibility, .. } = declared;
    let derives = ["Debug", "Clone", "Copy", "PartialEq", "Eq", "Hash"];
    let docs = || format!("The kinds of token that `lex` finds.\n\n- Tokens: {plan}");
    let attributes = declared.attributes(runtime, &docs, &derives);
    let (haystack, verdicts) = (
        runtime.haystack(options.mode),
        (1..=names.len()).map(proc_macro2::Literal::usize_unsuffixed),
    );
    let private = declared.private(
        runtime,
        quote! {
            #module
            #runtime::__fa_lexer!(#name, #haystack, #(#verdicts => #names,)*);
        },
    );
    Ok(quote!(#attributes #visibility enum #name { #(#variants),* } #private))
}

/// The rules of one lexer, as they have been read.
struct Call<'c> {
    runtime: &'c Runtime,
    rules: &'c [&'c Rule],
    /// The variant of each rule, or `None` if the rule is skipped.
    kinds: &'c [Option<usize>],
    options: Options,
    span: Span,
}

impl Call<'_> {
    /// The module, and its plan as a phrase for the generated docs.
    fn compile(self, patterns: Vec<Expr>) -> Result<(TokenStream, String)> {
        let Self { runtime, rules, kinds, options, span } = self;
        let lazy: Vec<bool> = patterns.iter().map(is_lazy).into_vec();

        let skipped: Vec<bool> = rules.iter().map(|rule| rule.name.is_none()).into_vec();
        let planned = |patterns: Vec<Expr>, elsewhere: &[bool]| {
            let compiler = runtime.compiler(patterns, options).map_err(refusal(span))?;
            let nfa = compiler.pipeline.rules(&lazy);
            let plan = LexerPlan::new(&compiler, &nfa, &skipped, elsewhere)
                .map_err(|hidden| never_wins(rules, &hidden))?;
            Ok::<_, Error>((compiler, nfa, plan))
        };
        // Keywords go into a trie of their own only if they make the DFA too big.
        let are_words: Vec<bool> =
            patterns.iter().map(|one| WordList::is_bare(one.tree())).into_vec();
        let words =
            || patterns.iter().map(Expr::tree).enumerate().filter(|&(rule, _)| are_words[rule]);
        let may_fit = words().map(|(_, tree)| tree.facts().size).sum::<u64>()
            <= 4 * options.proof_states() as u64;
        let together =
            may_fit.then(|| planned(patterns.clone(), &vec![false; rules.len()])).transpose()?;
        let keywords = match &together {
            Some((.., plan)) if plan.has_dfa() => None,
            _ => Listed::new(runtime, &mut words(), options, Preference::Longest)
                .map_err(refusal(span))?,
        };
        let (compiler, nfa, plan) = match together {
            Some(together) if keywords.is_none() => together,
            _ if keywords.is_none() => planned(patterns, &vec![false; rules.len()])?,
            _ => {
                let nothing = Expr::union(&[], options.mode).map_err(refusal(span))?;
                let others = patterns
                    .iter()
                    .zip(&are_words)
                    .map(|(one, &is_word)| if is_word { &nothing } else { one });
                planned(others.cloned().into_vec(), &are_words)?
            }
        };
        let (mut module, automata) =
            (Module::default(), Automata::new(&compiler, nfa, Preference::Longest, 2));
        if let Some(list) = &keywords {
            Emitter::new(&mut module, &list.automata()).words(&list.plan);
        }
        Emitter::new(&mut module, &automata)
            .lexer(Tokens { plan: &plan, kinds, has_keywords: keywords.is_some() })
            .map_err(refusal(span))?;
        let trie = if keywords.is_some() { ", and for the keywords their trie" } else { "" };
        Ok((module.finish(&runtime.path), format!("{}{trie}", plan.describe(&compiler))))
    }

    /// As [`Self::compile`], for rules with look-around.
    fn with_arounds(self, patterns: Vec<Expr>) -> Result<(TokenStream, String)> {
        let Self { runtime, rules, kinds, options, span } = self;
        let own = |one| if is_lazy(one) { Preference::First } else { Preference::Longest };
        let own = patterns.iter().map(own).into_vec();
        let mut compiler = runtime.compiler(patterns, options).map_err(refusal(span))?;
        let searching = compiler
            .pipeline
            .searching(Preference::Longest, &own, Starts::Given)
            .map_err(refusal(span))?;
        let plan =
            with_arounds(&compiler, &searching).map_err(|hidden| never_wins(rules, &hidden))?;
        let (mut module, automata) =
            (Module::default(), Automata::of_searching(&compiler, &searching, 2));
        Emitter::new(&mut module, &automata).around_lexer(&plan, kinds).map_err(refusal(span))?;
        Ok((module.finish(&runtime.path), plan.describe(&compiler)))
    }
}

/// Whether a rule stops at its preferred match, not its longest.
fn is_lazy(rule: &Expr) -> bool {
    rule.is_ordered() && rule.tree().facts().lazy
}

fn variant(name: &Ident, lines: &[Line]) -> TokenStream {
    let own = || lines.iter().filter(|line| line.name() == Some(name));
    let attributes = own().flat_map(|line| match line {
        Line::Rule(Rule { attributes, .. }) | Line::Bare(attributes, _) => attributes,
    });
    let sources = own().filter_map(Line::rule).map(|rule| rule.pattern.source()).into_vec();
    let docs = if sources.is_empty() {
        "The lexer never produces it.".into()
    } else {
        code_block(&sources.join("\n"))
    };
    quote!(#(#attributes)* #[doc = ""] #[doc = #docs] #name)
}

fn never_wins(rules: &[&Rule], Hidden { rule, by }: &Hidden) -> Error {
    let (title, others) = (rules[*rule].title(), by.iter().map(|&other| rules[other].title()));
    let cause = match others.into_vec().join(" or ") {
        others if others.is_empty() => {
            "it matches no token\nhelp: correct its pattern, or remove it".into()
        }
        others => format!(
            "whatever it matches, {others} matches too, and comes first\nhelp: move it up, or \
             remove it"
        ),
    };
    let message = format!("the rule {title} can never win: {cause}");
    // `Dot = "."` hides every later rule of one character.
    let culprits = by.iter().chain([rule]);
    Error::new(
        rules[*rule].span,
        culprits.fold(message, |message, &one| rules[one].advise(message)),
    )
}
