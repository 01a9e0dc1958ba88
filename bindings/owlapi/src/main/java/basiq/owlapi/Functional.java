package basiq.owlapi;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.*;

/**
 * Writes axioms and expressions in functional syntax, with full IRIs and no annotations.
 *
 * <p>The OWL API's own writer lets an IRI end its brackets early, and needs an ontology to write for.
 */
final class Functional {
    private final StringBuilder out = new StringBuilder();

    private Functional() {}

    static String of(OWLObject object) {
        Functional writer = new Functional();
        writer.write(object);
        return writer.out.toString();
    }

    /** A name alone does not tell basiq which syntax it is in. */
    static String ofQuestion(OWLClassExpression expression) {
        return expression.isAnonymous() ? of(expression) : "ObjectIntersectionOf(" + of(expression) + ")";
    }

    static String declaration(OWLEntity entity) {
        return "Declaration(" + entity.getEntityType().getName() + "(" + of(entity) + "))";
    }

    private void apply(String keyword, Object... arguments) {
        out.append(keyword).append('(');
        writeAll(List.of(arguments));
        out.append(')');
    }

    private void writeAll(Collection<?> items) {
        String gap = "";
        for (Object item : items) {
            out.append(gap);
            write(item);
            gap = " ";
        }
    }

    private Runnable applied(String keyword, Object arguments) {
        return () -> apply(keyword, arguments);
    }

    private void write(Object it) {
        if (it instanceof OWLEntity) {
            iri(((OWLEntity) it).getIRI());
        } else if (it instanceof IRI) {
            iri((IRI) it);
        } else if (it instanceof Collection) {
            writeAll((Collection<?>) it);
        } else if (it instanceof OWLAxiom) {
            axiom((OWLAxiom) it);
        } else if (it instanceof OWLClassExpression) {
            expression((OWLClassExpression) it);
        } else if (it instanceof OWLLiteral) {
            literal((OWLLiteral) it);
        } else if (it instanceof OWLObjectInverseOf) {
            apply("ObjectInverseOf", ((OWLObjectInverseOf) it).getInverse());
        } else if (it instanceof OWLDataRange) {
            range((OWLDataRange) it);
        } else if (it instanceof OWLFacetRestriction) {
            OWLFacetRestriction facet = (OWLFacetRestriction) it;
            writeAll(List.of(facet.getFacet().getIRI(), facet.getFacetValue()));
        } else if (it instanceof OWLAnonymousIndividual) {
            word("_:b", ((OWLAnonymousIndividual) it).getID().getID());
        } else if (it instanceof SWRLObject) {
            rulePart((SWRLObject) it);
        } else if (it instanceof Runnable) {
            ((Runnable) it).run();
        } else {
            out.append((Integer) it);
        }
    }

    /** No valid IRI has a character that is escaped here. Answers are looked up by this text, so none is read back. */
    private void iri(IRI iri) {
        out.append('<');
        iri.toString().codePoints().forEach(point -> {
            if (point < ' ' || point == '<' || point == '>' || point == '\\' || isHalf(point)) {
                out.append(String.format("\\u%04x", point));
            } else {
                out.appendCodePoint(point);
            }
        });
        out.append('>');
    }

    /** Half of a surrogate pair has no encoding in UTF-8. */
    private static boolean isHalf(int point) {
        return Character.getType(point) == Character.SURROGATE;
    }

    private void word(String start, String text) {
        out.append(start);
        text.chars().forEach(unit -> out.append(String.format("%04x", unit)));
    }

    private void literal(OWLLiteral literal) {
        if (literal.getLiteral().codePoints().anyMatch(Functional::isHalf)) {
            throw new BasiqException("InputError", "the literal " + literal + " has half of a surrogate pair");
        }
        out.append('"').append(literal.getLiteral().replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
        if (literal.hasLang()) {
            if (!literal.getLang().matches("[A-Za-z0-9-]+")) {
                throw new BasiqException("InputError", "the literal " + literal + " has a malformed language tag");
            }
            out.append('@').append(literal.getLang());
        } else if (!literal.isRDFPlainLiteral()) {
            out.append("^^");
            write(literal.getDatatype());
        }
    }

    private void range(OWLDataRange it) {
        String keyword = it.getDataRangeType().getName();
        if (it instanceof OWLNaryDataRange) {
            apply(keyword, ((OWLNaryDataRange) it).getOperands());
        } else if (it instanceof OWLDataComplementOf) {
            apply(keyword, ((OWLDataComplementOf) it).getDataRange());
        } else if (it instanceof OWLDataOneOf) {
            apply(keyword, ((OWLDataOneOf) it).getValues());
        } else {
            OWLDatatypeRestriction restriction = (OWLDatatypeRestriction) it;
            apply(keyword, restriction.getDatatype(), restriction.getFacetRestrictions());
        }
    }

    private void expression(OWLClassExpression it) {
        String keyword = it.getClassExpressionType().getName();
        if (it instanceof OWLNaryBooleanClassExpression) {
            apply(keyword, ((OWLNaryBooleanClassExpression) it).getOperands());
        } else if (it instanceof OWLObjectComplementOf) {
            apply(keyword, ((OWLObjectComplementOf) it).getOperand());
        } else if (it instanceof OWLObjectOneOf) {
            apply(keyword, ((OWLObjectOneOf) it).getIndividuals());
        } else if (it instanceof OWLCardinalityRestriction) {
            OWLCardinalityRestriction<?> counted = (OWLCardinalityRestriction<?>) it;
            apply(keyword, counted.getCardinality(), counted.getProperty(), counted.getFiller());
        } else if (it instanceof HasFiller) {
            apply(keyword, ((OWLRestriction) it).getProperty(), ((HasFiller<?>) it).getFiller());
        } else {
            apply(keyword, ((OWLObjectHasSelf) it).getProperty());
        }
    }

    private void axiom(OWLAxiom it) {
        // The OWL API misspells this one.
        boolean isIrreflexive = it instanceof OWLIrreflexiveObjectPropertyAxiom;
        String keyword = isIrreflexive ? "IrreflexiveObjectProperty" : it.getAxiomType().getName();
        if (it instanceof OWLSubClassOfAxiom) {
            apply(keyword, ((OWLSubClassOfAxiom) it).getSubClass(), ((OWLSubClassOfAxiom) it).getSuperClass());
        } else if (it instanceof OWLClassAssertionAxiom) {
            OWLClassAssertionAxiom member = (OWLClassAssertionAxiom) it;
            apply(keyword, member.getClassExpression(), member.getIndividual());
        } else if (it instanceof OWLPropertyAssertionAxiom) {
            OWLPropertyAssertionAxiom<?, ?> pair = (OWLPropertyAssertionAxiom<?, ?>) it;
            apply(keyword, pair.getProperty(), pair.getSubject(), pair.getObject());
        } else if (it instanceof OWLNaryClassAxiom) {
            apply(keyword, ((OWLNaryClassAxiom) it).getClassExpressions());
        } else if (it instanceof OWLNaryIndividualAxiom) {
            apply(keyword, ((OWLNaryIndividualAxiom) it).getIndividuals());
        } else if (it instanceof OWLDisjointUnionAxiom) {
            OWLDisjointUnionAxiom union = (OWLDisjointUnionAxiom) it;
            apply(keyword, union.getOWLClass(), union.getClassExpressions());
        } else if (it instanceof OWLHasKeyAxiom) {
            OWLHasKeyAxiom key = (OWLHasKeyAxiom) it;
            // In version 5.1.20 the getter for each kind gives the signature of the axiom, and so changes the key.
            Map<Boolean, List<OWLPropertyExpression>> byKind = key.getPropertyExpressions().stream()
                .collect(Collectors.partitioningBy(OWLPropertyExpression::isObjectPropertyExpression));
            apply(keyword, key.getClassExpression(), applied("", byKind.get(true)), applied("", byKind.get(false)));
        } else if (it instanceof OWLDatatypeDefinitionAxiom) {
            OWLDatatypeDefinitionAxiom definition = (OWLDatatypeDefinitionAxiom) it;
            apply(keyword, definition.getDatatype(), definition.getDataRange());
        } else if (it instanceof SWRLRule) {
            apply("DLSafeRule", applied("Body", ((SWRLRule) it).getBody()), applied("Head", ((SWRLRule) it).getHead()));
        } else {
            propertyAxiom(keyword, it);
        }
    }

    private void propertyAxiom(String keyword, OWLAxiom it) {
        if (it instanceof OWLSubPropertyAxiom) {
            OWLSubPropertyAxiom<?> inclusion = (OWLSubPropertyAxiom<?>) it;
            apply(keyword, inclusion.getSubProperty(), inclusion.getSuperProperty());
        } else if (it instanceof OWLSubPropertyChainOfAxiom) {
            OWLSubPropertyChainOfAxiom chain = (OWLSubPropertyChainOfAxiom) it;
            Runnable links = applied("ObjectPropertyChain", chain.getPropertyChain());
            apply("SubObjectPropertyOf", links, chain.getSuperProperty());
        } else if (it instanceof OWLInverseObjectPropertiesAxiom) {
            OWLInverseObjectPropertiesAxiom inverses = (OWLInverseObjectPropertiesAxiom) it;
            apply(keyword, inverses.getFirstProperty(), inverses.getSecondProperty());
        } else if (it instanceof OWLNaryPropertyAxiom) {
            apply(keyword, ((OWLNaryPropertyAxiom<?>) it).getProperties());
        } else if (it instanceof OWLPropertyDomainAxiom) {
            OWLPropertyDomainAxiom<?> domain = (OWLPropertyDomainAxiom<?>) it;
            apply(keyword, domain.getProperty(), domain.getDomain());
        } else if (it instanceof OWLPropertyRangeAxiom) {
            OWLPropertyRangeAxiom<?, ?> range = (OWLPropertyRangeAxiom<?, ?>) it;
            apply(keyword, range.getProperty(), range.getRange());
        } else {
            apply(keyword, ((OWLUnaryPropertyAxiom<?>) it).getProperty());
        }
    }

    private void rulePart(SWRLObject it) {
        if (it instanceof SWRLVariable) {
            apply("Variable", ((SWRLVariable) it).getIRI());
        } else if (it instanceof SWRLIndividualArgument) {
            write(((SWRLIndividualArgument) it).getIndividual());
        } else if (it instanceof SWRLLiteralArgument) {
            write(((SWRLLiteralArgument) it).getLiteral());
        } else if (it instanceof SWRLBuiltInAtom) {
            apply("BuiltInAtom", ((SWRLBuiltInAtom) it).getPredicate(), ((SWRLBuiltInAtom) it).getArguments());
        } else if (it instanceof SWRLUnaryAtom) {
            SWRLUnaryAtom<?> atom = (SWRLUnaryAtom<?>) it;
            apply(it instanceof SWRLClassAtom ? "ClassAtom" : "DataRangeAtom", atom.getPredicate(), atom.getArgument());
        } else {
            SWRLBinaryAtom<?, ?> atom = (SWRLBinaryAtom<?, ?>) it;
            List<?> pair = List.of(atom.getFirstArgument(), atom.getSecondArgument());
            if (it instanceof SWRLSameIndividualAtom || it instanceof SWRLDifferentIndividualsAtom) {
                apply(it instanceof SWRLSameIndividualAtom ? "SameIndividualAtom" : "DifferentIndividualsAtom", pair);
            } else {
                boolean isData = it instanceof SWRLDataPropertyAtom;
                apply(isData ? "DataPropertyAtom" : "ObjectPropertyAtom", atom.getPredicate(), pair);
            }
        }
    }
}
