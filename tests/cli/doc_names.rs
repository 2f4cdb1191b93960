use std::fs;

use crate::run::check;
use crate::support::Folder;

const SCALE: &str =
    "def scale(radius):\n    \"\"\"Grow.\n\n    :param raduis: How large.\n    \"\"\"\n    return radius\n";

fn fixed(name: &str, text: &str) -> (String, usize) {
    let folder = Folder::project(&[(name, text)]);
    let left = check(&folder, &["--fix"]).places().len();
    (fs::read_to_string(folder.path(name)).unwrap(), left)
}

#[test]
fn a_garbled_parameter_and_link_are_rewritten() {
    assert_eq!(fixed("a.py", SCALE), (SCALE.replace("raduis", "radius"), 0));
    let link = "/// Makes a [`TokenStraem`].\npub fn make() {}\npub struct TokenStream;\n";
    assert_eq!(fixed("lib.rs", link), (link.replace("Straem", "Stream"), 0));
}

#[test]
fn what_is_unsure_or_read_by_a_program_is_reported_and_left() {
    for (name, text) in [
        ("a.py", format!("{SCALE}print(scale.__doc__)\n")),
        ("a.py", SCALE.replace("(radius)", "(radius, **others)")),
        ("a.py", SCALE.replace("raduis", "labels").replace("radius", "label")),
        ("a.py", "# Sets `grace_peroid`.\ngrace_period = 1\n".to_owned()),
        ("lib.rs", "#[cfg(widnows)]\npub fn make() {}\n".to_owned()),
        ("lib.rs", "#[derive(Deubg)]\npub struct Size;\n".to_owned()),
    ] {
        assert_eq!(fixed(name, &text), (text, 1));
    }
}
