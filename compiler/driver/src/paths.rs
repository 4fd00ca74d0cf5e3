//! Arithmetic on absolute paths.

use std::env;
use std::path::{Component, Path, PathBuf};

pub(crate) fn working_directory() -> PathBuf {
    env::current_dir().unwrap_or_else(|_| PathBuf::from("/"))
}

/// Resolves links where the folder exists, so that two routes to a root give the same modules.
pub(crate) fn real_folder(folder: &Path) -> PathBuf {
    folder.canonicalize().unwrap_or_else(|_| normalize(folder))
}

pub(crate) fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    normal
}

pub(crate) fn relative(path: &Path, base: &Path) -> PathBuf {
    let common = path.components().zip(base.components()).take_while(|(left, right)| left == right).count();
    base.components().skip(common).map(|_| Component::ParentDir).chain(path.components().skip(common)).collect()
}

/// How to spell `path` for a user in the folder `working`: relative if it is below, or if the user is in the `project`.
pub(crate) fn shown(path: &Path, working: &Path, project: Option<&Path>) -> PathBuf {
    let is_near = path.starts_with(working) || project.is_some_and(|project| working.starts_with(project));
    if is_near && path != working { relative(path, working) } else { path.to_owned() }
}
