//! The command and the driver both compile this file.

use ferrum_lint::{Client, Linter, Rule};

/// With no `clients`, it is for the usual ones.
pub(crate) fn linter(
    allow: &[Rule],
    deny: &[Rule],
    clients: &[Client],
    is_marketing: bool,
) -> Linter {
    let linter = allow.iter().copied().fold(Linter::new(), Linter::allow);
    let linter = deny.iter().copied().fold(linter, Linter::deny);
    let linter = if clients.is_empty() { linter } else { linter.with_clients(clients.to_vec()) };
    if is_marketing { linter.marketing() } else { linter }
}
