//! From misspelled declarations to the edits that rename them.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;

use super::outcome::{FileEdits, ProjectRename, Warning};
use super::reading::{Analysed, Text, Texts};
use crate::containers::{Container, escaped};
use crate::prose::Scripts;
use crate::resolve::{Form, Outside, Project, Search, Source, Use};
use crate::syntax::{BindingId, Name, Namespace, ScopeId, Span};
use crate::workspace::analysis::contained;
use crate::workspace::error::FileError;
use crate::workspace::format::FileFormat;
use crate::workspace::provenance::Provenance;
use crate::workspace::write::FileId;

/// One rename for each of `replacements`. `findings` are the places of one misspelled part, in declarations of one name.
/// Call it inside a [pool](crate::workspace::thread_pool).
pub fn plan_renames(
    project: &mut Project,
    findings: &[(&Path, Span)],
    replacements: &[String],
    (held, is_excluded): (Texts, &(dyn Fn(&Path) -> bool + Sync)),
) -> Result<Vec<ProjectRename>, FileError> {
    contained(|| {
        let mut job = Job::start(findings, held)?;
        job.read_others(project, held);
        Ok(job.plan(project, replacements, is_excluded))
    })?
}

struct Job {
    name: Name,
    /// The bytes of the name that are misspelled.
    part: Range<usize>,
    /// Those with the declarations come first.
    files: Vec<Analysed>,
    declarations: Vec<(usize, BindingId)>,
    has_unread_files: bool,
}

impl Job {
    fn start(findings: &[(&Path, Span)], held: Texts) -> Result<Job, FileError> {
        let (mut files, mut declarations, mut first) = (Vec::<Analysed>::new(), Vec::new(), None);
        for &(path, span) in findings {
            let at = files.iter().position(|file| file.text.path == path).unwrap_or(files.len());
            if at == files.len() {
                files.push(Text::read(path, held)?.analyse()?);
            }
            let (file, span) = (&files[at], files[at].span_in_code(span));
            let id = Search::declaration_at(&file.facts, file.code(), span).ok_or(FileError::Changed)?;
            let (name, start) = (file.facts[id].name, file.facts[id].span.start);
            let word = (name, (span.start - start) as usize..(span.end - start) as usize);
            declarations.extend((*first.get_or_insert(word.clone()) == word).then_some((at, id)));
        }
        let (name, part) = first.ok_or(FileError::Changed)?;
        Ok(Job { name, part, files, declarations, has_unread_files: false })
    }

    fn is_local(&self) -> bool {
        self.declarations.iter().all(|&(at, id)| Search::is_local(&self.files[at].facts, id))
    }

    /// Adds the files that hold the name.
    fn read_others(&mut self, project: &Project, held: Texts) {
        if self.is_local() {
            return;
        }
        let family = self.files[0].facts.language.family();
        let mut paths: BTreeSet<&Path> =
            project.name_index(family).files_containing(self.name).iter().map(|path| &**path).collect();
        // The index has the names of scripts, but not those of the markup around them.
        let has_markup = |path: &&Path| match FileFormat::from_path(path).and_then(FileFormat::container) {
            Some(Container::Markup(_, scripts)) => self.may_be_in_markup(scripts),
            _ => false,
        };
        let relatives = project.own_files().filter(|file| file.language.family() == family);
        paths.extend(relatives.map(|file| &*file.path).filter(has_markup));
        self.files.iter().for_each(|file| _ = paths.remove(&*file.text.path));

        let word = self.name[self.part.clone()].to_ascii_lowercase();
        let read = |path: &Path| {
            let text = Text::read(path, held)?;
            text.text.to_ascii_lowercase().contains(&word).then(|| text.analyse()).transpose()
        };
        let mut others = Vec::new();
        for outcome in paths.into_par_iter().map(read).collect::<Vec<_>>() {
            match outcome {
                Ok(file) => others.extend(file.filter(|it| it.facts.language.family() == family)),
                Err(FileError::Io(error)) if error.kind() == ErrorKind::NotFound => {}
                Err(_) => self.has_unread_files = true,
            }
        }
        // Of two paths to one file, the first is edited.
        others.sort_by_cached_key(|file| (!file.text.is_held, file.text.path.is_symlink()));
        self.files.extend(others);
    }

    /// Whether markup can use the name, though its scripts do not.
    fn may_be_in_markup(&self, host: Scripts) -> bool {
        self.declarations.iter().any(|&(at, id)| {
            let Analysed { facts, contained, .. } = &self.files[at];
            match host {
                Scripts::Page => facts.is_script() && facts[id].scope == ScopeId::FILE,
                Scripts::Vue | Scripts::Svelte => facts[id].namespace == Namespace::MEMBER || contained.is_some(),
            }
        })
    }

    fn plan(
        &self,
        project: &mut Project,
        replacements: &[String],
        is_excluded: &dyn Fn(&Path) -> bool,
    ) -> Vec<ProjectRename> {
        let mentions = |it: &Analysed| Some(it.contained.as_ref()?.mentions(&it.text.text, &self.name));
        let outside: Vec<Vec<Outside>> = self.files.iter().map(|file| mentions(file).unwrap_or_default()).collect();
        let ids: Vec<Option<FileId>> = self.files.iter().map(|file| FileId::of(&file.text.path)).collect();
        let facts: Vec<_> = self.files.iter().map(|file| (&*file.text.path, file.facts.clone())).collect();
        project.with_files(&facts, |project| {
            let source = |(at, file): (usize, &'_ Analysed)| {
                let Text { path, format, text, .. } = &file.text;
                let is_own = || Provenance::of(path, project.root(), *format, text) == Provenance::Own;
                Source {
                    file: project.own_file(path).expect("it was just put in"),
                    code: self.files[at].code(),
                    outside: &outside[at],
                    is_editable: self.declarations.iter().any(|it| it.0 == at) || is_own() && !is_excluded(path),
                    identity: ids.iter().position(|id| id.is_some() && *id == ids[at]).unwrap_or(at),
                }
            };
            let sources: Vec<Source> = self.files.iter().enumerate().map(source).collect();
            let search = Search::new(project, &sources, &self.declarations);
            let is_whole = !self.has_unread_files && (project.is_complete() || self.is_local());
            let warnings = [
                search.names_a_file().then_some(Warning::NamesAFile),
                search.is_imposed().then_some(Warning::Imposed),
                search.is_public().then_some(Warning::Public),
                search.is_in_a_string.then_some(Warning::InStrings),
                (search.left > 0).then_some(Warning::Left(search.left)),
                (!is_whole || search.may_miss_uses()).then_some(Warning::MayMissUses),
            ];
            replacements.iter().map(|it| self.rename(&search, it, warnings.into_iter().flatten())).collect()
        })
    }

    fn rename(&self, search: &Search, replacement: &str, warnings: impl Iterator<Item = Warning>) -> ProjectRename {
        let new_name = [&self.name[..self.part.start], replacement, &self.name[self.part.end..]].concat();
        let fault = match search.is_valid(&new_name) {
            true => search.clashes(&new_name).then_some(Warning::Clash),
            false => Some(Warning::Invalid),
        };
        let in_file = |uses: &[Use]| {
            let file = &self.files[uses[0].source];
            let Text { path, format, text, has_legacy_encoding, .. } = &file.text;
            let edit = |it: &Use| {
                let (span, new) = self.edit(it, replacement, file.code());
                (file.span_in_file(span), if *format == FileFormat::Notebook { escaped(&new) } else { new })
            };
            let (path, text, edits) = (path.clone(), text.clone(), uses.iter().map(edit).collect());
            FileEdits { path, format: *format, text, edits, has_legacy_encoding: *has_legacy_encoding }
        };
        let declarations = self.declarations.len().min(search.uses.len());
        ProjectRename {
            new_name,
            files: search.uses.chunk_by(|a, b| a.source == b.source).map(in_file).collect(),
            declarations,
            uses: search.uses.len() - declarations,
            warnings: fault.into_iter().chain(warnings).collect(),
        }
    }

    /// As small as it can be, so that another finding in the same name stays where it is.
    fn edit(&self, &Use { span, form, .. }: &Use, replacement: &str, code: &str) -> (Span, String) {
        let (name, start) = (self.name, span.start as usize);
        let part = start + self.part.start..start + self.part.end;
        match form {
            Form::Plain => (part.into(), replacement.to_owned()),
            Form::KeepsKey { separator, at } => {
                let kept = &code[at as usize..part.start];
                ((at as usize..part.end).into(), format!("{name}{separator}{kept}{replacement}"))
            }
            Form::KeepsValue { separator } => {
                let kept = &name[self.part.end..];
                ((part.start..span.end as usize).into(), format!("{replacement}{kept}{separator}{name}"))
            }
        }
    }
}
