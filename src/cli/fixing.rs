//! `--fix` and `--diff`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::formats::diff::{self, Reader};
use crate::workspace::{CheckedFile, FileId, Problem, Report, normalise};

/// Fixes the files, and leaves in `report` what remains. Gives the number of fixes, and standard input with its own,
/// or as it came if it could not be checked.
pub fn fix(report: &mut Report, stdin: Option<&[u8]>) -> (usize, Option<Vec<u8>>) {
    let (mut count, mut fixed_stdin, mut written) = (0, stdin.map(<[u8]>::to_vec), FxHashSet::default());
    for file in report.files.iter_mut().filter(|file| has_fixes(file)) {
        let outcome = match stdin.filter(|_| file.is_stdin) {
            Some(bytes) => file.fix_bytes(bytes).map(|bytes| fixed_stdin = Some(bytes)),
            // A link to a file that has just been fixed.
            None if FileId::of(&file.path).is_some_and(|id| written.contains(&id)) => Ok(()),
            None => file.fix_file(&file.path).map(|()| written.extend(FileId::of(&file.path))),
        };
        match outcome {
            Ok(()) => count += file.forget_fixed(),
            Err(error) => report.problems.push(Problem::not_fixed(&file.path, &error)),
        }
    }
    (count, fixed_stdin)
}

/// Prints the patch that does what [`fix`] would, when it is applied in `working_folder`.
pub fn print_patch(report: &mut Report, stdin: Option<&[u8]>, working_folder: &Path) -> io::Result<()> {
    let (mut patch, mut patched) = (Vec::new(), FxHashSet::default());
    for file in report.files.iter().filter(|file| has_fixes(file)) {
        let path = path_in_patch(&file.path, working_folder);
        match file.before_and_after(stdin.filter(|_| file.is_stdin)) {
            Ok((before, after)) if patched.insert(path.clone()) => diff::append(&mut patch, &path, &before, &after),
            Ok(_) => {}
            Err(error) => report.problems.push(Problem::not_fixed(&file.path, &error)),
        }
    }
    let reader = match () {
        () if io::stdout().is_terminal() => Reader::Terminal,
        () if std::env::var_os("GITHUB_ACTIONS").is_some() => Reader::Runner,
        () => Reader::Program,
    };
    diff::write(&mut io::stdout().lock(), &patch, reader)
}

fn has_fixes(file: &CheckedFile) -> bool {
    file.findings.iter().any(|finding| finding.is_safe)
}

/// No tool patches through a symbolic link, or takes `..` in a path. What lies outside is named from the root.
fn path_in_patch(path: &Path, working_folder: &Path) -> PathBuf {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| normalise(path));
    let path = real(&working_folder.join(path));
    path.strip_prefix(real(working_folder)).unwrap_or(&path).to_owned()
}
