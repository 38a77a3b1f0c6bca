//! Chooses cases by name.

use crate::case::{Codec, Operation};

/// Patterns of the form `WORKLOAD/OPERATION/CODEC`. Each part is a substring, and may be empty or left
/// off. A case is chosen if any pattern matches, or if there are none.
#[derive(Clone, Default)]
pub struct Filter {
    pub patterns: Vec<String>,
    pub only_ours: bool,
}

impl Filter {
    pub fn wants_workload(&self, workload: &str) -> bool {
        self.matches([Some(workload), None, None])
    }

    pub fn wants_operation(&self, workload: &str, operation: Operation) -> bool {
        self.matches([Some(workload), Some(operation.name()), None])
    }

    pub(crate) fn wants_codec(&self, workload: &str, codec: &Codec) -> bool {
        (codec.role.is_ours() || !self.only_ours) && self.matches([Some(workload), None, Some(codec.name)])
    }

    pub(crate) fn wants_case(&self, workload: &str, operation: Operation, codec: &Codec) -> bool {
        self.wants_codec(workload, codec)
            && self.matches([Some(workload), Some(operation.name()), Some(codec.name)])
    }

    fn matches(&self, names: [Option<&str>; 3]) -> bool {
        let matches = |pattern: &String| {
            pattern.splitn(3, '/').zip(names).all(|(part, name)| name.is_none_or(|name| name.contains(part)))
        };
        self.patterns.is_empty() || self.patterns.iter().any(matches)
    }
}
