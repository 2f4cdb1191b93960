//! What a browser makes of a page's scripts and elements.

use std::ops::Range;

use super::server_tags;
use super::tags::Tag;
use crate::containers::surroundings::{Surroundings, overlaps, top_level};
use crate::syntax::{BindingKind, FileFacts, Name, ScopeId, is_identifier};

/// The mean length of a line from which a script is a minifier's work.
const MINIFIED_LINE_BYTES: usize = 300;
/// Parts of a `src` that show a library, which is seldom among the files that are read.
const LIBRARY_MARKS: [&str; 10] =
    ["//", "{", "<", ".min.", "_modules", "_components", "vendor", "lib", "dist/", "build/"];

#[derive(Default)]
pub struct Page<'t> {
    /// The scripts that share their top level with all others.
    classic: Vec<Range<usize>>,
    /// The ids and names of elements, each of which is a global.
    elements: Vec<&'t str>,
    /// Whether it loads a classic script of the project.
    loads_own_script: bool,
    /// Each server's tag in the scripts, and whether it stands for a value.
    pub server_tags: Vec<(Range<usize>, bool)>,
}

impl<'t> Page<'t> {
    /// Takes note of a tag, and gives its contents if they are code that can be read.
    pub fn read(&mut self, tag: &Tag<'t>, text: &'t str, around: &mut Surroundings<'t>) -> Option<Range<usize>> {
        let names = ["id", "name"].into_iter().filter_map(|it| tag.attribute(it)).filter(|it| is_identifier(it));
        for name in names {
            self.elements.push(name);
            around.possible.push(name);
        }
        if !tag.is("script") || tag.is_closing {
            return None;
        }
        let is_module = tag.attribute("type").is_some_and(|it| it.eq_ignore_ascii_case("module"));
        if let Some(source) = tag.attribute("src") {
            let is_library = LIBRARY_MARKS.iter().any(|mark| source.contains(mark));
            around.is_open |= is_library;
            self.loads_own_script |= !is_library && !is_module;
            return None;
        }
        let contents = tag.contents.clone()?;
        let script = &text[contents.clone()];
        if !is_module && !is_javascript(tag) {
            // VBScript shares its globals, and a template or a block of data has ids of its own.
            around.add_unread(if tag.attribute("type").is_some_and(|it| it.contains("json")) { "" } else { script });
            return None;
        }
        let is_minified = script.len() > MINIFIED_LINE_BYTES * script.trim().lines().count().max(1);
        let Some(tags) = server_tags::in_script(script).filter(|_| !is_minified) else {
            around.add_unread(script);
            return None;
        };
        let in_page =
            |(tag, is_value): (Range<usize>, _)| (contents.start + tag.start..contents.start + tag.end, is_value);
        self.server_tags.extend(tags.into_iter().map(in_page));
        self.classic.extend((!is_module).then(|| contents.clone()));
        Some(contents)
    }

    pub fn apply(&self, facts: &mut FileFacts, has_modules: bool) {
        let is_shared = |span| overlaps(&self.classic, span);
        let shared = top_level(facts).filter(|it| is_shared(it.span) && it.kind != BindingKind::Import);
        let mut globals: Vec<Name> = shared.map(|binding| binding.name).collect();
        globals.extend(self.elements.iter().filter(|_| self.loads_own_script).map(|&name| Name::from(name)));
        facts.words.globals.extend(globals);
        facts.is_module = has_modules;
        facts[ScopeId::FILE].open |= !self.classic.is_empty() || self.loads_own_script;
        for binding in facts.bindings.iter_mut().filter(|it| it.scope == ScopeId::FILE && is_shared(it.span)) {
            binding.is_published = true;
        }
    }

    pub fn classic_scripts(&self) -> usize {
        self.classic.len()
    }
}

fn is_javascript(script: &Tag) -> bool {
    let stated = script.attribute("type").or(script.attribute("language")).unwrap_or("").trim().to_ascii_lowercase();
    let name = stated.rsplit('/').next().unwrap_or("").trim_start_matches("x-");
    name.is_empty() || ["javascript", "ecmascript", "jscript", "babel", "jsx"].iter().any(|it| name.starts_with(it))
}
