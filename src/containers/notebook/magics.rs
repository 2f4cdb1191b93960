//! Turns IPython into Python: magics, shell escapes and requests for help are overwritten.

use std::ops::Range;

use crate::containers::surroundings::Surroundings;
use crate::containers::view::{View, is_name_part, names};

/// What a kernel defines, and may be suggested.
pub const BUILT_INS: &str = "display get_ipython";
/// IPython's history, and what the kernels of Spark define.
pub const OTHER_GLOBALS: &str =
    "In Out _ __ ___ _i _ii _iii _ih _oh _dh exit quit spark sc sqlContext dbutils displayHTML";
/// The magics that run the rest of their line or cell as Python, in the notebook's own scope.
const WRAPPERS: &str = "time timeit capture prun debug memit";
/// The magics that bring in names which the notebook does not show.
const OPENERS: &str = "run pylab load loadpy load_ext store paste cpaste include import_all";
/// The magics that people write without their `%`.
const AUTOMAGICS: &str = "cd ls ll pwd cat cp mv rm mkdir pip conda run load time timeit who whos history env pylab \
    matplotlib reset load_ext";
/// The words that start a statement which cannot follow a semicolon.
const COMPOUND_STATEMENTS: &str = "for while if with try def class async";

/// Overwrites in `view` all that is not Python in the cell of `text` at `cell`.
pub fn translate<'t>(text: &'t str, cell: Range<usize>, view: &mut View, around: &mut Surroundings<'t>) {
    let is_one_line = !text[cell.clone()].trim().contains('\n');
    let (mut lexer, mut at) = (Lexer::default(), cell.start);
    while at < cell.end {
        let mut line = at..line_end(text, at, cell.end);
        let start = if lexer.is_between_statements() { escape_in(&text[line.clone()], is_one_line) } else { None };
        let Some(start) = start.map(|offset| at + offset) else {
            lexer.read(&text[line.clone()]);
            at = line.end;
            continue;
        };
        while text[line.clone()].trim_end().ends_with('\\') && line.end < cell.end {
            line.end = line_end(text, line.end, cell.end);
        }
        let escape = text[start..line.end].trim_end();
        let is_value = !text[at..start].trim().is_empty();
        at = line.end;
        let (name, arguments) = split_magic(escape);
        if let Some(statement) = wrapped_statement(name, arguments).filter(|_| !is_value) {
            view.replace(start..start + escape.len() - statement.len(), "_;", b' ');
            lexer.read(statement);
            continue;
        }
        // `_` is a statement and a value, and nothing is known of it.
        view.replace(start..start + escape.len(), "_", b' ');
        around.is_open |= lists(OPENERS, name) && opens_scope(name, arguments);
        around.add_unread(escape);
        if escape.starts_with("%%") && !lists(WRAPPERS, name) {
            view.blank(at..cell.end);
            return around.add_unread(&text[at..cell.end]);
        }
    }
}

fn line_end(text: &str, at: usize, limit: usize) -> usize {
    text[at..limit].find('\n').map_or(limit, |length| at + length + 1)
}

/// Where the part of a line starts that only IPython reads.
fn escape_in(line: &str, is_whole_cell: bool) -> Option<usize> {
    let statement = line.trim_start();
    let indent = line.len() - statement.len();
    let (word, rest) = statement.split_at(statement.find(|c| !is_name_part(c)).unwrap_or(statement.len()));
    let is_automagic = is_whole_cell
        && lists(AUTOMAGICS, word)
        && (rest.is_empty() || rest.starts_with(char::is_whitespace) && !rest.trim_start().starts_with(['=', '(']));
    let asks_for_help = statement.trim_end().ends_with('?') && !statement.contains(['#', '"', '\'']);
    if statement.starts_with(['%', '!', '?']) || is_automagic || asks_for_help {
        return Some(indent);
    }
    let (target, value) = statement.split_once('=')?;
    let is_target = !target.is_empty() && target.chars().all(|c| is_name_part(c) || " ,.*()[]".contains(c));
    let value = value.trim_start();
    (is_target && value.starts_with(['%', '!'])).then_some(line.len() - value.len())
}

/// A magic's name and its arguments. A shell escape has no name.
fn split_magic(escape: &str) -> (&str, &str) {
    let rest = escape.trim_start_matches('%');
    let (name, arguments) = rest.split_at(rest.find(|c| !is_name_part(c)).unwrap_or(rest.len()));
    (name, arguments.trim_start())
}

/// The Python in `%time statement`, or in `%timeit -n 10 statement`.
fn wrapped_statement<'t>(name: &str, mut arguments: &'t str) -> Option<&'t str> {
    while arguments.starts_with('-') {
        let (_, rest) = arguments.split_once(' ')?;
        let rest = rest.trim_start();
        let value = rest.split_once(' ').filter(|(value, _)| value.parse::<u32>().is_ok());
        arguments = value.map_or(rest, |(_, rest)| rest.trim_start());
    }
    let (_, first) = names(arguments).next()?;
    let is_simple = !arguments.starts_with(['%', '!', '#']) && !lists(COMPOUND_STATEMENTS, first);
    (lists(WRAPPERS, name) && name != "capture" && is_simple).then_some(arguments)
}

fn opens_scope(name: &str, arguments: &str) -> bool {
    match name {
        "store" => arguments == "-r",
        // Most extensions only add magics.
        "load_ext" => arguments.contains("sympy") || arguments.contains("sage"),
        _ => true,
    }
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Follows Python's brackets and strings from line to line, since `%` and `!=` may start a line inside them.
#[derive(Default)]
struct Lexer {
    depth: usize,
    quotes: Option<&'static [u8]>,
    is_continued: bool,
}

impl Lexer {
    fn is_between_statements(&self) -> bool {
        self.depth == 0 && self.quotes.is_none() && !self.is_continued
    }

    fn read(&mut self, line: &str) {
        const QUOTES: [&[u8]; 4] = [b"\"\"\"", b"'''", b"\"", b"'"];
        let mut rest = line.trim_end().as_bytes();
        self.is_continued = false;
        while let [first, after @ ..] = rest {
            let mut length = 1;
            match (self.quotes, first) {
                (_, b'\\') => (self.is_continued, length) = (after.is_empty(), rest.len().min(2)),
                (Some(quotes), _) if rest.starts_with(quotes) => (self.quotes, length) = (None, quotes.len()),
                (Some(_), _) => {}
                (None, b'#') => break,
                (None, b'(' | b'[' | b'{') => self.depth += 1,
                (None, b')' | b']' | b'}') => self.depth = self.depth.saturating_sub(1),
                (None, _) => {
                    self.quotes = QUOTES.into_iter().find(|quotes| rest.starts_with(quotes));
                    length = self.quotes.map_or(1, <[u8]>::len);
                }
            }
            rest = &rest[length..];
        }
        self.quotes = self.quotes.filter(|quotes| quotes.len() > 1 || self.is_continued);
    }
}
