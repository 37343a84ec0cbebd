package org.epifront.analysis.internal.proof.theorem;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** The names in a proof that are neither the model's nor abbreviations. */
public final class ProofNames {
  /** R0 in what is shown, where no model's name can be mistaken for it. */
  public static final String R0 = "r0()";

  public static final String ENDEMIC = "endemic";
  public static final String DISEASE_FREE = "disease_free";

  /** Stands for the prime of {@link ProofLine#rateOf} in what is shown. */
  public static final String RATE = "rate";

  private static final Pattern APPLIED =
      Pattern.compile("(?s)(endemic|disease_free|rate)\\((.+)\\)");

  /** A name such as {@code endemic(S)}, taken apart. */
  public record Applied(String function, String argument) {
    public String name() {
      return function + "(" + argument + ")";
    }
  }

  private ProofNames() {}

  public static Optional<Applied> applied(String name) {
    Matcher parts = APPLIED.matcher(name);
    return parts.matches()
        ? Optional.of(new Applied(parts.group(1), parts.group(2)))
        : Optional.empty();
  }

  /** What the searches call R0: {@code r0}, unless the model has that name. */
  public static String r0(Model model) {
    String name = "r0";
    for (int k = 1; model.declares(name); k++) {
      name = "r0_" + k;
    }
    return name;
  }

  /** Whether the analysis has a number for it, so that it needs no definition. */
  public static boolean isResult(String name, Model model) {
    return name.equals(R0) || name.equals(r0(model)) || applied(name).isPresent();
  }

  /** Without abbreviations. R0 and the steady states keep their names. */
  public static Expr writtenOut(Expr e, Map<String, Expr> where, Model model) {
    Map<String, Expr> whole = new HashMap<>();
    where.forEach(
        (name, value) -> {
          if (!isResult(name, model)) {
            whole.put(name, Exprs.substitute(value, whole));
          }
        });
    return Exprs.substitute(e, whole);
  }

  /** The definitions that these lines use, directly or not, in their order. */
  public static Map<String, Expr> needed(Map<String, Expr> where, List<ProofLine> lines) {
    Set<String> used = new HashSet<>();
    lines.stream().flatMap(ProofLine::expressions).forEach(e -> used.addAll(Exprs.names(e)));
    for (int before = -1; before != used.size(); ) {
      before = used.size();
      where.forEach(
          (name, value) -> used.addAll(used.contains(name) ? Exprs.names(value) : Set.of()));
    }
    Map<String, Expr> kept = new LinkedHashMap<>(where);
    kept.keySet().retainAll(used);
    return kept;
  }
}
