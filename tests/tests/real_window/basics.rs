//! The smallest edit, and surviving a crash.

use kurbo::Vec2;

use crate::desktop::{Desktop, xamlet};
use crate::window::Window;

const SCREEN: &str = "\u{feff}<Canvas xmlns='http://schemas.microsoft.com/winfx/2006/xaml/presentation'\r\n\
    \t\tWidth='400' Height='300' Background='White'>\r\n\
    \t<!--  odd   spacing stays  -->\r\n\
    \t<Rectangle   Canvas.Left='40'  Canvas.Top='30' Width='80' Height='60' Fill='#C01234'/>\r\n\
    \t<Ellipse Canvas.Left='300' Canvas.Top='220' Width='50' Height='50' Fill='Navy'></Ellipse>\r\n\
    </Canvas>";

fn drag_the_rectangle(window: &Window) {
    let from = window.find_color(0xC01234).center();
    window.drag(from, from + Vec2::new(60.0, 35.0));
}

fn moved() -> String {
    SCREEN.replace("Left='40'", "Left='100'").replace("Top='30'", "Top='65'")
}

#[test]
#[ignore = "opens a window"]
fn a_drag_and_a_save_change_only_the_position() {
    let desktop = Desktop::start();
    let window = Window::open(&desktop, Some(&desktop.write("app/Main.xaml", SCREEN)));
    drag_the_rectangle(&window);
    assert_eq!(window.save("app/Main.xaml"), moved());
}

#[test]
#[ignore = "opens a window"]
fn unsaved_work_survives_a_kill() {
    let desktop = Desktop::start();
    let window = Window::open(&desktop, Some(&desktop.write("app/Main.xaml", SCREEN)));
    drag_the_rectangle(&window);
    window.until("the recovery file", || {
        let mut runs = std::fs::read_dir(desktop.path("state/xamlet/recovery")).ok()?.flatten();
        runs.find(|run| std::fs::read_to_string(run.path().join("1.json")).is_ok_and(|it| it.contains("Top='65'")))
    });
    drop(window);
    assert_eq!(desktop.read("app/Main.xaml"), SCREEN);

    let window = Window::open(&desktop, None);
    window.click("Recover");
    assert_eq!(window.save("app/Main.xaml"), moved());
}

#[test]
#[ignore = "needs a display"]
fn a_missing_display_or_opengl_is_explained() {
    let desktop = Desktop::start_with(&["-extension", "GLX"]);
    let cases = [
        ("DISPLAY", "", "there is no display"),
        ("DISPLAY", "nonsense", "no display"),
        ("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent", "needs OpenGL"),
    ];
    for (variable, value, message) in cases {
        let output = desktop.command(xamlet()).env(variable, value).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && printed.contains(message), "{variable}={value}: {printed}");
    }
}
