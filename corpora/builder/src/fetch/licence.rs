//! Which licences a source may have.

/// SPDX ids. `BSD` is for packages whose metadata does not count the clauses.
const PERMISSIVE: &str = "0BSD Apache-2.0 BlueOak-1.0.0 BSD BSD-2-Clause BSD-3-Clause BSL-1.0 CC0-1.0 CNRI-Python ISC MIT \
    MIT-0 MIT-CMU PostgreSQL PSF-2.0 Python-2.0 Unicode-3.0 Unlicense Zlib blessing WordNet LicenseRef-SCOWL";

/// Whether an SPDX expression can be met with permissive licences alone.
pub fn is_permissive(expression: &str) -> bool {
    let expression = expression.trim();
    if let Some((left, right)) = split_outside_brackets(expression, " OR ") {
        is_permissive(left) || is_permissive(right)
    } else if let Some((left, right)) = split_outside_brackets(expression, " AND ") {
        is_permissive(left) && is_permissive(right)
    } else if let Some(inner) = expression.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        is_permissive(inner)
    } else {
        let id = expression.split_once(" WITH ").map_or(expression, |(id, _exception)| id);
        PERMISSIVE.split(' ').any(|known| known == id)
    }
}

fn split_outside_brackets<'a>(text: &'a str, operator: &str) -> Option<(&'a str, &'a str)> {
    let halves = |(at, _)| (&text[..at], &text[at + operator.len()..]);
    text.match_indices(operator).map(halves).find(|(left, _)| left.matches('(').count() == left.matches(')').count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expressions_are_evaluated() {
        for allowed in ["MIT", "MIT OR GPL-2.0", "(GPL-2.0 OR MIT) AND Zlib", "Apache-2.0 WITH LLVM-exception"] {
            assert!(is_permissive(allowed), "{allowed}");
        }
        for refused in ["", "MPL-2.0", "MIT AND GPL-2.0", "(MIT OR ISC) AND LGPL-2.1", "(MIT"] {
            assert!(!is_permissive(refused), "{refused}");
        }
    }
}
