//! Reads the directives in a spec test's comments.

use crate::annotations::Annotation;
use crate::checks::{Check, Extent, Position};

#[derive(Default)]
pub struct Spec {
    /// The words of each `RUN` line.
    pub commands: Vec<Vec<String>>,
    pub checks: Vec<Check>,
    pub annotations: Vec<Annotation>,
    pub snapshots: Vec<Stream>,
    pub stdin: String,
    pub environment: Vec<(String, String)>,
    pub may_leak: bool,
    exit_status: Option<i32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    pub fn name(self) -> &'static str {
        match self {
            Stream::Stdout => "stdout",
            Stream::Stderr => "stderr",
        }
    }
}

impl Spec {
    /// Gives `None` for a helper module, which has no directives.
    pub fn parse(text: &str) -> Result<Option<Spec>, String> {
        let mut spec = Spec::default();
        for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
            spec.read_line(line, number).map_err(|problem| format!("line {number}: {problem}"))?;
        }
        if spec.commands.is_empty() {
            return if spec.checks.is_empty() { Ok(None) } else { Err("checks without a RUN line".into()) };
        }
        // An intermediate form is matched in part, so that a test pins only what it is about.
        if spec.commands.iter().flatten().any(|word| word.starts_with("--emit")) {
            spec.checks.iter_mut().for_each(|check| check.extent = Extent::Part);
        }
        Ok(Some(spec))
    }

    pub fn exit_status(&self) -> i32 {
        self.exit_status.unwrap_or(i32::from(self.annotations.iter().any(Annotation::is_error)))
    }

    fn read_line(&mut self, line: &str, number: usize) -> Result<(), String> {
        if let Some((_, marker)) = line.split_once("//~") {
            for marker in marker.split("//~") {
                self.annotations.push(Annotation::parse(marker, number)?);
            }
            return Ok(());
        }
        let directives = line.match_indices("// ").filter_map(|(start, _)| line[start + 3..].split_once(':'));
        for (name, value) in directives {
            if self.read_directive(name, value.trim(), number)? {
                break;
            }
        }
        Ok(())
    }

    /// Tells whether `name` is a directive.
    fn read_directive(&mut self, name: &str, value: &str, number: usize) -> Result<bool, String> {
        match name {
            "RUN" => self.commands.push(shlex::split(value).filter(|words| !words.is_empty()).ok_or("bad command")?),
            "EXIT" => self.exit_status = Some(value.parse().map_err(|_| "EXIT takes a number")?),
            "STDIN" => self.stdin.extend([value, "\n"]),
            "LEAKS" => self.may_leak = true,
            "ENV" => {
                let (variable, value) = value.split_once('=').ok_or("ENV takes NAME=value")?;
                self.environment.push((variable.to_owned(), value.to_owned()));
            }
            "SNAPSHOT" => {
                let stream = [Stream::Stdout, Stream::Stderr].into_iter().find(|stream| stream.name() == value);
                self.snapshots.push(stream.ok_or("SNAPSHOT takes stdout or stderr")?);
            }
            _ => return self.read_check(name, value, number),
        }
        Ok(true)
    }

    fn read_check(&mut self, name: &str, pattern: &str, number: usize) -> Result<bool, String> {
        let (stem, suffix) = name.split_once('-').unwrap_or((name, ""));
        let (stream, extent) = match stem {
            "CHECK" => (Stream::Stdout, Extent::Line),
            "STDERR" => (Stream::Stderr, Extent::Part),
            _ => return Ok(false),
        };
        let position = match suffix {
            "" => Position::Later,
            "NEXT" => Position::Next,
            "NOT" => Position::Absent,
            _ => return Err(format!("unknown directive {name}")),
        };
        self.checks.push(Check { stream, position, extent, pattern: pattern.to_owned(), line: number });
        Ok(true)
    }
}
