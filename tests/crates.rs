//! The macros in other people's crates. The sources are in `crates/`.

#[path = "support/scratch.rs"]
mod scratch;

use std::fs;
use std::path::Path;
use std::process::Command;

use scratch::{PROJECT, Scratch, folder, run, runtime};

const WORDS: &str = "café\n𝄞\n";
const WORDS_FOUND: &str = r#"["café", "𝄞"] ["café", "𝄞"]"#;
const NO_FEATURES: &str = ", default-features = false";

fn program(name: &str, manifest: &str, source: &str) -> Scratch {
    let scratch = Scratch::new(name, 2024, manifest);
    scratch.write("main.rs", source);
    scratch
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "slow to build; `.ci/run` runs it"]
fn without_std_or_an_allocator() {
    let manifest = runtime("fa-runtime", NO_FEATURES) + "[profile.dev]\npanic = 'abort'";
    run(&mut program("firmware", &manifest, include_str!("targets/firmware/every_engine.rs"))
        .cargo("run"));
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn with_alloc_alone() {
    let manifest = runtime("fa-runtime", &format!("{NO_FEATURES}, features = ['alloc']"));
    run(&mut program("alloc-only", &manifest, include_str!("crates/alloc_only.rs")).cargo("run"));
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn without_alloc_compat_refuses_many_groups() {
    let source = format!("fn main() {{ fa_runtime::compat::regex!({:?}); }}", "(a)".repeat(17));
    let scratch = program("many-groups", &runtime("fa-runtime", NO_FEATURES), &source);
    let errors = String::from_utf8(scratch.cargo("build").output().unwrap().stderr).unwrap();
    assert!(errors.contains("more than 16 groups needs the feature `alloc`"), "{errors}");
    run(&mut scratch.write("main.rs", source.replacen("(a)", "", 1)).cargo("run"));
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn a_pattern_that_asks_an_oracle_refuses_to_stream() {
    let source = r#"fn main() { fa_runtime::regex_dfa!("(?<=a.{24})b").stream(); }"#;
    let scratch = program("unstreamable", &runtime("fa-runtime", ""), source);
    let errors = String::from_utf8(scratch.cargo("build").output().unwrap().stderr).unwrap();
    assert!(errors.contains("look-around is too big for `stream`"), "{errors}");
}

/// A crate that reads a file of words, and prints [`WORDS_FOUND`].
fn reads_words(name: &str) -> Scratch {
    let scratch = program(name, &runtime("fa-runtime", ""), include_str!("crates/files.rs"));
    scratch.write("words.txt", WORDS);
    scratch
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn files_are_read_however_they_were_saved_and_again_when_they_change() {
    let scratch = reads_words("saved");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        "\u{FEFF}café\r\n𝄞\r\n".encode_utf16().flat_map(bytes).collect()
    };
    let files: [Vec<u8>; 5] = [
        "café\n𝄞".into(),
        "\u{FEFF}café\r\n\r\n𝄞\r\n".into(),
        "\ncafé\r𝄞\r".into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for file in files {
        assert_eq!(run(&mut scratch.write("words.txt", file).cargo("run")), WORDS_FOUND);
    }
    assert_eq!(run(&mut scratch.write("words.txt", "tea").cargo("run")), r#"["tea"] ["tea"]"#);
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn a_path_starts_at_the_member_of_a_workspace() {
    let workspace = program("workspace", "", "fn main() {}");
    let member = reads_words("member");
    let inside = workspace.root.join("member");
    _ = fs::remove_dir_all(&inside);
    fs::rename(&member.root, &inside).unwrap();
    for (root, section) in [(&inside, ""), (&workspace.root, "[workspace]\nmembers = ['member']")] {
        let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap();
        fs::write(root.join("Cargo.toml"), manifest.replace("[workspace]", section)).unwrap();
    }
    assert_eq!(run(&mut workspace.cargo("run --package member")), WORDS_FOUND);
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn renamed_re_exported_and_under_strict_lints_in_each_edition() {
    let facade = Scratch::new("facade", 2021, &runtime("renamed", ""));
    facade.write("lib.rs", include_str!("crates/facade.rs"));
    for edition in [2018, 2021, 2024] {
        let user =
            Scratch::new(&format!("hostile-{edition}"), edition, "facade = { path = '../facade' }");
        user.write("main.rs", include_str!("crates/hostile.rs"));
        run(&mut user.cargo("run"));
        run(&mut user.cargo("clippy"));
    }
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn generated_docs_show_the_pattern_and_its_plan() {
    let library = Scratch::new("documented", 2024, &runtime("fa-runtime", ""));
    library.write(
        "lib.rs",
        "fa_runtime::regex_dfa! {\n/// Mine.\npub struct Odd = \"[a]<b>\\n```\"; }",
    );
    run(library.cargo("doc --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    let page = fs::read_to_string(folder().join("target/doc/documented/struct.Odd.html")).unwrap();
    for expected in
        ["<p>Mine.</p>", "[a]&lt;b&gt;\n```</code>", "minimal DFA: 9", "Search: a vector scan"]
    {
        assert!(page.contains(expected), "{expected}");
    }
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn debug_builds_keep_to_the_stated_stack() {
    run(&mut program(
        "small-stack",
        &runtime("fa-runtime", ""),
        include_str!("crates/small_stack.rs"),
    )
    .cargo("run"));
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn time_is_linear_in_hostile_text_and_a_long_reader_takes_little_memory() {
    // With a target named, the flags do not rebuild the macros. Unoptimised, these run for minutes.
    let flags = "--cfg fa_count_steps -Copt-level=1 -Cdebug-assertions -Cdebuginfo=0";
    for (name, source) in [
        ("linear", include_str!("crates/linear.rs")),
        ("long-reader", include_str!("crates/long_reader.rs")),
    ] {
        let scratch = program(name, &runtime("fa-runtime", ""), source);
        run(scratch.cargo("run --target host-tuple").env("RUSTFLAGS", flags));
    }
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn the_cache_serves_many_threads_and_may_be_always_full() {
    let scratch = program("cache", &runtime("fa-runtime", ""), include_str!("crates/cache.rs"));
    run(&mut scratch.cargo("run"));
    run(scratch.cargo("run --target host-tuple").env("RUSTFLAGS", "--cfg fa_small_cache"));
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "slow to build; `.ci/run` runs it"]
fn the_cache_takes_little_memory_and_does_without() {
    let source = include_str!("crates/little_memory.rs");
    run(&mut program("little-memory", &runtime("fa-runtime", ""), source).cargo("build"));
    for spare_bytes in ["", "0", "2000", "100000"] {
        let command = format!("ulimit -v 65536 && ./little-memory {spare_bytes}");
        run(Command::new("sh").args(["-c", &command]).current_dir(folder().join("target/debug")));
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "slow to build; `.ci/run` runs it"]
fn a_plug_in_gets_no_states_of_one_that_was_unloaded() {
    let manifest = runtime("fa-runtime", "") + "[lib]\ncrate-type = ['dylib']";
    Scratch::new("dynamic", 2024, &manifest).write("lib.rs", "pub use fa_runtime::*;");
    let example = |name| {
        format!("[[example]]\nname = '{name}'\npath = 'src/{name}.rs'\ncrate-type = ['cdylib']\n")
    };
    let manifest =
        format!("dynamic = {{ path = '../dynamic' }}\n{}{}", example("one"), example("two"));
    let host = program("plug-ins", &manifest, include_str!("crates/plug_ins.rs"));
    for (file, pattern) in [("one.rs", "^[ab]*a[ab]{16}c"), ("two.rs", "^[ab]*a[ab]{7}a[ab]{8}c")] {
        let search =
            format!("dynamic::regex_dfa!({pattern:?}).find(\"abbbbbbbbbbbbbbbbc\").is_some()");
        host.write(
            file,
            format!("#[unsafe(no_mangle)] extern \"C\" fn matches() -> bool {{ {search} }}"),
        );
    }
    run(&mut host.cargo("build --examples"));
    run(&mut host.cargo("run"));
}

#[test]
#[ignore = "slow to build; `.ci/run` runs it"]
fn two_builds_expand_alike() {
    let [first, second] = [(); 2].map(|()| {
        let scratch =
            program("expansion", &runtime("fa-runtime", ""), include_str!("crates/expansion.rs"));
        run(scratch.cargo("rustc -- -Zunpretty=expanded").env("RUSTC_BOOTSTRAP", "expansion"))
    });
    assert!(first.contains("mod __program") && !first.contains("unsafe {") && first == second);
}

#[test]
#[ignore = "needs ast-grep; `.ci/run` runs it"]
fn a_program_for_regex_is_rewritten_and_prints_the_same() {
    let configured = "pub fn matches(pattern: &str) -> bool {\n\
                      regex::Regex::new(pattern).unwrap().is_match(\"a\")\n}";
    let manifest = runtime("fa-runtime", "") + "regex = '1'";
    let scratch = program("moved", &manifest, include_str!("crates/before_move.rs"));
    let before = run(&mut scratch.write("configured.rs", configured).cargo("run"));
    let rule = format!("{PROJECT}/docs/move-from-regex.yml");
    let arguments = [
        "scan",
        "--rule",
        &rule,
        "--update-all",
        "--no-ignore",
        "parent",
        "--no-ignore",
        "vcs",
        "src",
    ];
    run(Command::new("ast-grep").args(arguments).current_dir(&scratch.root));

    let source = |file: &str| fs::read_to_string(scratch.root.join("src").join(file)).unwrap();
    let moved = source("main.rs");
    assert_eq!((moved.matches("regex!(").count(), moved.matches("Regex::new").count()), (8, 1));
    assert!(!moved.contains("regex::") && moved.contains("// So does this comment."), "{moved}");
    assert_eq!(source("configured.rs"), configured);
    assert_eq!(run(&mut scratch.cargo("run")), before);
}

/// The dependency keys for a new git repository that has a copy of `tree`.
fn committed(name: &str, tree: &Path) -> String {
    let repository = folder().join(name);
    _ = fs::remove_dir_all(&repository);
    fs::create_dir_all(&repository).unwrap();
    let git = |arguments: &str| {
        let mut command = Command::new("git");
        command.arg("--git-dir").arg(repository.join(".git")).arg("--work-tree").arg(tree);
        run(command.args(["-c", "user.name=test", "-c", "user.email="]).args(arguments.split(' ')))
    };
    run(Command::new("git").arg("init").arg(&repository));
    git("add --all");
    git("commit --no-gpg-sign --message snapshot");
    format!("{{ git = 'file://{}' }}", repository.display())
}

#[test]
#[ignore = "may use the network; `.ci/run` runs it"]
fn installed_from_git() {
    let runtime = format!("fa-runtime = {}", committed("repository", PROJECT.as_ref()));
    let library = Scratch::new("wordy", 2024, &runtime);
    library.write("lib.rs", include_str!("crates/files.rs").replace("fn main", "pub fn main"));
    library.write("words.txt", WORDS);
    let manifest = format!("wordy = {}", committed("library", &library.root));
    let user = program("from-git", &manifest, "use wordy::main;");
    assert_eq!(run(&mut user.cargo("run")), WORDS_FOUND);
}

#[test]
#[ignore = "may use the network; `.ci/run` runs it"]
fn installed_from_packages() {
    let packages = folder().join("packages");
    _ = fs::remove_dir_all(&packages);
    let arguments =
        "package -p fa-automata -p fa-macros -p fa-runtime --allow-dirty --no-verify --target-dir";
    run(Command::new(env!("CARGO")).args(arguments.split(' ')).arg(&packages).current_dir(PROJECT));
    let version = env!("CARGO_PKG_VERSION");
    let mut manifest = format!("fa-runtime = '{version}'\n[patch.crates-io]\n");
    for name in ["fa-automata", "fa-macros", "fa-runtime"] {
        run(Command::new("tar")
            .arg("xf")
            .arg(format!("package/{name}-{version}.crate"))
            .current_dir(&packages));
        let unpacked = packages.join(format!("{name}-{version}"));
        for file in ["LICENSE-MIT", "LICENSE-APACHE", "README.md"] {
            assert!(fs::read(unpacked.join(file)).unwrap().len() > 100, "{file} of {name}");
        }
        manifest += &format!("{name} = {{ path = '{}' }}\n", unpacked.display());
    }
    let packaged =
        fs::read_to_string(packages.join(format!("fa-runtime-{version}/Cargo.toml"))).unwrap();
    assert!(packaged.contains(&format!("[dependencies.fa-macros]\nversion = \"={version}\"")));
    let user = program("from-packages", &manifest, include_str!("crates/files.rs"));
    assert_eq!(run(&mut user.write("words.txt", WORDS).cargo("run")), WORDS_FOUND);
}
