import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/**
 * Calls each method of a reasoner, and writes a line for each answer. HermiT's jar has version 3 of the OWL API, so this
 * uses only what versions 3 and 5 share, and is compiled for each.
 *
 * <p>{@code Transcript FACTORY SAMPLE SECONDS OUT FILE...} asks about SAMPLE names of each kind, gives each file that
 * many seconds, and writes into the folder OUT.
 */
final class Transcript {
    private final OWLReasoner reasoner;
    private final boolean isOurs;
    private final OWLDataFactory make;
    private final Consumer<String> out;
    private final int sample;
    private final List<OWLClass> classes;
    private final List<OWLObjectPropertyExpression> roles = new ArrayList<>();
    private final List<OWLDataProperty> attributes;
    private final List<OWLNamedIndividual> individuals;
    /** The properties that are not simple. */
    private final Set<OWLObjectProperty> composite = new HashSet<>();
    private final Random random = new Random(1);
    private long deadline = Long.MAX_VALUE;

    Transcript(OWLReasoner reasoner, int sample, Consumer<String> out) {
        OWLOntology ontology = reasoner.getRootOntology();
        this.reasoner = reasoner;
        this.make = ontology.getOWLOntologyManager().getOWLDataFactory();
        this.isOurs = "basiq".equals(reasoner.getReasonerName());
        this.out = out;
        this.sample = sample;
        classes = sorted(ontology.getClassesInSignature());
        classes.addAll(0, List.of(make.getOWLThing(), make.getOWLNothing()));
        sorted(ontology.getObjectPropertiesInSignature())
            .forEach(role -> roles.addAll(List.of(role, role.getInverseProperty())));
        attributes = sorted(ontology.getDataPropertiesInSignature());
        individuals = sorted(ontology.getIndividualsInSignature());
        ontology.getAxioms(AxiomType.TRANSITIVE_OBJECT_PROPERTY).forEach(it -> noteComposite(it.getProperty()));
        ontology.getAxioms(AxiomType.SUB_PROPERTY_CHAIN_OF).forEach(it -> noteComposite(it.getSuperProperty()));
    }

    private void noteComposite(OWLObjectPropertyExpression role) {
        OWLObjectProperty name = role.getNamedProperty();
        if (composite.add(name)) {
            for (OWLAxiom it : reasoner.getRootOntology().getReferencingAxioms(name)) {
                if (it.isOfType(AxiomType.EQUIVALENT_OBJECT_PROPERTIES, AxiomType.INVERSE_OBJECT_PROPERTIES,
                        AxiomType.SUB_OBJECT_PROPERTY)) {
                    boolean isUpward = it instanceof OWLSubObjectPropertyOfAxiom;
                    (isUpward ? Set.of(((OWLSubObjectPropertyOfAxiom) it).getSuperProperty())
                        : it.getObjectPropertiesInSignature()).forEach(this::noteComposite);
                }
            }
        }
    }

    public static void main(String[] arguments) throws Exception {
        OWLReasonerFactory factory = (OWLReasonerFactory) Class.forName(arguments[0]).getConstructor().newInstance();
        long millis = 1000 * Long.parseLong(arguments[2]);
        for (String name : Arrays.copyOfRange(arguments, 4, arguments.length)) {
            File file = new File(name);
            try (PrintWriter out = new PrintWriter(new File(arguments[3], file.getName()), StandardCharsets.UTF_8)) {
                OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(file);
                if (!"basiq".equals(factory.getReasonerName())) {
                    mentionAnInverse(ontology);
                }
                OWLReasoner reasoner = factory.createReasoner(ontology, new SimpleConfiguration(millis / 3));
                Transcript transcript = new Transcript(reasoner, Integer.parseInt(arguments[1]), line -> {
                    out.println(line);
                    out.flush();
                });
                transcript.deadline = System.currentTimeMillis() + millis;
                transcript.write();
                reasoner.dispose();
            } catch (RuntimeException | OWLException refusal) {
                System.err.println(file.getName() + ": " + refusal.toString().lines().findFirst().orElse(""));
            }
        }
    }

    /** HermiT puts inverses into the hierarchy of properties only if an axiom has one. This axiom says nothing. */
    private static void mentionAnInverse(OWLOntology ontology) {
        OWLOntologyManager manager = ontology.getOWLOntologyManager();
        OWLDataFactory make = manager.getOWLDataFactory();
        sorted(ontology.getObjectPropertiesInSignature()).stream().limit(1).map(it -> it.getInverseProperty())
            .forEach(it -> manager.addAxiom(ontology, make.getOWLSubObjectPropertyOfAxiom(it, it)));
    }

    private static <E extends OWLEntity> List<E> sorted(Set<E> entities) {
        return entities.stream().filter(it -> !it.isBuiltIn()).sorted(Comparator.comparing(Transcript::show))
            .collect(Collectors.toCollection(ArrayList::new));
    }

    private <E> List<E> some(List<E> all, int most) {
        List<E> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(most, all.size()));
    }

    private <E> E any(List<E> all) {
        return all.get(random.nextInt(all.size()));
    }

    static String show(Object it) {
        if (it instanceof OWLEntity) {
            return "<" + ((OWLEntity) it).getIRI() + ">";
        } else if (it instanceof OWLObjectInverseOf) {
            return "^" + show(((OWLObjectInverseOf) it).getInverse());
        } else if (it instanceof OWLLiteral) {
            return value((OWLLiteral) it);
        } else if (it instanceof Iterable) {
            Stream<?> parts = StreamSupport.stream(((Iterable<?>) it).spliterator(), false);
            return parts.map(Transcript::show).sorted().distinct().collect(Collectors.joining(" ", "{", "}"));
        }
        return String.valueOf(it);
    }

    /** The same text for the spellings of one value, as basiq gives the canonical one and HermiT the stated. */
    private static String value(OWLLiteral literal) {
        String text = literal.getLiteral(), type = literal.getDatatype().getIRI().toString().replaceAll(".*#", "");
        if (type.matches("(?i).*(integer|int|long|short|byte|decimal)")) {
            return new java.math.BigDecimal(text.strip()).stripTrailingZeros().toPlainString();
        } else if (type.matches("float|double") && !text.contains("INF")) {
            return Double.valueOf(text) + type;
        }
        boolean isText = type.matches("string|PlainLiteral|langString");
        String line = text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
        return '"' + line + '"' + (isText ? literal.getLang() : type);
    }

    private void ask(String method, String about, Supplier<Object> question) {
        String answer;
        try {
            answer = System.currentTimeMillis() > deadline ? "!late" : show(question.get());
        } catch (InconsistentOntologyException inconsistent) {
            answer = "inconsistent";
        } catch (RuntimeException failure) {
            answer = "!" + failure.toString().lines().findFirst().orElse("");
        }
        out.accept(method + "\t" + about + "\t" + answer);
    }

    private void askBoth(String method, String about, Function<Boolean, Object> question) {
        ask(method, about + " direct", () -> question.apply(true));
        ask(method, about + " all", () -> question.apply(false));
    }

    /** The cheap questions come first, in case the time runs out. */
    void write() {
        ask("isConsistent", "", reasoner::isConsistent);
        ask("getUnsatisfiableClasses", "", reasoner::getUnsatisfiableClasses);
        ask("getTopClassNode", "", reasoner::getTopClassNode);
        ask("getBottomClassNode", "", reasoner::getBottomClassNode);
        some(classes, 20 * sample).forEach(it -> aboutClass(show(it), it));
        ask("getTopObjectPropertyNode", "", reasoner::getTopObjectPropertyNode);
        ask("getBottomObjectPropertyNode", "", reasoner::getBottomObjectPropertyNode);
        some(roles, 20 * sample).forEach(this::aboutRole);
        ask("getTopDataPropertyNode", "", reasoner::getTopDataPropertyNode);
        ask("getBottomDataPropertyNode", "", reasoner::getBottomDataPropertyNode);
        some(attributes, 20 * sample).forEach(this::aboutAttribute);
        some(individuals, 20 * sample).forEach(it -> askBoth("getTypes", show(it), direct -> types(it, direct)));
        some(classes, 20 * sample).forEach(it -> askBoth("getInstances", show(it), d -> reasoner.getInstances(it, d)));
        some(individuals, sample).forEach(this::aboutIndividual);
        for (int round = 0; round < sample; round++) {
            entailments();
        }
        for (OWLObjectPropertyExpression it : some(roles, sample)) {
            askBoth("getObjectPropertyDomains", show(it), direct -> reasoner.getObjectPropertyDomains(it, direct));
            askBoth("getObjectPropertyRanges", show(it), direct -> reasoner.getObjectPropertyRanges(it, direct));
            ask("getDisjointObjectProperties", show(it), () -> withTop(reasoner.getDisjointObjectProperties(it), it,
                reasoner.getBottomObjectPropertyNode(), reasoner.getTopObjectPropertyNode()));
        }
        for (OWLDataProperty it : some(attributes, sample)) {
            askBoth("getDataPropertyDomains", show(it), direct -> reasoner.getDataPropertyDomains(it, direct));
            ask("getDisjointDataProperties", show(it), () -> withTop(reasoner.getDisjointDataProperties(it), it,
                reasoner.getBottomDataPropertyNode(), reasoner.getTopDataPropertyNode()));
        }
        for (OWLClass one : some(classes, sample)) {
            expressions(one);
            ask("getDisjointClasses", show(one), () -> disjointClasses(one));
        }
        for (OWLNamedIndividual it : some(individuals, sample)) {
            ask("getDifferentIndividuals", show(it), () -> reasoner.getDifferentIndividuals(it));
        }
    }

    private void aboutClass(String name, OWLClassExpression it) {
        ask("isSatisfiable", name, () -> reasoner.isSatisfiable(it));
        ask("getEquivalentClasses", name, () -> reasoner.getEquivalentClasses(it));
        askBoth("getSubClasses", name, direct -> reasoner.getSubClasses(it, direct));
        askBoth("getSuperClasses", name, direct -> reasoner.getSuperClasses(it, direct));
    }

    private void expressions(OWLClass one) {
        OWLClass other = any(classes);
        Map<String, OWLClassExpression> all = new TreeMap<>();
        all.put("or " + show(other), make.getOWLObjectUnionOf(one, other));
        all.put("and not " + show(other), make.getOWLObjectIntersectionOf(one, make.getOWLObjectComplementOf(other)));
        some(roles, 1).forEach(role -> all.put("by " + show(role), make.getOWLObjectSomeValuesFrom(role, one)));
        all.forEach((name, it) -> {
            aboutClass(show(one) + " " + name, it);
            askBoth("getInstances", show(one) + " " + name, direct -> instances(it, direct));
        });
    }

    /** HermiT calls some instances of an expression direct that are in a class below it, so it gets the definition. */
    private Object instances(OWLClassExpression it, boolean direct) {
        if (isOurs || !direct) {
            return reasoner.getInstances(it, direct);
        }
        Set<Node<OWLNamedIndividual>> nodes = new HashSet<>(reasoner.getInstances(it, false).getNodes());
        reasoner.getSubClasses(it, true).getFlattened()
            .forEach(below -> nodes.removeAll(reasoner.getInstances(below, false).getNodes()));
        return nodes;
    }

    /** For a class that has everything, HermiT gives owl:Nothing without the rest of its node. */
    private Object disjointClasses(OWLClass it) {
        boolean isMended = !isOurs && reasoner.getTopClassNode().contains(it);
        return isMended ? Set.of(reasoner.getBottomClassNode()) : reasoner.getDisjointClasses(it);
    }

    /** Among what is disjoint from an empty property, HermiT leaves out the top one. */
    private <E extends OWLObject> Object withTop(NodeSet<E> disjoint, E property, Node<E> bottom, Node<E> top) {
        Set<Node<E>> nodes = new HashSet<>(disjoint.getNodes());
        if (!isOurs && bottom.contains(property)) {
            nodes.add(top);
        }
        return nodes;
    }

    /** HermiT may list a direct type beside a class below it. */
    private Object types(OWLNamedIndividual who, boolean direct) {
        Set<Node<OWLClass>> nodes = new HashSet<>(reasoner.getTypes(who, direct).getNodes());
        if (!isOurs && direct) {
            reasoner.getTypes(who, true).getFlattened()
                .forEach(type -> nodes.removeAll(reasoner.getSuperClasses(type, false).getNodes()));
        }
        return nodes;
    }

    private void aboutRole(OWLObjectPropertyExpression it) {
        askBoth("getSubObjectProperties", show(it), direct -> reasoner.getSubObjectProperties(it, direct));
        askBoth("getSuperObjectProperties", show(it), direct -> reasoner.getSuperObjectProperties(it, direct));
        ask("getEquivalentObjectProperties", show(it), () -> reasoner.getEquivalentObjectProperties(it));
        ask("getInverseObjectProperties", show(it), () -> reasoner.getInverseObjectProperties(it));
    }

    private void aboutAttribute(OWLDataProperty it) {
        askBoth("getSubDataProperties", show(it), direct -> reasoner.getSubDataProperties(it, direct));
        askBoth("getSuperDataProperties", show(it), direct -> reasoner.getSuperDataProperties(it, direct));
        ask("getEquivalentDataProperties", show(it), () -> reasoner.getEquivalentDataProperties(it));
    }

    private void aboutIndividual(OWLNamedIndividual who) {
        ask("getSameIndividuals", show(who), () -> reasoner.getSameIndividuals(who));
        for (OWLObjectPropertyExpression it : some(roles, 4 * sample)) {
            ask("getObjectPropertyValues", show(who) + " " + show(it), () -> reasoner.getObjectPropertyValues(who, it));
        }
        for (OWLDataProperty it : some(attributes, 4 * sample)) {
            ask("getDataPropertyValues", show(who) + " " + show(it), () -> reasoner.getDataPropertyValues(who, it));
        }
    }

    private void entailments() {
        OWLClass a = any(classes), b = any(classes);
        List<Object> names = new ArrayList<>(List.of(a, b));
        List<OWLAxiom> axioms = new ArrayList<>(List.of(make.getOWLSubClassOfAxiom(a, b),
            make.getOWLEquivalentClassesAxiom(a, make.getOWLObjectIntersectionOf(a, b)),
            make.getOWLDisjointClassesAxiom(a, make.getOWLObjectComplementOf(b))));
        if (!roles.isEmpty()) {
            OWLObjectPropertyExpression r = any(roles), s = any(roles);
            names.addAll(List.of(r, s));
            axioms.addAll(List.of(make.getOWLSubObjectPropertyOfAxiom(r, s), make.getOWLObjectPropertyDomainAxiom(r, a),
                make.getOWLObjectPropertyRangeAxiom(r, b), make.getOWLTransitiveObjectPropertyAxiom(r),
                make.getOWLSymmetricObjectPropertyAxiom(r), make.getOWLReflexiveObjectPropertyAxiom(r),
                make.getOWLSubPropertyChainOfAxiom(List.of(r, s), r)));
            if (!composite.contains(r.getNamedProperty())) {
                axioms.addAll(List.of(make.getOWLFunctionalObjectPropertyAxiom(r),
                    make.getOWLInverseFunctionalObjectPropertyAxiom(r), make.getOWLAsymmetricObjectPropertyAxiom(r),
                    make.getOWLIrreflexiveObjectPropertyAxiom(r)));
            }
        }
        if (!attributes.isEmpty()) {
            OWLDataProperty g = any(attributes), h = any(attributes);
            names.addAll(List.of(g, h));
            axioms.addAll(List.of(make.getOWLSubDataPropertyOfAxiom(g, h), make.getOWLFunctionalDataPropertyAxiom(g),
                make.getOWLDataPropertyDomainAxiom(g, a),
                make.getOWLDataPropertyRangeAxiom(h, make.getIntegerOWLDatatype())));
        }
        if (individuals.size() > 1) {
            OWLNamedIndividual x = any(individuals), y = some(individuals, 2).stream().filter(it -> it != x).findFirst().get();
            names.addAll(List.of(x, y));
            axioms.addAll(List.of(make.getOWLClassAssertionAxiom(a, x), make.getOWLSameIndividualAxiom(x, y),
                make.getOWLDifferentIndividualsAxiom(x, y)));
            for (OWLObjectPropertyExpression r : some(roles, 1)) {
                names.add(r);
                axioms.add(make.getOWLObjectPropertyAssertionAxiom(r, x, y));
            }
        }
        String about = names.stream().map(Transcript::show).collect(Collectors.joining(" "));
        axioms.forEach(it -> ask("isEntailed", it.getAxiomType() + " " + about, () -> reasoner.isEntailed(it)));
    }
}
