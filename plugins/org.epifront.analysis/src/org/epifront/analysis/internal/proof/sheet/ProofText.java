package org.epifront.analysis.internal.proof.sheet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The mathematics of proofs as text: for reading, and as expressions of the language. */
public record ProofText(Model model) {
  /** Surrounds the number of a name while the rest is printed. No name of a model has it. */
  private static final String MARK = "\0";

  /** As a paper writes it, such as {@code β·S*·I* ≤ R0}. */
  public String of(Expr e) {
    return print(e, this::symbol, ProofText::signs);
  }

  public String of(ProofLine.Prose prose) {
    return prose.filled(UnaryOperator.identity(), this::of);
  }

  public static String of(Op relation) {
    return signs(relation.symbol());
  }

  /**
   * An expression of the language, with {@code endemic(S)} and {@code disease_free(S)}.
   *
   * @param r0 what to write for R0
   */
  public String source(Expr e, String r0) {
    return print(
        e,
        name ->
            ProofNames.applied(name)
                .map(steady -> steady.function() + "(" + plain(steady.argument()) + ")")
                .orElse(name.equals(ProofNames.R0) ? r0 : plain(name)),
        UnaryOperator.identity());
  }

  static String signs(String source) {
    return source
        .replace('*', '·')
        .replace("<=", "≤")
        .replace(">=", "≥")
        .replace("!=", "≠")
        .replace("==", "=");
  }

  private String symbol(String name) {
    if (name.equals(ProofNames.R0)) {
      return model.declares("R0") ? "ℛ0" : "R0";
    }
    return ProofNames.applied(name)
        .map(
            applied ->
                symbol(applied.argument())
                    + switch (applied.function()) {
                      case ProofNames.ENDEMIC -> "*";
                      case ProofNames.DISEASE_FREE -> "⁰";
                      default -> "'";
                    })
        .orElseGet(() -> plain(name));
  }

  private String plain(String name) {
    return model.print(Exprs.name(name));
  }

  private String print(Expr e, UnaryOperator<String> name, UnaryOperator<String> between) {
    List<String> names = List.copyOf(Exprs.names(e));
    Map<String, Expr> marks = new HashMap<>();
    names.forEach(each -> marks.put(each, Exprs.name(MARK + marks.size() + MARK)));
    String[] pieces = model.print(Exprs.substitute(e, marks)).split(MARK, -1);
    return IntStream.range(0, pieces.length)
        .mapToObj(
            i ->
                i % 2 == 0
                    ? between.apply(pieces[i])
                    : name.apply(names.get(Integer.parseInt(pieces[i]))))
        .collect(Collectors.joining());
  }
}
