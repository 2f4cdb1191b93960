//! The ARPA text format, in which language-model tools exchange back-off models.

use std::collections::BTreeMap;
use std::f32::consts::LN_10;
use std::fmt::Write;

use super::level::Entries;
use super::vocabulary::{FIRST_WORD, MAX_WORD_BYTES};
use super::{END, MAX_ORDER, NgramModel, START, UNKNOWN};
use crate::stored::{SyntaxError, numbered_lines};
use crate::wfst::{EPSILON, Label};

/// The logarithm that stands for a probability of 0.
const IMPOSSIBLE: f32 = -99.0;
const RESERVED: [(&str, Label); 3] = [("<unk>", UNKNOWN), ("<s>", START), ("</s>", END)];
/// Words are separated by blanks, so a blank in a word is written as this, with its code in hexadecimal after it.
const ESCAPE: char = '␣';

/// An n-gram as its line gives it.
struct Row<'a> {
    line: usize,
    words: Vec<&'a str>,
    cost: f32,
    backoff: f32,
}

impl NgramModel {
    /// Reads a model in ARPA format. Costs are rounded as those of any model are. Without `<unk>`, unknown words are
    /// impossible.
    pub fn from_arpa(text: &str) -> Result<Self, SyntaxError> {
        let rows = rows(text)?;
        // Some tools write `<UNK>`. Beside `<unk>` it is a word like any other.
        let spellings = RESERVED.map(|(name, label)| {
            let mut alike = rows[0].iter().map(|row| row.words[0]).filter(|word| name.eq_ignore_ascii_case(word));
            (alike.clone().find(|&word| word == name).or_else(|| alike.next()).unwrap_or(name), label)
        });
        let reserved = |word: &str| spellings.iter().find(|(name, _)| *name == word).map(|it| it.1);
        let mut words: Vec<String> =
            rows[0].iter().map(|row| row.words[0]).filter(|it| reserved(it).is_none()).map(unescaped).collect();
        words.sort_unstable();
        words.dedup();
        let label =
            |word| reserved(word).or_else(|| Some(FIRST_WORD + words.binary_search(&unescaped(word)).ok()? as Label));

        // Each n-gram's cost, its back-off cost, and whether a longer one begins with it.
        let label_count = FIRST_WORD + words.len() as Label;
        let mut levels = vec![BTreeMap::<Vec<Label>, (f32, f32, bool)>::new(); rows.len()];
        for row in rows.iter().flatten() {
            let wrong = |cause: String| SyntaxError::new(row.line, cause);
            let known =
                |&word| label(word).ok_or_else(|| wrong(format!("`{}` is not among the 1-grams", word.escape_debug())));
            let ngram: Vec<Label> = row.words.iter().map(known).collect::<Result<_, _>>()?;
            let level = ngram.len() - 1;
            if level > 0 {
                let prefix = levels[level - 1].get_mut(&ngram[..level]);
                prefix.ok_or_else(|| wrong(format!("its first {level} words are not among the {level}-grams")))?.2 =
                    true;
            }
            if levels[level].insert(ngram, (row.cost, row.backoff, row.backoff != 0.0)).is_some() {
                return Err(wrong("this n-gram is listed twice".into()));
            }
        }
        (0..FIRST_WORD).for_each(|label| _ = levels[0].entry(vec![label]).or_insert((f32::INFINITY, 0.0, false)));

        let (mut packed, mut contexts) = (Vec::new(), vec![&[][..]]);
        for (level, ngrams) in levels.iter().enumerate() {
            let (mut entries, mut longer_contexts) = (Entries::default(), Vec::new());
            for (ngram, &(cost, backoff, is_context)) in ngrams {
                let context = contexts.partition_point(|&context| context < &ngram[..level]);
                entries.keys.push(context as u64 * u64::from(label_count) + u64::from(ngram[level]));
                entries.costs.push(cost);
                let is_context = is_context && level + 1 < levels.len();
                entries.is_context.push(is_context);
                entries.backoffs.extend(is_context.then_some(backoff));
                longer_contexts.extend(is_context.then_some(&ngram[..]));
            }
            packed.push(entries);
            contexts = longer_contexts;
        }
        Ok(NgramModel::pack(&words.iter().map(String::as_str).collect::<Vec<_>>(), &packed))
    }

    /// The model in ARPA format. A blank inside a word is written as `␣` and four hexadecimal digits.
    pub fn to_arpa(&self) -> String {
        let mut names = vec![String::new(); self.label_count() as usize];
        RESERVED.iter().for_each(|&(name, label)| names[label as usize] = name.into());
        self.for_each_word(|label, word| names[label as usize] = escaped(word));
        let logarithm = |cost: f32| (0.0 - cost / LN_10).max(IMPOSSIBLE);

        let (mut head, mut body, mut contexts) = (String::from("\\data\\\n"), String::new(), vec![String::new()]);
        for length in 1..=self.order() {
            let (mut count, mut longer_contexts) = (0, Vec::new());
            _ = writeln!(body, "\n\\{length}-grams:");
            for (context, word, cost, backoff) in self.ngrams(length).filter(|&(_, word, ..)| word != EPSILON) {
                let words = format!("{}{}", contexts.get(context).map_or("", String::as_str), names[word as usize]);
                let probability = if word == START { IMPOSSIBLE } else { logarithm(cost) };
                _ = match backoff {
                    Some(backoff) => writeln!(body, "{probability}\t{words}\t{}", logarithm(backoff)),
                    None => writeln!(body, "{probability}\t{words}"),
                };
                longer_contexts.extend(backoff.map(|_| words + " "));
                count += 1;
            }
            _ = writeln!(head, "ngram {length}={count}");
            contexts = longer_contexts;
        }
        head + &body + "\n\\end\\\n"
    }
}

/// The n-grams of each length, of which there is at least one.
fn rows(text: &str) -> Result<Vec<Vec<Row<'_>>>, SyntaxError> {
    let lines = numbered_lines(text).map(|(line, text)| (line, text.trim_ascii())).filter(|(_, text)| !text.is_empty());
    let mut lines = lines.skip_while(|&(_, text)| text != "\\data\\");
    let mut last = lines.next().ok_or(SyntaxError::new(1, "there is no `\\data\\` line, so this is no ARPA file"))?.0;
    let (mut promised, mut rows) = (Vec::<usize>::new(), Vec::<Vec<Row>>::new());
    for (line, text) in lines {
        last = line;
        let wrong = |cause: String| Err(SyntaxError::new(line, cause));
        let length = rows.len();
        if text.starts_with('\\') {
            let next =
                if length < promised.len().max(1) { format!("\\{}-grams:", length + 1) } else { "\\end\\".into() };
            match rows.last().map(|rows| (rows.len(), promised[length - 1])) {
                _ if promised.is_empty() => return wrong("expected `ngram 1=COUNT`".into()),
                Some((found, count)) if found != count => {
                    return wrong(format!("there are {found} {length}-grams, but the header says {count}"));
                }
                _ if text != next => return wrong(format!("expected `{next}`")),
                _ if length == promised.len() => return Ok(rows),
                _ => rows.push(Vec::new()),
            }
        } else if let Some(rows) = rows.last_mut() {
            rows.push(row(line, text, length).map_err(|cause| SyntaxError::new(line, cause))?);
        } else {
            let expected = format!("ngram {}=", promised.len() + 1);
            let joined: String = text.split_whitespace().collect();
            match joined.strip_prefix(&expected.replace(' ', "")).and_then(|count| count.parse().ok()) {
                Some(_) if promised.len() == MAX_ORDER => return wrong(format!("the order is above {MAX_ORDER}")),
                Some(count) => promised.push(count),
                None => return wrong(format!("expected `{expected}COUNT`")),
            }
        }
    }
    Err(SyntaxError::new(last, "the file ends before `\\end\\`"))
}

fn row(line: usize, text: &str, length: usize) -> Result<Row<'_>, String> {
    let fields: Vec<&str> = text.split_ascii_whitespace().collect();
    if !(length + 1..=length + 2).contains(&fields.len()) {
        return Err(format!("a {length}-gram has {} or {} fields, not {}", length + 1, length + 2, fields.len()));
    }
    let cost = |field: &str, highest: f32| match field.parse::<f32>() {
        Ok(logarithm) if logarithm <= IMPOSSIBLE => Ok(f32::INFINITY),
        Ok(logarithm) if logarithm <= highest => Ok(0.0 - logarithm * LN_10),
        _ => Err(format!("`{}` is not a number up to {highest}", field.escape_debug())),
    };
    let words = fields[1..=length].to_vec();
    if words.iter().any(|word| unescaped(word).len() > MAX_WORD_BYTES) {
        return Err(format!("a word is longer than {MAX_WORD_BYTES} bytes"));
    }
    let backoff = fields.get(length + 1).map_or(Ok(0.0), |field| cost(field, -IMPOSSIBLE))?;
    Ok(Row { line, words, cost: cost(fields[0], 0.0)?, backoff })
}

fn escaped(word: &str) -> String {
    let is_reserved = RESERVED.iter().any(|(name, _)| name.eq_ignore_ascii_case(word));
    let must_escape = |c: char| c.is_whitespace() || c == ESCAPE || is_reserved && c == '<';
    let text: String =
        word.chars().map(|c| if must_escape(c) { format!("{ESCAPE}{:04x}", c as u32) } else { c.into() }).collect();
    if text.is_empty() { ESCAPE.into() } else { text }
}

fn unescaped(word: &str) -> String {
    let mut pieces = word.split(ESCAPE);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let code = piece
            .split_at_checked(4)
            .and_then(|(code, rest)| Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest)));
        match code {
            Some((c, rest)) => format!("{text}{c}{rest}"),
            None if word.len() == ESCAPE.len_utf8() => text,
            None => format!("{text}{ESCAPE}{piece}"),
        }
    })
}
