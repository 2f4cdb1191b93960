use serde_json::json;

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, MISSPELLED, TYPO};

#[test]
fn a_file_counts_once_it_is_made_until_it_is_deleted_and_while_it_is_broken() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", &format!("{TYPO}# {MISSPELLED}"));
    let severities = buffer.until_flagged(&mut client, &["calculate_totak", "recieve"]);
    assert_eq!([&severities[0]["severity"], &severities[1]["severity"]], [2, 3]);
    let tell = |client: &mut Client| {
        client.notify(
            "workspace/didChangeWatchedFiles",
            json!({"changes": [{"uri": uri(&folder, "meant.toml"), "type": 2}]}),
        );
    };

    folder.write("meant.toml", "words = ['recieve']\nkinds.name = 'error'");
    tell(&mut client);
    assert_eq!(buffer.until_flagged(&mut client, &["calculate_totak"])[0]["severity"], 1);

    folder.write("meant.toml", "wrods = []");
    tell(&mut client);
    let told = client.next("window/showMessage");
    assert!(
        told["message"].as_str().unwrap().ends_with("meant.toml: line 1: unknown key `wrods`. Did you mean `words`?")
    );
    buffer.edit(&mut client, 0..0, "\n");
    assert_eq!(buffer.flagged(&buffer.pushed(&mut client)), ["calculate_totak"]);

    std::fs::remove_file(folder.path("meant.toml")).unwrap();
    tell(&mut client);
    buffer.until_flagged(&mut client, &["calculate_totak", "recieve"]);
}

#[test]
fn the_editors_settings_lie_under_the_projects() {
    let folder = Folder::project(&[("meant.toml", "kinds.name = true")]);
    let options =
        json!({"kinds": {"name": "off", "spelling": false}, "minConfidence": 0.5, "dialect": null, "path": "meant"});
    let mut client = Client::spawn(&folder).initialize(json!({"capabilities": {}, "initializationOptions": options}));
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", &format!("{TYPO}# {MISSPELLED}"));
    buffer.until_flagged(&mut client, &["calculate_totak"]);

    let mut change =
        |settings| client.notify("workspace/didChangeConfiguration", json!({"settings": {"meant": settings}}));
    change(json!({"words": ["calculate_totak"]}));
    change(json!({"dialect": "britsh"}));
    buffer.until_flagged(&mut client, &["recieve"]);
    assert!(client.next("window/showMessage")["message"].as_str().unwrap().ends_with("Did you mean `british`?"));
}
