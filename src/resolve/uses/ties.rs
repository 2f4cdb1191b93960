//! The bindings that have to keep one name between them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::meanings::{Meaning, class_of, function_of};
use super::sources::Sources;
use crate::resolve::{BindingRef, ClassRef, File, Ty};
use crate::syntax::{BindingKind, Expr, Name, Namespace, ScopeId, ScopeKind};

#[derive(Default)]
pub struct Ties<'p>(FxHashMap<BindingRef<'p>, Vec<BindingRef<'p>>>);

impl<'p> Ties<'p> {
    /// A rename of any is a rename of all.
    pub fn join(&mut self, all: &[BindingRef<'p>]) {
        for pair in all.windows(2) {
            self.lead(pair[0], pair[1]);
            self.lead(pair[1], pair[0]);
        }
    }

    /// A rename of `leader` takes `follower` along.
    pub fn lead(&mut self, leader: BindingRef<'p>, follower: BindingRef<'p>) {
        self.0.entry(leader).or_default().push(follower);
    }

    /// Adds `start` to `renamed`, with all that follows.
    pub fn follow(&self, mut start: Vec<BindingRef<'p>>, renamed: &mut FxHashSet<BindingRef<'p>>) {
        while let Some(next) = start.pop() {
            if renamed.insert(next) {
                start.extend(self.0.get(&next).into_iter().flatten());
            }
        }
    }
}

impl<'p> Sources<'p> {
    /// Those that the declarations show by themselves. Uses add more.
    pub fn ties(&self) -> Ties<'p> {
        let (mut ties, mut at_spans, mut in_scopes) = (Ties::default(), FxHashMap::default(), FxHashMap::default());
        for source in self.files.iter().filter(|source| source.is_editable) {
            for declaration in self.bindings_in(source.file) {
                let (file, binding) = (source.file, declaration.binding());
                let in_scope = (file, binding.scope, binding.namespace == Namespace::LABEL);
                let mut tied = vec![declaration, *in_scopes.entry(in_scope).or_insert(declaration)];
                if binding.is_written() {
                    tied.push(*at_spans.entry((source.identity, binding.span)).or_insert(declaration));
                }
                tied.extend(self.passed_on(declaration));
                tied.extend(self.counterparts(declaration));
                tied.extend(self.filled_by(declaration));
                if let Some(function) = self.owner_of_keyword(declaration) {
                    let others = self.counterparts(function).into_iter();
                    tied.extend(others.filter_map(|it| self.keyword_parameter(it.0, function_of(it)?)));
                }
                ties.join(&tied);
            }
        }
        ties
    }

    /// What an import or an export gives its own name to.
    fn passed_on(&self, declaration: BindingRef<'p>) -> Vec<BindingRef<'p>> {
        let (file, binding) = (declaration.0, declaration.binding());
        let is_exported = |ClassRef(_, id)| file.exported_values.iter().any(|&it| file[it] == Expr::Class(id));
        let passes_on = binding.kind == BindingKind::Import
            || binding.scope == ScopeId::EXPORTS
            || class_of(declaration).is_some_and(is_exported);
        let is_namesake = matches!(
            file[binding.value],
            Expr::Name { name, .. } | Expr::Member { name, .. } | Expr::Item { name, .. } if name == self.name
        );
        match (passes_on && is_namesake).then(|| self.meaning(file, binding.value)) {
            Some(Meaning::Declared(declarations)) => declarations,
            _ if binding.kind == BindingKind::Import => {
                let declarations = self.resolver.semantics.default_import(&self.resolver, declaration);
                declarations.into_iter().filter(|&it| self.is_editable(it)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Its overloads, the members that it overrides or implements, and what it describes if it is in a stub.
    fn counterparts(&self, declaration: BindingRef<'p>) -> Vec<BindingRef<'p>> {
        let (file, binding) = (declaration.0, declaration.binding());
        let mut scopes = vec![(file, binding.scope)];
        let implemented =
            file.impls.iter().filter(|it| it.items() == Some(binding.scope)).filter_map(|it| it.implements);
        let traits = implemented.filter_map(|it| self.resolver.value(file, it).class());
        for class in class_of(declaration).into_iter().chain(traits) {
            scopes.extend(self.resolver.class_scopes(class).list.iter().map(|it| (it.file, it.scope)));
        }
        if let Some(described) = self.resolver.semantics.described_by(&file.path) {
            let twins = self.files.iter().map(|it| it.file).filter(|it| it.path.with_extension("") == described);
            let path = class_path(file, binding.scope);
            for twin in twins.filter(|_| path.is_some()) {
                let all = (0..twin.scopes.len() as u32).map(ScopeId);
                scopes.extend(all.filter(|&it| class_path(twin, it) == path).map(|it| (twin, it)));
            }
        }
        let named = |(file, scope): (&'p File, _)| {
            file.named(scope, binding.name, Namespace::REACHABLE).map(move |id| BindingRef(file, id))
        };
        scopes.into_iter().flat_map(named).filter(|&it| self.are_reached_alike(it, declaration)).collect()
    }

    /// Where a field and a method can have one name, they are not.
    pub fn are_reached_alike(&self, one: BindingRef<'p>, other: BindingRef<'p>) -> bool {
        self.resolver.semantics.accesses().iter().any(|&access| one.is_reached(access) && other.is_reached(access))
    }

    /// The type that a member belongs to.
    pub fn owner(&self, declaration: BindingRef<'p>) -> Option<ClassRef<'p>> {
        let (file, scope) = (declaration.0, declaration.binding().scope);
        let block = file.impls.iter().find(|it| it.items() == Some(scope));
        class_of(declaration).or_else(|| Ty::class(&self.resolver.value(file, block?.self_type)))
    }
}

/// The names of the classes that lead to `scope`, unless it is inside a function.
fn class_path(file: &File, scope: ScopeId) -> Option<Vec<Name>> {
    (file[scope].kind != ScopeKind::Generics).then_some(())?;
    let steps = file.ancestors(scope).filter_map(|scope| match file[scope].kind {
        ScopeKind::Class(class) => Some(Some(file[class].name)),
        ScopeKind::Module | ScopeKind::Generics => None,
        _ => Some(None),
    });
    steps.collect()
}
