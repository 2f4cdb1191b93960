use serde_json::{Value, json};

use crate::buffer::{Buffer, PUBLISH};
use crate::client::{Client, uri};
use crate::support::{Folder, TYPO};

/// Each has wide characters before the name, and separators that end a line in Unicode but not in the protocol.
const PROGRAMS: [(&str, &str, &str); 3] = [
    ("python", "a b.py", "# \u{2028}\x0c\ndef calculate_total():\n    pass\nprint('é😀', calculate_total())\n"),
    (
        "javascript",
        "a b.mjs",
        "/* \u{2028} */\nfunction calculate_total() {}\nconsole.log('é😀', calculate_total());\n",
    ),
    (
        "rust",
        "src/main.rs",
        "// \u{85}\nfn calculate_total() {}\nfn main() { let _ = (\"é😀\", calculate_total()); }\n",
    ),
];

fn break_and_mend(client: &mut Client, uri: &str, language: &str, text: &str) {
    let mut buffer = Buffer::open(client, uri, language, text);
    assert_eq!(buffer.pushed(client), [] as [Value; 0]);

    buffer.replace(client, "_total", "_toatl");
    client.notify("textDocument/didSave", buffer.id());
    let diagnostic = buffer.until_flagged(client, &["calculate_toatl"]).remove(0);
    assert_eq!((&diagnostic["source"], &diagnostic["code"]), (&json!("meant"), &json!("name")));
    let declaration = json!({"uri": uri, "range": buffer.range_of("calculate_total")});
    assert_eq!(diagnostic["relatedInformation"][0]["location"], declaration);

    let actions = buffer.actions(client, &diagnostic["range"], json!({"diagnostics": [diagnostic]}));
    assert_eq!((&actions[0]["kind"], &actions[0]["isPreferred"]), (&json!("quickfix"), &json!(true)));
    buffer.apply(client, &actions[0]);
    assert_eq!(buffer.text, text);
    client.notify("textDocument/didSave", buffer.id());
    assert_eq!(buffer.pushed(client), [] as [Value; 0]);
    assert_eq!(buffer.actions(client, &diagnostic["range"], json!({"diagnostics": []})), [] as [Value; 0]);
}

#[test]
fn a_typo_is_flagged_and_fixed_in_each_language_with_each_line_ending() {
    for (language, name, text) in PROGRAMS {
        for ending in ["\n", "\r\n", "\r"] {
            let folder = Folder::project(&[]);
            let mut client = Client::start(&folder, json!({}));
            assert_eq!(client.capabilities["positionEncoding"], "utf-16");
            break_and_mend(&mut client, &uri(&folder, name), language, &text.replace('\n', ending));
        }
    }
}

#[test]
fn positions_are_in_the_encoding_that_the_client_prefers() {
    let (language, name, text) = PROGRAMS[0];
    for encoding in ["utf-8", "utf-32"] {
        let folder = Folder::project(&[]);
        let offer = json!({"general": {"positionEncodings": ["utf-7", encoding, "utf-16"]}});
        let mut client = Client::start(&folder, offer);
        assert_eq!(client.capabilities["positionEncoding"], encoding);
        break_and_mend(&mut client, &uri(&folder, name), language, text);
    }
}

#[test]
fn untitled_buffers_are_checked_without_any_folder() {
    let folder = Folder::plain();
    let mut client = Client::spawn(&folder).initialize(json!({"capabilities": {}, "rootUri": null}));
    for (number, (language, _, text)) in PROGRAMS.into_iter().enumerate() {
        break_and_mend(&mut client, &format!("untitled:Untitled-{number}"), language, text);
    }
}

#[test]
fn a_burst_of_500_edits_ends_in_the_findings_of_the_final_text() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let (head, tail) = ("notes = '''", format!("'''\r\n{}", TYPO.replace("print(", "print(notes, '😀', ")));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a b.py"), "python", &format!("{head}{tail}"));

    let mut random = fastrand::Rng::with_seed(500);
    for _ in 0..500 {
        let inside: Vec<usize> =
            buffer.offsets().filter(|at| (head.len()..=buffer.text.len() - tail.len()).contains(at)).collect();
        let start = random.usize(..inside.len());
        let end = (start + random.usize(..3)).min(inside.len() - 1);
        let text = random.choice(["", "1", "é", "😀😀", "\n", "\r", "\r\n", "2\r3\n", "\u{2028}"]).unwrap();
        buffer.edit(&mut client, inside[start]..inside[end], text);
    }

    let diagnostics = buffer.pushed(&mut client);
    assert_eq!(buffer.flagged(&diagnostics), ["calculate_totak"]);
    let pushes = client.unread.iter().filter(|message| message["method"] == PUBLISH);
    assert!(pushes.map(|message| message["params"]["version"].as_i64()).is_sorted());

    let fix = buffer.actions(&mut client, &diagnostics[0]["range"], json!({"diagnostics": []})).remove(0);
    buffer.apply(&mut client, &fix);
    assert_eq!(buffer.pushed(&mut client), [] as [Value; 0]);
}

#[test]
fn whole_text_changes_and_edits_out_of_range_are_applied() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", "");
    buffer.send_change(&mut client, json!({"text": "def calculate_total(): pass\r\nprint(\r\n"}));
    for (line, character, text) in [(1, 999, "calculate_totak"), (999, 0, ")\n")] {
        let position = json!({"line": line, "character": character});
        buffer.send_change(&mut client, json!({"range": {"start": position, "end": position}, "text": text}));
    }
    buffer.text = "def calculate_total(): pass\r\nprint(calculate_totak\r\n)\n".to_owned();
    buffer.until_flagged(&mut client, &["calculate_totak"]);
}
