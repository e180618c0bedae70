//! Pages of a PDF as pictures, for a person to look at.

use hayro_interpret::InterpreterSettings;
use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::object::Object;
use hayro_interpret::hayro_syntax::object::dict::keys::{HEIGHT, WIDTH};
use hayro_svg::{RenderCache, SvgRenderSettings};

use crate::limits::Limits;

/// Each pasted picture is unpacked and packed again, so a file of scans would take seconds and make a far larger one.
const MOST_PIXELS: u64 = 20_000_000;

/// For one page at a time, which a person waits for.
const MOST_PIXELS_IN_A_PICTURE: u64 = 60_000_000;

/// The width and height of each page, in points; `None` for a file that is no sound PDF.
pub fn page_sizes(bytes: &[u8], limits: &Limits) -> Option<Vec<[f32; 2]>> {
    let (pdf, _) = super::recognises(bytes).then(|| super::load(bytes, limits).ok())??;
    Some(pdf.pages().iter().map(|page| page.render_dimensions().into()).collect())
}

/// As [`page_images`], for one page, which may be a scan.
pub fn page_image(bytes: &[u8], page: usize, limits: &Limits) -> Option<String> {
    let (pdf, _) = super::recognises(bytes).then(|| super::load(bytes, limits).ok())??;
    pixels(&pdf).all(|pixels| pixels <= MOST_PIXELS_IN_A_PICTURE).then(|| draw(&pdf, &[page])?.pop())?
}

/// Each of `pages` as SVG that holds only shapes and pixels. The file must be one that could be read.
pub fn page_images(bytes: &[u8], pages: &[usize], limits: &Limits) -> Option<Vec<String>> {
    let (pdf, _) = super::load(bytes, limits).ok()?;
    (pixels(&pdf).fold(0, u64::saturating_add) <= MOST_PIXELS).then(|| draw(&pdf, pages))?
}

/// Of each pasted picture.
fn pixels(pdf: &Pdf) -> impl Iterator<Item = u64> {
    pdf.objects().into_iter().filter_map(Object::into_stream).filter_map(|stream| {
        Some(u64::from(stream.dict().get::<u32>(WIDTH)?) * u64::from(stream.dict().get::<u32>(HEIGHT)?))
    })
}

fn draw(pdf: &Pdf, pages: &[usize]) -> Option<Vec<String>> {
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
