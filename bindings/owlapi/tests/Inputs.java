import java.io.*;
import java.util.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** {@code Inputs OUT FILE_OR_SEED...} writes ontologies into the folder OUT, in a form that HermiT takes. */
final class Inputs {
    private static final String NAMESPACE = "http://example.org/random#";

    public static void main(String[] arguments) throws Exception {
        for (String name : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
            OWLOntology given = name.matches("\\d+") ? consistent(random(Integer.parseInt(name)))
                : manager.loadOntologyFromOntologyDocument(new File(name));
            OWLOntology plain = manager.createOntology(IRI.create("urn:example:plain"));
            given.importsClosure().flatMap(OWLOntology::logicalAxioms).filter(it -> !hasBuiltIn(it))
                .forEach(it -> plain.add((OWLAxiom) it.getAxiomWithoutAnnotations()));
            given.signature().filter(it -> !it.isBuiltIn() && !it.isOWLAnnotationProperty())
                .forEach(it -> plain.add(manager.getOWLDataFactory().getOWLDeclarationAxiom(it)));
            try (OutputStream out = new FileOutputStream(new File(arguments[0], new File(name).getName() + ".owx"))) {
                manager.saveOntology(plain, new OWLXMLDocumentFormat(), out);
            }
        }
    }

    private static boolean hasBuiltIn(OWLAxiom axiom) {
        return axiom instanceof SWRLRule && ((SWRLRule) axiom).body().anyMatch(SWRLBuiltInAtom.class::isInstance);
    }

    static OWLOntology parse(String axioms) throws OWLOntologyCreationException {
        String text = "Prefix(:=<" + NAMESPACE + ">) Ontology(" + axioms + ")";
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new StringDocumentSource(text));
    }

    /** Axioms over so few names that much follows from them. Only :t may be transitive or follow from a chain. */
    static List<OWLAxiom> random(int seed) throws OWLOntologyCreationException {
        Random random = new Random(seed * 7919L);
        random.nextLong();
        Map<Character, String[]> grammar = Map.of(
            'X', new String[] {"SubClassOf(%A %C)", "SubClassOf(%A %C)", "SubClassOf(%C %A)", "EquivalentClasses(%A %C)",
                "DisjointClasses(:A :E)", "ClassAssertion(%C %I)", "ClassAssertion(%A %I)", "SubObjectPropertyOf(%R %R)",
                "ObjectPropertyAssertion(%R %I %I)", "ObjectPropertyAssertion(%R %I %I)", "SubObjectPropertyOf(%R :t)",
                "TransitiveObjectProperty(:t)", "SubObjectPropertyOf(ObjectPropertyChain(%R %R) :t)",
                "FunctionalObjectProperty(%R)", "DisjointObjectProperties(:r :s)", "ObjectPropertyDomain(%R %C)",
                "ObjectPropertyRange(:t %A)", "AsymmetricObjectProperty(%R)", "DifferentIndividuals(:a :b)",
                "SubDataPropertyOf(%G %G)", "FunctionalDataProperty(%G)", "DataPropertyDomain(%G %A)",
                "DataPropertyRange(%G %D)", "DataPropertyAssertion(%G %I %V)", "HasKey(%A () (%G))"},
            'C', new String[] {"%A", "%A", "%A", "%A", "%A", "ObjectComplementOf(%A)", "ObjectUnionOf(%A ObjectOneOf(%I))",
                "ObjectUnionOf(:B :C)", "ObjectIntersectionOf(%A ObjectSomeValuesFrom(%R %C))", "ObjectHasSelf(%R)",
                "ObjectAllValuesFrom(%R %C)", "ObjectSomeValuesFrom(:t %C)", "ObjectHasValue(%R %I)",
                "ObjectMaxCardinality(1 %R %A)", "ObjectMinCardinality(2 %R)", "DataSomeValuesFrom(%G %D)"},
            'A', new String[] {":A", ":B", ":C", ":D", ":E", ":F"},
            'R', new String[] {":q", ":r", ":s", ":q", ":r", ":s", "ObjectInverseOf(:q)", "ObjectInverseOf(:r)"},
            'G', new String[] {":g", ":h", ":k"},
            'D', new String[] {"xsd:integer", "xsd:string", "DatatypeRestriction(xsd:integer xsd:minInclusive %V)"},
            'V', new String[] {"\"1\"^^xsd:integer", "\"2\"^^xsd:integer"},
            'I', new String[] {":a", ":b", ":c", ":d"});
        StringBuilder text = new StringBuilder("%X ".repeat(20));
        for (int at = text.indexOf("%"); at >= 0; at = text.indexOf("%")) {
            String[] choices = grammar.get(text.charAt(at + 1));
            text.replace(at, at + 2, choices[random.nextInt(choices.length)]);
        }
        List<OWLAxiom> axioms = new ArrayList<>(List.of(parse(text.toString()).axioms().sorted().toArray(OWLAxiom[]::new)));
        Collections.shuffle(axioms, random);
        return axioms;
    }

    /** Without each axiom that contradicts those before it. */
    private static OWLOntology consistent(List<OWLAxiom> axioms) throws OWLOntologyCreationException {
        OWLOntology ontology = parse("");
        OWLReasoner reasoner = new basiq.owlapi.BasiqReasonerFactory().createNonBufferingReasoner(ontology);
        for (OWLAxiom axiom : axioms) {
            ontology.add(axiom);
            if (!reasoner.isConsistent()) {
                ontology.remove(axiom);
            }
        }
        reasoner.dispose();
        return ontology;
    }
}
