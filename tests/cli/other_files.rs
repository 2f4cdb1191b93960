//! Languages that are not parsed, pages, other markups, and any other text.

use std::fs;

use crate::run::{check, check_stdin};
use crate::support::Folder;

/// In the samples, `§` stands for this.
const SENTENCE: &str = "The server will recieve the message and store it.";
const TABLE: &str = include_str!("../../src/prose/other_files/notations.toml");

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Fixed,
    Reported,
    Quiet,
}
use Outcome::{Fixed, Quiet, Reported};

/// Each sample is a project by itself.
#[track_caller]
fn assert_all(expected: Outcome, samples: &[(&str, &str)]) {
    let folder = Folder::plain();
    let path = |number: usize| format!("{number}/{}", samples[number].0);
    let text = |number: usize| samples[number].1.replace('§', SENTENCE);
    for number in 0..samples.len() {
        folder.write(&format!("{number}/meant.toml"), "");
        folder.write(&path(number), text(number));
    }
    let places = check(&folder, &[]).places();
    assert_ne!(check(&folder, &["--fix"]).status, 2);
    let outcome = |number: usize| {
        let found = places.iter().filter(|place| place.starts_with(&format!("{number}/"))).count();
        match (found, fs::read_to_string(folder.path(&path(number))).unwrap()) {
            (0, after) if after == text(number) => Some(Quiet),
            (1, after) if after == text(number) => Some(Reported),
            (1, after) if after == text(number).replace("recieve", "receive") => Some(Fixed),
            _ => None,
        }
    };
    let wrong = (0..samples.len()).map(|it| (samples[it], outcome(it))).filter(|(_, it)| *it != Some(expected));
    assert_eq!(Vec::from_iter(wrong), []);
}

#[test]
fn each_comment_of_each_language_in_the_table_is_read_and_obeys_directives() {
    let mut samples = Vec::new();
    for (_, row) in TABLE.parse::<toml::Table>().unwrap() {
        let list = |key| Vec::from_iter(row.get(key).map_or("", |it| it.as_str().unwrap()).split_whitespace());
        let name =
            list("extensions").first().map(|it| format!("a.{it}")).or(list("files").first().map(|it| it.to_string()));
        let start = if row.get("reader").is_some() { "<?php\n" } else { "" };
        let (lines, blocks) = (list("line"), list("block"));
        for (opener, closer) in lines.iter().map(|&it| (it, "")).chain(blocks.chunks(2).map(|it| (it[0], it[1]))) {
            // No list has this slip, so only the reader of comments can find it.
            let comment = format!("{opener} The server will receive the messgae and store it. {closer}\n");
            let ignored = format!("{start}{opener} meant: ignore-next-line {closer}\n{opener} § {closer}\n");
            samples.push((name.clone().unwrap(), format!("{start}{comment}"), ignored));
        }
    }
    assert!(samples.len() > 100);
    let folder = Folder::plain();
    for (number, (name, text, _)) in samples.iter().enumerate() {
        folder.write(&format!("{number:03}/meant.toml"), "");
        folder.write(&format!("{number:03}/{name}"), text);
    }
    let places = check(&folder, &[]).places();
    let is_missed = |number: &usize| !places.iter().any(|place| place.starts_with(&format!("{number:03}/")));
    assert_eq!(Vec::from_iter((0..samples.len()).filter(is_missed).map(|it| &samples[it].1)), [""; 0]);
    let own = samples.iter().filter(|(.., text)| !text.starts_with('='));
    assert_all(Quiet, &Vec::from_iter(own.map(|(name, _, text)| (name.as_str(), text.as_str()))));
}

#[test]
fn a_sure_comment_is_fixed_whatever_comes_before_it() {
    assert_all(
        Fixed,
        &[
            ("a.go", "var a, b = '\"', `\\`\n\n// §\n"),
            ("a.c", "int a = 1; // §\n"),
            ("a.cpp", "auto a = R\"x(\")\" /*)x\"; int b = 1'000;\n\n// §\n"),
            ("A.java", "/**\n * <p>§\n */\nclass A {}\n"),
            ("A.cs", "var a = @\"c:\\\";\n\n/// §\n"),
            ("a.kt", "/* a /* b */ \" */\n\n// §\n"),
            ("a.swift", "let a = #\"\\\"#, b = \"\\(c[\"d\"])\"\n\n// §\n"),
            ("a.ts", "const a = /[/`'\"]/g, b = `${c(`}`)}`, d = e / f;\n\n// §\n"),
            ("a.tsx", "const a = <T,>(b: T) => <p c=\"`\">It's {b ? <i>`</i> : 1} /*</p>;\n\n// §\n"),
            ("a.vue", "<template><p>It's</p></template>\n<script>\n\n// §\n</script>\n"),
            ("a.rb", "a = %w[' \"] + [$'] << b\nc = \"#{d[\"'\"]}\"\n\n# §\n"),
            ("a.php", "<p>It's</p>\n<?php\n#[A]\n$a = <<<B\n'\nB;\n\n// §\n"),
            ("a.lua", "a = [==[ ]] ' ]==]\n\n-- §\n"),
            ("a.sh", "echo $# ${#a} \\' \"$(b \"'\")\" <<<c\ncat <<-'D'\n\t'\n\tD\n\n# §\n"),
            ("script", "#!/bin/sh\n\n# §\n"),
            (".github/a.yml", "a: it's\nb: |\n  '\n\n# §\n"),
            ("Dockerfile.dev", "# §\nFROM scratch\n"),
            ("Cargo.toml", "# §\n[package]\nname = 'a'\n"),
            ("a.mdx", "import A from './a';\n\n§\n"),
            ("a.adoc", "= Title\n\n§\n"),
            ("a.tex", "\\section{Title}\n\n§\n"),
        ],
    );
}

#[test]
fn strings_pages_and_what_only_looks_like_a_comment_are_never_rewritten() {
    assert_all(
        Reported,
        &[
            ("a.go", "var a = errors.New(\"§\")\n"),
            ("a.go", "var a = `\n// §\n`\n"),
            ("a.cpp", "auto a = R\"(\n// §\n)\";\n"),
            ("A.java", "String a = \"\"\"\n// §\n\"\"\";\n"),
            ("A.cs", "var a = @\"\n// §\n\";\n"),
            ("a.ts", "const a = `${b}\n// §\n`;\n"),
            ("a.tsx", "const a = <p>\n// §\n</p>;\n"),
            ("a.sh", "cat <<EOF\n\n# §\nEOF\n"),
            ("a.sh", "cat <<EOF\n\n# §\n"),
            ("a.sh", "echo '\n\n# §\n'\n"),
            ("a.rb", "a(<<~B, <<C)\n  B\n\n# §\nC\n"),
            ("a.php", "<?php ?>\n\n// §\n"),
            ("a.lua", "a = [[\n-- §\n]]\n"),
            ("a.yaml", "- a: >-\n    b\n\n    # §\n"),
            ("a.toml", "a = '''\n\n# §\n'''\n"),
            ("Dockerfile", "RUN <<EOF\n\n# §\nEOF\n"),
            ("Makefile", "define A\n\n# §\nendef\n"),
            ("a.sql", "-- §\n"),
            ("a.html", "<p>§</p>\n"),
            ("a.html", "<img src=\"a\" alt=\"§\">\n"),
            ("a.html.j2", "{% if a > b %}{{ c }}: §{% endif %}\n"),
            ("a.erb", "<p <%= a(\">\") %>>§</p>\n"),
            ("a.svelte", "<p on:click={() => a}>§</p>\n"),
            ("a.mdx", "<Note>§</Note>\n"),
        ],
    );
}

#[test]
fn a_well_known_misspelling_in_a_name_or_value_is_reported_once() {
    assert_all(
        Reported,
        &[
            ("a.go", "func RecieveAll() {}\n\nvar recieveLimit = RecieveAll()\n"),
            ("a.go", "type A struct {\n\tRecieveLimit int\n}\n"),
            ("a.c", "static char *recieve_all(void);\n"),
            ("A.java", "class A { List<B> recieveAll() {} }\n"),
            ("a.ts", "interface A {\n  recieveLimit?: number;\n}\n"),
            ("a.rb", "def self.recieve_all\nend\n"),
            ("a.php", "<?php $recieveLimit = 1;\n"),
            ("a.c", "char *a = \"Cannot\\nrecieve\";\n"),
            ("a.sh", "RECIEVE_LIMIT=1\necho $RECIEVE_LIMIT\n"),
            ("a.yaml", "a: recieve\nb: recieve\n"),
            ("a.css", ".recieve-button {}\n"),
            ("a.conf.j2", "recieve_limit {{ a }};\n"),
            ("a.unheard", "§\n§\n"),
            ("locales/en.yml", "a: §\n"),
        ],
    );
}

#[test]
fn other_peoples_names_code_in_comments_and_data_stay_quiet() {
    assert_all(
        Quiet,
        &[
            ("a.go", "import \"a/recieve\"\n\nfunc a() { b.RecieveAll(); c(b.Options{RecieveLimit: 1}) }\n"),
            ("a.c", "void a() { return recieve_all(RECIEVE_LIMIT); }\n"),
            ("A.java", "class A {\n  @Override\n  void recieveAll(RecieveOptions b) {}\n}\n"),
            ("a.sh", "echo $RECIEVE_LIMIT\n# shellcheck source=recieve\n"),
            ("a.sh", "# if a; then\n#   fi\n# fi\nb -Prelease=1\ndont_stop=1\n"),
            ("recieve/a.yaml", "a: recieve\n"),
            ("a.html", "<li>Arun K. Doe (the wiki)</li>\n"),
            ("a.c", "// int a = recieve(b);\n"),
            ("a.go", "func Example() {\n\t// Output:\n\t// §\n}\n"),
            ("A.java", "/**\n * <pre>\n * §\n * </pre>\n */\n"),
            ("a.html", "<pre>§</pre><a href=\"/recieve\"><code>recieve</code></a>\n"),
            ("a.tex", "\\begin{verbatim}\n§\n\\end{verbatim}\nSee \\ref{recieve} and $recieve$.\n"),
            ("a.adoc", "[source]\n----\n§\n----\n"),
            ("a.mdx", "```\n§\n```\n"),
            ("a.yaml", "a: https://b.example/recieve\nc: Zk9xQ3/recieve+8fJqLmW0aXyT3pQz\nd: x7Recieve9QzK2\n"),
            ("a.yaml", "a: Votre adresse est dans le dictionnaire\nb: Un exemple de connexion\n"),
            ("a.go", "// Code generated by a tool. DO NOT EDIT.\n\n// §\n"),
            ("a.go", "var a = \"meant: ignore-file\"\n"),
            ("vendor/a.go", "// §\n"),
            ("testdata/a.go", "// §\n"),
            ("tests/a.yaml", "a: §\n"),
            ("pnpm-lock.yaml", "a: §\n"),
            ("go.sum", "§\n"),
            ("a.json", "[\"§\"]\n"),
            ("a.csv", "§\n"),
            ("a.svg", "<svg><!-- § --></svg>\n"),
            ("a.po", "msgid \"§\"\n"),
            ("locales/fr/a.yml", "a: §\n"),
            ("messages_de.properties", "a = §\n"),
            ("a.toml", "[tool.typos.type.md.extend-words]\nrecieve = 'recieve'\n"),
            ("a.yml", "- id: codespell\n  args: [-L, recieve]\n"),
            ("_typos.toml", "# §\n"),
            ("a.unheard", "§ meant: ignore\n"),
        ],
    );
}

#[test]
fn a_directive_in_a_string_silences_nothing() {
    assert_all(Fixed, &[("a.go", "var a = `meant: ignore-file`\n\n// §\n")]);
}

#[test]
fn standard_input_may_be_in_any_language_of_the_table() {
    let run = check_stdin(&Folder::project(&[]), &["-", "--language", "go"], &format!("// {SENTENCE}\n"));
    assert_eq!(run.fixes(), ["spelling: recieve -> receive"]);
}

#[test]
fn openers_that_never_close_take_no_time() {
    let folder = Folder::project(&[]);
    let samples = [
        ("ts", "`${"),
        ("tsx", "(<a>{"),
        ("rb", "%w( <<A\n"),
        ("kt", "/* "),
        ("html", "<a b='{{ <!--"),
        ("tex", "\\a{ $$ \\["),
    ];
    for (extension, opener) in samples {
        folder.write(&format!("a.{extension}"), format!("{opener}\n").repeat(30_000));
    }
    assert_eq!(check(&folder, &[]).status, 0);
}
