//! A whole program with no standard library and no allocator. It exits with 0 if all is well.
#![no_std]
#![no_main]

use core::fmt::{self, Write};

use fa_runtime::{compat, regex_dfa, regex_lexer, regex_match, regex_set};

#[cfg(target_os = "linux")]
#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    cfg_select! {
        target_os = "linux" => abort(),
        _ => loop {},
    }
}

/// The precompiled `core` refers to it, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 += piece.len();
        Ok(())
    }
}

regex_lexer! {
    enum Token { _ = " ", Word = r"[\w=]+" }
    enum Value<'s> {
        _ = " " => |lexer| lexer.extras += 1,
        Word(&'s str) = r"\w+",
        Setting(u8) = r"\w+=(?<value>\d+)" => value.parse()?,
    }, extras = u8
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let (text, pair) =
        (core::hint::black_box("set größe=12 now"), regex_dfa!(r"(?<key>\w+)=(\d+)"));
    let (mut length, mut stream) = (Length(0), pair.search_stream());
    stream.feed(text);
    assert!(stream.is_accepting());
    assert_eq!(pair.captures(text).unwrap().key, "größe");
    assert_eq!((pair.replace_all_into(text, "$2", &mut length), length.0), (Ok(()), 10));
    assert_eq!(regex_dfa!("now|set", engine = nfa).find_iter(text).count(), 2);
    assert!(regex_set!["x", "[0-9]"].matches(text).matched(1));
    assert_eq!(regex_match!(text { "set (?<rest>.*)" => rest.len(), _ => 0 }), 14);
    assert_eq!(&compat::regex!("(.)=").captures(text).unwrap()[1], "e");
    assert_eq!(regex_dfa!("(?<==)[0-9]+(?= )").find(text).unwrap().as_str(), "12");
    assert!(regex_dfa!("quartz|Zagreb|now|jakarta").is_match(text));
    assert_eq!(Token::lex(text).count(), 3);
    let mut values = Value::lex_partial(text).flatten().map(|token| token.kind);
    assert!(matches!(values.next(), Some(Value::Word("set"))));
    assert!(matches!([values.next(), values.next()], [Some(Value::Setting(12)), None]));
    0
}
