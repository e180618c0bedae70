//! Paints a page of a PDF on a [`Canvas`].

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::font::GlyphRun;
use hayro_interpret::hayro_syntax::object::dict::keys::{ANNOTS, AP, CONTENTS, MASK, RECT, SMASK, SUBTYPE};
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, InterpreterWarning, Paint, RectExt, SoftMask, TransformExt, interpret_page,
};
use kurbo::{Affine, BezPath, Rect, Shape};

use super::characters::{self, Cache, EM};
use crate::diagnostic::Diagnostic;
use crate::document::doubts::Look;
use crate::document::print::{Canvas, Colour, Letter, Pen};
use crate::limits::{Budget, Exceeded, Limit};

/// What any operation counts against the `steps` limit.
const STEPS_PER_OPERATION: usize = 50;
const BYTES_PER_STEP: usize = 8;
/// Stands for a pattern or a shading, which may or may not hide what is below it.
const PATTERN: Colour = [0.5; 4];

struct Painter<'p> {
    canvas: Canvas,
    characters: &'p mut Cache,
    budget: &'p mut Budget,
    /// What drawing a form may cost, since the operators that paint nothing cannot be counted.
    steps_per_form: usize,
    /// That of each group that is open, with those around it.
    opacities: Vec<f32>,
}

pub fn paint<'a>(
    page: &Page<'a>,
    cache: &InterpreterCache<'a>,
    characters: &mut Cache,
    largest_form: usize,
    budget: &mut Budget,
) -> Result<Canvas, Diagnostic> {
    let (width, height) = page.render_dimensions();
    let (bounds, turn) =
        (Rect::new(0.0, 0.0, width.into(), height.into()), page.initial_transform(true).to_kurbo());
    if page.raw().contains_key(CONTENTS) && page.page_stream().is_none() {
        return Err(super::damaged("what the page shows cannot be unpacked"));
    }
    let operators = page.page_stream().map_or(0, <[u8]>::len);
    // The interpreter gathers a whole path before we can count it, in up to 60 bytes for each of its own.
    budget.limits().check(Limit::Steps, operators.max(largest_form).saturating_mul(8))?;
    budget.spend(operators / BYTES_PER_STEP)?;
    let mut painter = Painter {
        canvas: Canvas::new(bounds),
        characters,
        budget,
        steps_per_form: largest_form / (4 * BYTES_PER_STEP),
        opacities: Vec::new(),
    };
    let lacks_font = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&lacks_font);
    let warning_sink = Arc::new(move |warning| {
        flag.fetch_or(matches!(warning, InterpreterWarning::UnsupportedFont), Ordering::Relaxed);
    });
    let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
    let mut context = Context::new(turn, bounds, cache, page.xref(), settings);
    if let Err(cause) =
        panic::catch_unwind(AssertUnwindSafe(|| interpret_page(page, &mut context, &mut painter)))
    {
        return Err(cause
            .downcast::<Exceeded>()
            .map_or_else(|_| super::damaged("it cannot be drawn"), |exceeded| (*exceeded).into()));
    }
    characters::guess_cyrillic(&mut painter.canvas);
    // Its glyphs are left out or taken for others, and nothing tells where.
    if lacks_font.load(Ordering::Relaxed) {
        painter.canvas.glyphs.iter_mut().for_each(|glyph| glyph.doubt(Look::Unnamed));
    }
    for area in undrawn_notes(page) {
        // A note in the margin speaks of the lines beside it.
        let beside = Rect { x0: 0.0, x1: bounds.x1, ..turn.transform_rect_bbox(area) };
        painter.canvas.paste(beside, false, painter.budget)?;
    }
    Ok(painter.canvas)
}

/// Where the page has ink or notes that it leaves to the viewer to draw.
fn undrawn_notes(page: &Page) -> Vec<Rect> {
    const UNSEEN: [&[u8]; 5] = [b"Link", b"Popup", b"Highlight", b"Underline", b"Widget"];
    let is_undrawn = |note: &Dict| {
        let kind = note.get::<Name>(SUBTYPE);
        kind.is_some_and(|kind| *kind == *b"Text" || !note.contains_key(AP) && !UNSEEN.contains(&&*kind))
    };
    let notes = page.raw().get::<Array>(ANNOTS).into_iter().flat_map(|notes| notes.iter::<Dict>());
    notes.filter(is_undrawn).filter_map(|note| Some(note.get::<object::Rect>(RECT)?.to_kurbo())).collect()
}

impl Painter<'_> {
    /// The interpreter has no way to be stopped, and forms that draw each other can keep it busy for ever. So passing
    /// a limit unwinds out of it.
    fn run(&mut self, work: impl FnOnce(&mut Canvas, &mut Budget) -> Result<(), Exceeded>) {
        if let Err(exceeded) =
            self.budget.spend(STEPS_PER_OPERATION).and_then(|()| work(&mut self.canvas, self.budget))
        {
            panic::resume_unwind(Box::new(exceeded));
        }
    }

    fn opacity(&self, mask: Option<&SoftMask>, blend: BlendMode) -> f32 {
        let is_plain = mask.is_none() && blend == BlendMode::Normal;
        self.opacities.last().unwrap_or(&1.0) * if is_plain { 1.0 } else { PATTERN[3] }
    }

    fn colour(&self, props: &DrawProps) -> Colour {
        let [red, green, blue, opacity] =
            if let Paint::Color(colour) = &props.paint { colour.to_rgba().components() } else { PATTERN };
        [red, green, blue, opacity * self.opacity(props.soft_mask.as_ref(), props.blend_mode)]
    }
}

impl<'a> Device<'a> for Painter<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (path, colour) = (props.transform * path, self.colour(&props));
        if let DrawMode::Fill(_) | DrawMode::FillAndStroke(..) = mode {
            self.run(|canvas, budget| canvas.fill(&path, colour, budget));
        }
        if let DrawMode::Stroke(pen) | DrawMode::FillAndStroke(_, pen) = mode {
            let width = f64::from(pen.line_width) * props.transform.determinant().abs().sqrt();
            let pen = Pen { colour, width, is_dashed: !pen.dash_array.is_empty() };
            self.run(|canvas, budget| canvas.stroke(&path, pen, budget));
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let colour = if let DrawMode::Invisible = mode { [0.0; 4] } else { self.colour(&props) };
        for glyph in run.glyphs() {
            let meaning = characters::meaning(glyph, self.characters);
            let place = props.transform * glyph.transform() * Affine::scale(EM);
            let advance = meaning.advance / meaning.text.chars().count() as f64;
            self.run(|canvas, budget| {
                meaning.text.chars().zip(0..).try_for_each(|(character, before)| {
                    let place = place * Affine::translate((f64::from(before) * advance, -meaning.drop));
                    let letter = Letter { character, advance, weight: meaning.weight, look: meaning.look };
                    canvas.write(letter, place, colour, budget)
                })
            });
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let is_solid = matches!(&image, Image::Raster(raster) if ![MASK, SMASK].iter().any(|key| raster.stream().dict().contains_key(key)));
        let is_opaque = is_solid && self.opacity(props.soft_mask.as_ref(), props.blend_mode) == 1.0;
        self.run(|canvas, budget| {
            canvas.paste(props.transform.transform_rect_bbox(pixels), is_opaque, budget)
        });
    }

    /// Every form is clipped in this way.
    fn push_clip_path(&mut self, clip: &ClipPath) {
        let steps = self.steps_per_form + clip.path.elements().len();
        self.run(|_, budget| budget.spend(steps));
        self.canvas.push_clip(&clip.path);
    }

    fn push_clip_rect(&mut self, clip: &Rect) {
        self.run(|_, _| Ok(()));
        self.canvas.push_clip(&clip.to_path(0.0));
    }

    fn pop_clip(&mut self) {
        self.canvas.pop_clip();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend: BlendMode) {
        self.opacities.push(opacity * self.opacity(mask.as_ref(), blend));
    }

    fn pop_transparency_group(&mut self) {
        self.opacities.pop();
    }
}
