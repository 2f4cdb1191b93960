//! What git's configuration says of commit messages. Its files are read here, so that no program is run.

use std::path::{Path, PathBuf};

use super::read::read_text;

/// How many files deep `include.path` is followed, as in git.
const MAX_INCLUDE_DEPTH: usize = 10;
/// How many files are read in all, since each may include many.
const MAX_FILES: usize = 50;

/// What starts a comment in the commit message at `path`, unless that is left to git.
pub fn comment_char(path: &Path) -> Option<char> {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let home = std::env::home_dir();
    let shared = variable("XDG_CONFIG_HOME").or_else(|| Some(home.as_ref()?.join(".config")));
    let global = match variable("GIT_CONFIG_GLOBAL") {
        Some(file) => [Some(file), None],
        None => [shared.map(|it| it.join("git/config")), home.map(|it| it.join(".gitconfig"))],
    };
    let (mut value, mut files_left) = (None, MAX_FILES);
    for file in global.into_iter().chain([repository_file(path)]).flatten() {
        read(&file, MAX_INCLUDE_DEPTH, &mut files_left, &mut value);
    }
    value.filter(|value| !value.eq_ignore_ascii_case("auto"))?.chars().next()
}

/// The message lies in the repository's own folder, in that of one of its work trees, or among its files.
fn repository_file(message: &Path) -> Option<PathBuf> {
    message.ancestors().skip(1).find_map(|folder| {
        let own = if folder.join("objects").is_dir() && folder.join("HEAD").is_file() {
            folder
        } else {
            &folder.join(".git")
        };
        Some(own.join("config")).filter(|file| file.is_file())
    })
}

/// The last setting wins.
fn read(file: &Path, depth: usize, files_left: &mut usize, comment: &mut Option<String>) {
    let Some(left) = files_left.checked_sub(1).filter(|_| depth > 0) else { return };
    *files_left = left;
    let text = read_text(file, None).unwrap_or_default();
    let mut section = String::new();
    for mut line in text.lines().map(str::trim) {
        if let Some((header, rest)) = line.strip_prefix('[').and_then(|it| it.split_once(']')) {
            (section, line) = (header.to_ascii_lowercase(), rest);
        }
        let Some((key, value)) = line.split_once('=') else { continue };
        match (&*section, &*key.trim().to_ascii_lowercase(), unquoted(value)) {
            ("core", "commentchar" | "commentstring", value) => *comment = Some(value.to_owned()),
            ("include", "path", value) => {
                let in_home = value.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
                read(&in_home.unwrap_or_else(|| file.with_file_name(value)), depth - 1, files_left, comment);
            }
            _ => {}
        }
    }
}

fn unquoted(value: &str) -> &str {
    match value.trim().strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        // Git would take a bare `;` for a comment, and refuse the empty value.
        None => value.split_whitespace().next(),
    }
    .unwrap_or_default()
}
