//! The manifest tells the truth.

use std::fs;
use std::path::Path;

use crate::program::{ROOT, files_under};

fn manifest() -> toml::Table {
    fs::read_to_string(Path::new(ROOT).join("Cargo.toml")).unwrap().parse().unwrap()
}

#[test]
fn every_dependency_is_used() {
    let sources = ["src", "grammar"].iter().flat_map(|folder| files_under(&Path::new(ROOT).join(folder)));
    let code: String = sources.filter_map(|file| fs::read_to_string(file).ok()).collect();
    for name in manifest()["dependencies"].as_table().unwrap().keys() {
        assert!(code.contains(&format!("{}::", name.replace('-', "_"))), "nothing uses {name}");
    }
}

#[test]
fn the_manual_gives_the_minimum_rust_of_the_manifest() {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/installing.md")).unwrap();
    assert!(manual.contains(&format!("Rust {} or later", manifest()["package"]["rust-version"].as_str().unwrap())));
}
