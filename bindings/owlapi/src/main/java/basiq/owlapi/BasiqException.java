package basiq.owlapi;

import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;

/** basiq has no certain answer: the input is bad or not supported, or a limit other than the time-out was reached. */
public final class BasiqException extends OWLReasonerRuntimeException {
    private static final long serialVersionUID = 1L;

    private final String status;

    BasiqException(String status, String message) {
        super(message);
        this.status = status;
    }

    /** The SZS status, such as {@code InputError}, {@code GaveUp} or {@code MemoryOut}. */
    public String getStatus() {
        return status;
    }
}
