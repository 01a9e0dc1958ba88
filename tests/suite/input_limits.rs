//! The limits hold while the program reads, and its refusals need little memory.
#![cfg(target_os = "linux")]

use std::io::Write;
use std::process::{Command, Stdio};

use crate::program::{PROGRAM, Run};

/// Runs a shell script in which `$0` is the program.
fn script(script: &str, input: &[u8]) -> Run {
    assert_cmd::Command::new("sh").args(["-c", script, PROGRAM]).write_stdin(input).output().unwrap().into()
}

#[test]
fn refusals_fit_a_small_address_space() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    packed.write_all(&[b' '; 1 << 20]).unwrap();
    let entities: String = (1..40).map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1)).collect();
    let inputs: [Vec<u8>; 6] = [
        packed.finish().unwrap().repeat(4000),
        format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{entities}]><Ontology>&e39;</Ontology>").into(),
        format!("dl(a, axiom, {}", "(".repeat(5_000_000)).into(),
        format!("SubClassOf(<urn:A> {}", "ObjectComplementOf(".repeat(500_000)).into(),
        "dl(a, axiom, >= 99999999999999 [r] : A).".into(),
        "tff(a, axiom, 1.0 = 1e99999999999).".into(),
    ];
    for input in inputs {
        let run = script("ulimit -v 1000000; \"$0\" -", &input);
        assert!(run.status() == "InputError" && run.stderr.contains("limit"), "{run:?}");
    }
    assert!(script("ulimit -v 1000000; \"$0\" /dev/zero", b"").stderr.contains("binary file"));
}

#[test]
fn the_memory_limit_holds_on_endless_input() {
    assert_eq!(script("yes 'dl(a, axiom, A).' | \"$0\" - --memory-limit 150", b"").status(), "MemoryOut");
}

#[test]
fn the_time_limit_holds_on_input_that_never_comes() {
    let mut command = Command::new(PROGRAM);
    let mut child =
        command.args(["-", "--time-limit", "0.1"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(Run::from(child.wait_with_output().unwrap()).status(), "Timeout");
}

#[test]
fn a_web_address_in_a_file_is_never_visited() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let address = format!("http://{}/a.owl", server.local_addr().unwrap());
    let inputs = [
        (format!("Ontology(Import(<{address}>))"), "InputError"),
        (format!("ontology: a\nimport: {address}\n"), "InputError"),
        (format!("include('{address}')."), "InputError"),
        (format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{address}'>]><Ontology>&e;</Ontology>"), "InputError"),
        (format!("<!DOCTYPE a SYSTEM '{address}'><Ontology/>"), "Satisfiable"),
    ];
    for (input, status) in inputs {
        assert_eq!(script("\"$0\" - --time-limit 20", input.as_bytes()).status(), status, "{input}");
    }
    assert_eq!(server.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}
