//! The stack that `docs/limits.md` states is enough in a debug build.

use fa_runtime::regex_dfa;

macro_rules! check {
    ($text:expr, $($options:tt)*) => {{
        let pattern = regex_dfa!(r"(?:(ab)|(a\w))*", $($options)*);
        assert!(pattern.is_full_match($text));
        assert_eq!(pattern.captures($text).unwrap().get(2).unwrap().end(), $text.len());
    }};
}

fa_runtime::regex_lexer! {
    enum Token {
        Keyword = "abstract|boolean|continue|default|extends|finally|implements|interface|native",
        Keyword = "package|private|protected|return|static|strictfp|synchronized|transient|volatile",
        Keyword = "assert|break|catch|class|double|import|instanceof|public|super|switch|throws|while",
        Keyword = "become|crate|dynamic|extern|macro|override|struct|typeof|unsized|virtual|yield",
        Word = r"\w+",
    }
}

macro_rules! optional_fields {
    ($($key:literal)*) => {{
        let pattern = regex_dfa!(concat!($("(?:", $key, "=([0-9]+);)?"),*));
        let groups = pattern.captures("a=1;c=23;").unwrap();
        assert_eq!((&groups[1], groups.get(2), &groups[3]), ("1", None, "23"));
    }};
}

fn on_stack(kibibytes: usize, work: fn()) {
    std::thread::Builder::new().stack_size(kibibytes << 10).spawn(work).unwrap().join().unwrap();
}

fn main() {
    on_stack(64, || {
        let text = "abaé".repeat(2_000_000);
        assert_eq!(Token::lex(&text).count(), 1);
        check!(&text, engine = auto);
        check!(&text, engine = plain);
        check!(&text, engine = nfa);
    });
    on_stack(64, || optional_fields!('a' 'b' 'c' 'd' 'e' 'f' 'g' 'h'));
    on_stack(64, || optional_fields!('a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' 'k' 'l'));
    on_stack(64, || {
        optional_fields!(
            'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' 'k' 'l' 'm' 'n' 'o' 'p' 'q' 'r' 's' 't'
        )
    });
    on_stack(64, || {
        optional_fields!(
            'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' 'k' 'l' 'm' 'n' 'o' 'p' 'q' 'r' 's' 't' 'u'
            'A' 'B' 'C' 'D' 'E' 'F' 'G' 'H' 'I' 'J' 'K' 'L' 'M' 'N' 'O' 'P' 'Q' 'R' 'S' 'T' 'U'
        )
    });
    // As close to the limit for NFA simulation as may be.
    on_stack(1024 + 64, || {
        let (pattern, text) = (regex_dfa!("(?:a{200}){200}(b*)c?"), "a".repeat(40_000));
        assert!(pattern.find(&text[..300]).is_none() && pattern.is_full_match(&text));
        assert_eq!(pattern.full_captures(&text).unwrap().get(1).unwrap().start(), 40_000);
    });
}
