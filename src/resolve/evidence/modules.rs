//! Modules that an import names but that are nowhere to be found.

use super::candidates::Candidates;
use super::inquiry::Certainty;
use super::members::MOST_COPIES;
use super::{Doubt, Inquiry, Role};
use crate::Language;
use crate::correct::Cue;
use crate::resolve::Library;
use crate::resolve::infer::{Access, Ty};
use crate::resolve::modules::{joined, split_package};
use crate::syntax::{ExprId, Reference, Span};

impl<'p> Inquiry<'_, 'p> {
    /// A top-level Python module, or a JavaScript specifier.
    pub(super) fn module(&self, reference: &'p Reference) -> Option<Doubt<'p>> {
        let (file, resolver, specifier) = (self.file, self.resolver, reference.name.as_str());
        if resolver.module(file, reference.scope, reference.name).is_some() {
            return None;
        }
        if specifier.starts_with('.') {
            return self.relative_file(reference);
        }
        let bare = specifier.strip_prefix("node:").unwrap_or(specifier);
        let package = split_package(bare).0;
        let declared =
            || resolver.project.manifests(file.language).flat_map(|(_, it)| &it.dependencies).map(String::as_str);
        let is_real = self.popularity(package).as_module > 0
            || declared().any(|name| name.eq_ignore_ascii_case(package))
            || Library::of(file.language).has_module(package)
            || resolver.census().holders(reference.name).len() > MOST_COPIES as usize
            || reference.guarded && self.reads_as_words(package)
            // An alias of a bundler, a URL or a loader.
            || package.contains([':', '!', '#', '~', '$']) || package.starts_with("@/") || package.is_empty();
        if is_real {
            return None;
        }
        let mut candidates =
            Candidates::for_part(self, reference, part(reference, specifier.len() - bare.len(), package));
        if file.language == Language::Python {
            for root in resolver.import_roots(file).iter() {
                let source = if root.is_relative() { Cue::Standard } else { Cue::ProjectName };
                resolver.modules_in(root).for_each(|module| _ = candidates.offer(module, source));
            }
            candidates.offer_unbound();
        } else {
            let builtins = Library::of(file.language).paths().filter(|path| !path.contains(':') && *path != "globals");
            builtins.for_each(|module| _ = candidates.offer(module, Cue::Standard));
        }
        declared().for_each(|name| _ = candidates.offer(name, Cue::Literal));
        candidates.offer_remote(|_| false, |popularity| popularity.as_module > 0);
        candidates.cues.set(Cue::IsModule);
        self.doubt(candidates, Role::Import, Certainty::Unknowable)
    }

    /// The first step of a relative specifier that leads nowhere.
    fn relative_file(&self, reference: &'p Reference) -> Option<Doubt<'p>> {
        let (specifier, project) = (reference.name.as_str(), self.resolver.project);
        let (mut folder, mut offset) = (self.file.folder().to_owned(), 0);
        for step in specifier.split('/') {
            let next = joined(&folder, step);
            let is_last = offset + step.len() == specifier.len();
            if !is_last && project.is_folder(Language::JavaScript, &next) {
                (folder, offset) = (next, offset + step.len() + 1);
                continue;
            }
            let has_suffix = step.rsplit_once('.').is_some_and(|(stem, suffix)| !stem.is_empty() && suffix.len() <= 4);
            let mut candidates = Candidates::for_part(self, reference, part(reference, offset, step));
            for entry in project.entries(Language::JavaScript, &folder) {
                let is_folder = project.is_folder(Language::JavaScript, &folder.join(entry));
                let stem = entry.rsplit_once('.').filter(|_| !has_suffix && !is_folder).map_or(entry, |(stem, _)| stem);
                if (is_last || is_folder) && folder.join(entry) != self.file.path {
                    candidates.offer(stem, Cue::OwnMember);
                }
            }
            candidates.cues.set(Cue::IsModule);
            return self.doubt(candidates, Role::Import, Certainty::Absent);
        }
        None
    }

    /// A Python module inside a package.
    pub(super) fn submodule(&self, reference: &'p Reference, of: ExprId) -> Option<Doubt<'p>> {
        let (resolver, name) = (self.resolver, reference.name);
        let package = resolver.value(self.file, of);
        // A package may register what it binds as a module, as `os` does with `path`.
        let binds = |arm: &Ty<'p>| {
            resolver.surface(arm, Access::Path).tables().any(|it| {
                it.find(name, Access::Path)
                    .any(|site| site.binding().kind != crate::syntax::BindingKind::Import || site.0 != self.file)
            })
        };
        if package.arms().iter().any(|arm| resolver.submodule(arm, &name).is_some() || binds(arm)) {
            return None;
        }
        let mut candidates = Candidates::new(self, reference);
        let folders: Vec<_> = package.arms().iter().filter_map(|arm| resolver.package_folder(arm)).collect();
        let modules = folders.iter().flat_map(|folder| resolver.modules_in(folder));
        modules.for_each(|module| _ = candidates.offer(module, Cue::OwnMember));
        let is_closed = folders.len() == package.arms().len();
        if !is_closed {
            let popularity = self.popularity(&name);
            if popularity.as_module > 0 || popularity.as_member > 0 || self.tally(name).occurrences > MOST_COPIES {
                return None;
            }
            candidates.offer_remote(|_| false, |popularity| popularity.as_module > 0);
        }
        candidates.cues.set(Cue::IsModule);
        candidates.cues.flag(Cue::OnForeign, !is_closed);
        self.doubt(candidates, Role::Import, if is_closed { Certainty::Absent } else { Certainty::Unknowable })
    }
}

fn part<'p>(reference: &Reference, offset: usize, text: &'p str) -> (&'p str, Span) {
    let start = reference.span.start + offset as u32;
    (text, Span { start, end: start + text.len() as u32 })
}
