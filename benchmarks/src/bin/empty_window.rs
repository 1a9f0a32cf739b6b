//! The baseline for launch time and memory: an eframe window of Xamlet's size with nothing in it.
//! It creates the file that its argument names once it has made a frame.

fn main() -> eframe::Result {
    let mut marker = std::env::args_os().nth(1);
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default().with_inner_size([1600.0, 960.0]),
        ..Default::default()
    };
    eframe::run_ui_native("Empty", options, move |ui, _| {
        egui::CentralPanel::default().show(ui, |_| {});
        if let Some(Err(error)) = marker.take().map(|path| std::fs::write(path, "")) {
            eprintln!("{error}");
        }
    })
}
