//! Pages of a PDF as pictures, for a person to look at.

use hayro_interpret::InterpreterSettings;
use hayro_interpret::hayro_syntax::object::Object;
use hayro_interpret::hayro_syntax::object::dict::keys::{HEIGHT, WIDTH};
use hayro_svg::{RenderCache, SvgRenderSettings};

use crate::limits::Limits;

/// Each pasted picture is unpacked and packed again, so a file of scans would take seconds and make a far larger one.
const MOST_PIXELS: u64 = 20_000_000;

/// Each of `pages` as SVG that holds only shapes and pixels. The file must be one that could be read.
pub fn page_images(bytes: &[u8], pages: &[usize], limits: &Limits) -> Option<Vec<String>> {
    let (pdf, _) = super::load(bytes, limits).ok()?;
    let pixels = pdf.objects().into_iter().filter_map(Object::into_stream).filter_map(|stream| {
        Some(u64::from(stream.dict().get::<u32>(WIDTH)?) * u64::from(stream.dict().get::<u32>(HEIGHT)?))
    });
    (pixels.fold(0, u64::saturating_add) <= MOST_PIXELS).then_some(())?;
    let (cache, paper) = (RenderCache::new(), SvgRenderSettings { bg_color: [255; 4] });
    let draw = |page: &usize| {
        Some(hayro_svg::convert(
            pdf.pages().get(page.checked_sub(1)?)?,
            &cache,
            &InterpreterSettings::default(),
            &paper,
        ))
    };
    pages.iter().map(draw).collect()
}
