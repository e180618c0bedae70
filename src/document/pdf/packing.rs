//! Measures what a PDF unpacks to. The parser would unpack any amount into memory.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::dict::keys::SUBTYPE;
use hayro_interpret::hayro_syntax::object::{Name, Object, Stream};
use hayro_interpret::hayro_syntax::{Filter, Pdf};

use crate::limits::{Exceeded, Limit, Limits};

/// Before the file is parsed, since its very index may be packed. Pictures are never unpacked.
pub fn check_file(bytes: &[u8], limits: &Limits) -> Result<(), Exceeded> {
    const DICTIONARY: usize = 400;
    let mut total = 0_usize;
    for at in memchr::memmem::find_iter(bytes, b"stream") {
        let before = &bytes[at.saturating_sub(DICTIONARY)..at];
        let own = &before[memchr::memmem::rfind(before, b"obj").unwrap_or(0)..];
        if memchr::memmem::find(own, b"/BitsPerComponent").is_none() {
            total = total.saturating_add(inflated(bytes[at + 6..].trim_ascii_start(), limits));
            limits.check(Limit::InflatedBytes, total)?;
        }
    }
    Ok(())
}

/// The same after any decryption, and for the rarer filters.
pub fn check_streams(pdf: &Pdf, limits: &Limits) -> Result<(), Exceeded> {
    let is_picture =
        |stream: &Stream| stream.dict().get::<Name>(SUBTYPE).is_some_and(|kind| *kind == *b"Image");
    let streams = pdf.objects().into_iter().filter_map(Object::into_stream);
    let mut total = 0_usize;
    for stream in streams.filter(|stream| !is_picture(stream)) {
        let (packed, filters) = (stream.raw_data(), stream.filters());
        let most = filters.iter().map(most_growth).fold(packed.len(), usize::saturating_mul);
        total = total.saturating_add(match filters[..] {
            [Filter::FlateDecode] => inflated(&packed, limits),
            _ if limits.check(Limit::InflatedBytes, most).is_err() => most,
            _ => stream.decoded_data().map_or(0, |data| data.len()),
        });
        limits.check(Limit::InflatedBytes, total)?;
    }
    Ok(())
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
