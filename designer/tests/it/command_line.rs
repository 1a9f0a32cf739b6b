use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::rig::xaml;

const PAGE: &str = "<Canvas NS Width=\"40\" Height=\"30\">\n  <Rectangle x:Name=\"box\" Canvas.Left=\"5\" Width=\"10\" Height=\"10\" Fill=\"Red\" />\n</Canvas>";

struct Shell(tempfile::TempDir);

impl Shell {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), xaml(text)).unwrap());
        Self(folder)
    }

    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> Output {
        let output = Command::new(env!("CARGO_BIN_EXE_xamlet"))
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(status), "{}", String::from_utf8_lossy(&output.stderr));
        output
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn inspect_gives_boxes_and_values() {
    let report: Value =
        serde_json::from_slice(&Shell::with(&[("P.xaml", PAGE)]).run("inspect P.xaml --value box.Fill", 0).stdout)
            .unwrap();
    let expected = json!({"type": "Rectangle", "name": "box", "line": 2, "column": 3, "parent": 0, "x": 5.0, "y": 0.0, "width": 10.0, "height": 10.0, "placeholder": false});
    assert_eq!((&report["elements"][1], &report["values"]["box.Fill"]), (&expected, &json!("#FFFF0000")));
}

#[test]
#[cfg(target_os = "linux")]
fn an_installed_segoe_ui_is_used() {
    let shell = Shell::with(&[("P.xaml", r#"<Canvas NS><TextBlock FontSize="2048" Text="iiii" /></Canvas>"#)]);
    let folder = shell.0.path();
    // The only font of this system is a monospaced one, which fontconfig renames.
    let rename = r#"<edit name="family" mode="assign_replace"><string>Segoe UI</string></edit>"#;
    let places = format!("<dir>{0}</dir><cachedir>{0}/cache</cachedir>", folder.display());
    let configuration = format!(r#"<fontconfig>{places}<match target="scan">{rename}</match></fontconfig>"#);
    fs::write(folder.join("fonts.conf"), configuration).unwrap();
    fs::write(folder.join("mono.ttf"), dejavu::sans_mono::regular()).unwrap();

    let mut command = Command::new(env!("CARGO_BIN_EXE_xamlet"));
    command.args(["inspect", "P.xaml"]).current_dir(folder).env("FONTCONFIG_FILE", folder.join("fonts.conf"));
    let report: Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
    assert_eq!(report["elements"][1]["width"], 4.0 * 1233.0);
}

#[test]
fn the_icon_is_what_its_source_renders_to() {
    let shell = Shell::with(&[("icon.xaml", include_str!("../../../assets/icon.xaml"))]);
    shell.run("render icon.xaml -o icon.png", 0);
    let [fresh, kept] =
        [&shell.read("icon.png"), xamlet_assets::ICON].map(|png| eframe::icon_data::from_png_bytes(png).unwrap());
    assert_eq!((fresh.width, fresh.height), (kept.width, kept.height));
    // Instruction sets round differently, which shows most in the colour of a faint pixel.
    let inks =
        |pixel: &[u8]| [pixel[0], pixel[1], pixel[2], 255].map(|part| u16::from(part) * u16::from(pixel[3]) / 255);
    let pairs = fresh.rgba.chunks(4).flat_map(inks).zip(kept.rgba.chunks(4).flat_map(inks));
    assert!(pairs.map(|(fresh, kept)| fresh.abs_diff(kept)).max() <= Some(3), "render assets/icon.png again");
}

#[test]
fn check_fails_on_an_error_and_names_its_place() {
    let output = Shell::with(&[("P.xaml", &PAGE.replace("Fill", "Fil"))]).run("check P.xaml", 1);
    let line = String::from_utf8(output.stdout).unwrap();
    assert!(line.contains("P.xaml:2:66: error: ") && line.contains("did you mean Fill?"), "{line}");
}

#[test]
fn an_edit_is_all_or_nothing() {
    let moved = r#"{"op": "move", "target": "box", "dx": 3, "dy": 0}"#;
    let (good, bad) = (format!("[{moved}]"), format!(r#"[{moved}, {{"op": "delete", "target": "none"}}]"#));
    let shell = Shell::with(&[("P.xaml", PAGE), ("good.json", &good), ("bad.json", &bad)]);
    shell.run("edit P.xaml --ops bad.json", 1);
    shell.run("edit P.xaml --ops good.json", 0);
    assert_eq!(shell.read("P.xaml"), xaml(PAGE).replace("Left=\"5\"", "Left=\"8\"").as_bytes());
}

#[test]
fn no_picture_takes_the_place_of_its_source() {
    let shell = Shell::with(&[("P.xaml", PAGE)]);
    shell.run("export P.xaml -o P.svg", 0);
    let svg = shell.read("P.svg");
    ["render P.xaml -o ./P.xaml", "export P.xaml -o P.xaml", "import P.svg -o P.svg"]
        .iter()
        .for_each(|arguments| drop(shell.run(arguments, 1)));
    assert_eq!((shell.read("P.xaml"), shell.read("P.svg")), (xaml(PAGE).into_bytes(), svg));
    shell.run("render P.xaml", 2);
}
