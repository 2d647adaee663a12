//! Sorts problems by cause, so that one mistake is one card.

use tieline_core::message::Problem;

/// Problems that one and the same correction would settle. There is at least one.
pub struct Mistake<'a> {
    pub problems: Vec<&'a Problem>,
}

impl<'a> Mistake<'a> {
    pub fn first(&self) -> &'a Problem {
        self.problems[0]
    }

    pub fn code(&self) -> &str {
        &self.first().message.code
    }

    /// The keys that it is about, each once.
    pub fn keys(&self) -> Vec<&'a str> {
        let mut keys = Vec::new();
        for key in self.problems.iter().filter_map(|problem| problem.place.key.as_deref()) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        keys
    }
}

fn are_alike(one: &Problem, other: &Problem) -> bool {
    if one.message.code != other.message.code {
        return false;
    }
    let is_same_key = one.place.key == other.place.key;
    match one.message.code.as_str() {
        // One invoice gives them all, and one wrong period takes every input's hours.
        "Hole" => true,
        "MissingHours" | "MissingDays" => {
            is_same_key || one.message.values.get("ranges") == other.message.values.get("ranges")
        }
        _ => is_same_key && one.question == other.question,
    }
}

pub fn causes(problems: Vec<&Problem>) -> Vec<Mistake<'_>> {
    let mut causes: Vec<Mistake<'_>> = Vec::new();
    for problem in problems {
        match causes.iter_mut().find(|cause| are_alike(cause.first(), problem)) {
            Some(cause) => cause.problems.push(problem),
            None => causes.push(Mistake { problems: vec![problem] }),
        }
    }
    causes
}
