//! The two passes over a container, and the interim check of one that is being typed in.

use std::path::Path;

use super::markup::Markup;
use super::notebook::{Notebook, NotebookError, Views};
use crate::check::{self, Finding, Keystroke, Options, Settled};
use crate::prose::{Notation, Scripts};
use crate::resolve::Project;
use crate::syntax::{FileFacts, LimitError, ParseCache};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// A page or a component.
    Markup(&'static Notation, Scripts),
    /// A Jupyter notebook, as it is stored.
    Notebook,
    /// A notebook as an editor holds it: the text of each cell, after its [header](super::cell_header).
    Cells,
}

#[derive(Debug, thiserror::Error)]
pub enum ContainerError {
    #[error(transparent)]
    Notebook(#[from] NotebookError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl Container {
    /// The facts of the program in `text`.
    pub fn analyse(self, text: &str, cache: Option<&mut ParseCache>) -> Result<FileFacts, ContainerError> {
        Ok(match self {
            Container::Markup(notation, scripts) => Markup::read(notation, scripts, text).analyse(cache)?,
            Container::Notebook | Container::Cells => Views::of(&self.notebook(text)?).analyse(cache)?,
        })
    }

    /// The findings, in order of position, of the container whose facts `project` holds at `path`.
    pub fn check(self, project: &Project, path: &Path, text: &str, options: &Options) -> Vec<Finding> {
        let in_code = |code: &str, has_code: bool| match has_code {
            true => check::check(project, path, code, options),
            false => Vec::new(),
        };
        if let Container::Markup(notation, scripts) = self {
            let markup = Markup::read(notation, scripts, text);
            return markup.findings(
                in_code(&markup.program.text, !markup.program.regions.is_empty()),
                project,
                options,
            );
        }
        let Ok(notebook) = self.notebook(text) else { return Vec::new() };
        let views = Views::of(&notebook);
        let in_code = in_code(&views.program.text, !views.program.regions.is_empty());
        let mut findings = views.findings(in_code, project, path, options);
        findings.iter_mut().for_each(|finding| notebook.place_in_file(finding, path, text));
        findings
    }

    /// The interim findings for `text`, which is the settled one with what was typed since. None is safe. `None` if it
    /// takes a full check.
    pub fn check_keystroke(
        self,
        project: &mut Project,
        settled: Settled,
        (text, cursor): (&str, usize),
        options: &Options,
    ) -> Option<Vec<Finding>> {
        let mut in_code = |old: &str, new: &str, was_in_code: &dyn Fn(&Finding) -> bool| {
            let findings: Vec<Finding> = settled.findings.iter().filter(|it| was_in_code(it)).cloned().collect();
            let settled = Settled { text: old, findings: &findings, ..settled };
            Some(Keystroke::new(settled, new, cursor)?.check(project, options))
        };
        let mut findings = match self {
            Container::Markup(notation, scripts) => {
                let [old, new] = [settled.text, text].map(|text| Markup::read(notation, scripts, text));
                let is_alike = old.program.language == new.program.language;
                let in_code = in_code(&old.program.text, &new.program.text, &|it| !it.kind.is_prose());
                new.findings(in_code.filter(|_| is_alike)?, project, options)
            }
            Container::Cells => {
                let [old, new] = [settled.text, text].map(Notebook::of_cells);
                let (old, new) = (Views::of(&old), Views::of(&new));
                let in_code = in_code(&old.program.text, &new.program.text, &|it| old.is_in_code(it.span))?;
                new.findings(in_code, project, settled.path, options)
            }
            Container::Notebook => return None,
        };
        findings.iter_mut().for_each(|finding| finding.is_safe = false);
        Some(findings)
    }

    pub(super) fn notebook(self, text: &str) -> Result<Notebook, NotebookError> {
        if self == Container::Cells { Ok(Notebook::of_cells(text)) } else { Notebook::of_file(text) }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::containers::cell_header;

    const PIECES: &str = "é¦日本¦ ¦\n¦\n¦\r\n¦\"¦'¦`¦```¦\"\"\"¦\\¦{¦}¦(¦)¦<¦>¦/¦=¦$¦$$¦$: ¦<script>¦</script>¦<a ¦onclick=¦bind:¦\
        <!--¦-->¦{{¦}}¦{%¦%}¦%¦%%¦%time ¦!¦?¦#¦\\begin{¦\\end{¦\\[¦counter = 1\n¦cuonter¦We recieve the total here. ";

    fn findings(container: Container, old: &str, new: &str) -> [Vec<Finding>; 2] {
        let (path, options, mut cache) = (Path::new("/project/file"), Options::default(), ParseCache::default());
        let (facts, mut project) =
            (Arc::new(container.analyse(old, Some(&mut cache)).unwrap()), Project::new("/project".into()));
        project.insert(path.to_owned(), facts.clone());
        project.set_complete(true);
        let findings = container.check(&project, path, old, &options);
        let settled = Settled { path, text: old, facts: &facts, outline: &cache.outline, findings: &findings };
        let interim = container.check_keystroke(&mut project, settled, (new, 0), &options).unwrap_or_default();
        [findings, interim]
    }

    #[test]
    fn findings_stand_in_the_text_whatever_it_holds() {
        let (pieces, mut rng) = (Vec::from_iter(PIECES.split('¦')), fastrand::Rng::with_seed(3));
        let mut found = 0;
        for _ in 0..150 {
            let mut text = || -> String { (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect() };
            let (first, second, typed) = (text(), text(), text());
            let forms = |first: &str| {
                let markup = ["html", "vue", "svelte"].map(|id| Notation::from_id(id).unwrap()).map(|notation| {
                    (
                        Container::Markup(notation, notation.scripts.unwrap()),
                        format!("<script>{first}</script>{second}"),
                    )
                });
                let cells = [&cell_header("python", false), first, &cell_header("markdown", false), &second].concat();
                let stored = serde_json::json!({"cells": [
                    {"cell_type": "code", "source": first}, {"cell_type": "markdown", "source": [second, first]}
                ]});
                markup.into_iter().chain([(Container::Cells, cells), (Container::Notebook, stored.to_string())])
            };
            for ((container, old), (_, new)) in forms(&first).zip(forms(&format!("{first}{typed}"))) {
                for (findings, text) in findings(container, &old, &new).iter().zip([&old, &new]) {
                    findings.iter().for_each(|it| assert_eq!(text.get(it.span.range()), Some(&*it.text), "{text:?}"));
                    found += findings.len();
                }
            }
        }
        assert!(found > 0);
    }
}
