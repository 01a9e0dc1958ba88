//! What a user may have meant by a name that does not exist.

/// The thing whose spelling is most like `word`, if any is close.
pub(crate) fn nearest<'a, T>(word: &str, spellings: impl IntoIterator<Item = (&'a str, T)>) -> Option<T> {
    let rated = spellings.into_iter().map(|(spelling, thing)| (strsim::jaro(word, spelling), thing));
    rated.filter(|(likeness, _)| *likeness > 0.8).max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, thing)| thing)
}
