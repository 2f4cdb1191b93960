//! The verdicts on what the judge suspects most in the `tuning` packages' own text. They are model-labelled.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use super::cases::Case;
use crate::manifest::corpora_dir;

/// Whether each alternative mends a real mistake, by [`key`].
pub struct Verdicts(HashMap<String, bool>);

impl Verdicts {
    pub fn load() -> Result<Verdicts> {
        let path = corpora_dir().join("confusions/verdicts.tsv");
        let table = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let row = |line: &str| {
            let [key, _typed, _meant, is_right] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
            Some((key.to_owned(), is_right.parse().ok()?))
        };
        let rows = table.lines().skip(1).map(|line| row(line).with_context(|| format!("a verdict is bad: {line}")));
        Ok(Verdicts(rows.collect::<Result<_>>()?))
    }

    pub fn on(&self, case: &Case) -> Option<bool> {
        (!case.excerpt.is_empty()).then(|| self.0.get(&key(case)).copied())?
    }
}

/// Names an alternative in its place, without keeping anyone's words.
pub fn key(case: &Case) -> String {
    let digest = Sha256::digest(format!("{} {}", case.suspect.meant, case.excerpt));
    digest[..5].iter().map(|byte| format!("{byte:02x}")).collect()
}
