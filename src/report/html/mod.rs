//! Self-contained pages.
//!
//! A page is `assets/page.html` with a style sheet, scripts and the data as JSON. The scripts build
//! all that depends on the data through the DOM, never from markup, so users' text stays text.

pub(crate) mod compare;
pub(crate) mod objects;
mod plots;
pub(crate) mod run;
pub(crate) mod sweep;

use serde::Serialize;

/// The parts of one kind of page.
struct Assets {
    body: &'static str,
    style: &'static str,
    /// JavaScript modules, each after those that it imports. They end up in one scope.
    scripts: &'static [&'static str],
}

fn assemble(title: &str, assets: &Assets, data: &impl Serialize) -> String {
    let modules = [include_str!("assets/dom.js")].into_iter().chain(assets.scripts.iter().copied());
    let lines = modules.flat_map(str::lines).filter(|line| !line.starts_with("import "));
    let script = lines.collect::<Vec<_>>().join("\n");
    let data = serde_json::to_string(data).expect("a page's data is plain");
    // The template alternates between text and the names of its holes.
    let mut parts = include_str!("assets/page.html").split("@@");
    let mut page = parts.next().unwrap_or_default().to_owned();
    while let (Some(hole), Some(text)) = (parts.next(), parts.next()) {
        match hole {
            "title" => page += &title.replace('&', "&amp;").replace('<', "&lt;"),
            "style" => page.extend([include_str!("assets/page.css"), assets.style]),
            "body" => page += assets.body,
            // Only a `<` could end the element that holds the data.
            "data" => page += &data.replace('<', "\\u003c"),
            "script" => page += &script,
            _ => unreachable!("the template has no hole called {hole}"),
        }
        page += text;
    }
    page
}
