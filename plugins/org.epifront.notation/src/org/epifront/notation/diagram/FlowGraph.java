package org.epifront.notation.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.internal.reading.Reading;
import org.epifront.model.source.Span;
import org.epifront.report.latex.IndexNotation;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;
import org.jspecify.annotations.Nullable;

/** The families of a model's states, and the flows between them merged into one link a pair. */
final class FlowGraph {
  private static final int LONGEST_LINE = 11;
  private static final int MOST_LINES = 4;

  /** A family, with the first of its members. */
  record Vertex(String name, String latex, State state) {}

  /**
   * Flows from one vertex to another, either of which may be {@link #OUTSIDE}.
   *
   * @param drivers the vertices that the rate depends on
   */
  record Link(int source, int target, Expr rate, boolean infection, BitSet drivers, Span span) {}

  static final int OUTSIDE = -1;

  private final List<Vertex> vertices = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Model model;
  private final IndexNotation indices;
  private final ModelLatex latex;

  FlowGraph(Model model, Supplier<int[]> carriers) {
    this.model = model;
    this.latex = new ModelLatex(model);
    this.indices = new IndexNotation(model.strata());
    for (State state : model.states()) {
      String family = Strata.family(state.name());
      if (positions.putIfAbsent(family, vertices.size()) == null) {
        vertices.add(new Vertex(family, label(indices.generic(family)), state));
      }
    }
    if (vertices.size() > FlowDiagram.MOST_NODES) {
      vertices.clear();
      return;
    }
    Map<List<Integer>, List<RateTerm>> pairs = new LinkedHashMap<>();
    // A family is drawn as its first member is, and that also decides which arrows are infections.
    List<String> names = model.stateNames();
    BitSet carrying = new BitSet();
    Arrays.stream(carriers.get()).forEach(carrying::set);
    var reading =
        new Reading(
            model, i -> carrying.get(i) || vertices.get(position(names.get(i))).state.infected());
    for (RateTerm flow : reading.terms()) {
      List<Integer> pair = List.of(position(flow.source()), position(flow.target()));
      pairs.computeIfAbsent(pair, k -> new ArrayList<>()).add(flow);
    }

    pairs.forEach((pair, flows) -> links.add(link(pair.get(0), pair.get(1), flows)));
  }

  List<Vertex> vertices() {
    return vertices;
  }

  List<Link> links() {
    return links;
  }

  /** The rate as it is typed. */
  String text(Expr rate) {
    return model.print(rate);
  }

  String latex(Expr rate) {
    return latex.expression(rate);
  }

  private int position(@Nullable String state) {
    return state == null ? OUTSIDE : positions.getOrDefault(Strata.family(state), OUTSIDE);
  }

  private Link link(int source, int target, List<RateTerm> flows) {
    boolean infection = flows.stream().anyMatch(f -> f.kind() == RateTerm.Kind.INFECTION);
    var drivers = new BitSet();
    for (String name : Exprs.names(model.inline(flows.get(0).rate()))) {
      if (model.stateIndex(name) >= 0) {
        drivers.set(position(name));
      }
    }
    return new Link(source, target, rate(flows), infection, drivers, flows.get(0).spans().get(0));
  }

  /** The total for one stratum: with indices if all strata agree, or else for the first. */
  private Expr rate(List<RateTerm> flows) {
    Map<String, List<Expr>> byMember = new LinkedHashMap<>();
    for (RateTerm flow : flows) {
      String member = Objects.requireNonNull(flow.source() == null ? flow.target() : flow.source());
      byMember.computeIfAbsent(member, k -> new ArrayList<>()).add(flow.rate());
    }
    Map<String, Expr> totals = new LinkedHashMap<>();
    byMember.forEach((member, rates) -> totals.put(member, Exprs.sum(rates)));
    return indices
        .common(totals)
        .orElseGet(() -> indices.withSums(totals.values().iterator().next()));
  }

  /** A name made of words is set smaller, and broken at its underscores. */
  private String label(String name) {
    String family = Strata.family(name);
    boolean spelled = family.length() > 3 && Latex.name(name).startsWith("{\\mathrm");
    if (family.length() <= LONGEST_LINE && !spelled) {
      return latex.name(name);
    }
    List<String> lines = new ArrayList<>();
    for (String word : Pattern.compile("_+").splitAsStream(name).toList()) {
      int last = lines.size() - 1;
      if (last >= 0
          && (lines.size() == MOST_LINES
              || lines.get(last).length() + word.length() < LONGEST_LINE)) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines.stream()
        .map(Latex::text)
        .collect(Collectors.joining(" \\\\ ", "\\substack{", "}"));
  }
}
