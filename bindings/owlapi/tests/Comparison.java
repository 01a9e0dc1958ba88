import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;

/** {@code Comparison OURS THEIRS} compares two folders of transcripts, and fails on a difference or a failure of ours. */
final class Comparison {
    public static void main(String[] arguments) throws IOException {
        Map<String, int[]> counts = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (Path file : files.sorted().toArray(Path[]::new)) {
                Map<String, String> theirs = answers(Path.of(arguments[1]).resolve(file.getFileName()));
                answers(file).forEach((question, ours) -> {
                    String other = theirs.getOrDefault(question, "!not asked");
                    int column = ours.startsWith("!") ? 2 : other.startsWith("!") ? 3 : ours.equals(other) ? 0 : 1;
                    int[] row = counts.computeIfAbsent(question.split("\t")[0], method -> new int[4]);
                    row[column]++;
                    if (column == 1 || column == 2) {
                        System.out.printf("%s\t%s%n  basiq:  %s%n  HermiT: %s%n", file.getFileName(), question, ours, other);
                    }
                });
            }
        }
        String format = "%-32s%9s%9s%16s%17s%n";
        System.out.printf(format, "", "same", "differ", "none of basiq", "none of HermiT");
        counts.forEach((method, row) -> System.out.printf(format, method, row[0], row[1], row[2], row[3]));
        boolean agree = !counts.isEmpty() && counts.values().stream().allMatch(row -> row[0] > 0 && row[1] + row[2] == 0);
        System.exit(agree ? 0 : 1);
    }

    private static Map<String, String> answers(Path file) throws IOException {
        Map<String, String> answers = new LinkedHashMap<>();
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            answers.put(line.substring(0, line.lastIndexOf('\t')), line.substring(line.lastIndexOf('\t') + 1));
        }
        return answers;
    }
}
