//! Which file an import stands for.

use std::path::PathBuf;

use super::files::folder;
use super::written::assert_warns;
use super::*;
use crate::syntax::iri::OWL;
use crate::syntax::read;

const LIB: &str = "http://a.org/v/lib";

fn importing(iris: &[&str]) -> String {
    format!("Ontology(<urn:main> {})", iris.iter().map(|iri| format!("Import(<{iri}>)")).collect::<String>())
}

/// An ontology whose only class tells which file was read.
fn marked(iri: &str, mark: &str) -> String {
    format!("Ontology(<{iri}> Declaration(Class(<urn:{mark}>)))")
}

/// Reads the first file. Those that end in `given.xml` are passed as catalogs.
fn load(files: &[(&str, String)]) -> Result<Input, InputError> {
    let folder = folder(files);
    let given = files.iter().filter(|file| file.0.ends_with("given.xml"));
    let catalogs: &[PathBuf] = &given.map(|file| folder.path().join(file.0)).collect::<Vec<_>>();
    let main = folder.path().join(files[0].0);
    with_options(|options, budget| read(Document::File(&main), Options { catalogs, ..options }, budget))
}

fn marks(input: &Input) -> Vec<&str> {
    let classes = &input.kb.vocabulary.concepts;
    classes.visible().filter_map(|class| classes.text(class).strip_prefix("urn:")).collect()
}

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

#[test]
fn a_catalog_is_searched_in_the_order_of_the_standard() {
    let exact = |target: &str| format!("<uri name='{LIB}' uri='{target}'/>");
    let rewrite =
        |start: &str, prefix: &str| format!("<rewriteURI uriStartString='{start}' rewritePrefix='{prefix}'/>");
    let cases = [
        rewrite("http://a.org/v/", "wrong/") + &exact("right/lib"),
        rewrite("http://a.org/v", "wrong") + &rewrite("http://a.org/v/", "right/"),
        "<uriSuffix uriSuffix='/lib' uri='wrong/lib'/>".to_owned() + &rewrite("http://a.org/v/", "right/"),
        "<nextCatalog catalog='wrong/next.xml'/><uriSuffix uriSuffix='/lib' uri='right/lib'/>".to_owned(),
        format!(
            "<group xml:base='wrong/'/><group xml:base='right/x'><group xml:base=''>{}</group></group>",
            exact("lib")
        ),
        "<nextCatalog catalog='right/next.xml'/><nextCatalog catalog='wrong/next.xml'/>".to_owned(),
        "<nextCatalog catalog='wrong/next.xml'/><delegateURI uriStartString='http://a' catalog='right/next.xml'/>"
            .to_owned(),
        "<nextCatalog catalog='catalog-v001.xml'/><system systemId='http://a.org/v/%6Cib' uri='right/lib'/>".to_owned(),
    ];
    for entries in cases {
        let input = load(&[
            ("main.ofn", importing(&[LIB])),
            ("catalog-v001.xml", catalog(&entries)),
            ("lib", marked(LIB, "wrong")),
            ("right/lib", marked(LIB, "right")),
            ("wrong/lib", marked(LIB, "wrong")),
            ("right/next.xml", catalog(&exact("lib"))),
            ("wrong/next.xml", catalog(&exact("lib"))),
        ]);
        let input = input.unwrap();
        assert_eq!((marks(&input), &input.warnings[..]), (vec!["right"], &[][..]), "{entries}");
    }
}

#[test]
fn the_given_catalogs_come_first_and_then_that_of_the_first_file() {
    let entries = |target: &str| catalog(&format!("<uri name='{LIB}' uri='{target}'/>"));
    let files = [
        ("main.ofn", importing(&["sub/middle.ofn"])),
        ("sub/middle.ofn", format!("Import(<{LIB}>)")),
        ("sub/lib.ofn", marked(LIB, "near")),
        ("sub/catalog-v001.xml", entries("lib.ofn")),
        ("first.ofn", marked(LIB, "first")),
        ("catalog-v001.xml", entries("first.ofn")),
        ("elsewhere/lib.ofn", marked(LIB, "given")),
        ("elsewhere/given.xml", entries("lib.ofn")),
    ];
    for (count, mark) in [(4, "near"), (6, "first"), (8, "given")] {
        assert_eq!(marks(&load(&files[..count]).unwrap()), [mark]);
    }
    let error = load(&[("main.ofn", importing(&[LIB])), ("given.xml", importing(&[]))]).unwrap_err();
    assert!(error.message().contains("XML catalog"), "{error}");
}

#[test]
fn a_target_that_is_gone_is_named() {
    let files = [
        ("main.ofn", importing(&[LIB])),
        ("catalog-v001.xml", catalog(&format!("<uri name='{LIB}' uri='gone.owl'/>"))),
        ("lib.owl", marked(LIB, "stale")),
    ];
    assert!(load(&files[..2]).unwrap_err().to_string().contains("`gone.owl`"));
    assert_warns(&load(&files).unwrap(), "`gone.owl`");
}

#[test]
fn one_file_does_not_answer_two_imports() {
    let (a, b) = ("http://a.org/core", "http://b.org/core");
    for imports in [[a, b], [b, a]] {
        let error = load(&[("main.ofn", importing(&imports)), ("core.ofn", marked(a, "a"))]).unwrap_err();
        assert!(error.message().contains(&format!("<{b}> is missing")), "{error}");
        assert!(load(&[("main.ofn", importing(&imports)), ("core.ofn", "Ontology()".into())]).is_err());
        let both = [("main.ofn", importing(&imports)), ("core.ofn", marked(a, "a")), ("other.ofn", marked(b, "b"))];
        assert_eq!(marks(&load(&both).unwrap()).len(), 2);
    }
    let aliases = load(&[("main.ofn", importing(&[a, "https://a.org/core/"])), ("core.ofn", marked(a, "a"))]);
    assert_eq!(marks(&aliases.unwrap()), ["a"]);
    assert_warns(&load(&[("main.ofn", importing(&[b])), ("core.ofn", marked(a, "a"))]).unwrap(), "calls itself");
}

#[test]
fn a_relative_import_is_another_file_in_each_folder() {
    let files = [
        ("main.ofn", importing(&["part.ofn", "sub/middle.ofn"])),
        ("sub/middle.ofn", "Import(<part.ofn>)".into()),
        ("part.ofn", marked("urn:one", "one")),
        ("sub/part.ofn", marked("urn:two", "two")),
    ];
    assert_eq!(marks(&load(&files).unwrap()), ["one", "two"]);
}

#[test]
fn a_file_in_the_folder_is_found_by_what_it_calls_itself_however_long_it_is() {
    let rdf = format!("<RDF xmlns='{}' xmlns:r='{0}' xmlns:o='{OWL}'>", crate::syntax::iri::RDF);
    let formats = [
        [format!("Ontology(<urn:o> <{LIB}>\n"), "Declaration(Class(<urn:x>))\n".into(), ")".into()],
        [format!("Ontology: <{LIB}>\n\n"), "Class: <urn:x>\n\n".into(), String::new()],
        [format!("<{LIB}> a <{OWL}Ontology> .\n"), format!("<urn:x>\n a <{OWL}Class> .\n"), String::new()],
        [format!("{rdf}<o:Ontology r:about='{LIB}'/>"), "<o:Class r:about='urn:x'></o:Class>".into(), "</RDF>".into()],
        [
            format!("<Ontology ontologyIRI='{LIB}'>"),
            "<Declaration><Class IRI='urn:x'/></Declaration>".into(),
            "</Ontology>".into(),
        ],
        [format!("ontology: {LIB}\n\n"), "[Term]\nid: urn:x\n\n".into(), String::new()],
    ];
    for [start, part, end] in formats {
        for count in [1, 100_000 / part.len()] {
            let text = [start.clone(), part.repeat(count), end.clone()].concat();
            let files = [("main.ofn", importing(&[LIB])), ("Library.owl", text.clone()), ("copy.owl", text)];
            assert_eq!(marks(&load(&files[..2]).unwrap()), ["x"], "{start}");
            assert!(load(&files).unwrap_err().to_string().contains("both"));
        }
    }
}
