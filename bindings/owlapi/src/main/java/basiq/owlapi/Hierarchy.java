package basiq.owlapi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.DefaultNodeSet;

/** A graph of classes or properties, as basiq has sent it. */
final class Hierarchy<E extends OWLObject> {
    /** A node of the graph, or the place of something that is not in it. No node has an edge to such a place. */
    static final class Place<E> {
        final List<E> members;
        final List<Place<E>> parents = new ArrayList<>();
        final List<Place<E>> children = new ArrayList<>();

        private Place(List<E> members) {
            this.members = members;
        }
    }

    final Place<E> top;
    final Place<E> bottom;
    private final Map<E, Place<E>> places = new HashMap<>();
    private final Function<String, E> named;
    private final Function<Set<E>, Node<E>> newNode;
    private final Function<Set<Node<E>>, DefaultNodeSet<E>> newNodeSet;

    Hierarchy(List<Line> lines, E highest, E lowest, Function<String, E> named, Function<Set<E>, Node<E>> newNode,
            Function<Set<Node<E>>, DefaultNodeSet<E>> newNodeSet) {
        this.named = named;
        this.newNode = newNode;
        this.newNodeSet = newNodeSet;
        top = add(List.of(highest), lines.get(0));
        bottom = add(List.of(lowest), lines.get(1));
        List<Place<E>> nodes = new ArrayList<>();
        for (int at = 2; at < lines.size(); at += 2) {
            nodes.add(add(List.of(), lines.get(at)));
        }
        for (int index = 0; index < nodes.size(); index++) {
            Place<E> node = nodes.get(index);
            placesOf(lines.get(3 + 2 * index).fields, top).forEach(parent -> link(parent, node));
        }
        nodes.add(top);
        nodes.stream().filter(node -> node.children.isEmpty()).forEach(leaf -> link(leaf, bottom));
    }

    private Place<E> add(List<E> builtIn, Line line) {
        Place<E> node = new Place<>(new ArrayList<>(builtIn));
        line.fields.forEach(name -> node.members.add(named.apply(name)));
        node.members.forEach(member -> places.put(member, node));
        return node;
    }

    private void link(Place<E> parent, Place<E> child) {
        parent.children.add(child);
        child.parents.add(parent);
    }

    /** The nodes of these names, or {@code otherwise} if there is none. */
    Set<Place<E>> placesOf(List<String> names, Place<E> otherwise) {
        Set<Place<E>> found = new LinkedHashSet<>();
        names.forEach(name -> found.add(places.get(named.apply(name))));
        return found.isEmpty() ? Set.of(otherwise) : found;
    }

    /** Of a name that the ontology lacks nothing is known, so it lies between the top and the bottom. */
    Place<E> placeOf(E member) {
        Place<E> node = places.get(member);
        return node != null ? node : between(List.of(member), Set.of(top), Set.of(bottom));
    }

    /** The place that the answer to {@code position} tells. */
    Place<E> placeIn(List<Line> answer) {
        Line first = answer.get(0);
        switch (first.kind) {
            case "top":
                return top;
            case "bottom":
                return bottom;
            case "node":
                return places.get(named.apply(first.fields.get(0)));
            default:
                return between(List.of(), placesOf(first.fields, top), placesOf(answer.get(1).fields, bottom));
        }
    }

    private Place<E> between(List<E> members, Set<Place<E>> parents, Set<Place<E>> children) {
        Place<E> place = new Place<>(members);
        place.parents.addAll(parents);
        place.children.addAll(children);
        return place;
    }

    private Set<Place<E>> above(Place<E> place, boolean direct) {
        return reached(place, direct, it -> it.parents);
    }

    private Set<Place<E>> below(Place<E> place, boolean direct) {
        return reached(place, direct, it -> it.children);
    }

    /** With the place itself, if it has a name. */
    Set<Place<E>> atOrAbove(Place<E> place, boolean direct) {
        return direct && !place.members.isEmpty() ? Set.of(place) : with(place, above(place, direct));
    }

    Set<Place<E>> atOrBelow(Place<E> place) {
        return with(place, below(place, false));
    }

    private Set<Place<E>> with(Place<E> place, Set<Place<E>> others) {
        if (!place.members.isEmpty()) {
            others.add(place);
        }
        return others;
    }

    private Set<Place<E>> reached(Place<E> start, boolean direct, Function<Place<E>, List<Place<E>>> step) {
        Set<Place<E>> seen = new LinkedHashSet<>(step.apply(start));
        Deque<Place<E>> open = new ArrayDeque<>(direct ? Set.of() : seen);
        while (!open.isEmpty()) {
            step.apply(open.pop()).stream().filter(seen::add).forEach(open::push);
        }
        return seen;
    }

    Node<E> node(Place<E> place) {
        return newNode.apply(new LinkedHashSet<>(place.members));
    }

    NodeSet<E> nodesAbove(Place<E> place, boolean direct) {
        return nodes(above(place, direct));
    }

    NodeSet<E> nodesBelow(Place<E> place, boolean direct) {
        return nodes(below(place, direct));
    }

    NodeSet<E> nodes(Collection<Place<E>> some) {
        DefaultNodeSet<E> nodes = newNodeSet.apply(Set.of());
        some.forEach(place -> nodes.addNode(node(place)));
        return nodes;
    }
}
