//! Files whose name or place shows that they hold no prose or code of the project's own.

use std::path::Path;

use super::root::has_marker;
use crate::prose::{Genre, Notation, TextFormat};

/// Words in the name of a legal text, which is not the user's to change, or of a list of people.
const FOREIGN_WORDS: &str = "license licenses licence licences copying notice notices authors contributors";
/// Words in the name of a text file that a program reads or writes.
const DATA_WORDS: &str = "requirements constraints cmakelists cmakecache robots words wordlist stopwords dictionary \
    log output expected";
/// Words in the name of a lock file, of a list of people, or of a spell checker's list of misspellings.
const LIST_WORDS: &str = "lock lockfile shrinkwrap mailmap codeowners maintainers credits thanks citation typos cspell \
    codespell codespellrc meant wordlist fixture fixtures snapshot golden";
/// Folders whose files are the input or output of programs.
const DATA_FOLDERS: &str = "testdata test_data test-data fixtures __fixtures__ snapshots __snapshots__ licenses";
/// Folders in which that holds for plain text, settings and pages, though code and Markdown there are still for people.
const PLAIN_DATA_FOLDERS: &str = "test tests __tests__ data logs requirements";
const RECORDING_FOLDERS: &str = "fixture cassettes vcr_cassettes golden corpus test-fixtures test_fixtures";
/// Words in the name of a folder of tests, such as `integration_tests`.
const TEST_WORDS: &str = "test tests testing testsuite spec specs";
const TRANSLATION_FOLDERS: &str =
    "locale locales _locales i18n l10n lang langs language languages translations nls intl";
/// The languages that software is often translated into, by ISO 639-1.
const LANGUAGE_CODES: &str = "af ar az be bg bn bs ca cs cy da de el eo es et eu fa fi fr ga gl he hi hr hu hy id is it \
    ja ka kk ko lt lv mk ms nb nl nn no pl pt ro ru sk sl sq sr sv sw ta th tr uk ur uz vi zh";
/// The extensions of data, translations, keys, patches and binary files.
const DATA_EXTENSIONS: &str = "json jsonl ndjson geojson har ipynb map csv tsv dat data arff log out err stdout stderr \
    output expected result golden snap lock sum resolved lockb svg eps ps pdf rtf dxf obj stl gltf drawio excalidraw po \
    pot mo xlf xliff strings stringsdict arb qm dic dict aff bib bbl bst cls sty patch diff rej orig bak swp pem crt cer \
    der key pub asc gpg sig jks p12 pfx env eml mbox srt vtt fasta fa fastq gb pdb sdf mol hex b64 bin dump sln pbxproj \
    plist storyboard xib meta asset prefab unity png jpg jpeg gif ico bmp webp avif tif tiff psd ttf otf woff woff2 eot \
    mp3 mp4 wav ogg webm mov zip gz tgz bz2 xz zst tar 7z jar war class dll exe so dylib a o pyc wasm db sqlite npy npz \
    pkl doc docx xls xlsx ppt pptx odt snk svclog rd rdf ttl owl";

pub fn is_data_document(path: &Path, format: TextFormat) -> bool {
    let is_plain = format == TextFormat::Plain && path.extension().is_none_or(|it| !it.eq_ignore_ascii_case("rst"));
    let marks_data = |word: &str| lists(FOREIGN_WORDS, word) || is_plain && lists(DATA_WORDS, word);
    let holds_data = |name: &str| {
        lists(DATA_FOLDERS, name) || is_plain && (lists(PLAIN_DATA_FOLDERS, name) || name.ends_with("-info"))
    };
    words(&path.file_stem().unwrap_or_default().to_string_lossy()).any(marks_data) || lies_in(path, holds_data)
}

/// Whether a document may be a test's input or expected output, which an edit would part from its counterpart.
pub fn may_be_test_data(path: &Path) -> bool {
    let is_readme = path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"));
    !is_readme && lies_in(path, |name| words(name).any(|word| lists(TEST_WORDS, word)))
}

/// [`is_data_document`] for a file that is written in `notation`.
pub fn is_data_file(path: &Path, notation: &Notation) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_for_people = matches!(notation.genre, Genre::Program | Genre::Document);
    let marks_data = |word: &str| {
        notation.genre != Genre::Program && lists(FOREIGN_WORDS, word)
            || !is_for_people && lists(LIST_WORDS, word)
            || notation.genre == Genre::Unknown && lists(DATA_WORDS, word)
    };
    let is_build_file = ["makefile", "cmake", "dockerfile", "meson"].contains(&&*notation.id);
    let holds_data = |name: &str| {
        let holds_plain_data =
            lists(PLAIN_DATA_FOLDERS, name) || lists(RECORDING_FOLDERS, name) || name.ends_with("-info");
        lists(DATA_FOLDERS, name) || !is_for_people && !is_build_file && holds_plain_data
    };
    let has_data_extension = name.rsplit_once('.').is_some_and(|(_, it)| lists(DATA_EXTENSIONS, it));
    Notation::from_file_name(&name).is_none() && (has_data_extension || name.starts_with(".env") || name.ends_with('~'))
        || words(&name).any(marks_data)
        || lies_in(path, holds_data)
        || is_translation(path, notation)
}

/// As `locales/fr.yml`, `messages_pt_BR.properties`, `values-de/strings.xml` and `docs/zh-CN/` are.
fn is_translation(path: &Path, notation: &Notation) -> bool {
    let is_code = |code: &str| LANGUAGE_CODES.split(' ').any(|known| known == code);
    let is_tag =
        |name: &str| name.split(['-', '_', '.']).next().is_some_and(is_code) && name.len() <= "zh-Hans-CN".len();
    let has_region = |name: &str| is_tag(name) && name.get(3..).is_some_and(|it| it.starts_with(char::is_uppercase));
    let is_localised = |name: &str| has_region(name) || name.strip_prefix("values-").is_some_and(is_tag);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut suffixes = stem.match_indices(['_', '.', '-']).map(|(at, _)| &stem[at + 1..]);
    let is_catalogue = path.extension().is_some_and(|it| it == "properties" || it == "resx");
    let is_tagged = is_tag(&stem) || suffixes.clone().any(is_tag) || lies_in(path, is_tag);
    is_tagged && (is_catalogue || lies_in(path, |name| lists(TRANSLATION_FOLDERS, name)))
        || notation.genre != Genre::Program && (is_code(&stem) || has_region(&stem) || suffixes.any(has_region))
        || lies_in(path, is_localised)
}

/// Whether one of the folders around a file has such a name. Those above its project say nothing about it.
fn lies_in(path: &Path, is_such: impl Fn(&str) -> bool) -> bool {
    let is_in_project = |folder: &Path| {
        let mut below = path.ancestors().skip(1).take_while(|inner| inner.starts_with(folder));
        !below.any(has_marker) && folder.ancestors().any(has_marker)
    };
    let mut folders = path.ancestors().skip(1);
    folders.find(|folder| is_such(&folder.file_name().unwrap_or_default().to_string_lossy())).is_some_and(is_in_project)
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_ascii_alphabetic())
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| name.eq_ignore_ascii_case(known))
}
