//! Made-up logs in common layouts, since packages ship few real ones.

use fastrand::Rng;

/// In a layout, `9` is any digit, and `%` takes a letter: a Level, Month, Name, or Words.
const LAYOUTS: &[&[&str]] = &[
    &["2029-09-19 19:29:39,999 %L %N.%N: %W", "2029-09-19 19:29:39,999 - %N - %L - %W"],
    &["2029-09-19T19:29:39.999Z [%L] %W", "2029-09-19T19:29:39.999999Z  %L %N::%N: %W %N=999"],
    &["%M 19 19:29:39 %N %N[9999]: %W", "%M  9 09:29:39 %N %N[999]: %W from 199.99.9.99 port 99999"],
    &["199.99.9.99 - - [19/%M/2029:19:29:39 +0000] \"GET /%N/%N HTTP/1.1\" 209 9999 \"-\" \"%N/9.9\""],
    &["[2029-09-19 19:29:39] %N.%L: %W", "[19:29:39] [%N/%L]: %W (99 ms)"],
    &["2029/09/19 19:29:39 [%N] 999#9: %W", "2029/09/19 19:29:39 %N.go:99: %W"],
    &["[%L] %W", "%L: %W", "[%L] %W '%N' in 9.99s", "%L:%N:%W"],
    &["[ 99.999999] %N: %W", "[    9.999999] %N 9-9:9.0: %W"],
    &["time=\"2029-09-19T19:29:39Z\" level=%N msg=\"%W\" %N=99", "I0919 19:29:39.999999 9999 %N.cc:99] %W"],
    &["19:29:39.999 [%N-9] %L org.%N.%N - %W", "\tat org.%N.%N.%N(%N.java:999)", "Caused by: java.%N.%N: %W"],
    &["Traceback (most recent call last):", "  File \"/%N/%N/%N.py\", line 99, in %N", "ValueError: %W"],
    &["Error: %W", "    at %N.%N (/%N/%N/%N.js:99:19)", "    at %N (node:internal/%N:999:9)", "npm ERR! %W"],
    &["%N/%N.c:99:9: warning: %W", "   Compiling %N v0.9.9", "test %N::%N ... ok", "make[9]: *** [%N] Error 9"],
];
const LEVELS: [&str; 8] = ["INFO", "INFO", "DEBUG", "WARN", "WARNING", "ERROR", "info", "error"];
const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// Each layout stands for several projects, or its features would be dropped as the habits of one.
const PROJECTS_A_LAYOUT: usize = 4;

/// Each project's logs, with messages drawn from `prose`.
pub fn made_up(prose: &[&str]) -> Vec<Vec<String>> {
    let words = prose.iter().flat_map(|text| text.split_whitespace().take(100));
    let words: Vec<&str> = words.filter(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic())).collect();
    let mut rng = Rng::with_seed(0);
    let mut log = |lines: &[&str]| (0..25).map(|_| line(lines[rng.usize(..lines.len())], &words, &mut rng)).collect();
    let layouts = LAYOUTS.iter().flat_map(|layout| [layout; PROJECTS_A_LAYOUT]);
    layouts.map(|layout| (0..10).map(|_| log(layout)).collect()).collect()
}

fn line(layout: &str, words: &[&str], rng: &mut Rng) -> String {
    let mut line = String::new();
    let mut characters = layout.chars();
    while let Some(c) = characters.next() {
        match (c, if c == '%' { characters.next() } else { None }) {
            ('9', _) => line.push(rng.digit(10)),
            (_, Some('L')) => line += LEVELS[rng.usize(..LEVELS.len())],
            (_, Some('M')) => line += MONTHS[rng.usize(..MONTHS.len())],
            (_, Some('N')) => line += words[rng.usize(..words.len())],
            (_, Some(_)) => line += &words[rng.usize(..words.len() - 8)..][..rng.usize(2..8)].join(" "),
            (_, None) => line.push(c),
        }
    }
    line + "\n"
}
