use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Vec2};
use xamlet_render::*;

const RED: Color = Color::rgb(255, 0, 0);

fn paint(group: &Group) -> Bitmap {
    render(group, [100, 100], Affine::IDENTITY, Color::TRANSPARENT)
}

fn alpha(bitmap: &Bitmap, x: usize, y: usize) -> u8 {
    bitmap.pixel(x, y).unwrap().a
}

fn stroke(data: &str, pen: Pen) -> Bitmap {
    paint(&Group::plain(vec![Item::Stroke { path: BezPath::from_svg(data).unwrap().into(), pen, paint: RED.into() }]))
}

fn square(x: f64, y: f64, side: f64) -> Item {
    Item::fill_rect(Rect::from_origin_size((x, y), (side, side)), RED)
}

fn tile(content: Item, side: f64, mode: TileMode) -> Paint {
    Paint::from(Tile {
        content: TileContent::Group(Group::plain(vec![content])),
        viewport_from_content: Affine::IDENTITY,
        viewport: Rect::new(0.0, 0.0, side, side),
        mode,
        transform: Affine::IDENTITY,
        opacity: 1.0,
    })
}

fn fade(shape: GradientShape) -> Paint {
    let stops = vec![Stop { offset: 2.0, color: Color::WHITE }, Stop { offset: 0.0, color: Color::BLACK }];
    Gradient { shape, stops, spread: Spread::Pad, linear_light: false, transform: Affine::IDENTITY, opacity: 1.0 }
        .into()
}

#[test]
fn each_end_has_its_own_cap() {
    let bitmap = stroke("M30,50 L70,50", Pen { start_cap: Cap::Triangle, end_cap: Cap::Round, ..Pen::new(40.0) });
    assert_eq!(
        [(14, 50), (18, 38), (82, 38), (88, 32), (70, 50)].map(|(x, y)| alpha(&bitmap, x, y)),
        [255, 0, 255, 0, 255]
    );
}

#[test]
fn a_long_miter_is_cut_off_rather_than_bevelled() {
    let bitmap = stroke("M0,45 L50,50 L0,55", Pen { miter_limit: 4.0, ..Pen::new(10.0) });
    assert_eq!([alpha(&bitmap, 68, 50), alpha(&bitmap, 72, 50)], [255, 0]);
}

#[test]
fn dashes_of_no_length_are_dots() {
    let pen = Pen { dashes: Some([0.0, 2.0].into()), dash_cap: Cap::Round, ..Pen::new(10.0) };
    let bitmap = stroke("M10,50 L95,50", pen);
    assert_eq!([30, 40, 50].map(|x| alpha(&bitmap, x, 50)), [255, 0, 255]);
}

#[test]
fn stops_beyond_the_end_still_shape_a_gradient() {
    let shape = GradientShape::Linear { start: Point::ZERO, end: Point::new(100.0, 0.0) };
    let bitmap = paint(&Group::plain(vec![Item::fill_rect(Rect::new(0.0, 0.0, 100.0, 100.0), fade(shape))]));
    assert!(bitmap.pixel(99, 0).unwrap().r.abs_diff(127) < 3);
}

#[test]
fn tiles_flip() {
    let item = Item::fill_rect(Rect::new(0.0, 0.0, 100.0, 100.0), tile(square(0.0, 0.0, 10.0), 20.0, TileMode::FlipX));
    let bitmap = paint(&Group::plain(vec![item]));
    assert_eq!([(5, 5), (25, 5), (35, 5), (5, 25)].map(|(x, y)| alpha(&bitmap, x, y)), [255, 0, 255, 255]);
}

#[test]
fn a_mask_hides_what_it_does_not_cover() {
    let layer = Layer { mask: Some(tile(square(0.0, 0.0, 10.0), 20.0, TileMode::None)), ..Layer::default() };
    let bitmap = paint(&Group::new(layer, vec![square(0.0, 0.0, 100.0)]));
    assert_eq!([5, 15, 90].map(|at| alpha(&bitmap, at, at)), [255, 0, 0]);
}

#[test]
fn a_shadow_is_half_as_dark_at_its_edge() {
    let effect = Effect::Shadow { offset: Vec2::new(30.5, 0.0), radius: 9.0, color: Color::BLACK };
    let bitmap = paint(&Group::new(Layer { effect: Some(effect), ..Layer::default() }, vec![square(10.0, 10.0, 40.0)]));
    assert_eq!(bitmap.pixel(45, 30), Some(RED));
    assert!(alpha(&bitmap, 80, 30).abs_diff(128) < 3);
}

#[test]
fn snapping_sharpens_edges() {
    let bitmap = paint(&Group::new(Layer { snap: true, ..Layer::default() }, vec![square(10.4, 10.4, 5.0)]));
    assert_eq!([10, 14, 15].map(|x| alpha(&bitmap, x, 12)), [255, 255, 0]);
}

#[test]
fn a_written_png_reads_back() {
    let picture = Picture::from_bytes(paint(&Group::plain(vec![square(0.0, 0.0, 50.0)])).to_png().unwrap()).unwrap();
    assert_eq!(picture.size().width, 100.0);
    let bitmap =
        paint(&Group::plain(vec![Item::Picture { picture, rect: Rect::new(0.0, 0.0, 20.0, 20.0), smooth: true }]));
    assert_eq!([alpha(&bitmap, 5, 5), alpha(&bitmap, 15, 15)], [255, 0]);
    assert!(Picture::from_bytes(&b"text"[..]).is_err());
}

#[test]
fn wild_numbers_spoil_only_their_own_item() {
    for wild in [f64::NAN, f64::INFINITY, 1e300, 1e15, -1e9, 1e6, 1e-12, 0.0] {
        let mut path = BezPath::from_svg("M0,0 L40,40").unwrap();
        path.curve_to((wild, 3.0), (5.0, wild), (wild, wild));
        let path = Arc::new(path);
        let dashed = Pen { dashes: Some([wild, 1e-9].into()), dash_offset: wild, ..Pen::new(2.0) };
        let radial =
            GradientShape::Radial { center: Point::ZERO, focus: (wild, 0.0).into(), radii: (wild, 9.0).into() };
        let items = vec![
            Item::Fill { shape: Shape::path(path.clone(), FillRule::EvenOdd), paint: fade(radial) },
            Item::Stroke { path: path.clone(), pen: dashed, paint: RED.into() },
            Item::Stroke {
                path: Rect::new(0.0, 0.0, 9.0, 9.0).to_path(0.1).into(),
                pen: Pen::new(wild),
                paint: RED.into(),
            },
            Item::fill_rect(Rect::new(0.0, 0.0, wild, 50.0), tile(square(0.0, 0.0, 1.0), wild, TileMode::Tile)),
        ];
        let layers = [
            Layer::default(),
            Layer { effect: Some(Effect::Blur { radius: wild, kernel: BlurKernel::Box }), ..Layer::default() },
            Layer { transform: Affine::scale(wild), ..Layer::default() },
            Layer { clip: Some(Shape::path(path, FillRule::NonZero)), opacity: wild, ..Layer::default() },
        ];
        for layer in layers {
            let root = Group::plain(vec![Item::Group(Group::new(layer, items.clone())), square(90.0, 90.0, 10.0)]);
            assert_eq!(paint(&root).pixel(95, 95), Some(RED));
        }
    }
}

#[test]
fn a_surface_always_equals_a_fresh_painting() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut surface = Surface::default();
    let (mut items, mut view) = (Vec::new(), Affine::scale(1.5));
    for _ in 0..200 {
        let shadow = Effect::Shadow { offset: Vec2::new(4.0, 4.0), radius: 5.0, color: Color::BLACK };
        let layer = Layer { effect: random.bool().then_some(shadow), opacity: 0.7, ..Layer::default() };
        let item = Item::Group(Group::new(layer, vec![square(random.f64() * 60.0, random.f64() * 60.0, 12.0)]));
        let index = random.usize(0..=items.len());
        match random.u8(0..4) {
            0 if index < items.len() => items[index] = item,
            1 if index < items.len() => drop(items.remove(index)),
            2 => view = view.then_translate(Vec2::new(random.i8(-4..5).into(), random.i8(-4..5).into())),
            _ => items.insert(index, item),
        }
        let root = Group::plain(items.clone());
        surface.update(&root, [100, 100], view, Color::WHITE);
        let fresh = render(&root, [100, 100], view, Color::WHITE);
        assert!(surface.bitmap().premultiplied().iter().zip(fresh.premultiplied()).all(|(a, b)| a.abs_diff(*b) <= 3));
        assert!(surface.update(&root, [100, 100], view, Color::WHITE).is_empty());
    }
}

#[test]
fn a_corner_around_a_segment_of_no_length_is_cut_at_half_the_width() {
    let tip = |data| alpha(&stroke(data, Pen::new(20.0)), 75, 50);
    assert_eq!(["M0,35 L50,50 L0,65", "M0,35 L50,50 L50,50 L0,65"].map(tip), [255, 0]);
}

#[test]
fn a_curve_that_turns_back_is_rounded_whatever_the_join() {
    let bitmap = stroke("M10,50 C90,50 90,50 10,50", Pen::new(20.0));
    assert_eq!([alpha(&bitmap, 77, 50), alpha(&bitmap, 78, 58), alpha(&bitmap, 84, 50)], [255, 0, 0]);
}

#[test]
fn the_last_dash_of_a_closed_figure_turns_the_corner_into_the_first() {
    let pen = Pen { dashes: Some([3.0, 1.0].into()), dash_offset: 1.0, ..Pen::new(10.0) };
    assert_eq!(alpha(&stroke("M20,20 H80 V80 H20 Z", pen), 16, 16), 255);
}

#[test]
fn an_icon_shows_its_first_frame() {
    let frames = [16, 32].map(|side: u32| {
        let pixels = vec![255; (side * side * 4) as usize];
        image::codecs::ico::IcoFrame::as_png(&pixels, side, side, image::ExtendedColorType::Rgba8).unwrap()
    });
    let mut icon = Vec::new();
    image::codecs::ico::IcoEncoder::new(&mut icon).encode_images(&frames).unwrap();
    let picture = Picture::from_bytes(icon).unwrap();
    assert_eq!((picture.size().width, picture.decode()), (16.0, true));
}
