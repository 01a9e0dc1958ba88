package basiq.owlapi;

import java.lang.ref.Cleaner;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNode;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;
import org.semanticweb.owlapi.util.Version;

/**
 * Puts the OWL API's questions to a {@code basiq} process. Any thread may ask, and questions take turns.
 *
 * <p>Besides the exceptions of the interface, a question throws {@link BasiqException} if basiq has no certain answer,
 * and {@link ReasonerInternalException} if the process has ended. The next question then starts another.
 */
public final class BasiqReasoner implements OWLReasoner {
    private static final Cleaner CLEANER = Cleaner.create();

    private final OWLOntology root;
    private final OWLDataFactory factory;
    private final OWLReasonerConfiguration configuration;
    private final BufferingMode mode;
    private final Changes changes;
    private final Workspace workspace;
    private final Cleaner.Cleanable release;
    private volatile Inferences inferences;
    private volatile boolean isDisposed;

    BasiqReasoner(List<String> command, OWLOntology root, OWLReasonerConfiguration configuration, BufferingMode mode) {
        this.root = root;
        this.configuration = configuration;
        this.mode = mode;
        OWLOntologyManager manager = root.getOWLOntologyManager();
        factory = manager.getOWLDataFactory();
        changes = new Changes(root, mode == BufferingMode.BUFFERING);
        workspace = new Workspace(command, configuration.getProgressMonitor());
        manager.addOntologyChangeListener(changes);
        release = CLEANER.register(this, releasing(manager, changes, workspace));
    }

    /** It must not hold on to the reasoner, so that one which is never disposed of still gives up its process. */
    private static Runnable releasing(OWLOntologyManager manager, Changes changes, Workspace workspace) {
        return () -> {
            workspace.close();
            manager.removeOntologyChangeListener(changes);
        };
    }

    /** Does some work under the time-out, on the axioms as they were last flushed. */
    private synchronized <T> T call(Function<Inferences, T> work) {
        workspace.begin(new Call(getTimeOut()));
        if (isDisposed) {
            throw new IllegalStateException("the reasoner has been disposed of");
        }
        Snapshot snapshot = changes.current();
        if (inferences == null || inferences.snapshot != snapshot) {
            inferences = new Inferences(snapshot, workspace, factory);
        }
        return work.apply(inferences);
    }

    /** The same, for a question about these things that makes sense only if the ontology is consistent. */
    private <T> T ask(Function<Inferences, T> question, OWLObject... things) {
        return call(it -> {
            if (getFreshEntityPolicy() == FreshEntityPolicy.DISALLOW) {
                Set<OWLEntity> fresh = new HashSet<>();
                List.of(things).forEach(thing -> fresh.addAll(it.snapshot.freshAmong(thing.getSignature())));
                if (!fresh.isEmpty()) {
                    throw new FreshEntitiesException(fresh);
                }
            }
            if (!it.isConsistent()) {
                throw new InconsistentOntologyException();
            }
            return question.apply(it);
        });
    }

    /** The axioms that basiq has left out as not supported, and then the slips that change no answer. */
    public List<String> getWarnings() {
        return call(it -> workspace.remarks(it.snapshot));
    }

    @Override
    public String getReasonerName() {
        return BasiqReasonerFactory.NAME;
    }

    @Override
    public Version getReasonerVersion() {
        String[] parts = workspace.version.split("\\D+");
        return new Version(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]), 0);
    }

    @Override
    public OWLOntology getRootOntology() {
        return root;
    }

    @Override
    public long getTimeOut() {
        return configuration.getTimeOut();
    }

    @Override
    public FreshEntityPolicy getFreshEntityPolicy() {
        return configuration.getFreshEntityPolicy();
    }

    @Override
    public IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
        return configuration.getIndividualNodeSetPolicy();
    }

    @Override
    public BufferingMode getBufferingMode() {
        return mode;
    }

    @Override
    public void flush() {
        changes.flush();
    }

    @Override
    public List<OWLOntologyChange> getPendingChanges() {
        return changes.pending();
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomAdditions() {
        return changes.pendingAdditions();
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomRemovals() {
        return changes.pendingRemovals();
    }

    /** Ends the question that is under way, if there is one. Later questions are not affected. */
    @Override
    public void interrupt() {
        workspace.interrupt();
    }

    @Override
    public void dispose() {
        isDisposed = true;
        interrupt();
        synchronized (this) {
            inferences = null;
            release.clean();
        }
    }

    @Override
    public Set<InferenceType> getPrecomputableInferenceTypes() {
        return Inferences.PRECOMPUTABLE;
    }

    @Override
    public void precomputeInferences(InferenceType... types) {
        ask(it -> {
            List.of(types).forEach(it::precompute);
            return null;
        });
    }

    @Override
    public boolean isPrecomputed(InferenceType type) {
        Inferences known = inferences;
        return known != null && known.snapshot == changes.current() && known.done.contains(type);
    }

    @Override
    public boolean isConsistent() {
        return call(Inferences::isConsistent);
    }

    /** An axiom that is not logical says nothing, and so always follows. */
    @Override
    public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
        return !type.equals(AxiomType.SWRL_RULE);
    }

    @Override
    public boolean isEntailed(OWLAxiom axiom) {
        return isEntailed(Set.of(axiom));
    }

    @Override
    public boolean isEntailed(Set<? extends OWLAxiom> axioms) {
        for (OWLAxiom axiom : axioms) {
            if (!isEntailmentCheckingSupported(axiom.getAxiomType())) {
                throw new UnsupportedEntailmentTypeException(axiom);
            }
        }
        return ask(it -> it.entails(axioms), axioms.toArray(new OWLObject[0]));
    }

    @Override
    public Node<OWLClass> getUnsatisfiableClasses() {
        return getBottomClassNode();
    }

    @Override
    public boolean isSatisfiable(OWLClassExpression expression) {
        return ask(it -> it.isSatisfiable(expression), expression);
    }

    @Override
    public Node<OWLClass> getTopClassNode() {
        return ask(it -> it.classes().node(it.classes().top));
    }

    @Override
    public Node<OWLClass> getBottomClassNode() {
        return ask(it -> it.classes().node(it.classes().bottom));
    }

    @Override
    public NodeSet<OWLClass> getSubClasses(OWLClassExpression expression, boolean direct) {
        return ask(it -> it.classes().nodesBelow(it.placeOf(expression), direct), expression);
    }

    @Override
    public NodeSet<OWLClass> getSuperClasses(OWLClassExpression expression, boolean direct) {
        return ask(it -> it.classes().nodesAbove(it.placeOf(expression), direct), expression);
    }

    @Override
    public Node<OWLClass> getEquivalentClasses(OWLClassExpression expression) {
        return ask(it -> it.classes().node(it.placeOf(expression)), expression);
    }

    @Override
    public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression expression) {
        return ask(
            it -> it.classes().nodes(it.classes().atOrBelow(it.placeOf(expression.getObjectComplementOf()))), expression);
    }

    @Override
    public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
        return ask(it -> it.objectProperties().node(it.objectProperties().top));
    }

    @Override
    public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
        return ask(it -> it.objectProperties().node(it.objectProperties().bottom));
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
            OWLObjectPropertyExpression property, boolean direct) {
        return ask(it -> it.objectProperties().nodesBelow(it.placeOf(property), direct), property);
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
            OWLObjectPropertyExpression property, boolean direct) {
        return ask(it -> it.objectProperties().nodesAbove(it.placeOf(property), direct), property);
    }

    @Override
    public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(OWLObjectPropertyExpression property) {
        return ask(it -> it.objectProperties().node(it.placeOf(property)), property);
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(OWLObjectPropertyExpression property) {
        return ask(it -> it.objectProperties().nodes(it.disjointFrom(property)), property);
    }

    @Override
    public Node<OWLDataProperty> getTopDataPropertyNode() {
        return ask(it -> it.dataProperties().node(it.dataProperties().top));
    }

    @Override
    public Node<OWLDataProperty> getBottomDataPropertyNode() {
        return ask(it -> it.dataProperties().node(it.dataProperties().bottom));
    }

    @Override
    public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty property, boolean direct) {
        return ask(it -> it.dataProperties().nodesBelow(it.dataProperties().placeOf(property), direct), property);
    }

    @Override
    public NodeSet<OWLDataProperty> getSuperDataProperties(OWLDataProperty property, boolean direct) {
        return ask(it -> it.dataProperties().nodesAbove(it.dataProperties().placeOf(property), direct), property);
    }

    @Override
    public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
        return ask(it -> it.dataProperties().node(it.dataProperties().placeOf(property)), property);
    }

    @Override
    public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
        return ask(it -> it.dataProperties().nodes(it.disjointFrom(property.asOWLDataProperty())), property);
    }

    @Override
    public NodeSet<OWLClass> getTypes(OWLNamedIndividual who, boolean direct) {
        return ask(it -> it.classes().nodes(it.typesOf(who, direct)), who);
    }

    @Override
    public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression expression, boolean direct) {
        return ask(it -> nodes(it, it.instancesOf(expression, direct)), expression);
    }

    @Override
    public NodeSet<OWLNamedIndividual> getObjectPropertyValues(
            OWLNamedIndividual who, OWLObjectPropertyExpression property) {
        return ask(it -> nodes(it, it.valuesOf(who, property)), who, property);
    }

    @Override
    public Set<OWLLiteral> getDataPropertyValues(OWLNamedIndividual who, OWLDataProperty property) {
        return ask(it -> it.valuesOf(who, property), who, property);
    }

    @Override
    public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual who) {
        return ask(it -> new OWLNamedIndividualNode(it.sameAs(who)), who);
    }

    @Override
    public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual who) {
        return ask(it -> nodes(it, it.differentFrom(who)), who);
    }

    @Override
    public Node<OWLObjectPropertyExpression> getInverseObjectProperties(OWLObjectPropertyExpression property) {
        return getEquivalentObjectProperties(property.getInverseProperty());
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyDomains(OWLObjectPropertyExpression property, boolean direct) {
        return classesOver(factory.getOWLObjectSomeValuesFrom(property, factory.getOWLThing()), direct);
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyRanges(OWLObjectPropertyExpression property, boolean direct) {
        return getObjectPropertyDomains(property.getInverseProperty(), direct);
    }

    @Override
    public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
        OWLClassExpression hasValue = factory.getOWLDataSomeValuesFrom(property, factory.getTopDatatype());
        return classesOver(property.isOWLTopDataProperty() ? factory.getOWLThing() : hasValue, direct);
    }

    private NodeSet<OWLClass> classesOver(OWLClassExpression expression, boolean direct) {
        return ask(it -> it.classes().nodes(it.classes().atOrAbove(it.placeOf(expression), direct)), expression);
    }

    private NodeSet<OWLNamedIndividual> nodes(Inferences known, Set<OWLNamedIndividual> individuals) {
        boolean groups = getIndividualNodeSetPolicy() == IndividualNodeSetPolicy.BY_SAME_AS;
        OWLNamedIndividualNodeSet nodes = new OWLNamedIndividualNodeSet();
        individuals.forEach(who -> nodes.addNode(new OWLNamedIndividualNode(groups ? known.sameAs(who) : Set.of(who))));
        return nodes;
    }
}
