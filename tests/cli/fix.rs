use std::fs;

use crate::run::{Run, check, check_stdin};
use crate::support::{Folder, TYPO};

fn mended(text: &str) -> String {
    text.replace("totak", "total")
}

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn sure_fixes_are_made_and_the_others_are_reported_where_they_now_stand() {
    let text = "items_a = items_b = 1\nprint(sortted([]), items_c, items_a, items_b, lenn([]))\n";
    let folder = Folder::project(&[("a.py", text), ("b.py", TYPO)]);
    let run = check(&folder, &["--fix"]);
    assert_eq!(read(&folder, "a.py"), text.replace("sortted", "sorted").replace("lenn", "len"));
    assert_eq!((run.status, run.places()), (1, vec!["a.py:2:19".to_owned()]));
    assert_eq!(read(&folder, "b.py"), mended(TYPO));
    assert_eq!(check(&folder, &["--fix", "b.py"]).status, 0);
}

#[test]
fn a_comment_and_a_private_name_are_fixed_but_no_string_and_no_public_name() {
    let mendable =
        "# We will probaly need it.\ndef main():\n    defualt_value = 1\n    return defualt_value + defualt_value\n";
    let kept = "def recieve_message():\n    raise OSError('The server did not recieve the message')\n";
    let folder = Folder::project(&[("a.py", mendable), ("b/b.py", kept), ("b/meant.toml", "")]);
    let before = check(&folder, &["b"]).fixes();
    assert_eq!(check(&folder, &["--fix"]).fixes(), before);
    assert_eq!(read(&folder, "a.py"), mendable.replace("probaly", "probably").replace("defualt", "default"));
    assert!(read(&folder, "b/b.py") == kept && !before.is_empty());
}

#[test]
fn every_other_byte_stays() {
    let text = format!("# coding: latin-1\r\n# Caf\u{e9}\t\r{}", TYPO.trim_end());
    let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Save; 5] = [
        &|text| text.replace("latin-1", "utf-8").replace('é', "e\u{301}").into_bytes(),
        &|text| format!("\u{feff}{text}").into_bytes(),
        &|text| text.chars().map(|c| c as u8).collect(),
        &|text| utf_16(text, u16::to_le_bytes),
        &|text| utf_16(text, u16::to_be_bytes),
    ];
    for save in forms {
        let folder = Folder::project(&[]);
        folder.write("a.py", save(&text));
        assert_eq!(check(&folder, &["--fix"]).status, 0);
        assert_eq!(fs::read(folder.path("a.py")).unwrap(), save(&mended(&text)));
    }
}

#[test]
fn a_diff_shows_the_fixes_and_changes_nothing() {
    let folder = Folder::project(&[("src/a.py", TYPO)]);
    let run = Run::of(folder.meant().args(["check", "--fix", "--diff"]), "");
    let expected = "--- a/src/a.py\n+++ b/src/a.py\n@@ -1,4 +1,4 @@\n def calculate_total(prices):\n     return sum(prices)\n \n\
        -print(calculate_totak([1]))\n+print(calculate_total([1]))\n";
    assert_eq!((run.status, &*run.stdout, &*read(&folder, "src/a.py")), (1, expected, TYPO));
}

#[test]
fn standard_input_comes_back_on_standard_output_fixed_or_not() {
    let folder = Folder::project(&[("a.py", "kept"), ("meant.toml", "exclude = ['b.py']")]);
    let fixed = |name, text| check_stdin(&folder, &["--fix", "--stdin-filename", name], text).stdout;
    assert_eq!([fixed("a.py", TYPO), fixed("a.py", "pass\r"), fixed("b.py", TYPO)], [&mended(TYPO), "pass\r", TYPO]);
    assert_eq!(read(&folder, "a.py"), "kept");
}

#[cfg(unix)]
mod on_unix {
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::{Command, Stdio};

    use super::*;

    #[test]
    fn permissions_and_links_stay_and_a_read_only_file_is_left() {
        let folder = Folder::project(&[("real.py", TYPO), ("locked.py", TYPO)]);
        symlink("real.py", folder.path("link.py")).unwrap();
        let set_mode = |name, mode| fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
        set_mode("real.py", 0o750);
        set_mode("locked.py", 0o444);
        let run = check(&folder, &["--fix"]);
        run.assert_told(2, "locked.py: not fixed: it is read-only");
        assert_eq!(run.places(), ["locked.py:4:7"]);
        assert!(folder.path("link.py").is_symlink());
        assert_eq!([read(&folder, "real.py"), read(&folder, "locked.py")], [&mended(TYPO), TYPO]);
        assert_eq!(folder.path("real.py").metadata().unwrap().permissions().mode() & 0o777, 0o750);
    }

    /// A limit on the size of files kills the process in the middle of a write, or fails it as a full disk does.
    #[test]
    fn a_write_that_is_cut_short_leaves_the_old_file_whole() {
        let text = format!("{TYPO}{}", "pass\n".repeat(2000));
        for (trap, status) in [("", None), ("trap '' XFSZ;", Some(2))] {
            let folder = Folder::project(&[("a.py", &text)]);
            let script = format!("{trap} ulimit -c 0; ulimit -f 2; exec \"$0\" check --fix");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_meant")]).current_dir(folder.path(""));
            shell.env("MEANT_CACHE_DIR", folder.path(".cache"));
            assert_eq!(shell.env("XDG_CONFIG_HOME", folder.path(".home")).output().unwrap().status.code(), status);
            assert_eq!(read(&folder, "a.py"), text);
        }
    }

    /// Every file is read before any is fixed, and they are fixed in order. So once the first has changed, the last has
    /// been read, and the many between leave time to change it.
    #[test]
    fn a_file_that_changes_meanwhile_is_not_overwritten() {
        let mine = format!("# Mine.\n{TYPO}");
        let attempt = || {
            let folder = Folder::project(&[("a.py", TYPO), ("z.py", TYPO)]);
            (0..200).for_each(|number| folder.write(&format!("m{number:03}.py"), TYPO));
            let mut command = folder.meant();
            let mut child =
                command.args(["check", "--fix"]).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
            while read(&folder, "a.py") == TYPO && child.try_wait().unwrap().is_none() {}
            folder.write("z.py", &mine);
            let was_in_time = read(&folder, "m199.py") == TYPO;
            let told = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
            was_in_time.then(|| (read(&folder, "z.py"), told))
        };
        let (text, told) = (0..20).find_map(|_| attempt()).unwrap();
        assert!(text == mine && told.contains("z.py: not fixed: it has changed since it was read"), "{told}");
    }
}
