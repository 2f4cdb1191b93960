use serde_json::json;

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, MISSPELLED, TYPO};

#[test]
fn a_path_that_another_spell_checker_excludes_keeps_its_code_findings_alone() {
    let folder = Folder::project(&[("cspell.json", r#"{"import": "./shared.json"}"#)]);
    let mut client = Client::start(&folder, json!({}));
    let buffer = Buffer::open(&mut client, &uri(&folder, "old/a.py"), "python", &format!("{TYPO}# {MISSPELLED}"));
    buffer.until_flagged(&mut client, &["calculate_totak", "recieve"]);

    folder.write("shared.json", r#"{"ignorePaths": ["old"]}"#);
    let changes = json!({"changes": [{"uri": uri(&folder, "shared.json"), "type": 1}]});
    client.notify("workspace/didChangeWatchedFiles", changes);
    buffer.until_flagged(&mut client, &["calculate_totak"]);
}
