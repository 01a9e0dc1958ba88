import java.util.*;
import java.util.function.Supplier;
import java.util.stream.*;

/** A random OWL 2 DL ontology in functional syntax, with every construct, annotations, rules and awkward names. */
final class RandomOntology {
    private static final String[] NAMESPACES = {
        "http://example.org/o#", "http://example.org/o/", "http://example.org/other/x#", "urn:example:", "http://example.org/o?a=1&b=",
    };
    private static final String[] NAMES = {"A", "a-b", "12-year", "é", "x.y", "some", "B_1", "1.0", "a%20b", "Self", "a(b)", "漢"};
    private static final String[] TEXTS = {
        "plain", "", " padded ", "two\nlines", "a \\\"quote\\\"", "back\\\\slash", "<b> & ]]>", "tab\there", "é 漢 😀", "it's", "a@b", "# no",
    };

    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final List<String> classes, roles, chained, attributes, individuals, notes, datatypes;
    private int names;

    RandomOntology(long seed) {
        random = new Random(seed * 7919);
        random.nextLong();
        text.append("Ontology(").append(pick("<http://example.org/o>", "<http://example.org/o> <http://example.org/o/1>", ""));
        text.append("\nAnnotation(rdfs:comment \"first\")\n");
        int header = text.length();
        notes = new ArrayList<>(List.of("rdfs:label", "rdfs:comment", "rdfs:seeAlso"));
        classes = declare("Class", 6);
        notes.addAll(declare("AnnotationProperty", 2));
        roles = declare("ObjectProperty", 4);
        // Only these are transitive or follow from chains, so that the others may be counted.
        chained = declare("ObjectProperty", 2);
        attributes = declare("DataProperty", 3);
        individuals = declare("NamedIndividual", 4);
        datatypes = declare("Datatype", 1);
        text.insert(header, annotations(1));
        state("DatatypeDefinition", datatypes.get(0) + " " + restricted());
        for (int count = 0; count < 60; count++) {
            axiom();
        }
        text.append(")\n");
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private String pick(String... choices) {
        return pick(List.of(choices));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** From `least` to `most` different items. */
    private String several(int least, int most, Supplier<String> item) {
        int count = least + random.nextInt(most - least + 1);
        return Stream.generate(item).distinct().limit(count).collect(Collectors.joining(" "));
    }

    private List<String> declare(String kind, int count) {
        List<String> iris = new ArrayList<>();
        while (iris.size() < count) {
            // RDF/XML cannot write a property unless its IRI ends in an XML name.
            String end = kind.endsWith("Property") ? "p" + names++ : pick("", "_") + names++;
            String iri = "<" + pick(NAMESPACES) + pick(NAMES) + end + ">";
            iris.add(iri);
            state("Declaration", kind + "(" + iri + ")");
        }
        return iris;
    }

    private void state(String keyword, String arguments) {
        // The OWL API splits an equivalence into pairs for RDF, and then misplaces the annotations of annotations.
        int depth = keyword.startsWith("Equivalent") || keyword.startsWith("Same") ? 1 : 2;
        text.append(keyword).append('(').append(annotations(depth)).append(arguments).append(")\n");
    }

    private String annotations(int depth) {
        if (depth == 0 || random.nextInt(4) > 0) {
            return "";
        }
        return several(1, 2, () -> "Annotation(" + annotations(depth - 1) + pick(notes) + " " + annotationValue() + ")") + " ";
    }

    private String annotationValue() {
        return random.nextInt(4) == 0 ? "<http://example.org/page/" + pick(NAMES) + ">" : literal();
    }

    private String literal() {
        return switch (random.nextInt(4)) {
            case 0 -> '"' + pick(TEXTS) + '"';
            case 1 -> '"' + pick(TEXTS) + "\"@" + pick("en", "de-ch");
            case 2 -> "\"" + (random.nextInt(40) - 20) + "\"^^xsd:" + pick("integer", "int");
            default -> pick("\"true\"^^xsd:boolean", "\"1.5\"^^xsd:decimal", "\"2.5\"^^xsd:float", "\"1.0E10\"^^xsd:double",
                "\"2001-02-03T04:05:06Z\"^^xsd:dateTime", "\"0F\"^^xsd:hexBinary", "\"urn:a\"^^xsd:anyURI", "\"1/3\"^^owl:rational");
        };
    }

    private String restricted() {
        String number = "\"" + random.nextInt(9) + "\"^^xsd:integer";
        return "DatatypeRestriction(" + pick(
            "xsd:integer xsd:" + pick("minInclusive", "minExclusive", "maxInclusive", "maxExclusive") + " " + number,
            "xsd:decimal xsd:minExclusive " + number + " xsd:maxInclusive \"9.5\"^^xsd:decimal",
            "xsd:string xsd:" + pick("length", "minLength", "maxLength") + " " + number,
            "xsd:string xsd:pattern \"[a-z]\\\\d+\"") + ")";
    }

    private String range(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 8)) {
            case 0 -> pick("xsd:string", "xsd:integer", "rdfs:Literal", "owl:real", "rdf:PlainLiteral");
            case 1 -> pick(datatypes);
            case 2 -> "DataOneOf(" + several(1, 3, this::literal) + ")";
            case 3 -> "DataComplementOf(" + range(depth - 1) + ")";
            case 4 -> pick("DataUnionOf(", "DataIntersectionOf(") + several(2, 3, () -> range(depth - 1)) + ")";
            default -> restricted();
        };
    }

    private String role() {
        return random.nextInt(5) == 0 ? "ObjectInverseOf(" + pick(roles) + ")" : pick(roles);
    }

    private String individual() {
        return random.nextInt(8) == 0 ? "_:someone" : pick(individuals);
    }

    private String concept(int depth) {
        Supplier<String> inner = () -> concept(depth - 1);
        String counted = pick("Min", "Max", "Exact") + "Cardinality(" + random.nextInt(4) + " ";
        return switch (random.nextInt(depth == 0 ? 1 : 15)) {
            case 1, 2 -> pick("ObjectUnionOf(", "ObjectIntersectionOf(") + several(2, 3, inner) + ")";
            case 3 -> "ObjectComplementOf(" + inner.get() + ")";
            case 4 -> "ObjectOneOf(" + several(1, 3, () -> pick(individuals)) + ")";
            case 5, 6 -> pick("ObjectSomeValuesFrom(", "ObjectAllValuesFrom(") + role() + " " + inner.get() + ")";
            case 7 -> pick("ObjectHasSelf(" + role() + ")", "ObjectHasValue(" + role() + " " + pick(individuals) + ")");
            case 8 -> "Object" + counted + role() + " " + pick("", inner.get()) + ")";
            case 9 -> pick("DataSomeValuesFrom(", "DataAllValuesFrom(") + pick(attributes) + " " + range(2) + ")";
            case 10 -> "DataHasValue(" + pick(attributes) + " " + literal() + ")";
            case 11 -> "Data" + counted + pick(attributes) + " " + pick("", range(1)) + ")";
            default -> random.nextInt(12) == 0 ? pick("owl:Thing", "owl:Nothing") : pick(classes);
        };
    }

    private String rule() {
        String x = "Variable(<urn:swrl:var#x>)", y = "Variable(<http://example.org/o#y>)", v = "Variable(<urn:swrl:var#v>)";
        Supplier<String> atom = () -> pick(
            "ClassAtom(" + concept(1) + " " + pick(x, y) + ")",
            "ObjectPropertyAtom(" + pick(roles) + " " + y + " " + pick(individuals) + ")",
            "DataPropertyAtom(" + pick(attributes) + " " + y + " " + literal() + ")",
            pick("SameIndividualAtom(", "DifferentIndividualsAtom(") + x + " " + y + ")");
        String binding = "ObjectPropertyAtom(" + pick(roles) + " " + x + " " + y + ") "
            + "DataPropertyAtom(" + pick(attributes) + " " + x + " " + v + ") ";
        String test = pick("DataRangeAtom(" + range(1) + " " + v + ")",
            "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> " + v + " \"3\"^^xsd:integer)");
        return "Body(" + binding + test + " " + several(0, 1, atom) + ") Head(" + several(1, 2, atom) + ")";
    }

    private void axiom() {
        Supplier<String> concept = () -> concept(2), attribute = () -> pick(attributes), named = () -> pick(individuals);
        String negative = pick("", "", "Negative");
        switch (random.nextInt(28)) {
            case 0 -> state("SubClassOf", concept(2) + " " + concept(1));
            case 1, 2 -> state(pick("EquivalentClasses", "DisjointClasses"), several(2, 3, concept));
            case 3 -> state("DisjointUnion", pick(classes) + " " + several(2, 3, concept));
            case 4 -> state("HasKey", concept(1) + " (" + several(0, 2, this::role) + ") (" + several(1, 2, attribute) + ")");
            case 5 -> state("SubObjectPropertyOf", several(2, 2, this::role));
            case 25 -> state("InverseObjectProperties", several(2, 2, () -> pick(roles)));
            case 6 -> state(pick("EquivalentObjectProperties", "DisjointObjectProperties"), several(2, 3, this::role));
            case 7 -> state("SubObjectPropertyOf", "ObjectPropertyChain(" + several(2, 3, this::role) + ") " + pick(chained));
            case 8 -> state("TransitiveObjectProperty", pick(chained));
            case 9 -> state(pick("Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric")
                + "ObjectProperty", role());
            case 10 -> state(pick("ObjectPropertyDomain", "ObjectPropertyRange"), role() + " " + concept(1));
            case 11 -> state("SubDataPropertyOf", several(2, 2, attribute));
            case 12 -> state(pick("EquivalentDataProperties", "DisjointDataProperties"), several(2, 3, attribute));
            case 13 -> state("DataPropertyDomain", pick(attributes) + " " + concept(1));
            case 14 -> state("DataPropertyRange", pick(attributes) + " " + range(2));
            case 15 -> state("FunctionalDataProperty", pick(attributes));
            case 16 -> state(pick("SameIndividual", "DifferentIndividuals"), several(2, 3, named));
            case 17 -> state("ClassAssertion", concept(2) + " " + individual());
            case 18 -> state(negative + "ObjectPropertyAssertion",
                role() + " " + named.get() + " " + (negative.isEmpty() ? individual() : named.get()));
            case 19 -> state(negative + "DataPropertyAssertion", pick(attributes) + " " + named.get() + " " + literal());
            case 20, 21 -> state("AnnotationAssertion",
                pick(notes) + " " + pick(pick(classes), pick(roles), named.get()) + " " + annotationValue());
            case 22 -> state(pick("AnnotationPropertyDomain", "AnnotationPropertyRange"), notes.get(3) + " " + pick(classes));
            case 23 -> state("SubAnnotationPropertyOf", notes.get(4) + " " + pick(notes.subList(0, 4)));
            case 24 -> state("DLSafeRule", rule());
            default -> state("SubClassOf", pick(classes) + " " + concept(3));
        }
    }
}
