//! The lines of a file that were added or changed. How a line ends is no change.

use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::check::Finding;
use crate::workspace::format::FileFormat;

pub fn has_same_lines(before: &str, now: &str) -> bool {
    before.lines().eq(now.lines())
}

/// Keeps the findings in `now` that touch a changed line. A rename keeps its uses, wherever they are.
pub fn keep_on_changed_lines(findings: &mut Vec<Finding>, before: &str, now: &str, format: FileFormat) {
    let [old, new] = [before, now].map(|text| Vec::from_iter(text.lines().map(|line| content(line, format))));
    let mut is_changed = vec![true; new.len() + 1];
    for same in capture_diff_slices(Algorithm::Myers, &old, &new).iter().filter(|it| matches!(it, DiffOp::Equal { .. }))
    {
        is_changed[same.new_range()].fill(false);
    }
    let ends: Vec<usize> = now.match_indices('\n').map(|(at, _)| at).collect();
    let line = |offset: u32| ends.partition_point(|&end| end < offset as usize);
    findings.retain_mut(|finding| {
        let (start, end) = (finding.span.start, finding.span.end);
        let lines = &is_changed[line(start)..=line(start.max(end.saturating_sub(1)))];
        finding.is_safe &= !lines.contains(&false);
        lines.contains(&true)
    });
}

fn content(line: &str, format: FileFormat) -> &str {
    if format != FileFormat::Notebook {
        return line;
    }
    // A cell's last line gains `\n` and a comma when another is put after it, and each program indents in its own way.
    line.trim().trim_end_matches(',').trim_end_matches('"').trim_end_matches("\\n")
}
