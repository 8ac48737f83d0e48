//! Sets `fa_unoptimised` in a build without optimisation. Sets `fa_avx512` in any other, where the
//! target may have AVX-512 and the compiler has its intrinsics. Sets `fa_const_split` where
//! `str::split_at_checked` is `const`.

use std::env;
use std::process::Command;

/// The first minor versions of Rust that have those.
const WITH_AVX512: u32 = 89;
const WITH_CONST_SPLIT: u32 = 86;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(fa_avx512, fa_const_split, fa_unoptimised)");
    let minor = minor_version().unwrap_or(0);
    if minor >= WITH_CONST_SPLIT {
        println!("cargo::rustc-cfg=fa_const_split");
    }
    if env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        return println!("cargo::rustc-cfg=fa_unoptimised");
    }
    let is_x86 = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64")
        && env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|features| features.contains("sse2"));
    if is_x86 && minor >= WITH_AVX512 {
        println!("cargo::rustc-cfg=fa_avx512");
    }
}

/// That of `rustc 1.85.1 (..)` is 85. A nightly may be from before the additions of its version, so
/// it counts as the one before.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
