//! Every property of every type, through the path that a typed value takes.

use xamlet_editing::{Document, Operation, Request};
use xamlet_engine::{Dialect, Environment, Kind, schema};
use xamlet_property_grid::{enum_values, value_text};

use crate::rig::OPEN;

/// What a user might type; `None` for a kind whose editor makes an element.
fn typed(kind: Kind, dialect: Dialect) -> Option<&'static str> {
    Some(match kind {
        Kind::Object(_) | Kind::List(_) | Kind::Binding => return None,
        Kind::Enum(enumeration) => enum_values(enumeration, dialect).pop()?,
        Kind::Any | Kind::Text | Kind::FontFamily => "{Some} words",
        Kind::Bool | Kind::NullableBool => "True",
        Kind::Color | Kind::Brush => "#80102030",
        Kind::Thickness | Kind::CornerRadius | Kind::Rect | Kind::Points | Kind::Numbers => "1,2,3,4",
        Kind::Point | Kind::Size => "1,2",
        Kind::Matrix | Kind::Transform => "1,0,0,1,5,5",
        Kind::Geometry | Kind::Figures => "M0,0 L5,5",
        Kind::Time | Kind::Duration | Kind::KeyTime | Kind::Repeat => "0:0:1",
        Kind::Decorations => "Underline",
        Kind::Image | Kind::Xaml => "a.png",
        Kind::Icon => "Add",
        Kind::Type => "Button",
        Kind::Property => "Width",
        _ => "1,5*2",
    })
}

#[test]
fn every_property_can_be_set_and_reset() {
    let mut count = 0;
    for ty in schema().types().filter(|ty| !ty.is_abstract) {
        let dialect = [Dialect::Wpf, Dialect::Silverlight, Dialect::WinUi]
            .into_iter()
            .find(|dialect| ty.dialects.contains(*dialect));
        // A resource is loaded but not laid out, which keeps tens of thousands of edits quick.
        let text = format!("{OPEN}<Grid.Resources><{} x:Key=\"it\" /></Grid.Resources></Grid>", ty.name);
        let mut document = Document::new(text.clone(), Environment { dialect, ..Environment::default() });
        let (dialect, node) = (document.dialect(), document.tree().elements().last().unwrap().id());
        let members =
            ty.members().filter(|member| !member.is_read_only && !member.is_attached && member.name != "Name");
        for member in members.filter(|member| member.dialects.contains(dialect)) {
            let place = format!("{}.{}", ty.name, member.name);
            let inner = schema()
                .types()
                .find(|inner| !inner.is_abstract && member.kind.element_type().is_some_and(|base| inner.is(base)));
            let (set, written) = match (typed(member.kind, dialect), inner) {
                (Some(typed), _) => {
                    let value = value_text(member.kind, typed).unwrap_or_else(|reason| panic!("{place}: {reason}"));
                    (Operation::set(node, member.name, &value), format!("{}=\"{value}\"", member.name))
                }
                (None, Some(inner)) => {
                    let xaml = format!("<{} />", inner.name);
                    (
                        Operation::SetObject { target: node.into(), property: member.name.into(), xaml: xaml.clone() },
                        xaml,
                    )
                }
                (None, None) => continue,
            };
            // The guard would hold back the values that suit a kind but not this property.
            document.handle(Request::Preview(set)).unwrap_or_else(|refusal| panic!("{place}: {refusal}"));
            document.commit_unguarded().unwrap();
            assert!(document.text().contains(&written) && document.fault().is_none(), "{place}: {}", document.text());
            document.handle(Request::Preview(Operation::reset(node, member.name))).unwrap();
            document.commit_unguarded().unwrap();
            assert_eq!(document.text(), text, "{place}");
            count += 1;
        }
    }
    assert!(count > 5000, "{count}");
}
