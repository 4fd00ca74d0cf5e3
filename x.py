#!/usr/bin/env python3
"""Builds, runs and tests lambdac, after installing what that needs."""

from __future__ import annotations

import argparse
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
BENCHMARKS = ROOT / "spec-tests" / "benchmarks"
READ_BACK = ROOT / "compiler" / "lambdac" / "tests" / "read_back"
LLVM_MAJOR = "22"
PYTHON_TOOLS = ["ruff==0.17.8", "mypy==2.5.0", "PyYAML==6.0.5", "types-PyYAML==6.0.12.20261217"]


@dataclass(frozen=True)
class Requirement:
    """Something that the system must provide, and the packages that do so."""

    name: str
    is_met: Callable[[], bool]
    apt: str
    dnf: str
    pacman: str


def has_command(*names: str) -> Callable[[], bool]:
    return lambda: any(shutil.which(name) for name in names)


def has_headers(*names: str) -> Callable[[], bool]:
    return lambda: all(Path("/usr/include", name).exists() for name in names)


def has_llvm() -> bool:
    """Looks where the llvm-sys crate does."""
    prefix = os.environ.get("LLVM_SYS_221_PREFIX")
    candidates = [f"{prefix}/bin/llvm-config"] if prefix else [f"llvm-config-{LLVM_MAJOR}", "llvm-config"]
    for config in filter(shutil.which, candidates):
        version, headers = output_of([config, "--version", "--includedir"]).split()
        if version.startswith(f"{LLVM_MAJOR}.") and Path(headers, "llvm-c", "Core.h").exists():
            return True
    return False


TO_BUILD = [
    Requirement(f"LLVM {LLVM_MAJOR}", has_llvm, "llvm-22-dev", "llvm-devel", "llvm"),
    Requirement("a C++ compiler", has_command("c++"), "g++", "gcc-c++", "gcc"),
    Requirement("the lld linker", has_command("ld.lld-22", "ld.lld"), "lld-22", "lld", "lld"),
    Requirement("zlib", has_headers("zlib.h"), "zlib1g-dev", "zlib-devel", "zlib"),
    Requirement("zstd", has_headers("zstd.h"), "libzstd-dev", "libzstd-devel", "zstd"),
]
TO_TEST = [
    Requirement("gdb", has_command("gdb"), "gdb", "gdb", "gdb"),
    Requirement("git", has_command("git"), "git", "git", "git"),
]
TO_BENCHMARK = [
    Requirement("clang", has_command("clang-22", "clang"), "clang-22", "clang", "clang"),
    Requirement("Node.js", has_command("node"), "nodejs", "nodejs", "nodejs"),
    Requirement("GNU time", has_command("time"), "time", "time", "time"),
]


def require(requirements: Sequence[Requirement]) -> None:
    """Installs what is missing on Debian. Elsewhere it prints the command that would."""
    missing = [requirement for requirement in requirements if not requirement.is_met()]
    if not missing:
        return
    names = ", ".join(requirement.name for requirement in missing)
    if platform.system() != "Linux":
        sys.exit("lambdac runs on x86-64 Linux only")
    if platform.freedesktop_os_release().get("ID") != "debian":
        sys.exit(f"missing: {names}\n{installation_advice(missing)}")
    print(f"missing: {names}; installing", file=sys.stderr)
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    execute([*apt, "update"])
    execute([*apt, "install", "--yes", "--no-install-recommends", *(requirement.apt for requirement in missing)])


def installation_advice(missing: Sequence[Requirement]) -> str:
    commands = {
        "apt-get": ["install", *(requirement.apt for requirement in missing)],
        "dnf": ["install", *(requirement.dnf for requirement in missing)],
        "pacman": ["-S", "--needed", *(requirement.pacman for requirement in missing)],
    }
    for manager, arguments in commands.items():
        if shutil.which(manager):
            return f"install with: sudo {manager} {' '.join(arguments)}"
    return "install them, and set LLVM_SYS_221_PREFIX if llvm-config is not on the PATH"


def execute(command: Sequence[str | Path], cwd: Path = ROOT, **environment: str) -> None:
    print("+", shlex.join(map(str, command)), file=sys.stderr, flush=True)
    status = subprocess.run(command, cwd=cwd, env=os.environ | environment, check=False).returncode
    if status != 0:
        sys.exit(status)


def output_of(command: Sequence[str | Path]) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def cargo(*arguments: str, **environment: str) -> None:
    if not shutil.which("cargo"):
        sys.exit("missing: Rust\ninstall it from https://rustup.rs")
    require(TO_BUILD)
    execute(["cargo", *arguments], ROOT, **environment)


def release_compiler(**environment: str) -> Path:
    cargo("build", "--release", "--locked", "--package=lambdac", **environment)
    return TARGET / "release" / "lambdac"


def python_tool(name: str) -> Path:
    """A linter at its pinned version, or Python with PyYAML, from a virtual environment under the target folder."""
    home = TARGET / "python-tools"
    stamp = home / "installed.txt"
    if not stamp.exists() or stamp.read_text().split() != PYTHON_TOOLS:
        has_venv = subprocess.run([sys.executable, "-c", "import ensurepip"], capture_output=True, check=False)
        require([Requirement("Python's venv", lambda: has_venv.returncode == 0, "python3-venv", "python3", "python")])
        execute([sys.executable, "-m", "venv", "--clear", home])
        execute([home / "bin" / "pip", "install", "--quiet", "--disable-pip-version-check", *PYTHON_TOOLS])
        stamp.write_text("\n".join(PYTHON_TOOLS))
    return home / "bin" / name


def cargo_test(arguments: list[str], **environment: str) -> None:
    environment["LAMBDAC_PYTHON"] = str(python_tool("python"))
    cargo("test", "--workspace", "--locked", "--no-fail-fast", "--", *arguments, **environment)


def run(arguments: list[str]) -> None:
    """build the compiler, then `lambdac run FILE [FLAGS]`"""
    compiler = release_compiler()
    os.execv(compiler, [str(compiler), "run", *arguments])


def build(arguments: list[str]) -> None:
    """build target/release/lambdac; other arguments go to cargo"""
    cargo("build", "--release", "--locked", "--package=lambdac", *arguments)


def test(arguments: list[str]) -> None:
    """run all tests, or those whose name contains the argument"""
    require(TO_TEST)
    cargo_test(arguments)


def bless(arguments: list[str]) -> None:
    """run the tests, and record what they print in the snapshots and generated pages"""
    cargo_test(arguments, LAMBDAC_BLESS="1")


def lint(arguments: list[str]) -> None:
    """check formatting and lints: rustfmt, clippy, ruff and mypy"""
    cargo("fmt", "--all", "--check")
    cargo("clippy", "--workspace", "--all-targets", "--locked", "--", "--deny=warnings", *arguments)
    cargo("clippy", "--package=lambdac", "--no-default-features", "--locked", "--", "--deny=warnings", *arguments)
    sources = [ROOT / "x.py", BENCHMARKS / "harness", READ_BACK]
    execute([python_tool("ruff"), "format", "--check", *sources])
    execute([python_tool("ruff"), "check", *sources])
    execute([python_tool("mypy"), "--strict", *sources])


def bench(arguments: list[str]) -> None:
    """measure speed, memory and build times; `bench --help` says more"""
    require(TO_BENCHMARK)
    parser = argparse.ArgumentParser(prog="x.py bench", add_help=False)
    parser.add_argument("--lambdac", type=Path)
    options, others = parser.parse_known_args(arguments)
    compiler = options.lambdac.resolve() if options.lambdac else release_compiler()
    execute([sys.executable, "-m", "harness", f"--lambdac={compiler}", *others], BENCHMARKS)


def fuzz(arguments: list[str]) -> None:
    """compare the back ends on generated programs; `fuzz --help` says more"""
    cargo("run", "--release", "--locked", "--package=lambdac-fuzz", "--", str(release_compiler()), *arguments)


def valgrind(arguments: list[str]) -> None:
    """run the spec tests on the debug heap, with each native program under valgrind"""
    require([Requirement("valgrind", has_command("valgrind"), "valgrind", "valgrind", "valgrind")])
    environment = {
        # valgrind cannot run AVX-512.
        "LAMBDAC_SPEC_FLAGS": "--debug-heap --target-cpu=x86-64-v2",
        "LAMBDAC_RUNNER": "valgrind --quiet --error-exitcode=99",
    }
    cargo("test", "--locked", "--package=lambdac", "--test=spec", "--", *arguments, **environment)


def dist(arguments: list[str]) -> None:
    """pack the compiler, with LLVM linked in, its shell completions and its manual into target/dist/"""
    if arguments:
        sys.exit("dist takes no arguments")
    compiler = release_compiler()
    if "libLLVM" in output_of(["ldd", compiler]):
        sys.exit("this LLVM has no static libraries, so the archive would not run on another machine")
    name = f"lambdac-{output_of([compiler, '-V']).split()[1]}-{platform.machine()}-linux"
    generated = {
        "share/man/man1/lambdac.1": "man",
        "share/bash-completion/completions/lambdac": "bash",
        "share/zsh/site-functions/_lambdac": "zsh",
        "share/fish/vendor_completions.d/lambdac.fish": "fish",
    }
    archive = TARGET / "dist" / f"{name}.tar.gz"
    archive.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, tarfile.open(archive, "w:gz", compresslevel=6) as tar:
        stripped, page = Path(scratch, "lambdac"), Path(scratch, "page")
        execute(["strip", "-o", stripped, compiler])
        tar.add(stripped, f"{name}/bin/lambdac")
        for path, kind in generated.items():
            page.write_text(output_of([compiler, "generate", kind]))
            tar.add(page, f"{name}/{path}")
        for document in ["README.md", "LICENSE", "docs"]:
            tar.add(ROOT / document, f"{name}/share/doc/lambdac/{document}")
    print(archive)


COMMANDS = {command.__name__: command for command in [run, build, test, bless, lint, bench, fuzz, valgrind, dist]}


def main() -> None:
    summary = "\n".join(f"  {name:10}{command.__doc__}" for name, command in COMMANDS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"commands:\n{summary}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", choices=COMMANDS)
    # What follows the command is passed on untouched, `--` and `--help` included.
    COMMANDS[parser.parse_args(sys.argv[1:2]).command](sys.argv[2:])


if __name__ == "__main__":
    main()
