//! Reading links, whose CIDs are checked here in every profile.

use super::reader::Reader;
use crate::error::slot::Fail;
use crate::rules::kind::ErrorKind;
use crate::rules::link::{self, Link};
use crate::rules::profile::Profile;
use crate::rules::{head, tag};
use crate::tuning::COMPACT;

impl<'de> Reader<'_, 'de> {
    /// Reads a usual link, and nothing else.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn usual_link(&mut self) -> Option<Link<'de>> {
        // The tag takes a level.
        if COMPACT || self.depth == 0 {
            return None;
        }
        let link;
        (link, self.rest) = link::split_usual(self.rest)?;
        Some(link)
    }

    /// Reads any link.
    #[inline]
    pub(crate) fn link<P: Profile>(&mut self) -> Result<Link<'de>, Fail> {
        if self.depth > 0
            && let Some(string) = self.rest.strip_prefix(&link::TAG_HEAD)
            && let Some((len, tail)) = head::split_argument(string, head::BYTES)
            && let Some((content, rest)) = head::split_content(tail, len)
            && let Ok(link) = link::parse(content)
        {
            self.rest = rest;
            return Ok(link);
        }
        Err(self.detach().bad_link::<P>())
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
