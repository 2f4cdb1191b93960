//! What trigrams are too short to see: whole words, pairs of tokens, and how lines begin and end.
//!
//! The stored weights are keyed by these hashes, so any change here needs the models rebuilt.

/// Enough to tell any two languages apart, if anything is.
const MAX_TOKENS: usize = 1200;
/// The start of a comment shows its syntax. The rest is prose, which all languages share.
const COMMENT_TOKENS: usize = 4;
/// Nor does a long comment, such as a licence, say more than its first lines.
const COMMENT_LINES: usize = 10;
/// How a file opens (`<?php`, `#!/bin/sh`) is worth several features, one for each of so many tokens.
const OPENING_TOKENS: usize = 8;
const COMMENT_MARKS: [&[u8]; 7] = [b"//", b"/*", b"* ", b"*\t", b"# ", b"-- ", b"--- "];
const SEEN_BITS: usize = 1 << 17;

#[derive(Clone, Copy)]
struct Token {
    text: u64,
    /// The same for all words of one style, such as `camelCase`.
    shape: u64,
    is_word: bool,
}

impl Token {
    const fn mark(text: u64) -> Token {
        Token { text, shape: text, is_word: false }
    }
}

const LINE_START: Token = Token::mark(1);
const LINE_END: Token = Token::mark(2);
const NUMBER: Token = Token::mark(3);

/// The hashes of a text's features, each once.
pub fn token_features(text: &str) -> Vec<u32> {
    let mut features = Features { hashes: Vec::with_capacity(text.len() / 2), seen: vec![0; SEEN_BITS / 64] };
    let mut budget = MAX_TOKENS;
    let (mut line_tokens, mut above) = (Vec::new(), (LINE_END, 0));
    let (mut in_block_comment, mut comment_lines) = (false, 0);
    for line in text.as_bytes().split(|&byte| byte == b'\n' || byte == b'\r') {
        let content = line.trim_ascii();
        if budget == 0 {
            break;
        } else if content.is_empty() {
            continue;
        }
        let is_comment = in_block_comment || COMMENT_MARKS.iter().any(|mark| content.starts_with(mark));
        in_block_comment =
            (in_block_comment || content.starts_with(b"/*")) && !content.windows(2).any(|it| it == b"*/");
        comment_lines = if is_comment { comment_lines + 1 } else { 0 };
        if comment_lines > COMMENT_LINES {
            continue;
        } else if budget == MAX_TOKENS {
            let openings = tokens(content).take(OPENING_TOKENS).scan(0, |opening, token| {
                *opening = mix(*opening, token.text);
                Some(*opening)
            });
            openings.for_each(|opening| features.add(&[14, opening]));
        }
        line_tokens.clear();
        line_tokens.extend([LINE_START; 2]);
        line_tokens.extend(tokens(content).take(if is_comment { COMMENT_TOKENS.min(budget) } else { budget }));
        budget -= line_tokens.len() - 2;
        let (first, last) = (line_tokens[2], line_tokens[line_tokens.len() - 1]);
        line_tokens.push(LINE_END);
        features.add_runs(&line_tokens, u64::from(is_comment));

        let indent = line.len() - line.trim_ascii_start().len();
        let step = (indent as i64 - above.1 as i64).clamp(-5, 5) as u64;
        features.add(&[10, first.text, last.shape]);
        features.add(&[11, first.text, u64::from(indent == 0)]);
        features.add(&[12, above.0.shape, step, u64::from(line[0] == b'\t')]);
        features.add(&[13, above.0.shape, first.text]);
        above = (last, indent);
    }
    features.hashes
}

/// What each of so many features counts for, so that a long text is surer than a short one but not overwhelmingly.
pub fn feature_value(count: usize) -> f32 {
    1.0 / (count.max(1) as f32).sqrt()
}

struct Features {
    hashes: Vec<u32>,
    seen: Vec<u64>,
}

impl Features {
    fn add_runs(&mut self, tokens: &[Token], salt: u64) {
        for run in tokens.windows(3) {
            let (first, second, third) = (run[0], run[1], run[2]);
            self.add(&[salt, third.text]);
            self.add(&[salt, second.text, third.text]);
            self.add(&[salt, first.shape, second.shape, third.shape]);
            if second.is_word && third.is_word {
                self.add(&[salt, second.text, third.shape]);
                self.add(&[salt, second.shape, third.text]);
            }
            if first.is_word && second.is_word {
                self.add(&[salt, first.text, second.shape, third.shape]);
            }
        }
    }

    #[inline]
    fn add(&mut self, parts: &[u64]) {
        let hash = parts.iter().fold(0, |hash, &part| mix(hash, part));
        let bit = (hash >> 8) as usize % SEEN_BITS;
        let (word, mask) = (&mut self.seen[bit / 64], 1 << (bit % 64));
        if *word & mask == 0 {
            *word |= mask;
            self.hashes.push((hash >> 32) as u32);
        }
    }
}

/// Words, numbers, and punctuation. An operator's hash includes whether a space comes before it.
fn tokens(mut line: &[u8]) -> impl Iterator<Item = Token> {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    let in_operator = |byte: &u8| b"=<>:-+*/&|!?.~#".contains(byte);
    std::iter::from_fn(move || {
        let rest = line.trim_ascii_start();
        let (is_spaced, first) = (rest.len() < line.len(), rest.first()?);
        let length = match first {
            _ if in_word(first) => rest.iter().take_while(|byte| in_word(byte)).count(),
            _ if in_operator(first) => rest.iter().take_while(|byte| in_operator(byte)).count(),
            _ => 1,
        };
        let text;
        (text, line) = rest.split_at(length);
        Some(match first {
            b'0'..=b'9' => NUMBER,
            _ if in_word(first) => Token { text: hash(text), shape: shape(text), is_word: true },
            _ => Token::mark(mix(hash(&text[..length.min(4)]), is_spaced.into())),
        })
    })
}

fn shape(word: &[u8]) -> u64 {
    let has = |test: fn(&u8) -> bool| word[1..].iter().any(test);
    let traits = [
        word[0].is_ascii_uppercase(),
        has(u8::is_ascii_uppercase),
        has(u8::is_ascii_lowercase),
        word.contains(&b'_'),
        !word.is_ascii(),
    ];
    traits.iter().fold(1, |bits, &holds| bits << 1 | u64::from(holds))
}

/// Written out, since a library's hash may differ between versions and platforms.
#[inline]
fn hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |hash, &byte| mix(hash, byte.into()))
}

#[inline]
fn mix(hash: u64, part: u64) -> u64 {
    let product = (hash.rotate_left(23) ^ part).wrapping_add(0x632b_e59b).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_endings_and_the_tails_of_comments_do_not_count() {
        let features = token_features("use a;\n// one two three four\nlet a = 1;\n");
        assert_eq!(token_features("use a;\r// one two three five six\r\n\r\nlet a = 22;"), features);
        assert_ne!(token_features("use a;\n// one two three four\nvar a = 1;\n"), features);
    }
}
