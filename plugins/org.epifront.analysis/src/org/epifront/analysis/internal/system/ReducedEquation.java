package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * An equation whose author has left the susceptibles out, and writes them as what remains of a
 * total: {@code I' = β*I*(N - I) - γ*I}. A gain with such a factor is a new infection.
 */
record ReducedEquation(List<Expr> infections, List<Expr> others) {
  /** Without a loss of its own, as in {@code u' = u*(1 - u)}, an equation has no infections. */
  static ReducedEquation of(Expr inlined, Structure structure) {
    List<Expr> gains = new ArrayList<>();
    List<Expr> losses = new ArrayList<>();
    separate(inlined, gains, losses);
    Map<Boolean, List<Expr>> byKind =
        gains.stream()
            .collect(
                Collectors.groupingBy(gain -> !losses.isEmpty() && hasRemainder(gain, structure)));
    return new ReducedEquation(
        byKind.getOrDefault(true, List.of()),
        Stream.concat(
                byKind.getOrDefault(false, List.of()).stream(), losses.stream().map(Exprs::neg))
            .toList());
  }

  private static void separate(Expr e, List<Expr> gains, List<Expr> losses) {
    if (e instanceof Expr.Call c && (c.op() == Op.ADD || c.op() == Op.SUB)) {
      separate(c.arg(0), gains, losses);
      separate(c.arg(1), c.op() == Op.ADD ? gains : losses, c.op() == Op.ADD ? losses : gains);
    } else {
      Optional<Expr> magnitude = Exprs.withoutMinus(e);
      (magnitude.isPresent() ? losses : gains).add(magnitude.orElse(e));
    }
  }

  /** Whether a factor above the line is a total less some of the infected. */
  private static boolean hasRemainder(Expr e, Structure structure) {
    if (!(e instanceof Expr.Call c)) {
      return false;
    }
    return switch (c.op()) {
      case MUL -> hasRemainder(c.arg(0), structure) || hasRemainder(c.arg(1), structure);
      case DIV -> hasRemainder(c.arg(0), structure);
      case SUB -> !holdsInfected(total(c), structure) && holdsInfected(c, structure);
      default -> false;
    };
  }

  private static Expr total(Expr e) {
    return e instanceof Expr.Call c && c.op() == Op.SUB ? total(c.arg(0)) : e;
  }

  private static boolean holdsInfected(Expr e, Structure structure) {
    return Exprs.names(e).stream()
        .mapToInt(structure.model()::stateIndex)
        .anyMatch(structure::isInfected);
  }
}
