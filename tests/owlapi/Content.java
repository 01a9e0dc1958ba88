import java.util.*;
import java.util.stream.*;
import org.semanticweb.owlapi.model.*;

/** What an ontology says, as lines of text, without the differences that a syntax forces on it. */
final class Content {
    private Content() {}

    static Set<String> of(OWLOntology ontology) {
        Set<String> lines = new TreeSet<>();
        OWLOntologyID id = ontology.getOntologyID();
        id.getOntologyIRI().ifPresent(iri -> lines.add("Ontology " + iri));
        id.getVersionIRI().ifPresent(iri -> lines.add("Version " + iri));
        ontology.importsDeclarations().forEach(declaration -> lines.add(declaration.toString()));
        ontology.annotations().forEach(annotation -> lines.add(text(annotation)));
        lines.add("Anonymous individuals: " + ontology.anonymousIndividuals().distinct().count());
        lines.addAll(of(ontology.axioms()));
        return lines;
    }

    static Set<String> of(Stream<OWLAxiom> axioms) {
        Set<String> lines = new TreeSet<>();
        // RDF states an equivalence of many as pairs, and which pairs is the writer's choice.
        Map<String, List<Set<String>>> equivalents = new HashMap<>();
        axioms.forEach(axiom -> {
            if (axiom.isOfType(AxiomType.EQUIVALENT_CLASSES, AxiomType.EQUIVALENT_OBJECT_PROPERTIES,
                    AxiomType.EQUIVALENT_DATA_PROPERTIES, AxiomType.SAME_INDIVIDUAL)) {
                String kind = axiom.getAxiomType() + " " + annotations(axiom);
                Stream<?> members = ((OWLNaryAxiom<?>) axiom).operands();
                merge(equivalents.computeIfAbsent(kind, key -> new ArrayList<>()), members.map(Content::text));
            } else {
                lines.add(line(axiom));
            }
        });
        equivalents.forEach((kind, sets) -> sets.forEach(set -> set.forEach(one -> set.stream()
            .filter(other -> one.compareTo(other) < 0).forEach(other -> lines.add(kind + " " + one + " " + other)))));
        return lines;
    }

    /** Whether a writer may add this line, since some syntaxes have to declare all that they use. */
    static boolean mayBeAdded(String line) {
        return line.startsWith("Declaration(") && line.endsWith("[]");
    }

    private static String line(OWLAxiom axiom) {
        OWLAxiom plain = axiom.getAxiomWithoutAnnotations();
        if (plain instanceof OWLObjectPropertyAssertionAxiom assertion) {
            plain = assertion.getSimplified();
        } else if (plain instanceof OWLInverseObjectPropertiesAxiom inverses) {
            return "Inverses " + inverses.properties().map(Content::text).sorted().toList() + " " + annotations(axiom);
        }
        return text(plain) + " " + annotations(axiom);
    }

    private static List<String> annotations(OWLAxiom axiom) {
        return axiom.annotations().map(Content::text).sorted().toList();
    }

    private static void merge(List<Set<String>> sets, Stream<String> members) {
        Set<String> merged = members.collect(Collectors.toSet());
        List<Set<String>> touched = sets.stream().filter(set -> !Collections.disjoint(set, merged)).toList();
        sets.removeAll(touched);
        touched.forEach(merged::addAll);
        sets.add(merged);
    }

    static String text(Object object) {
        return object.toString().replaceAll("_:[\\w-]+", "_:").replace("\n", "\\n");
    }
}
