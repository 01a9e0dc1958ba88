package basiq.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** A running {@code basiq serve}. Threads of its own work the pipes, so a process that hangs never blocks a caller. */
final class Child {
    private static final String PROTOCOL = "1";
    private static final long TICK_MILLIS = 10;
    /** The time that a request gets to stop by itself, which keeps what the engines have learnt. */
    private static final long GRACE_MILLIS = 1000;
    private static final long GREETING_MILLIS = 60_000;
    private static final int MOST_COMPLAINT_CHARACTERS = 4000;
    private static final Line END = new Line("");

    private final Process process;
    private final BlockingQueue<Line> outgoing = new LinkedBlockingQueue<>();
    private final BlockingQueue<Line> incoming = new LinkedBlockingQueue<>();
    private final StringBuffer complaints = new StringBuffer();
    private final Thread complaintReader;
    private volatile boolean isClosed;

    Child(List<String> command) {
        try {
            process = new ProcessBuilder(command).start();
        } catch (IOException cause) {
            String advice = "; put basiq on the path, or name it in the system property basiq.program";
            throw new ReasonerInternalException("cannot run " + command.get(0) + advice, cause);
        }
        start("requests", this::writeRequests);
        start("answers", () -> {
            try {
                read(process.getInputStream(), text -> incoming.add(Line.parse(text)));
            } finally {
                incoming.add(END);
            }
        });
        complaintReader = start("errors", () -> read(process.getErrorStream(), text -> {
            if (complaints.length() < MOST_COMPLAINT_CHARACTERS) {
                complaints.append('\n').append(text);
            }
        }));
    }

    private static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, "basiq " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void writeRequests() {
        try (OutputStream out = process.getOutputStream()) {
            for (Line line = outgoing.take(); line != END; line = outgoing.take()) {
                out.write((line + "\n").getBytes(UTF_8));
                out.flush();
            }
        } catch (IOException | InterruptedException ended) {
            // The end of the answers tells the caller.
        } finally {
            process.toHandle().destroyForcibly();
        }
    }

    private static void read(InputStream stream, Consumer<String> take) {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
            for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                take.accept(text);
            }
        } catch (IOException closed) {
            // The process is gone, which is an end like any other.
        }
    }

    boolean isAlive() {
        return !isClosed && process.isAlive();
    }

    void close() {
        isClosed = true;
        outgoing.add(END);
        process.destroyForcibly();
    }

    /** Waits for the first line, and gives the version of the program. */
    String greet(Call call) {
        Call patience = new Call(GREETING_MILLIS);
        Line line = null;
        try {
            while (line == null) {
                call.check();
                patience.check();
                line = poll();
            }
        } finally {
            if (line == null) {
                close();
            }
        }
        if (!line.kind.equals("basiq") || line.fields.size() < 2 || !line.fields.get(0).equals(PROTOCOL)) {
            close();
            String message = "expected version " + PROTOCOL + " of the protocol of `basiq serve`, and got: ";
            throw new ReasonerInternalException(message + line);
        }
        return line.fields.get(1);
    }

    /** The lines of the answer. Afterwards the process is ready for the next request, or closed. */
    List<Line> ask(Line request, Call call, ReasonerProgressMonitor monitor) {
        call.check();
        outgoing.add(request);
        List<Line> answer = new ArrayList<>();
        boolean isReady = false;
        try {
            while (true) {
                OWLRuntimeException reason = call.reasonToStop();
                if (reason != null) {
                    isReady = stop();
                    throw reason;
                }
                Line line = poll();
                if (line == null) {
                    continue;
                }
                switch (line.kind) {
                    case "ok":
                        isReady = true;
                        return answer;
                    case "error":
                        isReady = isFitAfter(line);
                        throw new BasiqException(line.fields.get(0), line.fields.get(1));
                    case "progress":
                        report(line.fields, monitor);
                        break;
                    default:
                        answer.add(line);
                }
            }
        } finally {
            if (!isReady) {
                close();
            }
        }
    }

    private static boolean isFitAfter(Line last) {
        return last.kind.equals("ok") || !last.fields.get(0).equals("MemoryOut");
    }

    private static void report(List<String> counts, ReasonerProgressMonitor monitor) {
        if (counts.isEmpty()) {
            monitor.reasonerTaskBusy();
        } else {
            monitor.reasonerTaskProgressChanged(Integer.parseInt(counts.get(0)), Integer.parseInt(counts.get(1)));
        }
    }

    /** Whether the request has ended in time. */
    private boolean stop() {
        outgoing.add(new Line("stop"));
        for (Call grace = new Call(GRACE_MILLIS); grace.reasonToStop() == null; ) {
            Line line = next();
            if (line == END) {
                break;
            }
            if (line != null && (line.kind.equals("ok") || line.kind.equals("error"))) {
                return isFitAfter(line);
            }
        }
        return false;
    }

    /** The next line, or null if none comes soon. */
    private Line poll() {
        Line line = next();
        if (line == END) {
            throw new ReasonerInternalException("basiq has ended" + circumstances());
        }
        return line;
    }

    private Line next() {
        try {
            return incoming.poll(TICK_MILLIS, MILLISECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    private String circumstances() {
        try {
            if (process.waitFor(GRACE_MILLIS, MILLISECONDS)) {
                complaintReader.join(GRACE_MILLIS);
                return " with exit code " + process.exitValue() + complaints;
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
        return " its answers" + complaints;
    }
}
