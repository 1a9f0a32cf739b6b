//! Property paths: `(UIElement.RenderTransform).(TransformGroup.Children)[0].ScaleX`, or `Items/Name`.

use std::fmt;
use std::sync::Arc;

use kurbo::Affine;

use crate::{Dialect, Kind, Object, Prop, Properties, Value, ValueError, p, schema};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PropertyPath {
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Property(Prop),
    Index(usize),
    Key(Arc<str>),
    /// `/`: the current item of a list.
    Current,
}

impl Prop {
    /// The property that `Width`, `Button.Width`, `Canvas.Left` or `my:Helper.Tone` names, wherever it is used.
    pub fn qualified(name: &str) -> Self {
        let name = xamlet_syntax::split_name(name.trim()).1;
        let Some((owner, member)) = name.rsplit_once('.') else { return Self::new(name) };
        match schema().find(owner, Dialect::Wpf).and_then(|owner| owner.member(member)) {
            Some(member) => member.prop,
            None => Self::new(name),
        }
    }
}

impl PropertyPath {
    const MAX_STEPS: usize = 64;

    pub fn of(prop: Prop) -> Self {
        Self { steps: vec![Step::Property(prop)] }
    }

    pub fn parse(text: &str) -> Result<Self, ValueError> {
        let invalid = |reason: &str| ValueError(format!("\"{text}\" is not a property path: {reason}"));
        let mut steps = Vec::new();
        let mut rest = text.trim();
        while let Some(first) = rest.chars().next() {
            let (step, after) = match first {
                '.' => (None, &rest[1..]),
                '/' => (Some(Step::Current), &rest[1..]),
                '(' => {
                    let (name, after) = rest[1..].split_once(')').ok_or_else(|| invalid("a ) is missing"))?;
                    (Some(Step::Property(Prop::qualified(name))), after)
                }
                '[' => {
                    let (index, after) = rest[1..].split_once(']').ok_or_else(|| invalid("a ] is missing"))?;
                    (Some(index.trim().parse().map_or_else(|_| Step::Key(index.into()), Step::Index)), after)
                }
                _ => {
                    let (name, after) = rest.split_at(rest.find(['.', '/', '(', '[']).unwrap_or(rest.len()));
                    (Some(Step::Property(Prop::new(name.trim()))), after)
                }
            };
            steps.extend(step);
            rest = after.trim_start();
            if steps.len() > Self::MAX_STEPS {
                return Err(invalid("it is too long"));
            }
        }
        Ok(Self { steps })
    }

    pub fn first_property(&self) -> Option<Prop> {
        self.steps.first().and_then(Step::property)
    }

    pub fn last_property(&self) -> Option<Prop> {
        self.steps.iter().rev().find_map(Step::property)
    }
}

impl Step {
    pub fn property(&self) -> Option<Prop> {
        match self {
            Self::Property(prop) => Some(*prop),
            _ => None,
        }
    }
}

/// The short form, which WPF accepts: `RenderTransform.Children[0].ScaleX`.
impl fmt::Display for PropertyPath {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, step) in self.steps.iter().enumerate() {
            let dot = if index == 0 || self.steps[index - 1] == Step::Current { "" } else { "." };
            match step {
                Step::Property(prop) if prop.name().contains('.') => write!(formatter, "{dot}({prop})")?,
                Step::Property(prop) => write!(formatter, "{dot}{prop}")?,
                Step::Index(index) => write!(formatter, "[{index}]")?,
                Step::Key(key) => write!(formatter, "[{key}]")?,
                Step::Current => formatter.write_str("/")?,
            }
        }
        Ok(())
    }
}

impl Value {
    /// The object that a brush or a transform written as text stands for.
    fn spelled_out(&self) -> Option<Object> {
        match self {
            Self::Color(_) => Some(Object::of("SolidColorBrush").with(p::Color, self.clone())),
            Self::Matrix(_) => Some(Object::of("MatrixTransform").with(p::Matrix, self.clone())),
            _ => None,
        }
    }

    /// The part of this value that one step leads to.
    pub fn step(&self, step: &Step) -> Option<Value> {
        match (self, step) {
            (Self::Object(object), Step::Property(prop)) => {
                object.local(*prop).or(object.ty.declares(*prop).then(|| object.get(*prop))).cloned()
            }
            (Self::Object(object), Step::Index(_) | Step::Current) => {
                object.local(object.ty.content()?.prop)?.step(step)
            }
            (Self::List(items), Step::Index(index)) => items.get(*index).cloned(),
            (Self::List(items), Step::Current) => items.first().cloned(),
            (Self::Numbers(numbers), Step::Index(index)) => numbers.get(*index).copied().map(Self::Number),
            (Self::Points(points), Step::Index(index)) => points.get(*index).copied().map(Self::Point),
            (_, Step::Property(prop)) => self.field(prop.name()).or_else(|| Self::from(self.spelled_out()?).step(step)),
            _ => None,
        }
    }

    fn field(&self, name: &str) -> Option<Value> {
        let among = |names: &[&str], values: &[f64]| Some(values[names.iter().position(|each| *each == name)?]);
        let number = match self {
            Self::List(items) => among(&["Count"], &[items.len() as f64]),
            Self::Text(text) => among(&["Length"], &[text.chars().count() as f64]),
            Self::Thickness(thickness) => among(&["Left", "Top", "Right", "Bottom"], &thickness.sides()),
            Self::CornerRadius(radius) => {
                among(&["TopLeft", "TopRight", "BottomRight", "BottomLeft"], &radius.corners())
            }
            Self::Point(point) => among(&["X", "Y"], &[point.x, point.y]),
            Self::Size(size) => among(&["Width", "Height"], &[size.width, size.height]),
            Self::Rect(rect) => among(&["X", "Y", "Width", "Height"], &[rect.x0, rect.y0, rect.width(), rect.height()]),
            Self::Color(color) => among(&["A", "R", "G", "B"], &[color.a, color.r, color.g, color.b].map(f64::from)),
            Self::Matrix(matrix) => {
                among(&["M11", "M12", "M21", "M22", "OffsetX", "OffsetY"], &Affine::as_coeffs(**matrix))
            }
            _ => None,
        };
        number.map(Self::Number)
    }

    pub fn at_path(&self, steps: &[Step]) -> Option<Value> {
        steps.iter().try_fold(self.clone(), |value, step| value.step(step))
    }

    /// A copy in which the part that `steps` lead to is what `change` makes of it and of its kind.
    pub(crate) fn changed_at(
        &self,
        steps: &[Step],
        kind: Kind,
        change: &dyn Fn(&Value, Kind) -> Option<Value>,
    ) -> Option<Value> {
        let Some((step, rest)) = steps.split_first() else { return change(self, kind) };
        match (self, step) {
            (Self::List(items), Step::Index(index)) => {
                let mut items = items.to_vec();
                *items.get_mut(*index)? = items.get(*index)?.changed_at(rest, Kind::Any, change)?;
                Some(Self::List(items.into()))
            }
            (Self::Object(object), Step::Property(prop)) if object.ty.declares(*prop) || object.ty.is_open => {
                let part = object.get(*prop).changed_at(rest, object.ty.kind_of(*prop), change)?;
                Some(Object::clone(object).with(*prop, part).into())
            }
            (Self::Object(object), Step::Index(_)) => {
                let content = object.ty.content()?.prop;
                Some(Object::clone(object).with(content, object.get(content).changed_at(steps, kind, change)?).into())
            }
            (_, Step::Property(_)) => Self::from(self.spelled_out()?).changed_at(steps, kind, change),
            _ => None,
        }
    }
}
