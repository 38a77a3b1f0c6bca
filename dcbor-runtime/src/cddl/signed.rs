//! The descriptions of the values that keep their bytes.

use crate::cddl::syntax::operand;
use crate::cddl::{Cddl, Schema};
use crate::lenient::signed::{Received, Verbatim};
use alloc::{format, string::String};

impl<T: Cddl> Cddl for Verbatim<T> {
    fn describe(schema: &mut Schema) -> String {
        // The first choice shows what the string holds. The second is needed because the content is
        // read leniently: it may be empty, or be spelled in a way that `T`'s schema does not take.
        format!("bytes .cbor {} / bytes", operand(T::describe(schema)))
    }
}

impl<T: Cddl> Cddl for Received<T> {
    fn describe(schema: &mut Schema) -> String {
        T::describe(schema)
    }
}
