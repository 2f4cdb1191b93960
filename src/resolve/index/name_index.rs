//! Counts of every name over many files, kept up to date one file at a time.

use std::collections::hash_map::Entry;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::File;
use crate::correct::{Fingerprints, Shortlist, parts};
use crate::syntax::{BindingKind, Expr, Name, Namespace, ParameterKind, ScopeId, ScopeKind, Usage};

/// How one name is used. Each field counts places, so that a file can be taken out again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct NameCounts {
    pub occurrences: i32,
    /// Declarations as a field, method or variant.
    pub as_member: i32,
    /// Declarations at the top of a module.
    pub as_item: i32,
    /// Those of them that files import from each other: functions, classes, constants, and all that is exported.
    pub as_export: i32,
    /// Imports that bind it.
    pub as_import: i32,
    pub as_trait_item: i32,
    pub as_parameter: i32,
    pub as_macro: i32,
    /// Files that make it a global for all others.
    pub as_global: i32,
    /// Assignments to it where nothing declares it, which outside strict mode make a global.
    pub as_undeclared: i32,
    pub member_uses: i32,
    pub argument_uses: i32,
    pub assigned: i32,
    pub quoted: i32,
    pub in_macros: i32,
}

/// The names of one language in a project or a standard library.
#[derive(Default)]
pub struct NameIndex {
    /// Each name's position in `names` and `fingerprints`, and its counts.
    all_counts: FxHashMap<Name, (usize, NameCounts)>,
    names: Vec<Name>,
    fingerprints: Fingerprints,
    /// How many distinct names hold each word.
    parts: FxHashMap<String, i32>,
    /// The files in which each name occurs, in order of path.
    files_containing: FxHashMap<Name, Vec<Arc<Path>>>,
    /// The files that implement or extend each type name, or declare a module of that name.
    relatives: FxHashMap<Name, Vec<Arc<Path>>>,
    pub macro_importers: i32,
    files: i32,
    legacy_files: i32,
}

impl NameIndex {
    pub fn counts(&self, name: Name) -> NameCounts {
        self.all_counts.get(&name).map_or(NameCounts::default(), |&(_, counts)| counts)
    }

    /// The names that may be on a shortlist, in no order.
    pub fn names(&self, shortlist: &Shortlist) -> impl Iterator<Item = (Name, NameCounts)> + use<'_> {
        self.fingerprints.near(shortlist).into_iter().map(|at| (self.names[at], self.counts(self.names[at])))
    }

    #[cfg(feature = "internals")]
    pub fn all_names(&self) -> impl Iterator<Item = (Name, NameCounts)> {
        self.names.iter().map(|&name| (name, self.counts(name)))
    }

    /// Whether so many files are legacy code that the others, which show no sign, are too. A newer project has only a
    /// file or two for compatibility.
    pub fn is_legacy(&self) -> bool {
        const FILES_PER_SIGN: i32 = 8;
        self.legacy_files * FILES_PER_SIGN > self.files
    }

    pub fn names_with_part(&self, part: &str) -> i32 {
        self.parts.get(part).copied().unwrap_or(0)
    }

    pub fn files_containing(&self, name: Name) -> &[Arc<Path>] {
        self.files_containing.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn relatives(&self, name: Name) -> &[Arc<Path>] {
        self.relatives.get(&name).map_or(&[], Vec::as_slice)
    }

    /// Counts `new` in place of `old`, which has the same path. An edit changes few names, and only those are touched.
    pub fn replace(&mut self, old: Option<&File>, new: Option<&File>) {
        let mut changes = FxHashMap::default();
        for (file, other, step) in [(old, new, -1), (new, old, 1)] {
            let Some(file) = file else { continue };
            self.macro_importers += step * i32::from(file.imports_macros);
            self.files += step;
            self.legacy_files += step * i32::from(file.is_legacy);
            counts(file, step, &mut changes);
            let path: Arc<Path> = file.path.as_path().into();
            let is_kept = |name: &Name| other.is_some_and(|other| other.words.counts.contains_key(name));
            let held = file.words.counts.keys().filter(|name| !is_kept(name));
            held.for_each(|&name| enlist(&mut self.files_containing, name, &path, step));
            related_names(file).for_each(|name| enlist(&mut self.relatives, name, &path, step));
        }
        for (name, change) in changes.into_iter().filter(|(_, change)| *change != NameCounts::default()) {
            self.count(name, &change);
        }
    }

    fn count_parts(&mut self, name: Name, step: i32) {
        for part in parts(&name).map(str::to_lowercase) {
            match self.parts.entry(part) {
                Entry::Occupied(count) if *count.get() + step == 0 => _ = count.remove(),
                count => *count.or_default() += step,
            }
        }
    }

    fn count(&mut self, name: Name, change: &NameCounts) {
        let next = self.names.len();
        let (position, total) = self.all_counts.entry(name).or_insert((next, NameCounts::default()));
        total.add(change);
        let (position, is_gone) = (*position, *total == NameCounts::default());
        if position == next {
            self.names.push(name);
            self.fingerprints.push(&name);
            self.count_parts(name, 1);
        } else if is_gone {
            self.all_counts.remove(&name);
            self.names.swap_remove(position);
            self.fingerprints.swap_remove(position);
            let moved = self.names.get(position).and_then(|moved| self.all_counts.get_mut(moved));
            moved.into_iter().for_each(|moved| moved.0 = position);
            self.count_parts(name, -1);
        }
    }
}

fn related_names(file: &File) -> impl Iterator<Item = Name> {
    let modules = file.exprs.iter().filter_map(|expr| match expr {
        Expr::ModuleFile { name, path: None, .. } => Some(*name),
        Expr::ModuleFile { path: Some(path), .. } => Path::new(path.as_str()).file_name()?.to_str().map(Name::from),
        _ => None,
    });
    file.relations().keys().copied().chain(modules)
}

fn enlist(lists: &mut FxHashMap<Name, Vec<Arc<Path>>>, name: Name, path: &Arc<Path>, step: i32) {
    let list = lists.entry(name).or_default();
    match list.binary_search_by(|other| other.as_os_str().cmp(path.as_os_str())) {
        Err(at) if step > 0 => list.insert(at, path.clone()),
        Ok(at) if step < 0 => _ = list.remove(at),
        _ => {}
    }
    if list.is_empty() {
        lists.remove(&name);
    }
}

impl NameCounts {
    /// Whether some class, object or module has a member of this name.
    pub fn is_declared(&self) -> bool {
        self.as_member + self.as_item + self.assigned > 0
    }

    fn add(&mut self, other: &NameCounts) {
        self.occurrences += other.occurrences;
        self.as_member += other.as_member;
        self.as_item += other.as_item;
        self.as_export += other.as_export;
        self.as_import += other.as_import;
        self.as_trait_item += other.as_trait_item;
        self.as_parameter += other.as_parameter;
        self.as_macro += other.as_macro;
        self.as_global += other.as_global;
        self.as_undeclared += other.as_undeclared;
        self.member_uses += other.member_uses;
        self.argument_uses += other.argument_uses;
        self.assigned += other.assigned;
        self.quoted += other.quoted;
        self.in_macros += other.in_macros;
    }
}

fn counts(file: &File, step: i32, all_counts: &mut FxHashMap<Name, NameCounts>) {
    all_counts.reserve(file.words.counts.len().saturating_sub(all_counts.len()));
    let mut note = |name: Name, field: fn(&mut NameCounts) -> &mut i32, amount: u32| {
        *field(all_counts.entry(name).or_default()) += step * amount as i32;
    };
    for binding in file.bindings.iter().filter(|it| it.namespace.overlaps(Namespace::REACHABLE)) {
        match (file[binding.scope].kind, binding.kind) {
            (_, BindingKind::Macro) => note(binding.name, |it| &mut it.as_macro, 1),
            (ScopeKind::Class(class), _) if file[class].kind == crate::syntax::ClassKind::Trait => {
                note(binding.name, |it| &mut it.as_member, 1);
                note(binding.name, |it| &mut it.as_trait_item, 1);
            }
            (ScopeKind::Class(_) | ScopeKind::Impl, _) => note(binding.name, |it| &mut it.as_member, 1),
            (_, BindingKind::Import) if binding.scope != ScopeId::EXPORTS => {
                note(binding.name, |it| &mut it.as_import, 1)
            }
            (ScopeKind::Module, kind) => {
                let is_working_variable = kind == BindingKind::Variable && binding.name.starts_with(char::is_lowercase);
                note(binding.name, |it| &mut it.as_item, 1);
                note(
                    binding.name,
                    |it| &mut it.as_export,
                    u32::from(binding.scope == ScopeId::EXPORTS || !is_working_variable),
                );
            }
            _ => {}
        }
    }
    // Those who require `module.exports = name` tend to call it the same.
    let exported = file.exported_values.iter().filter_map(|&value| file.head(value));
    let declared = exported.filter(|&name| file.named(ScopeId::FILE, name, Namespace::VALUE).next().is_some());
    declared.for_each(|name| note(name, |it| &mut it.as_export, 1));
    let named = |kind| matches!(kind, ParameterKind::PositionalOrKeyword | ParameterKind::Keyword);
    let parameters = file.functions.iter().flat_map(|it| &it.parameters).filter(|it| named(it.kind));
    parameters.for_each(|parameter| note(parameter.name, |it| &mut it.as_parameter, 1));
    for reference in &file.references {
        match file[reference.expr] {
            Expr::Member { .. } | Expr::Item { .. } => note(reference.name, |it| &mut it.member_uses, 1),
            Expr::Name { name, scope, namespace, .. } if reference.usage == Usage::Write => {
                let is_declared = file.ancestors(scope).any(|it| file.named(it, name, namespace).next().is_some());
                note(name, |it| &mut it.as_undeclared, u32::from(!is_declared));
            }
            Expr::Argument { .. } => note(reference.name, |it| &mut it.argument_uses, 1),
            _ => {}
        }
    }
    let words = &file.words;
    words.counts.iter().for_each(|(&name, &count)| note(name, |it| &mut it.occurrences, count));
    words.assigned.iter().for_each(|&name| note(name, |it| &mut it.assigned, 1));
    words.quoted.iter().for_each(|&name| note(name, |it| &mut it.quoted, 1));
    words.in_macros.iter().for_each(|&name| note(name, |it| &mut it.in_macros, 1));
    words.globals.iter().copied().chain(file.script_globals()).for_each(|name| note(name, |it| &mut it.as_global, 1));
}
