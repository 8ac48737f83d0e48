//! Bad input gets one clear error. `TRYBUILD=overwrite` rewrites the expected messages.

use std::fs;
use std::path::Path;

/// Writes the files that `ui/files.rs` reads, beside the manifest that `trybuild` makes.
fn write_faulty_files() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/fa-tests");
    fs::create_dir_all(&root).unwrap();
    let files: [(&str, &[u8]); 11] = [
        ("old-mac.txt", b"tea\rmilk\r\ncaf\xE9\r"),
        ("empty.txt", b""),
        ("blank.txt", b"\r\n\n"),
        ("late.txt", b"\n\n(?x)\n[9-0]\n"),
        ("stacked.txt", b"a\nb++\nc*+\n"),
        ("latin1.txt", b"tea\ncaf\xE9\n"),
        ("unmarked.txt", b"a\0\n\0b\0"),
        ("cut.txt", b"\xFF\xFEa\0\n\0b"),
        ("rules.txt", b"good\r\n\r\nbad(\r\n"),
        ("twice.txt", b"(?<id>a)\n(?<id>b)\n"),
        ("date.txt", b"(?x)\n[0-9]+\n-[9-0]\n"),
    ];
    files.iter().for_each(|(name, bytes)| fs::write(root.join(name), bytes).unwrap());
    fs::write(root.join("long.txt"), "a+".repeat(300_000)).unwrap();
    fs::File::create(root.join("huge.txt")).unwrap().set_len(1 << 25).unwrap();
}

#[test]
fn each_fault_has_its_message() {
    write_faulty_files();
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
