use std::fs;

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, MISSPELLED, TYPO};

fn open(folder: &Folder, name: &str, language: &str, text: &str, flagged: &[&str]) -> (Client, Buffer) {
    let mut client = Client::start(folder, json!({}));
    let buffer = Buffer::open(&mut client, &uri(folder, name), language, text);
    buffer.until_flagged(&mut client, flagged);
    (client, buffer)
}

fn action(client: &mut Client, buffer: &Buffer, word: &str, title: &str) -> Option<Value> {
    let actions = buffer.actions(client, &buffer.range_of(word), json!({"diagnostics": []}));
    actions.into_iter().find(|action| action["title"].as_str().unwrap().contains(title))
}

#[test]
fn every_occurrence_is_fixed_at_once_and_fix_all_leaves_what_is_unsure() {
    let text = format!("{TYPO}calculate_totak(lenn([]))\nitems_a = items_b = 1\nprint(items_c, items_a, items_b)\n");
    let folder = Folder::project(&[]);
    let (mut client, buffer) =
        open(&folder, "a.py", "python", &text, &["calculate_totak", "calculate_totak", "lenn", "items_c"]);
    let every = action(&mut client, &buffer, "calculate_totak", "Fix every `calculate_totak`").unwrap();
    assert_eq!(buffer.fixed_by(&every), text.replace("totak", "total"));
    assert_eq!(action(&mut client, &buffer, "lenn", "Fix every"), None);
    for only in ["source", "source.fixAll", "source.fixAll.meant"] {
        let actions = buffer.actions(&mut client, &buffer.range_of("def"), json!({"diagnostics": [], "only": [only]}));
        let [all] = &actions[..] else { panic!("{actions:?}") };
        assert_eq!(
            (&all["kind"], buffer.fixed_by(all)),
            (&json!("source.fixAll.meant"), text.replace("totak", "total").replace("lenn", "len"))
        );
    }
}

#[test]
fn a_line_is_ignored_by_a_comment_wherever_one_can_stand() {
    let template = "const total = 1;\nlog(totla, `a\nb`);\n";
    let continued = format!("{} + \\\n    1\n", TYPO.trim_end());
    for (name, language, text, word, comment) in [
        ("a.py", "python", TYPO, "calculate_totak", "([1]))  # meant: ignore\n"),
        ("a.py", "python", &continued, "calculate_totak", "\n# meant: ignore-next-line\nprint("),
        ("a.js", "javascript", template, "totla", "\n// meant: ignore-next-line\nlog("),
        ("a.md", "markdown", MISSPELLED, "recieve", "it. <!-- meant: ignore -->\n"),
    ] {
        let folder = Folder::project(&[]);
        let (mut client, mut buffer) = open(&folder, name, language, text, &[word]);
        let ignore = action(&mut client, &buffer, word, "Ignore this line").unwrap();
        assert!(buffer.fixed_by(&ignore).contains(comment), "{ignore}");
        buffer.apply(&mut client, &ignore);
        buffer.until_flagged(&mut client, &[]);
    }
    let folder = Folder::project(&[]);
    let (mut client, buffer) =
        open(&folder, "a.js", "javascript", "const total = 1;\nlog(`a\n${totla}\nb`);\n", &["totla"]);
    assert_eq!(action(&mut client, &buffer, "totla", "Ignore this line"), None);
}

#[test]
fn a_word_is_added_to_the_list_that_is_in_use_or_to_a_new_one() {
    for (manifest, title, file, expected) in [
        ("", "the project's", "meant.toml", "words = [\"recieve\"]\n"),
        (
            "[tool.meant] # Ours.\nwords = ['a']\n",
            "the project's",
            "pyproject.toml",
            "[tool.meant] # Ours.\nwords = ['a', \"recieve\"]\n",
        ),
        ("", "your own", ".home/meant/meant.toml", "words = [\"recieve\"]\n"),
    ] {
        let folder = Folder::project(&[("pyproject.toml", manifest)]);
        let (mut client, buffer) = open(&folder, "a.md", "markdown", MISSPELLED, &["recieve"]);
        let add = action(&mut client, &buffer, "recieve", title).unwrap();
        client.request("workspace/executeCommand", add["command"].clone());
        assert_eq!(fs::read_to_string(folder.path(file)).unwrap(), expected);
        buffer.until_flagged(&mut client, &[]);
    }
}

#[test]
fn a_broken_configuration_is_not_overwritten() {
    let folder = Folder::project(&[("meant.toml", "words = [")]);
    let (mut client, buffer) = open(&folder, "a.md", "markdown", MISSPELLED, &["recieve"]);
    let add = action(&mut client, &buffer, "recieve", "the project's").unwrap();
    let id = client.ask("workspace/executeCommand", add["command"].clone());
    assert!(client.response(id)["error"]["message"].as_str().unwrap().contains("`recieve` was not added: line 1"));
    assert_eq!(fs::read_to_string(folder.path("meant.toml")).unwrap(), "words = [");
}

#[test]
fn only_a_folder_that_was_opened_or_is_marked_is_offered_a_word() {
    let (extension, plain, project) = (Folder::plain(), Folder::plain(), Folder::project(&[]));
    extension.write("package.json", "{}");
    let opened = json!([{"uri": uri(&plain, ""), "name": "plain"}]);
    for (working, folders, document, has_project) in [
        (&extension, Value::Null, "untitled:Untitled-1".to_owned(), false),
        (&extension, Value::Null, uri(&plain, "a.md"), false),
        (&plain, json!([]), uri(&plain, "a.md"), false),
        (&extension, Value::Null, uri(&project, "a.md"), true),
        (&extension, opened.clone(), "untitled:Untitled-1".to_owned(), true),
        (&extension, opened, uri(&plain, "a.md"), true),
    ] {
        let mut client = Client::spawn(working).initialize(json!({"capabilities": {}, "workspaceFolders": folders}));
        let buffer = Buffer::open(&mut client, &document, "markdown", MISSPELLED);
        assert!(action(&mut client, &buffer, "recieve", "your own").is_some());
        assert_eq!(action(&mut client, &buffer, "recieve", "the project's").is_some(), has_project, "{document}");
        let argument = json!({"uri": document, "word": "frobnicate", "scope": "project"});
        let id = client.ask("workspace/executeCommand", json!({"command": "meant.addWord", "arguments": [argument]}));
        assert_eq!(client.response(id)["error"].is_null(), has_project, "{document}");
        assert!(!working.path("meant.toml").exists());
    }
}

#[test]
fn a_rename_keeps_the_key_of_a_shorthand() {
    let text = "export function body() {\n  const defualtValue = 1;\n  return { defualtValue };\n}\n";
    let folder = Folder::project(&[]);
    let (mut client, buffer) = open(&folder, "a.mjs", "javascript", text, &["defualt"]);
    let rename = action(&mut client, &buffer, "defualtValue =", "Change to `default`").unwrap();
    let expected = "export function body() {\n  const defaultValue = 1;\n  return { defualtValue: defaultValue };\n}\n";
    assert_eq!((buffer.fixed_by(&rename), &rename["isPreferred"]), (expected.to_owned(), &json!(false)));
}
