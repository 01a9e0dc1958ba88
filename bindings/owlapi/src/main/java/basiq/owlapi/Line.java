package basiq.owlapi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line of the protocol of {@code basiq serve}: a word that tells its kind, and fields. */
final class Line {
    final String kind;
    final List<String> fields;

    Line(String kind, List<String> fields) {
        this.kind = kind;
        this.fields = fields;
    }

    Line(String kind, String... fields) {
        this(kind, List.of(fields));
    }

    static Line parse(String text) {
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '\t') {
                parts.add(part.toString());
                part.setLength(0);
            } else if (next == '\\' && at + 1 < text.length()) {
                char escaped = text.charAt(++at);
                part.append(escaped == 't' ? '\t' : escaped == 'n' ? '\n' : escaped == 'r' ? '\r' : escaped);
            } else {
                part.append(next);
            }
        }
        parts.add(part.toString());
        return new Line(parts.get(0), parts.subList(1, parts.size()));
    }

    @Override
    public String toString() {
        return kind + fields.stream().map(field -> "\t" + escape(field)).collect(Collectors.joining());
    }

    private static String escape(String field) {
        return field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r");
    }
}
