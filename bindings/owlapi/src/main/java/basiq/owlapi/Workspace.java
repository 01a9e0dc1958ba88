package basiq.owlapi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** Keeps a process that has the axioms of a snapshot. It sends the edits, and starts another after a crash. */
final class Workspace {
    /** basiq keeps the text of each axiom that it was sent, so it is cleared once most of that is of no use. */
    private static final int SPARE_AXIOMS = 10_000;
    private static final int MOST_QUOTED = 10;
    private static final ReasonerProgressMonitor SILENT = new NullReasonerProgressMonitor();

    final String version;
    private final List<String> command;
    private final ReasonerProgressMonitor monitor;
    private volatile Child child;
    private volatile Call call = new Call(Long.MAX_VALUE);

    /** What the process has; null if that is not known. */
    private Snapshot loaded;
    private final Map<OWLAxiom, Integer> numbers = new HashMap<>();
    private int sent;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> unsupported = new ArrayList<>();

    Workspace(List<String> command, ReasonerProgressMonitor monitor) {
        this.command = command;
        this.monitor = monitor;
        child = new Child(command);
        version = child.greet(call);
    }

    void begin(Call next) {
        call = next;
    }

    void interrupt() {
        call.interrupt();
    }

    void close() {
        child.close();
    }

    /** What was left out, and then the slips that change no answer. */
    List<String> remarks(Snapshot snapshot) {
        load(snapshot);
        List<String> remarks = new ArrayList<>(unsupported);
        remarks.addAll(warnings);
        return remarks;
    }

    /** The monitor hears of the work under the name of the task, unless that is null. */
    List<Line> ask(Snapshot snapshot, String task, Line request) {
        load(snapshot);
        try {
            return task == null ? child.ask(request, call, SILENT) : as(task, () -> child.ask(request, call, monitor));
        } catch (BasiqException refusal) {
            if (unsupported.isEmpty() || !refusal.getStatus().equals("GaveUp")) {
                throw refusal;
            }
            List<String> quoted = unsupported.subList(0, Math.min(unsupported.size(), MOST_QUOTED));
            throw new BasiqException(refusal.getStatus(), refusal.getMessage() + "\n" + String.join("\n", quoted));
        }
    }

    private List<Line> as(String task, Supplier<List<Line>> work) {
        monitor.reasonerTaskStarted(task);
        try {
            return work.get();
        } finally {
            monitor.reasonerTaskStopped();
        }
    }

    private void load(Snapshot wanted) {
        if (!child.isAlive()) {
            call.check();
            child.close();
            loaded = null;
            child = new Child(command);
            child.greet(call);
        }
        if (loaded != wanted) {
            Snapshot before = loaded;
            loaded = null;
            for (Line remark : as(ReasonerProgressMonitor.LOADING, () -> edit(before, wanted))) {
                (remark.kind.equals("unsupported") ? unsupported : warnings).add(remark.fields.get(0));
            }
            loaded = wanted;
        }
    }

    private List<Line> edit(Snapshot before, Snapshot after) {
        if (before == null || !canEdit(before, after)) {
            child.ask(new Line("clear"), call, monitor);
            before = new Snapshot();
            numbers.clear();
            warnings.clear();
            unsupported.clear();
            sent = 0;
        }
        List<String> removed = new ArrayList<>(), added = new ArrayList<>();
        for (OWLAxiom axiom : before.axiomsMissingFrom(after)) {
            if (axiom.isLogicalAxiom()) {
                removed.add(numbers.remove(axiom).toString());
            }
        }
        for (OWLEntity entity : after.signature) {
            if (!before.signature.contains(entity)) {
                added.add(Functional.declaration(entity));
            }
        }
        for (OWLAxiom axiom : after.axiomsMissingFrom(before)) {
            call.check();
            if (axiom.isLogicalAxiom()) {
                numbers.put(axiom, sent + added.size());
                added.add(Functional.of(axiom));
            }
        }
        sent += added.size();
        if (!removed.isEmpty()) {
            child.ask(new Line("remove", removed), call, monitor);
        }
        return child.ask(new Line("add", added), call, monitor);
    }

    /**
     * basiq forgets no name and nothing that it has left out. It settles the meaning of an anonymous individual or a
     * datatype for all axioms that it reads together.
     */
    private boolean canEdit(Snapshot before, Snapshot after) {
        boolean isWasteful = sent > 2 * (after.axioms.size() + after.signature.size()) + SPARE_AXIOMS;
        if (isWasteful || !unsupported.isEmpty() || !after.signature.containsAll(before.signature)) {
            return false;
        }
        boolean hasOwnDatatypes = after.signature.stream().anyMatch(OWLEntity::isOWLDatatype);
        Stream<Set<OWLAxiom>> changed = Stream.of(before.axiomsMissingFrom(after), after.axiomsMissingFrom(before));
        return changed.flatMap(Set::stream).noneMatch(axiom -> !axiom.getAnonymousIndividuals().isEmpty()
            || axiom.isOfType(AxiomType.DATATYPE_DEFINITION)
            || hasOwnDatatypes && !axiom.getDataPropertiesInSignature().isEmpty());
    }
}
