//! Folders of other people's work, and of a tool's output.

use std::fs;
use std::path::Path;

/// Names that mean copies wherever they stand, without their `-` and `_`.
const COPY_FOLDERS: &str = "vendored thirdparty thirdparties 3rdparty bowercomponents jspmpackages webmodules \
    nodemodules sitepackages distpackages godeps";
/// Names that a project also gives to its own code.
const DOUBTFUL_FOLDERS: &str = "vendors extern external externals deps dependencies";
/// Folders of files that a web server hands out as they are.
const SERVED_FOLDERS: &str = "static public assets www wwwroot webroot htdocs media js javascript javascripts css \
    stylesheets";
/// In one of these, `vendor` is someone who sells.
const APPLICATION_FOLDERS: &str = "apps controllers models pages components routes features screens api";
const OUTPUT_FOLDERS: &[&str] = &["_build", "_site", "htmlcov", "lcov-report", "storybook-static", "CMakeFiles"];
/// What Sphinx, Doxygen, Javadoc, rustdoc, JSDoc, MkDocs, RDoc, pkgdown and CMake leave in their output.
const OUTPUT_MARKS: &[&str] = &[
    "searchindex.js",
    "doxygen.css",
    "index-all.html",
    "static.files",
    "scripts/linenumber.js",
    "search/search_index.json",
    "created.rid",
    "pkgdown.js",
    "CMakeCache.txt",
];

/// Whether `folder` holds third parties' copies, as far as `inner`, which is it or lies in it, is concerned.
pub fn holds_copies(folder: &Path, inner: &Path) -> bool {
    let name = plain_name(folder);
    let parent_is = |names| folder.parent().is_some_and(|parent| lists(names, &plain_name(parent)));
    let has_own_licence = || inner.ancestors().take_while(|it| it.starts_with(folder)).any(holds_licence);
    match &*name {
        "vendor" => !parent_is(APPLICATION_FOLDERS) && !folder.join("models.py").exists(),
        "pods" => folder.with_file_name("Podfile").exists(),
        "carthage" => folder.with_file_name("Cartfile").exists(),
        "lib" | "libs" if folder.with_file_name("index.html").exists() && has_own_licence() => true,
        "lib" => parent_is("static public wwwroot") && folder != inner,
        // A workspace's own packages in `libs` have licences too.
        "libs" | "libraries" => parent_is(SERVED_FOLDERS),
        _ if lists(DOUBTFUL_FOLDERS, &name) => parent_is(SERVED_FOLDERS) || has_own_licence(),
        _ => lists(COPY_FOLDERS, name.strip_suffix("libs").unwrap_or(&name)),
    }
}

pub fn holds_built_files(folder: &Path) -> bool {
    OUTPUT_FOLDERS.iter().any(|name| folder.ends_with(name))
        || OUTPUT_MARKS.iter().any(|mark| folder.join(mark).exists())
}

/// Whether a file lies where a site keeps its scripts and styles, its own and copied ones alike.
pub fn is_among_assets(file: &Path) -> bool {
    let mut folders = file.ancestors().skip(1).take_while(|folder| !folder.join(".git").exists());
    folders.any(|folder| lists(SERVED_FOLDERS, &plain_name(folder)) || lists("lib libs scripts", &plain_name(folder)))
}

fn holds_licence(folder: &Path) -> bool {
    let is_licence = |name: String| ["licen", "copying", "unlicense"].iter().any(|start| name.starts_with(start));
    fs::read_dir(folder).into_iter().flatten().flatten().any(|entry| is_licence(plain_name(&entry.path())))
}

fn plain_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase().replace(['-', '_'], "")
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}
