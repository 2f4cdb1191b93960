use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, IMPORTER, LIBRARY, SITE};

const TYPO: [&str; 1] = ["calculate_totak"];
/// Makes the name that `IMPORTER` uses a real one.
const ALIAS: &str = "calculate_totak = calculate_total\n";

fn open_importer(capabilities: Value) -> (Folder, Client, Buffer) {
    let folder = Folder::project(&[("library.py", LIBRARY)]);
    let mut client = Client::start(&folder, capabilities);
    let buffer = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", IMPORTER);
    (folder, client, buffer)
}

fn tell_changed(client: &mut Client, folder: &Folder, name: &str) {
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri(folder, name), "type": 2}]}));
}

#[test]
fn indexing_shows_progress_and_then_findings_rest_on_other_files() {
    let (folder, mut client, buffer) = open_importer(json!({"window": {"workDoneProgress": true}}));
    let token = client.next("window/workDoneProgress/create")["token"].take();
    for kind in ["begin", "end"] {
        let progress = client.next("$/progress");
        assert_eq!((&progress["token"], &progress["value"]["kind"]), (&token, &json!(kind)));
    }
    let declared = &buffer.until_flagged(&mut client, &TYPO)[0]["relatedInformation"][0]["location"];
    let range = json!({"start": {"line": 0, "character": 4}, "end": {"line": 0, "character": 19}});
    assert_eq!(*declared, json!({"uri": uri(&folder, "library.py"), "range": range}));
}

#[test]
fn another_buffer_overrides_its_file_until_it_is_closed() {
    let (folder, mut client, buffer) = open_importer(json!({}));
    buffer.until_flagged(&mut client, &TYPO);
    let mut library = Buffer::open(&mut client, &uri(&folder, "library.py"), "python", LIBRARY);
    library.edit(&mut client, LIBRARY.len()..LIBRARY.len(), ALIAS);
    buffer.until_flagged(&mut client, &[]);
    client.notify("textDocument/didClose", library.id());
    buffer.until_flagged(&mut client, &TYPO);
}

#[test]
fn a_file_that_was_made_while_it_was_open_stays_when_it_is_closed() {
    let (folder, mut client, buffer) = open_importer(json!({}));
    buffer.until_flagged(&mut client, &TYPO);
    let mut importer = Buffer::open(&mut client, &uri(&folder, "user.py"), "python", "");
    let made = Buffer::open(&mut client, &uri(&folder, "made.py"), "python", "calculate_totak = 1\n");
    folder.write("made.py", LIBRARY);
    client.notify("textDocument/didClose", made.id());
    importer.edit(&mut client, 0..0, "from made import calculate_totak\n");
    importer.until_flagged(&mut client, &TYPO);
}

#[test]
fn a_server_starts_from_the_cache_unless_it_is_outdated_or_damaged() {
    let folder = Folder::project(&[("library.py", LIBRARY)]);
    let start = || {
        let mut client = Client::start(&folder, json!({}));
        let buffer = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", IMPORTER);
        buffer.until_flagged(&mut client, &TYPO)[0]["relatedInformation"][0]["location"]["range"]["start"]["line"]
            .take()
    };
    assert_eq!(start(), 0);
    let stats = String::from_utf8(folder.meant().args(["check", "--stats"]).output().unwrap().stderr).unwrap();
    assert!(stats.contains("Analysed 0 files"), "{stats}");
    folder.write("library.py", format!("\n{LIBRARY}"));
    assert_eq!(start(), 1);
    for path in std::fs::read_dir(folder.path(".cache/meant-projects")).unwrap().map(|entry| entry.unwrap().path()) {
        let mut bytes = std::fs::read(&path).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        std::fs::write(path, bytes).unwrap();
    }
    assert_eq!(start(), 1);
}

#[test]
fn watched_files_update_the_index() {
    let watches = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let (folder, mut client, buffer) = open_importer(watches);
    assert_eq!(
        client.next("client/registerCapability")["registrations"][0]["method"],
        "workspace/didChangeWatchedFiles"
    );
    buffer.until_flagged(&mut client, &TYPO);

    folder.write("library.py", format!("{LIBRARY}{ALIAS}"));
    tell_changed(&mut client, &folder, "library.py");
    buffer.until_flagged(&mut client, &[]);

    std::fs::remove_file(folder.path("library.py")).unwrap();
    folder.write("library/__init__.py", LIBRARY);
    tell_changed(&mut client, &folder, "library");
    buffer.until_flagged(&mut client, &TYPO);
}

#[test]
fn installing_upgrading_and_removing_a_dependency_changes_the_findings() {
    let folder = Folder::project(&[]);
    let mut client =
        Client::start(&folder, json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}));
    // The second typo shows that the index has loaded, and so that the environment has been looked for.
    folder.write("shop.py", "def list_prices(): ...\n");
    let text = "import library, shop\n\nlibrary.calculate_totak(shop.list_pricse())\n";
    let buffer = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", text);
    buffer.until_flagged(&mut client, &["list_pricse"]);

    let library = format!("{SITE}/library.py");
    folder.write(".venv/pyvenv.cfg", "");
    folder.write(&library, LIBRARY);
    tell_changed(&mut client, &folder, ".venv");
    buffer.until_flagged(&mut client, &["calculate_totak", "list_pricse"]);

    folder.write(&library, format!("{LIBRARY}{ALIAS}"));
    tell_changed(&mut client, &folder, &library);
    buffer.until_flagged(&mut client, &["list_pricse"]);

    // An editor that does not watch the environment still reports the lock file.
    folder.write(&library, LIBRARY);
    folder.write("uv.lock", "");
    tell_changed(&mut client, &folder, "uv.lock");
    buffer.until_flagged(&mut client, &["calculate_totak", "list_pricse"]);

    std::fs::remove_dir_all(folder.path(".venv")).unwrap();
    tell_changed(&mut client, &folder, ".venv");
    buffer.until_flagged(&mut client, &["list_pricse"]);
}

#[test]
fn no_finding_rests_on_an_index_that_is_still_loading() {
    let folder = Folder::project(&[("library.py", &format!("{LIBRARY}{ALIAS}def list_prices(): ...\n"))]);
    (0..300).for_each(|number| folder.write(&format!("filler_{number}.py"), LIBRARY.repeat(20)));
    let mut client = Client::start(&folder, json!({}));
    // Without the library, the first name would look like a slip for the one declared here.
    let text = format!("from library import *\n{LIBRARY}print(calculate_totak(list_pricse()))\n");
    let buffer = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", &text);
    let mut pushes = std::iter::repeat_with(|| buffer.flagged(&buffer.pushed(&mut client)));
    assert_eq!(pushes.find(|flagged| !flagged.is_empty()).unwrap(), ["list_pricse"]);
}

#[test]
fn renaming_a_declaration_in_another_buffer_brings_a_finding_and_undoing_it_clears_it() {
    let folder = Folder::project(&[("library.py", LIBRARY)]);
    let mut client = Client::start(&folder, json!({}));
    let mut library = Buffer::open(&mut client, &uri(&folder, "library.py"), "python", LIBRARY);
    let main = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", "from library import calculate_total\n");
    main.until_flagged(&mut client, &[]);
    library.replace(&mut client, "calculate_total", "calculate_totals");
    main.until_flagged(&mut client, &["calculate_total"]);
    library.replace(&mut client, "calculate_totals", "calculate_total");
    main.until_flagged(&mut client, &[]);
}

#[test]
fn saving_and_opening_catch_up_with_the_disk_whatever_the_client_says_it_watches() {
    for watches in [false, true] {
        let (folder, mut client, buffer) =
            open_importer(json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": watches}}}));
        buffer.until_flagged(&mut client, &TYPO);
        folder.write("library.py", format!("{LIBRARY}{ALIAS}"));
        client.notify("textDocument/didSave", buffer.id());
        buffer.until_flagged(&mut client, &[]);
        folder.write("library.py", LIBRARY);
        Buffer::open(&mut client, &uri(&folder, "other.py"), "python", "");
        buffer.until_flagged(&mut client, &TYPO);
    }
}

#[test]
fn a_client_that_cannot_be_refreshed_gets_its_answer_after_the_look_at_the_disk() {
    let (folder, mut client, buffer) = open_importer(json!({"textDocument": {"diagnostic": {}}}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), TYPO);
    folder.write("library.py", format!("{LIBRARY}{ALIAS}"));
    let other = Buffer::open(&mut client, &uri(&folder, "other.py"), "python", IMPORTER);
    assert!(other.pull(&mut client).is_empty());
}

#[test]
fn a_client_that_pulls_is_refreshed_when_another_file_changes() {
    // The second spelling is Helix's.
    for capability in ["diagnostics", "diagnostic"] {
        let pulls = json!({"textDocument": {"diagnostic": {}}, "workspace": {capability: {"refreshSupport": true}}});
        let (folder, mut client, buffer) = open_importer(pulls);
        let pull_until = |client: &mut Client, words: &[&str]| {
            while buffer.flagged(&buffer.pull(client)) != words {
                client.next("workspace/diagnostic/refresh");
            }
        };
        pull_until(&mut client, &TYPO);
        Buffer::open(&mut client, &uri(&folder, "library.py"), "python", &format!("{LIBRARY}{ALIAS}"));
        client.next("workspace/diagnostic/refresh");
        pull_until(&mut client, &[]);
    }
}

#[test]
fn a_client_that_cannot_be_refreshed_gets_its_answer_after_indexing() {
    let (_folder, mut client, buffer) = open_importer(json!({"textDocument": {"diagnostic": {}}}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), TYPO);
}

#[test]
fn each_workspace_folder_is_a_project_of_its_own() {
    let (first, second) = (Folder::plain(), Folder::plain());
    first.write("library.py", format!("{LIBRARY}{ALIAS}"));
    second.write("library.py", LIBRARY);
    let mut client = Client::start(&first, json!({"textDocument": {"diagnostic": {}}}));
    let [in_first, mut in_second] =
        [&first, &second].map(|at| Buffer::open(&mut client, &uri(at, "main.py"), "python", IMPORTER));
    assert!(client.next("window/logMessage")["message"].as_str().unwrap().contains("it is in no project"));

    let event = json!({"added": [{"uri": uri(&second, ""), "name": "second"}], "removed": []});
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
    in_second.replace(&mut client, "[1]", "[2]");
    assert_eq!(in_second.flagged(&in_second.pull(&mut client)), TYPO);
    assert!(in_first.pull(&mut client).is_empty());
}
