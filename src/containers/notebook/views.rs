//! A notebook, as its program and its document.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::cells::{CellKind, Notebook};
use super::kernel_names::{is_made_of_words, may_be_left_over, may_be_of_a_library};
use super::{magics, markdown};
use crate::Language;
use crate::check::{self, Finding, Kind, Options};
use crate::containers::program::Program;
use crate::containers::surroundings::{Surroundings, overlaps};
use crate::containers::view::View;
use crate::prose::TextFormat;
use crate::resolve::Project;
use crate::syntax::{FileFacts, LimitError, ParseCache, PassageKind, ScopeId, Span, distinct_words};

pub struct Views<'n> {
    notebook: &'n Notebook,
    pub program: Program<'n>,
    /// The cells' text, with all but the Markdown blanked out.
    document: String,
}

impl<'n> Views<'n> {
    pub fn of(notebook: &'n Notebook) -> Views<'n> {
        let text = &*notebook.text;
        let cells = |kind| notebook.cells.iter().filter(move |cell| cell.kind == kind).map(|cell| cell.range.clone());
        let (mut code, mut document) =
            (View::of(text, cells(CellKind::Code)), View::of(text, cells(CellKind::Markdown)));
        let mut surroundings = Surroundings::default();
        surroundings.declared.extend(magics::BUILT_INS.split(' '));
        surroundings.possible.extend(magics::OTHER_GLOBALS.split(' '));
        cells(CellKind::Code).for_each(|cell| magics::translate(text, cell, &mut code, &mut surroundings));
        cells(CellKind::Markdown).for_each(|cell| markdown::translate(text, cell, &mut document));
        let regions: Vec<_> = cells(CellKind::Code).collect();
        cells(CellKind::Other).filter(|_| !regions.is_empty()).for_each(|cell| surroundings.add_unread(&text[cell]));
        let program = Program {
            language: Language::Python,
            text: code.into_text(),
            regions,
            has_separate_regions: true,
            surroundings,
        };
        Views { notebook, program, document: document.into_text() }
    }

    pub fn analyse(&self, cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
        let mut facts = self.program.analyse(cache)?;
        // The kernel keeps the top level, for the user and for other notebooks.
        facts[ScopeId::FILE].is_reflected = true;
        let comments = facts.passages.iter().filter(|passage| passage.kind != PassageKind::String);
        let comments = comments.map(|passage| &self.program.text[passage.span.range()]);
        facts.words.in_prose = distinct_words(comments.chain([&*self.document]));
        Ok(facts)
    }

    pub fn is_in_code(&self, span: Span) -> bool {
        overlaps(&self.program.regions, span)
    }

    /// Joins the program's findings to the document's.
    pub fn findings(
        &self,
        mut findings: Vec<Finding>,
        project: &Project,
        path: &Path,
        options: &Options,
    ) -> Vec<Finding> {
        let text = &self.notebook.text;
        // A shell escape may install, fetch or write a module.
        let in_escapes: FxHashSet<&str> = self.program.surroundings.possible.iter().copied().collect();
        findings.retain(|finding| match finding.kind {
            Kind::Name => !self.is_left_over(finding, path),
            Kind::Member | Kind::Argument => !may_be_of_a_library(finding, self.has_run(finding)),
            Kind::Import => !in_escapes.contains(&*finding.text),
            _ => true,
        });
        // Nothing proves that the kernel lacks such a name.
        findings.iter_mut().filter(|it| it.kind == Kind::Name).for_each(|it| it.is_safe &= !is_made_of_words(it));
        self.program.surroundings.protect(&mut findings, &self.program.text);
        if options.wants_prose() {
            findings.extend(check::check_document(project, TextFormat::Markdown, &self.document, options));
        }
        // What is partly overwritten is not the author's text.
        findings.retain(|finding| text.get(finding.span.range()) == Some(&finding.text));
        findings.sort_by_key(|finding| finding.span.start);

        let mut passages = check::passages_of_document(TextFormat::Markdown, &self.document);
        let in_code = project.own_file(path).into_iter().flat_map(|file| &file.passages);
        // While the user types, the project has the passages of an earlier text.
        let is_comment = |span: Span| self.program.text.get(span.range()).is_some_and(|it| it.starts_with('#'));
        passages.extend(in_code.filter(|passage| is_comment(passage.span)));
        passages.sort_by_key(|passage| passage.span.start);
        check::drop_ignored(&mut findings, text, &passages);
        findings
    }

    fn is_left_over(&self, finding: &Finding, path: &Path) -> bool {
        let is_history = finding.text.trim_start_matches(['_', 'i']).parse::<u32>().is_ok();
        let is_own = finding.fixes[0].declaration.as_ref().is_some_and(|it| it.path == path);
        is_history && finding.text.starts_with('_') || is_own && may_be_left_over(finding, self.has_run(finding))
    }

    fn has_run(&self, finding: &Finding) -> bool {
        self.notebook.cell_at(finding.span.start as usize).is_some_and(|(_, cell)| cell.has_run)
    }
}
