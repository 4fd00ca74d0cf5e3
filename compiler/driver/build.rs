//! Embeds the standard library and, with the `llvm` feature, the runtime that programs are linked against.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let output = PathBuf::from(env::var("OUT_DIR")?);
    let repository = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..").canonicalize()?;
    fs::write(output.join("library.rs"), library_table(&repository.join("library"))?)?;
    if env::var_os("CARGO_FEATURE_LLVM").is_some() {
        let archive = build_runtime(&repository, &output)?;
        merge_archive(&archive, &output.join("runtime.o"))?;
    }
    Ok(())
}

/// A Rust expression that lists the path and the text of each module.
fn library_table(library: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", library.display());
    let (mut folders, mut rows) = (vec![library.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "ls") {
                rows.push(format!("({:?}, include_str!({path:?})),", path.strip_prefix(library)?));
            }
        }
    }
    rows.sort();
    Ok(format!("&[{}]", rows.concat()))
}

/// Builds the runtime as a static library. It is always optimized, since its speed is that of the programs.
fn build_runtime(repository: &Path, output: &Path) -> Result<PathBuf> {
    for input in ["runtime", "Cargo.lock", "Cargo.toml"] {
        println!("cargo::rerun-if-changed={}", repository.join(input).display());
    }
    let profile = if env::var("PROFILE")? == "release" { "program" } else { "program-quick" };
    let target = env::var("TARGET")?;
    // The outer cargo holds the lock on its own folder. This one is beside its `build` folder, so that `cargo build`,
    // `cargo test` and `cargo clippy` share it.
    let target_folder = output.ancestors().find(|folder| folder.ends_with("build")).unwrap_or(output);
    let target_folder = target_folder.with_file_name("program-runtime");
    run(Command::new(env::var("CARGO")?)
        .args(["rustc", "--package=lambdac-runtime", "--features=http", "--crate-type=staticlib"])
        .args([format!("--profile={profile}"), format!("--target={target}")])
        .arg("--target-dir")
        .arg(&target_folder)
        .args(["--", "--cfg=lambda_program"])
        .current_dir(repository)
        // Flags for the compiler, such as its processor, are not meant for the programs.
        .env("CARGO_ENCODED_RUSTFLAGS", program_flags(repository).join("\x1f"))
        .env_remove("RUSTC_WORKSPACE_WRAPPER"))?;
    Ok(target_folder.join(target).join(profile).join("liblambdac_runtime.a"))
}

/// Programs are not position-independent, and hold no path of the machine that built the compiler.
fn program_flags(repository: &Path) -> Vec<String> {
    let private_folders = [Some(repository.to_owned()), env::var_os("CARGO_HOME").map(PathBuf::from)];
    let remapped = private_folders.into_iter().flatten().map(|path| format!("--remap-path-prefix={}=", path.display()));
    remapped.chain(["-Crelocation-model=static".to_owned()]).collect()
}

/// Makes one object without debug information or bitcode, which is a fraction of the archive's size and faster to link against.
/// Each function keeps a section of its own, so a program still gets only what it uses.
fn merge_archive(archive: &Path, object: &Path) -> Result<()> {
    run(Command::new("ld")
        .args(["--relocatable", "--strip-debug", "--whole-archive"])
        .arg(archive)
        .arg("-o")
        .arg(object))?;
    run(Command::new("objcopy").args(["--remove-section=.llvmbc", "--remove-section=.llvmcmd"]).arg(object))
}

fn run(command: &mut Command) -> Result<()> {
    let status = command.status().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}
