//! Tells a directive in one line of a comment from a sentence that holds the same words. All text is in lower case.

/// Whom a directive addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tool {
    Meant,
    Cspell,
    Codespell,
    Typos,
}

/// What stands before a directive's colon.
const MARKERS: &[(&str, Tool)] = &[
    ("meant", Tool::Meant),
    ("cspell", Tool::Cspell),
    ("spell", Tool::Cspell),
    ("spell-checker", Tool::Cspell),
    ("spellchecker", Tool::Cspell),
    (LOCAL_WORDS, Tool::Cspell),
    ("codespell", Tool::Codespell),
    ("typos", Tool::Typos),
];
/// Emacs's list of a file's words, which has no command.
const LOCAL_WORDS: &str = "localwords";
/// The markers that no sentence holds by chance.
const COINED_MARKERS: &[&str] = &["cspell", "codespell", LOCAL_WORDS];
const QUOTES: [char; 3] = ['`', '"', '\''];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    IgnoreLine,
    IgnoreNextLine,
    IgnoreFile,
    /// The listed words, in the whole file.
    AcceptWords,
    Off,
    On,
}

impl Command {
    fn parse(tool: Tool, name: &str) -> Option<Command> {
        Some(match (tool, name) {
            (Tool::Cspell, "ignore" | "ignoreword" | "ignorewords" | "ignore-word" | "ignore-words")
            | (_, "word" | "words") => Command::AcceptWords,
            (_, "ignore" | "disable-line") => Command::IgnoreLine,
            (_, "ignore-next-line" | "disable-next-line" | "disable-next") => Command::IgnoreNextLine,
            (_, "ignore-file") => Command::IgnoreFile,
            (_, "off" | "disable") | (Tool::Codespell, "ignore-begin") => Command::Off,
            (_, "on" | "enable") | (Tool::Codespell, "ignore-end") => Command::On,
            _ => return None,
        })
    }

    /// Whether it can silence much of a file, so that a mere mention must not be taken for it.
    pub fn is_far_reaching(self) -> bool {
        matches!(self, Command::IgnoreFile | Command::Off | Command::On)
    }
}

#[derive(Debug)]
pub struct Directive<'t> {
    pub tool: Tool,
    pub command: Command,
    /// The words that it lists.
    pub words: Vec<&'t str>,
}

/// What comes before a marker on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    /// The comment's marks alone.
    Marks,
    /// Something that has ended, as in `# type: ignore  # meant: ignore`.
    Separator,
    /// A word, as in "what I meant: off".
    Word,
}

/// A quick test that spares most files the search.
pub fn may_hold_directive(text: &str) -> bool {
    MARKERS.iter().any(|(marker, _)| text.contains(&format!("{marker}:")))
}

/// The directives in `line`, less those in quotes.
pub fn directives(line: &str) -> Vec<Directive<'_>> {
    let mut found = Vec::new();
    if !line.contains(':') {
        return found;
    }
    let first_word = line.find(char::is_alphanumeric);
    let last_quotes = QUOTES.map(|quote| (quote, line.rfind(quote)));
    let (mut open_quote, mut previous) = (None, ' ');
    for (at, c) in line.char_indices() {
        let is_closed_later = || last_quotes.iter().any(|&(quote, last)| quote == c && last > Some(at));
        match open_quote {
            // A run of backticks is one mark.
            _ if c == '`' && previous == '`' => {}
            Some(quote) if quote == c => open_quote = None,
            Some(_) => {}
            None if c == ':' => found.extend(directive_at(line, at, first_word)),
            None if !previous.is_alphanumeric() && is_closed_later() => open_quote = Some(c),
            None => {}
        }
        previous = c;
    }
    found
}

fn directive_at(line: &str, colon: usize, first_word: Option<usize>) -> Option<Directive<'_>> {
    let (marker, tool, opening) = MARKERS.iter().find_map(|&(marker, tool)| {
        let before = line[..colon].strip_suffix(marker)?;
        Some((marker, tool, if first_word == Some(before.len()) { Opening::Marks } else { opening(before)? }))
    })?;
    let after_colon = &line[colon + 1..];
    if marker == LOCAL_WORDS {
        return Some(Directive { tool, command: Command::AcceptWords, words: spaced_list(after_colon) });
    }
    let spelled = after_colon.strip_prefix(':').filter(|_| tool == Tool::Cspell).unwrap_or(after_colon).trim_start();
    // The dashes of `-->` may touch it.
    let name = spelled[..spelled.find(|c| !is_in_word(c)).unwrap_or(spelled.len())].trim_end_matches('-');
    let (command, rest) = (Command::parse(tool, name)?, &spelled[name.len()..]);
    let words = match command {
        Command::AcceptWords => spaced_list(rest),
        Command::IgnoreLine | Command::IgnoreNextLine if tool == Tool::Codespell => comma_list(rest),
        _ => Vec::new(),
    };
    let is_unlike_english =
        COINED_MARKERS.contains(&marker) || name.contains('-') || !after_colon.starts_with(char::is_whitespace);
    let is_ended = !words.is_empty() || ends_phrase(rest, command);
    let is_whole_phrase = match opening {
        Opening::Marks => is_ended || is_unlike_english,
        Opening::Separator => is_ended,
        Opening::Word => is_ended && is_unlike_english && !command.is_far_reaching(),
    };
    is_whole_phrase.then_some(Directive { tool, command, words })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}

/// `None` if the marker is only the end of something longer, such as `well-meant` or `self.meant`.
fn opening(before: &str) -> Option<Opening> {
    if before.strip_suffix(['-', '_', '.']).unwrap_or(before).ends_with(char::is_alphanumeric) {
        return None;
    }
    let last = before.trim_end();
    let is_set_apart = before.len() - last.len() > 1 || before.ends_with('\t');
    let last = last.trim_end_matches(['*', '_', ')', ':', '"', '\'', '’', '”', '`']);
    let before_letters = last.trim_end_matches(char::is_alphabetic);
    // Another tool's directive may end in a word: `pylint: disable=invalid-name`.
    let is_word = before_letters.len() < last.len() && !before_letters.ends_with(['=', '-']);
    Some(if is_word && !is_set_apart { Opening::Word } else { Opening::Separator })
}

/// Whether `rest` is nothing, the comment's closing mark, another comment, or a reason that punctuation sets apart.
fn ends_phrase(rest: &str, command: Command) -> bool {
    rest.trim_start().chars().next().is_none_or(|next| {
        let goes_on = next.is_alphanumeric() || QUOTES.contains(&next) || matches!(next, '’' | '”' | '“');
        let is_in_sentence = matches!(next, '.' | ',' | '?' | '!');
        !(goes_on || is_in_sentence && command.is_far_reaching())
    })
}

/// The words up to the next directive. In front matter, the list is the value of a key and follows a colon.
fn spaced_list(rest: &str) -> Vec<&str> {
    let rest = rest.strip_prefix(':').unwrap_or(rest);
    let list = &rest[..rest.find(':').unwrap_or(rest.len())];
    list.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).filter(|word| !word.is_empty()).collect()
}

/// Words with commas between them. Whatever follows is no part of the list.
fn comma_list(mut rest: &str) -> Vec<&str> {
    let mut words = Vec::new();
    loop {
        rest = rest.trim_start();
        let (word, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
        words.extend(Some(word).filter(|word| !word.is_empty()));
        let Some(next) = after.strip_prefix(',').filter(|_| !word.is_empty()) else { return words };
        rest = next;
    }
}
