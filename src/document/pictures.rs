//! The pictures that a browser can show.

use super::package::Package;
use super::svg;
use crate::limits::Limits;

/// The media type of such a picture.
pub fn picture_type(bytes: &[u8]) -> Option<&'static str> {
    raster_type(bytes).or_else(|| str::from_utf8(bytes).is_ok_and(svg::recognises).then_some("image/svg+xml"))
}

pub(super) fn raster_type(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [0x89, b'P', b'N', b'G', ..] => "image/png",
        [0xff, 0xd8, 0xff, ..] => "image/jpeg",
        [b'G', b'I', b'F', b'8', ..] => "image/gif",
        [b'B', b'M', _, _, _, _, 0, 0, ..] => "image/bmp",
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "image/webp",
        [0, 0, 0, _, b'f', b't', b'y', b'p', b'a', b'v', b'i', b'f', ..] => "image/avif",
        _ => return None,
    })
}

/// Those that were pasted into an office document, in the order in which they were pasted.
pub fn pictures_within(bytes: &[u8], limits: &Limits) -> Vec<Vec<u8>> {
    let Ok(mut package) = Package::open(bytes, limits) else { return Vec::new() };
    let mut names = package.names();
    names.retain(|name| name.contains("media/") || name.starts_with("Pictures/"));
    names.sort_by_key(|name| (name.split('.').next().map(str::len), name.clone()));
    let parts = names.iter().map_while(|name| package.bytes(name).ok()).flatten();
    parts.filter(|part| picture_type(part).is_some()).collect()
}
