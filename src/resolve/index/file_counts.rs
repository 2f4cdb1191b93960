//! What one file adds to the counts of its project.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::file::Relations;
use crate::Language;
use crate::stored::{Packed, Packer, Unpacker, packed};
use crate::syntax::{
    BindingKind, Expr, FileFacts, Name, Namespace, ParameterKind, Position, ScopeId, ScopeKind, Usage,
};

/// All that a project needs in order to count a source file's names, or to take them out again.
pub struct FileCounts {
    pub language: Language,
    pub names: Vec<(Name, NameCounts)>,
    /// The types that it implements or extends, and the modules that it declares.
    pub related: Vec<Name>,
    pub imports_macros: bool,
    pub is_legacy: bool,
    pub edits_search_path: bool,
}

packed! { struct FileCounts { language, names, related, imports_macros, is_legacy, edits_search_path } }

impl FileCounts {
    pub fn of(file: &FileFacts) -> FileCounts {
        FileCounts {
            language: file.language,
            names: name_counts(file),
            related: related_names(file).collect(),
            imports_macros: file.imports_macros,
            is_legacy: file.is_legacy,
            edits_search_path: file.loading.edits_search_path,
        }
    }
}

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
    /// Places where a type lists it among its strings.
    pub as_choice: i32,
    /// Places where it is any other loose name.
    pub as_loose: i32,
}

impl NameCounts {
    /// Whether some class, object or module has a member of this name.
    pub fn is_declared(&self) -> bool {
        self.as_member + self.as_item + self.assigned > 0
    }

    /// Counts `new` in place of `old`.
    pub(super) fn replace(&mut self, mut old: NameCounts, mut new: NameCounts) {
        let changes = new.fields().into_iter().zip(old.fields()).map(|(new, old)| *new - *old);
        self.fields().into_iter().zip(changes).for_each(|(field, change)| *field += change);
    }

    fn fields(&mut self) -> [&mut i32; 17] {
        let NameCounts {
            occurrences,
            as_member,
            as_item,
            as_export,
            as_import,
            as_trait_item,
            as_parameter,
            as_macro,
            as_global,
            as_undeclared,
            member_uses,
            argument_uses,
            assigned,
            quoted,
            in_macros,
            as_choice,
            as_loose,
        } = self;
        [
            occurrences,
            as_member,
            as_item,
            as_export,
            as_import,
            as_trait_item,
            as_parameter,
            as_macro,
            as_global,
            as_undeclared,
            member_uses,
            argument_uses,
            assigned,
            quoted,
            in_macros,
            as_choice,
            as_loose,
        ]
    }
}

/// A bit for each field that is not zero, and then those fields.
impl Packed for NameCounts {
    fn pack(&self, to: &mut Packer) {
        let fields = { *self }.fields().map(|field| *field);
        to.number(fields.iter().rev().fold(0, |bits, &field| bits << 1 | u64::from(field != 0)));
        fields.iter().filter(|&&field| field != 0).for_each(|field| field.pack(to));
    }

    fn unpack(from: &mut Unpacker) -> Option<NameCounts> {
        let (mut counts, mut bits) = (NameCounts::default(), from.number()?);
        let mut fields = counts.fields();
        while bits != 0 {
            **fields.get_mut(bits.trailing_zeros() as usize)? = from.next()?;
            bits &= bits - 1;
        }
        Some(counts)
    }
}

fn related_names(file: &FileFacts) -> impl Iterator<Item = Name> {
    let modules = file.exprs.iter().filter_map(|expr| match expr {
        Expr::ModuleFile { name, path: None, .. } => Some(*name),
        Expr::ModuleFile { path: Some(path), .. } => Path::new(path.as_str()).file_name()?.to_str().map(Name::from),
        _ => None,
    });
    Relations::of(file).into_keys().chain(modules)
}

fn name_counts(file: &FileFacts) -> Vec<(Name, NameCounts)> {
    let mut all_counts = FxHashMap::<Name, NameCounts>::default();
    all_counts.reserve(file.words.counts.len() + file.words.quoted.len());
    let mut note = |name: Name, field: fn(&mut NameCounts) -> &mut i32, amount: u32| {
        *field(all_counts.entry(name).or_default()) += amount as i32;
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
    for loose in &file.loose_names {
        match loose.position {
            Position::Choice => note(loose.name, |it| &mut it.as_choice, 1),
            _ => note(loose.name, |it| &mut it.as_loose, 1),
        }
    }
    let words = &file.words;
    words.counts.iter().for_each(|(&name, &count)| note(name, |it| &mut it.occurrences, count));
    words.assigned.iter().for_each(|&name| note(name, |it| &mut it.assigned, 1));
    words.quoted.iter().for_each(|&name| note(name, |it| &mut it.quoted, 1));
    words.in_macros.iter().for_each(|&name| note(name, |it| &mut it.in_macros, 1));
    words.globals.iter().copied().chain(file.script_globals()).for_each(|name| note(name, |it| &mut it.as_global, 1));
    all_counts.into_iter().collect()
}
