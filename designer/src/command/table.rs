//! The commands in the order of the menus, with their names and keys.

use std::sync::LazyLock;

use xamlet_code_view::Command as Text;
use xamlet_editing::Facet;
use xamlet_widgets::Icon;

use super::{Command, Edit, Entry, Menu, Scope, keys};
use crate::docks::{Layout, Panel};
use crate::settings::{ThemeChoice, ViewMode};

pub fn table() -> &'static [Entry] {
    static TABLE: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let mut table =
            Table { entries: Vec::new(), menu: Menu::File, submenu: None, scope: Scope::Anywhere, starts_group: false };
        for fill in [file, edit, view, object, animation, project, tools, help] {
            fill(&mut table);
        }
        table.entries
    });
    &TABLE
}

fn file(table: &mut Table) {
    table.menu(Menu::File);
    table.add(Command::NewFile, "New File", "Ctrl+N").icon(Icon::FilePlus);
    table.add(Command::NewProject, "New Project…", "Ctrl+Shift+N");
    table.group(Scope::Anywhere);
    table.add(Command::Open, "Open…", "Ctrl+O").icon(Icon::FolderOpen);
    table.add(Command::OpenFolder, "Open Folder…", "Ctrl+Shift+O");
    table.add(Command::QuickOpen, "Go to File…", "Ctrl+P Ctrl+Comma");
    table.group(Scope::Anywhere);
    table.add(Command::Save, "Save", "Ctrl+S").icon(Icon::Save);
    table.add(Command::SaveAs, "Save As…", "Ctrl+Alt+S");
    table.add(Command::SaveAll, "Save All", "Ctrl+Shift+S");
    table.group(Scope::Anywhere);
    table.add(Command::Import, "Import Artwork…", "Ctrl+I").icon(Icon::FileInput);
    table.add(Command::Export, "Export…", "Ctrl+Shift+E").icon(Icon::FileOutput);
    table.group(Scope::Anywhere);
    table.add(Command::Close, "Close", "Ctrl+W Ctrl+F4");
    table.add(Command::CloseOthers, "Close Others", "");
    table.add(Command::CloseAll, "Close All", "Ctrl+Shift+W");
    table.group(Scope::Anywhere);
    table.add(Command::Quit, "Quit", "Ctrl+Q");
}

fn edit(table: &mut Table) {
    table.menu(Menu::Edit).scope = Scope::Document;
    table.add(Command::Undo, "Undo", "Ctrl+Z").icon(Icon::Undo2);
    table.add(Command::Redo, "Redo", "Ctrl+Y Ctrl+Shift+Z").icon(Icon::Redo2);
    table.group(Scope::Widget);
    table.add(Command::Edit(Edit::Cut), "Cut", "Ctrl+X").icon(Icon::Scissors);
    table.add(Command::Edit(Edit::Copy), "Copy", "Ctrl+C").icon(Icon::Copy);
    table.add(Command::Edit(Edit::Paste), "Paste", "Ctrl+V").icon(Icon::ClipboardPaste);
    table.add(Command::Edit(Edit::Duplicate), "Duplicate", "Ctrl+D").scope = Scope::DesignOrText;
    table.scope = Scope::DesignOrTimeline;
    table.add(Command::Edit(Edit::Delete), "Delete", "Delete Backspace").icon(Icon::Trash2);
    table.add(Command::Edit(Edit::SelectAll), "Select All", "Ctrl+A");
    table.group(Scope::Anywhere);
    table.add(Command::Text(Text::Find), "Find…", "Ctrl+F").icon(Icon::Search);
    table.add(Command::Text(Text::Replace), "Replace…", "Ctrl+H");
    table.add(Command::Text(Text::FindNext), "Find Next", "F3");
    table.add(Command::Text(Text::FindPrevious), "Find Previous", "Shift+F3");
    table.group(Scope::Text).submenu = Some("Go To");
    table.add(Command::Text(Text::GoToLine), "Line…", "Ctrl+G");
    table.add(Command::Text(Text::GoToDefinition), "Definition", "F12");
    table.add(Command::Text(Text::GoToMatchingTag), "Matching Tag", "Ctrl+CloseBracket");
    table.add(Command::NextProblem, "Next Problem", "F8").scope = Scope::Anywhere;
    table.submenu = Some("XAML");
    table.add(Command::Text(Text::Complete), "Complete", "Control+Space Ctrl+J");
    table.add(Command::Text(Text::QuickFix), "Quick Fix", "Ctrl+Period Alt+Enter");
    table.add(Command::Text(Text::ToggleComment), "Toggle Comment", "Ctrl+Slash");
    table.add(Command::Text(Text::MoveLinesUp), "Move Lines Up", "Alt+Up");
    table.add(Command::Text(Text::MoveLinesDown), "Move Lines Down", "Alt+Down");
    table.add(Command::Text(Text::DeleteLines), "Delete Lines", "Ctrl+Shift+L");
    table.add(Command::Text(Text::FormatDocument), "Format Document", "Alt+Shift+F");
    table.add(Command::Text(Text::FormatSelection), "Format Selection", "Ctrl+Alt+F");
    table.submenu = Some("Folding");
    table.add(Command::Text(Text::ToggleFold), "Fold or Unfold", "Ctrl+M");
    table.add(Command::Text(Text::FoldAll), "Fold All", "Ctrl+Shift+M");
    table.add(Command::Text(Text::UnfoldAll), "Unfold All", "Ctrl+Alt+M");
}

fn view(table: &mut Table) {
    table.menu(Menu::View);
    table.add(Command::View(ViewMode::Design), "Design View", "Shift+F7");
    table.add(Command::View(ViewMode::Split), "Split View", "");
    table.add(Command::View(ViewMode::Xaml), "XAML View", "");
    table.add(Command::SwitchView, "Next View", "F11");
    table.add(Command::SwitchSide, "Go to Artboard or XAML", "Ctrl+E");
    table.group(Scope::Anywhere);
    table.add(Command::Preview, "Preview", "F5").icon(Icon::Play);
    table.group(Scope::Anywhere);
    table.add(Command::SplitSideBySide, "Split Side by Side", "");
    table.add(Command::SwapSplit, "Swap Design and XAML", "");
    table.add(Command::WordWrap, "Word Wrap", "Alt+Z");
    table.add(Command::DarkDocument, "Dark Document", "");
    table.group(Scope::View).add_canvas_commands();
    table.group(Scope::Anywhere).submenu = Some("Panel");
    for panel in Panel::TOOLS {
        table.add(Command::Show(panel), panel.name(), panel.keys());
    }
    table.submenu = Some("Layout");
    table.add(Command::UseLayout(Layout::Design), "Design", "Shift+F6");
    table.add(Command::UseLayout(Layout::Animation), "Animation", "F6");
    table.add(Command::ResetLayout, "Reset", "");
    table.submenu = Some("Theme");
    for theme in ThemeChoice::ALL {
        table.add(Command::Theme(theme), theme.name(), "");
    }
    table.group(Scope::Anywhere);
    table.add(Command::NextTab, "Next File", "Control+Tab Ctrl+PageDown");
    table.add(Command::PreviousTab, "Previous File", "Control+Shift+Tab Ctrl+PageUp");
}

fn object(table: &mut Table) {
    table.menu(Menu::Object).scope = Scope::Design;
    table.add_canvas_commands();
    table.group(Scope::Anywhere);
    for (facet, submenu) in
        Facet::ALL.into_iter().zip(["Edit Template", "Edit Style", "Edit Item Template", "Edit Items Panel"])
    {
        table.submenu = Some(submenu);
        table.add(Command::EditCurrent(facet), "Edit Current", "");
        table.add(Command::Restyle { facet, empty: false }, "Edit a Copy", "");
        table.add(Command::Restyle { facet, empty: true }, "Create Empty", "");
    }
    table.submenu = None;
    table.add(Command::LeaveScope, "Leave Template or Style", "").icon(Icon::CornerLeftUp);
    table.add(Command::ExtractStyle, "Extract Style…", "").icon(Icon::Paintbrush);
    table.add(Command::MakeControl, "Make Into UserControl…", "").icon(Icon::Component);
}

fn animation(table: &mut Table) {
    table.menu(Menu::Animation).scope = Scope::DesignOrTimeline;
    for (index, group) in xamlet_timeline::Command::MENU.into_iter().enumerate() {
        table.starts_group = index > 0;
        for &command in group {
            let entry = table.add(Command::Timeline(command), command.label(), "");
            entry.keys.extend(command.shortcut());
            entry.icon = command.icon();
        }
    }
}

fn project(table: &mut Table) {
    table.menu(Menu::Project);
    table.add(Command::NewItem, "New Item…", "Ctrl+Shift+A").icon(Icon::FilePlus);
    table.add(Command::AddExisting, "Add Existing Item…", "Alt+Shift+A");
    table.group(Scope::Anywhere);
    table.add(Command::ViewCode, "Open Code-Behind", "F7").icon(Icon::FileCode);
    table.group(Scope::Anywhere).submenu = Some("Sample Data");
    table.add(Command::MakeUpData, "Make Up Values", "").icon(Icon::Dices);
    table.add(Command::OpenData, "Open JSON or XML…", "").icon(Icon::FolderOpen);
    table.add(Command::SaveData, "Save as JSON…", "").icon(Icon::Save);
    table.add(Command::RemoveData, "Stop Using It", "").icon(Icon::X);
    table.submenu = None;
    table.add(Command::Dictionaries, "Design-Time Dictionaries…", "");
}

fn tools(table: &mut Table) {
    table.menu(Menu::Tools);
    table.scope = Scope::Design;
    table.add_canvas_commands();
    table.group(Scope::Anywhere);
    table.add(Command::Palette, "Search Commands…", "Ctrl+Shift+P").icon(Icon::Search);
    table.add(Command::Settings, "Settings…", "").icon(Icon::Settings);
}

fn help(table: &mut Table) {
    table.menu(Menu::Help);
    table.add(Command::Welcome, "Welcome and Samples", "").icon(Icon::House);
    table.add(Command::Shortcuts, "Keyboard Shortcuts", "F1").icon(Icon::Keyboard);
    table.add(Command::About, "About Xamlet", "");
}

/// The entries so far, and what the next one inherits.
struct Table {
    entries: Vec<Entry>,
    menu: Menu,
    submenu: Option<&'static str>,
    scope: Scope,
    starts_group: bool,
}

impl Table {
    fn menu(&mut self, menu: Menu) -> &mut Self {
        (self.menu, self.submenu, self.scope) = (menu, None, Scope::Anywhere);
        self
    }

    fn group(&mut self, scope: Scope) -> &mut Self {
        (self.starts_group, self.submenu, self.scope) = (true, None, scope);
        self
    }

    /// The artboard's commands that belong in the present menu.
    fn add_canvas_commands(&mut self) {
        let menu = self.menu.name();
        for command in xamlet_canvas::Command::all().into_iter().filter(|command| command.menu()[0] == menu) {
            self.submenu = command.menu().get(1).copied();
            self.starts_group |= command.starts_group();
            let entry = self.add(Command::Canvas(command), command.label(), "");
            entry.keys.extend(command.shortcut());
            if command == xamlet_canvas::Command::ZoomIn {
                entry.keys.extend(keys::parse("Ctrl+Plus"));
            }
        }
    }

    /// `keys` holds any number of shortcuts, with spaces between them.
    fn add(&mut self, command: Command, name: &'static str, keys: &str) -> &mut Entry {
        let keys = keys.split_whitespace().map(|text| keys::parse(text).expect("the table's keys exist")).collect();
        let (menu, submenu, scope) = (self.menu, self.submenu, self.scope);
        let starts_group = std::mem::take(&mut self.starts_group);
        self.entries.push_mut(Entry { command, name, menu, submenu, starts_group, keys, scope, icon: None })
    }
}

impl Entry {
    fn icon(&mut self, icon: Icon) {
        self.icon = Some(icon);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_shortcut() {
        let manual = include_str!("../../../docs/shortcuts.md");
        let row =
            |entry: &Entry| format!("| {} | {} | {} |", entry.menu.name(), entry.full_name(), entry.shortcuts(false));
        let rows = table().iter().filter(|entry| !entry.keys.is_empty()).map(row);
        let missing: Vec<String> = rows.filter(|row| !manual.contains(row)).collect();
        assert!(missing.is_empty(), "docs/shortcuts.md lacks\n{}", missing.join("\n"));
    }
}
