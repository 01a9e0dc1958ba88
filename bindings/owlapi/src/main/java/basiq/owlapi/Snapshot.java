package basiq.owlapi;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;

/** What an ontology and its imports said at one moment, without the annotations. */
final class Snapshot {
    /** The logical axioms and the declarations. */
    final Set<OWLAxiom> axioms = new LinkedHashSet<>();
    /** Without annotation properties, and without the names that OWL builds in. */
    final Set<OWLEntity> signature = new LinkedHashSet<>();

    /** Of nothing. */
    Snapshot() {}

    Snapshot(OWLOntology root) {
        for (OWLOntology ontology : root.getImportsClosure()) {
            ontology.getLogicalAxioms().forEach(axiom -> axioms.add(axiom.getAxiomWithoutAnnotations()));
            ontology.getAxioms(AxiomType.DECLARATION).forEach(axiom -> axioms.add(axiom.getAxiomWithoutAnnotations()));
            signature.addAll(ontology.getClassesInSignature());
            signature.addAll(ontology.getObjectPropertiesInSignature());
            signature.addAll(ontology.getDataPropertiesInSignature());
            signature.addAll(ontology.getIndividualsInSignature());
            signature.addAll(ontology.getDatatypesInSignature());
        }
        signature.removeIf(OWLEntity::isBuiltIn);
    }

    Snapshot with(OWLEntity entity) {
        Snapshot larger = new Snapshot();
        larger.axioms.addAll(axioms);
        larger.signature.addAll(signature);
        larger.signature.add(entity);
        return larger;
    }

    boolean saysTheSameAs(Snapshot other) {
        return axioms.equals(other.axioms) && signature.equals(other.signature);
    }

    Set<OWLAxiom> axiomsMissingFrom(Snapshot other) {
        Set<OWLAxiom> missing = new LinkedHashSet<>();
        axioms.stream().filter(axiom -> !other.axioms.contains(axiom)).forEach(missing::add);
        return missing;
    }

    boolean isFresh(OWLEntity entity) {
        return !signature.contains(entity) && !entity.isBuiltIn() && !entity.isOWLAnnotationProperty();
    }

    Set<OWLEntity> freshAmong(Set<OWLEntity> entities) {
        Set<OWLEntity> fresh = new HashSet<>(entities);
        fresh.removeIf(entity -> !isFresh(entity));
        return fresh;
    }
}
