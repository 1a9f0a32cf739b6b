//! What a name in a namespace stands for.

use std::path::{Path, PathBuf};

use xamlet_syntax::{Element, namespaces, split_name};

use super::{FileFault, Library, is_ignorable};
use crate::project::{ProjectClass, Resolved};
use crate::{Prop, Type, TypeRef, Value, schema};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Namespace<'t> {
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
        let Some(declared) = element.resolve_prefix(prefix) else {
            return match prefix {
                "" => Self::Platform,
                "x" => Self::Language,
                "xml" => Self::Ignored,
                _ => Self::Undeclared,
            };
        };
        if declared == namespaces::PRESENTATION {
            return Self::Platform;
        }
        // WinUI's conditional XAML: take the newest platform.
        let (name, condition) = declared.split_once('?').unwrap_or((declared, ""));
        match name {
            _ if condition.contains("NotPresent") => Self::Ignored,
            namespaces::PRESENTATION | namespaces::SILVERLIGHT | "" => Self::Platform,
            namespaces::XAML | "using:System" => Self::Language,
            namespaces::DESIGN => Self::Design,
            namespaces::COMPATIBILITY | namespaces::XML => Self::Ignored,
            _ if name.starts_with("http://schemas.microsoft.com/netfx/")
                || name.starts_with("http://schemas.microsoft.com/xps/") && !name.ends_with("/documentstructure") =>
            {
                Self::Platform
            }
            _ if name.split(';').next() == Some("clr-namespace:System") => Self::Language,
            // WPF understands every clr-namespace, and ignores only what it does not understand.
            _ if name.starts_with("clr-namespace:") => Self::Other(name),
            _ if name.ends_with("presentation/options") || is_ignorable(element, declared) => Self::Ignored,
            _ => Self::Other(name),
        }
    }
}

impl Library {
    pub fn type_named(&self, element: Element, name: &str) -> TypeRef {
        let (prefix, name) = split_name(name.trim());
        let written = || element.resolve_prefix(prefix).unwrap_or("");
        match Namespace::of_prefix(element, prefix) {
            Namespace::Other(xmlns) => self.type_in(xmlns, name),
            Namespace::Language => {
                let is_system = self.dialect.platform().markup.is_reflected && written().starts_with("clr-namespace:");
                match schema().reflected(name) {
                    Some(ty) if is_system && ty.wpf.is_some_and(|facts| facts.namespace == "System") => ty,
                    _ => Type::custom("System", name, schema().builtin("Object")),
                }
            }
            // Design-time data often comes from a namespace that is ignorable.
            Namespace::Ignored if written().starts_with("using:") => {
                self.type_in(written().split('?').next().unwrap_or(""), name)
            }
            _ => match schema().find(name, self.dialect) {
                Some(ty) if ty.dialects.contains(self.dialect) => ty,
                // An application can map its own types into the platform's namespace.
                _ => self.type_in(namespaces::PRESENTATION, name),
            },
        }
    }

    /// The innermost of the other files that are being read, which are marked as cycles until they are done.
    fn file_being_read(&self) -> Option<&Path> {
        if self.nesting == 0 {
            return None;
        }
        let is_unfinished = |path: &&Path| matches!(self.files.get(*path), Some(Err(FileFault::Cycle)));
        self.paths.iter().rev().map(PathBuf::as_path).find(is_unfinished)
    }

    fn type_in(&self, xmlns: &str, name: &str) -> TypeRef {
        let with_assembly = self.file_being_read().and_then(|file| self.solution.with_assembly(xmlns, file));
        let xmlns = with_assembly.as_deref().unwrap_or(xmlns);
        if let Some(ty) = self.caches().types.get(xmlns).and_then(|types| types.get(name)) {
            return ty;
        }
        let ty = match self.solution.resolve_type(xmlns, name, self.dialect) {
            Resolved::Other(ty) => ty,
            Resolved::Class(class) => {
                self.remember_class(&class);
                class.ty
            }
        };
        self.caches().types.entry(xmlns.to_owned()).or_default().insert(name.to_owned(), ty);
        ty
    }

    fn remember_class(&self, class: &ProjectClass) {
        let mut caches = self.caches();
        for class in std::iter::successors(Some(class), |class| class.base.as_deref()) {
            for property in class.properties.iter().filter(|property| property.is_attached) {
                let prop = Prop::new(&format!("{}.{}", class.ty.name, property.name));
                caches.attached.insert(prop, property.default.clone());
            }
            caches.classes.insert(class.ty, class.clone());
        }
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

    /// Whether a class of the project may have a property of this name for itself.
    pub fn may_declare(&self, ty: TypeRef, name: &str) -> bool {
        self.declared_default(ty, Prop::new(name)).is_some() || self.solution.declares_property(name)
    }

    pub fn is_project_class(&self, ty: TypeRef) -> bool {
        self.caches().classes.contains_key(ty)
    }
}
