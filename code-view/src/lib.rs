//! The XAML editor.
