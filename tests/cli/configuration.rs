use serde_json::Value;

use crate::run::{check, check_stdin};
use crate::support::{Folder, MISNAMED, MISSPELLED, TYPO};

const NAME: &str = "name: calculate_totak -> calculate_total";
const SPELLING: &str = "spelling: recieve -> receive";

/// A project with one finding in code and one in prose.
fn project(settings: &[(&str, &str)]) -> Folder {
    let folder = Folder::project(&[("src/a.py", TYPO), ("src/notes.md", MISSPELLED)]);
    settings.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

fn fixes(settings: &[(&str, &str)]) -> Vec<String> {
    let run = check(&project(settings), &[]);
    assert!(run.status < 2, "{}", run.stderr);
    run.fixes()
}

#[test]
fn words_are_read_from_every_host_and_add_up() {
    assert_eq!(fixes(&[]), [NAME, SPELLING]);
    for host in [
        ("meant.toml", "words = ['Recieve']"),
        ("pyproject.toml", "[tool.meant]\nwords = ['recieve']"),
        ("Cargo.toml", "[package]\nname = 'a'\n[package.metadata.meant]\nwords = ['recieve']"),
        ("Cargo.toml", "[workspace.metadata.meant]\nwords = ['recieve']"),
        ("package.json", r#"{"meant": {"words": ["recieve"]}}"#),
        (".home/meant/meant.toml", "words = ['recieve']"),
    ] {
        assert_eq!(fixes(&[host]), [NAME], "{host:?}");
        assert!(fixes(&[host, ("src/meant.toml", "words = ['calculate_totak']")]).is_empty(), "{host:?}");
    }
}

#[test]
fn a_listed_name_covers_its_parts() {
    let folder = Folder::project(&[("a.py", MISNAMED), ("meant.toml", "words = ['recieved_count']")]);
    assert_eq!(check(&folder, &[]).status, 0);
}

#[test]
fn a_project_outranks_the_user_and_an_override_its_project() {
    let user = (".home/meant/meant.toml", "[kinds]\nname = 'off'\nspelling = false");
    assert!(fixes(&[user]).is_empty());
    assert_eq!(fixes(&[user, ("meant.toml", "kinds.name = true")]), [NAME]);
    let with_override = "kinds.name = true\n[[overrides]]\npaths = ['src/*.md']\nkinds = { spelling = 'error' }";
    let rows = check(&project(&[user, ("meant.toml", with_override)]), &[]).rows();
    assert_eq!(rows.iter().map(|row| &row["severity"]).collect::<Vec<_>>(), ["warning", "error"]);
}

#[test]
fn an_excluded_file_is_not_checked_even_if_it_is_named() {
    let folder = project(&[("meant.toml", "exclude = ['./src/', '!notes.md']")]);
    assert_eq!(check(&folder, &[]).fixes(), [SPELLING]);
    check(&folder, &["src/a.py"]).assert_told(0, "src/a.py: not checked: the configuration excludes it");
}

#[test]
fn a_dialect_a_threshold_and_globals_change_what_is_found() {
    let found = |settings, name, text| check(&Folder::project(&[("meant.toml", settings), (name, text)]), &[]).fixes();
    let mixed = "The colour of the page is its behavior.\n";
    assert!(found("", "a.md", mixed).is_empty());
    assert_eq!(found("dialect = 'american'", "a.md", mixed), ["spelling: colour -> color"]);
    assert_eq!(found("dialect = 'british'", "a.md", mixed), ["spelling: behavior -> behaviour"]);

    let unsure = "item_a = item_b = 1\nprint(item_c, item_a, item_b)\n";
    assert_eq!(found("", "a.py", unsure).len(), 1);
    assert!(found("min-confidence = 0.99", "a.py", unsure).is_empty());

    let hosted = "host_name = 1\nprint(host_names, injected_clinet)\n";
    assert_eq!(
        found("globals = ['host_names', 'injected_client']", "a.py", hosted),
        ["name: injected_clinet -> injected_client"]
    );
}

#[test]
fn a_named_file_stands_in_for_the_projects() {
    let folder = project(&[("meant.toml", "kinds.name = false"), ("ci/strict.toml", "words = ['recieve']")]);
    assert_eq!(check(&folder, &["--config", "ci/strict.toml"]).fixes(), [NAME]);
    check(&folder, &["--config", "missing.toml"]).assert_told(2, "--config missing.toml: ");
}

#[test]
fn standard_input_goes_by_the_working_directory() {
    let folder = project(&[("meant.toml", "words = ['recieve']")]);
    assert_eq!(check_stdin(&folder, &["-", "--language", "markdown"], MISSPELLED).status, 0);
}

#[test]
fn a_broken_file_gets_its_line_and_cause_and_nothing_under_it_is_checked() {
    for (name, text, cause) in [
        ("meant.toml", "\nwrods = []", "line 2: unknown key `wrods`. Did you mean `words`?"),
        ("meant.toml", "[kinds]\nspeling = false", "line 2: unknown key or value `speling`. Did you mean `spelling`?"),
        ("meant.toml", "[kinds]\nname = 'warn'", "line 2: unknown key or value `warn`"),
        ("meant.toml", "colour = 1", "line 1: unknown key `colour`; expected one of `words`, "),
        ("meant.toml", "\n\nwords = 'one'", "line 3: invalid type"),
        ("meant.toml", "min-confidence = 90", "line 1: 90 is not a number from 0 to 1"),
        ("meant.toml", "exclude = ['a{']", "line 1: error parsing glob"),
        ("meant.toml", "[[overrides]]\nwords = []", "line 1: missing field `paths`"),
        ("meant.toml", "\nwords = [", "line 2: "),
        ("pyproject.toml", "[tool.meant]\ndialekt = 'us'", "line 2: unknown key `dialekt`. Did you mean `dialect`?"),
        ("package.json", "{\"meant\": {\n\"exlude\": []}}", "line 2: unknown key `exlude`. Did you mean `exclude`?"),
    ] {
        let run = check(&project(&[(name, text)]), &[]);
        run.assert_told(2, &format!("error: {name}: {cause}"));
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn settings_and_word_lists_may_be_saved_in_any_marked_encoding() {
    let utf_16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let marked = |text: &str| format!("\u{feff}{text}").into_bytes();
    for save in [utf_16, marked, |text: &str| text.replace('\n', "\r").into_bytes()] {
        let folder = project(&[]);
        folder.write("meant.toml", save("# Café\nwords = ['calculate_totak']\n"));
        folder.write(".codespellrc", save("[codespell]\nignore-words = words.txt\n"));
        folder.write("words.txt", save("café\nrecieve\n"));
        assert_eq!(check(&folder, &[]).status, 0);
    }
    let folder = project(&[]);
    folder.write("meant.toml", b"\nwords = ['caf\xe9']");
    check(&folder, &[]).assert_told(2, "meant.toml: line 2 is not valid UTF-8");
}

#[test]
fn the_word_lists_of_other_tools_count_for_prose() {
    let list = ("project-words.txt", "# Ours.\nrecieve\ncalculate_totak\n");
    for file in [
        ("_typos.toml", "[default.extend-words]\nrecieve = 'recieve'"),
        ("pyproject.toml", "[tool.typos.type.md.extend-identifiers]\nrecieve = 'recieve'"),
        ("pyproject.toml", "[tool.codespell]\nignore-words-list = 'teh, recieve'"),
        ("setup.cfg", "[codespell]\nignore-words-list =\n  teh,\n  recieve"),
        (".codespellrc", "[codespell]\nignore-words = project-words.txt"),
        ("cspell.json", "{ // Ours.\n\"words\": [\"recieve\",] }"),
        (
            "cspell.config.yaml",
            "dictionaries: [ours]\ndictionaryDefinitions:\n  - name: ours\n    path: ./project-words.txt",
        ),
        ("package.json", r#"{"cspell": {"ignoreWords": ["recieve"]}}"#),
        (".vscode/settings.json", r#"{"cSpell.words": ["recieve"]}"#),
    ] {
        assert_eq!(fixes(&[file, list]), [NAME], "{file:?}");
    }
    assert_eq!(fixes(&[("typos.toml", "[default.extend-words]\nrecieve = 'receive'")]), [NAME, SPELLING]);
    check(&project(&[("cspell.json", "{")]), &[]).assert_told(1, "cspell.json: its words are not used");
}

#[test]
fn the_schema_has_the_keys_and_values_that_are_accepted() {
    let schema: Value = serde_json::from_str(include_str!("../../meant.schema.json")).unwrap();
    let definitions = &schema["definitions"];
    let names = |value: &Value| -> Vec<String> {
        match value["properties"].as_object() {
            Some(properties) => properties.keys().cloned().collect(),
            None => value["enum"].as_array().unwrap().iter().filter_map(|it| Some(it.as_str()?.to_owned())).collect(),
        }
    };
    for (wrong, part) in [
        ("zzzz = 1", &schema),
        ("[[overrides]]\nzzzz = 1", &schema["properties"]["overrides"]["items"]),
        ("kinds.zzzz = true", &definitions["kinds"]),
        ("kinds.name = 'zzzz'", &definitions["level"]),
        ("dialect = 'zzzz'", &definitions["dialect"]),
    ] {
        let told = check(&project(&[("meant.toml", wrong)]), &[]).stderr;
        let mut accepted: Vec<&str> =
            told.split_once("expected one of").unwrap().1.split('`').skip(1).step_by(2).collect();
        let mut listed = names(part);
        accepted.sort_unstable();
        listed.sort_unstable();
        assert_eq!(accepted, listed);
    }
}
