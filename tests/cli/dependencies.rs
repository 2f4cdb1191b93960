use crate::run::{Run, check};
use crate::support::{Folder, SITE};

const PYTHON_PACKAGE: &str = "\
class Courier:
    def dispatch_waybill(self, recipient): ...
    def quote(self, recipient, insured_haulage=0): ...

def estimate_postage(weight): ...
";
const PYTHON_USER: &str = "\
from postbox import Courier, estimate_postgae

Courier().dispatch_waybil('Oslo')
Courier().quote('Oslo', insured_haulgae=3)
";
const PYTHON_FIXES: [&str; 3] = [
    "import: estimate_postgae -> estimate_postage",
    "member: dispatch_waybil -> dispatch_waybill",
    "argument: insured_haulgae -> insured_haulage",
];

const NODE_PACKAGE: &str = "export class Courier {\n  dispatchWaybill() {}\n}\nexport function estimatePostage() {}\n";
const NODE_USER: &str = "import { Courier, estimatePostgae } from 'postbox';\n\nnew Courier().dispatchWaybil();\n";
const NODE_FIXES: [&str; 2] =
    ["import: estimatePostgae -> estimatePostage", "member: dispatchWaybil -> dispatchWaybill"];

const CRATE: &str = "\
pub struct Courier { pub insured_haulage: u32 }
impl Courier { pub fn dispatch_waybill(&self) {} }
pub fn estimate_postage() {}
";
const CRATE_USER: &str = "\
use postbox::{Courier, estimate_postgae};

fn main() {
    Courier { insured_haulgae: 3 }.dispatch_waybil();
}
";
const CRATE_FIXES: [&str; 3] = [
    "import: estimate_postgae -> estimate_postage",
    "argument: insured_haulgae -> insured_haulage",
    "member: dispatch_waybil -> dispatch_waybill",
];

#[track_caller]
fn assert_silent(folder: &Folder) {
    let run = check(folder, &[]);
    assert_eq!((run.status, &*run.stdout), (0, ""), "{}", run.stderr);
}

fn install_python(folder: &Folder, files: &[(&str, &str)]) {
    folder.write(".venv/pyvenv.cfg", "");
    files.iter().for_each(|(name, text)| folder.write(&format!("{SITE}/{name}"), text));
}

fn write_crate(folder: &Folder, home: &str, name: &str, version: &str, library: &str) {
    folder.write(&format!("{home}/Cargo.toml"), format!("[package]\nname = '{name}'\nversion = '{version}'\n"));
    folder.write(&format!("{home}/src/lib.rs"), library);
}

fn cargo_project(dependencies: &str, locked: &[(&str, &str)]) -> Folder {
    let manifest = format!("[package]\nname = 'shop'\n[dependencies]\n{dependencies}\n");
    let entry = |(name, version): &(&str, &str)| {
        format!("[[package]]\nname = '{name}'\nversion = '{version}'\nsource = 'registry+index'\n")
    };
    let lock: String = locked.iter().map(entry).collect();
    Folder::project(&[("Cargo.toml", &manifest), ("Cargo.lock", &lock), ("src/main.rs", CRATE_USER)])
}

#[test]
fn python_names_are_known_once_their_package_is_installed() {
    let folder = Folder::project(&[("app/pyproject.toml", ""), ("app/main.py", PYTHON_USER)]);
    assert_silent(&folder);
    install_python(&folder, &[("postbox/__init__.py", "from .core import *\n"), ("postbox/core.py", PYTHON_PACKAGE)]);
    assert_eq!(check(&folder, &[]).fixes(), PYTHON_FIXES);
}

#[test]
fn the_active_environment_counts_unless_the_project_has_its_own() {
    let (folder, active) = (Folder::project(&[("main.py", PYTHON_USER)]), Folder::plain());
    active.write("Lib/site-packages/postbox.py", PYTHON_PACKAGE);
    let fixes =
        |variable| Run::of(folder.meant().env(variable, active.path("")).args(["check", "--format=json"]), "").fixes();
    assert_eq!(fixes("VIRTUAL_ENV"), PYTHON_FIXES);
    assert_eq!(fixes("CONDA_PREFIX"), PYTHON_FIXES);
    install_python(&folder, &[("other.py", "")]);
    assert!(fixes("VIRTUAL_ENV").is_empty());
}

#[test]
fn stubs_come_before_code_and_may_leave_modules_out() {
    for stub in ["postbox/__init__.pyi", "postbox-stubs/__init__.pyi"] {
        let user = format!("{PYTHON_USER}import postbox.labels\n");
        let folder = Folder::project(&[("main.py", &user)]);
        let code = ("postbox/__init__.py", "from ._native import *\n");
        let other_stub = stub.replace("__init__", "label");
        install_python(&folder, &[code, ("postbox/labels.py", ""), (stub, PYTHON_PACKAGE), (&other_stub, "")]);
        assert_eq!(check(&folder, &[]).fixes(), PYTHON_FIXES, "{stub}");
    }
}

#[test]
fn compiled_modules_and_namespace_packages_exist() {
    let user =
        "from postbox.fastpath import anything\nimport postbox.fastpaht\nfrom acme.mail import estimate_postgae\n";
    let folder = Folder::project(&[("main.py", user)]);
    let compiled = ("postbox/fastpath.cpython-312-x86_64-linux-gnu.so", "\0");
    install_python(&folder, &[("postbox/__init__.py", ""), compiled, ("acme/mail/__init__.py", PYTHON_PACKAGE)]);
    assert_eq!(check(&folder, &[]).fixes(), ["import: fastpaht -> fastpath", PYTHON_FIXES[0]]);
}

#[test]
fn path_files_add_folders() {
    let (folder, elsewhere) = (Folder::project(&[("main.py", PYTHON_USER)]), Folder::plain());
    elsewhere.write("src/postbox.py", PYTHON_PACKAGE);
    let lines = format!("# editable\nimport hook; hook.install()\nmissing\n{}\n", elsewhere.path("src").display());
    install_python(&folder, &[("postbox.pth", &lines)]);
    assert_eq!(check(&folder, &[]).fixes(), PYTHON_FIXES);
}

#[test]
fn a_file_inside_the_environment_is_checked_against_its_package() {
    let folder = Folder::project(&[]);
    let user = PYTHON_USER.replace("from postbox", "from .core");
    install_python(&folder, &[("postbox/__init__.py", &user), ("postbox/core.py", PYTHON_PACKAGE)]);
    assert_silent(&folder);
    assert_eq!(check(&folder, &[&format!("{SITE}/postbox/__init__.py")]).fixes(), PYTHON_FIXES);
}

#[test]
fn a_name_that_only_a_dependency_has_is_not_flagged() {
    let python = "class Depot:\n    def dispatch_waybill(self): ...\n\ndef send(van):\n    van.dispatch_wayblil()\n";
    let javascript =
        "export class Depot {\n  dispatchWaybill() {}\n}\nexport const send = (van) => van.dispatchWayblil();\n";
    let rust = "struct Depot;\nimpl Depot { fn dispatch_waybill(&self) {} }\nfn main() { postbox::van().dispatch_wayblil(); }\n";
    let folder = cargo_project("postbox = '1'", &[("postbox", "1.0.0")]);
    folder.write("package.json", r#"{"dependencies": {"postbox": "1"}}"#);
    for (name, text) in [("main.py", python), ("main.js", javascript), ("src/main.rs", rust)] {
        folder.write(name, text);
    }
    assert_eq!(check(&folder, &[]).rows().len(), 3);

    install_python(&folder, &[("postbox/deep/van.py", "def dispatch_wayblil(): ...\n")]);
    folder.write("node_modules/postbox/types/van.d.ts", "export interface Van { dispatchWayblil(): void }\n");
    write_crate(&folder, ".cargo/registry/src/index/postbox-1.0.0", "postbox", "1.0.0", "vans! { van }\n");
    folder.write(".cargo/registry/src/index/postbox-1.0.0/src/van.rs", "pub fn dispatch_wayblil() {}\n");
    assert_silent(&folder);
}

#[test]
fn an_installed_copy_of_the_project_hides_none_of_its_typos() {
    let code = format!("{PYTHON_PACKAGE}def send(van):\n    van.dispatch_waybil()\n");
    let folder = Folder::project(&[("src/postbox/__init__.py", &code)]);
    install_python(&folder, &[("postbox/__init__.py", &code)]);
    assert_eq!(check(&folder, &[]).fixes(), [PYTHON_FIXES[1]]);
}

#[test]
fn node_packages_are_entered_by_main_or_exports() {
    let manifests = [
        r#"{"main": "lib/postbox"}"#,
        r#"{"main": "old.js", "exports": "./lib/postbox.js"}"#,
        r#"{"exports": {".": {"types": "./old.js", "node": {"import": "./lib/postbox.js"}}, "./old": "./old.js"}}"#,
    ];
    for manifest in manifests {
        let folder = Folder::project(&[("app/package.json", "{}"), ("app/src/main.js", NODE_USER)]);
        assert_silent(&folder);
        folder.write("node_modules/postbox/package.json", manifest);
        folder.write("node_modules/postbox/old.js", "export const estimatePostgae = 1;\n");
        folder.write("node_modules/postbox/lib/postbox.js", NODE_PACKAGE);
        assert_eq!(check(&folder, &[]).fixes(), NODE_FIXES, "{manifest}");
    }
}

#[test]
fn patterns_in_exports_map_the_subpaths_of_a_scoped_package() {
    let folder = Folder::project(&[
        ("main.js", &NODE_USER.replace("postbox", "@acme/post/tools/box")),
        ("node_modules/@acme/post/package.json", r#"{"exports": {"./*": "./*.js", "./tools/*": "./dist/*.mjs"}}"#),
        ("node_modules/@acme/post/dist/box.mjs", NODE_PACKAGE),
    ]);
    assert_eq!(check(&folder, &[]).fixes(), NODE_FIXES);
}

#[cfg(unix)]
#[test]
fn a_linked_package_finds_its_own_dependencies_beside_its_real_folder() {
    let store = "node_modules/.pnpm/postbox@1.0.0/node_modules";
    let folder = Folder::project(&[("main.js", NODE_USER)]);
    folder.write(&format!("{store}/postbox/package.json"), "{}");
    folder.write(&format!("{store}/postbox/index.js"), "export * from 'postbox-core';\n");
    folder.write(&format!("{store}/postbox-core/index.js"), NODE_PACKAGE);
    std::os::unix::fs::symlink(folder.path(&format!("{store}/postbox")), folder.path("node_modules/postbox")).unwrap();
    assert_eq!(check(&folder, &[]).fixes(), NODE_FIXES);
}

#[test]
fn a_crate_is_read_at_its_locked_version_under_the_name_that_the_manifest_gives_it() {
    let dependencies = "postbox = { package = 'post-office', version = '2' }\npost-office = '1'";
    let folder = cargo_project(dependencies, &[("post-office", "1.0.0"), ("post-office", "2.1.0")]);
    let unpack = |version, library| {
        write_crate(
            &folder,
            &format!(".cargo/registry/src/index/post-office-{version}"),
            "post-office",
            version,
            library,
        )
    };
    let other = CRATE.replace("postage", "postages");
    unpack("1.0.0", &other);
    unpack("2.2.0", &other);
    assert_silent(&folder);
    unpack("2.1.0", CRATE);
    assert_eq!(check(&folder, &[]).fixes(), CRATE_FIXES);
}

#[test]
fn a_vendored_crate_is_read_but_not_checked() {
    let folder = cargo_project("postbox = '1'", &[("postbox", "1.0.0")]);
    write_crate(&folder, "vendor/postbox", "postbox", "1.0.0", &format!("{CRATE}fn f() {{ estimate_psotage() }}\n"));
    folder.write("vendor/postbox/.cargo-checksum.json", "{}");
    assert_eq!(check(&folder, &[]).fixes(), CRATE_FIXES);
}

#[test]
fn a_path_dependency_may_be_inherited_from_the_workspace() {
    for dependency in ["postbox.path = '../mail'", "postbox.workspace = true"] {
        let folder = Folder::project(&[
            ("Cargo.toml", "[workspace.dependencies]\npostbox.path = 'mail'\n"),
            ("shop/Cargo.toml", &format!("[package]\nname = 'shop'\n[dependencies]\n{dependency}\n")),
            ("shop/src/main.rs", CRATE_USER),
        ]);
        write_crate(&folder, "mail", "postbox", "0.1.0", CRATE);
        assert_eq!(check(&folder, &["shop"]).fixes(), CRATE_FIXES, "{dependency}");
    }
}

#[test]
fn a_macro_that_a_crate_exports_from_a_module_is_not_flagged() {
    let folder = cargo_project("postbox = '1'", &[("postbox", "1.0.0")]);
    let home = ".cargo/registry/src/index/postbox-1.0.0";
    write_crate(&folder, home, "postbox", "1.0.0", &format!("mod macros;\n{CRATE}"));
    folder.write(&format!("{home}/src/macros.rs"), "#[macro_export]\nmacro_rules! estimate_postages { () => {} }\n");
    folder.write("src/main.rs", "use postbox::estimate_postages;\n");
    assert_silent(&folder);
}
