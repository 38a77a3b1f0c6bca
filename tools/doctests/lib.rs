//! Turns the examples of the manual into doctests, so that its pages need no hidden lines.

use proc_macro::TokenStream;
use std::io;
use std::path::Path;

const PAGES: &str = "dcbor-runtime/docs";

/// With this as its last line, rustdoc lets an example without `main` use `?`.
const SUCCESS: &str = "Ok::<(), Box<dyn std::error::Error>>(())";

/// Makes a doctest of each block marked `rust` in the manual. Its name is like `types::line_95`.
#[proc_macro]
pub fn manual(_: TokenStream) -> TokenStream {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let code = match modules(&Path::new(&root).join(PAGES)) {
        Ok(modules) => modules,
        Err(error) => format!("compile_error!({:?});", format!("{PAGES}: {error}")),
    };
    code.parse().expect("the code is made of names and quoted text")
}

/// A module for each page in the folder.
fn modules(folder: &Path) -> io::Result<String> {
    let mut code = String::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(page) = name.strip_suffix(".md") {
            let module = page.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            code += &format!("mod r#{module} {{ {} }}", doctests(&std::fs::read_to_string(&path)?));
        }
    }
    if code.contains(SUCCESS) { Ok(code) } else { Err(io::Error::other("no example was found")) }
}

/// An empty module for each example of the page, with the example as its documentation.
fn doctests(page: &str) -> String {
    let mut code = String::new();
    let mut lines = page.lines().zip(1..);
    while let Some((fence, number)) = lines.next() {
        let fence = fence.trim_start();
        if !fence.starts_with("```rust") {
            continue;
        }
        let block = lines.by_ref().map(|(line, _)| line).take_while(|line| line.trim() != "```");
        let example = block.collect::<Vec<_>>().join("\n");
        let is_whole = example.contains("fn main(") || example.ends_with("(())");
        let text = format!("{fence}\n{example}\n{}\n```", if is_whole { "" } else { SUCCESS });
        code += &format!("#[doc = {text:?}] mod line_{number} {{}}");
    }
    code
}
