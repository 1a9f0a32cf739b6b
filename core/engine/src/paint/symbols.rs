//! The characters behind WinUI's `Symbol` names.

/// The names of U+E100 onwards, in order; `-` marks a character that has none.
const NAMES: &str = "Previous Next Play Pause Edit Save Clear Delete Remove Add Cancel Accept More Redo Undo Home Up Forward Back \
    Favorite Camera Setting Video Sync Download Mail Find Help Upload Emoji TwoPage LeaveChat MailForward Clock Send Crop \
    RotateCamera People ClosePane OpenPane World Flag PreviewLink Globe Trim AttachCamera ZoomIn Bookmarks Document \
    ProtectedDocument Page Bullets Comment MailFilled ContactInfo HangUp ViewAll MapPin Phone VideoChat Switch Contact Rename - - Pin \
    MusicInfo Go Keyboard DockLeft DockRight DockBottom Remote Refresh Rotate Shuffle List Shop SelectAll Orientation Import \
    ImportAll - - BrowsePhotos WebCam - Pictures SaveLocal Caption Stop ShowResults Volume Repair Message Page2 CalendarDay \
    CalendarWeek Calendar Character MailReplyAll Read Link Account ShowBcc HideBcc Cut Attach Paste Filter Copy Emoji2 Important \
    MailReply SlideShow Sort - - - Manage AllApps DisconnectDrive MapDrive NewWindow OpenWith - - - ContactPresence Priority - \
    GoToToday Font FontColor Contact2 Folder Audio Placeholder View SetLockScreen SetTile - - ClosedCaption StopSlideShow Permissions \
    Highlight DisableUpdates UnFavorite UnPin OpenLocal Mute Italic Underline Bold MoveToFolder LikeDislike Dislike Like AlignRight \
    AlignCenter AlignLeft Zoom ZoomOut OpenFile OtherUser Admin";

const FIRST: u32 = 0xE100;

/// A name that is not known gets a character that no icon has, and so the icon that stands for any.
pub(super) fn glyph(name: &str) -> char {
    let code = match name {
        "GlobalNavigationButton" => 0xE700,
        "Share" => 0xE72D,
        "Print" => 0xE749,
        "Library" => 0xE1D3,
        "Microphone" => 0xE1D6,
        "FullScreen" => 0xE1D9,
        _ => NAMES.split_ascii_whitespace().position(|each| each == name).map_or(0xF8FF, |index| FIRST + index as u32),
    };
    char::from_u32(code).unwrap_or_default()
}
