//! Tells the lines of a comment or text that are not prose: code, tables, directives to tools, and credits.

use std::sync::LazyLock;

type Words = LazyLock<Vec<&'static str>>;

/// Comments that are addressed to a program.
static DIRECTIVES: Words = LazyLock::new(|| {
    "noqa type: pylint: pyright: mypy: ruff: flake8: fmt: isort: pragma nosec eslint global \
    globals exported jshint jslint istanbul c8 prettier-ignore biome-ignore @ts- -*- vim: vi: ex: SPDX- meant: \
    cspell: spell-checker: spellchecker: codespell: sourceMappingURL"
        .split(' ')
        .collect()
});
/// Lines that hold people's names.
static CREDITS: Words = LazyLock::new(|| {
    "copyright (c) © author authors @author @copyright :copyright :author signed-off-by \
    co-authored-by reviewed-by acked-by reported-by tested-by suggested-by"
        .split(' ')
        .collect()
});
static STATEMENTS: Words = LazyLock::new(|| {
    "import from use let var const def class fn function return pub impl print raise assert \
    export require await del"
        .split(' ')
        .collect()
});

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or("")
}

pub fn is_directive(line: &str) -> bool {
    let word = first_word(line);
    let is_prose = || line.split_whitespace().count() > 4 && plain_share(line) > 0.9 && !line.contains(',');
    let mut alike = DIRECTIVES.iter().filter(|directive| directive.as_bytes().first() == word.as_bytes().first());
    alike.any(|&directive| match directive {
        "global" | "globals" | "exported" => word == directive && !is_prose(),
        _ => word.starts_with(directive),
    })
}

pub fn is_credit(line: &str) -> bool {
    let word = first_word(line).trim_end_matches(':');
    CREDITS.iter().any(|credit| word.eq_ignore_ascii_case(credit))
        && line.contains(|c: char| c.is_numeric() || "@:<©".contains(c))
}

/// The share of a text's blank-separated pieces that are plain words. Code spans count as words.
pub fn plain_share(text: &str) -> f32 {
    let (mut plain, mut all, mut in_span) = (0, 0, false);
    for piece in text.split_whitespace() {
        all += 1;
        if piece.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            plain += 1;
            continue;
        }
        let core =
            piece.trim_start_matches(['(', '"', '*']).trim_end_matches([')', '"', '*', '.', ',', ':', '!', '?', ';']);
        let is_word = !core.is_empty() && core.chars().all(|c| c.is_alphabetic() || "'’-".contains(c));
        plain += u32::from(is_word || in_span || piece.contains('`'));
        in_span ^= piece.split(|c| c != '`').filter(|run| !run.is_empty()).count() % 2 == 1;
    }
    plain as f32 / all.max(1) as f32
}

/// Whether a string or a remark has enough words, and few enough other things, for any of them to be doubted.
pub fn reads_as_message(text: &str) -> bool {
    const MIN_WORDS: usize = 2;
    const MIN_PLAIN_SHARE: f32 = 0.65;
    let is_placeholder = |piece: &&str| piece.contains(['%', '{']) || !piece.contains(char::is_alphabetic);
    let pieces = text.split_whitespace().filter(|piece| !is_placeholder(piece));
    let (all, plain) = pieces.fold((0, 0.0), |(all, plain), piece| (all + 1, plain + plain_share(piece)));
    all >= MIN_WORDS && plain >= MIN_PLAIN_SHARE * all as f32
}

/// Whether a line, without its indentation, is commented-out code or a shell command.
pub fn is_code(line: &str) -> bool {
    let has_at_most = |pieces: usize| line.split_whitespace().nth(pieces).is_none();
    let is_statement = || STATEMENTS.contains(&first_word(line));
    let is_import = line.starts_with("import ") && has_at_most(4)
        || line.starts_with("from ") && line.split(' ').nth(2) == Some("import");
    let assigns = line.contains('=')
        && line.split_whitespace().take(4).skip(1).any(|piece| matches!(piece, "=" | "+=" | "-=" | ":=" | "=>"));
    let ends_as_code =
        line.ends_with(['{', '}', '[', '(', '\\']) || line.ends_with(");") || line.ends_with(';') && has_at_most(3);
    let has_code_marks = line.bytes().any(|byte| matches!(byte, b'=' | b'(' | b'[' | b'{' | b'|' | b'<'))
        || line.as_bytes().windows(2).any(|pair| matches!(pair, b"->" | b"::" | b"&&"));
    let limit = match () {
        () if is_import || line.starts_with("$ ") => return true,
        () if assigns || ends_as_code || (line.ends_with([':', ';']) || has_code_marks) && is_statement() => 0.8,
        () if has_code_marks => 0.5,
        () => 0.25,
    };
    plain_share(line) < limit
}
