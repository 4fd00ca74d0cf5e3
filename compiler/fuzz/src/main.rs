//! The command behind `./x.py fuzz`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{fs, io};

use clap::Parser;
use lambdac_fuzz::{Compiler, Configuration, test_seed};

/// Runs generated programs on lambdac's back ends, and keeps a shrunk copy of each on which they differ.
#[derive(Parser)]
struct Arguments {
    /// The compiler to test
    lambdac: PathBuf,
    /// How long to go on starting programs
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// The seed of the first program; each further one has the next [default: random]
    #[arg(long)]
    seed: Option<u64>,
    /// Independent cases in each program
    #[arg(long, default_value_t = 10)]
    cases: usize,
    /// What to compare with the VM
    #[arg(long, value_delimiter = ',', default_value = "unoptimized,release")]
    on: Vec<Configuration>,
    /// Stop after this many findings
    #[arg(long, default_value_t = 1)]
    findings: usize,
    /// The folder for them
    #[arg(long, default_value = "target/fuzz")]
    out: PathBuf,
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let deadline = Instant::now() + Duration::from_secs(arguments.seconds);
    let first_seed = arguments.seed.unwrap_or_else(|| fastrand::u32(..).into());
    let (mut programs, mut findings) = (0, 0);
    while programs == 0 || Instant::now() < deadline && findings < arguments.findings {
        let seed = first_seed + programs;
        programs += 1;
        // A compiler for each program, so that its cache does not grow for hours.
        let compiler = Compiler::new(&arguments.lambdac, &arguments.on)?;
        if let Some(finding) = test_seed(&compiler, seed, arguments.cases)? {
            findings += 1;
            let folder = arguments.out.join(format!("seed-{seed}"));
            finding.program.write_to(&folder)?;
            fs::write(folder.join("fault.txt"), format!("{}\n", finding.fault))?;
            println!("{}: {}\n", folder.display(), finding.fault);
        }
    }
    let cases = programs * arguments.cases as u64;
    println!("{programs} programs of {cases} cases in all, from seed {first_seed}: {findings} went wrong");
    Ok(if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
