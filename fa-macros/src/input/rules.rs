//! What follows the name of a lexer's enum: its lifetime, its rules and its options.

use fa_automata::stages::IntoVec;
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{
    Attribute, Error, Fields, Generics, Ident, Lifetime, LitInt, Result, Token, Type, token,
};

use super::action::Action;
use super::{Conditional, Expression, Options};

const BY_ORDER: &str = "rules have no `priority`\nhelp: the longest match wins, and of equally \
                        long ones the earlier rule, so move this rule up or down";

pub struct Lexicon {
    /// That of the source, if the enum has it.
    pub lifetime: Option<Lifetime>,
    pub lines: Vec<Line>,
    pub options: Options,
    pub extras: Option<Type>,
    pub error: Option<Type>,
}

/// A line of the enum.
pub struct Line {
    pub attributes: Vec<Attribute>,
    /// `None` for `_`.
    pub name: Option<Ident>,
    pub span: Span,
    pub fields: Fields,
    /// `None` for a variant that the lexer never produces.
    pub pattern: Option<Expression>,
    pub action: Option<Action>,
}

impl Lexicon {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let generics: Generics = input.parse()?;
        let lifetime = generics.lifetimes().next().map(|first| first.lifetime.clone());
        if let Some(other) = generics.params.iter().nth(lifetime.iter().len()) {
            let message = "the enum can have no parameter but one lifetime, that of the source\n\
                           help: write `enum Token<'s>`, and name any other type in full";
            return Err(Error::new_spanned(other, message));
        }
        let (inside, mut lines) = (braced(input)?, Vec::new());
        while !inside.is_empty() {
            let line = Line::parse(&inside)?;
            // An action has found its own end, and after a block that needs no comma.
            if !inside.is_empty() && (line.action.is_none() || inside.peek(Token![,])) {
                inside.parse::<Token![,]>()?;
            }
            lines.push(line);
        }
        let (mut extras, mut error) = (None, None);
        let options = Options::parse_with(input, Options::LEXER, &mut |name, input| {
            let slot = match name.to_string().as_str() {
                "extras" => &mut extras,
                "error" => &mut error,
                _ => return Ok(false),
            };
            let usage =
                Error::new(name.span(), format!("`{name}` takes a type: `{name} = MyType`"));
            *slot =
                Some(input.parse::<Token![=]>().and_then(|_| input.parse()).map_err(|_| usage)?);
            Ok(true)
        })?;
        Ok(Self { lifetime, lines, options, extras, error })
    }

    /// The lines that have a pattern, each with it.
    pub fn rules(&self) -> Vec<(&Line, &Expression)> {
        self.lines.iter().filter_map(|line| Some((line, line.pattern.as_ref()?))).into_vec()
    }

    pub fn has_fields(&self) -> bool {
        self.lines.iter().any(|line| !matches!(line.fields, Fields::Unit))
    }

    /// Whether its tokens are bare kinds, with no code of the user's.
    pub fn is_plain(&self) -> bool {
        let has_types = self.lifetime.is_some() || self.extras.is_some() || self.error.is_some();
        !has_types && !self.has_fields() && self.lines.iter().all(|line| line.action.is_none())
    }
}

fn braced<'a>(input: ParseStream<'a>) -> Result<syn::parse::ParseBuffer<'a>> {
    let inside;
    syn::braced!(inside in input);
    Ok(inside)
}

impl Line {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, span) = (input.call(Attribute::parse_outer)?, input.span());
        if !Conditional::named(&attributes, "cfg").is_empty() {
            let message = "a rule cannot have `cfg`, since all rules make one machine\nhelp: put \
                           it on the enum";
            return Err(Error::new(attributes[0].pound_token.span, message));
        }
        if input.peek(Token![|]) {
            return Err(input
                .error("an action follows `=>`\nhelp: write `Name = \"pattern\" => |lexer| ..`"));
        }
        let name: Option<Ident> =
            if input.parse::<Option<Token![_]>>()?.is_some() { None } else { Some(input.parse()?) };
        let fields = match name {
            Some(_) if input.peek(token::Paren) => Fields::Unnamed(input.parse()?),
            Some(_) if input.peek(token::Brace) => Fields::Named(input.parse()?),
            _ => Fields::Unit,
        };
        let mut line = Self { attributes, name, span, fields, pattern: None, action: None };
        if input.peek(Token![=>]) || input.parse::<Option<Token![=]>>()?.is_none() {
            line.refuse_logos_attributes()?;
            if line.name.is_some() && (input.is_empty() || input.peek(Token![,])) {
                return Ok(line);
            }
            return Err(Error::new(
                span,
                "this rule has no pattern\nhelp: write `Name = \"pattern\"`",
            ));
        }
        if line.name.as_ref().is_some_and(|name| name == "priority") && input.peek(LitInt) {
            return Err(Error::new(span, BY_ORDER));
        }
        line.pattern = Some(Expression::parse(input)?);
        if input.peek(Token![=>]) {
            line.action = Some(Action::parse(input)?);
        }
        Ok(line)
    }

    /// Spells `#[token(..)]` or `#[regex(..)]` as a rule.
    fn refuse_logos_attributes(&self) -> Result<()> {
        for attribute in &self.attributes {
            let syn::Meta::List(list) = &attribute.meta else { continue };
            let (arguments, is_text) =
                (list.tokens.clone().into_vec(), list.path.is_ident("token"));
            let ([pattern, rest @ ..], true) =
                (&arguments[..], is_text || list.path.is_ident("regex"))
            else {
                continue;
            };
            let has = |word: &str| rest.iter().any(|token| token.to_string() == word);
            let pattern = match (is_text, has("ignore")) {
                (true, true) => format!("literal({pattern}, ignore_case)"),
                (true, false) => format!("literal({pattern})"),
                _ => pattern.to_string(),
            };
            let name = self.name.as_ref().map_or("_".into(), Ident::to_string);
            let fields = if self.fields.is_empty() { "" } else { "(..)" };
            let mut message = format!(
                "a rule has its pattern after `=`, and not in an attribute\nhelp: write \
                 `{name}{fields} = {pattern}`"
            );
            let is_option = |token: &proc_macro2::TokenTree| {
                ["priority", "ignore", "allow_greedy"].contains(&token.to_string().as_str())
            };
            if rest.get(1).is_some_and(|token| !is_option(token)) {
                message += "\nhelp: a callback follows that as `=> |lexer| ..`";
            }
            if has("priority") {
                message = format!("{message}\nnote: {BY_ORDER}");
            }
            return Err(Error::new_spanned(attribute, message));
        }
        Ok(())
    }
}

/// Refuses the attributes that `logos` puts on an enum.
pub fn refuse_logos(attributes: &[Attribute]) -> Result<()> {
    let derives =
        Conditional::named(attributes, "derive").into_iter().filter(|one| one.lists("Logos"));
    let Some(first) = Conditional::named(attributes, "logos").into_iter().chain(derives).next()
    else {
        return Ok(());
    };
    let message = "this macro needs neither `derive(Logos)` nor `#[logos(..)]`\nhelp: write \
                   `skip` as a rule `_ = \"..\"`, `subpattern` as `let name = \"..\";` before the \
                   enum, and `, extras = T, error = E` after it";
    Err(Error::new_spanned(first.meta, message))
}
