use serde_json::json;

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::Folder;

#[test]
fn a_change_to_the_file_that_jsconfig_extends_moves_the_modules() {
    let paths = |folder: &str| json!({"compilerOptions": {"paths": {"@/*": [format!("./{folder}/*")]}}}).to_string();
    let folder = Folder::project(&[
        ("jsconfig.json", r#"{"extends": "./base.json"}"#),
        ("base.json", &paths("old")),
        ("old/text.js", "export function trimLabel() {}\n"),
        ("new/text.js", "export function trimLable() {}\n"),
    ]);
    let mut client = Client::start(&folder, json!({}));
    let text = "import { trimLable } from '@/text';\n";
    let buffer = Buffer::open(&mut client, &uri(&folder, "main.js"), "javascript", text);
    buffer.until_flagged(&mut client, &["trimLable"]);

    let changes = [("base.json", paths("./new"), &[][..]), ("jsconfig.json", paths("old"), &["trimLable"])];
    for (name, settings, flagged) in changes {
        folder.write(name, settings);
        client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri(&folder, name), "type": 2}]}));
        buffer.until_flagged(&mut client, flagged);
    }
}
