import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Passes random ontologies from the OWL API to basiq and back, in every syntax, and compares what arrives.
 *
 * <p>The OWL API loses or changes a few axioms itself when it writes a file and reads it again. Those are taken out
 * first, for each syntax. The rest has to arrive unchanged.
 */
public final class Exchange {
    /** A syntax, with the value of `--to` if basiq writes it. */
    record Syntax(String extension, Supplier<OWLDocumentFormat> format, String to) {}

    private static final Syntax FUNCTIONAL = new Syntax("ofn", FunctionalSyntaxDocumentFormat::new, "ofn");
    private static final Syntax OBO = new Syntax("obo", OBODocumentFormat::new, null);
    private static final List<Syntax> SYNTAXES = List.of(
        FUNCTIONAL,
        new Syntax("rdf", RDFXMLDocumentFormat::new, "rdf"),
        new Syntax("owx", OWLXMLDocumentFormat::new, "owx"),
        new Syntax("ttl", TurtleDocumentFormat::new, "ttl"),
        new Syntax("omn", ManchesterSyntaxDocumentFormat::new, "omn"),
        new Syntax("rio.rdf", RioRDFXMLDocumentFormat::new, null),
        new Syntax("rio.ttl", RioTurtleDocumentFormat::new, null),
        new Syntax("nt", NTriplesDocumentFormat::new, null),
        new Syntax("nq", NQuadsDocumentFormat::new, null),
        new Syntax("trig", TrigDocumentFormat::new, null),
        new Syntax("jsonld", RDFJsonLDDocumentFormat::new, null));
    private static final int SHOWN = 4;

    private final String basiq;
    private final Path folder = Files.createTempDirectory("basiq-owlapi");
    private int compared, failed, generated, kept;

    private Exchange(String basiq) throws IOException {
        this.basiq = basiq;
    }

    public static void main(String[] arguments) throws Exception {
        Exchange exchange = new Exchange(arguments[0]);
        if (arguments.length > 1 && !arguments[1].matches("\\d+")) {
            for (String file : List.of(arguments).subList(1, arguments.length)) {
                exchange.bothRead(Path.of(file), file.endsWith(".obo") ? OBO : null);
            }
        } else {
            int rounds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10;
            int first = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 1;
            for (int seed = first; seed < first + rounds; seed++) {
                exchange.round(seed);
                exchange.oboRound(seed);
            }
        }
        exchange.finish();
    }

    private void round(int seed) throws Exception {
        Path random = Files.writeString(folder.resolve(seed + ".ofn"), new RandomOntology(seed).toString());
        for (Syntax syntax : SYNTAXES) {
            OWLOntology ontology = load(random, FUNCTIONAL);
            generated += ontology.getAxiomCount();
            Path theirs = saveWhatSurvives(ontology, syntax, seed);
            kept += ontology.getAxiomCount();
            bothRead(theirs, syntax);
            if (syntax.to != null) {
                Path source = folder.resolve(seed + ".for-" + syntax.extension + ".ofn");
                compare(save(ontology, FUNCTIONAL, seed, source), syntax, Content.of(ontology));
            }
        }
    }

    /** Takes out of the ontology what the OWL API cannot write in this syntax and read again, and saves the rest. */
    private Path saveWhatSurvives(OWLOntology ontology, Syntax syntax, int seed) throws Exception {
        Path path = folder.resolve(seed + ".owlapi." + syntax.extension);
        while (true) {
            Optional<Set<String>> trip = readable(save(ontology, syntax, seed, path), syntax);
            Set<String> before = Content.of(ontology);
            List<OWLAxiom> lost = new ArrayList<>();
            for (OWLAxiom axiom : ontology.axioms().sorted().toList()) {
                Set<String> after = trip.isPresent() ? trip.get() : tripAlone(axiom, ontology, syntax, seed);
                if (!after.containsAll(Content.of(Stream.of(axiom)))) {
                    lost.add(axiom);
                }
            }
            ontology.remove(lost);
            lost.stream().filter(axiom -> axiom.isOfType(AxiomType.DECLARATION))
                .forEach(axiom -> ontology.addAxiom(axiom.getAxiomWithoutAnnotations()));
            ontology.annotations().filter(it -> !trip.orElse(before).contains(Content.text(it))).toList()
                .forEach(it -> ontology.applyChange(new RemoveOntologyAnnotation(ontology, it)));
            if (Content.of(ontology).equals(before)) {
                return path;
            }
        }
    }

    /** For a file that the OWL API cannot read at all, one axiom at a time shows which are to blame. */
    private Set<String> tripAlone(OWLAxiom axiom, OWLOntology ontology, Syntax syntax, int seed) throws Exception {
        OWLOntology alone = OWLManager.createOWLOntologyManager().createOntology(Stream.of(axiom));
        ontology.signature().forEach(entity -> alone.add(OWLManager.getOWLDataFactory().getOWLDeclarationAxiom(entity)));
        return readable(save(alone, syntax, seed, folder.resolve("alone")), syntax).orElse(Set.of());
    }

    private void oboRound(int seed) throws Exception {
        Path source = Files.writeString(folder.resolve(seed + ".obo"), new RandomObo(seed).toString());
        bothRead(source, OBO);
        bothRead(save(load(source, OBO), OBO, seed, folder.resolve(seed + ".owlapi.obo")), OBO);
    }

    private void bothRead(Path file, Syntax syntax) throws Exception {
        Optional<Set<String>> content = readable(file, syntax);
        if (content.isEmpty()) {
            System.out.println("The OWL API cannot read " + file);
        } else {
            compare(file, FUNCTIONAL, content.get());
        }
    }

    /** Has basiq convert a file, and checks what the OWL API reads from the result. */
    private void compare(Path file, Syntax syntax, Set<String> original) throws Exception {
        Path ours = folder.resolve(file.getFileName() + ".basiq." + syntax.extension);
        Process run = new ProcessBuilder(basiq, "convert", file.toString(), "--to", syntax.to, "-o", ours.toString())
            .redirectErrorStream(true).start();
        String messages = new String(run.getInputStream().readAllBytes());
        List<String> faults = new ArrayList<>();
        try {
            if (run.waitFor() != 0) {
                throw new IOException(messages);
            }
            Set<String> arrived = Content.of(load(ours, syntax));
            original.stream().filter(line -> !arrived.contains(line))
                .limit(SHOWN).forEach(line -> faults.add("lost  " + line));
            arrived.stream().filter(line -> !original.contains(line) && !Content.mayBeAdded(line))
                .limit(SHOWN).forEach(line -> faults.add("added " + line));
        } catch (IOException | OWLException | OWLRuntimeException error) {
            String.valueOf(error.getMessage()).lines().filter(line -> !line.isBlank() && !line.contains(".java:"))
                .limit(3 * SHOWN).forEach(faults::add);
        }
        compared++;
        if (!faults.isEmpty()) {
            failed++;
            System.out.println("basiq convert " + file + " --to " + syntax.to + "\n  " + String.join("\n  ", faults));
        }
    }

    private static Path save(OWLOntology ontology, Syntax syntax, int seed, Path path) throws Exception {
        OWLDocumentFormat format = syntax.format.get();
        format.setParameter(OBODocumentFormat.VALIDATION, false);
        if (format.isPrefixOWLDocumentFormat() && seed % 2 == 0) {
            format.asPrefixOWLDocumentFormat().setDefaultPrefix("http://example.org/o#");
            format.asPrefixOWLDocumentFormat().setPrefix("ex:", "http://example.org/other/x#");
        }
        ontology.getOWLOntologyManager().getOntologyConfigurator().withUseNamespaceEntities(seed % 4 == 0);
        try (OutputStream out = Files.newOutputStream(path)) {
            ontology.saveOntology(format, out);
        }
        return path;
    }

    private static Optional<Set<String>> readable(Path file, Syntax syntax) {
        try {
            return Optional.of(Content.of(load(file, syntax)));
        } catch (OWLException | RuntimeException error) {
            return Optional.empty();
        }
    }

    /** Reads one file. One that has imports is refused, so that nothing is fetched. */
    private static OWLOntology load(Path file, Syntax syntax) throws OWLException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add(iri -> {
            throw new OWLRuntimeException("imports are not followed: " + iri);
        });
        return manager.loadOntologyFromOntologyDocument(
            syntax == null ? new FileDocumentSource(file.toFile()) : new FileDocumentSource(file.toFile(), syntax.format.get()));
    }

    private void finish() throws IOException {
        System.out.println(compared + " comparisons with the OWL API, " + failed + " failed");
        if (generated > 0) {
            System.out.println("The OWL API itself kept " + kept + " of " + generated + " random axioms");
        }
        // With too few axioms left, the comparisons would show little.
        if (failed > 0 || compared == 0 || kept < 0.9 * generated) {
            System.out.println("The files are in " + folder);
            System.exit(1);
        }
        for (File file : folder.toFile().listFiles()) {
            Files.delete(file.toPath());
        }
        Files.delete(folder);
    }
}
