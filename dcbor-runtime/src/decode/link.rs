//! Reading links.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::link::{self, Link};
use crate::rules::profile::Profile;
use crate::rules::tag;

impl<'de> Reader<'_, 'de> {
    /// Reads a link, whose CID is checked in every profile.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn link<P: Profile>(&mut self) -> Result<Link<'de>, Fail> {
        match link::split(self.rest) {
            // The tag takes a level.
            Some((link, rest)) if self.depth > 0 => {
                self.rest = rest;
                Ok(link)
            }
            _ => Err(self.detach().bad_link::<P>()),
        }
    }

    #[cold]
    #[inline(never)]
    fn bad_link<P: Profile>(mut self) -> Fail {
        let start = self.rest;
        match self.tagged::<P, _>(tag::LINK, Self::bytes::<P>) {
            Ok(_) => self.context.fail(start, ErrorKind::InvalidLink),
            Err(Fail) => Fail,
        }
    }
}
