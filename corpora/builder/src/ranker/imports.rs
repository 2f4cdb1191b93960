//! Right names that have lost their imports, for the ranker to leave alone.

use fastrand::Rng;
use meant::internals::{Binding, BindingKind, Name, ScopeId};

use crate::package::{Analysed, Package};

/// So many files of a package each lose so many imports. Few enough that other files still import most of them.
const FILES: usize = 40;
const IMPORTS_A_FILE: usize = 3;

/// The package's files, and for each the names that it no longer imports.
pub fn delete(package: &Package, rng: &mut Rng) -> (Vec<Analysed>, Vec<Vec<Name>>) {
    let chosen = rng.choose_multiple(0..package.files.len(), FILES);
    let change = |(at, file): (usize, &Analysed)| {
        chosen
            .contains(&at)
            .then(|| without_imports(package, file, rng))
            .flatten()
            .unwrap_or((file.clone(), Vec::new()))
    };
    package.files.iter().enumerate().map(change).unzip()
}

/// An import of a name that is like no other binds as little as none, and keeps the syntax whole.
fn without_imports(package: &Package, file: &Analysed, rng: &mut Rng) -> Option<(Analysed, Vec<Name>)> {
    let is_used_import = |it: &&Binding| {
        it.kind == BindingKind::Import
            && it.scope != ScopeId::EXPORTS
            && file.text.get(it.span.range()) == Some(&it.name)
            && file.facts.words.counts.get(&it.name).is_some_and(|&count| count > 1)
    };
    let imports: Vec<&Binding> = file.facts.bindings.iter().filter(is_used_import).collect();
    let deleted = rng.choose_multiple(imports, IMPORTS_A_FILE);
    let mut text = file.text.clone();
    deleted.iter().for_each(|it| text.replace_range(it.span.range(), &"q".repeat(it.name.len())));
    let names = deleted.iter().map(|it| it.name).collect();
    Some((Analysed::new(package.language, file.path.clone(), text)?, names))
}
