//! Finds a project's Python environment.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::workspace::Reader;
use crate::workspace::normalise;

/// The last is the folder itself, for a file that lies inside an environment.
const ENVIRONMENT_FOLDERS: &[&str] = &[".venv", "venv", "env", ".env", ".conda", ""];
/// What `venv` and Conda put in an environment.
pub const ENVIRONMENT_MARKERS: &[&str] = &["pyvenv.cfg", "conda-meta"];
const ENVIRONMENT_VARIABLES: &[&str] = &["VIRTUAL_ENV", "CONDA_PREFIX"];

/// The folders that the environment of the project at `root` adds to `sys.path`.
pub fn site_packages(reader: &Reader, root: &Path) -> Vec<PathBuf> {
    let nearby = root.ancestors().flat_map(|folder| ENVIRONMENT_FOLDERS.iter().map(|name| folder.join(name)));
    let nearby = nearby.filter(|folder| ENVIRONMENT_MARKERS.iter().any(|marker| reader.exists(&folder.join(marker))));
    // The project's own comes first, since the active one may be left over from other work.
    let active = ENVIRONMENT_VARIABLES.iter().filter_map(|name| reader.variable(name));
    let mut environments = nearby.chain(active.filter(|folder| folder.is_absolute()));
    let sites = environments.find_map(|it| Some(sites(reader, &normalise(&it))).filter(|sites| !sites.is_empty()));
    let mut folders = sites.unwrap_or_default();
    let added: Vec<PathBuf> = folders.iter().flat_map(|site| added_by_path_files(reader, site)).collect();
    folders.extend(added);

    // `lib64` is often a link to `lib`, and Conda links `python3.1` to `python3.12`.
    let mut seen = FxHashSet::default();
    folders.sort_by_key(|folder| folder.parent().is_some_and(Path::is_symlink));
    folders.retain(|folder| reader.exists(folder) && reader.real_path(folder).is_some_and(|real| seen.insert(real)));
    folders
}

fn sites(reader: &Reader, environment: &Path) -> Vec<PathBuf> {
    let versions = ["lib", "lib64"].into_iter().map(|name| environment.join(name)).flat_map(|libraries| {
        let names = reader.entries(&libraries).into_iter().filter(|name| name.starts_with("py"));
        names.map(move |name| libraries.join(name))
    });
    let on_windows = environment.join("Lib");
    versions.chain([on_windows]).map(|folder| folder.join("site-packages")).filter(|it| reader.exists(it)).collect()
}

/// The paths in `.pth` files. Their `import` lines are code, and are passed over.
fn added_by_path_files(reader: &Reader, site: &Path) -> Vec<PathBuf> {
    let files = reader.entries(site).into_iter().filter(|name| name.ends_with(".pth"));
    let texts: Vec<String> = files.filter_map(|name| reader.text(&site.join(name))).collect();
    let is_path = |line: &&str| !line.is_empty() && !["#", "import ", "import\t"].iter().any(|it| line.starts_with(it));
    let lines = texts.iter().flat_map(|text| text.lines()).map(str::trim_end);
    lines.filter(is_path).map(|line| normalise(&site.join(line))).collect()
}
