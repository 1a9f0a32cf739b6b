use std::fs;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use xamlet_project::Watcher;

#[test]
fn writes_renames_and_deletions_are_all_reported() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().canonicalize().unwrap();
    let path = root.join("a.xaml");
    let (wake, woken) = mpsc::channel();
    let mut watcher = Watcher::new(move || _ = wake.send(())).unwrap();
    watcher.watch([root].into()).unwrap();
    let changes: [fn(&Path); 3] = [
        |path| fs::write(path, "written").unwrap(),
        |path| xamlet_project::write_atomically(path, b"renamed").unwrap(),
        |path| fs::remove_file(path).unwrap(),
    ];
    for change in changes {
        change(&path);
        while !watcher.changes().is_some_and(|paths| paths.contains(&path)) {
            woken.recv_timeout(Duration::from_secs(30)).expect("the change was never reported");
        }
    }
}
