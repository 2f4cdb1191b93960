//! Git's comments in a commit message.

use crate::run::check;
use crate::support::{Folder, MISSPELLED};

/// The lines of `message` that have findings.
fn lines(settings: &[(&str, &str)], message: &str) -> Vec<u64> {
    let folder = Folder::project(settings);
    folder.write(".git/COMMIT_EDITMSG", message);
    let run = check(&folder, &["--language", "git-commit", ".git/COMMIT_EDITMSG"]);
    run.rows().iter().map(|row| row["line"].as_u64().unwrap()).collect()
}

#[test]
fn the_configured_comment_character_is_obeyed() {
    let message = format!("Store it\n\n# {MISSPELLED}\n; This is slow becuase it copies the file.\n");
    let semicolon = "[core]\n\tcommentChar = \";\" # not the usual one\n";
    assert_eq!(lines(&[], &message), [5]);
    assert_eq!(lines(&[(".git/config", semicolon)], &message), [3]);
    assert_eq!(lines(&[(".home/.gitconfig", semicolon)], &message), [3]);
    assert_eq!(
        lines(&[(".git/config", "[include]\npath = more\npath = config"), (".git/more", semicolon)], &message),
        [3]
    );
    assert_eq!(lines(&[(".home/.gitconfig", semicolon), (".git/config", "[core] commentchar = \"#\"")], &message), [5]);
}

#[test]
fn the_template_shows_the_character_that_git_chose() {
    let message = format!("{MISSPELLED}\n; This is slow becuase it copies the file.\n;\n; On branch main\n");
    assert_eq!(lines(&[(".git/config", "[core]\ncommentChar = auto\n")], &message), [1]);
}
