//! A named guess, with an example.

/// `F` is the type of the function that decides. It differs from one question to the next.
#[cfg_attr(not(test), expect(dead_code, reason = "only the tests read the name and the example"))]
pub struct Rule<F> {
    /// As in `docs/formats.md`.
    pub name: &'static str,
    /// A table to which the rule applies. ` / ` stands for a line break, and a flag of `ett` may come before the table.
    pub example: &'static str,
    /// The forest that the example gives, in Newick, or words of its note or its error.
    pub outcome: &'static str,
    pub decide: F,
}

pub const fn rule<F>(name: &'static str, decide: F, example: &'static str, outcome: &'static str) -> Rule<F> {
    Rule { name, example, outcome, decide }
}

#[cfg(test)]
thread_local! {
    /// The names of the rules that have applied, so that a test can tell that its example reached its own rule.
    pub static APPLIED: std::cell::RefCell<Vec<&'static str>> = const { std::cell::RefCell::new(Vec::new()) };
}

impl<F> Rule<F> {
    /// The rule's answer, if it applies. `ask` calls its function with the evidence.
    pub fn answer<T>(&self, ask: impl FnOnce(&F) -> Option<T>) -> Option<T> {
        let answer = ask(&self.decide)?;
        #[cfg(test)]
        APPLIED.with_borrow_mut(|names| names.push(self.name));
        Some(answer)
    }
}

/// The answer of the first rule that applies.
pub fn first_answer<F, T>(rules: &[Rule<F>], ask: impl Fn(&F) -> Option<T>) -> Option<T> {
    rules.iter().find_map(|rule| rule.answer(&ask))
}
