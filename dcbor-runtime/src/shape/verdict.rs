//! What a user's `validate` function returns.

use core::fmt::Display;

/// Turns a `validate` function with another result into one clear error.
#[diagnostic::on_unimplemented(
    message = "a `validate` function cannot return `{Self}`",
    label = "must return `Result<(), E>`, where `E: Display`"
)]
pub trait Verdict {
    /// Why a value is refused.
    type Reason: Display;
    /// The value itself.
    fn into_result(self) -> Result<(), Self::Reason>;
}

#[diagnostic::do_not_recommend]
impl<E: Display> Verdict for Result<(), E> {
    type Reason = E;

    fn into_result(self) -> Self {
        self
    }
}
