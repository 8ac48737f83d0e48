//! `find_in` and `replace_all_in`: when they answer, what they keep, and how they fail. Every test
//! that compares engines checks their answers too.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};

use fa_runtime::compat::{self, Regex, regex};
use fa_runtime::{NoExpand, regex_dfa};
use fa_tests::reader::{self, Pieces};
use fa_tests::{observe, random};

/// Gives each of its results in turn.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .pop_front()
            .unwrap_or(Ok(b""))
            .map_err(|kind| io::Error::new(kind, "scripted"))?
            .read(buffer)
    }
}

/// What has been written when the reader is asked for more than `text`.
fn written_after(regex: Regex, text: &str, size: usize) -> String {
    let reader = Pieces { bytes: text.as_bytes(), first: size, size };
    let mut writer = io::BufWriter::new(Vec::new());
    let failed = regex.replace_all_in(
        reader.chain(Script([Err(ErrorKind::WouldBlock)].into())),
        &mut writer,
        "<$0>",
    );
    assert_eq!(failed.unwrap_err().kind(), ErrorKind::WouldBlock);
    String::from_utf8(writer.get_ref().clone()).unwrap()
}

#[test]
fn all_that_is_settled_is_written_before_the_next_read() {
    macro_rules! cases {
        ($($pattern:literal: $($text:literal => $written:literal),*;)*) => {$(
            let plain = regex!($pattern, engine = plain);
            for regex in [regex!($pattern), plain, regex!($pattern, max_states = 1)] {
                for size in [1, 3, usize::MAX] {
                    $(assert_eq!(written_after(regex, $text, size), $written, "{regex}");)*
                }
            }
        )*};
    }
    cases! {
        "foo": "a foo" => "a <foo>", "a fo" => "a ", "fox\n" => "fox\n";
        "ab|abc|bcd": "xab" => "x<ab>", "xbc" => "x";
        r"\d+": "a 12\n" => "a <12>\n", "a 12" => "a ";
        r"\w+": "é ab" => "<é> ", "ab\n" => "<ab>\n";
        r"\w{2}": "abcd" => "<ab><cd>", "abc" => "<ab>";
        r"\b\w{2,3}\b": "ab abcd" => "<ab> abcd", "abc" => "";
        "error.*\n": "an error!\n" => "an <error!\n>", "an error!" => "an ";
        "a{2}b+": "aaaaa" => "aaa";
        r"\w+@\w+": "me@home you\n" => "<me@home> you\n", "to me@" => "to ";
        "(?s)BEGIN.*?END": "a BEGIN\nb\n" => "a ", "BEGIN\nEND" => "<BEGIN\nEND>";
        r"^\w+": "ab cd" => "<ab> cd", " ab" => " ab";
        r"\s+$": "a b \n" => "a b", "a b" => "a b";
        "(?m)^#.*$": "#a\nb\n#" => "<#a>\nb\n";
        r"(?<=id=)\d+": "id=1 2 id=" => "id=<1> 2 id=";
        r"\w+(?=\s*;)": "a ;b \n" => "<a> ;", "a b." => "a b.";
        r"a(?=(\d+))": "a12\n" => "<a>12\n", "a12" => "";
        "(?<=a.{24})b": "a123456789012345678901234b\n" => "a123456789012345678901234<b>\n";
    }
}

#[test]
fn a_match_under_way_is_kept_after_many_false_candidates() {
    let before = "! wow ".repeat(40);
    let text = format!("{before}!{}[a]", " ".repeat(20));
    for first in before.len()..text.len() {
        let (reading, _) = reader::of_text(regex!(r"!\s*\[\w+\]"), text.as_bytes(), (first, 1));
        assert_eq!(reading, [[Some(before.len()..text.len())]]);
    }
}

#[test]
fn a_long_stretch_is_settled_as_soon_as_it_ends() {
    let text = format!("BEGIN{}END", "x\n".repeat(20_000));
    for regex in [regex!("(?s)BEGIN.*?END"), regex!("(?s)BEGIN.*?END", engine = nfa)] {
        assert_eq!(written_after(regex, &text, 7), format!("<{text}>"));
    }
}

#[test]
fn typed_patterns_give_their_own_captures_and_take_any_replacer() {
    regex_dfa! { struct Pair = r"(?<key>\w+)=(?<value>\w+)?"; }
    let mut matches = Pair.find_in("é a=1 b=".as_bytes());
    let found = matches.next().unwrap().unwrap();
    assert_eq!((found.range(), found.as_str(), found.captures().value), (3..6, "a=1", Some("1")));
    assert_eq!(format!("{found:?}"), r#"3..6/"a=1""#);
    assert_eq!(matches.next().unwrap().unwrap().captures().key, "b");
    assert!(matches.next().unwrap().is_none() && matches.next().unwrap().is_none());

    let (text, mut output) = ("a=1 ".as_bytes(), Vec::new());
    assert_eq!(Pair.replace_all_in(text, &mut output, "$key=***").unwrap(), 1);
    Pair.replace_all_in(text, &mut output, NoExpand("$key")).unwrap();
    Pair.replace_all_in(text, &mut output, String::from("$2")).unwrap();
    Pair.replace_all_in(text, &mut output, |pair: &PairCaptures<'_>| pair.key.to_uppercase())
        .unwrap();
    Pair.replace_all_in_with(text, &mut output, |pair| pair.key.repeat(2)).unwrap();
    regex_dfa!(r"(?-u)(\xFF)", bytes).replace_all_in(&b"\xFF"[..], &mut output, b"$1$1").unwrap();
    regex!("a")
        .replace_all_in(text, &mut output, |all: &compat::Captures<'_>| all[0].repeat(3))
        .unwrap();
    assert_eq!(output, b"a=*** $key 1 A aa \xFF\xFFaaa=1 ");
}

#[test]
fn bytes_that_are_not_text_are_copied_and_match_nothing() {
    let (mut rng, scale) = random::settings();
    let typed = Regex::of(regex_dfa!("([^x]*)(x)"));
    for regex in [
        typed,
        regex!(".+"),
        regex!("(?s)a.*"),
        regex!(r"\w+"),
        regex!("[^ ]+$"),
        regex!("(?m)^.|b$"),
        regex!("[ab]+"),
        regex!("é|я"),
        regex!("(.)[^a]{0,80}b", max_states = 2),
    ] {
        let oracle = observe::oracle(regex.as_str(), true);
        for _ in 0..40 * scale {
            let bytes = random::haystack(&mut rng, true);
            let expected = oracle(&bytes);
            for cut in reader::cuts(bytes.len()).take(8) {
                let (matches, replaced) = reader::of_text(regex, &bytes, cut);
                assert_eq!(matches, expected.captures_iter, "{regex} on {}", bytes.escape_ascii());
                assert_eq!(replaced, expected.replace_all);
            }
        }
    }
    let mut output = Vec::new();
    regex!("(?<!é)").replace_all_in(&b"\xFF\xC3\xA9\xC3"[..], &mut output, "-").unwrap();
    assert_eq!(output, b"-\xFF-\xC3\xA9\xC3-");
}

#[test]
fn look_behind_and_anchors_hold_after_text_has_been_dropped() {
    let (mut rng, _) = random::settings();
    let pieces = ["<", ">", "x", "é", "a", " ", "\n", &"b".repeat(90)];
    let text = String::from_iter((0..3000).map(|_| random::pick(&mut rng, &pieces)));
    for regex in [
        regex!("(?<=<[^>]*)x"),
        regex!(r"(?<=(<[^>]*))x"),
        regex!("(?<=é.{92})."),
        regex!(r"(?<=(a.{90,95}))\w"),
        regex!(r"^.|\bx\b|(?m:^é)"),
        regex!(r"\w"),
        regex!(""),
    ] {
        let spans =
            |all: compat::Captures<'_>| Vec::from_iter(all.iter().map(|one| Some(one?.range())));
        let expected = Vec::from_iter(regex.captures_iter(&text).map(spans));
        assert!(expected.len() > 5, "{regex}");
        for size in [3, 1000, usize::MAX] {
            assert!(
                reader::of_text(regex, text.as_bytes(), (size, size)).0 == expected,
                "{regex} by {size}"
            );
        }
    }
}

#[test]
fn after_an_error_of_the_reader_nothing_is_lost() {
    use ErrorKind::{Interrupted, TimedOut, WouldBlock};
    let script = [
        Ok(&b"a 1"[..]),
        Err(Interrupted),
        Ok(b"2"),
        Err(WouldBlock),
        Ok(b"3 \xC3"),
        Err(TimedOut),
        Ok(b"\xA94"),
    ];
    let mut matches = regex!(r"[é\d]+").find_in(Script(script.into()));
    let mut next = || {
        matches
            .next()
            .map(|found| found.map(|found| found.as_str().to_owned()))
            .map_err(|error| (error.kind(), error.to_string()))
    };
    let (found, failed) =
        (|text: &str| Ok(Some(text.into())), |kind| Err((kind, "scripted".into())));
    assert_eq!(
        [(); 5].map(|()| next()),
        [failed(WouldBlock), found("123"), failed(TimedOut), found("é4"), Ok(None)]
    );
}

#[test]
fn an_error_of_the_writer_comes_back_and_nothing_is_written_twice() {
    /// It takes a byte at a time, is interrupted before each, and then is full.
    struct Narrow<'w>(&'w RefCell<Vec<u8>>, bool);
    impl Write for Narrow<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1 = !self.1;
            match self.0.borrow().len() {
                6.. => return Err(ErrorKind::StorageFull.into()),
                _ if self.1 => return Err(ErrorKind::Interrupted.into()),
                _ => {}
            }
            self.0.borrow_mut().write(&bytes[..1])
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let written = RefCell::default();
    let failed = regex!(r"\d").replace_all_in("a1b2c3d".as_bytes(), Narrow(&written, false), "<>");
    assert_eq!(
        (failed.unwrap_err().kind(), &written.borrow()[..]),
        (ErrorKind::StorageFull, &b"a<>b<>"[..])
    );
}

#[test]
fn only_unsettled_text_counts_towards_the_limit() {
    let count = |regex: Regex, text: String| {
        let (mut matches, mut count) = (regex.find_in(text.as_bytes()).limit(100), 0);
        while matches.next()?.is_some() {
            count += 1;
        }
        io::Result::Ok(count)
    };
    for regex in [regex!("a+"), regex!("[a-z]+"), regex!("a+", engine = nfa), regex!("a+(?= )")] {
        assert_eq!(count(regex, ("a".repeat(100) + " ").repeat(50)).unwrap(), 50);
        let error = count(regex, format!("a {} ", "a".repeat(101))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidData);
        assert!(error.to_string().contains("limit of 100 bytes, from offset 2 on"), "{error}");
    }
    // None of these is ever idle in such text.
    for regex in [
        regex!("aab"),
        regex!("a{2,9}b", engine = plain),
        regex!(r"\w{3}\d"),
        regex!("a{9}b+", max_states = 1),
        regex!("a{3}(?=b)"),
        regex!("a{3}$"),
    ] {
        assert_eq!(count(regex, "a".repeat(5000) + ".").unwrap(), 0, "{regex}");
    }
    let endless =
        regex!("(?s)<.*>").find_in(b"<".chain(io::repeat(b' '))).limit(1 << 20).next().map(drop);
    assert_eq!(endless.unwrap_err().kind(), ErrorKind::InvalidData);
}
