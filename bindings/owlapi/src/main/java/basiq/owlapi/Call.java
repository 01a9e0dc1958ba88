package basiq.owlapi;

import java.util.concurrent.TimeUnit;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/** One call of a method of the reasoner. All of its requests share the time-out, and an interruption ends them all. */
final class Call {
    private final long start = System.nanoTime();
    private final long millis;
    private volatile boolean isInterrupted;

    Call(long millis) {
        this.millis = millis;
    }

    void interrupt() {
        isInterrupted = true;
    }

    /** Why the call has to end; null if it may go on. */
    OWLRuntimeException reasonToStop() {
        if (isInterrupted || Thread.currentThread().isInterrupted()) {
            return new ReasonerInterruptedException("basiq was interrupted");
        }
        boolean isLate = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= millis;
        return isLate ? new TimeOutException("basiq had no answer after " + millis + " ms") : null;
    }

    void check() {
        OWLRuntimeException reason = reasonToStop();
        if (reason != null) {
            throw reason;
        }
    }
}
