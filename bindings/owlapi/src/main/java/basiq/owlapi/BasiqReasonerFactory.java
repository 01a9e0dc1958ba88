package basiq.owlapi;

import java.util.ArrayList;
import java.util.List;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/** Makes reasoners, each of which runs the {@code basiq} program in a process of its own. */
public final class BasiqReasonerFactory implements OWLReasonerFactory {
    static final String NAME = "basiq";

    private final List<String> command = new ArrayList<>();

    /** Runs the program that the system property {@code basiq.program} names, or else {@code basiq} from the path. */
    public BasiqReasonerFactory() {
        this(System.getProperty("basiq.program", NAME));
    }

    /** Runs this program, with options of {@code basiq serve} such as {@code --memory-limit=2000}. */
    public BasiqReasonerFactory(String program, String... options) {
        command.addAll(List.of(program, "serve"));
        command.addAll(List.of(options));
    }

    @Override
    public String getReasonerName() {
        return NAME;
    }

    @Override
    public BasiqReasoner createReasoner(OWLOntology ontology) {
        return createReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public BasiqReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new BasiqReasoner(command, ontology, configuration, BufferingMode.BUFFERING);
    }

    @Override
    public BasiqReasoner createNonBufferingReasoner(OWLOntology ontology) {
        return createNonBufferingReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public BasiqReasoner createNonBufferingReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new BasiqReasoner(command, ontology, configuration, BufferingMode.NON_BUFFERING);
    }
}
