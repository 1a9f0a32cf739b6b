//! What a name in a namespace stands for.

use xamlet_syntax::{Element, namespaces, split_name};

use super::Library;
use crate::{Prop, Type, TypeRef, Value, schema};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Namespace<'t> {
    Platform,
    /// `x:`, and .NET's `System`, whose strings and numbers are the same.
    Language,
    Design,
    /// Of no concern to the picture, such as `mc:` and `xml:`.
    Ignored,
    Other(&'t str),
    Undeclared,
}

impl<'t> Namespace<'t> {
    pub fn of_prefix(element: Element<'t>, prefix: &str) -> Self {
        let Some(name) = element.resolve_prefix(prefix) else {
            return match prefix {
                "" => Self::Platform,
                "x" => Self::Language,
                "xml" => Self::Ignored,
                _ => Self::Undeclared,
            };
        };
        if name == namespaces::PRESENTATION {
            return Self::Platform;
        }
        // WinUI's conditional XAML: take the newest platform.
        let (name, condition) = name.split_once('?').unwrap_or((name, ""));
        match name {
            _ if condition.contains("NotPresent") => Self::Ignored,
            namespaces::PRESENTATION | namespaces::SILVERLIGHT | "" => Self::Platform,
            namespaces::XAML | "using:System" => Self::Language,
            namespaces::DESIGN => Self::Design,
            namespaces::COMPATIBILITY | namespaces::XML => Self::Ignored,
            _ if name.starts_with("http://schemas.microsoft.com/netfx/")
                || name.starts_with("http://schemas.microsoft.com/xps/") =>
            {
                Self::Platform
            }
            _ if name.split(';').next() == Some("clr-namespace:System") => Self::Language,
            _ if name.ends_with("presentation/options") || is_ignorable(element, prefix) => Self::Ignored,
            _ => Self::Other(name),
        }
    }
}

fn is_ignorable(element: Element, prefix: &str) -> bool {
    let mut lists = element.tree().root().attributes().filter(|attribute| attribute.local_name() == "Ignorable");
    lists.any(|list| list.raw_value().split_whitespace().any(|each| each == prefix))
}

/// Whether the platform's types are reached through this namespace too, as Silverlight's SDK controls are.
fn holds_platform_types(code_namespace: &str) -> bool {
    let starts = [
        "System.Windows",
        "System.ComponentModel",
        "Microsoft.Windows.",
        "Microsoft.UI.",
        "Windows.UI.",
        namespaces::PRESENTATION,
    ];
    starts.iter().any(|start| code_namespace.starts_with(start))
}

impl Library {
    pub fn type_named(&self, element: Element, name: &str) -> TypeRef {
        let (prefix, name) = split_name(name.trim());
        match Namespace::of_prefix(element, prefix) {
            Namespace::Other(namespace) => {
                let known = self.caches().types.get(namespace).and_then(|types| types.get(name).copied());
                known.unwrap_or_else(|| {
                    let ty = self.foreign_type(namespace, name);
                    self.caches().types.entry(namespace.to_owned()).or_default().insert(name.to_owned(), ty);
                    ty
                })
            }
            Namespace::Language => Type::custom("System", name, schema().builtin("Object")),
            // An application can map its own types into the platform's namespace.
            _ => schema()
                .find(name, self.dialect)
                .unwrap_or_else(|| self.project_type("", None, name).unwrap_or_else(|| Type::unknown(name))),
        }
    }

    fn foreign_type(&self, namespace: &str, name: &str) -> TypeRef {
        let (code_namespace, assembly) =
            namespace.split_once(";assembly=").map_or((namespace, None), |(code, assembly)| (code, Some(assembly)));
        let code_namespace =
            code_namespace.trim_start_matches("clr-namespace:").trim_start_matches("using:").trim_end_matches(';');
        if code_namespace.starts_with("System.Windows.Forms") && name != "WindowsFormsHost" {
            return Type::custom(code_namespace, name, schema().builtin("Object"));
        }
        let namesake = schema().find(name, self.dialect);
        if let Some(platform) = namesake.filter(|_| holds_platform_types(code_namespace)) {
            return platform;
        }
        let assembly = assembly.filter(|assembly| !holds_platform_types(assembly) && !assembly.is_empty());
        self.project_type(code_namespace, assembly, name).unwrap_or_else(|| {
            match namesake.filter(|ty| {
                !ty.is_abstract && [self.dialect, crate::Dialect::Wpf].iter().any(|&each| ty.dialects.contains(each))
            }) {
                // A toolkit's WrapPanel or Expander is much like the platform's.
                Some(base) => Type::custom("", name, base),
                None if code_namespace.starts_with("System.Collections") => {
                    Type::custom("", name, schema().builtin("Object"))
                }
                None => Type::unknown(name),
            }
        })
    }

    fn project_type(&self, namespace: &str, assembly: Option<&str>, name: &str) -> Option<TypeRef> {
        let class = self.solution.class(namespace, assembly, name, self.dialect)?;
        for base in class.ty.self_and_bases().skip(1).take_while(|base| base.is_custom) {
            let base = self.solution.class(&class.namespace, assembly, base.name, self.dialect);
            self.caches().classes.extend(base.map(|base| (base.ty, base)));
        }
        let ty = class.ty;
        let attached = class.properties.iter().filter(|property| property.is_attached);
        self.caches().attached.extend(
            attached.map(|property| (Prop::new(&format!("{name}.{}", property.name)), property.default.clone())),
        );
        self.caches().classes.insert(ty, class);
        Some(ty)
    }

    /// The default that the project's code gives a property, if it declares it.
    pub fn declared_default(&self, ty: TypeRef, prop: Prop) -> Option<Value> {
        let caches = self.caches();
        let mut declared =
            ty.self_and_bases().filter_map(|ty| caches.classes.get(ty)).flat_map(|class| &class.properties);
        let own = declared.find(|property| property.name == prop.name()).map(|property| &property.default);
        own.or(caches.attached.get(&prop)).cloned()
    }

    pub fn declared_content(&self, ty: TypeRef) -> Option<Prop> {
        let caches = self.caches();
        ty.self_and_bases().find_map(|ty| Some(Prop::new(caches.classes.get(ty)?.content.as_ref()?)))
    }

    pub fn is_project_class(&self, ty: TypeRef) -> bool {
        self.caches().classes.contains_key(ty)
    }
}
