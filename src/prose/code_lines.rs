//! Tells the lines of a comment or text that are not prose: code, tables, directives to tools, and credits.

/// Comments that are addressed to a program.
const DIRECTIVES: &str = "noqa type: pylint: pyright: mypy: ruff: flake8: fmt: isort: pragma nosec eslint global \
    globals exported jshint jslint istanbul c8 prettier-ignore biome-ignore @ts- -*- vim: vi: ex: SPDX- meant: \
    cspell: spell-checker: spellchecker: codespell: sourceMappingURL";
/// Lines that hold people's names.
const CREDITS: &str = "copyright (c) © author authors @author @copyright :copyright :author signed-off-by \
    co-authored-by reviewed-by acked-by reported-by tested-by suggested-by";
const STATEMENTS: &str = "import from use let var const def class fn function return pub impl print raise assert \
    export require await del";

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or("")
}

pub fn is_directive(line: &str) -> bool {
    let word = first_word(line);
    let is_prose = line.split_whitespace().count() > 4 && plain_share(line) > 0.9 && !line.contains(',');
    DIRECTIVES.split(' ').any(|directive| match directive {
        "global" | "globals" | "exported" => word == directive && !is_prose,
        _ => word.starts_with(directive),
    })
}

pub fn is_credit(line: &str) -> bool {
    let word = first_word(line).trim_end_matches(':');
    let names_someone = line.contains(|c: char| c.is_numeric() || "@:<©".contains(c));
    names_someone && CREDITS.split(' ').any(|credit| word.eq_ignore_ascii_case(credit))
}

/// The share of a text's blank-separated pieces that are plain words. Code spans count as words.
pub fn plain_share(text: &str) -> f32 {
    let (mut plain, mut all, mut in_span) = (0, 0, false);
    for piece in text.split_whitespace() {
        let core =
            piece.trim_start_matches(['(', '"', '*']).trim_end_matches([')', '"', '*', '.', ',', ':', '!', '?', ';']);
        let is_word = !core.is_empty() && core.chars().all(|c| c.is_alphabetic() || "'’-".contains(c));
        plain += u32::from(is_word || in_span || piece.contains('`'));
        in_span ^= piece.split(|c| c != '`').filter(|run| !run.is_empty()).count() % 2 == 1;
        all += 1;
    }
    plain as f32 / all.max(1) as f32
}

/// Whether a line, without its indentation, is commented-out code or a shell command.
pub fn is_code(line: &str) -> bool {
    let pieces = line.split_whitespace().count();
    let is_statement = STATEMENTS.split(' ').any(|keyword| keyword == first_word(line));
    let is_import = line.starts_with("import ") && pieces <= 4
        || line.starts_with("from ") && line.split(' ').nth(2) == Some("import");
    let assigns = line.split_whitespace().take(4).skip(1).any(|piece| matches!(piece, "=" | "+=" | "-=" | ":=" | "=>"));
    let ends_as_code =
        line.ends_with(['{', '}', '[', '(', '\\']) || line.ends_with(");") || line.ends_with(';') && pieces <= 3;
    let has_code_marks = ["=", "(", "[", "{", "->", "::", "|", "&&", "<"].iter().any(|mark| line.contains(mark));
    let limit = match () {
        () if is_import || line.starts_with("$ ") => return true,
        () if assigns || ends_as_code || is_statement && (line.ends_with([':', ';']) || has_code_marks) => 0.8,
        () if has_code_marks => 0.5,
        () => 0.25,
    };
    plain_share(line) < limit
}
