use meant::classify::characters;
use meant::ngram::{Pruning, Trainer};
use serde_json::{Value, json};

use crate::run::{Run, check, check_stdin};
use crate::support::{Folder, GO, MISSPELLED, TYPO};

fn detect(folder: &Folder, arguments: &[&str], stdin: &str) -> Run {
    Run::of(folder.meant().args(["detect", "--format", "json"]).args(arguments), stdin)
}

/// Asks about each text in a file whose name says nothing, and gives the languages.
fn languages<T: AsRef<[u8]>>(flags: &[&str], texts: impl IntoIterator<Item = T>) -> Vec<Value> {
    let folder = Folder::plain();
    let write = |(number, text): (usize, T)| {
        folder.write(&number.to_string(), text);
        number.to_string()
    };
    let names: Vec<String> = texts.into_iter().enumerate().map(write).collect();
    let arguments: Vec<&str> = flags.iter().copied().chain(names.iter().map(String::as_str)).collect();
    let run = detect(&folder, &arguments, "");
    assert_eq!((run.status, run.rows().len()), (0, names.len()), "{run:?}");
    run.rows().iter().map(|row| row["language"].clone()).collect()
}

fn model_file(tokens: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<u8> {
    let mut trainer = Trainer::new(3).unwrap();
    trainer.add_sentence(tokens);
    trainer.train(&Pruning::new()).unwrap().as_bytes().to_vec()
}

#[test]
fn each_programming_language_is_known_by_a_few_lines() {
    let samples = [
        ("c", "#include <stdlib.h>\n\nstatic void drop(struct node *n)\n{\n\tif (n != NULL)\n\t\tfree(n->next);\n}\n"),
        ("cpp", "#include <vector>\n\nstd::size_t count(const std::vector<int>& items) {\n  return items.size();\n}\n"),
        ("csharp", "using System;\n\npublic class Cart\n{\n    public int Count { get; set; }\n}\n"),
        ("css", ".cart > li {\n  color: #333;\n  margin: 0 4px;\n}\n"),
        ("go", GO),
        ("haskell", "total :: [Int] -> Int\ntotal [] = 0\ntotal (x:xs) = x + total xs\n"),
        ("html", "<div class=\"cart\">\n  <p>Your <a href=\"/cart\">cart</a> is empty.</p>\n</div>\n"),
        ("java", "import java.util.List;\n\npublic class Cart {\n    private final List<String> items;\n}\n"),
        (
            "javascript",
            "const fs = require('fs');\n\nmodule.exports = function (path) {\n  return fs.statSync(path);\n};\n",
        ),
        ("json", "{\"name\": \"cart\", \"items\": [1, 2], \"open\": true}"),
        ("kotlin", "fun total(prices: List<Int>): Int {\n    val sum = prices.sum()\n    return sum\n}\n"),
        ("lua", "local function total(prices)\n  for _, price in ipairs(prices) do\n    print(price)\n  end\nend\n"),
        ("markdown", "# Cart\n\n## Usage\n\nCall `total`, as [the guide](guide.md) shows.\n"),
        ("php", "<?php\n\nfunction total(array $prices) {\n    return array_sum($prices);\n}\n"),
        ("python", TYPO),
        ("ruby", "class Cart\n  attr_reader :items\n\n  def total\n    @items.sum(&:price)\n  end\nend\n"),
        ("rust", "pub fn total(prices: &[u32]) -> u32 {\n    prices.iter().sum()\n}\n"),
        ("shellscript", "for file in \"$@\"; do\n  if [ -f \"$file\" ]; then\n    echo \"$file\"\n  fi\ndone\n"),
        ("sql", "select name, count(*)\nfrom carts\nwhere total > 3\ngroup by name;\n"),
        ("swift", "func total(of cart: Cart?) -> Int {\n    guard let cart = cart else { return 0 }\n}\n"),
        ("toml", "[package]\nname = \"cart\"\nversion = \"1.0.0\"\n"),
        ("typescript", "export interface Cart {\n  items: string[];\n  total?: number;\n}\n"),
        ("xml", "<?xml version=\"1.0\"?>\n<cart>\n  <item name=\"tea\" count=\"2\"/>\n</cart>\n"),
        ("yaml", "services:\n  web:\n    image: cart\n    ports:\n      - 8080\n"),
    ];
    assert_eq!(languages(&[], samples.map(|sample| sample.1)), samples.map(|sample| sample.0));
}

#[test]
fn what_is_no_known_language_is_none() {
    let noise: Vec<u8> = std::iter::repeat_with({
        let mut rng = fastrand::Rng::with_seed(1);
        move || rng.u8(1..)
    })
    .take(2000)
    .collect();
    let texts: [&[u8]; 10] = [
        b"",
        b" \n\n\t ",
        b"fn a() {}",
        b"def total(prices):\0\n    return sum(prices)\n",
        &noise,
        MISSPELLED.as_bytes(),
        b"Note: the shop is closed on Monday. If you need anything else, please call us\nbefore noon - we will help.\n",
        b"2031-04-02 10:15:01 INFO cart opened for user 7\n2031-04-02 10:15:09 ERROR payment was refused\n",
        b"-module(cart).\n-export([total/1]).\n\ntotal([]) -> 0;\ntotal([H|T]) -> H + total(T).\n",
        b"use strict;\nmy %cart = ();\nsub total {\n    my ($self) = @_;\n    return $self->{total};\n}\n",
    ];
    assert_eq!(languages(&[], texts), [const { Value::Null }; 10]);
}

#[test]
fn spoken_languages_are_known_by_a_sentence() {
    let samples = [
        (json!("en"), "The train leaves early tomorrow, so we should go to bed."),
        (json!("es"), "El tren sale mañana temprano, así que deberíamos acostarnos."),
        (json!("fr"), "Le train part tôt demain, donc nous devrions aller dormir."),
        (json!("de"), "Der Zug fährt morgen früh, also sollten wir schlafen gehen."),
        (json!("pt"), "O comboio parte amanhã cedo, então não devemos dormir tarde."),
        (json!("it"), "Il treno parte domani presto, quindi dovremmo andare a dormire."),
        (json!("nl"), "De trein vertrekt morgen vroeg, dus we moeten gaan slapen."),
        (json!("ru"), "Поезд уходит завтра рано утром, поэтому нам пора спать."),
        (json!("zh"), "火车明天一早就开，所以我们应该去睡觉了。"),
        (json!("zh"), "上个月他骑机车回到郊外的住处，在路口遇见了一位老朋友。"),
        (json!("ja"), "電車は明日の朝早く出るので、もう寝たほうがいいです。"),
        (Value::Null, "მატარებელი ხვალ ადრე გადის, ამიტომ უნდა დავიძინოთ."),
        (Value::Null, "Ja. 1234567890 + 1234567890"),
    ];
    let (expected, texts): (Vec<_>, Vec<_>) = samples.into_iter().unzip();
    assert_eq!(languages(&["--spoken"], texts), expected);
}

#[test]
fn syntax_decides_between_javascript_and_typescript() {
    let plain = "import { Injectable } from './core';\n\nexport class CartService {\n  constructor(http) {\n    this.http = http;\n  }\n}\n";
    let typed = plain.replace("(http)", "(http: HttpClient)");
    let texts = [plain.to_owned(), format!("// @flow\n{typed}"), typed];
    assert_eq!(languages(&[], texts), ["javascript", "javascript", "typescript"]);
}

#[test]
fn an_answer_lists_its_candidates_best_first() {
    let folder = Folder::plain();
    let [row] = &detect(&folder, &["--top", "99"], TYPO).rows()[..] else { panic!() };
    assert_eq!([&row["path"], &row["language"], &row["source"]], ["<stdin>", "python", "content"]);
    assert_eq!(row["candidates"][0], json!({"language": "python", "confidence": row["confidence"]}));
    let confidences: Vec<f64> =
        row["candidates"].as_array().unwrap().iter().map(|it| it["confidence"].as_f64().unwrap()).collect();
    assert!(confidences.len() == 24 && confidences.is_sorted_by(|a, b| a >= b), "{row}");
    assert!((0.9..1.002).contains(&confidences.iter().sum::<f64>()), "{row}");
}

#[test]
fn text_output_says_what_the_answer_rests_on() {
    let folder = Folder::project(&[("a.rs", ""), ("empty", "")]);
    let run = Run::of(folder.meant().args(["detect", "a.rs", "missing", "empty", ".", "--top", "1"]), "");
    run.assert_told(2, "missing: not read");
    assert_eq!(run.stdout, "a.rs: rust (by its extension)\n  1.00 rust\nempty: none (binary or too short)\n");
}

#[test]
fn what_a_file_states_outranks_a_guess() {
    let (shebang, unknown) = (format!("#!/usr/bin/env ruby\n{GO}{GO}"), format!("#!/usr/bin/perl\n{GO}{GO}"));
    let modeline = format!("{}// vim: ft=lua\n", GO.repeat(1000));
    let folder = Folder::project(&[("a.rs", GO), ("b", &shebang), ("c", &unknown), ("d", &modeline)]);
    let answers = |flags: &[&str]| -> Vec<String> {
        let rows = detect(&folder, &[flags, &["a.rs", "b", "c", "d"]].concat(), "").rows();
        rows.iter().map(|row| format!("{} {}", row["language"], row["source"]).replace('"', "")).collect()
    };
    assert_eq!(answers(&[]), ["rust extension", "ruby shebang", "null shebang", "lua modeline"]);
    assert_eq!(answers(&["--guess"]), ["go content"; 4]);
}

#[test]
fn only_the_start_of_a_file_is_classified_in_any_encoding() {
    let long = format!("{}{}", TYPO.repeat(200), GO.repeat(5000)).into_bytes();
    let utf16 = format!("\u{feff}{TYPO}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = [b"# caf\xe9\n", TYPO.as_bytes()].concat();
    assert_eq!(languages(&[], [long, utf16, latin1]), ["python"; 3]);
}

#[test]
fn a_model_of_ones_own_joins_the_shipped_ones() {
    let moves =
        "1. e4 e5 2. Nf3 Nc6 3. Bb5 a6 4. Ba4 Nf6 5. O-O Be7 6. Re1 b5 7. Bb3 d6 8. c3 O-O 9. h3 Nb8 10. d4 Nbd7\n";
    let game = "1. d4 Nf6 2. c3 e5 3. Nf3 Nc6 4. e4 d6 5. Bb5 Be7 6. O-O a6 7. Ba4 O-O 8. Re1 b5\n";
    let folder = Folder::plain();
    folder.write("chess.bin", model_file(characters(moves)));
    let language = |flags: &[&str], text| detect(&folder, flags, text).rows()[0]["language"].clone();
    assert_eq!(language(&["--model", "chess.bin"], game), "chess");
    assert_eq!(language(&["--model", "pgn=chess.bin"], game), "pgn");
    assert_eq!(language(&["--model", "chess.bin"], TYPO), "python");
    assert_eq!(language(&["--spoken", "--model", "chess.bin"], MISSPELLED), "en");
}

#[test]
fn a_bad_model_is_named() {
    let folder = Folder::project(&[("text.bin", "This is no model of any kind at all.")]);
    folder.write("words.bin", model_file(["two", "words"]));
    for (flag, cause) in [
        ("missing.bin", "missing.bin"),
        ("a=text.bin", "not written by meant"),
        ("words.bin", "not of characters"),
        ("=words.bin", "the name is empty"),
    ] {
        detect(&folder, &["--model", flag], TYPO).assert_told(2, cause);
    }
}

#[test]
fn check_finds_scripts_by_their_shebang_or_modeline_but_guesses_at_none() {
    let (shebang, modeline) = (format!("#!/usr/bin/env python3\n{TYPO}"), format!("{TYPO}# vim: ft=python\n"));
    let shell = format!("#!/bin/sh\n# {MISSPELLED}");
    let folder = Folder::project(&[("bin/a", &shebang), ("tests/b", &modeline), ("c", &shell), ("d", TYPO)]);
    let run = check(&folder, &[]);
    assert_eq!((run.status, run.places()), (1, ["bin/a:5:7", "c:2:19", "tests/b:4:7"].map(str::to_owned).into()));
}

#[test]
fn check_classifies_what_it_is_given_by_name_or_on_standard_input() {
    let folder = Folder::project(&[("script", TYPO)]);
    assert_eq!(check(&folder, &["script"]).places(), ["script:4:7"]);
    assert_eq!(check_stdin(&folder, &["-", "-"], TYPO).places(), ["<stdin>:4:7"]);
    assert_eq!(check_stdin(&folder, &["-"], MISSPELLED).fixes(), ["spelling: recieve -> receive"]);
    check_stdin(&folder, &["-"], GO).assert_told(2, "--language");
}
