//! The floor plan: the runtime's layers import only those before them, and no file of either crate
//! is in an import circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The runtime's folders and loose files, in order.
const LAYERS: [&str; 12] = [
    "tuning", "rules", "error", "shape", "encode", "decode", "types", "untyped", "lenient", "cddl", "bridge",
    "api",
];

type Module = Vec<String>;

/// The source of each file under `folder`, without its comments and its unit tests.
fn sources(folder: &Path, module: &Module, all: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let inner = [&module[..], &[stem.to_owned()]].concat();
        if path.is_dir() {
            sources(&path, &inner, all);
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text
                .lines()
                .take_while(|&line| line != "mod tests {")
                .filter(|line| !line.trim_start().starts_with("//"))
                .collect();
            all.insert(if matches!(stem, "mod" | "lib") { module.clone() } else { inner }, code);
        }
    }
}

/// The paths that `text` starts with: one, or those of a `use` tree.
fn paths(text: &mut &str, mut prefix: Module, all: &mut Vec<Module>) {
    *text = text.trim_start();
    if let Some(inside) = text.strip_prefix('{') {
        *text = inside;
        while !text.starts_with('}') {
            paths(text, prefix.clone(), all);
            *text = text[text.find([',', '}']).unwrap()..].trim_start_matches([',', ' ']);
        }
        *text = &text[1..];
        return;
    }
    let (name, after) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    match name {
        "crate" => prefix.clear(),
        "super" => prefix.truncate(prefix.len().saturating_sub(1)),
        _ => prefix.push(name.to_owned()),
    }
    *text = after.strip_prefix("::").unwrap_or(after);
    if after.starts_with("::") { paths(text, prefix, all) } else { all.push(prefix) }
}

/// The files that each file of the crate names. Paths in macros' bodies, from `$crate`, are their callers'.
fn imports(name: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join(name).join("src"), &Vec::new(), &mut files);
    let named = |(module, code): (&Module, &String)| {
        let mut all = Vec::new();
        for start in ["crate::", "super::", "use "] {
            for (at, _) in code.match_indices(start) {
                let before = &code[..at];
                if !before.ends_with(['$', ':', '_']) && !before.ends_with("pub(in ") {
                    paths(&mut code[at..].trim_start_matches("use "), module.clone(), &mut all);
                }
            }
        }
        let file = |path: &Module| {
            (0..=path.len()).rev().map(|len| path[..len].to_vec()).find(|file| files.contains_key(file))
        };
        (module.clone(), all.iter().filter_map(file).filter(|file| file != module).collect())
    };
    files.iter().map(named).collect()
}

#[test]
fn no_file_is_in_an_import_circle() {
    for name in ["dcbor-runtime", "dcbor-derive"] {
        let mut left = imports(name);
        assert!(left.values().map(BTreeSet::len).sum::<usize>() > left.len(), "imports are not found");
        // A file that imports none of those left, or that none of them imports, is in no circle.
        while let Some(free) = left.keys().find(|&file| {
            !left[file].iter().any(|import| left.contains_key(import))
                || !left.values().any(|imports| imports.contains(file))
        }) {
            left.remove(&free.clone());
        }
        assert!(left.is_empty(), "{name}: {:?}", left.keys().map(|file| file.join("/")).collect::<Vec<_>>());
    }
}

#[test]
fn each_layer_imports_only_those_before_it() {
    let layer =
        |file: &Module| LAYERS.iter().position(|layer| file.first().is_some_and(|first| first == layer));
    for (file, imports) in imports("dcbor-runtime") {
        let Some(own) = layer(&file) else {
            assert!(["", "private", "guide"].contains(&&*file.concat()), "{file:?} is in no layer");
            continue;
        };
        for import in imports {
            assert!(layer(&import).is_some_and(|other| other <= own), "{file:?} imports {import:?}");
        }
    }
}
