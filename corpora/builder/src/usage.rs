//! Learns how names and tokens are used, from the `model` packages.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::repeat;

use anyhow::Result;
use meant::Language;
use meant::correct::parts;
use meant::internals::{
    Expr, FileCounts, NameIndex, Popularity, ReferenceChecker, Resolver, Vocabulary, is_identifier,
};
use meant::ngram::{Pruning, Trainer};

use crate::libraries;
use crate::manifest::{Manifest, Role};
use crate::package::{Package, write_model};

/// No package gives the token model more than this, so that none of them dominates it.
const MAX_TOKENS_PER_PACKAGE: usize = 400_000;
const TOKEN_MODEL_BYTES: usize = 200_000;
const MAX_NAME_LENGTH: usize = 40;

type Entries = BTreeMap<String, Popularity>;

/// The `usage` step.
pub fn run(manifest: &Manifest) -> Result<()> {
    for &language in &manifest.families {
        let (mut entries, mut trainer, mut lines) = (Entries::new(), Trainer::new(3)?, 0);
        let members = [language].into_iter().chain((language == Language::JavaScript).then_some(Language::TypeScript));
        let sources: Vec<_> =
            members.flat_map(|it| manifest.code(Role::Model, it).into_iter().zip(repeat(it))).collect();
        for &(source, member) in &sources {
            let package = Package::load(source, member)?;
            count_names(&package, &mut entries);
            lines += package.lines();
            let total: usize = package.files.iter().map(|file| file.facts.tokens.texts.len()).sum();
            for file in package.files.iter().step_by(total.div_ceil(MAX_TOKENS_PER_PACKAGE).max(1)) {
                trainer.add_sentence(file.facts.tokens.texts.iter().map(|token| token.as_str()));
            }
        }
        add_standard_names(language, manifest, &mut entries)?;
        // A word that one package alone has in its names may be a typo itself.
        entries.values_mut().filter(|it| it.as_part == 1).for_each(|it| it.as_part = 0);
        // And a name that one package alone imports is usually its own.
        let is_known =
            |it: &Popularity| ![0, 1].map(|as_import| Popularity { as_import, ..Popularity::default() }).contains(it);
        entries.retain(|name, popularity| is_known(popularity) && name.len() <= MAX_NAME_LENGTH);
        eprintln!("{}: {} packages, {lines} lines, {} names", language.id(), sources.len(), entries.len());
        write_model(&format!("{}-names.bin", language.id()), &Vocabulary::to_bytes(&entries)?)?;
        let model = trainer.train(&Pruning::new().max_words(8_000).min_ngram_count(2).max_bytes(TOKEN_MODEL_BYTES))?;
        write_model(&format!("{}-tokens.bin", language.id()), model.as_bytes())?;
    }
    Ok(())
}

/// Counts the package once for each role that it gives a name.
fn count_names(package: &Package, entries: &mut Entries) {
    let project = package.project(&package.files);
    let mut bump = |name: &str, field: fn(&mut Popularity) -> &mut u8| {
        let count = field(entries.entry(name.to_owned()).or_default());
        *count = count.saturating_add(1);
    };
    let mut words = BTreeSet::new();
    for (name, counts) in project.name_index(package.language).all_names().filter(|(name, _)| is_identifier(name)) {
        words.extend(parts(&name).filter(|_| counts.occurrences > 0).map(str::to_lowercase));
        let is_public = !name.starts_with('_') && !name.starts_with("test");
        if counts.member_uses > 0 && (is_public || !counts.is_declared()) || counts.as_member > 0 && is_public {
            bump(&name, |it| &mut it.as_member);
        }
        if counts.as_import > 0 && is_public {
            bump(&name, |it| &mut it.as_import);
        }
        if counts.argument_uses > 0 || counts.as_parameter > 0 && is_public {
            bump(&name, |it| &mut it.as_argument);
        }
    }
    words.iter().for_each(|word| bump(word, |it| &mut it.as_part));

    let mut modules = BTreeSet::from([package.name.clone()]);
    let mut free = BTreeSet::new();
    for file in package.files.iter().filter_map(|file| project.own_file(&file.path)) {
        let imported =
            file.references.iter().filter(|it| matches!(file[it.expr], Expr::Module { .. } | Expr::Submodule { .. }));
        let is_plain = |name: &&str| !name.starts_with(['.', '_', '/']) && !name.contains([':', '\n']);
        modules.extend(imported.map(|it| it.name.as_str()).filter(is_plain).map(str::to_owned));
        if package.language == Language::JavaScript {
            free.extend(ReferenceChecker::unbound_names(&Resolver::new(&project, package.language), file));
        }
    }
    modules.iter().for_each(|module| bump(module, |it| &mut it.as_module));
    free.iter().for_each(|name| entries.entry(name.to_string()).or_default().is_free = true);
}

fn add_standard_names(language: Language, manifest: &Manifest, entries: &mut Entries) -> Result<()> {
    let mut name_index = NameIndex::default();
    for (module, facts) in libraries::compile(language, manifest)? {
        name_index.replace(module.as_ref(), None, Some(&FileCounts::of(&facts)));
    }
    let mut words = BTreeSet::new();
    for (name, counts) in name_index.all_names().filter(|(name, _)| is_identifier(name)) {
        words.extend(parts(&name).map(str::to_lowercase));
        let entry = entries.entry(name.to_string()).or_default();
        entry.is_standard_member = counts.as_member + counts.as_item > 0;
        entry.is_standard_export = counts.as_item > 0 && !name.starts_with('_');
        entry.is_standard_argument = counts.as_parameter > 0;
        entry.is_standard_trait_item = counts.as_trait_item > 0;
    }
    for word in words {
        let count = &mut entries.entry(word).or_default().as_part;
        *count = count.saturating_add(2);
    }
    Ok(())
}
