//! The tags that a server fills in before a browser sees a page.

use std::ops::Range;

/// Openers and closers, and whether the tag stands for a value. Longer openers come first.
const TAGS: [(&str, &str, bool); 13] = [
    ("{{{", "}}}", true),
    ("{{", "}}", true),
    ("{%", "%}", false),
    ("{# ", "#}", false),
    ("{$", "}", true),
    ("<%=", "%>", true),
    ("<%-", "%>", true),
    ("<%", "%>", false),
    ("<?", "?>", true),
    ("<!--#", "-->", true),
    ("[[$", "]]", true),
    ("[%", "%]", true),
    ("${", "}", true),
];

/// Whether a page is a template, into which other files may put scripts.
pub fn is_template(page: &str) -> bool {
    ["{{", "{%", "<%", "<?php", "<?=", "<!--#", " th:"].iter().any(|opener| page.contains(opener))
}

/// The tags in a script, and whether each is a value. `None` if the script cannot be read without what they write.
pub fn in_script(script: &str) -> Option<Vec<(Range<usize>, bool)>> {
    let has_template_literals = script.contains('`');
    let (mut tags, mut at) = (Vec::new(), 0);
    while let Some(skipped) = script.as_bytes()[at..].iter().position(|byte| b"{<[$".contains(byte)) {
        at += skipped;
        let rest = &script[at..];
        let tag = TAGS.iter().find(|(opener, ..)| rest.starts_with(opener));
        let Some(&(opener, closer, is_value)) = tag.filter(|(opener, ..)| *opener != "${" || !has_template_literals)
        else {
            at += 1;
            continue;
        };
        let inside = &rest[opener.len()..][..rest[opener.len()..].find(closer)?];
        let first_word = inside.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        // A loop may write the keys of an object, and what is in a comment or a string is no code.
        if matches!(first_word, Some("include" | "block" | "for" | "foreach" | "each" | "range" | "comment")) {
            return None;
        }
        let end = at + opener.len() + inside.len() + closer.len();
        tags.push((at..end, is_value));
        at = end;
    }
    Some(tags)
}
