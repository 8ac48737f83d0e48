//! Syntax errors, drawn with a caret under the fault.

use regex_syntax::{ast, hir};

use crate::collect::IntoVec;
use crate::error::Error;
use crate::limits;
use crate::syntax::dialects;

/// Characters shown on either side of the fault.
const EXCERPT: usize = 40;

/// A part of a pattern's text.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub(crate) pattern: std::rc::Rc<str>,
    pub(crate) span: ast::Span,
}

impl Written {
    /// A message with a caret under it.
    pub(crate) fn drawn(&self, cause: &str, help: &str) -> String {
        draw(cause, &self.pattern, &self.span, help).to_string()
    }
}

/// The warning for `x++` and the like, where that is not possessive.
pub(crate) fn stacked_repetition(written: &Written) -> String {
    let cause = "this repeats a repetition, as in the `regex` crate, but is possessive in PCRE \
                 and `fancy-regex`";
    let help = "add the option `possessive` for their meaning, or keep this one and write it as \
                in `(?:x+)+`";
    written.drawn(cause, help)
}

/// `pattern` is the user's text, of which the parser may have had an altered copy.
pub(crate) fn parse_error(error: &ast::Error, pattern: &str) -> Error {
    use ast::ErrorKind as Kind;
    let span = error.span();
    let (limit, remedy) = (limits::NESTING, "remove brackets that are not needed");
    if matches!(
        error.kind(),
        Kind::NestLimitExceeded(_) | Kind::GroupUnclosed | Kind::ClassUnclosed
    ) {
        if let Err(error) =
            limits::check(bracket_depth(pattern), limit, "the pattern's nesting depth", remedy)
        {
            return error;
        }
    }
    if let Kind::NestLimitExceeded(_) = error.kind() {
        return Error::too_big(format!(
            "the pattern's nesting depth, with each repetition, sequence and choice as a level, is \
             more than the limit of {limit}\nhelp: {remedy}"
        ));
    }
    let (before, rest) = pattern.split_at(span.start.offset);
    if rest.starts_with(r"\0") {
        return draw(
            "octal escapes are not supported",
            pattern,
            span,
            r"write it in hexadecimal, as in `\x00`",
        );
    }
    if let Some((written, help)) = dialects::explain(error.kind(), before, rest) {
        return draw(&format!("`{written}` is not supported"), pattern, span, help);
    }
    let named_backreference = rest.starts_with(r"\k")
        || rest.starts_with(r"\g")
        || (before.ends_with("(?") && rest.starts_with("P="));
    if named_backreference || *error.kind() == Kind::UnsupportedBackreference {
        let help = "capture both parts as groups, and compare them in Rust";
        let cause = "backreferences are not supported: no finite automaton can match them";
        return draw(cause, pattern, span, help);
    }
    let help = match error.kind() {
        Kind::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        Kind::GroupUnopened => r"open it with `(`, or write `\)` for the character",
        Kind::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        Kind::ClassRangeInvalid => r"put the lower end first, or write `\-` for a hyphen",
        Kind::RepetitionCountInvalid => "put the smaller count first",
        Kind::RepetitionMissing => "put what repeats before it, or escape it with a backslash",
        Kind::RepetitionCountUnclosed | Kind::RepetitionCountDecimalEmpty => {
            r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for the character"
        }
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => r"write `\\` for a backslash",
        Kind::GroupNameDuplicate { .. } => "give each group its own name",
        _ => SYNTAX_HELP,
    };
    let incomplete = matches!(
        error.kind(),
        Kind::GroupUnclosed
            | Kind::GroupUnopened
            | Kind::ClassUnclosed
            | Kind::RepetitionMissing
            | Kind::RepetitionCountUnclosed
    );
    draw(&format!("invalid pattern: {}", error.kind()), pattern, span, help)
        .incomplete_if(incomplete)
}

const SYNTAX_HELP: &str = "the syntax is that of the `regex` crate: https://docs.rs/regex/#syntax";

pub(crate) fn translate_error(error: &hir::Error) -> Error {
    let help = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            "add the option `bytes` to search `&[u8]`, or keep Unicode mode on for this part"
        }
        hir::ErrorKind::UnicodeNotAllowed => "turn Unicode mode on for this part with `(?u:..)`",
        _ => SYNTAX_HELP,
    };
    draw(&format!("invalid pattern: {}", error.kind()), error.pattern(), error.span(), help)
}

fn draw(cause: &str, pattern: &str, span: &ast::Span, help: &str) -> Error {
    let (before, rest) = pattern.split_at(span.start.offset);
    let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().into_vec();
    let rest = rest.split('\n').next().unwrap_or("");
    let shown = |c: char| if c.is_control() { ' ' } else { c };

    let cut = before.len().saturating_sub(EXCERPT);
    let mut line = String::from(if cut > 0 { "..." } else { "" });
    line.extend(before[cut..].iter().copied().map(shown));
    let indent = " ".repeat(line.chars().map(columns).sum());
    line.extend(rest.chars().take(EXCERPT).map(shown));
    if rest.chars().nth(EXCERPT).is_some() {
        line.push_str("...");
    }
    let fault = rest.char_indices().take_while(|(at, _)| span.start.offset + at < span.end.offset);
    let carets = "^".repeat(fault.take(EXCERPT).map(|(_, c)| columns(c)).sum::<usize>().max(1));
    let place = if pattern.contains('\n') {
        format!(" (line {} of the pattern)", span.start.line)
    } else {
        String::new()
    };
    Error::invalid(format!("{cause}{place}\n    {line}\n    {indent}{carets}\nhelp: {help}"))
}

/// The width of `c` in a terminal, by its block: enough to keep a caret under CJK text and emoji.
///
/// `unicode-width` 0.2 is exact, but every user would fetch its 1.6 MB of source and wait 0.3 s for
/// it to build, only to move a rare caret by a column.
fn columns(c: char) -> usize {
    match c as u32 {
        0x300..=0x36F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}

/// How deep the brackets of a pattern go. The parser stops without saying.
fn bracket_depth(pattern: &str) -> u64 {
    let (mut groups, mut classes, mut deepest) = (0u64, 0u64, 0);
    let mut bytes = pattern.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' => classes += 1,
            b']' => classes = classes.saturating_sub(1),
            b'(' if classes == 0 => groups += 1,
            b')' if classes == 0 => groups = groups.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(groups + classes);
    }
    deepest
}
