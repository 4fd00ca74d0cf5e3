//! The paths in a folder and those that match wildcards, sorted by name.

use super::{Path, Root, Step, system};
use crate::Item;
use crate::io::target::Target;
use crate::io::{failure, input};

pub(super) fn content(path: &Path) -> Item {
    let target = Item::wrap(path.clone());
    match path.target() {
        _ if path.root == Root::System => system::resolve(&path.steps),
        Ok(Target::File(file)) if !file.exists() && !is_listable(&target) => Item::NULL,
        _ => input::input(&target).into(),
    }
}

/// Whether `target` is a folder, or a path with wildcards.
pub(crate) fn is_listable(target: &Item) -> bool {
    let has_wildcard = target.payload::<Path>().is_some_and(|path| path.steps.iter().any(is_pattern));
    Target::file(target).is_ok_and(|file| has_wildcard || file.is_dir())
}

/// A folder named by text gives relative paths if the text starts with `./`, and else absolute ones.
pub(crate) fn list(target: &Item) -> Result<Item, Item> {
    let file = Target::file(target)?;
    let paths = match target.payload::<Path>() {
        Some(pattern) if pattern.steps.iter().any(is_pattern) => expand(pattern)?,
        Some(folder) => children(folder)?,
        None if file.starts_with(".") => children(&Path::of_file(Root::Relative, &file))?,
        None => {
            let absolute = std::path::absolute(&file).map_err(|error| failure("list", &file, &error))?;
            children(&Path::of_file(Root::Machine(None), &absolute))?
        }
    };
    Ok(paths.into_iter().map(Item::wrap).collect::<Vec<_>>().into())
}

fn is_pattern(step: &Step) -> bool {
    matches!(step, Step::Wildcard | Step::RecursiveWildcard) || matches!(step, Step::Name(name) if name.contains('*'))
}

fn file_of(path: &Path) -> std::path::PathBuf {
    path.location().into()
}

fn children(folder: &Path) -> Result<Vec<Path>, Item> {
    let file = file_of(folder);
    let names =
        file.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect::<Result<Vec<_>, _>>());
    let mut names = names.map_err(|error| failure("list", &file, &error))?;
    names.sort();
    Ok(names.iter().map(|name| folder.clone().with(Step::Name(name.to_string_lossy().into_owned()))).collect())
}

/// A last `**` matches all that is below; an earlier one also matches the folder itself.
fn expand(pattern: &Path) -> Result<Vec<Path>, Item> {
    let mut matched = vec![Path { steps: Vec::new(), ..pattern.clone() }];
    for (position, step) in pattern.steps.iter().enumerate() {
        let mut longer = Vec::new();
        for folder in matched.into_iter().filter(|path| file_of(path).is_dir()) {
            match step {
                Step::RecursiveWildcard => {
                    longer.extend((position + 1 < pattern.steps.len()).then(|| folder.clone()));
                    add_descendants(&mut longer, &folder)?;
                }
                _ if is_pattern(step) => {
                    let is_match = |child: &Path| {
                        child.steps.last().is_some_and(|name| matches_pattern(&step.file_name(), &name.file_name()))
                    };
                    longer.extend(children(&folder)?.into_iter().filter(is_match));
                }
                _ => longer.extend(Some(folder.with(step.clone())).filter(|path| file_of(path).exists())),
            }
        }
        longer.sort_by(|left, right| left.steps.cmp(&right.steps));
        longer.dedup_by(|left, right| left.steps == right.steps);
        matched = longer;
    }
    Ok(matched)
}

/// Links are listed but not followed, so a cycle of them is harmless.
fn add_descendants(found: &mut Vec<Path>, folder: &Path) -> Result<(), Item> {
    let mut pending = children(folder)?;
    while let Some(path) = pending.pop() {
        if file_of(&path).symlink_metadata().is_ok_and(|file| file.is_dir()) {
            pending.append(&mut children(&path)?);
        }
        found.push(path);
    }
    Ok(())
}

/// Each `*` in `pattern` stands for any text.
fn matches_pattern(pattern: &str, name: &str) -> bool {
    let mut parts = pattern.split('*');
    let (first, last) = (parts.next().unwrap_or_default(), parts.next_back().unwrap_or_default());
    let middle = name.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    middle.and_then(|middle| parts.try_fold(middle, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}
