//! The action of a lexer's rule. It is cut out and not parsed, so that the compiler reports its
//! mistakes, and an editor can complete it while it is half written.

use fa_automata::stages::IntoVec;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Ident, Result, Token, Type, token};

use super::arms::{ends_block, is_punct};

pub struct Action {
    /// What stands between the bars of a closure.
    pub parameter: TokenStream,
    /// The written type of a closure's result.
    pub output: Option<Type>,
    pub body: TokenStream,
}

impl Action {
    /// From `=>` to the comma or the rule that follows.
    pub(super) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let arrow: Token![=>] = input.parse()?;
        let (mut parameter, mut output) = (TokenStream::new(), None);
        if input.peek(Token![move]) && input.peek2(Token![|]) {
            input.parse::<Token![move]>()?;
        }
        if input.parse::<Option<Token![|]>>()?.is_some() {
            while input.parse::<Option<Token![|]>>()?.is_none() {
                parameter.extend([input.parse::<TokenTree>()?]);
            }
            if input.parse::<Option<Token![->]>>()?.is_some() {
                output = Some(input.parse()?);
            }
        }
        let (mut body, mut open_angles) = (Vec::new(), 0);
        while !input.is_empty() {
            if open_angles == 0 && ends_here(input, body.last()) {
                break;
            }
            let token: TokenTree = input.parse()?;
            // A `<` opens a list of types where no value stands before it.
            let follows = |c| body.last().is_some_and(|last| is_punct(last, c));
            if is_punct(&token, '<') && (open_angles > 0 || body.is_empty() || follows(':')) {
                open_angles += 1;
            } else if is_punct(&token, '>') && open_angles > 0 && !follows('-') {
                open_angles -= 1;
            }
            body.push(token);
        }
        if body.is_empty() {
            let message =
                "expected an action after `=>`\nhelp: write an expression, or `|lexer| ..`";
            return Err(Error::new_spanned(arrow, message));
        }
        Ok(Self { parameter, output, body: body.into_iter().collect() })
    }

    /// Whether it may read the variable `name`, if only in a format string.
    pub fn may_read(&self, name: &str) -> bool {
        let mut pending = self.body.clone().into_vec();
        while let Some(token) = pending.pop() {
            match token {
                TokenTree::Group(group) => pending.extend(group.stream()),
                TokenTree::Ident(word) if word.to_string().trim_start_matches("r#") == name => {
                    return true;
                }
                TokenTree::Literal(text) if text.to_string().contains(name) => return true,
                _ => {}
            }
        }
        false
    }
}

/// Whether an action ends here, after its `last` token.
fn ends_here(input: ParseStream<'_>, last: Option<&TokenTree>) -> bool {
    let ahead = input.fork();
    let has_comma = ahead.parse::<Token![,]>().is_ok();
    if !has_comma && !last.is_some_and(ends_block) {
        return false;
    }
    if ahead.is_empty() || ahead.peek(Token![#]) || ahead.parse::<Token![_]>().is_ok() {
        return true;
    }
    let has_name = ahead.parse::<Ident>().is_ok();
    if ahead.peek(token::Paren) || ahead.peek(token::Brace) {
        _ = ahead.parse::<TokenTree>();
    }
    has_name && (ahead.is_empty() || ahead.peek(Token![,]) || ahead.peek(Token![=]))
}
