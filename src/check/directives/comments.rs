//! Follows the directives of `meant` and of other spell checkers through a file's comments.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::phrases::{Command, Directive, Tool, directives, may_hold_directive};
use super::silences::{Concern, Silences};
use crate::syntax::{Passage, PassageKind};

/// `text` is in lower case.
pub fn read<'t>(text: &'t str, passages: &[Passage], silences: &mut Silences<'t>) {
    if !may_hold_directive(text) {
        return;
    }
    let lines = Lines::new(text);
    let mut file = Region::new(0..text.len());
    let (mut example, mut previous_end) = (Example::None, 0);
    for passage in passages.iter().filter(|passage| passage.kind != PassageKind::String) {
        let range = passage.span.range();
        let Some(written) = text.get(range.clone()) else { continue };
        if text.get(previous_end..range.start).is_none_or(|gap| !gap.trim_start().is_empty()) {
            example = Example::None;
        }
        previous_end = range.end;
        let is_docstring = passage.kind == PassageKind::Docstring;
        let mut docstring = Region::new(range.clone());
        let region = if is_docstring { &mut docstring } else { &mut file };
        let mut at = range.start;
        for line in written.split_inclusive('\n') {
            example = example.followed_by(line);
            for directive in directives(line) {
                let is_only_shown = example != Example::None && directive.command.is_far_reaching()
                    || is_docstring && directive.command == Command::IgnoreFile;
                if !is_only_shown {
                    region.obey(&directive, at, &lines, silences);
                }
            }
            at += line.len();
        }
        docstring.finish(silences);
    }
    file.finish(silences);
}

fn concern(tool: Tool) -> Concern {
    if tool == Tool::Meant { Concern::Everything } else { Concern::Prose }
}

/// As much of a text as a directive in it can silence.
struct Region {
    range: Range<usize>,
    off_since: FxHashMap<Tool, usize>,
}

impl Region {
    fn new(range: Range<usize>) -> Region {
        Region { range, off_since: FxHashMap::default() }
    }

    fn obey<'t>(&mut self, directive: &Directive<'t>, at: usize, lines: &Lines, silences: &mut Silences<'t>) {
        let Directive { tool, command, ref words } = *directive;
        let line = lines.around(at);
        let range = match command {
            Command::AcceptWords => {
                return words.iter().for_each(|word| silences.add_word(concern(tool), word, 0..lines.text.len()));
            }
            Command::IgnoreLine => line,
            Command::IgnoreNextLine => {
                let next = lines.around(line.end);
                // cspell passes over one empty line, which formatters put after a comment in Markdown.
                let is_passed = tool == Tool::Cspell && matches!(&lines.text[next.clone()], "\n" | "\r\n");
                line.start..if is_passed { lines.around(next.end).end } else { next.end }
            }
            Command::IgnoreFile => self.range.clone(),
            Command::Off => {
                self.off_since.entry(tool).or_insert(line.start.max(self.range.start));
                return;
            }
            Command::On => match self.off_since.remove(&tool) {
                Some(since) => since..at,
                None => return,
            },
        };
        let range = range.start.max(self.range.start)..range.end.min(self.range.end);
        words.iter().for_each(|word| silences.add_word(concern(tool), word, range.clone()));
        if words.is_empty() {
            silences.add(concern(tool), range);
        }
    }

    fn finish(self, silences: &mut Silences) {
        self.off_since.into_iter().for_each(|(tool, since)| silences.add(concern(tool), since..self.range.end));
    }
}

/// The sort of quoted code that a line of documentation is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Example {
    None,
    Fence,
    /// reStructuredText's: whatever is indented more than this.
    Literal(usize),
}

impl Example {
    fn followed_by(self, line: &str) -> Example {
        let content = line.trim_start().trim_start_matches(['/', '#', '*', '!']).trim();
        let indent = line.len() - line.trim_start().len();
        let is_fence = content.strip_prefix("```").is_some_and(|rest| !rest.contains('`'));
        let opens_literal = match content.strip_prefix(".. ") {
            Some(directive) => ["code::", "code-block::", "sourcecode::"].iter().any(|it| directive.starts_with(it)),
            None => content.ends_with("::"),
        };
        match self {
            Example::Fence if is_fence => Example::None,
            Example::Fence => self,
            Example::Literal(outer) if line.trim().is_empty() || indent > outer => self,
            _ if is_fence => Example::Fence,
            _ if opens_literal => Example::Literal(indent),
            _ => Example::None,
        }
    }
}

struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl Lines<'_> {
    fn new(text: &str) -> Lines<'_> {
        Lines { text, starts: [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect() }
    }

    /// The line around an offset, with its ending.
    fn around(&self, at: usize) -> Range<usize> {
        let next = self.starts.partition_point(|&start| start <= at);
        self.starts[next - 1]..self.starts.get(next).copied().unwrap_or(self.text.len())
    }
}
