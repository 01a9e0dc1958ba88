//! Encodings, includes and imports.

use std::io::Write;

use tempfile::TempDir;

use super::*;
use crate::syntax::read;

pub(super) fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

/// Reads the first of the files.
fn first_of(files: &[(&str, impl AsRef<[u8]>)]) -> Result<Input, InputError> {
    let folder = folder(files);
    with_options(|options, budget| read(Document::File(&folder.path().join(files[0].0)), options, budget))
}

fn axioms(input: Result<Input, InputError>) -> Result<Vec<String>, String> {
    input.map(|input| shown(&input, &input.kb.statements).into_iter().collect()).map_err(|error| error.to_string())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_format_reads_the_same_however_it_was_saved() {
    for (extension, text) in HARBOUR.into_iter().chain([("obo", include_str!("../../../tests/data/limb.obo"))]) {
        let marked = format!("\u{feff}{text}");
        let indented = |indent: &str| text.replace("\n ", &format!("\n{indent}")).into_bytes();
        let variants: [Vec<u8>; 15] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            indented("\t"),
            indented("\u{a0}"),
            gzip(text.as_bytes()),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            format!("\u{feff}\n\n{text}\u{1a}").into(),
            text.replace(" rdf:", "\u{a0}rdf:").replace(" <", "\u{a0}<").replace(" ! ", "\t! ").into(),
            gzip(&marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
        ];
        for (number, bytes) in variants.into_iter().enumerate() {
            assert_eq!(
                axioms(first_of(&[("Vieux port é.TXT", bytes)])),
                axioms(read_text(text)),
                "{extension} {number}"
            );
        }
    }
}

#[test]
fn what_is_not_text_is_named() {
    let cases: [(&[u8], &str); 8] = [
        (b" \n", "is empty"),
        (b"\x7fELF\x02\x01\x01\0\0\x80", "binary"),
        (b"PK\x03\x04", "zip"),
        (b"% caf\xc3\xa9\n% caf\xe9\n", "another encoding on line 2"),
        (b"<?xml version='1.0' encoding='Windows-1251'?><Ontology ontologyIRI='urn:\xe4'/>", "encoding windows-1251"),
        (&vec![0; 5 << 20], "binary"),
        (b"\xff\xfea\0b", "UTF-16"),
        (&gzip(b"dl(a, axiom, A).")[..20], "cannot read"),
    ];
    for (bytes, cause) in cases {
        let error = first_of(&[("file", bytes)]).unwrap_err();
        assert!(error.kind() == InputErrorKind::InputError && error.message().contains(cause), "{error}");
    }
    let error =
        with_options(|options, budget| read(Document::File(&std::env::temp_dir()), options, budget)).unwrap_err();
    assert!(error.message().contains("is a folder"));
}

#[test]
fn latin_1_gets_a_warning_unless_it_is_declared() {
    let warnings = |bytes: &[u8]| first_of(&[("file", bytes)]).unwrap().warnings;
    let [guess] = &warnings(b"\ndl(a, axiom, 'caf\xe9').")[..] else { panic!() };
    assert!(guess.message.contains("Latin-1") && guess.place.as_ref().unwrap().to_string().ends_with(":2:18"));
    assert_eq!(warnings(b"<?xml version='1.0' encoding='ISO-8859-1'?><Ontology ontologyIRI='urn:\xe9'/>"), []);
}

#[test]
fn a_gzip_bomb_is_refused_long_before_its_end() {
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    member.write_all(&[b' '; 1 << 20]).unwrap();
    let error = first_of(&[("bomb", member.finish().unwrap().repeat(4000))]).unwrap_err();
    assert!(error.message().contains("times its size"), "{error}");
}

#[test]
fn includes_are_relative_and_may_select() {
    let files = [
        ("main.p", "dl(m, axiom, age(kim, 3)). include('sub/one.ax', [a, c])."),
        ("sub/one.ax", "dl(a, axiom, A(x)). dl(b, axiom, B(x)). include('two.ax')."),
        ("sub/two.ax", "dl(c, axiom, C(x)). dl(d, axiom, D(x)). dl(t, type, age: $int)."),
    ];
    assert_eq!(axioms(first_of(&files)).unwrap(), ["age(kim, 3)", "x : A", "x : C"]);
    let unknown = first_of(&[("main.p", "include('one.ax', [z])."), ("one.ax", "dl(a, axiom, A).")]).unwrap_err();
    assert!(unknown.message().contains("no formula called `z`"));
    let cycle = first_of(&[("main.p", "include('one.ax')."), ("one.ax", "\ninclude('./main.p').")]).unwrap_err();
    assert!(cycle.message().contains("cyclic") && cycle.place().unwrap().to_string().ends_with("one.ax:2:1"));
}

#[test]
fn includes_that_multiply_are_stopped() {
    let level =
        |n: usize| (format!("{n}"), if n < 40 { format!("include('{}').", n + 1).repeat(2) } else { "%".into() });
    let files: Vec<_> = (0..=40).map(level).collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text)).collect();
    assert!(first_of(&files).unwrap_err().message().contains("limit"));
}

#[test]
fn imports_come_from_the_catalog_or_the_folder_and_declare_for_their_importer() {
    let owl = "http://www.w3.org/2002/07/owl#";
    let main =
        format!("<urn:main> a <{owl}Ontology> ; <{owl}imports> <urn:listed> . <urn:r> a <{owl}FunctionalProperty> .");
    let files = [
        ("main.ttl", main.as_str()),
        ("catalog-v001.xml", r#"<catalog><group><uri name="urn:listed" uri="my%20files/a.ofn"/></group></catalog>"#),
        ("my files/a.ofn", "Ontology(<urn:listed> Import(<http://example.org/beside>) Import(<urn:main>))"),
        ("beside.OWL", "Ontology: <http://example.org/beside> Import: <urn:listed> DataProperty: <urn:r>"),
    ];
    let input = first_of(&files).unwrap();
    assert!(matches!(input.kb.axioms().collect::<Vec<_>>()[..], [Axiom::FunctionalData(_)]));
    assert_eq!(input.warnings, []);
}

#[test]
fn only_includes_and_imports_are_read_and_only_if_they_are_files() {
    let other = ("other.ofn", "SubClassOf(<urn:A> <urn:B>)");
    let mentions = [
        "<!DOCTYPE Ontology SYSTEM 'other.ofn'><Ontology/>",
        "Ontology(<urn:o> Annotation(rdfs:seeAlso <other.ofn>) Declaration(Class(<other.ofn>)))",
        "<urn:o> <http://www.w3.org/2000/01/rdf-schema#isDefinedBy> <other.ofn> .",
    ];
    mentions.into_iter().for_each(|text| assert_eq!(axioms(first_of(&[("main", text), other])), Ok(vec![])));
    assert_eq!(axioms(first_of(&[("main", "Import(<other.ofn>)"), other])).unwrap().len(), 1);
    for text in ["include('folder').", "Import(<folder>)"] {
        let error = first_of(&[("main", text), ("folder/inside", "")]).unwrap_err();
        assert!(["cannot find", "is missing"].iter().any(|cause| error.message().contains(cause)), "{error}");
    }
}

#[test]
fn a_missing_import_can_be_ignored_and_is_never_the_importer() {
    let folder = folder(&[("a.owl", "Ontology(<urn:new> Import(<http://example.org/old/a.owl>))")]);
    let path = folder.path().join("a.owl");
    let read = |ignore_missing_imports| {
        with_options(|options, budget| {
            read(Document::File(&path), Options { ignore_missing_imports, ..options }, budget)
        })
    };
    assert!(read(false).unwrap_err().message().contains("is missing"));
    assert!(read(true).unwrap().warnings[0].message.contains("going on without"));
}

#[test]
fn a_large_ontology_is_quoted_from_its_file_unless_that_has_changed() {
    let folder = tempfile::tempdir().unwrap();
    let (path, axiom) = (folder.path().join("large.ofn"), "SubClassOf( <urn:A>  <urn:B> )");
    let text = format!("Ontology({}{axiom})", "\n".repeat(1 << 16));
    let options = crate::syntax::Options { domains: &Default::default(), ignore_missing_imports: false, catalogs: &[] };
    std::fs::write(&path, &text).unwrap();
    let read = || crate::syntax::read(crate::Document::File(&path), options, &crate::Budget::unlimited()).unwrap();
    let (early, late) = (read(), read());
    let span = early.kb.statements[0].span;
    assert!(early.sources[0].text.is_empty());
    assert_eq!((early.quote(span), early.sources.place(span).unwrap().line), (axiom.to_owned(), (1 << 16) + 1));

    std::fs::write(&path, text.replace("urn:A", "urn:Other")).unwrap();
    assert!(late.quote(span).starts_with("SubClassOf(") && !late.quote(span).contains("Other"));
    assert_eq!(late.sources.place(span), None);
}
