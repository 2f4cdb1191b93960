use crate::run::check;
use crate::support::{Folder, TYPO};

fn accented() -> String {
    TYPO.replace("print(", "print('é', ")
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn marked_encodings_give_the_findings_of_the_plain_file() {
    let marked = format!("\u{feff}{}", accented());
    let folder = Folder::project(&[("plain.py", &accented()), ("utf8.py", &marked)]);
    folder.write("be.py", marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    folder.write("le.py", marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(check(&folder, &[]).places(), ["be.py:4:12", "le.py:4:12", "plain.py:4:12", "utf8.py:4:12"]);
}

#[test]
fn pythons_coding_line_is_obeyed() {
    for label in ["latin-1", "ISO_8859_15", "cp1252"] {
        let folder = Folder::project(&[]);
        folder.write("a.py", latin_1(&format!("#!/usr/bin/python\n# -*- coding: {label} -*-\n{}", accented())));
        assert_eq!(check(&folder, &[]).places(), ["a.py:6:12"], "{label}");
    }
}

#[test]
fn an_undecodable_file_is_named_with_the_cause_and_the_others_are_checked() {
    let folder = Folder::project(&[("good.py", TYPO)]);
    folder.write("bare.py", latin_1(&accented()));
    folder.write("odd.py", latin_1(&format!("# coding=klingon\n{}", accented())));
    let run = check(&folder, &[]);
    run.assert_told(2, "bare.py: not checked: line 4 is not valid UTF-8");
    run.assert_told(2, "odd.py: not checked: it declares the encoding `klingon`");
    assert_eq!(run.places(), ["good.py:4:7"]);
}

#[test]
fn binary_and_huge_files_fail_a_run_only_when_they_are_named() {
    let folder = Folder::project(&[("binary.py", "\0\x01\x02")]);
    std::fs::File::create(folder.path("huge.py")).unwrap().set_len(17 << 20).unwrap();
    for (name, cause) in [("binary.py", "it is binary"), ("huge.py", "it is larger than 16 MiB")] {
        check(&folder, &[]).assert_told(0, &format!("{name}: not checked: {cause}"));
        check(&folder, &[name]).assert_told(2, cause);
    }
}
