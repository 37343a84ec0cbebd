package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.algebra.Abbreviations.Kind;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.LeadingRoot;
import org.epifront.analysis.internal.algebra.Shorthand;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;

/**
 * A reproduction number and its parts: the routes that add up to it, the strains of which it is the
 * largest, or the numbers from host to host of which it is the spectral radius.
 */
record Routes(Expr total, Map<String, Expr> parts) {
  // More groups give over a hundred numbers, or a determinant of over a hundred terms.
  private static final int MOST_GROUPS = 10;
  private static final int MOST_GROUPS_IN_POLYNOMIAL = 4;

  /**
   * New cases that start in the same mixture of states, and the rate at which each state causes
   * them.
   */
  private record Host(List<String> states, Factored[] shares, Factored[] rates) {}

  Routes map(UnaryOperator<Expr> rewrite) {
    return new Routes(rewrite.apply(total), FormulaDraft.each(parts, rewrite));
  }

  /** For the F and the abbreviated V of one strain, whose states have these names. */
  static Routes of(Shorthand shorthand, SymbolicMatrix f, SymbolicMatrix v, List<String> names) {
    List<Host> hosts = hosts(shorthand, f, names);
    StageTimes times = new StageTimes(shorthand, v);
    Typesetter typesetter = shorthand.typesetter();
    if (hosts.size() == 1) {
      Host host = hosts.get(0);
      List<Factored> routes = SymbolicMatrix.products(host.rates, times.of(host.shares));
      List<Factored> open = routes.stream().filter(route -> !route.isZero()).toList();
      Expr sum = open.size() > 1 ? typesetter.writeApart(open) : shorthand.write(open);
      return byStage(sum, routes, names, typesetter);
    }
    LeadingRoot.requireFew("R0", hosts.size());
    SymbolicMatrix matrix = nextGeneration(shorthand, hosts, times);
    Expr radius = new LeadingRoot(shorthand.algebra(), typesetter).ofUnrelated(matrix, "R0");
    return byHost(radius, matrix, hosts.stream().map(Host::states).toList(), typesetter);
  }

  /** For groups whose R0 has no formula: the numbers between them, and their polynomial. */
  static FormulaDraft between(
      Shorthand shorthand, SymbolicMatrix f, SymbolicMatrix v, List<String> names) {
    List<Host> hosts = hosts(shorthand, f, names);
    Undefined.limit("Listing the parts of R0", hosts.size(), MOST_GROUPS, "groups");
    SymbolicMatrix matrix = nextGeneration(shorthand, hosts, new StageTimes(shorthand, v));
    Typesetter typesetter = shorthand.typesetter();
    List<Expr> coefficients = new ArrayList<>();
    if (hosts.size() <= MOST_GROUPS_IN_POLYNOMIAL) {
      matrix
          .characteristicPolynomial()
          .forEach(c -> coefficients.add(0, typesetter.writeUnsigned(c)));
    }
    Map<String, Expr> entries = new LinkedHashMap<>();
    for (int k = 0; k < hosts.size() * hosts.size(); k++) {
      entries.put(
          String.valueOf(k), typesetter.write(matrix.get(k / hosts.size(), k % hosts.size())));
    }
    Routes parts = byHost(Expr.ZERO, matrix, hosts.stream().map(Host::states).toList(), typesetter);
    return new FormulaDraft(parts.parts, Expr.ZERO, coefficients, entries);
  }

  private static SymbolicMatrix nextGeneration(
      Shorthand shorthand, List<Host> hosts, StageTimes times) {
    Factored[][] next = new Factored[hosts.size()][hosts.size()];
    for (int j = 0; j < next.length; j++) {
      Factored[] spent = times.of(hosts.get(j).shares);
      for (int i = 0; i < next.length; i++) {
        next[i][j] = number(shorthand, SymbolicMatrix.products(hosts.get(i).rates, spent));
      }
    }
    return new SymbolicMatrix(shorthand.algebra(), next.length, (i, j) -> next[i][j]);
  }

  /** With a part for each state in which a case infects others. */
  static Routes byStage(
      Expr sum, List<Factored> terms, List<String> states, Typesetter typesetter) {
    Map<String, Expr> parts = new LinkedHashMap<>();
    for (int j = 0; j < terms.size(); j++) {
      if (!terms.get(j).isZero()) {
        parts.put("via " + states.get(j), typesetter.write(terms.get(j)));
      }
    }
    return new Routes(sum, parts);
  }

  /** With a part for each entry of a next-generation matrix, whose cases start in these states. */
  static Routes byHost(
      Expr radius, SymbolicMatrix next, List<List<String>> hosts, Typesetter typesetter) {
    Map<String, Expr> parts = new LinkedHashMap<>();
    for (int j = 0; j < next.size(); j++) {
      for (int i = 0; i < next.size(); i++) {
        if (!next.get(i, j).isZero()) {
          parts.put(
              Sentences.of("from %s to %s", hosts.get(j), hosts.get(i)),
              typesetter.write(next.get(i, j)));
        }
      }
    }
    return new Routes(radius, parts);
  }

  private static Factored number(Shorthand shorthand, List<Factored> terms) {
    if (terms.stream().allMatch(Factored::isZero)) {
      return Factored.ZERO;
    }
    double value = terms.stream().mapToDouble(t -> t.value(shorthand.algebra()::value)).sum();
    return shorthand.variable(Kind.NUMBER, "", shorthand.write(terms), value);
  }

  /** Rows of F that are multiples of each other belong to one host. */
  private static List<Host> hosts(Shorthand shorthand, SymbolicMatrix f, List<String> names) {
    Map<List<Factored>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < f.size(); i++) {
      if (f.columns(i).length > 0) {
        Factored first = f.get(i, f.columns(i)[0]);
        List<Factored> shape = Arrays.stream(f.row(i)).map(entry -> entry.over(first)).toList();
        alike.computeIfAbsent(shape, key -> new ArrayList<>()).add(i);
      }
    }
    List<Host> hosts = new ArrayList<>();
    alike.forEach(
        (shape, rows) -> {
          int first = f.columns(rows.get(0))[0];
          Factored all = shorthand.algebra().sum(rows.stream().map(i -> f.get(i, first)).toList());
          hosts.add(
              new Host(
                  rows.stream().map(names::get).toList(),
                  IntStream.range(0, f.size())
                      .mapToObj(i -> rows.contains(i) ? f.get(i, first).over(all) : Factored.ZERO)
                      .map(shorthand::shorten)
                      .toArray(Factored[]::new),
                  shape.stream().map(all::times).map(shorthand::shorten).toArray(Factored[]::new)));
        });
    return hosts;
  }
}
