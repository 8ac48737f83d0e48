//! The public macros. Each hands `$crate` to its procedural half, so that this crate can be
//! renamed and the macros re-exported.

/// Compiles a pattern to a zero-sized matcher.
///
/// The syntax and the answers are those of the [`regex`](https://docs.rs/regex/#syntax) crate.
/// Beyond that, `(?=..)`, `(?!..)`, `(?<=..)`, `(?<!..)` and `(?>..)` give a backtracker's answers,
/// in linear time.
///
/// ```
/// use fa_runtime::regex_dfa;
///
/// let number = regex_dfa!("[0-9]+");
/// assert_eq!(number.find("route 66").unwrap().as_str(), "66");
///
/// regex_dfa! {
///     /// The item form declares a unit struct, and `DateCaptures` for its groups.
///     pub struct Date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
///     struct Jpeg = r"(?s-u)\xFF\xD8.*", bytes;
/// }
/// const _: () = assert!(Jpeg.is_full_match(b"\xFF\xD8\xFF"));
///
/// let date = Date.captures("since 2024-02").unwrap();
/// assert_eq!((date.year, date.day), ("2024", None));
/// ```
///
/// # Methods
///
/// | Methods | Purpose |
/// |---|---|
/// | `is_full_match` (`const`), `is_match` | Whether all, or any part, of a haystack matches |
/// | `find`, `find_at`, `find_iter` | Where: a [`Match`](crate::Match) |
/// | `captures`, `captures_at`, `captures_iter`, `full_captures` | A struct with a field for each named group, `unnamed()` for a tuple of the others, and the methods of [`Groups`](crate::Groups) |
/// | `split`, `splitn` | The pieces between matches |
/// | `replace`, `replacen`, `replace_all`, `replace_with`, `replace_all_with` | A `Cow`, given a [`Replacer`](crate::Replacer); they need the feature `alloc` |
/// | `replace_all_into` | The same, written to a `fmt::Write` (with `bytes`, an `Extend`) |
/// | `stream`, `search_stream` | A [`Stream`](crate::Stream) or [`SearchStream`](crate::SearchStream), for input in pieces |
/// | `find_in`, `replace_all_in`, `replace_all_in_with` | The matches in an `io::Read`, or a copy with them replaced; they need the feature `std` |
/// | `as_str`, `state_count` (`const`) | The pattern as written, and the size of its minimal DFA |
///
/// [`example::Date`](crate::example::Date) shows them all on one page. Each pattern is a type of
/// its own: to keep several in one `Vec` or field, use [`compat::regex!`](crate::compat::regex).
/// The type also implements [`Matcher`](crate::Matcher) or [`ByteMatcher`](crate::ByteMatcher),
/// [`Automaton`](crate::Automaton) and [`Pattern`](crate::Pattern).
///
/// # Options
///
/// | Option | Meaning |
/// |---|---|
/// | `bytes` | Haystacks are `&[u8]`, as in `regex::bytes`. |
/// | `longest` | A search takes the longest of the leftmost matches. Groups do not capture. |
/// | `possessive` | `x++`, `x*+`, `x?+` and `x{m,n}+` are atomic. Without it they repeat a repetition, with a warning. |
/// | `no_display` | The item does not implement `Display`, so that your own impl can. |
/// | `max_states = N` | The most states of a DFA that is built while compiling. A larger one is built on demand, or without `std`, simulated. |
/// | `engine = auto` | The default: the fastest form for the pattern. |
/// | `engine = plain` | Bare DFAs with no fast paths, for the least code. `is_match`, `find`, `captures` and `full_captures` are then `const`. |
/// | `engine = nfa` | NFA simulation throughout. |
///
/// # Expressions
///
/// Wherever a pattern goes, an expression can go. Precedence is Rust's.
///
/// | Expression | Language |
/// |---|---|
/// | `a + b`, `a \| b`, `opt(a)`, `star(a)`, `repeat(a, 3)`, `repeat(a, 1..=3)` | Concatenation, union, repetition |
/// | `a & b`, `a - b`, `!a`, `reverse(a)` | Intersection, difference, complement, reversal |
/// | `automaton { .. }` | A machine written state by state |
/// | `group(a)`, `group(year = a)` | A capture group |
/// | `literal("a.b")` | That text, with no character special |
/// | `file("date.txt")` | The one pattern in a file, whose path starts at the crate's `Cargo.toml` |
/// | `words("list.txt")`, `patterns("list.txt")` | Any one line of a file, as text or as a pattern |
/// | `name` | A fragment, from `let name = ..;` earlier in the same call |
///
/// `literal`, `words` and `patterns` take `ignore_case` after the string.
///
/// The second and third rows make the whole pattern `longest`. An assertion inside an operand of
/// the second row takes the ends of what that operand matches for the ends of the haystack.
///
/// ```
/// fa_runtime::regex_dfa! {
///     let word = "[a-z]+";
///     struct Name = word - ("if" | "else");
///     struct EvenAs = automaton {
///         start even;
///         accept even;
///         even "a" => odd;
///         odd "a" => even;
///     };
/// }
/// assert!(Name.is_full_match("iffy") && !Name.is_full_match("if"));
/// assert!(EvenAs.is_full_match("aaaa"));
/// ```
#[macro_export]
macro_rules! regex_dfa {
    ($($input:tt)*) => { $crate::__private::call! { regex_dfa $crate $($input)* } };
}

/// Compiles several patterns to one machine, which says which of them match, and where.
///
/// It takes the expressions and options of [`regex_dfa!`], and has an item form too. The methods
/// are `is_match`, `matches` and `full_matches` (a [`SetMatches`](crate::SetMatches)), `find`,
/// `find_iter`, `patterns`, `len` and `is_empty`, as [`example::Kinds`](crate::example::Kinds)
/// shows. As a whole member, `words("..")` and `patterns("..")` give one member for each line of
/// their file.
///
/// ```
/// let set = fa_runtime::regex_set!["[a-z]+", "[0-9]+"];
/// assert_eq!(set.matches("a1").iter().collect::<Vec<_>>(), [0, 1]);
/// let (index, found) = set.find("1a").unwrap();
/// assert_eq!((index, found.as_str()), (1, "1"));
///
/// fa_runtime::regex_set! {
///     struct Magic = [r"^(?-u)\xFF\xD8", "^GIF8[79]a"], bytes;
/// }
/// assert!(Magic.matches(b"GIF89a..").matched(1));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => { $crate::__private::call! { regex_set $crate $($input)* } };
}

/// A `match` over patterns: runs the first arm whose pattern matches the whole input.
///
/// The arm's named groups are local variables. An arm that earlier arms cover is a compile error,
/// and so is a missing `_` arm, unless the patterns cover every input. Options of [`regex_dfa!`]
/// follow the input: `regex_match!(packet, bytes { .. })`.
///
/// ```
/// fn route(path: &str) -> String {
///     fa_runtime::regex_match!(path {
///         "/users/(?<id>[0-9]+)(?:/(?<tab>[a-z]+))?" => format!("{id}: {tab:?}"),
///         "/|/index" => "index".into(),
///         _ => "not found".into(),
///     })
/// }
/// assert_eq!(route("/users/7"), "7: None");
/// ```
#[macro_export]
macro_rules! regex_match {
    ($($input:tt)*) => { $crate::__private::call! { regex_match $crate $($input)* } };
}

/// Declares an enum of tokens, whose `lex` function gives a [`Lexer`](crate::Lexer).
///
/// The longest match wins, and of equally long ones the earlier rule. A rule with a lazy quantifier
/// matches what `find` would match there. Rules named `_` are skipped, and several rules may share
/// a name. A rule that can never win, or that matches the empty string, is a compile error.
/// Fragments may come before the enum, and options of [`regex_dfa!`] after it:
/// `enum T { .. }, bytes`. A variant with no pattern is never produced. For modes, see
/// [`Lexer::morph`](crate::Lexer::morph).
///
/// ```
/// fa_runtime::regex_lexer! {
///     enum Kind {
///         _ = r"\s+",
///         If = "if",
///         Word = r"\w+",
///         Dot = literal("."), // "." would be any character
///     }
/// }
/// let mut tokens = Kind::lex("if iffy?");
/// assert_eq!(tokens.next().unwrap()?.kind, Kind::If);
/// assert_eq!(tokens.next().unwrap()?.as_str(), "iffy");
/// assert_eq!(tokens.next().unwrap().unwrap_err().range(), 7..8);
/// # Ok::<(), fa_runtime::LexError>(())
/// ```
///
/// # Values
///
/// A variant can have fields, and the enum one lifetime, that of the source. It then derives only
/// what you write. A field that borrows gets the token's text, and any other comes from `FromStr`.
///
/// An action follows `=>`: an expression, or a closure of the [`Lexer`](crate::Lexer). It gives the
/// field, or a tuple of the fields. The rule's named groups are variables in it, and `?` makes the
/// token an error. The option `extras = T` gives the lexer a field of that type, and the enum a
/// function `lex_with`. With `error = E`, errors are made into an `E` by `From`.
///
/// ```
/// fa_runtime::regex_lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'s> {
///         _ = "\n" => |lexer| lexer.extras += 1,
///         Name(&'s str) = "[a-z]+",
///         Number(u64) = "[0-9]+",
///         Number(u64) = "#(?<digits>[0-9a-f]+)" => u64::from_str_radix(digits, 16)?,
///     }, extras = usize
/// }
/// let mut tokens = Token::lex("\n#ff");
/// assert_eq!((tokens.next().unwrap()?.kind, tokens.extras), (Token::Number(255), 1));
/// # Ok::<(), fa_runtime::LexError>(())
/// ```
///
/// `lex_partial` gives a [`PartialLexer`](crate::PartialLexer), for input that has more to come.
#[macro_export]
macro_rules! regex_lexer {
    ($($input:tt)*) => { $crate::__private::call! { regex_lexer $crate $($input)* } };
}

/// Fails the build, with a shortest counterexample, unless two expressions match the same strings
/// in full.
///
/// It is an item. The options `bytes`, `max_states` and `possessive` may follow. Which match a
/// search prefers is not compared.
///
/// ```
/// fa_runtime::assert_equivalent!("(ab)*a", "a(ba)*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => { $crate::__private::call! { assert_equivalent $crate $($input)* } };
}

/// As [`assert_equivalent!`], but every string of the first expression must be one of the second.
///
/// ```
/// fa_runtime::assert_subset!("[0-9]+", r"\w+");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => { $crate::__private::call! { assert_subset $crate $($input)* } };
}

/// As [`assert_equivalent!`], but the two expressions must have no string in common.
///
/// ```
/// fa_runtime::assert_disjoint!("[0-9]+", "[a-z]+");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => { $crate::__private::call! { assert_disjoint $crate $($input)* } };
}

/// A string literal with an ordinary regex that matches, in full, the same strings as an
/// expression.
///
/// The result has no anchors and no capture groups. One of more than 20,000 bytes is refused.
///
/// ```
/// const NOT_X: &str = fa_runtime::to_regex!("[a-z]" - "x");
/// assert_eq!(NOT_X, "[a-wyz]");
/// ```
#[macro_export]
macro_rules! to_regex {
    ($($input:tt)*) => { $crate::__private::call! { to_regex $crate $($input)* } };
}

/// A string literal with the Graphviz source of an expression's minimal DFA.
///
/// ```
/// const PICTURE: &str = fa_runtime::to_dot!("(ab|aba)*");
/// assert!(PICTURE.starts_with("digraph"));
/// ```
#[macro_export]
macro_rules! to_dot {
    ($($input:tt)*) => { $crate::__private::call! { to_dot $crate $($input)* } };
}
