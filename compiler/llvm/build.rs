//! Links LLVM: statically into a release build where the static libraries are installed, and otherwise dynamically.
//!
//! Loading the shared library takes 10 ms, which is more than all else in the run of a cached script. The features of
//! llvm-sys cannot follow the profile, and its static link needs every component, Polly among them.

use std::env;
use std::process::Command;

const PREFIX_VARIABLE: &str = "LLVM_SYS_221_PREFIX";
/// Nothing runs in the execution engine, but inkwell's modules mention it when they are dropped.
const COMPONENTS: [&str; 4] = ["x86", "passes", "analysis", "executionengine"];

fn main() {
    println!("cargo::rerun-if-env-changed={PREFIX_VARIABLE}");
    let candidates = match env::var(PREFIX_VARIABLE) {
        Ok(prefix) => vec![format!("{prefix}/bin/llvm-config")],
        Err(_) => vec!["llvm-config-22".to_owned(), "llvm-config".to_owned()],
    };
    let is_suitable = |config: &String| ask(config, &["--version"]).is_some_and(|version| version.starts_with("22."));
    let Some(config) = candidates.into_iter().find(is_suitable) else {
        println!("cargo::error=LLVM 22 is missing: run `./x.py build`, or set {PREFIX_VARIABLE} to where it is");
        return;
    };
    println!("cargo::rustc-link-search=native={}", ask(&config, &["--libdir"]).unwrap_or_default().trim());

    let libraries = |mode: &str| ask(&config, &[&[mode, "--libs"], &COMPONENTS[..]].concat());
    let prefers_static = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    match (libraries("--link-static"), libraries("--link-shared")) {
        (Some(archives), shared) if prefers_static || shared.is_none() => {
            link("static:-bundle", &archives);
            // Of the libraries that LLVM lists, these components use only the two for compression.
            let system = ask(&config, &["--link-static", "--system-libs"]).unwrap_or_default();
            let used = system.split_whitespace().filter(|flag| ["-lz", "-lzstd"].contains(flag));
            used.chain(["-lstdc++"]).for_each(|flag| link("dylib", flag));
        }
        (_, Some(shared)) => link("dylib", &shared),
        (_, None) => println!("cargo::error={config} knows of no LLVM library"),
    }
}

fn ask(config: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(config).args(arguments).output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}

fn link(kind: &str, flags: &str) {
    for name in flags.split_whitespace().filter_map(|flag| flag.strip_prefix("-l")) {
        println!("cargo::rustc-link-lib={kind}={name}");
    }
}
