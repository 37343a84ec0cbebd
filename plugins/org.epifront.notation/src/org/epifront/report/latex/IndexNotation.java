package org.epifront.report.latex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Puts the indices back into expressions that were expanded over strata. Expressions are compared
 * by their shape and their columns of labels, so an index appears only where it is exactly right.
 */
public final class IndexNotation {
  /** The family of the factor that stands for a summation sign; its label is the index. */
  static final String SUM = "∑";

  private final Strata strata;
  private final Map<String, String> letters = new LinkedHashMap<>();

  public IndexNotation(Strata strata) {
    this.strata = strata;
    for (String set : strata.labels().keySet()) {
      String candidates =
          set.toLowerCase(Locale.ROOT).replaceAll("[^a-su-w]", "") + "ijklmnpqrsuvw";
      letters.put(
          set,
          candidates
              .chars()
              .mapToObj(Character::toString)
              .filter(letter -> !letters.containsValue(letter) && !isLabel(letter))
              .findFirst()
              .orElse(set));
    }
  }

  private boolean isLabel(String text) {
    return strata.labels().values().stream().anyMatch(labels -> labels.contains(text));
  }

  /** The letter that runs over each index set. */
  Map<String, String> letters() {
    return letters;
  }

  /** Such as {@code S[a,r]} for the family {@code S}. */
  public String generic(String family) {
    List<String> indices = new ArrayList<>();
    for (String set : strata.shapes().getOrDefault(family, List.of())) {
      indices.add(unused(letters.getOrDefault(set, set), indices));
    }
    return Strata.member(family, indices);
  }

  /**
   * One expression in the indices of {@link #generic} that gives each of the values, if there is
   * one. The keys are members of one family. The result is for display only.
   */
  public Optional<Expr> common(Map<String, Expr> values) {
    List<String> indices =
        Strata.labelsOf(generic(Strata.family(values.keySet().iterator().next())));
    Map<List<String>, String> known = new HashMap<>();
    for (int k = indices.size() - 1; k >= 0; k--) {
      int position = k;
      known.put(
          values.keySet().stream().map(m -> Strata.labelsOf(m).get(position)).toList(),
          indices.get(k));
    }
    return merge(values.values().stream().map(this::withSums).toList(), known);
  }

  /** The same expression with a summation sign for each run of terms over a whole index set. */
  public Expr withSums(Expr e) {
    if (letters.isEmpty() || e.children().isEmpty()) {
      return e;
    }
    if (!Exprs.isCall(e, Op.ADD, Op.SUB)) {
      return Exprs.withChildren(e, e.children().stream().map(this::withSums).toList());
    }
    List<Summand> terms = new ArrayList<>();
    Summand.of(e).forEach(t -> terms.add(new Summand(t.negative(), withSums(t.value()))));
    int before;
    do {
      before = terms.size();
      for (int i = 0; i < terms.size(); i++) {
        for (String set : letters.keySet()) {
          rollUp(terms, i, set);
        }
      }
    } while (terms.size() < before);
    return Summand.sum(terms);
  }

  private void rollUp(List<Summand> terms, int from, String set) {
    List<String> labels = strata.labels().getOrDefault(set, List.of());
    if (labels.size() < 2 || from + labels.size() > terms.size()) {
      return;
    }
    List<Summand> run = terms.subList(from, from + labels.size());
    Summand first = run.get(0);
    String index = unused(letters.get(set) + "'", labelsIn(first.value()));
    Optional<Expr> body =
        run.stream().allMatch(t -> t.negative() == first.negative())
            ? merge(run.stream().map(Summand::value).toList(), Map.of(labels, index))
            : Optional.empty();
    if (body.isPresent() && labelsIn(body.get()).contains(index)) {
      run.clear();
      Expr sign = Exprs.name(Strata.member(SUM, List.of(index)));
      terms.add(from, new Summand(first.negative(), Exprs.call(Op.MUL, sign, body.get())));
    }
  }

  /** The expression that all share, where labels that differ must form one of the known columns. */
  private static Optional<Expr> merge(List<Expr> all, Map<List<String>, String> columns) {
    Expr first = all.get(0);
    if (all.stream().allMatch(first::equals)) {
      return Optional.of(first);
    }
    if (all.stream().allMatch(Expr.Name.class::isInstance)) {
      return mergeNames(all.stream().map(e -> ((Expr.Name) e).name()).toList(), columns);
    }
    if (!(first instanceof Expr.Call call)
        || !all.stream().allMatch(e -> Exprs.isCall(e, call.op()))) {
      return Optional.empty();
    }
    List<Expr> children = new ArrayList<>();
    for (int i = 0; i < call.op().arity(); i++) {
      int position = i;
      Optional<Expr> child =
          merge(all.stream().map(e -> e.children().get(position)).toList(), columns);
      if (child.isEmpty()) {
        return child;
      }
      children.add(child.get());
    }
    return Optional.of(new Expr.Call(call.op(), children));
  }

  private static Optional<Expr> mergeNames(List<String> names, Map<List<String>, String> columns) {
    String family = Strata.family(names.get(0));
    if (!names.stream().allMatch(name -> Strata.family(name).equals(family))) {
      return Optional.empty();
    }
    List<List<String>> rows = names.stream().map(Strata::labelsOf).toList();
    List<String> merged = new ArrayList<>();
    for (int k = 0; k < rows.get(0).size(); k++) {
      int position = k;
      List<String> column = rows.stream().map(row -> row.get(position)).toList();
      String label =
          column.stream().allMatch(column.get(0)::equals) ? column.get(0) : columns.get(column);
      if (label == null) {
        return Optional.empty();
      }
      merged.add(label);
    }
    return Optional.of(Exprs.name(Strata.member(family, merged)));
  }

  private static List<String> labelsIn(Expr e) {
    return Exprs.names(e).stream().flatMap(name -> Strata.labelsOf(name).stream()).toList();
  }

  private static String unused(String index, List<String> taken) {
    return taken.contains(index) ? unused(index + "'", taken) : index;
  }
}
