//! A page or component, as its program and its prose.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::components::Component;
use super::page::Page;
use super::server_tags::is_template;
use super::tags::{Tag, Tags};
use crate::Language;
use crate::check::{self, Finding, Kind, Options};
use crate::containers::program::Program;
use crate::containers::surroundings::{Surroundings, overlaps};
use crate::containers::view::{View, names};
use crate::prose::{Notation, Scripts};
use crate::resolve::Project;
use crate::syntax::{FileFacts, LimitError, ParseCache, distinct_words};

pub struct Markup<'t> {
    notation: &'static Notation,
    text: &'t str,
    pub program: Program<'t>,
    host: Host<'t>,
}

enum Host<'t> {
    Page(Page<'t>),
    Component(Component),
}

impl<'t> Markup<'t> {
    pub fn read(notation: &'static Notation, scripts: Scripts, text: &'t str) -> Markup<'t> {
        let (mut host, mut surroundings) = if scripts == Scripts::Page {
            (Host::Page(Page::default()), Surroundings { is_open: is_template(text), ..Surroundings::default() })
        } else {
            let (component, surroundings) = Component::new(scripts, text);
            (Host::Component(component), surroundings)
        };
        let mut regions: Vec<Range<usize>> = Vec::new();
        for tag in Tags::new(text, scripts == Scripts::Svelte) {
            surroundings.assigned.extend(assigned_by(&tag));
            regions.extend(match &mut host {
                Host::Page(page) => page.read(&tag, text, &mut surroundings),
                Host::Component(component) => component.read(&tag, text, &mut surroundings),
            });
        }

        let mut view = View::of(if regions.is_empty() { "" } else { text }, regions.iter().cloned());
        let mut end = 0;
        for script in &mut regions {
            surroundings.outside.push(&text[end..script.start]);
            // In place of `</`, what ends a last comment and a last statement.
            view.replace(script.end..script.end + 2, "\n;", b' ');
            script.end += 2;
            end = script.end;
        }
        surroundings.outside.extend((!regions.is_empty()).then(|| &text[end..]));
        let language = match &host {
            Host::Component(component) => component.language(),
            Host::Page(page) => {
                // A handler that assigns to a name creates it.
                surroundings.possible.extend(&surroundings.assigned);
                for (tag, is_value) in &page.server_tags {
                    view.replace(tag.clone(), if *is_value { "$" } else { "" }, if *is_value { b'$' } else { b' ' });
                }
                Language::JavaScript
            }
        };
        let has_separate_regions = scripts == Scripts::Page;
        let program = Program { language, text: view.into_text(), regions, has_separate_regions, surroundings };
        Markup { notation, text, program, host }
    }

    pub fn analyse(&self, cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
        let mut facts = self.program.analyse(cache)?;
        match &self.host {
            Host::Page(page) => page.apply(&mut facts, page.classic_scripts() < self.program.regions.len()),
            Host::Component(component) => component.apply(&mut facts),
        }
        facts.words.in_prose = distinct_words(self.notation.is_indexed().then_some(self.text));
        Ok(facts)
    }

    /// Joins the program's findings about names to those in the prose of the whole file, its scripts' too.
    pub fn findings(&self, mut in_code: Vec<Finding>, project: &Project, options: &Options) -> Vec<Finding> {
        in_code.retain(|finding| !finding.kind.is_prose() || finding.rename.is_some());
        in_code.retain(|finding| !may_be_a_field_of_data(finding, self.text));
        if let Host::Page(page) = &self.host {
            let tags: Vec<Range<usize>> = page.server_tags.iter().map(|(tag, _)| tag.clone()).collect();
            in_code.retain(|finding| !overlaps(&tags, finding.span) && !is_placeholder(finding, !tags.is_empty()));
            // Nobody has seen what the server makes of it.
            in_code.iter_mut().for_each(|finding| finding.is_safe &= tags.is_empty());
        }
        self.program.surroundings.protect(&mut in_code, &self.program.text);
        check::drop_ignored_in(self.notation, self.text, &mut in_code);

        if !options.wants_prose() {
            return in_code;
        }
        let mut findings = check::check_other_file(project, self.notation, self.text, options);
        let spans: Vec<Range<usize>> = in_code.iter().map(|finding| finding.span.range()).collect();
        let declared = in_code.iter().filter(|finding| finding.rename.is_some());
        let declared: FxHashSet<&str> = declared.map(|finding| finding.whole_name(self.text)).collect();
        let is_another_use =
            |it: &Finding| it.whole_name(self.text) != it.text && declared.contains(it.whole_name(self.text));
        findings.retain(|finding| !overlaps(&spans, finding.span) && !is_another_use(finding));
        findings.extend(in_code);
        findings.sort_by_key(|finding| finding.span.start);
        findings
    }
}

/// Pages and components show what servers send, whose fields are declared nowhere and named in any style. So a member
/// that is only read takes more evidence, unless it is the component's own.
fn may_be_a_field_of_data(finding: &Finding, text: &str) -> bool {
    const MIN_CONFIDENCE: f32 = 0.75;
    let (before, after) = (&text[..finding.span.start as usize], &text[finding.span.end as usize..]);
    finding.kind == Kind::Member
        && finding.fixes[0].confidence < MIN_CONFIDENCE
        && !before.ends_with("this.")
        && !after.starts_with('(')
}

/// Whether it is a server's `$name`, or a fix that would write one, or a keyword that fits only without the tags.
fn is_placeholder(finding: &Finding, has_server_tags: bool) -> bool {
    let fix = &finding.fixes[0].text;
    finding.text.strip_prefix('$') == Some(fix)
        || has_server_tags && (finding.kind == Kind::Keyword || fix.contains("$$"))
}

/// The names and members that a tag's bindings and handlers write to.
fn assigned_by<'t>(tag: &Tag<'t>) -> Vec<&'t str> {
    let mut assigned = Vec::new();
    for &(attribute, value) in &tag.attributes {
        let bound = attribute.strip_prefix("bind:");
        let is_two_way = bound.is_some() || attribute.starts_with("v-model") || attribute.ends_with(".sync");
        let is_handler = ["on", "@", "v-on"]
            .iter()
            .any(|it| attribute.get(..it.len()).is_some_and(|start| start.eq_ignore_ascii_case(it)));
        let is_written = |&(at, name): &(usize, &str)| {
            let rest = value[at + name.len()..].trim_start();
            is_two_way || rest.starts_with('=') && !rest.starts_with("==") && !rest.starts_with("=>")
        };
        if is_two_way || is_handler {
            assigned.extend(names(value).filter(is_written).map(|(_, name)| name));
            assigned.extend(bound.filter(|_| value.is_empty()));
        }
    }
    assigned
}
