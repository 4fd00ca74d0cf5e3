//! Paths (S2.4): a root and a list of steps, kept normalized so that equal places are equal values.

mod listing;
mod properties;
mod system;

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::hash::BuildHasher;

pub(crate) use listing::{is_listable, list};

pub use properties::is_file_property;

use crate::errors::wrong_argument;
use crate::io::target::Target;
use crate::value::Kinds;
use crate::value::{Kind, Payload, codes};
use crate::{Item, builtins, number};

builtins! {
    /// The path that is only a root: `'/'`, `'.'`, `'file'`, `'http'`, `'https'` or `'sys'`.
    op "path_root" = path_root(root) -> PATH;
    /// A name or a position of a path literal, which is never a property.
    op "path_step" = path_step(path, key) -> PATH | NULL;
    /// `path.*`, or `path.**` if recursive.
    op "path_wildcard" = path_wildcard(path, is_recursive) -> PATH | NULL;
    /// `path.~~`
    op "path_parent" = path_parent(path) -> PATH | NULL;
    /// `value./`: the anchor of a path. A container whose lineage is unknown is its own root (S10.5.2).
    op "path_anchor" = path_anchor(value) -> PATH | NULL | ARRAY | MAP | ELEMENT | OBJECT;
    /// The value that a `sys` path names.
    op "path_resolve_system" = resolve_system(path) -> ANY, Effectful;
}

#[derive(Clone)]
pub struct Path {
    root: Root,
    steps: Vec<Step>,
    /// What does I/O is reached through the value, so that a program which makes no path links none of it.
    outside: &'static Outside,
}

struct Outside {
    property: fn(&Path, &str) -> Option<Item>,
    content: fn(&Path) -> Item,
}

static OUTSIDE: Outside = Outside { property: properties::property, content: listing::content };

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Root {
    Relative,
    Logical,
    /// `file`, before the step that says on which machine.
    File,
    /// `file./`, or with a name `file.host`.
    Machine(Option<String>),
    Http,
    Https,
    System,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Step {
    /// Stays only at the start of a relative path, as does `Parent`.
    Anchor,
    Parent,
    Position(u64),
    Name(String),
    Wildcard,
    RecursiveWildcard,
}

impl Path {
    fn new(root: Root) -> Path {
        Path { root, steps: Vec::new(), outside: &OUTSIDE }
    }

    /// A file's name as the system spells it, under `root`.
    fn of_file(root: Root, file: &std::path::Path) -> Path {
        file.components().fold(Path::new(root), |path, component| match component {
            std::path::Component::ParentDir => path.with(Step::Parent),
            std::path::Component::Normal(name) => path.with(Step::Name(name.to_string_lossy().into_owned())),
            _ => path,
        })
    }

    /// S2.4.2
    fn with(mut self, step: Step) -> Path {
        // The host of a URL is its authority, which navigation does not leave.
        let fixed_count = usize::from(matches!(self.root, Root::Http | Root::Https));
        match (&self.root, step) {
            (Root::File, Step::Name(host)) => self.root = Root::Machine(Some(host)),
            (Root::File, step) => return Path { root: Root::Machine(None), ..self }.with(step),
            (Root::Relative, Step::Anchor) => self.steps = vec![Step::Anchor],
            (_, Step::Anchor) => self.steps.truncate(fixed_count),
            (Root::Relative, Step::Parent) if matches!(self.steps.last(), None | Some(Step::Parent)) => {
                self.steps.push(Step::Parent)
            }
            (_, Step::Parent) if self.steps.len() <= fixed_count || self.steps == [Step::Anchor] => {}
            (_, Step::Parent) => _ = self.steps.pop(),
            (_, step) => self.steps.push(step),
        }
        self
    }

    /// The path as a file's name or a URL.
    pub(crate) fn location(&self) -> String {
        let start = match self.root {
            Root::Relative if self.steps.first() == Some(&Step::Anchor) => "/",
            Root::Relative => "./",
            Root::Logical | Root::File | Root::Machine(_) => "/",
            Root::Http => "http://",
            Root::Https => "https://",
            Root::System => "sys://",
        };
        let names: Vec<_> = self.steps.iter().filter(|&step| *step != Step::Anchor).map(Step::file_name).collect();
        start.to_owned() + &names.join("/")
    }

    pub(crate) fn target(&self) -> Result<Target, Item> {
        match &self.root {
            Root::Http | Root::Https => Ok(Target::Url(self.location().replace(' ', "%20"))),
            Root::Machine(Some(host)) if host != "localhost" && *host != system::kernel_setting("hostname") => {
                Err(Item::error(codes::INVALID_URL, format!("{self} is on another machine; this one is `file./`")))
            }
            Root::System => Err(Item::error(codes::INVALID_URL, format!("{self} is not a file"))),
            Root::Relative | Root::Logical | Root::File | Root::Machine(_) => Ok(Target::File(self.location().into())),
        }
    }
}

impl Step {
    /// S2.4.2: a name, or an int that is not negative.
    fn of_key(key: &Item) -> Option<Step> {
        key.as_str()
            .map(|name| Step::Name(name.to_owned()))
            .or_else(|| Some(Step::Position(number::exact_int(key)?.try_into().ok()?)))
    }

    fn file_name(&self) -> String {
        match self {
            Step::Name(name) => name.clone(),
            Step::Parent => "..".to_owned(),
            Step::Anchor | Step::Position(_) | Step::Wildcard | Step::RecursiveWildcard => self.to_string(),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let needs_quotes = |name: &str| {
            name.bytes().all(|byte| byte.is_ascii_digit()) || name.contains(|next| ". @#$%&?=:-*".contains(next))
        };
        match self {
            Step::Anchor => out.write_str("/"),
            Step::Parent => out.write_str("~~"),
            Step::Position(position) => write!(out, "{position}"),
            Step::Name(name) if needs_quotes(name) => write!(out, "'{name}'"),
            Step::Name(name) => out.write_str(name),
            Step::Wildcard => out.write_str("*"),
            Step::RecursiveWildcard => out.write_str("**"),
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.root {
            Root::Relative if !self.steps.is_empty() => {}
            Root::File | Root::Machine(None) => out.write_str("file./")?,
            Root::Machine(Some(host)) => write!(out, "file.{}", Step::Name(host.clone()))?,
            root => out.write_str(properties::scheme(root))?,
        }
        self.steps.iter().try_for_each(|step| write!(out, ".{step}"))
    }
}

impl Payload for Path {
    fn kind(&self) -> Kind {
        Kind::Path
    }

    fn print(&self, out: &mut String) {
        _ = write!(out, "{self}");
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        Some((&self.root, &self.steps)).cmp(&other.downcast::<Path>().map(|other| (&other.root, &other.steps)))
    }

    fn digest(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one((&self.root, &self.steps))
    }
}

/// `path.key` and `path[key]`: a property such as `name` or `size`, or else a longer path.
pub fn member(path: &Item, key: &Item) -> Item {
    let property =
        path.payload::<Path>().zip(key.as_str()).and_then(|(path, name)| (path.outside.property)(path, name));
    property.unwrap_or_else(|| path_step(path, key))
}

/// `path ++ suffix`, for a name or a relative path.
pub fn concat(path: &Item, suffix: &Item) -> Item {
    let steps = match (suffix.as_str(), suffix.payload::<Path>()) {
        (Some(name), _) => vec![Step::Name(name.to_owned())],
        (_, Some(suffix)) if suffix.root == Root::Relative => suffix.steps.clone(),
        (_, Some(suffix)) => {
            return Item::error(codes::TYPE_MISMATCH, format!("{suffix} is not relative, so it cannot extend a path"));
        }
        (None, None) => return wrong_argument("++", "a name or a relative path after a path", suffix),
    };
    extended(path, steps)
}

/// What `len` and `for` see: the paths that a folder or a wildcard has, the value in a file, or `null` for nothing.
pub fn content(path: &Item) -> Item {
    path.payload::<Path>().map(|path| (path.outside.content)(path)).into()
}

fn extended(path: &Item, steps: impl IntoIterator<Item = Step>) -> Item {
    path.payload::<Path>().map(|path| Item::wrap(steps.into_iter().fold(path.clone(), Path::with))).into()
}

fn path_root(root: &Item) -> Item {
    let roots = [Root::Relative, Root::File, Root::Http, Root::Https, Root::System];
    let named = roots.into_iter().find(|known| root.as_str() == Some(properties::scheme(known)));
    Item::wrap(Path::new(named.unwrap_or(Root::Logical)))
}

fn path_step(path: &Item, key: &Item) -> Item {
    Step::of_key(key).map(|step| extended(path, [step])).into()
}

fn path_wildcard(path: &Item, is_recursive: &Item) -> Item {
    extended(path, [if is_recursive.is_truthy() { Step::RecursiveWildcard } else { Step::Wildcard }])
}

fn path_parent(path: &Item) -> Item {
    extended(path, [Step::Parent])
}

fn path_anchor(value: &Item) -> Item {
    let is_container = (Kinds::ARRAY | Kinds::MAP | Kinds::ELEMENT | Kinds::OBJECT).holds(value);
    if is_container { value.clone() } else { extended(value, [Step::Anchor]) }
}

fn resolve_system(path: &Item) -> Item {
    path.payload::<Path>().map(|path| system::resolve(&path.steps)).into()
}
