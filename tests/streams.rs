//! Input in pieces. The generated tests cut it everywhere; these fix the edge cases.

use fa_runtime::{Pattern, regex_dfa};

macro_rules! each_engine {
    ($check:ident, $pattern:literal, $($argument:expr),*) => {
        $check(regex_dfa!($pattern), $($argument),*);
        $check(regex_dfa!($pattern, engine = plain), $($argument),*);
        $check(regex_dfa!($pattern, engine = nfa), $($argument),*);
    };
}

const ACCEPTING: (bool, bool) = (true, false);
const WAITING: (bool, bool) = (false, false);
const DEAD: (bool, bool) = (false, true);

#[track_caller]
fn whole<P: Pattern>(pattern: P, input: &[u8], expected: (bool, bool)) {
    for cut in 0..=input.len() {
        let mut stream = pattern.stream();
        stream.feed(&input[..cut]);
        stream.feed(&input[cut..]);
        assert_eq!((stream.is_accepting(), stream.is_dead()), expected, "cut at {cut}");
    }
}

#[track_caller]
fn anywhere<P: Pattern>(pattern: P, input: &[u8], expected: (bool, bool)) {
    let mut stream = pattern.search_stream();
    input.chunks(1).for_each(|byte| stream.feed(byte));
    assert_eq!((stream.is_accepting(), stream.is_dead()), expected);
}

#[test]
fn a_stream_is_a_small_value() {
    regex_dfa!(struct Date = "[0-9]{4}-[0-9]{2}(?:-[0-9]{2})?");
    let mut s = Date.stream();
    s.feed(b"2024");
    let earlier = s;
    s.feed(b"-02");
    assert!(s.is_accepting() && !s.is_dead() && !earlier.is_accepting());
    assert_eq!(size_of_val(&s), 12);
}

#[test]
fn half_a_character_is_dead_if_no_ending_helps() {
    each_engine!(whole, "aé", b"a\xC3", WAITING);
    each_engine!(whole, "aé", b"a\xC4", DEAD);
    each_engine!(whole, "a😀?", b"a\xF0\x9F\x98", WAITING);
    each_engine!(whole, "a😀?", b"a\xF0\x9F\x99", DEAD);
    // U+E01C0 to U+E01EF are word characters, and the next 16 are not.
    each_engine!(whole, r"\w", b"\xF3\xA0\x87", WAITING);
    each_engine!(whole, r"\W", b"\xF3\xA0\x87", WAITING);
    each_engine!(whole, r"\W", b"\xF3\xA0\x86", DEAD);
    each_engine!(whole, r"\w", b"\xF3\xA0\x88", DEAD);
    each_engine!(whole, r"a\b.", b"a\xD0", DEAD);
    each_engine!(whole, r"a\b\w", b"a", DEAD);
}

#[test]
fn invalid_utf8_matches_nothing() {
    for input in
        [&b"a\xFFb"[..], b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"\xC3a", b"\x80"]
    {
        each_engine!(whole, "(?s).*", input, DEAD);
        each_engine!(whole, "[^x]*", &[&[b'a'; 62][..], input, &[b'a'; 70]].concat(), DEAD);
    }
    each_engine!(anywhere, "a.b", b"a\xFFb", WAITING);
    each_engine!(anywhere, "a.b", b"\xFFa-b\xFF", ACCEPTING);
}

#[test]
fn validation_crosses_long_chunks() {
    let text = "é".repeat(20_000);
    for fault in [0, 16_383, 16_384, 16_385, 39_999] {
        let (mut bytes, mut stream) =
            (format!("a{text}").into_bytes(), regex_dfa!("[^x]*").stream());
        let mut sound = stream;
        sound.feed(&bytes);
        bytes[fault] = 0xFF;
        stream.feed(&bytes);
        assert!(sound.is_accepting() && stream.is_dead(), "at {fault}");
    }
}

#[test]
fn assertions_see_across_cuts() {
    each_engine!(whole, r"(?mR)a$\r\n^b", b"a\r\nb", ACCEPTING);
    each_engine!(anywhere, r"(?mR)\r^\n", b"\r\n", DEAD);
    each_engine!(anywhere, r"cat\b", b"cat", ACCEPTING);
    each_engine!(anywhere, r"cat\b", "caté".as_bytes(), WAITING);
    each_engine!(anywhere, "^a", b"b", DEAD);
}

#[test]
fn streams_are_writers() {
    let (mut whole, mut search) =
        (regex_dfa!("[a-z ]+").stream(), regex_dfa!("need+le").search_stream());
    assert_eq!(std::io::copy(&mut &b"a needle"[..], &mut whole).unwrap(), 8);
    std::io::copy(&mut &b"a needle!"[..], &mut search).unwrap();
    assert!(whole.is_accepting() && search.is_accepting());
}
