//! Measures what a PDF unpacks to. The parser would unpack any amount into memory.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::dict::keys::SUBTYPE;
use hayro_interpret::hayro_syntax::object::{Name, Object};
use hayro_interpret::hayro_syntax::{Filter, Pdf};
use memchr::memmem;

use crate::limits::{Exceeded, Limit, Limits};

/// Before the file is parsed, since its very index may be packed.
pub fn check_file(bytes: &[u8], limits: &Limits) -> Result<(), Exceeded> {
    let (mut total, mut from) = (0_usize, 0);
    for at in memmem::find_iter(bytes, b"stream") {
        let dictionary = &bytes[std::mem::replace(&mut from, at)..at];
        let has = |name: &str| memmem::find(dictionary, name.as_bytes()).is_some();
        if !has("/Image") || has("/ObjStm") || has("/XRef") {
            total = total.saturating_add(inflated(bytes[at + 6..].trim_ascii_start(), limits));
            limits.check(Limit::InflatedBytes, total)?;
        }
    }
    Ok(())
}

/// The same after any decryption, and for the rarer filters. Gives the size of the largest form.
pub fn check_streams(pdf: &Pdf, limits: &Limits) -> Result<usize, Exceeded> {
    let (mut total, mut largest_form) = (0_usize, 0);
    for stream in pdf.objects().into_iter().filter_map(Object::into_stream) {
        let is = |kind: &[u8]| stream.dict().get::<Name>(SUBTYPE).is_some_and(|own| *own == *kind);
        let (packed, filters) = (stream.raw_data(), stream.filters());
        let most = filters.iter().map(most_growth).fold(packed.len(), usize::saturating_mul);
        let is_harmless = limits.check(Limit::InflatedBytes, most).is_ok();
        let size = match filters[..] {
            _ if is_harmless && is(b"Image") => continue,
            [Filter::FlateDecode] => inflated(&packed, limits),
            _ if is_harmless => stream.decoded_data().map_or(0, |data| data.len()),
            _ => most,
        };
        // Pictures are not unpacked together.
        total = total.saturating_add(if is(b"Image") { 0 } else { size });
        limits.check(Limit::InflatedBytes, total.max(size))?;
        largest_form = if is(b"Form") { largest_form.max(size) } else { largest_form };
    }
    Ok(largest_form)
}

fn most_growth(filter: &Filter) -> usize {
    match filter {
        Filter::FlateDecode => 1032,
        Filter::LzwDecode => 2731,
        Filter::RunLengthDecode => 64,
        _ => 1,
    }
}

/// What zlib makes of the start of `packed`, however often it was packed, counted to just past the limit.
fn inflated(packed: &[u8], limits: &Limits) -> usize {
    const MOST_LAYERS: usize = 4;
    let is_zlib = |start: &[u8]| matches!(start, &[high, low, ..] if high & 0x8f == 8 && u16::from_be_bytes([high, low]) % 31 == 0);
    if !is_zlib(packed) {
        return 0;
    }
    let mut reader: Box<dyn BufRead> = Box::new(packed);
    for _ in 0..MOST_LAYERS {
        if reader.fill_buf().is_ok_and(is_zlib) {
            reader = Box::new(BufReader::new(ZlibDecoder::new(reader)));
        }
    }
    let room = (limits.get(Limit::InflatedBytes) as u64).saturating_add(1);
    let mut reader = reader.take(room);
    // A broken stream counts as far as it goes.
    drop(io::copy(&mut reader, &mut io::sink()));
    (room - reader.limit()) as usize
}
