//! Loading, layout, animation and painting of files with absurd values.

use fastrand::Rng;
use kurbo::{Affine, Point};
use xamlet_engine::{Cue, Dialect, Environment, Scene};
use xamlet_render::{Bitmap, Color, render};
use xamlet_syntax::Tree;

use super::Log;
use super::generate::{Generator, mutate, pick};

pub fn paint(scene: &Scene, scale: f64) -> Bitmap {
    render(scene.display_list(), [200, 150], Affine::scale(scale), Color::WHITE)
}

pub fn load_lay_out_and_paint(rng: &mut Rng, log: Log) {
    let text = match rng.u8(..6) {
        0 => {
            let sample = pick(rng, xamlet_assets::SAMPLES);
            mutate(rng, sample.text)
        }
        _ => Generator { rng, is_wild: true, budget: 30 }.document(),
    };
    let dialect = pick(rng, &[Dialect::Wpf, Dialect::Wpf, Dialect::Silverlight, Dialect::WinUi]);
    log(&format!("{text}<!-- {dialect} -->"));
    let Ok(tree) = Tree::parse(text) else { return };
    let mut scene = Scene::load(&tree, Environment { dialect: Some(dialect), ..Environment::default() });
    assert!(scene.diagnostics(&tree).iter().all(|problem| tree.text().get(problem.span.clone()).is_some()));
    paint(&scene, pick(rng, &[1.0, 1.0, 0.05, 32.0]));
    scene.hit_all(Point::new(rng.f64() * 200.0, rng.f64() * 150.0), 2.0);
    let storyboards = scene.storyboards().into_iter().filter_map(|storyboard| storyboard.object.node());
    let cues: Vec<Cue> = storyboards.map(|node| Cue::Storyboard { node, time: rng.f64() * 3.0 }).collect();
    if !cues.is_empty() {
        scene.set_cues(cues);
        paint(&scene, 1.0);
    }
}
