use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use xamlet_project::{FileError, TextFile, write_atomically};

#[test]
fn a_file_is_saved_in_its_own_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Größe.XAML");
    fs::write(&path, b"<A t=\"\xE9\"/>").unwrap();
    TextFile::read(&path).unwrap().save("<A t=\"é語\"/>").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"<A t=\"\xE9&#35486;\"/>");
}

#[test]
fn a_file_can_be_saved_again_after_a_character_became_a_reference() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xaml");
    fs::write(&path, b"<A t=\"\xE9\"/>").unwrap();
    let mut file = TextFile::read(&path).unwrap();
    file.save("<A t=\"語\"/>").unwrap();
    file.save("<A t=\"語é\"/>").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"<A t=\"&#35486;\xE9\"/>");
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xaml");
    fs::write(&path, "one").unwrap();
    let mut file = TextFile::read(&path).unwrap();
    fs::write(&path, "two").unwrap();
    assert!(matches!(file.save("ours"), Err(FileError::ChangedOnDisk(_))));
    assert_eq!(fs::read_to_string(&path).unwrap(), "two");
}

#[test]
fn a_read_only_file_and_a_vanished_folder_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xaml");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(write_atomically(&path, b"new").unwrap_err().to_string().ends_with("the file is read-only"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    let error = write_atomically(&folder.path().join("gone/a.xaml"), b"new").unwrap_err();
    assert!(error.to_string().ends_with("its folder does not exist"), "{error}");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (real, link) = (folder.path().join("real.xaml"), folder.path().join("link.xaml"));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.xaml", &link).unwrap();
    write_atomically(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), "new");
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
}

const VICTIM: &str = "XAMLET_TEST_SAVE_FOR_EVER";
const SIZE: usize = 300_000;

/// This test runs itself as the process to kill, which it tells by the environment.
#[test]
fn a_hundred_kills_during_saves_leave_the_old_file_or_the_new() {
    if let Some(path) = std::env::var_os(VICTIM) {
        for letter in b"ab".iter().cycle().take(10_000) {
            write_atomically(path.as_ref(), &vec![*letter; SIZE]).unwrap();
            eprint!(".");
        }
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xaml");
    for round in 0..100 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["a_hundred_kills", "--nocapture"]).env(VICTIM, &path);
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        std::thread::sleep(std::time::Duration::from_micros(round * 53));
        child.kill().unwrap();
        child.wait().unwrap();
        let bytes = fs::read(&path).unwrap();
        assert!(bytes == [b'a'; SIZE] || bytes == [b'b'; SIZE], "round {round} left {} mixed bytes", bytes.len());
    }
}
