//! Reading numbers.

use super::context::Context;
use super::reader::Reader;
use super::traits::Decode;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::integer::{self, Wide};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;
use crate::rules::{float, round, tag};
use crate::tuning::{COMPACT, unlikely};

impl<'de> Reader<'_, 'de> {
    /// Reads a basic integer that fits `T`.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn unsigned<P: Profile, T: TryFrom<u64>>(&mut self) -> Result<T, Fail> {
        if let Some((argument, rest)) = head::split_argument(self.rest, head::UNSIGNED)
            && let Ok(value) = T::try_from(argument)
        {
            self.rest = rest;
            return Ok(value);
        }
        if const { P::LENIENT }
            && let Some(value) = self.float_as(whole::<u64, T>)
        {
            return Ok(value);
        }
        Err(bad_integer::<P>(self.context, self.rest, core::any::type_name::<T>()))
    }

    /// Reads a basic integer that fits `T`. None below -2^63 does, in any profile.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn signed<P: Profile, T: TryFrom<i64>>(&mut self) -> Result<T, Fail> {
        let major = self.rest.first().map_or(0, |initial| initial & head::NEGATIVE);
        if let Some((argument, rest)) = head::split_argument(self.rest, major)
            && let Ok(argument) = i64::try_from(argument)
            && let Ok(value) = T::try_from(argument ^ -i64::from(major == head::NEGATIVE))
        {
            self.rest = rest;
            return Ok(value);
        }
        if const { P::LENIENT }
            && let Some(value) = self.float_as(whole::<i64, T>)
        {
            return Ok(value);
        }
        Err(bad_integer::<P>(self.context, self.rest, core::any::type_name::<T>()))
    }

    /// Reads an integer type from an integer alone, where lenient decoding would take a whole float too.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub fn integer_only<P: Profile, T: Decode<'de>>(&mut self) -> Result<T, Fail> {
        if const { P::LENIENT } && self.next_is(head::SIMPLE) {
            return Err(self.mismatch::<P>("an integer"));
        }
        self.read::<P, T>()
    }

    /// Runs `read`, in which no integer type takes a float at `key`. The key 1.0 is not the key 1.
    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn with_key_at<P: Profile, T>(&mut self, key: &[u8], read: impl FnOnce(&mut Self) -> T) -> T {
        #[cfg(feature = "alloc")]
        if const { P::LENIENT } {
            let outer = core::mem::replace(&mut self.context.key_at, key.as_ptr().addr());
            let value = read(self);
            self.context.key_at = outer;
            return value;
        }
        read(self)
    }

    /// Reads a float that another encoder wrote for a `T`. A float that `convert` refuses stays unread, and
    /// is as wrong as an item of any other type.
    #[inline(always)]
    pub(crate) fn float_as<T>(&mut self, convert: impl FnOnce(f64) -> Option<T>) -> Option<T> {
        let value;
        (value, self.rest) = split_float_as(self.context, self.rest, convert)?;
        Some(value)
    }

    /// Reads an integer of any size in its one form, and converts it. `None` is out of range.
    pub(crate) fn wide<P: Profile, T>(
        &mut self,
        name: &str,
        convert: impl FnOnce(Wide<'_>) -> Option<T>,
    ) -> Result<T, Fail> {
        let start = self.rest;
        let (head, rest) = head::split(start).map_err(|kind| self.fail(kind))?;
        let basic = head.argument.to_be_bytes();
        let wide = match (head.major(), head.argument) {
            (head::UNSIGNED | head::NEGATIVE, argument) => {
                let negative = head.major() == head::NEGATIVE;
                if negative {
                    integer::check_negative::<P>(argument).map_err(|kind| self.fail(kind))?;
                }
                self.rest = rest;
                Wide { negative, argument: &basic }
            }
            (head::TAG, number @ (tag::UNSIGNED_BIGNUM | tag::NEGATIVE_BIGNUM)) => {
                let argument = self.tagged::<P, _>(number, Self::bytes::<P>)?;
                let wide = Wide { negative: number == tag::NEGATIVE_BIGNUM, argument };
                if !P::LENIENT {
                    wide.check_bignum::<P>().map_err(|kind| self.context.fail(start, kind))?;
                }
                wide
            }
            _ if const { P::LENIENT } => {
                let value = self.float_as(|float| convert(Wide::from_float(float, &mut [0; _])?));
                return value.ok_or_else(|| self.mismatch::<P>("an integer"));
            }
            _ => return Err(self.mismatch::<P>("an integer")),
        };
        convert(wide).ok_or_else(|| out_of_range(self.context, start, name))
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn float<P: Profile>(&mut self) -> Result<f64, Fail> {
        // As bits, a double that is only stored never needs a float register.
        self.float_bits::<P>().map(f64::from_bits)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn float_bits<P: Profile>(&mut self) -> Result<u64, Fail> {
        // One test of the input's length serves all three widths of float.
        if !COMPACT && let Some(([initial, bytes @ ..], rest)) = self.rest.split_first_chunk::<9>() {
            if *initial == head::DOUBLE {
                let bits = u64::from_be_bytes(*bytes);
                if float::is_plain_double::<P>(bits) {
                    self.rest = rest;
                    return Ok(bits);
                }
            } else {
                unlikely();
                if let Some((value, rest)) = round::split_short::<P>(self.rest) {
                    self.rest = rest;
                    return Ok(value.to_bits());
                }
                if let Some((value, rest)) = round::split_plain_single::<P>(self.rest) {
                    self.rest = rest;
                    return Ok(f64::from(value).to_bits());
                }
            }
        }
        let (value, rest) = self.detach().any_float::<P>()?;
        self.rest = rest;
        Ok(value.to_bits())
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    pub(crate) fn single<P: Profile>(&mut self) -> Result<f32, Fail> {
        self.single_bits::<P>().map(f32::from_bits)
    }

    #[cfg_attr(all(feature = "alloc", not(debug_assertions)), inline(always))]
    fn single_bits<P: Profile>(&mut self) -> Result<u32, Fail> {
        if let Some((value, rest)) = round::split_plain_single::<P>(self.rest) {
            self.rest = rest;
            return Ok(value.to_bits());
        }
        if !COMPACT && let Some((value, rest)) = round::split_short::<P>(self.rest) {
            self.rest = rest;
            return Ok((value as f32).to_bits());
        }
        let (value, rest) = self.detach().narrow::<P, _>("f32", float::to_single)?;
        self.rest = rest;
        Ok(value.to_bits())
    }

    /// Reads a float into a narrower type, which never rounds. Returns the input after it too.
    #[cfg_attr(feature = "alloc", inline(never))]
    pub(crate) fn narrow<P: Profile, T>(
        mut self,
        name: &str,
        convert: impl FnOnce(f64) -> Option<T>,
    ) -> Result<(T, &'de [u8]), Fail> {
        let start = self.rest;
        let value = self.float::<P>()?;
        convert(value).map(|narrow| (narrow, self.rest)).ok_or_else(|| {
            let message = format_args!("{name} cannot hold {value:?} exactly");
            self.context.fail_saying(start, ErrorKind::Inexact, message)
        })
    }

    #[cold]
    #[inline(never)]
    fn any_float<P: Profile>(mut self) -> Result<(f64, &'de [u8]), Fail> {
        if !COMPACT && let Some((value, rest)) = round::split_short::<P>(self.rest) {
            return Ok((value, rest));
        }
        let (head, rest) = head::split(self.rest).map_err(|kind| self.fail(kind))?;
        let value = match head.major() {
            head::SIMPLE if head.initial >= head::HALF => float::check::<P>(head),
            head::UNSIGNED | head::NEGATIVE if P::DCBOR || P::LENIENT => reduced_float::<P>(head),
            _ => return Err(self.mismatch::<P>("a float")),
        };
        value.map(|value| (value, rest)).map_err(|kind| self.fail(kind))
    }
}

#[cold]
#[inline(never)]
fn split_float_as<'de, T>(
    context: &mut Context,
    input: &'de [u8],
    convert: impl FnOnce(f64) -> Option<T>,
) -> Option<(T, &'de [u8])> {
    #[cfg(feature = "alloc")]
    if input.as_ptr().addr() == context.key_at {
        return None;
    }
    let (head, rest) = head::split(input).ok().filter(|(head, _)| head.initial >= head::HALF)?;
    let value = convert(float::value(head))?;
    context.note_last_resort();
    Some((value, rest))
}

/// The `T` that a whole float is, by way of the `Basic` integer type.
fn whole<Basic: TryFrom<i128>, T: TryFrom<Basic>>(float: f64) -> Option<T> {
    T::try_from(Basic::try_from(Wide::from_float(float, &mut [0; _])?.to_i128()?).ok()?).ok()
}

/// dCBOR §2.5: an integer stands for the float that reduces to it.
fn reduced_float<P: Profile>(head: Head) -> Result<f64, ErrorKind> {
    if head.major() == head::NEGATIVE {
        integer::check_negative::<P>(head.argument)?;
    }
    float::from_integer(head).ok_or(ErrorKind::Inexact)
}

fn out_of_range(context: &mut Context, at: &[u8], name: &str) -> Fail {
    context.fail_saying(at, ErrorKind::OutOfRange, format_args!("integer is out of range for {name}"))
}

#[cfg_attr(feature = "alloc", cold, inline(never))]
fn bad_integer<P: Profile>(context: &mut Context, at: &[u8], name: &str) -> Fail {
    match head::split(at).map(|(head, _)| (head.major(), head.argument)) {
        Ok((head::UNSIGNED, _)) => out_of_range(context, at, name),
        Ok((head::NEGATIVE, argument)) if integer::check_negative::<P>(argument).is_ok() => {
            out_of_range(context, at, name)
        }
        _ => context.mismatch::<P>(at, "an integer"),
    }
}
