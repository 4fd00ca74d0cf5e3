//! Links objects and the embedded runtime into an executable, through the system's C compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use lambdac_syntax::Code;

use crate::Failure;

static RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

pub(super) enum Input<'a> {
    Bytes(&'a [u8]),
    File(PathBuf),
}

/// Gives the executable's bytes. They depend on nothing but the objects, their order and the system's linker.
pub(super) fn link(mut objects: Vec<Input<'_>>, keep_symbols: bool) -> Result<Vec<u8>, Failure> {
    let mut flags = vec!["-no-pie", "-static-libgcc", "-Wl,--gc-sections,--as-needed,-z,noexecstack", "-lm"];
    // A build id only finds symbols, and hashing for it is a sixth of the time.
    flags.extend(if keep_symbols { &[][..] } else { &["-s", "-Wl,--build-id=none"] });
    objects.push(Input::Bytes(RUNTIME));
    run_linker(objects, &flags)
}

/// Makes one relocatable object of several.
pub(super) fn merge(objects: &[Vec<u8>]) -> Result<Vec<u8>, Failure> {
    run_linker(objects.iter().map(|object| Input::Bytes(object)).collect(), &["-r", "-nostdlib"])
}

fn run_linker(objects: Vec<Input<'_>>, flags: &[&str]) -> Result<Vec<u8>, Failure> {
    let no_scratch = |error: io::Error| Failure::unwritable(&env::temp_dir(), &error);
    let scratch = tempfile::Builder::new().prefix("lambdac").tempdir().map_err(no_scratch)?;
    let driver = env::var_os("LAMBDAC_LINKER").unwrap_or_else(|| "cc".into());
    let mut command = Command::new(&driver);
    for (number, object) in objects.into_iter().enumerate() {
        command.arg(match object {
            Input::File(path) => path,
            Input::Bytes(bytes) => {
                let path = scratch.path().join(format!("{number}.o"));
                fs::write(&path, bytes).map(|()| path).map_err(no_scratch)?
            }
        });
    }
    let executable = scratch.path().join("program");
    command.arg("-o").arg(&executable).args(fast_linker_flags(scratch.path())).args(flags);
    let result = command.output().map_err(|error| {
        let title = format!("cannot run the linker `{}`: {}", driver.display(), error.kind());
        Failure::with_hint(
            Code(400),
            title,
            "Install a C compiler such as gcc, or use `--backend=vm`, which needs none.",
        )
    })?;
    if !result.status.success() {
        let title = format!("linking failed:\n{}", String::from_utf8_lossy(&result.stderr).trim_end());
        return Err(Failure::with_hint(Code(400), title, "`--backend=vm` runs a script without linking."));
    }
    fs::read(&executable).map_err(|error| Failure::unwritable(&executable, &error))
}

/// Picks the fastest linker that is installed. GNU ld, the default, is several times slower than each of these.
fn fast_linker_flags(scratch: &Path) -> Vec<OsString> {
    let candidates = [("ld.lld-22", "lld"), ("ld.lld", "lld"), ("ld.gold", "gold")];
    let installed = candidates.into_iter().find_map(|(program, flavour)| Some((on_path(program)?, flavour)));
    match installed {
        // The C compiler looks for a linker only under its plain name.
        Some((program, flavour))
            if std::os::unix::fs::symlink(&program, scratch.join(format!("ld.{flavour}"))).is_ok() =>
        {
            vec!["-B".into(), scratch.into(), format!("-fuse-ld={flavour}").into()]
        }
        _ => Vec::new(),
    }
}

fn on_path(program: &str) -> Option<PathBuf> {
    let folders = env::var_os("PATH")?;
    env::split_paths(&folders).map(|folder| folder.join(program)).find(|path| path.is_absolute() && path.is_file())
}
