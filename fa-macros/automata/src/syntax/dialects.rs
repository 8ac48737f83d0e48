//! Syntax of other engines: what it means there, and how that is written here.

use regex_syntax::ast::ErrorKind;

const ESCAPES: [(&str, &str); 21] = [
    (
        r"\Z",
        r"in PCRE, Java and Ruby it is the end, or before a last line feed: write `(?=\n?\z)`. In Python it is the very end: write `\z`",
    ),
    (
        r"\G",
        "in PCRE, Java and Ruby it is where the last match ended. There is no such assertion \
         here: call `find_at` and check where the match starts, or use `regex_lexer!`",
    ),
    (
        r"\h",
        r"in PCRE and Java it is horizontal white space: write `[\t\p{Zs}]`. In Ruby and `fancy-regex` it is a hexadecimal digit: write `[0-9a-fA-F]`",
    ),
    (
        r"\H",
        r"in PCRE and Java it is anything but horizontal white space: write `[^\t\p{Zs}]`. In Ruby and `fancy-regex` it is anything but a hexadecimal digit: write `[^0-9a-fA-F]`",
    ),
    (
        r"\V",
        r"in PCRE and Java it is anything but vertical white space: write `[^\n-\r\x85\u2028\u2029]`",
    ),
    (
        r"\R",
        r"in PCRE, Java and Ruby it is any line break: write `(?>\r\n|[\n-\r\x85\u2028\u2029])`, or for the usual ones `\r?\n`",
    ),
    (
        r"\K",
        "in PCRE and Ruby it drops what has matched so far from the match: put that part into a \
         look-behind, `(?<=..)`, or the rest into a group",
    ),
    (r"\Q", QUOTING),
    (r"\E", QUOTING),
    (
        r"\N",
        r"in PCRE it is anything but a line feed: write `[^\n]`. `\N{..}` names a character: write the character itself, or its number as in `\x{2014}`",
    ),
    (r"\O", "in Ruby it is any character: write `(?s:.)`"),
    (r"\C", "in PCRE it is any one byte: write `(?s-u:.)`, with the option `bytes`"),
    (
        r"\X",
        r"in PCRE, Java and Ruby it is a grapheme cluster. There is no such class here; `\P{M}\p{M}*` is a character with its marks",
    ),
    (r"\e", r"in PCRE, Java and Ruby it is the escape character: write `\x1B`"),
    (
        r"\c",
        r"in PCRE, Java and JavaScript `\cA` is a control character: write its number, as in `\x01`",
    ),
    (r"\o", r"in PCRE it starts an octal number: write it in hexadecimal, as in `\x1B`"),
    (r"\y", r"in PostgreSQL and Tcl it is a word boundary: write `\b`"),
    (r"\Y", r"in PostgreSQL and Tcl it is anywhere but a word boundary: write `\B`"),
    (r"\m", r"in PostgreSQL and Tcl it is the start of a word: write `\<`"),
    (r"\M", r"in PostgreSQL and Tcl it is the end of a word: write `\>`"),
    (r"\g<", RECURSION),
];

const QUOTING: &str = r#"in PCRE and Java the text between `\Q` and `\E` is literal: write it as a piece, as in `"^" + literal("a.b")`, or put a backslash before each special character"#;
const RECURSION: &str = "in PCRE and Ruby it matches a group's pattern again. Name that pattern \
                         with `let name = \"..\";` and join the pieces with `+`. A group that \
                         calls itself has no spelling here: no finite automaton can match it";

/// The groups that the parser takes for flags, by what follows their `(?`.
const GROUPS: [(&str, &str); 6] = [
    ("&", RECURSION),
    ("P>", RECURSION),
    (
        "#",
        "in PCRE and Python it is a comment: remove it, or turn on `(?x)` and write `# ..` to the \
         end of a line",
    ),
    ("'", "in PCRE and .NET it opens a named group: write `(?<name>..)`"),
    (
        "|",
        "in PCRE its branches share their groups' numbers. There is no such group here: write \
         `(?:..)`, and take whichever group is present",
    ),
    (
        "(",
        "in PCRE and Python it is a condition. There is none here: write each case as a branch, \
         as in `<a>|a` or `(?=a)b|(?!a)c`",
    ),
];

/// The construct of another engine on which the parser has stumbled, and the help for it. `rest` is
/// the pattern from the fault on.
pub(super) fn explain(
    fault: &ErrorKind,
    before: &str,
    rest: &str,
) -> Option<(String, &'static str)> {
    let find = |table: &[(&'static str, &'static str)]| {
        table.iter().copied().find(|row| rest.starts_with(row.0))
    };
    let (written, help) = match fault {
        ErrorKind::EscapeUnrecognized => find(&ESCAPES)?,
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\b") => {
            (r"[\b]", r"in PCRE, Python and JavaScript it is a backspace: write `\x08`")
        }
        ErrorKind::RepetitionCountDecimalEmpty
            if before.ends_with('{') && rest.starts_with(',') =>
        {
            (
                "{,n}",
                r"in Python, Ruby and newer PCRE it repeats at most n times: write `{0,n}`. Elsewhere it is plain text: write `\{`",
            )
        }
        ErrorKind::RepetitionMissing if before.ends_with('(') && rest.starts_with('*') => (
            "(*..)",
            r"in PCRE it steers backtracking or sets a mode. There is no such thing here: remove it, or write `\(\*` for the characters",
        ),
        ErrorKind::FlagUnrecognized if before.ends_with("(?") || before.ends_with("(?-") => {
            let is_numbered =
                rest.trim_start_matches('+').starts_with(|c: char| c.is_ascii_digit());
            let (opening, help) = if is_numbered { ("1", RECURSION) } else { find(&GROUPS)? };
            return Some((format!("(?{opening}..)"), help));
        }
        _ => return None,
    };
    Some((written.into(), help))
}
