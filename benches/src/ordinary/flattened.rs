//! An account with the same bytes as [`Account`], from three structs whose keys interleave.

use dcbor_runtime::Dcbor;

use super::types::{Account, Office};

#[derive(Clone, Dcbor)]
pub struct Flattened<S> {
    #[dcbor(flatten)]
    identity: Identity<S>,
    #[dcbor(flatten)]
    activity: Activity,
    rating: f64,
    roles: Vec<S>,
    office: Office<S>,
}

#[derive(Clone, Dcbor)]
struct Identity<S> {
    id: u64,
    username: S,
    email: S,
}

#[derive(Clone, Dcbor)]
struct Activity {
    created_at: u64,
    last_login: Option<u64>,
    active: bool,
}

pub fn spell_out<S>(accounts: Vec<Flattened<S>>) -> Vec<Account<S>> {
    let account = |Flattened { identity, activity, rating, roles, office }| {
        let (Identity { id, username, email }, Activity { created_at, last_login, active }) =
            (identity, activity);
        Account { id, username, email, created_at, last_login, active, rating, roles, office }
    };
    accounts.into_iter().map(account).collect()
}
