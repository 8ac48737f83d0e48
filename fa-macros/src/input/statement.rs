//! Cuts a call into fragments, declarations and a final expression. Each is read on its own, so
//! that a fault in one leaves the others working.

use fa_automata::stages::IntoVec;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Result, Token, Visibility, token};

use super::Expression;

pub enum Statement {
    /// `let name = expression`.
    Fragment(Ident, Result<Expression>),
    /// `struct Name ..` or `enum Name ..`.
    Declaration(Declaration),
    /// The arguments of the expression form.
    Other(TokenStream),
}

pub struct Declaration {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub is_enum: bool,
    pub name: Ident,
    /// All that follows the name.
    pub body: TokenStream,
}

pub fn statements(tokens: TokenStream) -> Result<Vec<Statement>> {
    let tokens = tokens.into_vec();
    let mut statements = Vec::new();
    for piece in tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ';')) {
        let mut rest = TokenStream::from_iter(piece.iter().cloned());
        while !rest.is_empty() {
            let statement;
            (statement, rest) = Statement::parse.parse2(rest)?;
            statements.push(statement);
        }
    }
    Ok(statements)
}

impl Statement {
    /// Also returns what follows an enum, which needs no semicolon.
    fn parse(input: ParseStream<'_>) -> Result<(Self, TokenStream)> {
        let attributes = input.call(Attribute::parse_outer)?;
        if input.parse::<Option<Token![let]>>()?.is_some() {
            let name = input.parse()?;
            input.parse::<Token![=]>()?;
            let body = |input: ParseStream<'_>| {
                let expression = Expression::parse(input)?;
                let fault = "expected `;` or an operator\nhelp: a fragment takes its options from \
                             the pattern that uses it";
                if input.is_empty() { Ok(expression) } else { Err(input.error(fault)) }
            };
            return Ok((Self::Fragment(name, body.parse2(input.parse()?)), TokenStream::new()));
        }
        let ahead = input.fork();
        let visible = !matches!(ahead.parse()?, Visibility::Inherited);
        let is_enum = ahead.peek(Token![enum]);
        let is_value = ahead.peek(Token![static]) || ahead.peek(Token![const]);
        if is_value && !ahead.peek2(token::Brace) {
            let message = "this macro declares types, not a `static` or a `const`\nhelp: write \
                           `struct Name = \"..\";`. A unit struct is a value too: \
                           `Name.is_match(..)`";
            return Err(ahead.error(message));
        }
        if !is_enum && !ahead.peek(Token![struct]) {
            if visible || !attributes.is_empty() {
                return Err(
                    ahead.error("expected a declaration, such as `pub struct Name = \"..\";`")
                );
            }
            return Ok((Self::Other(input.parse()?), TokenStream::new()));
        }
        let visibility = input.parse()?;
        input.parse::<TokenTree>()?;
        let (name, mut body) = (input.parse()?, TokenStream::new());
        let starts_item = || {
            input.peek(Token![#])
                || input.peek(Token![pub])
                || input.peek(Token![enum])
                || input.peek(Token![let])
        };
        while !(input.is_empty() || is_enum && starts_item()) {
            body.extend([input.parse::<TokenTree>()?]);
        }
        let declaration = Declaration { attributes, visibility, is_enum, name, body };
        Ok((Self::Declaration(declaration), input.parse()?))
    }
}
