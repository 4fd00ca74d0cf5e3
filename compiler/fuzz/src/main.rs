//! The command behind `./x.py fuzz`.

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};
use std::{fmt, fs, io, thread};

use clap::Parser;
use lambdac_fuzz::{Compiler, Configuration, Finding, Semantics, test_seeds};

const SECONDS_BETWEEN_REPORTS: u64 = 20;

/// Runs generated programs on lambdac's back ends, and keeps a shrunk copy of each on which they differ.
#[derive(Parser)]
struct Arguments {
    /// The compiler to test
    lambdac: PathBuf,
    /// Stop after this many programs
    #[arg(long)]
    programs: Option<u64>,
    /// How long to go on starting programs [default: 60, unless there is --programs]
    #[arg(long)]
    seconds: Option<u64>,
    /// The seed of the first program; each further one has the next [default: random]
    #[arg(long)]
    seed: Option<u64>,
    /// Independent cases in each program
    #[arg(long, default_value_t = 1)]
    cases: usize,
    /// Programs that are linked into one executable, since linking costs more than compiling one
    #[arg(long, default_value = "20")]
    batch: NonZero<u64>,
    /// Batches that are tested at once
    #[arg(long, default_value = "1")]
    jobs: NonZero<usize>,
    /// What to compare with the reference lowering
    #[arg(long, value_delimiter = ',', default_value = "vm,unoptimized,default,release")]
    on: Vec<Configuration>,
    /// Run everything with --aliasing
    #[arg(long)]
    aliasing: bool,
    /// Stop after this many findings
    #[arg(long, default_value_t = 1)]
    findings: u64,
    /// The folder for them
    #[arg(long, default_value = "target/fuzz")]
    out: PathBuf,
}

/// What the jobs share.
struct Campaign {
    arguments: Arguments,
    compiler: Compiler,
    first_seed: u64,
    started: Instant,
    tally: Tally,
}

#[derive(Default)]
struct Tally {
    begun_programs: AtomicU64,
    /// A batch that goes wrong adds none of its programs.
    agreeing_programs: AtomicU64,
    agreeing_batches: AtomicU64,
    findings: AtomicU64,
    reports: AtomicU64,
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let compiler = Compiler {
        binary: arguments.lambdac.canonicalize()?,
        configurations: arguments.on.clone(),
        semantics: if arguments.aliasing { Semantics::Aliasing } else { Semantics::Values },
        environment: Vec::new(),
    };
    let first_seed = arguments.seed.unwrap_or_else(|| fastrand::u32(..).into());
    let campaign = Campaign { arguments, compiler, first_seed, started: Instant::now(), tally: Tally::default() };
    thread::scope(|scope| {
        let jobs: Vec<_> = (0..campaign.arguments.jobs.get()).map(|_| scope.spawn(|| campaign.work())).collect();
        jobs.into_iter().try_for_each(|job| job.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })?;
    println!("{campaign}");
    Ok(if campaign.tally.findings.load(Relaxed) == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

impl Campaign {
    fn work(&self) -> io::Result<()> {
        let Campaign { arguments, tally, .. } = self;
        let seconds = arguments.seconds.unwrap_or(if arguments.programs.is_some() { u64::MAX } else { 60 });
        while tally.findings.load(Relaxed) < arguments.findings {
            let start = tally.begun_programs.fetch_add(arguments.batch.get(), Relaxed);
            let end = (start + arguments.batch.get()).min(arguments.programs.unwrap_or(u64::MAX));
            if start >= end || start > 0 && self.started.elapsed() >= Duration::from_secs(seconds) {
                break;
            }
            if let Some(finding) =
                test_seeds(&self.compiler, self.first_seed + start..self.first_seed + end, arguments.cases)?
            {
                tally.findings.fetch_add(1, Relaxed);
                self.keep(&finding, self.first_seed + start)?;
            } else {
                tally.agreeing_programs.fetch_add(end - start, Relaxed);
                tally.agreeing_batches.fetch_add(1, Relaxed);
            }
            let reports_due = self.started.elapsed().as_secs() / SECONDS_BETWEEN_REPORTS;
            if tally.reports.fetch_max(reports_due, Relaxed) < reports_due {
                eprintln!("{self}");
            }
        }
        Ok(())
    }

    fn keep(&self, finding: &Finding, first_seed: u64) -> io::Result<()> {
        let seed = finding.batch.programs.first().map_or(first_seed, |program| program.seed);
        let folder = self.arguments.out.join(format!("seed-{seed}"));
        finding.batch.write_to(&folder)?;
        fs::write(folder.join("fault.txt"), format!("{}\n", finding.fault))?;
        println!("{}: {}\n", folder.display(), finding.fault);
        Ok(())
    }
}

impl fmt::Display for Campaign {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { agreeing_programs, agreeing_batches, findings, .. } = &self.tally;
        let [programs, batches, findings] =
            [agreeing_programs, agreeing_batches, findings].map(|count| count.load(Relaxed));
        let (seconds, seed) = (self.started.elapsed().as_secs(), self.first_seed);
        write!(
            out,
            "{seconds} s from seed {seed}: {programs} programs agree, in {batches} batches; findings: {findings}"
        )
    }
}
