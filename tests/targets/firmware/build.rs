//! With no operating system, the linker has to be told where a program starts.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "none") {
        println!("cargo::rustc-link-arg=--entry=main");
    }
}
