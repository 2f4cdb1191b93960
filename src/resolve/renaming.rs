//! Proves that a binding can be renamed: all its uses are known, nothing else sees its name, and the new one is free.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::infer::{Access, BindingRef, Ty};
use super::{File, Resolver};
use crate::syntax::{
    Binding, BindingId, BindingKind, Expr, ExprId, Name, Namespace, Reference, ScopeId, ScopeKind, Span, Usage,
    is_identifier, is_reserved,
};

/// Who else can see a name. A wrong answer here makes a harmful fix.
pub trait Renaming {
    /// Whether a top-level binding is kept from other files, given that its declaration does not publish it.
    fn is_unexported(&self, file: &File, binding: &Binding) -> bool;

    /// Whether code beyond the project can name a binding.
    fn is_public(&self, file: &File, binding: &Binding) -> bool;

    /// Whether an expression is the object through which its own file exports.
    fn is_own_module(&self, _file: &File, _expr: ExprId) -> bool {
        false
    }

    /// Whether an expression is the object whose members are the globals.
    fn is_global_object(&self, _file: &File, _expr: ExprId) -> bool {
        false
    }

    /// Whether the word at `span`, in a string that was not lowered, reads a variable. `token` is that string's position.
    fn is_captured(&self, _file: &File, _code: &str, _token: usize, _span: Span) -> bool {
        false
    }

    /// If an import takes the one main value of a file, the namesake that it is declared as there.
    fn default_import<'p>(&self, _resolver: &Resolver<'p>, _import: BindingRef<'p>) -> Vec<BindingRef<'p>> {
        Vec::new()
    }

    /// The path, with no extension, of the file that a stub at `path` repeats the declarations of.
    fn described_by(&self, _path: &Path) -> Option<PathBuf> {
        None
    }

    /// The words that may stand before the variable of a shorthand, and so after its key once that is written out.
    fn pattern_modifiers(&self) -> &'static [&'static str] {
        &[]
    }

    /// Whether a function or class knows its own name as the program runs.
    fn values_know_their_names(&self) -> bool {
        true
    }

    /// Whether a glob in another file can take a module's private names.
    fn globs_take_private_names(&self) -> bool {
        false
    }

    /// Whether a base class, or whoever reads an object, may ask for a member by name with no declaration that says so.
    fn member_names_are_contracts(&self) -> bool {
        true
    }
}

/// Answers questions about renames in one file.
pub struct Renamer<'r, 'p> {
    resolver: &'r Resolver<'p>,
    file: &'p File,
    references: FxHashMap<Name, Vec<&'p Reference>>,
    bindings: FxHashMap<Name, Vec<BindingId>>,
    /// How often the text has each word, be it in code, a string, a comment or a macro.
    mentions: FxHashMap<&'r str, usize>,
}

/// The places in its file that name a binding.
pub struct Uses {
    /// Without the binding itself.
    pub spans: Vec<Span>,
    /// Those that are also a key, as in `{ name }`.
    pub shorthands: Vec<Span>,
    /// Whether the file has the word nowhere else, and to no other end.
    pub is_all_seen: bool,
    /// Whether no other file can name the binding, and the program never sees the name as text.
    pub is_hidden: bool,
}

impl<'r, 'p> Renamer<'r, 'p> {
    pub fn new(resolver: &'r Resolver<'p>, file: &'p File, text: &'r str) -> Self {
        let (mut references, mut bindings) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        file.references.iter().for_each(|it| references.entry(it.name).or_default().push(it));
        file.bindings.iter().zip(0..).for_each(|(it, id)| bindings.entry(it.name).or_default().push(BindingId(id)));
        let mut mentions = FxHashMap::default();
        for word in text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()) {
            *mentions.entry(word).or_default() += 1;
        }
        Renamer { resolver, file, references, bindings, mentions }
    }

    fn references(&self, name: Name) -> impl Iterator<Item = &'p Reference> {
        self.references.get(&name).into_iter().flatten().copied()
    }

    fn bindings(&self, name: Name) -> impl Iterator<Item = &'p Binding> {
        let file = self.file;
        self.bindings.get(&name).into_iter().flatten().map(move |&id| &file[id])
    }

    pub fn uses(&self, id: BindingId) -> Uses {
        let (file, binding) = (self.file, &self.file[id]);
        let (references, others): (Vec<_>, Vec<_>) = self.references(binding.name).partition(|it| self.means(it, id));
        let same = file.named(binding.scope, binding.name, binding.namespace).map(|other| file[other].span);
        let mut spans: Vec<Span> = same.chain(references.iter().map(|it| it.span)).collect();
        spans.retain(|span| span.range().len() == binding.name.len());
        spans.sort_unstable();
        spans.dedup();

        // `{ name }`, `export { name }` and `({ name } = thing)` put the word to a second use.
        let elsewhere = self.bindings(binding.name).filter(|it| it.scope != binding.scope).map(|it| it.span);
        let mut second_uses = others.iter().map(|it| it.span).chain(elsewhere).filter(|&it| it != binding.span);
        let is_shared = second_uses.any(|span| spans.binary_search(&span).is_ok());
        let is_all_seen = self.mentions.get(binding.name.trim_matches('$')) == Some(&spans.len()) && !is_shared;
        let is_hidden = self.is_hidden(binding) && !self.escapes(binding, &references);

        spans.retain(|&span| span != binding.span);
        let shorthands = references.iter().filter(|it| it.usage == Usage::Shorthand).map(|it| it.span).collect();
        Uses { spans, shorthands, is_all_seen, is_hidden }
    }

    fn means(&self, reference: &Reference, id: BindingId) -> bool {
        let (file, resolver) = (self.file, self.resolver);
        let is_sibling =
            |declaration: BindingRef| declaration.0 == file && declaration.binding().scope == file[id].scope;
        match file[reference.expr] {
            Expr::Name { name, scope, namespace, at } => {
                resolver.lookup(file, name, scope, namespace, at).into_iter().any(is_sibling)
            }
            Expr::Member { of, name, .. } | Expr::Item { of, name } => {
                let has_it = |arm| {
                    resolver.member_lookup(arm, Access::Path).scopes().any(|it| {
                        it.file
                            .named(it.scope, name, Namespace::REACHABLE)
                            .any(|id| is_sibling(BindingRef(it.file, id)))
                    })
                };
                resolver.value(file, of).arms().iter().any(has_it)
            }
            _ => false,
        }
    }

    /// Whether no other code can name the binding, or come by its name.
    fn is_hidden(&self, binding: &Binding) -> bool {
        let file = self.file;
        let is_published = self.bindings(binding.name).any(|it| it.scope == binding.scope && it.is_published);
        let is_in_a_string = self.resolver.name_index().counts(binding.name).quoted > 0;
        let is_private = match file[binding.scope].kind {
            ScopeKind::Class(_) | ScopeKind::Impl => false,
            ScopeKind::Module => self.is_private_to_file(binding),
            _ => true,
        };
        is_private && !is_published && !is_in_a_string && !file[binding.scope].is_reflected && !file.has_syntax_errors
    }

    fn is_private_to_file(&self, binding: &Binding) -> bool {
        let (file, name_index) = (self.file, self.resolver.name_index());
        let is_unexported = self.resolver.semantics.is_unexported(file, binding);
        let is_used = |word: &&str| Name::from_existing(word).is_some_and(|it| name_index.counts(it).occurrences > 0);
        is_unexported
            && self.resolver.project.is_complete()
            && name_index.files_containing(binding.name).len() == 1
            && !file.language.lowering().reflection.of_modules.iter().any(is_used)
    }

    /// Whether the value knows its own name, as a function or class does, and goes where something may ask for it.
    fn escapes(&self, binding: &Binding, uses: &[&Reference]) -> bool {
        if !self.resolver.semantics.values_know_their_names() {
            return false;
        }
        let is_only_called = uses.iter().all(|it| matches!(it.usage, Usage::Call(_)));
        self.bindings(binding.name).filter(|it| it.scope == binding.scope).any(|it| match self.file[it.value] {
            Expr::Function(_) => !is_only_called || it.name.starts_with(char::is_uppercase),
            Expr::Class(class) => self.file[class].kind != crate::syntax::ClassKind::Object,
            _ => matches!(it.kind, BindingKind::TypeAlias | BindingKind::TypeParameter),
        }) || uses.iter().any(|it| self.is_under_a_dynamic_scope(it, binding))
    }

    /// Inside a scope that admits any name, it may mean something else.
    fn is_under_a_dynamic_scope(&self, reference: &Reference, binding: &Binding) -> bool {
        let mut between = self.file.ancestors(reference.scope).take_while(|&scope| scope != binding.scope);
        between.any(|scope| !self.file[scope].globs.is_empty())
    }

    /// Whether the binding's own scope has a name already.
    pub fn is_bound(&self, id: BindingId, name: &str) -> bool {
        Name::from_existing(name).is_some_and(|name| self.bindings(name).any(|it| it.scope == self.file[id].scope))
    }

    /// Whether the binding could be called `new` with no name changing its meaning.
    pub fn is_free(&self, id: BindingId, new: &str) -> bool {
        let (file, binding) = (self.file, &self.file[id]);
        if !is_identifier(new) || is_reserved(file.language, new) {
            return false;
        }
        let new = Name::from(new);
        let is_inside = |scope: ScopeId| file.ancestors(scope).any(|it| it == binding.scope);
        let is_shadowed = !self.resolver.lookup(file, new, binding.scope, Namespace::ITEM, u32::MAX).is_empty();
        let is_rebound = self.bindings(new).any(|it| it.namespace != Namespace::MEMBER && is_inside(it.scope));
        let is_captured =
            self.references(new).any(|it| matches!(file[it.expr], Expr::Name { .. }) && is_inside(it.scope));
        !is_shadowed && !is_rebound && !is_captured && !self.has_unexplained_use(new) && !self.is_shared(binding, new)
    }

    /// Whether the code has the name in a place that is neither a binding nor a reference, such as a macro's arguments.
    fn has_unexplained_use(&self, name: Name) -> bool {
        let mut explained: Vec<Span> =
            self.bindings(name).map(|it| it.span).chain(self.references(name).map(|it| it.span)).collect();
        explained.retain(|span| !span.is_empty());
        explained.sort_unstable();
        explained.dedup();
        let words = &self.file.words;
        words.in_macros.contains(&name)
            || words.counts.get(&name).is_some_and(|&count| count as usize > explained.len())
    }

    /// Whether other files may get a top-level name of this one by a glob, in place of the one that they mean.
    fn is_shared(&self, binding: &Binding, new: Name) -> bool {
        let file = self.file;
        let is_unread = |&glob| self.resolver.value(file, glob).arms().iter().any(Ty::is_opaque);
        file[binding.scope].kind == ScopeKind::Module
            && binding.kind != BindingKind::Import
            && self.resolver.semantics.globs_take_private_names()
            && (self.resolver.name_index().files_containing(new).iter().any(|path| **path != file.path)
                || file[binding.scope].globs.iter().any(is_unread))
    }
}
