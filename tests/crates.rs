//! The macros in other people's crates. The sources are in `crates/`.

#[path = "support/scratch.rs"]
mod scratch;

use std::fs;
use std::process::Command;

use scratch::{PROJECT, Scratch, folder, run, runtime};

const NO_FEATURES: &str = ", default-features = false";

fn program(name: &str, manifest: &str, source: &str) -> Scratch {
    let scratch = Scratch::new(name, 2024, manifest);
    scratch.write("main.rs", source);
    scratch
}

#[test]
#[cfg(target_os = "linux")]
fn without_std_or_an_allocator() {
    let manifest = runtime("fa-runtime", NO_FEATURES) + "[profile.dev]\npanic = 'abort'";
    run(&mut program("firmware", &manifest, include_str!("crates/firmware.rs")).cargo("run"));
}

#[test]
fn with_alloc_alone() {
    let manifest = runtime("fa-runtime", &format!("{NO_FEATURES}, features = ['alloc']"));
    run(&mut program("alloc-only", &manifest, include_str!("crates/alloc_only.rs")).cargo("run"));
}

#[test]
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
fn debug_builds_keep_to_the_stated_stack() {
    run(&mut program(
        "small-stack",
        &runtime("fa-runtime", ""),
        include_str!("crates/small_stack.rs"),
    )
    .cargo("run"));
}

#[test]
fn one_search_is_linear_in_hostile_text() {
    let scratch = program("linear", &runtime("fa-runtime", ""), include_str!("crates/linear.rs"));
    // With a target named, the flag does not rebuild the macros.
    run(scratch.cargo("run --target host-tuple").env("RUSTFLAGS", "--cfg fa_count_steps"));
}

#[test]
fn the_cache_serves_many_threads_and_may_be_always_full() {
    let scratch = program("cache", &runtime("fa-runtime", ""), include_str!("crates/cache.rs"));
    run(&mut scratch.cargo("run"));
    run(scratch.cargo("run --target host-tuple").env("RUSTFLAGS", "--cfg fa_small_cache"));
}

#[test]
#[cfg(target_os = "linux")]
fn only_programs_that_need_the_cache_have_it() {
    let has_cache = |name: &str, pattern: &str| {
        let source = format!(
            "fn main() {{ assert!(fa_runtime::regex_dfa!({pattern:?}).find(\"-\").is_none()); }}"
        );
        run(&mut program(name, &runtime("fa-runtime", ""), &source).cargo("run"));
        let sizes = run(Command::new("size").arg(folder().join("target/debug").join(name)));
        let zeroed = sizes.lines().nth(1).and_then(|line| line.split_whitespace().nth(2));
        zeroed.unwrap().parse::<usize>().unwrap() > 1 << 20
    };
    assert!(has_cache("large-pattern", "[ab]*a[ab]{16}"));
    assert!(!has_cache("small-pattern", "[ab]*a[ab]{2}"));
}

#[test]
fn two_builds_expand_alike() {
    let [first, second] = [(); 2].map(|()| {
        let scratch =
            program("expansion", &runtime("fa-runtime", ""), include_str!("crates/expansion.rs"));
        run(scratch.cargo("rustc -- -Zunpretty=expanded").env("RUSTC_BOOTSTRAP", "expansion"))
    });
    assert!(first.contains("mod __engine") && !first.contains("unsafe {") && first == second);
}

#[test]
#[ignore = "may use the network; `.ci/run` runs it"]
fn installed_from_git() {
    let repository = folder().join("repository");
    _ = fs::remove_dir_all(&repository);
    fs::create_dir_all(&repository).unwrap();
    let git = |arguments: &str| {
        let mut command = Command::new("git");
        command.arg("--git-dir").arg(repository.join(".git")).args(["--work-tree", PROJECT]);
        run(command.args(["-c", "user.name=test", "-c", "user.email="]).args(arguments.split(' ')))
    };
    run(Command::new("git").arg("init").arg(&repository));
    git("add --all");
    git("commit --no-gpg-sign --message snapshot");
    let manifest = format!("fa-runtime = {{ git = 'file://{}' }}", repository.display());
    run(&mut program("from-git", &manifest, include_str!("crates/alloc_only.rs")).cargo("run"));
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
    run(&mut program("from-packages", &manifest, include_str!("crates/alloc_only.rs")).cargo("run"));
}
