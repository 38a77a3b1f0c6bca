//! The descriptions of the values that keep their bytes.

use crate::cddl::syntax::operand;
use crate::cddl::{Cddl, Schema};
use crate::lenient::signed::{Received, Verbatim};
use alloc::{format, string::String};

impl<T: Cddl> Cddl for Verbatim<T> {
    fn describe(schema: &mut Schema) -> String {
        // In either profile `new` writes dCBOR, where a float may be an integer.
        let outer = core::mem::replace(&mut schema.dcbor, true);
        let content = T::describe(schema);
        schema.dcbor = outer;
        format!("bytes .cbor {} / bytes .size 0", operand(content))
    }
}

impl<T: Cddl> Cddl for Received<T> {
    fn describe(schema: &mut Schema) -> String {
        T::describe(schema)
    }
}
