//! The text form of a grammar.

use super::{Grammar, GrammarError, Term};
use crate::stored::{SyntaxError, numbered_lines};

#[derive(Clone, Copy)]
enum Piece<'a> {
    Term(Term<'a>),
    Arrow,
    Bar,
    Cost(f32),
}

impl Grammar {
    /// Reads one rule a line. Words are quoted, `|` separates alternatives and may start a line that goes on with
    /// them, a cost stands in brackets after its alternative, and `ε` or nothing is the empty one.
    ///
    /// ```
    /// let grammar = meant::lattice::Grammar::from_text(r#"
    ///     ## A sentence is what the first rule gives.
    ///     Sentence -> Noun "sat" Adverb
    ///     Noun     -> "cat" | "hippo" [2.5]
    ///     Adverb   -> "down"
    ///               | ε
    /// "#)?;
    /// assert!(grammar.accepts(&["cat", "sat"]));
    /// # Ok::<(), meant::lattice::SyntaxError>(())
    /// ```
    pub fn from_text(text: &str) -> Result<Grammar, SyntaxError> {
        let (mut builder, mut last_head, mut mentions) = (Grammar::builder(), None, Vec::new());
        for (line, text) in numbered_lines(text) {
            let wrong = |cause: &str| SyntaxError::new(line, cause);
            let pieces = pieces(text).map_err(|cause| wrong(&cause))?;
            let (head, alternatives) = match (&pieces[..], last_head) {
                ([], _) => continue,
                (&[Piece::Term(Term::Rule(head)), Piece::Arrow, ref rest @ ..], _)
                | (&[Piece::Bar, ref rest @ ..], Some(head)) => (head, rest),
                _ => return Err(wrong("a rule starts with a name and `->`")),
            };
            last_head = Some(head);
            for alternative in alternatives.split(|piece| matches!(piece, Piece::Bar)) {
                let (body, cost) =
                    if let [body @ .., Piece::Cost(cost)] = alternative { (body, *cost) } else { (alternative, 0.0) };
                let body = body.iter().map(|piece| match *piece {
                    Piece::Term(term) => Ok(term),
                    Piece::Arrow => Err(wrong("a rule has only one `->`")),
                    _ => Err(wrong("a cost stands at the end of its alternative")),
                });
                let body: Vec<Term> = body.collect::<Result<_, _>>()?;
                mentions.extend(body.iter().map(|&term| (line, term)));
                builder = builder.rule(head, &body, cost);
            }
        }
        builder.build().map_err(|error| {
            let is_cause = |term: Term| matches!(&error, GrammarError::Undefined(name) if term == Term::Rule(name));
            let line = mentions.iter().find(|&&(_, term)| is_cause(term)).map_or(1, |&(line, _)| line);
            SyntaxError::new(line, error.to_string())
        })
    }
}

fn pieces(mut line: &str) -> Result<Vec<Piece<'_>>, String> {
    let mut pieces = Vec::new();
    loop {
        line = line.trim_start();
        let Some(first) = line.chars().next().filter(|&first| first != '#') else { return Ok(pieces) };
        let rest = &line[first.len_utf8()..];
        let (piece, after) = match first {
            '|' => (Piece::Bar, rest),
            '→' => (Piece::Arrow, rest),
            '-' if rest.starts_with('>') => (Piece::Arrow, &rest[1..]),
            '"' | '\'' => {
                let (word, after) = rest.split_once(first).ok_or(format!("a {first} is not closed"))?;
                (Piece::Term(Term::Word(word)), after)
            }
            '[' => {
                let (number, after) = rest.split_once(']').ok_or("a [ is not closed")?;
                let cost = number.trim().parse().ok().filter(|cost| (0.0..f32::INFINITY).contains(cost));
                (
                    Piece::Cost(
                        cost.ok_or(format!("`{}` is not a cost, which is a number from 0 up", number.escape_debug()))?,
                    ),
                    after,
                )
            }
            _ => match line.split_at(line.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(line.len())) {
                ("", _) => return Err(format!("`{}` is not expected here", first.escape_debug())),
                ("ε", after) => (Piece::Term(Term::Word("")), after),
                (name, after) => (Piece::Term(Term::Rule(name)), after),
            },
        };
        pieces.push(piece);
        line = after;
    }
}
