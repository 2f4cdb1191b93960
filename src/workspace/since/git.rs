//! The questions that are put to git.
//!
//! A repository's configuration can name programs, and git runs them when it compares or converts files, refreshes the
//! index or fetches. So it is only asked to name commits and to print what it has stored.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::thread;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::workspace::read::byte_limit;

/// Why the earlier files cannot be had.
#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("git cannot be run ({0}). Install it and put it on the PATH, or leave --since out")]
    NoGit(io::Error),
    #[error("this folder is in no git repository. Run meant in a clone, or leave --since out")]
    NoRepository,
    #[error("git knows no such commit. Name a branch, a tag or a commit, and if it is elsewhere, `git fetch` it first")]
    UnknownRef,
    #[error("git knows no such commit. Use `--since {0}`")]
    OnlyRemote(String),
    #[error(
        "this clone is shallow, and lacks the merge base. Fetch the history: `fetch-depth: 0` for actions/checkout, \
         or `git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`"
    )]
    Shallow,
    #[error("it has no history in common with HEAD. Name the branch that this one started from")]
    Unrelated,
    #[error("this branch has no commit yet. Leave --since out until it has one")]
    Unborn,
    #[error(
        "this clone lacks files of the merge base, and meant fetches nothing. Clone without `--filter`, or fetch \
         them by running `git diff --stat {0}`"
    )]
    Partial(String),
    #[error("git failed: {0}")]
    Failed(String),
}

/// A file of a commit.
pub struct Blob<'a> {
    pub path: &'a Path,
    pub id: &'a str,
}

/// The repository around a folder.
pub struct Git {
    folder: PathBuf,
}

impl Git {
    pub fn around(folder: &Path) -> Git {
        Git { folder: folder.to_owned() }
    }

    /// The root of the work tree, with no link in its path.
    pub fn top(&self) -> Result<PathBuf, GitError> {
        let line = self.ask(&["rev-parse", "--show-toplevel"])?;
        let top = path_of(line.strip_suffix(b"\n").unwrap_or(&line));
        top.canonicalize().map_err(|error| GitError::Failed(format!("its work tree {}: {error}", top.display())))
    }

    /// The last commit that `reference` and the work tree have in common.
    pub fn merge_base(&self, reference: &str) -> Result<String, GitError> {
        let unless_shallow = |error| match self.ask(&["rev-parse", "--is-shallow-repository"]) {
            Ok(answer) if answer.starts_with(b"true") => GitError::Shallow,
            _ => error,
        };
        let Some(commit) = self.commit(reference)? else {
            let remote = format!("origin/{reference}");
            let is_remote = !reference.is_empty() && self.commit(&remote)?.is_some();
            return Err(if is_remote { GitError::OnlyRemote(remote) } else { unless_shallow(GitError::UnknownRef) });
        };
        let head = self.commit("HEAD")?.ok_or(GitError::Unborn)?;
        // In the middle of a merge, the work tree descends from both sides.
        let merged = self.commit("MERGE_HEAD")?;
        let output = self.run(&Vec::from_iter(["merge-base", &commit, &head].into_iter().chain(merged.as_deref())))?;
        match output.status.code() {
            Some(1) => Err(unless_shallow(GitError::Unrelated)),
            _ => Ok(String::from_utf8_lossy(&answer(output)?).trim().to_owned()),
        }
    }

    fn commit(&self, name: &str) -> Result<Option<String>, GitError> {
        // Git would take it for an option.
        if name.starts_with('-') {
            return Ok(None);
        }
        let output = self.run(&["rev-parse", "--quiet", "--verify", &format!("{name}^{{commit}}")])?;
        let id = String::from_utf8_lossy(&output.stdout).trim().to_owned();
        Ok(Some(id).filter(|id| output.status.success() && id.bytes().all(|byte| byte.is_ascii_hexdigit())))
    }

    /// The ids of a commit's regular files, by their paths from the top.
    pub fn files(&self, commit: &str) -> Result<FxHashMap<PathBuf, String>, GitError> {
        let output = self.run(&["ls-tree", "-r", "-z", "--full-tree", commit])?;
        let listing = answer(output).map_err(|error| self.unless_partial(error, commit))?;
        let file = |entry: &[u8]| {
            let tab = entry.iter().position(|&byte| byte == b'\t')?;
            let (mode, id) = str::from_utf8(&entry[..tab]).ok()?.split_once(" blob ")?;
            mode.starts_with("100").then(|| (path_of(&entry[tab + 1..]), id.to_owned()))
        };
        Ok(listing.split(|&byte| byte == 0).filter_map(file).collect())
    }

    /// The files that a sparse checkout leaves out.
    pub fn left_out(&self) -> Result<FxHashSet<PathBuf>, GitError> {
        let listing = self.ask(&["ls-files", "-t", "-z", "--full-name", "--", ":/"])?;
        Ok(listing.split(|&byte| byte == 0).filter_map(|entry| entry.strip_prefix(b"S ")).map(path_of).collect())
    }

    /// Calls `each` with the number and the bytes of each of the `blobs` of `commit` that is not too large to check.
    pub fn read(&self, commit: &str, blobs: &[Blob], each: impl FnMut(usize, Vec<u8>)) -> Result<(), GitError> {
        if blobs.is_empty() {
            return Ok(());
        }
        let mut command = self.command(&["cat-file", "--batch", "--buffer"]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().map_err(GitError::NoGit)?;
        let (Some(input), Some(output)) = (child.stdin.take(), child.stdout.take()) else {
            return Err(GitError::Failed("it has no pipes".to_owned()));
        };
        // Any of the three pipes may fill up while another is waited for.
        let (outcome, ending) = thread::scope(|scope| {
            scope.spawn(move || {
                let mut input = BufWriter::new(input);
                blobs.iter().try_for_each(|blob| writeln!(input, "{}", blob.id))
            });
            let ending = scope.spawn(move || child.wait_with_output());
            (read_batch(BufReader::new(output), blobs, each), ending.join())
        });
        outcome.map_err(|error| {
            let said = ending.ok().and_then(Result::ok).map(|it| it.stderr).filter(|it| !it.is_empty());
            self.unless_partial(said.map_or(GitError::Failed(error.to_string()), |it| failure(&it)), commit)
        })
    }

    fn unless_partial(&self, error: GitError, commit: &str) -> GitError {
        match self.ask(&["config", "--get-regexp", r"^(remote\..*\.promisor|extensions\.partialclone)$"]) {
            Ok(_) => GitError::Partial(commit.to_owned()),
            Err(_) => error,
        }
    }

    fn ask(&self, arguments: &[&str]) -> Result<Vec<u8>, GitError> {
        answer(self.run(arguments)?)
    }

    fn run(&self, arguments: &[&str]) -> Result<Output, GitError> {
        self.command(arguments).output().map_err(GitError::NoGit)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new("git");
        // Merely reading the index starts the file system monitor.
        command.args(["--no-pager", "--no-optional-locks", "-c", "core.fsmonitor="]).args(arguments);
        // A partial clone fetches what it lacks, through programs of its choice. Older gits know only the second way
        // to forbid that.
        command.env("GIT_NO_LAZY_FETCH", "1").env("GIT_ALLOW_PROTOCOL", "none");
        command.env("LC_ALL", "C").env_remove("GIT_LITERAL_PATHSPECS").current_dir(&self.folder);
        command
    }
}

fn read_batch(mut stream: impl BufRead, blobs: &[Blob], mut each: impl FnMut(usize, Vec<u8>)) -> io::Result<()> {
    for (number, blob) in blobs.iter().enumerate() {
        let mut header = String::new();
        stream.read_line(&mut header)?;
        let size = header.trim_end().split_once(" blob ").and_then(|(_, size)| size.parse::<u64>().ok());
        let size = size.ok_or_else(|| io::Error::other(format!("it lacks the earlier {}", blob.path.display())))?;
        if size <= byte_limit(blob.path) as u64 {
            let mut bytes = vec![0; size as usize];
            stream.read_exact(&mut bytes)?;
            each(number, bytes);
        } else {
            io::copy(&mut stream.by_ref().take(size), &mut io::sink())?;
        }
        // A line feed follows.
        stream.read_exact(&mut [0])?;
    }
    Ok(())
}

fn answer(output: Output) -> Result<Vec<u8>, GitError> {
    if output.status.success() { Ok(output.stdout) } else { Err(failure(&output.stderr)) }
}

fn failure(stderr: &[u8]) -> GitError {
    let said = Vec::from_iter(String::from_utf8_lossy(stderr).split_whitespace().map(str::to_owned)).join(" ");
    if said.contains("not a git repository (or any") { GitError::NoRepository } else { GitError::Failed(said) }
}

fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    String::from_utf8_lossy(bytes).into_owned().into()
}
