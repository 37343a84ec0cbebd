package org.epifront.analysis.internal.proof.sheet;

import static org.epifront.analysis.internal.proof.theorem.Conjunction.all;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.analysis.internal.proof.theorem.Conjunction;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;

/**
 * Lays theorems out as a paper does, for any medium: each abbreviation is defined before it is
 * needed, and what is too long for a sentence is displayed.
 */
public final class Exposition {
  /** In characters. A longer formula would not fit into what is left of a line. */
  private static final int LONGEST_INLINE = 44;

  /** In characters. A wider matrix is listed entry by entry. */
  private static final int WIDEST_MATRIX = 96;

  private static final Pattern STEADY = Pattern.compile("\\b(endemic|disease_free)\\([^()\"]+\\)");

  private final TheoremSheet sheet;
  private final ProofText text;
  private final List<Expr> shared = new ArrayList<>();

  public Exposition(TheoremSheet sheet) {
    this.sheet = sheet;
    text = new ProofText(sheet.model());
    List<List<Expr>> all =
        sheet.theorems().stream()
            .flatMap(theorem -> theorem.proof().value().stream())
            .map(Exposition::assumptions)
            .toList();
    all.stream().findFirst().ifPresent(shared::addAll);
    all.forEach(shared::retainAll);
  }

  private static List<Expr> assumptions(Proof proof) {
    return Stream.concat(
            proof.premises().definitions().stream(), proof.premises().assumptions().stream())
        .toList();
  }

  /** What all theorems assume, and how their states are written. */
  public List<ProofLine> preamble() {
    List<ProofLine> lines = new ArrayList<>();
    lines.add(
        shared.isEmpty()
            ? prose(
                "The theorems hold for all positive values of the parameters that meet their conditions.")
            : prose(
                "The theorems assume %s. Otherwise they hold for all positive values of the parameters that meet their conditions.",
                all(shared)));
    String state = sheet.model().stateNames().get(0);
    lines.add(
        prose(
            "%s is the value of %s at the disease-free state, and %s at the endemic state.",
            Exprs.name(Premises.diseaseFreeName(state)),
            Exprs.name(state),
            Exprs.name(Premises.endemicName(state))));
    if (!sheet.model().events().isEmpty()) {
      lines.add(
          prose("The theorems are about the equations without the events, which may break them."));
    }
    if (sheet.ofProportions()) {
      lines.add(
          prose(
              "The population has no steady size. So in the theorems on equilibria each state stands for its share of the population, whose rate is the model's less the share times the population's rate of growth."));
    }
    return laidOut(lines);
  }

  /** What a proved theorem says, with the abbreviations that this needs. */
  public List<ProofLine> statement(Theorem theorem) {
    Proof proof = theorem.proof().get();
    List<ProofLine> lines = new ArrayList<>(scope(theorem));

    lines.add(proof.statement());
    lines.addAll(define("Here %s.", ProofNames.needed(proof.where(), List.of(proof.statement()))));
    return laidOut(lines);
  }

  /** The statement as one text, which says what it is about even where it stands alone. */
  public String sentence(Theorem theorem) {
    return Stream.concat(scope(theorem).stream(), Stream.of(theorem.proof().get().statement()))
        .map(text::of)
        .collect(Collectors.joining(" "));
  }

  private List<ProofLine.Prose> scope(Theorem theorem) {
    List<ProofLine.Prose> lines = new ArrayList<>();
    if (sheet.isOfProportions(theorem.kind())) {
      lines.add(prose("Take the states as proportions of the population."));
    }
    if (!sheet.model().events().isEmpty()) {
      lines.add(prose("Leave the events out."));
    }
    List<Expr> own = new ArrayList<>(assumptions(theorem.proof().get()));
    own.removeAll(shared);
    if (!own.isEmpty()) {
      lines.add(prose("Assume %s.", all(own)));
    }
    return lines;
  }

  public List<ProofLine> proof(Proof proof) {
    return working(proof.where(), proof.statement(), proof.lines());
  }

  /** Whether a proved theorem applies, and carries over to diffusion; or why there is no proof. */
  public List<ProofLine> remarks(Theorem theorem) {
    List<ProofLine> lines = new ArrayList<>();
    Proof proof = theorem.proof().value().orElse(null);
    if (proof == null) {
      lines.add(words("Not proved. " + theorem.proof().reason()));
      theorem.counterexample().ifPresent(found -> lines.add(words(found.sentence())));
    } else {
      if (proof.condition().stream().anyMatch(e -> Exprs.names(e).contains(ProofNames.R0))) {
        lines.add(
            prose("Here %s = " + Numbers.readable(sheet.r0()) + ".", Exprs.name(ProofNames.R0)));
      }
      if (!proof.condition().isEmpty() || !theorem.applies()) {
        lines.add(words(theorem.verdict().sentence()));
      }
      proof
          .diffusion()
          .map(
              own ->
                  sheet.isOfProportions(theorem.kind())
                      ? prose(
                          "It has not been shown to carry over to diffusion, under which the proportions follow other equations.")
                      : own)
          .ifPresent(lines::add);
    }
    return laidOut(lines);
  }

  /** What was found of a theorem that is not proved. */
  public List<ProofLine> findings(Theorem theorem) {
    return laidOut(theorem.findings());
  }

  public List<ProofLine> statement(CentreManifold found) {
    List<ProofLine> lines = new ArrayList<>(List.of(found.statement()));
    lines.addAll(define("Here %s.", ProofNames.needed(found.where(), List.of(found.statement()))));
    return laidOut(lines);
  }

  public List<ProofLine> working(CentreManifold found) {
    return working(found.where(), found.statement(), found.lines());
  }

  private List<ProofLine> working(
      Map<String, Expr> where, ProofLine statement, List<ProofLine> steps) {
    Map<String, Expr> fresh = ProofNames.needed(where, steps);
    fresh.keySet().removeAll(ProofNames.needed(where, List.of(statement)).keySet());
    return laidOut(Stream.concat(define("Write %s.", fresh).stream(), steps.stream()).toList());
  }

  private static List<ProofLine> define(String template, Map<String, Expr> where) {
    List<Expr> equalities = new ArrayList<>();
    where.forEach((name, value) -> equalities.add(Exprs.call(Op.EQ, Exprs.name(name), value)));
    return where.isEmpty() ? List.of() : List.of(prose(template, all(equalities)));
  }

  /** A reason quotes expressions of the language; they are given the notation of the proofs. */
  private static ProofLine.Prose words(String sentence) {
    Matcher steady = STEADY.matcher(ProofText.signs(sentence.replace("%", "%%")));
    List<Expr> names = steady.results().map(name -> Exprs.name(name.group())).toList();
    return new ProofLine.Prose(steady.replaceAll("%s"), names);
  }

  private List<ProofLine> laidOut(List<ProofLine> lines) {
    var page = new Page();
    for (int i = 0; i < lines.size(); i++) {
      boolean alone = i + 1 == lines.size() || lines.get(i + 1) instanceof ProofLine.Prose;
      lines.get(i).match(page::sentence, alone ? page::single : page::display, page::matrix);
    }
    return page.endParagraph().lines;
  }

  /** Sentences that follow each other make one paragraph. */
  private final class Page {
    private final List<ProofLine> lines = new ArrayList<>();
    private final StringBuilder template = new StringBuilder();
    private final List<Expr> parts = new ArrayList<>();

    Page sentence(ProofLine.Prose prose) {
      List<String> words = prose.words();
      template.append(template.isEmpty() ? "" : " ");
      for (int i = 0; i < words.size(); i++) {
        // A display ends the clause before it, and takes the place of its stop.
        String run =
            i > 0 && template.isEmpty()
                ? words.get(i).replaceFirst("^[.,:;]?\\s*", "")
                : words.get(i);
        // Two displays in a row would read as one.
        boolean announces = i > 0 && template.isEmpty() && words.get(i).equals(":");
        template.append(announces ? "we have" : run.replace("%", "%%"));
        if (i < words.size() - 1) {
          part(Conjunction.conjuncts(prose.parts().get(i)));
        }
      }
      return this;
    }

    private void part(List<Expr> items) {
      if (items.stream().anyMatch(item -> text.of(item).length() > LONGEST_INLINE)) {
        items.forEach(item -> display(chain(item)));
        return;
      }
      for (int k = 0; k < items.size(); k++) {
        template.append(k == 0 ? "" : k == items.size() - 1 ? " and " : ", ").append("%s");
      }
      parts.addAll(items);
    }

    private static ProofLine.Chain chain(Expr e) {
      return e instanceof Expr.Call c && c.op().isComparison()
          ? new ProofLine.Chain(c.arg(0), List.of(new ProofLine.Link(c.op(), c.arg(1))))
          : ProofLine.chain(e);
    }

    /** A short chain that a colon announces ends that sentence. */
    Page single(ProofLine.Chain chain) {
      if (!template.toString().endsWith(":")
          || chain.expressions().mapToInt(e -> text.of(e).length()).sum() > LONGEST_INLINE / 2) {
        return display(chain);
      }
      template.append(" %s");
      chain.links().forEach(link -> template.append(" " + ProofText.of(link.relation()) + " %s"));
      template.append(".");
      chain.expressions().forEach(parts::add);
      return endParagraph();
    }

    Page display(ProofLine line) {
      endParagraph().lines.add(line);
      return this;
    }

    Page matrix(ProofLine.Array array) {
      List<List<Expr>> rows = array.rows();
      int columns = rows.isEmpty() ? 0 : rows.get(0).size();
      int width =
          IntStream.range(0, columns)
              .map(
                  j ->
                      rows.stream()
                          .mapToInt(row -> text.of(row.get(j)).length() + 2)
                          .max()
                          .orElse(0))
              .sum();
      if (width <= WIDEST_MATRIX) {
        return display(array);
      }
      boolean announced = !template.isEmpty() && !template.toString().endsWith(".");
      sentence(
          prose(
              announced
                  ? "%s, whose entries other than 0 are"
                  : "The entries of %s other than 0 are",
              Exprs.name(array.name())));
      for (int i = 0; i < rows.size(); i++) {
        for (int j = 0; j < columns; j++) {
          if (!Exprs.is(rows.get(i).get(j), 0)) {
            String entry =
                Strata.member(array.name(), List.of(String.valueOf(i + 1), String.valueOf(j + 1)));
            display(ProofLine.chain(Exprs.name(entry)).then(Op.EQ, rows.get(i).get(j)));
          }
        }
      }
      return this;
    }

    Page endParagraph() {
      if (!template.toString().isBlank()) {
        lines.add(new ProofLine.Prose(template.toString().strip(), List.copyOf(parts)));
      }
      template.setLength(0);
      parts.clear();
      return this;
    }
  }
}
