//! Times the correction engine. `docs/library.md` has the commands and the figures.

mod derived_grammar;
mod keywords;
mod lookup;
mod machines;
mod measure;
mod parsing;
mod sentences;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        // The first must meet the model cold.
        [] => [sentences::time, lookup::time, machines::time, parsing::time].iter().try_for_each(|time| time()),
        ["clean", file] => sentences::count_changes(file),
        ["keywords", language, folder] => keywords::compare(language, folder),
        _ => bail!("usage: meant-benches [clean FILE | keywords rust|javascript FOLDER]"),
    }
}
