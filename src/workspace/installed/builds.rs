//! Signs that a module which is not there will be made, or put under an alias, by a build.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::once::OncePerPath;
use super::reader::Reader;

const BUILD_FILES: &[&str] =
    &["package.json", "deno.json", "index.html", "setup.py", "setup.cfg", "pyproject.toml", "meson.build", "Makefile"];
const BUILD_FILE_STARTS: &[&str] = &["webpack", ".babelrc", "importmap", "import_map", "requirements"];

/// The `.gitignore` and the texts of the build files of each folder.
#[derive(Default)]
pub struct Builds {
    /// With whether the folder is the top of a repository.
    ignores: OncePerPath<(Gitignore, bool)>,
    files: OncePerPath<Vec<(PathBuf, String)>>,
}

impl Builds {
    pub fn is_ignored(&self, reader: &Reader, path: &Path, is_folder: bool) -> bool {
        for folder in path.ancestors().skip(1) {
            let read = || (ignore_file(reader, folder), reader.real_path(&folder.join(".git")).is_some());
            let (ignore, is_top) = self.ignores.get(folder, read);
            let verdict = ignore.matched(path, is_folder);
            if !verdict.is_none() || *is_top {
                return verdict.is_ignore();
            }
        }
        false
    }

    /// The build files in `folder` that hold `name` as a whole word.
    pub fn naming(&self, reader: &Reader, folder: &Path, name: &str) -> Vec<&Path> {
        let read = || {
            let paths = reader.entries(folder).into_iter().filter(|it| is_build_file(it)).map(|it| folder.join(it));
            paths.filter_map(|path| reader.text(&path).map(|text| (path, text))).collect()
        };
        self.files.get(folder, read).iter().filter(|(_, text)| has_word(text, name)).map(|(path, _)| &**path).collect()
    }
}

fn ignore_file(reader: &Reader, folder: &Path) -> Gitignore {
    let mut builder = GitignoreBuilder::new(folder);
    for line in reader.text(&folder.join(".gitignore")).unwrap_or_default().lines() {
        // Git too passes over a pattern that does not parse.
        let _ = builder.add_line(None, line);
    }
    builder.build().unwrap_or_else(|_| Gitignore::empty())
}

fn is_build_file(name: &str) -> bool {
    BUILD_FILES.contains(&name)
        || BUILD_FILE_STARTS.iter().any(|start| name.starts_with(start))
        || name.split('.').skip(1).any(|part| matches!(part, "config" | "conf"))
}

fn has_word(text: &str, word: &str) -> bool {
    let continues = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
    text.match_indices(word)
        .any(|(at, _)| !text[..at].ends_with(continues) && !text[at + word.len()..].starts_with(continues))
}
