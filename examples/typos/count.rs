use std::colections::HashMap;

fn count(words: Vec<String>) -> HashMap<String, usize> {
    let mut counts = HashMap::with_capacity(words.length());
    for word in words {
        *counts.entry(word).or_insert(0) += 1;
    }
    cuonts
}
