//! XAML to display list.
