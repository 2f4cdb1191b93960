//! Whether a declared name is the user's to change, and where it is used.

use super::members::Access;
use super::{ClassRef, Resolver, Site};
use crate::Language;
use crate::resolve::{File, Vocabulary};
use crate::syntax::{BindingId, BindingKind, ClassKind, Expr, Name, Namespace, ScopeId, ScopeKind, Span, Usage};

impl<'p> Resolver<'p> {
    /// Whether the author chose the name, rather than an import, a base class, a trait or a data format.
    pub fn owns(&self, file: &'p File, id: BindingId) -> bool {
        let binding = &file[id];
        let popularity = Vocabulary::of(self.language).popularity(&binding.name);
        let is_well_known =
            popularity.is_standard_member || popularity.is_standard_argument || popularity.as_member > 1;
        // `const { name } = thing` and `name = thing.name` copy a name from elsewhere.
        let is_copied = matches!(file[binding.value], Expr::Member { name, .. } | Expr::Destructured { name, .. } if name == binding.name);
        let is_imposed = match file[binding.scope].kind {
            ScopeKind::Impl => file.impls.iter().any(|it| it.scope == binding.scope && it.implements.is_some()),
            ScopeKind::Class(class) => self.inherits_names(ClassRef(file, class), binding.name),
            _ => false,
        };
        let is_named_in_data = binding.kind == BindingKind::Field && file.words.quoted.contains(&binding.name);
        binding.kind != BindingKind::Import
            && !is_well_known
            && !is_copied
            && !is_imposed
            && !is_named_in_data
            && !self.is_in_a_dependency(file, &binding.name)
    }

    /// Whether a member's name may be dictated by a base class, or by whoever reads the object.
    fn inherits_names(&self, class: ClassRef<'p>, name: Name) -> bool {
        if self.language == Language::Rust {
            return false;
        }
        let is_imposing = |base: &super::Ty<'p>| {
            let surface = self.surface(base, Access::Path);
            surface.open || surface.tables().any(|table| table.find(name, Access::Path).next().is_some())
        };
        class.class().kind == ClassKind::Object || self.bases(class).iter().any(is_imposing)
    }

    /// The other places in the file that name the binding, and whether no more can exist anywhere.
    pub fn uses(&self, file: &'p File, id: BindingId, text: &str) -> (Vec<Span>, bool) {
        let binding = &file[id];
        let site = Site(file, id);
        let mut spans: Vec<Span> =
            file.named(binding.scope, binding.name, binding.namespace).map(|other| file[other].span).collect();
        let mut is_complete = true;
        for reference in file.references.iter().filter(|it| it.name == binding.name) {
            let reaches = |of| {
                let receiver = self.value(file, of);
                let finds =
                    |arm| self.surface(arm, Access::Path).tables().any(|it| it.sites().any(|other| other == site));
                receiver.arms().iter().any(finds)
            };
            let is_use = match file[reference.expr] {
                Expr::Name { name, scope, namespace, at } => self
                    .lookup(file, name, scope, namespace, at)
                    .iter()
                    .any(|it| it.0 == file && it.binding().scope == binding.scope),
                Expr::Member { of, .. } | Expr::Item { of, .. } => reaches(of),
                _ => false,
            };
            is_complete &= reference.usage != Usage::Shorthand;
            spans.extend(is_use.then_some(reference.span));
        }
        spans.sort_unstable();
        spans.dedup();
        // Any other mention, be it in a string, a macro or another scope, may be a use that was not seen.
        let tally = self.census().tally(binding.name);
        let is_word = |at: usize| {
            let is_part = |c: char| c.is_alphanumeric() || c == '_';
            !text[..at].ends_with(is_part) && !text[at + binding.name.len()..].starts_with(is_part)
        };
        is_complete &= text.match_indices(binding.name.as_str()).filter(|&(at, _)| is_word(at)).count() == spans.len();
        is_complete &= self.is_private(file, id, text) && tally.quoted == 0 && !file.is_damaged;
        is_complete &= file[binding.scope].kind != ScopeKind::Module || self.census().holders(binding.name).len() == 1;
        spans.retain(|&span| span != binding.span);
        (spans, is_complete)
    }

    /// Whether code outside the project cannot name the binding.
    fn is_private(&self, file: &'p File, id: BindingId, text: &str) -> bool {
        let binding = &file[id];
        match (file[binding.scope].kind, self.language) {
            (ScopeKind::Class(_) | ScopeKind::Impl, _) => false,
            (ScopeKind::Module, Language::Python) => binding.name.starts_with('_'),
            (ScopeKind::Module, Language::JavaScript) => {
                file.is_module && file.named(ScopeId::EXPORTS, binding.name, Namespace::MEMBER).next().is_none()
            }
            (ScopeKind::Module, Language::Rust) => {
                let line = text[..binding.span.start as usize].rsplit('\n').next().unwrap_or("");
                !line.contains("pub") && !line.contains("extern") && binding.kind != BindingKind::Module
            }
            (_, language) => language != Language::Python || binding.kind != BindingKind::Parameter,
        }
    }
}
