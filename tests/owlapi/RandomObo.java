import java.util.*;

/** A random OBO file. It has more kinds of clause than the OWL API's writer would give. */
final class RandomObo {
    private static final String[] TERMS = {"X:1", "X:2", "X:3", "Y:a_b", "Y:c/d", "local", "http://example.org/T"};
    private static final String[] RELATIONS = {"part_of", "near", "X:r", "level"};
    private static final String[] TEXTS = {"plain", "with \\\"quotes\\\"", "two\\nlines", "é 漢", "a\\, b \\! c \\{d\\}", "x: y"};

    private final Random random;
    private final StringBuilder text = new StringBuilder();

    RandomObo(long seed) {
        random = new Random(seed * 7919);
        line("format-version: 1.2\nontology: t\nsubsetdef: slim \"Slim\"\nsynonymtypedef: short \"Short\"" + pick("", " EXACT"));
        for (String clause : List.of("data-version: 2024", "default-namespace: n", "remark: " + pick(TEXTS), "saved-by: me",
                "date: 01:02:2003 04:05", "property_value: seen X:1", "treat-xrefs-as-is_a: Y",
                "owl-axioms: Ontology(\\nSubClassOf(<urn:a> ObjectComplementOf(<urn:b>))\\n)")) {
            line(pick("", clause));
        }
        // Some ids get two frames.
        for (int count = 0; count < 8; count++) {
            line("\n[Term]\nid: " + pick(TERMS));
            random.ints(random.nextInt(9), 0, 16).forEach(this::termClause);
        }
        for (String id : RELATIONS) {
            line("\n[Typedef]\nid: " + id + (id.equals("level") ? "\nis_class_level: true" : ""));
            random.ints(random.nextInt(6), 0, 9).forEach(kind -> relationClause(id, kind));
        }
        line("\n[Typedef]\nid: whole\nis_transitive: true\n" + pick("holds_over_chain", "equivalent_to_chain") + ": near X:r");
        line("transitive_over: part_of\n\n[Typedef]\nid: note\nis_metadata_tag: true\n" + pick("", "xref: IAO:1", "domain: X:1"));
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    /** Adds a clause with one of these qualifiers, or with one that annotates it, or with none. */
    private void clause(String clause, String... logical) {
        String qualifier = logical.length > 0 && random.nextBoolean() ? pick(logical) : pick("", "", "source=\"a, b}\"");
        line(clause + (qualifier.isEmpty() ? "" : " {" + qualifier + "}") + pick("", " ! comment"));
    }

    private void termClause(int kind) {
        String[] numbers = {"cardinality=\"2\"", "cardinality=\"0\"", "minCardinality=\"1\", all_only=\"true\"",
            "maxCardinality=\"3\"", "minCardinality=\"1\", maxCardinality=\"2\"", "all_only=\"true\", all_some=\"true\""};
        String general = "gci_relation=\"" + pick(RELATIONS) + "\", gci_filler=\"" + pick(TERMS) + "\"";
        String relationship = pick(RELATIONS) + " " + pick(TERMS);
        switch (kind) {
            case 0, 1 -> clause(pick("is_a", "is_a", "equivalent_to", "disjoint_from") + ": Z:" + random.nextInt(3), general);
            case 2 -> clause("relationship: " + relationship, numbers);
            case 3 -> {
                String chosen = pick(relationship, "note X:1", "whole X:2");
                clause("relationship: " + chosen, chosen.startsWith("note") ? "by=\"me\"" : general);
            }
            case 4 -> {
                clause("intersection_of: " + pick(TERMS));
                clause("intersection_of: " + relationship, numbers);
            }
            case 5 -> clause("union_of: Z:1\nunion_of: " + pick(TERMS));
            case 6 -> clause("alt_id: Old:" + random.nextInt(9));
            default -> annotation();
        }
    }

    private void relationClause(String id, int kind) {
        String flag = pick("reflexive", "symmetric", "asymmetric", "functional", "inverse_functional", "cyclic", "anti_symmetric");
        switch (kind) {
            case 0 -> clause(pick("is_a", "inverse_of", "equivalent_to", "disjoint_from") + ": Z:r" + random.nextInt(3));
            case 1 -> clause(pick("domain", "range") + ": " + pick(TERMS));
            case 2, 3 -> clause("is_" + flag + ": " + pick("true", "true", "false"));
            case 4, 5 -> clause("xref: " + pick("BFO", "RO", "Other") + ":" + id.length());
            case 6 -> clause("relationship: note X:1");
            default -> clause("def: \"" + pick(TEXTS) + "\" []");
        }
    }

    private void annotation() {
        String quoted = '"' + pick(TEXTS) + "\" ", xrefs = pick("[]", "[P:1]", "[P:1 \"About\", http://example.org/a,b, P\\:2]");
        clause(pick("name: " + pick(TEXTS), "comment: " + pick(TEXTS), "def: " + quoted + xrefs, "namespace: m", "subset: slim",
            "synonym: " + quoted + pick("", "EXACT ", "BROAD short ", "NARROW ") + xrefs, "exact_synonym: " + quoted + xrefs,
            "xref: P:1" + pick("", " " + quoted), "is_obsolete: " + pick("true", "false"), "replaced_by: X:2", "consider: X:3",
            "property_value: seen " + pick("X:1", quoted + "xsd:string", "\"3\" xsd:integer"), "created_by: me",
            "creation_date: 2001-02-03T04:05:06Z", "my_own_tag: " + pick(TEXTS)));
    }
}
