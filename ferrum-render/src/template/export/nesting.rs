//! The blocks that are open, for the dialects that end one by its word and give a loop a variable.

#[derive(Default)]
pub(super) struct Nesting(Vec<(&'static str, Option<String>)>);

impl Nesting {
    pub(super) fn open_condition(&mut self, word: &'static str) {
        self.0.push((word, None));
    }

    pub(super) fn open_loop(&mut self, word: &'static str, variable: &str) {
        self.0.push((word, Some(variable.into())));
    }

    /// Returns the word that opened the block.
    pub(super) fn close(&mut self) -> &'static str {
        self.0.pop().map_or("", |(word, _)| word)
    }

    /// That of each loop, from the outermost.
    pub(super) fn variables(&self) -> Vec<&str> {
        self.0.iter().filter_map(|(_, variable)| variable.as_deref()).collect()
    }
}
