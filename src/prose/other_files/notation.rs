//! One row of the table of languages.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer};

static TABLE: LazyLock<Vec<Notation>> = LazyLock::new(|| {
    let rows: BTreeMap<String, Notation> = toml::from_str(include_str!("notations.toml")).expect("a test reads it");
    rows.into_iter().map(|(id, row)| Notation { id, ..row }).collect()
});
static BY_EXTENSION: LazyLock<FxHashMap<&str, &Notation>> =
    LazyLock::new(|| TABLE.iter().flat_map(|row| row.extensions.iter().map(move |it| (it.as_str(), row))).collect());
static BY_FILE_NAME: LazyLock<FxHashMap<String, &Notation>> =
    LazyLock::new(|| TABLE.iter().flat_map(|row| row.files.iter().map(move |it| (it.to_lowercase(), row))).collect());

/// How a language writes its comments and strings, and which files are in it.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Notation {
    #[serde(skip)]
    pub id: String,
    /// What else editors call it, and the languages that are read like it.
    #[serde(deserialize_with = "list")]
    ids: Vec<String>,
    #[serde(deserialize_with = "list")]
    extensions: Vec<String>,
    #[serde(deserialize_with = "list")]
    files: Vec<String>,
    /// The programs that a shebang may name.
    #[serde(deserialize_with = "list")]
    interpreters: Vec<String>,
    pub genre: Genre,
    pub reader: Reader,
    /// Set if its scripts are checked as code.
    pub scripts: Option<Scripts>,
    /// What starts a comment that ends with its line.
    #[serde(deserialize_with = "list")]
    pub line: Vec<String>,
    /// The openers and closers of the other comments, in turn.
    #[serde(deserialize_with = "list")]
    pub block: Vec<String>,
    /// Whether those nest.
    pub(super) nests: bool,
    pub(super) marks: Marks,
    /// In the order in which they are tried.
    pub(super) literals: Vec<Literal>,
    /// What opens code inside a string. It ends in a bracket.
    pub(super) interpolation: Option<String>,
    /// Whether a string in plain quotes may run over lines.
    pub(super) long_strings: bool,
    pub names: Names,
    /// `false` where text may pass for a comment in a form that the row does not cover, or a comment may matter.
    rewrite: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Genre {
    /// Its strings may be messages.
    #[default]
    Program,
    /// Only its comments are prose.
    Settings,
    Page,
    Document,
    /// Nothing is known of it but that it is text.
    Unknown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reader {
    #[default]
    Code,
    Html,
    /// HTML around the code of its own row.
    Php,
    Xml,
    Mdx,
    AsciiDoc,
    Latex,
}

/// What runs the scripts of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scripts {
    Page,
    Vue,
    Svelte,
}

/// Where the mark of a line comment counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Marks {
    #[default]
    Anywhere,
    AfterBlank,
    LineStart,
}

/// How a program's own names are told from those that it only uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Names {
    /// `int count`, or `let count`.
    #[default]
    AfterType,
    /// `count int`.
    BeforeType,
    /// They cannot be, and bare words may be text.
    All,
}

/// A form in which comment marks and quotes mean nothing. Backslashes escape unless it is raw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Literal {
    Double,
    DoubleRaw,
    Single,
    SingleRaw,
    TripleDouble,
    TripleRaw,
    TripleSingle,
    /// In backticks.
    Template,
    BacktickRaw,
    /// `'c'`, where a lone `'` may mean something else.
    Char,
    /// `$"`.
    DollarChar,
    /// A backslash outside any string.
    Escape,
    /// `R"tag(…)tag"`.
    CppRaw,
    /// `#"…"#`.
    HashRaw,
    /// `@"…"`.
    Verbatim,
    /// `@"` to a line that starts with `"@`.
    HereString,
    /// `[==[…]==]`.
    LongBracket,
    /// `''…''`.
    Indented,
    /// `\\` to the end of the line.
    LineString,
    /// `%w(…)`.
    Percent,
    /// `~s(…)`.
    Sigil,
    Regex,
    Jsx,
    /// `<<~TAG`, `<<<TAG` and their like, where `<<` is also an operator.
    Heredoc,
    ShellHeredoc,
    /// YAML's `|` and `>`.
    BlockScalar,
    /// Make's `define`.
    Define,
    /// `url(…)`.
    Url,
}

fn list<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    Ok(String::deserialize(deserializer)?.split(' ').map(str::to_owned).collect())
}

impl PartialEq for Notation {
    fn eq(&self, other: &Notation) -> bool {
        self.id == other.id
    }
}

impl Eq for Notation {}

impl Notation {
    pub fn all() -> &'static [Notation] {
        &TABLE
    }

    /// That of any text file that is in none of the others.
    pub fn unknown() -> &'static Notation {
        Notation::listed("other")
    }

    /// A row that the code counts on.
    pub(super) fn listed(id: &str) -> &'static Notation {
        Notation::from_id(id).expect("the table has the rows that the readers name")
    }

    pub fn from_id(id: &str) -> Option<&'static Notation> {
        TABLE.iter().find(|row| row.id == id || row.ids.iter().any(|it| it == id))
    }

    pub fn from_interpreter(program: &str) -> Option<&'static Notation> {
        TABLE.iter().find(|row| row.interpreters.iter().any(|it| it.eq_ignore_ascii_case(program)))
    }

    pub fn from_file_name(name: &str) -> Option<&'static Notation> {
        let name = name.to_ascii_lowercase();
        let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
        // As in `Dockerfile.dev` and `Makefile.in`.
        let by_stem = || BY_FILE_NAME.get(stem).filter(|row| row.genre == Genre::Settings && !stem.contains('.'));
        let row = *BY_FILE_NAME.get(&name).or_else(|| BY_EXTENSION.get(extension)).or_else(by_stem)?;
        let makes = stem.rsplit_once('.').map(|(_, inner)| inner);
        let makes_text = makes.is_none_or(|it| ["html", "htm", "txt", "text", "md", "mail", "email"].contains(&it));
        Some(match &*row.id {
            // A template of `nginx.conf` holds no prose to speak of.
            "template" if !makes_text => Notation::unknown(),
            "php" if makes == Some("blade") => Notation::listed("template"),
            _ => row,
        })
    }

    /// Whether a word in a sure comment or paragraph may be fixed without a look.
    pub fn is_rewritten(&self) -> bool {
        self.rewrite != Some(false)
    }

    /// Whether its words count among a project's own. Pages and settings are too often copies of other text.
    pub fn is_indexed(&self) -> bool {
        matches!(self.genre, Genre::Program | Genre::Document)
    }

    pub(super) fn has(&self, literal: Literal) -> bool {
        self.literals.contains(&literal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_in_the_table_leads_to_its_own_row() {
        for row in Notation::all() {
            let names = row.extensions.iter().map(|it| format!("a.{it}")).chain(row.files.clone());
            names.for_each(|name| assert_eq!(Notation::from_file_name(&name), Some(row), "{name}"));
            row.ids.iter().for_each(|id| assert_eq!(Notation::from_id(id), Some(row), "{id}"));
            assert!(row.block.len() % 2 == 0, "{}", row.id);
        }
    }
}
