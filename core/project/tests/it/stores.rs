use std::fs;

use serde::{Deserialize, Serialize};
use xamlet_project::recovery::{Draft, Recovery};
use xamlet_project::store::{self, Folders, Stored};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Settings {
    size: u32,
}

impl Stored for Settings {
    const VERSION: u32 = 1;
}

#[test]
fn damaged_and_newer_settings_are_set_aside() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/settings.json");
    store::write(&path, &Settings { size: 3 }).unwrap();
    assert_eq!(store::read(&path).unwrap(), Some(Settings { size: 3 }));
    for (number, content) in [(1, "{\"version\": 1, \"si"), (2, "{\"version\": 2, \"size\": 3}")] {
        fs::write(&path, content).unwrap();
        assert!(store::read::<Settings>(&path).unwrap_err().to_string().contains("was set aside"));
        assert_eq!(fs::read_to_string(path.with_extension(format!("unreadable-{number}"))).unwrap(), content);
        assert_eq!(store::read::<Settings>(&path).unwrap(), None);
    }
}

#[test]
fn drafts_are_offered_only_once_their_program_has_gone() {
    let root = tempfile::tempdir().unwrap();
    let folders = Folders::under(root.path());
    let draft = Draft { title: "a".into(), path: None, base: String::new(), text: "unsaved".into() };
    let (first, second) = (Recovery::start(&folders).unwrap(), Recovery::start(&folders).unwrap());
    first.keep(1, Some(draft.clone()));
    first.keep(2, Some(draft.clone()));
    first.keep(2, None);
    let while_running = second.abandoned();
    assert_eq!(while_running.drafts, []);
    while_running.discard();
    drop(first);

    // A child that another test is starting may hold a copy of the lock for an instant.
    let mut tries = (0..500).map(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        second.abandoned()
    });
    let abandoned = tries.find(|found| !found.drafts.is_empty()).unwrap();
    assert_eq!(abandoned.drafts, [draft]);
    abandoned.discard();
    drop(second);
    assert_eq!(fs::read_dir(folders.state.join("recovery")).unwrap().count(), 0);
}
