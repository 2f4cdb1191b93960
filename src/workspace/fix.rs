//! Applies the fixes that are safe without a look.

use std::path::Path;

use super::analysis::with_line_feeds;
use super::batch::CheckedFile;
use super::error::FileError;
use super::read::read_bytes;
use super::rewrite::{rewrite_text, rewritten};
use crate::check::safe_edits;
use crate::syntax::Span;

impl CheckedFile {
    /// `text`, which differs from the checked one at most in its line ends, with the safe fixes made.
    fn with_fixes(&self, text: &str) -> String {
        with_edits(text, &safe_edits(&self.findings))
    }

    fn fixed(&self, text: &str) -> Result<String, FileError> {
        if with_line_feeds(text.to_owned()) == self.text { Ok(self.with_fixes(text)) } else { Err(FileError::Changed) }
    }

    /// Fixes the file that it was read from, unless that has changed since.
    pub fn fix_file(&self, path: &Path) -> Result<(), FileError> {
        rewrite_text(path, self.format.language(), |text| self.fixed(text))
    }

    /// The `bytes` that it was read from, fixed.
    pub fn fix_bytes(&self, bytes: &[u8]) -> Result<Vec<u8>, FileError> {
        rewritten(bytes, self.format.language(), |text| self.fixed(text))
    }

    /// The bytes of the file, or of the standard input that stands for it, as they are and as they would be fixed.
    pub fn before_and_after(&self, stdin: Option<&[u8]>) -> Result<(Vec<u8>, Vec<u8>), FileError> {
        let before = stdin.map_or_else(|| read_bytes(&self.path), |bytes| Ok(bytes.to_vec()))?;
        let after = self.fix_bytes(&before)?;
        Ok((before, after))
    }

    /// How many findings the safe fixes do away with.
    pub fn fixable(&self) -> usize {
        let edits = safe_edits(&self.findings);
        self.findings.iter().filter(|finding| is_edited(finding.span, &edits)).count()
    }

    /// Becomes what is left after fixing, and says how many findings are gone.
    pub fn forget_fixed(&mut self) -> usize {
        let edits = safe_edits(&self.findings).into_iter().map(|(span, fix)| (span, fix.to_owned()));
        self.follow_edits(&Vec::from_iter(edits))
    }

    /// The same after any `edits`, which are in order.
    pub fn follow_edits(&mut self, edits: &[(Span, impl AsRef<str>)]) -> usize {
        let text = with_edits(&self.text, edits);
        let mut sum = 0;
        let grow = |(span, new): &(Span, _)| {
            sum += AsRef::<str>::as_ref(new).len() as i64 - span.range().len() as i64;
            sum
        };
        let grown: Vec<i64> = edits.iter().map(grow).collect();
        let shift = |span: &mut Span| {
            let by =
                edits.partition_point(|(edit, _)| edit.end <= span.start).checked_sub(1).map_or(0, |last| grown[last]);
            *span = Span { start: (i64::from(span.start) + by) as u32, end: (i64::from(span.end) + by) as u32 };
        };
        let before = self.findings.len();
        self.findings.retain(|finding| !is_edited(finding.span, edits));
        for finding in &mut self.findings {
            finding.rename.iter_mut().for_each(|rename| rename.uses.retain(|&span| !is_edited(span, edits)));
            let uses =
                finding.rename.iter_mut().flat_map(|rename| rename.uses.iter_mut().chain(&mut rename.shorthands));
            uses.chain([&mut finding.span]).for_each(shift);
        }
        self.text = text;
        before - self.findings.len()
    }
}

/// `edits` are in order.
pub fn with_edits(text: &str, edits: &[(Span, impl AsRef<str>)]) -> String {
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    for (span, replacement) in edits {
        edited.extend([&text[copied..span.start as usize], replacement.as_ref()]);
        copied = span.end as usize;
    }
    edited + &text[copied..]
}

fn is_edited<T>(span: Span, edits: &[(Span, T)]) -> bool {
    let next = edits.partition_point(|(edit, _)| edit.end <= span.start);
    edits.get(next).is_some_and(|(edit, _)| edit.start < span.end)
}
