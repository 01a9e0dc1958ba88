package basiq.owlapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;

/**
 * Follows the edits of an ontology and its imports, and says which state of them the reasoner is to answer for.
 *
 * <p>An editor never waits for a question. No lock is held while the ontology is read, as the editor may hold its own.
 */
final class Changes implements OWLOntologyChangeListener {
    private final OWLOntology root;
    private final boolean buffers;
    private final List<OWLOntologyChange> pending = new ArrayList<>();
    private volatile boolean isEdited;
    private volatile Snapshot snapshot;

    Changes(OWLOntology root, boolean buffers) {
        this.root = root;
        this.buffers = buffers;
        snapshot = new Snapshot(root);
    }

    @Override
    public void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
        Set<OWLOntology> closure = root.getImportsClosure();
        for (OWLOntologyChange change : changes) {
            if (closure.contains(change.getOntology())) {
                note(change);
            }
        }
    }

    private synchronized void note(OWLOntologyChange change) {
        isEdited = true;
        if (buffers) {
            pending.add(change);
        }
    }

    synchronized List<OWLOntologyChange> pending() {
        return new ArrayList<>(pending);
    }

    Set<OWLAxiom> pendingAdditions() {
        return buffers && isEdited ? new Snapshot(root).axiomsMissingFrom(snapshot) : Set.of();
    }

    Set<OWLAxiom> pendingRemovals() {
        return buffers && isEdited ? snapshot.axiomsMissingFrom(new Snapshot(root)) : Set.of();
    }

    /** An edit that changes no logical axiom and no name leaves the snapshot as it is, and so all that was inferred. */
    void flush() {
        synchronized (this) {
            pending.clear();
            isEdited = false;
        }
        Snapshot now = new Snapshot(root);
        if (!now.saysTheSameAs(snapshot)) {
            snapshot = now;
        }
    }

    Snapshot current() {
        if (!buffers && isEdited) {
            flush();
        }
        return snapshot;
    }
}
