use crate::run::check;
use crate::support::Folder;

#[test]
fn a_conda_environment_in_the_project_is_found() {
    let folder = Folder::project(&[
        ("main.py", "from postbox import estimate_postgae\n"),
        ("env/conda-meta/history", ""),
        ("env/lib/python3.12/site-packages/postbox.py", "def estimate_postage(): ...\n"),
    ]);
    assert_eq!(check(&folder, &[]).fixes(), ["import: estimate_postgae -> estimate_postage"]);
}

#[test]
fn a_vendored_crate_from_git_may_be_a_pre_release() {
    let folder = Folder::project(&[
        ("Cargo.toml", "package.name = 'shop'\ndependencies.postbox.git = 'postbox.git'\n"),
        ("Cargo.lock", "[[package]]\nname = 'postbox'\nversion = '1.0.0-rc.1'\nsource = 'git+postbox.git'\n"),
        ("src/main.rs", "use postbox::estimate_postgae;\n"),
        ("vendor/postbox/.cargo-checksum.json", "{}"),
        ("vendor/postbox/Cargo.toml", "package = { name = 'postbox', version = '1.0.0-rc.1' }\n"),
        ("vendor/postbox/src/lib.rs", "pub fn estimate_postage() {}\n"),
    ]);
    assert_eq!(check(&folder, &[]).fixes(), ["import: estimate_postgae -> estimate_postage"]);
}

#[test]
fn an_installed_package_comes_before_its_namesake_in_the_tree() {
    let folder = Folder::project(&[
        ("main.js", "const { makeSlug, makeSulg } = require('slugger');\n"),
        ("node_modules/slugger/index.js", "exports.makeSlug = 1;\n"),
        ("samples/slugger/package.json", r#"{"name": "slugger"}"#),
        ("samples/slugger/index.js", "exports.makeSlugs = 1;\n"),
    ]);
    assert_eq!(check(&folder, &[]).fixes(), ["import: makeSulg -> makeSlug"]);
}
