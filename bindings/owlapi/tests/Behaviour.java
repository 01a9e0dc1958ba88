import basiq.owlapi.*;
import java.io.File;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.util.*;

/** What a comparison of answers does not show: edits, limits, crashes and bad input. Each method test... is a test. */
final class Behaviour {
    private static final BasiqReasonerFactory BASIQ = new BasiqReasonerFactory();
    private static final OWLDataFactory MAKE = OWLManager.getOWLDataFactory();
    private static final OWLClass A = MAKE.getOWLClass(iri("A")), B = MAKE.getOWLClass(iri("B"));
    private static final OWLClass C = MAKE.getOWLClass(iri("C")), THING = MAKE.getOWLThing();
    private static final OWLObjectProperty R = MAKE.getOWLObjectProperty(iri("r"));
    private static final OWLDataProperty G = MAKE.getOWLDataProperty(iri("g"));
    private static final OWLNamedIndividual KIM = MAKE.getOWLNamedIndividual(iri("kim"));
    private static final OWLNamedIndividual LEE = MAKE.getOWLNamedIndividual(iri("lee"));
    private static final String UNKNOWN_RULE = "DLSafeRule(Body(DataPropertyAtom(:g Variable(:x) Variable(:v))"
        + " BuiltInAtom(:odd Variable(:v) Variable(:v))) Head(ClassAtom(:B Variable(:x))))";

    public static void main(String[] arguments) throws Exception {
        int passed = 0, failed = 0;
        for (Method test : Stream.of(Behaviour.class.getDeclaredMethods()).filter(it -> it.getName().startsWith("test"))
                .sorted(Comparator.comparing(Method::getName)).toArray(Method[]::new)) {
            try {
                test.invoke(null);
                passed++;
            } catch (InvocationTargetException failure) {
                System.out.println(test.getName() + " failed");
                failure.getCause().printStackTrace();
                failed++;
            }
        }
        System.out.println(passed + " passed, " + failed + " failed");
        System.exit(failed == 0 && passed > 0 ? 0 : 1);
    }

    private static IRI iri(String name) {
        return IRI.create("http://example.org/random#" + name);
    }

    private static void same(Object found, Object expected) {
        if (!Objects.equals(found, expected)) {
            throw new AssertionError("expected " + expected + ", found " + found);
        }
    }

    private static <E extends OWLObject> void has(NodeSet<E> found, Object... expected) {
        same(found.entities().collect(Collectors.toSet()), Set.of(expected));
    }

    private static <T extends Throwable> T fails(Class<T> kind, String words, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException thrown) {
            if (kind.isInstance(thrown) && String.valueOf(thrown.getMessage()).contains(words)) {
                return kind.cast(thrown);
            }
            throw thrown;
        }
        throw new AssertionError("no " + kind.getSimpleName());
    }

    private static Set<ProcessHandle> children() {
        return ProcessHandle.current().children().collect(Collectors.toSet());
    }

    /** To show that :Hard is empty is to show that 40 pigeons do not fit into 39 holes, clause by clause. */
    private static OWLOntology hard() throws Exception {
        StringBuilder axioms = new StringBuilder("SubClassOf(:A :B)");
        for (int pigeon = 0; pigeon < 40; pigeon++) {
            StringBuilder holes = new StringBuilder();
            for (int hole = 0; hole < 39; hole++) {
                holes.append(String.format(" :p%dh%d", pigeon, hole));
                for (int other = 0; other < pigeon; other++) {
                    axioms.append(String.format("SubClassOf(ObjectIntersectionOf(:p%dh%d :p%dh%d :Hard) :Crowd)",
                        pigeon, hole, other, hole));
                }
            }
            axioms.append("SubClassOf(:Hard ObjectUnionOf(").append(holes).append("))");
        }
        return Inputs.parse(axioms.toString());
    }

    /** Calls {@code busy} at each sign of life during a classification. */
    private static final class Monitor implements ReasonerProgressMonitor {
        private static final long serialVersionUID = 1L;
        final List<String> events = new ArrayList<>();
        Runnable busy = () -> {};

        @Override
        public void reasonerTaskStarted(String task) {
            events.add(task);
        }

        @Override
        public void reasonerTaskStopped() {
            events.add("stopped");
        }

        @Override
        public void reasonerTaskProgressChanged(int done, int all) {
            same(0 <= done && done <= all, true);
            reasonerTaskBusy();
        }

        @Override
        public void reasonerTaskBusy() {
            if (events.get(events.size() - 1).equals(CLASSIFYING)) {
                busy.run();
            }
        }
    }

    /** Disturbs a classification that would not end, and then checks that the reasoner still answers. */
    private static void disturb(Class<? extends Throwable> kind, String words, BiConsumer<OWLReasoner, ProcessHandle> how)
            throws Exception {
        Monitor monitor = new Monitor();
        Set<ProcessHandle> before = children();
        OWLReasoner reasoner = BASIQ.createReasoner(hard(), new SimpleConfiguration(monitor));
        ProcessHandle child = children().stream().filter(it -> !before.contains(it)).findAny().get();
        monitor.busy = () -> how.accept(reasoner, child);
        fails(kind, words, () -> reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY));
        Thread.interrupted();
        same(monitor.events.get(monitor.events.size() - 1), "stopped");
        same(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY), false);
        same(reasoner.isEntailed(MAKE.getOWLSubClassOfAxiom(A, B)), true);
        reasoner.dispose();
        child.onExit().get();
    }

    static void testInterruptionFromAnotherThread() throws Exception {
        disturb(ReasonerInterruptedException.class, "", (it, child) -> CompletableFuture.runAsync(it::interrupt).join());
    }

    static void testInterruptionOfTheThread() throws Exception {
        disturb(ReasonerInterruptedException.class, "", (it, child) -> Thread.currentThread().interrupt());
    }

    static void testACrashIsAnException() throws Exception {
        disturb(ReasonerInternalException.class, "exit code", (it, child) -> child.destroyForcibly());
    }

    static void testAMonitorMayThrow() throws Exception {
        disturb(CancellationException.class, "", (it, child) -> {
            throw new CancellationException();
        });
    }

    static void testDisposalEndsAQuestion() throws Exception {
        Monitor monitor = new Monitor();
        OWLReasoner reasoner = BASIQ.createReasoner(hard(), new SimpleConfiguration(monitor));
        CompletableFuture<Void> busy = new CompletableFuture<>(), disposed = busy.thenRunAsync(reasoner::dispose);
        monitor.busy = () -> busy.complete(null);
        fails(ReasonerInterruptedException.class, "", reasoner::getTopClassNode);
        disposed.get();
        fails(IllegalStateException.class, "disposed", reasoner::isConsistent);
    }

    static void testTimeOut() throws Exception {
        OWLReasoner reasoner = BASIQ.createReasoner(hard(), new SimpleConfiguration(300));
        fails(TimeOutException.class, "300 ms", reasoner::getTopClassNode);
        reasoner.dispose();
    }

    static void testMemoryLimit() throws Exception {
        OWLReasoner reasoner = new BasiqReasonerFactory(System.getProperty("basiq.program"), "--memory-limit=1")
            .createReasoner(hard());
        for (int round = 0; round < 2; round++) {
            same(fails(BasiqException.class, "memory", reasoner::getTopClassNode).getStatus(), "MemoryOut");
        }
    }

    private static OWLReasoner standIn(String script) {
        try {
            Path program = Files.createTempFile("basiq", ".sh");
            program.toFile().deleteOnExit();
            Files.writeString(program, "#!/bin/sh\n" + script).toFile().setExecutable(true);
            return new BasiqReasonerFactory(program.toString()).createReasoner(Inputs.parse(""), new SimpleConfiguration(50));
        } catch (java.io.IOException | OWLException failure) {
            throw new AssertionError(failure);
        }
    }

    static void testProgramsThatMisbehave() throws Exception {
        OWLOntology empty = Inputs.parse("");
        fails(ReasonerInternalException.class, "cannot run /no/basiq",
            () -> new BasiqReasonerFactory("/no/basiq").createReasoner(empty));
        fails(ReasonerInternalException.class, "--no-such",
            () -> new BasiqReasonerFactory(System.getProperty("basiq.program"), "--no-such").createReasoner(empty));
        fails(ReasonerInternalException.class, "expected version 1", () -> standIn("printf 'basiq\\t2\\t9.0.0\\n'"));
        fails(TimeOutException.class, "", standIn("printf 'basiq\\t1\\t0.1.0\\n'; exec sleep 600")::isConsistent);
    }

    static void testProgressAndPrecomputation() throws Exception {
        Monitor monitor = new Monitor();
        OWLOntology ontology = Inputs.parse("SubClassOf(:A :B) ClassAssertion(:A :kim)");
        OWLReasoner reasoner = BASIQ.createReasoner(ontology, new SimpleConfiguration(monitor));
        same(reasoner.isPrecomputed(InferenceType.CLASS_ASSERTIONS), false);
        reasoner.precomputeInferences(InferenceType.CLASS_ASSERTIONS);
        same(String.join(" ", monitor.events), "Loading stopped Checking consistency stopped Classifying stopped Realizing stopped");
        reasoner.precomputeInferences(InferenceType.values());
        same(Stream.of(InferenceType.values()).filter(reasoner::isPrecomputed).collect(Collectors.toSet()),
            reasoner.getPrecomputableInferenceTypes());
        ontology.add(MAKE.getOWLAnnotationAssertionAxiom(A.getIRI(), MAKE.getRDFSLabel("a")));
        reasoner.flush();
        same(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY), true);
        ontology.add(MAKE.getOWLSubClassOfAxiom(B, C));
        reasoner.flush();
        same(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY), false);
    }

    static void testChangesWaitForAFlush() throws Exception {
        OWLOntology ontology = Inputs.parse("SubClassOf(:A :B)");
        OWLReasoner reasoner = BASIQ.createReasoner(ontology);
        OWLAxiom old = MAKE.getOWLSubClassOfAxiom(A, B), added = MAKE.getOWLSubClassOfAxiom(A, C);
        ontology.remove(old);
        ontology.add(added);
        ontology.getOWLOntologyManager().createOntology().add(MAKE.getOWLSubClassOfAxiom(C, B));
        same(reasoner.getPendingChanges().size(), 2);
        same(List.of(reasoner.getPendingAxiomAdditions(), reasoner.getPendingAxiomRemovals()), List.of(Set.of(added), Set.of(old)));
        has(reasoner.getSuperClasses(A, false), B, THING);
        reasoner.flush();
        same(reasoner.getPendingChanges(), List.of());
        has(reasoner.getSuperClasses(A, false), C, THING);
        has(reasoner.getSubClasses(THING, true), C);
    }

    static void testImportsAndRepeatedAxioms() throws Exception {
        OWLOntology root = Inputs.parse("SubClassOf(:A :B) SubClassOf(Annotation(rdfs:comment \"again\") :A :B)"
            + " ObjectPropertyDomain(:r :A) SubClassOf(ObjectSomeValuesFrom(:r owl:Thing) :A)");
        OWLOntology imported = root.getOWLOntologyManager().createOntology(iri("imported"));
        OWLReasoner reasoner = BASIQ.createNonBufferingReasoner(root);
        root.applyChange(new AddImport(root, MAKE.getOWLImportsDeclaration(iri("imported"))));
        has(reasoner.getObjectPropertyDomains(R, false), A, B, THING);
        imported.add(MAKE.getOWLSubClassOfAxiom(B, C));
        root.remove(MAKE.getOWLSubClassOfAxiom(A, B), MAKE.getOWLObjectPropertyDomainAxiom(R, A));
        has(reasoner.getObjectPropertyDomains(R, false), A, B, C, THING);
        root.applyChange(new RemoveImport(root, MAKE.getOWLImportsDeclaration(iri("imported"))));
        has(reasoner.getObjectPropertyDomains(R, false), A, B, THING);
    }

    static void testEditsGiveWhatAFreshReasonerDoes() throws Exception {
        for (int seed = 1; seed <= 4; seed++) {
            List<OWLAxiom> axioms = Inputs.random(seed);
            OWLOntology ontology = Inputs.parse("");
            // While the names stay, edits are sent as such.
            if (seed % 2 == 1) {
                axioms.stream().flatMap(OWLAxiom::signature).forEach(it -> ontology.add(MAKE.getOWLDeclarationAxiom(it)));
            }
            ontology.add(axioms.subList(0, 10));
            OWLReasoner edited = BASIQ.createNonBufferingReasoner(ontology);
            for (int step = 0; step < 6; step++) {
                if (step % 3 == 2) {
                    ontology.remove(axioms.subList(step - 2, step + 1));
                } else {
                    ontology.add(axioms.get(10 + step));
                }
                OWLReasoner fresh = BASIQ.createReasoner(ontology);
                List<String> ours = new ArrayList<>(), theirs = new ArrayList<>();
                new Transcript(edited, 2, ours::add).write();
                new Transcript(fresh, 2, theirs::add).write();
                IntStream.range(0, ours.size()).forEach(line -> same(ours.get(line), theirs.get(line)));
                same(ours.stream().filter(line -> line.contains("\t!")).findAny(), Optional.empty());
                fresh.dispose();
            }
            edited.dispose();
        }
    }

    static void testAnonymousIndividualsAndDatatypesSpanEdits() throws Exception {
        OWLOntology ontology = Inputs.parse("SubClassOf(ObjectSomeValuesFrom(:r :A) :B) Declaration(Datatype(:small))"
            + " SubClassOf(DataSomeValuesFrom(:g :small) :C) DataPropertyAssertion(:g :kim \"1\"^^xsd:integer)");
        OWLAnonymousIndividual someone = MAKE.getOWLAnonymousIndividual("_:some (one)");
        ontology.add(MAKE.getOWLObjectPropertyAssertionAxiom(R, KIM, someone));
        OWLReasoner reasoner = BASIQ.createNonBufferingReasoner(ontology);
        ontology.add(MAKE.getOWLDatatypeDefinitionAxiom(MAKE.getOWLDatatype(iri("small")), MAKE.getIntegerOWLDatatype()));
        has(reasoner.getTypes(KIM, true), C);
        ontology.add(MAKE.getOWLClassAssertionAxiom(A, someone));
        has(reasoner.getTypes(KIM, true), B, C);
        has(reasoner.getInstances(A, false));
        has(reasoner.getObjectPropertyValues(KIM, R));
    }

    static void testInconsistency() throws Exception {
        OWLOntology ontology = Inputs.parse("ClassAssertion(owl:Nothing :kim) SubClassOf(:A :B)");
        OWLReasoner reasoner = BASIQ.createNonBufferingReasoner(ontology);
        same(reasoner.isConsistent(), false);
        fails(InconsistentOntologyException.class, "", () -> reasoner.getSubClasses(A, true));
        fails(InconsistentOntologyException.class, "", () -> reasoner.isEntailed(MAKE.getOWLSubClassOfAxiom(B, A)));
        ontology.remove(MAKE.getOWLClassAssertionAxiom(MAKE.getOWLNothing(), KIM));
        has(reasoner.getSuperClasses(A, true), B);
    }

    static void testFreshEntities() throws Exception {
        OWLOntology ontology = Inputs.parse("SubClassOf(owl:Thing :A) SubClassOf(:A ObjectHasValue(:r :kim))"
            + " ReflexiveObjectProperty(:r) SubClassOf(:A DataHasValue(:g \"1\"^^xsd:integer))");
        OWLReasoner reasoner = BASIQ.createReasoner(ontology);
        OWLObjectProperty fresh = MAKE.getOWLObjectProperty(iri("fresh"));
        has(reasoner.getSuperClasses(B, true), A, THING);
        same(reasoner.getEquivalentClasses(B).entities().collect(Collectors.toSet()), Set.of(B));
        has(reasoner.getSuperObjectProperties(fresh, true), MAKE.getOWLTopObjectProperty());
        has(reasoner.getDisjointObjectProperties(fresh), MAKE.getOWLBottomObjectProperty());
        has(reasoner.getObjectPropertyValues(KIM, fresh));
        has(reasoner.getTypes(LEE, false), A, THING);
        same(reasoner.getDataPropertyValues(LEE, G), Set.of(MAKE.getOWLLiteral(1)));
        has(reasoner.getObjectPropertyValues(LEE, R), KIM, LEE);
        has(reasoner.getInstances(A, false), KIM);
        OWLReasoner strict = BASIQ.createReasoner(ontology, new SimpleConfiguration(FreshEntityPolicy.DISALLOW, Long.MAX_VALUE));
        same(strict.isSatisfiable(MAKE.getOWLObjectUnionOf(A, THING)), true);
        same(List.copyOf(fails(FreshEntitiesException.class, "", () -> strict.getTypes(LEE, true)).getEntities()), List.of(LEE));
    }

    static void testTopAndBottomProperties() throws Exception {
        OWLReasoner reasoner = BASIQ.createReasoner(Inputs.parse("SubClassOf(owl:Thing ObjectOneOf(:kim))"
            + " ObjectPropertyAssertion(:r :kim :kim) Declaration(ObjectProperty(:s)) Declaration(DataProperty(:g))"));
        OWLObjectProperty top = MAKE.getOWLTopObjectProperty(), s = MAKE.getOWLObjectProperty(iri("s"));
        same(reasoner.getInverseObjectProperties(top).entities().collect(Collectors.toSet()), Set.of(top, R, R.getInverseProperty()));
        has(reasoner.getSubObjectProperties(R, true), s, s.getInverseProperty());
        has(reasoner.getObjectPropertyValues(KIM, top), KIM);
        has(reasoner.getObjectPropertyValues(KIM, MAKE.getOWLBottomObjectProperty()));
        has(reasoner.getObjectPropertyRanges(top, true), THING);
        has(reasoner.getDataPropertyDomains(MAKE.getOWLTopDataProperty(), true), THING);
        has(reasoner.getDisjointDataProperties(MAKE.getOWLBottomDataProperty()), G, MAKE.getOWLTopDataProperty(), MAKE.getOWLBottomDataProperty());
        same(reasoner.isEntailed(MAKE.getOWLSubDataPropertyOfAxiom(G, MAKE.getOWLTopDataProperty())), true);
        fails(BasiqException.class, "all values", () -> reasoner.getDataPropertyValues(KIM, MAKE.getOWLTopDataProperty()));
    }

    static void testEqualIndividualsInOneNode() throws Exception {
        OWLOntology ontology = Inputs.parse("ClassAssertion(:A :kim) SameIndividual(:kim :lee)");
        for (IndividualNodeSetPolicy policy : IndividualNodeSetPolicy.values()) {
            OWLReasoner reasoner = BASIQ.createReasoner(ontology,
                new SimpleConfiguration(new Monitor(), FreshEntityPolicy.ALLOW, Long.MAX_VALUE, policy));
            has(reasoner.getInstances(A, true), KIM, LEE);
            same(reasoner.getInstances(A, true).nodes().count(), policy == IndividualNodeSetPolicy.BY_NAME ? 2L : 1L);
        }
    }

    static void testTextStaysText() throws Exception {
        for (String text : List.of("a> <b", "\") SubClassOf(owl:Thing owl:Nothing)\n", "\t\\t\r\\", "é 漢 😀", "x => y", "Class")) {
            OWLOntology ontology = Inputs.parse("");
            OWLClass odd = MAKE.getOWLClass(IRI.create(text));
            OWLNamedIndividual who = MAKE.getOWLNamedIndividual(iri(text));
            OWLObjectProperty role = MAKE.getOWLObjectProperty(iri(text));
            Set<OWLLiteral> values = Set.of(MAKE.getOWLLiteral(text), MAKE.getOWLLiteral(text, "de-ch"));
            ontology.add(MAKE.getOWLObjectPropertyRangeAxiom(role, odd), MAKE.getOWLObjectPropertyAssertionAxiom(role, KIM, who));
            values.forEach(value -> ontology.add(MAKE.getOWLDataPropertyAssertionAxiom(G, who, value)));
            OWLReasoner reasoner = BASIQ.createReasoner(ontology);
            same(reasoner.isSatisfiable(odd), true);
            has(reasoner.getTypes(who, true), odd);
            has(reasoner.getObjectPropertyValues(who, role.getInverseProperty()), KIM);
            same(reasoner.getDataPropertyValues(who, G), values);
            same(reasoner.isEntailed(MAKE.getOWLClassAssertionAxiom(odd, who)), true);
            reasoner.dispose();
        }
    }

    static void testRulesWithBuiltIns() throws Exception {
        OWLOntology pets = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File("problems/ontologies/pets.ofn"));
        OWLReasoner reasoner = BASIQ.createReasoner(pets);
        OWLNamedIndividual tom = MAKE.getOWLNamedIndividual("http://example.org/pets#tom");
        has(reasoner.getInstances(MAKE.getOWLClass("http://example.org/pets#Senior"), true), tom);
        same(reasoner.getDataPropertyValues(tom, MAKE.getOWLDataProperty("http://example.org/pets#humanAge")), Set.of(MAKE.getOWLLiteral(84)));
        fails(UnsupportedEntailmentTypeException.class, "", () -> reasoner.isEntailed(pets.axioms(AxiomType.SWRL_RULE).findAny().get()));
    }

    static void testNothingIsDroppedInSilence() throws Exception {
        OWLOntology ontology = Inputs.parse("SubClassOf(:A :B) " + UNKNOWN_RULE);
        BasiqReasoner reasoner = BASIQ.createNonBufferingReasoner(ontology);
        same(fails(BasiqException.class, "#odd", () -> reasoner.getSuperClasses(A, true)).getStatus(), "GaveUp");
        BasiqReasoner lenient = new BasiqReasonerFactory(System.getProperty("basiq.program"), "--ignore-unsupported").createReasoner(ontology);
        has(lenient.getSuperClasses(A, true), B);
        same(lenient.getWarnings().get(0).contains("#odd"), true);
        ontology.remove(ontology.axioms(AxiomType.SWRL_RULE).collect(Collectors.toList()));
        has(reasoner.getSuperClasses(A, true), B);
        same(reasoner.getWarnings(), List.of());
    }

    static void testBadInputNamesItsAxiom() throws Exception {
        OWLOntology ontology = Inputs.parse("TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)");
        OWLReasoner reasoner = BASIQ.createNonBufferingReasoner(ontology);
        same(fails(BasiqException.class, "FunctionalObjectProperty(<" + R.getIRI(), reasoner::isConsistent).getStatus(), "InputError");
        ontology.remove(MAKE.getOWLFunctionalObjectPropertyAxiom(R));
        same(reasoner.isConsistent(), true);
    }

    /** The OWL API's own reader is the second opinion on our writer. */
    static void testEveryConstructIsReadBack() throws Exception {
        Method write = Class.forName("basiq.owlapi.Functional").getDeclaredMethod("of", OWLObject.class);
        write.setAccessible(true);
        for (int seed = 0; seed < 20; seed++) {
            String text = new RandomOntology(seed).toString();
            OWLOntology ontology = Inputs.parse(text.substring("Ontology(".length(), text.lastIndexOf(')')));
            Set<OWLAxiom> axioms = ontology.logicalAxioms().filter(it -> it.anonymousIndividuals().count() == 0)
                .map(it -> (OWLAxiom) it.getAxiomWithoutAnnotations()).collect(Collectors.toSet());
            StringBuilder written = new StringBuilder();
            for (OWLAxiom axiom : axioms) {
                written.append(write.invoke(null, axiom));
            }
            Set<OWLAxiom> read = Inputs.parse(written.toString()).axioms().collect(Collectors.toSet());
            same(axioms.stream().filter(it -> !read.contains(it)).findAny(), Optional.empty());
            same(read.size(), axioms.size());
        }
    }

    static void testTheGeneratorsOfTheOwlApi() throws Exception {
        OWLOntology library = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File("bindings/owlapi/tests/library.ofn"));
        OWLOntology inferred = Inputs.parse("");
        new InferredOntologyGenerator(BASIQ.createReasoner(library)).fillOntology(MAKE, inferred);
        String at = "http://example.org/library#";
        same(inferred.containsAxiom(MAKE.getOWLClassAssertionAxiom(MAKE.getOWLClass(at + "Tome"), MAKE.getOWLNamedIndividual(at + "tidesReprint"))), true);
        same(BASIQ.createReasoner(library).isEntailed(inferred.logicalAxioms().collect(Collectors.toSet())), true);
    }
}
