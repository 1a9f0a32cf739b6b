//! The baseline for `xamlet render`: what the resvg command does, with the resvg library. `resvg-baseline IN.svg OUT.png`

use resvg::{tiny_skia, usvg};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, input, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected IN.svg OUT.png".into());
    };
    let tree = usvg::Tree::from_data(&std::fs::read(input)?, &usvg::Options::default(), &usvg::Resolvers::default())?;
    let size = tree.size().to_int_size();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height()).ok_or("the picture has no size")?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap.save_png(output)?)
}
