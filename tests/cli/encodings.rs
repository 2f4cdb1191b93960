use std::fs::{self, File};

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
fn an_undeclared_encoding_is_read_and_its_bytes_are_kept() {
    let sentence = |word: &str| format!("// The callback will {word} the reply from the server.\n");
    let script = |label: &[u8], word: &str| [b"console.log('", label, b"');\n", sentence(word).as_bytes()].concat();
    let utf_16 = |word: &str| sentence(word).encode_utf16().flat_map(u16::to_le_bytes).collect();
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Save; 5] = [
        &|word| script(b"The caf\xe9\x92s prices, in \x80.", word),
        &|word| script(b"\xd6\xe5\xed\xfb \xed\xe0 \xf2\xee\xe2\xe0\xf0\xfb", word),
        // Shift_JIS, with a character that it has two codes for.
        &|word| script(b"\x82\xb1\x82\xea\x82\xcd\x89\xbf\x8a\x69\x82\xcc\x95\x5c\x82\xc5\x82\xb7\x87\x90", word),
        &|word| script(b"UTF-8 \xc3\xa9 with a stray \x81", word),
        &utf_16,
    ];
    for save in forms {
        let folder = Folder::project(&[]);
        folder.write("a.js", save("recieve"));
        assert_eq!(check(&folder, &[]).fixes(), ["spelling: recieve -> receive"]);
        let stdin = File::open(folder.path("a.js")).unwrap();
        let piped = folder.meant().args(["check", "--fix", "-", "--language", "javascript"]).stdin(stdin).output();
        assert_eq!(piped.unwrap().stdout, save("receive"));
        assert_eq!(check(&folder, &["--fix"]).status, 0);
        assert_eq!(fs::read(folder.path("a.js")).unwrap(), save("receive"));
    }
}

#[test]
fn an_undecodable_file_is_named_with_the_cause_and_the_others_are_checked() {
    let folder = Folder::project(&[("good.py", TYPO)]);
    folder.write("odd.py", latin_1(&format!("# coding=klingon\n{}", accented())));
    let run = check(&folder, &[]);
    run.assert_told(2, "odd.py: not checked: it declares the encoding `klingon`");
    assert_eq!(run.places(), ["good.py:4:7"]);
}

#[test]
fn a_binary_file_fails_no_run_and_a_huge_one_only_when_it_is_named() {
    let folder = Folder::project(&[("binary.py", "\0\x01\x02")]);
    File::create(folder.path("huge.py")).unwrap().set_len(17 << 20).unwrap();
    check(&folder, &[]).assert_told(0, "skipped 1 file: 1 binary.");
    check(&folder, &[]).assert_told(0, "huge.py: not checked: it is larger than 16 MiB");
    check(&folder, &["binary.py"]).assert_told(0, "binary.py: not checked: it is binary");
    check(&folder, &["huge.py"]).assert_told(2, "it is larger than 16 MiB");
}
