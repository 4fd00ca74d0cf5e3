//! The `sys` paths: facts about the machine and the process, read when they are asked for.

use std::env;
use std::time::SystemTime;

use super::{Path, Root, Step};
use crate::value::Map;
use crate::{Item, process};

const TOPICS: [&str; 8] = ["os", "cpu", "memory", "proc", "time", "lambda", "home", "temp"];

/// `null` for a path that names nothing.
pub(super) fn resolve(steps: &[Step]) -> Item {
    let Some((first, rest)) = steps.split_first() else {
        return TOPICS.into_iter().map(|name| (name, topic(name))).collect::<Map>().into();
    };
    rest.iter().fold(topic(&first.file_name()), |value, step| match (step, value.as_array(), value.as_map()) {
        (Step::Position(position), Some(items), _) => items.get(*position as usize).into(),
        (_, _, Some(fields)) => fields.get_str(&step.file_name()).cloned().into(),
        (Step::Name(name), ..) => super::member(&value, &Item::string(name)),
        _ => super::extended(&value, [step.clone()]),
    })
}

fn topic(name: &str) -> Item {
    let folder = |file: std::path::PathBuf| Item::wrap(Path::of_file(Root::Logical, &file));
    match name {
        "os" => record([
            ("name", kernel_setting("ostype").into()),
            ("version", kernel_setting("osrelease").into()),
            ("kernel", kernel_setting("version").into()),
            ("machine", env::consts::ARCH.into()),
            ("hostname", kernel_setting("hostname").into()),
            ("platform", topic("platform")),
        ]),
        "platform" => env::consts::OS.into(),
        "cpu" => {
            let cores = Item::from(std::thread::available_parallelism().map_or(1, usize::from));
            let model = listed_value("/proc/cpuinfo", "model name").into();
            let architecture = Item::from(env::consts::ARCH);
            record([
                ("cores", cores.clone()),
                ("threads", cores),
                ("arch", architecture.clone()),
                ("architecture", architecture),
                ("model", model),
            ])
        }
        "memory" => {
            let bytes =
                |key| Some(listed_value("/proc/meminfo", key)?.strip_suffix(" kB")?.parse::<i64>().ok()? * 1024);
            let (total, free) = (bytes("MemTotal"), bytes("MemFree"));
            record([
                ("total", total.into()),
                ("free", free.into()),
                ("used", total.zip(free).map(|(total, free)| total - free).into()),
            ])
        }
        "proc" => record([("self", topic("process")), ("uptime", uptime())]),
        "process" => {
            let arguments = Item::from(process::arguments());
            record([
                ("pid", i64::from(std::process::id()).into()),
                ("ppid", i64::from(std::os::unix::process::parent_id()).into()),
                ("cwd", env::current_dir().ok().map(folder).into()),
                ("args", arguments.clone()),
                ("argv", arguments),
                ("env", topic("env")),
            ])
        }
        "env" => process::environment().into(),
        "time" => {
            let seconds = SystemTime::UNIX_EPOCH.elapsed().ok().map(|elapsed| elapsed.as_secs() as i64);
            record([("now", seconds.into()), ("uptime", uptime())])
        }
        "lambda" => record([("version", env!("CARGO_PKG_VERSION").into())]),
        "home" => env::home_dir().map(folder).into(),
        "temp" => folder(env::temp_dir()),
        _ => Item::NULL,
    }
}

fn record<const N: usize>(fields: [(&str, Item); N]) -> Item {
    Map::from_iter(fields).into()
}

pub(super) fn kernel_setting(name: &str) -> String {
    std::fs::read_to_string(format!("/proc/sys/kernel/{name}")).unwrap_or_default().trim_end().to_owned()
}

/// The value on the first `key: value` line of a file.
fn listed_value(file: &str, key: &str) -> Option<String> {
    let text = std::fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| Some(line.strip_prefix(key)?.trim_start().strip_prefix(':')?.trim().to_owned()))
}

fn uptime() -> Item {
    let text = std::fs::read_to_string("/proc/uptime").unwrap_or_default();
    text.split(' ').next().and_then(|seconds| seconds.parse::<f64>().ok()).into()
}
