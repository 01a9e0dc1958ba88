package basiq.owlapi;

import basiq.owlapi.Hierarchy.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.impl.*;

/** What follows from one snapshot. Each table is asked for whole when it is first needed, and kept. */
@SuppressWarnings("deprecation") // Version 4 of the OWL API has none of the replacements.
final class Inferences {
    static final Set<InferenceType> PRECOMPUTABLE = Set.of(InferenceType.CLASS_HIERARCHY,
        InferenceType.OBJECT_PROPERTY_HIERARCHY, InferenceType.DATA_PROPERTY_HIERARCHY, InferenceType.CLASS_ASSERTIONS,
        InferenceType.OBJECT_PROPERTY_ASSERTIONS, InferenceType.DATA_PROPERTY_ASSERTIONS,
        InferenceType.SAME_INDIVIDUAL);

    final Snapshot snapshot;
    final Set<InferenceType> done = ConcurrentHashMap.newKeySet();
    private final Workspace workspace;
    private final OWLDataFactory factory;

    private final Map<String, OWLClass> classNames = new HashMap<>();
    private final Map<String, OWLObjectPropertyExpression> objectNames = new HashMap<>();
    private final Map<String, OWLDataProperty> dataNames = new HashMap<>();
    private final Map<String, OWLNamedIndividual> individualNames = new HashMap<>();
    private final Map<String, OWLDatatype> datatypeNames = new HashMap<>();

    private Boolean isConsistent;
    private Hierarchy<OWLClass> classes;
    private Hierarchy<OWLObjectPropertyExpression> objectProperties;
    private Hierarchy<OWLDataProperty> dataProperties;
    private Map<OWLNamedIndividual, Set<Place<OWLClass>>> types;
    private final Map<Place<OWLClass>, List<OWLNamedIndividual>> directInstances = new HashMap<>();
    private Map<OWLNamedIndividual, Set<OWLNamedIndividual>> equals;
    private final Map<OWLObject, Map<OWLNamedIndividual, Set<OWLNamedIndividual>>> objectValues = new HashMap<>();
    private final Map<OWLObject, Map<OWLNamedIndividual, Set<OWLLiteral>>> dataValues = new HashMap<>();
    /** A caller tends to ask several things about one expression in a row. */
    private Map<OWLClassExpression, Place<OWLClass>> lastPlaced = Map.of();

    Inferences(Snapshot snapshot, Workspace workspace, OWLDataFactory factory) {
        this.snapshot = snapshot;
        this.workspace = workspace;
        this.factory = factory;
        for (OWLEntity entity : snapshot.signature) {
            String name = Functional.of(entity);
            if (entity.isOWLClass()) {
                classNames.put(name, entity.asOWLClass());
            } else if (entity.isOWLNamedIndividual()) {
                individualNames.put(name, entity.asOWLNamedIndividual());
            } else if (entity.isOWLDataProperty()) {
                dataNames.put(name, entity.asOWLDataProperty());
            } else if (entity.isOWLDatatype()) {
                datatypeNames.put(name, entity.asOWLDatatype());
            } else {
                OWLObjectPropertyExpression inverse = entity.asOWLObjectProperty().getInverseProperty();
                objectNames.put(name, entity.asOWLObjectProperty());
                objectNames.put(Functional.of(inverse), inverse);
            }
        }
    }

    private static <E> Function<String, E> among(Map<String, E> names) {
        return name -> names.computeIfAbsent(name, unknown -> {
            throw new ReasonerInternalException("basiq speaks of " + unknown + ", which the ontology lacks");
        });
    }

    private OWLNamedIndividual individual(Line row, int column) {
        return among(individualNames).apply(row.fields.get(column));
    }

    private List<Line> ask(String task, String kind, String... fields) {
        return workspace.ask(snapshot, task, new Line(kind, fields));
    }

    private static boolean isTrue(List<Line> answer) {
        return answer.get(0).fields.get(0).equals("true");
    }

    void precompute(InferenceType type) {
        switch (type) {
            case CLASS_HIERARCHY:
                classes();
                break;
            case OBJECT_PROPERTY_HIERARCHY:
                objectProperties();
                break;
            case DATA_PROPERTY_HIERARCHY:
                dataProperties();
                break;
            case CLASS_ASSERTIONS:
                types();
                break;
            case OBJECT_PROPERTY_ASSERTIONS:
                objectNames.values().stream().filter(it -> !it.isAnonymous()).forEach(this::objectValues);
                break;
            case DATA_PROPERTY_ASSERTIONS:
                dataNames.values().forEach(this::dataValues);
                break;
            case SAME_INDIVIDUAL:
                equals();
                break;
            default:
                return;
        }
        done.add(type);
    }

    boolean isConsistent() {
        if (isConsistent == null) {
            isConsistent = isTrue(ask("Checking consistency", "consistent"));
        }
        return isConsistent;
    }

    boolean isSatisfiable(OWLClassExpression expression) {
        if (classes != null && !expression.isAnonymous()) {
            return placeOf(expression) != classes.bottom;
        }
        return isTrue(ask(null, "satisfiable", Functional.ofQuestion(expression)));
    }

    boolean entails(Collection<? extends OWLAxiom> axioms) {
        String text = axioms.stream().filter(OWLAxiom::isLogicalAxiom).map(Functional::of)
            .collect(Collectors.joining("\n"));
        return text.isEmpty() || isTrue(ask(null, "entails", text));
    }

    Hierarchy<OWLClass> classes() {
        if (classes == null) {
            classes = new Hierarchy<>(ask(ReasonerProgressMonitor.CLASSIFYING, "classes"), factory.getOWLThing(),
                factory.getOWLNothing(), among(classNames), OWLClassNode::new, OWLClassNodeSet::new);
            done.add(InferenceType.CLASS_HIERARCHY);
        }
        return classes;
    }

    Hierarchy<OWLObjectPropertyExpression> objectProperties() {
        if (objectProperties == null) {
            objectProperties = new Hierarchy<>(ask("Classifying object properties", "properties", "object"),
                factory.getOWLTopObjectProperty(), factory.getOWLBottomObjectProperty(), among(objectNames),
                OWLObjectPropertyNode::new, OWLObjectPropertyNodeSet::new);
            done.add(InferenceType.OBJECT_PROPERTY_HIERARCHY);
        }
        return objectProperties;
    }

    Hierarchy<OWLDataProperty> dataProperties() {
        if (dataProperties == null) {
            dataProperties = new Hierarchy<>(ask("Classifying data properties", "properties", "data"),
                factory.getOWLTopDataProperty(), factory.getOWLBottomDataProperty(), among(dataNames),
                OWLDataPropertyNode::new, OWLDataPropertyNodeSet::new);
            done.add(InferenceType.DATA_PROPERTY_HIERARCHY);
        }
        return dataProperties;
    }

    Place<OWLClass> placeOf(OWLClassExpression expression) {
        if (!expression.isAnonymous()) {
            return classes().placeOf(expression.asOWLClass());
        }
        if (!lastPlaced.containsKey(expression)) {
            lastPlaced = Map.of(expression, classes().placeIn(ask(null, "position", Functional.of(expression))));
        }
        return lastPlaced.get(expression);
    }

    /** The top and the bottom property are their own inverses. */
    Place<OWLObjectPropertyExpression> placeOf(OWLObjectPropertyExpression property) {
        OWLObjectProperty named = property.getNamedProperty();
        return objectProperties().placeOf(named.isBuiltIn() ? named : property.getSimplified());
    }

    Set<Place<OWLObjectPropertyExpression>> disjointFrom(OWLObjectPropertyExpression property) {
        return disjointFrom(objectProperties(), placeOf(property), "object", objectNames);
    }

    Set<Place<OWLDataProperty>> disjointFrom(OWLDataProperty property) {
        return disjointFrom(dataProperties(), dataProperties().placeOf(property), "data", dataNames);
    }

    private <E extends OWLObject> Set<Place<E>> disjointFrom(Hierarchy<E> all, Place<E> place, String kind,
            Map<String, E> names) {
        if (place == all.bottom) {
            return all.atOrBelow(all.top);
        }
        Set<Place<E>> disjoint = new LinkedHashSet<>(Set.of(all.bottom));
        String name = Functional.of(place.members.get(0));
        // The top property, and one that the ontology lacks, may meet any other.
        if (names.containsKey(name)) {
            ask(null, "disjoint", kind, name).forEach(row -> disjoint.addAll(all.placesOf(row.fields, all.bottom)));
        }
        return disjoint;
    }

    private Map<OWLNamedIndividual, Set<Place<OWLClass>>> types() {
        if (types == null) {
            Hierarchy<OWLClass> all = classes();
            Map<OWLNamedIndividual, Set<Place<OWLClass>>> found = new HashMap<>();
            for (Line row : ask(ReasonerProgressMonitor.REALIZING, "types")) {
                found.put(individual(row, 0), all.placesOf(row.fields.subList(1, row.fields.size()), all.top));
            }
            found.forEach((who, nodes) ->
                nodes.forEach(node -> directInstances.computeIfAbsent(node, it -> new ArrayList<>()).add(who)));
            types = found;
            done.add(InferenceType.CLASS_ASSERTIONS);
        }
        return types;
    }

    Set<Place<OWLClass>> typesOf(OWLNamedIndividual who, boolean direct) {
        Set<Place<OWLClass>> found = new LinkedHashSet<>();
        types().getOrDefault(who, Set.of(classes.top)).forEach(node -> found.addAll(classes.atOrAbove(node, direct)));
        return found;
    }

    Set<OWLNamedIndividual> instancesOf(OWLClassExpression expression, boolean direct) {
        if (expression.isAnonymous()) {
            return individuals(ask(null, "instances", Functional.of(expression), direct ? "direct" : "all"));
        }
        types();
        Place<OWLClass> place = placeOf(expression);
        Set<OWLNamedIndividual> found = new LinkedHashSet<>();
        for (Place<OWLClass> node : direct ? Set.of(place) : classes.atOrBelow(place)) {
            found.addAll(directInstances.getOrDefault(node, List.of()));
        }
        return found;
    }

    private Set<OWLNamedIndividual> individuals(List<Line> rows) {
        return rows.stream().map(row -> individual(row, 0)).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The rows by their first individual. */
    private <V> Map<OWLNamedIndividual, Set<V>> grouped(List<Line> rows, Function<Line, V> value) {
        Map<OWLNamedIndividual, Set<V>> groups = new HashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(individual(row, 0), it -> new LinkedHashSet<>())
            .add(value.apply(row)));
        return groups;
    }

    private Map<OWLNamedIndividual, Set<OWLNamedIndividual>> objectValues(OWLObjectPropertyExpression property) {
        return objectValues.computeIfAbsent(property,
            it -> grouped(ask(null, "values", "object", Functional.of(it)), row -> individual(row, 1)));
    }

    private Map<OWLNamedIndividual, Set<OWLLiteral>> dataValues(OWLDataProperty property) {
        return dataValues.computeIfAbsent(property,
            it -> grouped(ask(null, "values", "data", Functional.of(it)), this::literal));
    }

    private OWLLiteral literal(Line row) {
        String text = row.fields.get(1), datatype = row.fields.get(2), language = row.fields.get(3);
        if (!language.isEmpty()) {
            return factory.getOWLLiteral(text, language);
        }
        OWLDatatype own = datatypeNames.get("<" + datatype + ">");
        return factory.getOWLLiteral(text, own != null ? own : factory.getOWLDatatype(IRI.create(datatype)));
    }

    Set<OWLNamedIndividual> valuesOf(OWLNamedIndividual who, OWLObjectPropertyExpression property) {
        OWLObjectPropertyExpression plain = property.getSimplified();
        if (snapshot.isFresh(who) || !objectNames.containsKey(Functional.of(plain))) {
            Set<OWLNamedIndividual> found =
                instancesOf(factory.getOWLObjectHasValue(plain.getInverseProperty(), who), false);
            if (entails(Set.of(factory.getOWLObjectPropertyAssertionAxiom(plain, who, who)))) {
                found.add(who);
            }
            return found;
        }
        return objectValues(plain).getOrDefault(who, Set.of());
    }

    Set<OWLLiteral> valuesOf(OWLNamedIndividual who, OWLDataProperty property) {
        if (property.isOWLTopDataProperty()) {
            throw new BasiqException("InputError", "owl:topDataProperty has all values, which cannot be listed");
        }
        if (!snapshot.signature.contains(property)) {
            return new LinkedHashSet<>();
        }
        if (snapshot.isFresh(who)) {
            // Only a value that everything has can follow, and that takes an individual to show it.
            return new Inferences(snapshot.with(who), workspace, factory).valuesOf(who, property);
        }
        return new LinkedHashSet<>(dataValues(property).getOrDefault(who, Set.of()));
    }

    private Map<OWLNamedIndividual, Set<OWLNamedIndividual>> equals() {
        if (equals == null) {
            equals = grouped(ask(null, "same"), row -> individual(row, 1));
            done.add(InferenceType.SAME_INDIVIDUAL);
        }
        return equals;
    }

    Set<OWLNamedIndividual> sameAs(OWLNamedIndividual who) {
        Set<OWLNamedIndividual> same = new LinkedHashSet<>(Set.of(who));
        boolean isFresh = snapshot.isFresh(who);
        same.addAll(isFresh ? instancesOf(factory.getOWLObjectOneOf(who), false) : equals().getOrDefault(who, same));
        return same;
    }

    Set<OWLNamedIndividual> differentFrom(OWLNamedIndividual who) {
        // An individual that the ontology lacks may be any other.
        return snapshot.isFresh(who) ? Set.of() : individuals(ask(null, "different", Functional.of(who)));
    }
}
