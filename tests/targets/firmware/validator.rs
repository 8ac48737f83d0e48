//! Says whether some bytes are an e-mail address. Its size is that of a small validator.
#![cfg_attr(not(feature = "regex"), no_std)]
#![no_main]

macro_rules! is_valid {
    ($bytes:ident, $pattern:literal) => {
        cfg_select! {
            feature = "regex" => regex::bytes::Regex::new($pattern).is_ok_and(|it| it.is_match($bytes)),
            feature = "plain" => fa_runtime::regex_dfa!(
                $pattern, bytes, engine = plain
            ).is_full_match($bytes),
            _ => fa_runtime::regex_dfa!($pattern, bytes).is_full_match($bytes),
        }
    };
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let field: &[u8] = core::hint::black_box(b"me@example.org");
    is_valid!(field, r"^[a-z0-9._+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+$").into()
}

#[cfg(not(feature = "regex"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
