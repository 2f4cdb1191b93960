//! How the markup around the scripts uses a name.

use std::ops::Range;

use super::tags::{Tag, Tags, expression_length};
use crate::containers::surroundings::overlaps;
use crate::containers::view::is_name_part;
use crate::prose::Scripts;
use crate::resolve::{Outside, occurrences};
use crate::syntax::Span;

/// An expression is not searched for its end beyond this, so that open braces cost no more than the text.
const MAX_EXPRESSION_BYTES: usize = 4000;

/// The parts of the markup that are code.
struct Template<'t> {
    text: &'t str,
    expressions: Vec<Range<usize>>,
    tag_names: Vec<Range<usize>>,
    /// Svelte's `{name}` in place of an attribute, which is also that attribute's name.
    shorthands: Vec<Range<usize>>,
    /// Whether it sees the top level of its scripts. If not, its names are the component's members.
    sees_top_level: bool,
}

/// Each mention of `name` in `text` that the `scripts`' own facts do not have.
pub fn mentions_in_template(host: Scripts, text: &str, scripts: &[Range<usize>], name: &str) -> Vec<Outside> {
    let template = Template::read(host, text);
    let in_markup = occurrences(text, name).into_iter().filter(|&span| !overlaps(scripts, span));
    let mut mentions: Vec<Outside> = in_markup.map(|span| template.mention(span)).collect();
    if host == Scripts::Svelte {
        // `$name` is the value of the store `name`, in the scripts too.
        let subscriptions = occurrences(text, &format!("${name}")).into_iter();
        mentions.extend(subscriptions.map(|span| {
            let store = Span { start: span.start + 1, ..span };
            let mention = match scripts.iter().find(|script| script.contains(&(span.start as usize))) {
                Some(script) => template.mention_in(script.start..span.start as usize, span),
                None => template.mention(span),
            };
            if mention == Outside::Name(span) { Outside::Name(store) } else { Outside::Other }
        }));
    }
    // `UserCard` is also written `user-card`.
    let letters = |word: &str| word.replace('-', "").to_ascii_lowercase();
    let hyphenated = text.split(|c| !is_name_part(c) && c != '-').filter(|run| run.trim_matches('-').contains('-'));
    mentions.extend(hyphenated.filter(|run| letters(run) == letters(name)).map(|_| Outside::Other));
    mentions
}

impl<'t> Template<'t> {
    fn read(host: Scripts, text: &'t str) -> Template<'t> {
        let (expressions, tag_names, shorthands) = Default::default();
        let mut template = Template { text, expressions, tag_names, shorthands, sees_top_level: host != Scripts::Vue };
        let mut end = 0;
        for tag in Tags::new(text, host == Scripts::Svelte) {
            template.read_tag(host, &tag);
            if let Some(raw) = tag.contents.filter(|_| tag.name == "script" || tag.name == "style") {
                template.read_braces(host, end..raw.start);
                end = raw.end;
            }
        }
        template.read_braces(host, end..text.len());
        template
    }

    fn read_tag(&mut self, host: Scripts, tag: &Tag<'t>) {
        let text = self.text;
        let range = |part: &str| {
            let start = part.as_ptr() as usize - text.as_ptr() as usize;
            start..start + part.len()
        };
        self.sees_top_level |= tag.is("script") && tag.attribute("setup").is_some();
        self.tag_names
            .extend((host != Scripts::Page && tag.name.starts_with(char::is_uppercase)).then(|| range(tag.name)));
        for &(attribute, value) in &tag.attributes {
            let is_code = match host {
                Scripts::Page => attribute.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("on")),
                Scripts::Vue => attribute.starts_with([':', '@', '#']) || attribute.starts_with("v-"),
                Scripts::Svelte => false,
            };
            self.expressions.extend((is_code && !value.is_empty()).then(|| range(value)));
            self.shorthands.extend((attribute.starts_with('{') && !attribute.contains('.')).then(|| range(attribute)));
        }
    }

    fn read_braces(&mut self, host: Scripts, Range { mut start, end }: Range<usize>) {
        let opener = match host {
            Scripts::Page => return,
            Scripts::Vue => "{{",
            Scripts::Svelte => "{",
        };
        while let Some(open) = self.text[start..end].find(opener).map(|at| start + at) {
            let limit = (0..=end.min(open + MAX_EXPRESSION_BYTES)).rfind(|&at| self.text.is_char_boundary(at));
            let length = expression_length(&self.text[open..limit.unwrap_or(open)]);
            self.expressions.extend(length.map(|length| open + opener.len()..open + length));
            start = open + length.unwrap_or(opener.len());
        }
    }

    fn mention(&self, span: Span) -> Outside {
        let holds = |range: &&Range<usize>| Span::from((*range).clone()).covers(span);
        let holder = self.expressions.iter().chain(&self.tag_names).find(holds);
        match holder.filter(|_| !self.shorthands.iter().any(|it| holds(&it))) {
            Some(code) => self.mention_in(code.start..span.start as usize, span),
            None => Outside::Other,
        }
    }

    /// `before` is the code that leads up to it.
    fn mention_in(&self, before: Range<usize>, span: Span) -> Outside {
        let (before, after) = (self.text[before].trim_end(), self.text[span.end as usize..].trim_start());
        match innermost_opener(before) {
            Some('"' | '\'' | '`') => Outside::Other,
            _ if before.ends_with('.') && !before.ends_with("...") => Outside::Member(span),
            // A key, or a shorthand.
            Some('{') if before.ends_with(['{', ',']) && after.starts_with([':', ',', '}', '=']) => Outside::Other,
            _ if self.sees_top_level => Outside::Name(span),
            _ => Outside::OwnMember(span),
        }
    }
}

/// The bracket or quote that is open at the end of `code`. A `$` stands for the `${` of a template string.
fn innermost_opener(code: &str) -> Option<char> {
    let (mut open, mut chars) = (Vec::new(), code.chars().peekable());
    while let Some(c) = chars.next() {
        match (open.last().copied(), c) {
            (_, '\\') => _ = chars.next(),
            (Some('`'), '$') if chars.next_if_eq(&'{').is_some() => open.push('$'),
            (Some('"' | '\''), '\n') => _ = open.pop(),
            (Some(quote @ ('"' | '\'' | '`')), _) => _ = open.pop_if(|_| c == quote),
            (_, '"' | '\'' | '`' | '(' | '[' | '{') => open.push(c),
            (_, ')' | ']' | '}') => _ = open.pop(),
            _ => {}
        }
    }
    open.pop()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mentions_stand_in_the_text_whatever_it_holds() {
        let pieces = "é¦ ¦\n¦\"¦'¦`¦${¦\\¦{¦}¦{{¦}}¦<¦>¦/¦=¦$¦.¦-¦,¦<script>¦</script>¦<style>¦<a ¦<¦onclick=¦:b=¦Item¦Item¦Item";
        let (pieces, mut rng, mut found) = (Vec::from_iter(pieces.split('¦')), fastrand::Rng::with_seed(3), 0);
        for _ in 0..20_000 {
            let text: String = (0..rng.usize(..16)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            for host in [Scripts::Page, Scripts::Vue, Scripts::Svelte] {
                for mention in mentions_in_template(host, &text, &[], "Item") {
                    if let Outside::Name(span) | Outside::OwnMember(span) | Outside::Member(span) = mention {
                        assert_eq!(&text[span.range()], "Item", "{text:?}");
                        found += 1;
                    }
                }
            }
        }
        assert!(found > 100, "{found}");
    }
}
