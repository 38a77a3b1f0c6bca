//! What derived decoders call to choose an enum's variant.

use super::reader::Reader;
use super::traits::Decode;
use crate::error::quote::Quoted;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::shape::heads::Heads;
use crate::shape::variants::{Layout, Variants};

impl<'de> Reader<'_, 'de> {
    /// The input from the variant's key on, or nothing if the item has no key.
    #[inline]
    pub fn variant_key(&self, variants: &Variants) -> &'de [u8] {
        variants.key(self.rest).unwrap_or_default()
    }

    /// Reads past bytes that the choice of the variant has seen to be next.
    #[inline]
    pub fn chosen(&mut self, bytes: &[u8]) -> Result<(), Fail> {
        if self.eat(bytes) { Ok(()) } else { Err(self.fail(ErrorKind::UnknownVariant)) }
    }

    /// Whether an untagged variant with these heads takes the next item.
    #[inline]
    pub fn accepts<P: Profile>(&self, heads: &Heads) -> bool {
        head::split(self.rest).is_ok_and(|(head, _)| heads.contains(head, P::DCBOR))
    }

    /// The one variant that has the next head among its spare ones.
    pub fn spare_variant<P: Profile>(&self, variants: &[Heads]) -> Option<usize> {
        let (head, _) = head::split(self.rest).ok()?;
        let mut takers = (0..variants.len()).filter(|&index| variants[index].spares(head, P::LENIENT));
        takers.next().filter(|_| takers.next().is_none())
    }

    /// Fails because no untagged variant takes the next item.
    #[cold]
    pub fn unaccepted<P: Profile>(&mut self) -> Fail {
        let start = self.rest;
        let Ok(head) = self.peek().and_then(|head| self.pass::<P>().map(|()| head)) else {
            return Fail;
        };
        let message = format_args!("no variant takes {}", head.describe());
        self.context.fail_saying(start, ErrorKind::UnknownVariant, message)
    }

    /// Fails because no variant has the key that `at` starts with.
    #[cold]
    pub fn unknown_key(&mut self, at: &[u8]) -> Fail {
        self.context.fail_saying(
            at,
            ErrorKind::UnknownVariant,
            format_args!("variant {} is unknown", Quoted(at)),
        )
    }

    /// Fails because the next item is none of the declared variants.
    #[inline(always)]
    pub fn unknown_variant<P: Profile>(&mut self, variants: &Variants) -> Fail {
        self.detach().explain::<P>(variants)
    }

    /// Reads an item whose key is not declared.
    pub fn other<P: Profile, T: Decode<'de>>(&mut self, variants: &Variants) -> Result<T, Fail> {
        match variants.key(self.rest) {
            Some(key) if !variants.declares(key) => self.read::<P, T>(),
            _ => Err(self.unknown_variant::<P>(variants)),
        }
    }

    #[cold]
    #[inline(never)]
    fn explain<P: Profile>(mut self, variants: &Variants) -> Fail {
        let start = self.rest;
        if self.pass::<P>().is_err() {
            return Fail;
        }
        match (variants.key(start), variants.layout) {
            (Some(key), _) if variants.declares(key) => {
                let message = format_args!("variant {} has the wrong shape or tag", Quoted(key));
                self.context.fail_saying(start, ErrorKind::WrongType, message)
            }
            (Some(key), _) => self.unknown_key(key),
            (None, Layout::Discriminator(key)) if head::split_argument(start, head::MAP).is_some() => {
                let message = format_args!("key {} is missing", Quoted(key));
                self.context.fail_saying(start, ErrorKind::MissingKey, message)
            }
            (None, _) => self.context.mismatch::<P>(start, variants.shape()),
        }
    }
}
