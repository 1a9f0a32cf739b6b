//! Transforms as matrices.

use kurbo::{Affine, Vec2};

use crate::{Object, Properties, Value, p};

fn rotation(degrees: f64) -> Affine {
    // Quarter turns are exact, so that edges stay on pixels.
    match degrees.rem_euclid(360.0) {
        0.0 => Affine::IDENTITY,
        90.0 => Affine::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.0]),
        180.0 => Affine::scale(-1.0),
        270.0 => Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, 0.0]),
        degrees => Affine::rotate(degrees.to_radians()),
    }
}

fn of_object(transform: &Object) -> Affine {
    let pair = |x, y| Vec2::new(transform.number(x), transform.number(y));
    let scale = || Affine::scale_non_uniform(transform.number(p::ScaleX), transform.number(p::ScaleY));
    let skew = |x, y| Affine::skew(transform.number(x).to_radians().tan(), transform.number(y).to_radians().tan());
    let about_center = |inner: Affine| {
        Affine::translate(pair(p::CenterX, p::CenterY)) * inner * Affine::translate(-pair(p::CenterX, p::CenterY))
    };
    match transform.ty.platform().name {
        "TranslateTransform" => Affine::translate(pair(p::X, p::Y)),
        "ScaleTransform" => about_center(scale()),
        "RotateTransform" => about_center(rotation(transform.number(p::Angle))),
        "SkewTransform" => about_center(skew(p::AngleX, p::AngleY)),
        "MatrixTransform" => transform_matrix(transform.get(p::Matrix)),
        "TransformGroup" => transform
            .get(p::Children)
            .items()
            .iter()
            .fold(Affine::IDENTITY, |before, next| crate::deeper(|| transform_matrix(next)) * before),
        "CompositeTransform" => {
            let turned = rotation(transform.number(p::Rotation)) * skew(p::SkewX, p::SkewY) * scale();
            about_center(turned).then_translate(pair(p::TranslateX, p::TranslateY))
        }
        _ => Affine::IDENTITY,
    }
}

/// The matrix of any transform; the identity for anything else.
pub fn transform_matrix(transform: &Value) -> Affine {
    match transform {
        Value::Matrix(matrix) => **matrix,
        Value::Object(object) => of_object(object),
        _ => Affine::IDENTITY,
    }
}
