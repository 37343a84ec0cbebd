package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.rule.MonomialIndex.Part;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/**
 * A term that names the wrong stratum. It shows as a gain that nothing pays for beside a loss that
 * goes nowhere, when the two differ in their labels alone; or as a parameter of one stratum on the
 * people of another.
 */
final class StratumChecks extends ModelRule {
  private static final String CODE = "wrong-stratum";

  /** Strata that are spelled out in names: {@code S1}, {@code S_old}, {@code βh}. */
  private static final Pattern SUFFIXED =
      Pattern.compile("(\\p{L}+)(\\d+)|(\\p{L}+)_(\\w+)|([\\p{Lu}\\p{IsGreek}])(\\p{L}+)");

  /** Each open gain is compared with each open loss of its shape. More come from one index slip. */
  private static final int MOST_COMPARED = 100;

  private final MonomialIndex parts;
  private final boolean inProportions;
  private final Set<Span> marked;
  private final Map<Expr, Member> members = new HashMap<>();
  private final Rewriter unlabelled =
      new Rewriter(e -> e instanceof Expr.Name ? Exprs.name(member(e).family) : e);

  /** A name as a family and labels, which are none if it has no stratum. */
  private record Member(String family, List<String> labels) {}

  /** It adds the terms whose fault it has explained to those that are marked. */
  StratumChecks(ModelUnderCheck checked, MonomialIndex parts, Set<Span> marked) {
    super(checked);
    this.parts = parts;
    inProportions = Arrays.stream(samples.initial()).allMatch(value -> value <= 1);
    this.marked = marked;
  }

  @Override
  void run() {
    Map<Map<List<?>, Long>, List<Part>> byShape = new LinkedHashMap<>();
    for (Part part : parts.all()) {
      if (parts.excess(part) * part.number() > 0 && !part.states().isEmpty()) {
        byShape.computeIfAbsent(shape(part), key -> new ArrayList<>()).add(part);
      }
    }
    byShape.values().forEach(this::checkShape);
    if (!model.strata().shapes().isEmpty()) {
      parts.all().stream()
          .filter(part -> part.number() < 0 && part.entry().flow() == null)
          .forEach(this::checkOwnRate);
    }
  }

  private Member member(Expr name) {
    return members.computeIfAbsent(
        name,
        key -> {
          String text = ((Expr.Name) key).name();
          Matcher plain = SUFFIXED.matcher(text);
          if (!plain.matches()) {
            return new Member(Strata.family(text), Strata.labelsOf(text));
          }
          int group = plain.group(1) != null ? 1 : plain.group(3) != null ? 3 : 5;
          return new Member(plain.group(group) + "[]", List.of(plain.group(group + 1)));
        });
  }

  private List<String> stratum(Part part) {
    return member(Exprs.name(name(part.state()))).labels;
  }

  private Map<List<?>, Long> shape(Part part) {
    return part.monomial().powers().entrySet().stream()
        .collect(
            Collectors.groupingBy(
                factor -> List.of(unlabelled.apply(factor.getKey()), factor.getValue() > 0),
                Collectors.summingLong(Map.Entry::getValue)));
  }

  private void checkShape(List<Part> unpaired) {
    // A matrix that is symmetric may as well be transposed.
    Set<Part> symmetric = Collections.newSetFromMap(new IdentityHashMap<>());
    unpaired.stream()
        .collect(Collectors.groupingBy(Part::states, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(same -> parts.addUp(same) && same.stream().allMatch(this::isOfTwoStrata))
        .forEach(symmetric::addAll);
    List<Part> open = unpaired.stream().filter(part -> !symmetric.contains(part)).toList();
    List<Part> losses =
        open.stream().filter(part -> part.number() < 0).limit(MOST_COMPARED).toList();
    List<Part> gains =
        open.stream().filter(p -> p.number() > 0 && !isCoupling(p)).limit(MOST_COMPARED).toList();

    List<List<Part>> pairs = new ArrayList<>();
    for (Part gain : gains) {
      losses.stream()
          .filter(loss -> canBePair(loss, gain))
          .forEach(loss -> pairs.add(List.of(loss, gain)));
    }
    pairs.sort(
        Comparator.<List<Part>, Boolean>comparing(p -> !stratum(p.get(0)).equals(stratum(p.get(1))))
            .thenComparing(p -> !p.get(0).states().equals(p.get(1).states()))
            .thenComparingInt(p -> differing(p.get(0), p.get(1)).size())
            .thenComparingInt(p -> Math.abs(p.get(0).state() + 1 - p.get(1).state())));
    Set<List<?>> taken = new HashSet<>();
    for (List<Part> pair : pairs) {
      List<?> loss = List.of(pair.get(0).monomial(), -1);
      List<?> gain = List.of(pair.get(1).monomial(), 1);
      if (!taken.contains(loss) && !taken.contains(gain)) {
        taken.addAll(List.of(loss, gain));
        reportPair(pair.get(0), pair.get(1));
      }
    }
  }

  /**
   * {@code m[a, b]*(x[b] - x[a])} draws one stratum towards another, and moves nobody. Multiplied
   * out it is sound in proportions alone; in numbers it is a transposed matrix.
   */
  private boolean isCoupling(Part gain) {
    return parts
        .lossesOf(gain.state())
        .filter(loss -> loss.rate().equals(gain.rate()))
        .anyMatch(
            loss -> loss.entry().equals(gain.entry()) || (inProportions && isOfTwoStrata(gain)));
  }

  private boolean isOfTwoStrata(Part part) {
    return part.rate().keySet().stream()
        .filter(Expr.Name.class::isInstance)
        .anyMatch(name -> String.join(",", member(name).labels).matches(".*,.*|\\d\\d"));
  }

  private boolean canBePair(Part loss, Part gain) {
    List<Expr> odd = differing(gain, loss);
    boolean indexed =
        odd.stream().allMatch(e -> e instanceof Expr.Name n && n.name().contains("["));
    return loss.state() != gain.state()
        && (loss.entry().flow() == null || gain.entry().flow() == null)
        && (parts.factors(loss).contains(loss.state())
            || parts.factors(gain).contains(loss.state()))
        && (indexed || isSpelledOutSlip(loss, gain, odd));
  }

  /** The end of a plain name need not be a stratum, so more must speak for it. */
  private boolean isSpelledOutSlip(Part loss, Part gain, List<Expr> odd) {
    List<Expr> others = differing(loss, gain);
    if (odd.size() != 1 || others.size() != 1 || !stratum(loss).equals(stratum(gain))) {
      return false;
    }
    List<String> labels =
        Stream.of(odd.get(0), others.get(0))
            .filter(Expr.Name.class::isInstance)
            .flatMap(name -> member(name).labels.stream())
            .toList();
    return labels.size() == 2
        && (labels.get(0).contentEquals(new StringBuilder(labels.get(1)).reverse())
            || (labels.containsAll(stratum(gain)) && labels.stream().allMatch(this::isStratum)));
  }

  private boolean isStratum(String label) {
    return model.states().stream()
        .anyMatch(s -> member(Exprs.name(s.name())).labels.contains(label));
  }

  /** The names in the one that the other lacks, or has less often. */
  private static List<Expr> differing(Part one, Part other) {
    Map<Expr, Integer> theirs = other.monomial().powers();
    List<Expr> found = new ArrayList<>();
    one.monomial()
        .powers()
        .forEach(
            (factor, power) -> {
              if (Math.abs(power) > Math.abs(theirs.getOrDefault(factor, 0))) {
                Exprs.names(factor).forEach(name -> found.add(Exprs.name(name)));
              }
            });
    return found;
  }

  /**
   * How much speaks against one side of a transfer: a source that is not among its factors, and
   * labels of other strata that its states have but not its parameters, or the reverse.
   */
  private long oddness(Part side, Part loss) {
    if (!parts.factors(side).contains(loss.state())) {
      return Long.MAX_VALUE;
    }
    return parts.ofTerm(side).filter(p -> hasStrayLabel(p, stratum(loss))).count();
  }

  private boolean hasStrayLabel(Part part, List<String> own) {
    Set<String> ofStates = new HashSet<>(own);
    Set<String> ofOthers = new HashSet<>(own);
    part.monomial()
        .powers()
        .forEach(
            (factor, power) -> {
              Set<String> labels = power > 0 && names.state(factor) >= 0 ? ofStates : ofOthers;
              Exprs.names(factor).forEach(name -> labels.addAll(member(Exprs.name(name)).labels));
            });
    return !ofStates.equals(ofOthers);
  }

  private void reportPair(Part loss, Part gain) {
    int against = Long.compare(oddness(loss, loss), oddness(gain, loss));
    if (marked.contains(checked.spanOf(loss.entry()))
        || marked.contains(checked.spanOf(gain.entry()))) {
      return;
    }
    boolean lossIsWrong = gain.entry().flow() != null || against > 0;
    Part wrong = lossIsWrong ? loss : gain;
    Part right = lossIsWrong ? gain : loss;
    List<QuickFix> fixes = new ArrayList<>();
    Optional<Correction> correction = correction(wrong, right);
    correction.flatMap(this::fix).ifPresent(fixes::add);
    if (against == 0) {
      correction(right, wrong).flatMap(this::fix).ifPresent(fixes::add);
    }
    String message =
        "%s gains %s, but %s loses %s (line %s). The two differ in a stratum, so people appear in one place and vanish in another. Give both the same labels, or write the transfer once as a flow."
            .formatted(
                name(gain.state()),
                quote(gain.entry().term()),
                name(loss.state()),
                quote(loss.entry().term()).replaceFirst("^`-", "`"),
                checked.line(checked.spanOf(loss.entry())));
    report(wrong, correction, message, fixes);
    marked.add(checked.spanOf(right.entry()));
  }

  /**
   * {@code γ[old]*I[young]}, where {@code γ[old]*I[old]} stands and {@code γ[young]} has no part.
   */
  private void checkOwnRate(Part part) {
    Expr state = Exprs.name(name(part.state()));
    List<String> sets = model.strata().shapes().get(member(state).family);
    if (sets == null || marked.contains(checked.spanOf(part.entry()))) {
      return;
    }
    if (!part.states().containsKey(state)) {
      checkOwnState(part, state);
      return;
    }
    for (Expr factor : part.rate().keySet()) {
      if (factor instanceof Expr.Name
          && sets.equals(model.strata().shapes().get(member(factor).family))
          && !member(factor).labels.equals(stratum(part))) {
        Expr own = Exprs.name(Strata.member(member(factor).family, stratum(part)));
        Expr theirs = Exprs.name(Strata.member(member(state).family, member(factor).labels));
        if (isLost(names.state(theirs), part.monomial(), state, theirs)
            && !isLost(part.state(), part.monomial(), factor, own)
            && !part.states().containsKey(theirs)) {
          reportOwnRate(part, factor, own);
        }
      }
    }
  }

  /** {@code S[old]} loses {@code μ*S[young]}, and not as a part of a difference or of births. */
  private void checkOwnState(Part loss, Expr state) {
    List<Expr> others = List.copyOf(loss.states().keySet());
    if (others.size() == 1
        && names.state(others.get(0)) >= 0
        && member(others.get(0)).family.equals(member(state).family)
        && parts.ofTerm(loss).allMatch(part -> part.number() < 0)
        && parts.withStatesOf(loss).stream()
            .filter(part -> part.state() == loss.state() && part.number() > 0)
            .noneMatch(
                gain ->
                    loss.rate().size() > gain.rate().size()
                        && loss.rate().keySet().containsAll(gain.rate().keySet()))) {
      Optional<Correction> correction = correction(loss, others.get(0), state);
      String message =
          "%s loses %s, which goes with the people of another stratum. Did you mean %s?"
              .formatted(name(loss.state()), quote(loss.entry().term()), quote(state));
      report(loss, correction, message, correction.flatMap(this::fix).stream().toList());
    }
  }

  private boolean isLost(int state, Monomial term, Expr from, Expr to) {
    Monomial changed = term.times(new Monomial(Map.of(from, -1, to, 1)), 1);
    return parts.lossesOf(state).anyMatch(loss -> loss.monomial().equals(changed));
  }

  private void reportOwnRate(Part loss, Expr wrong, Expr right) {
    Optional<Correction> correction = correction(loss, wrong, right);
    List<TextEdit> edits = new ArrayList<>();
    for (Part side : parts.like(loss)) {
      if (side.state() == loss.state() || side.number() > 0) {
        correction(side, wrong, right).flatMap(this::fix).ifPresent(f -> edits.addAll(f.edits()));
      }
    }
    String message =
        "%s loses people at the rate %s, which belongs to another stratum. Did you mean %s?"
            .formatted(name(loss.state()), quote(wrong), quote(right));
    String label = "Change it to " + ExprPrinter.print(right);
    report(
        loss,
        correction,
        message,
        edits.isEmpty() ? List.of() : List.of(new QuickFix(label, edits)));
  }

  private void report(Part part, Optional<Correction> at, String message, List<QuickFix> fixes) {
    Span term = checked.spanOf(part.entry());
    if (marked.add(term)) {
      Span span = at.map(c -> checked.spanOf(c.written, term)).orElse(term);
      checked.report(new Diagnostic(Diagnostic.Severity.WARNING, CODE, message, span, fixes));
    }
  }

  /** A name in the text of a term, and the member that was meant. */
  private record Correction(Part part, Expr written, Expr meant) {}

  /** The one name whose change makes the written term hold what the other side holds. */
  private Optional<Correction> correction(Part wrong, Part right) {
    List<Expr> own = written(wrong);
    List<Expr> theirs = written(right);
    List<Expr> odd = differing(wrong, right);
    List<Expr> lacking = differing(right, wrong);
    if (odd.size() == 1 && lacking.size() == 1 && own.contains(odd.get(0))) {
      return correction(wrong, odd.get(0), lacking.get(0));
    }
    // The difference lies within a let value, such as a force of infection.
    List<Expr> extra = own.stream().filter(name -> !theirs.contains(name)).toList();
    List<Expr> missing = theirs.stream().filter(name -> !own.contains(name)).toList();
    return extra.stream()
        .flatMap(
            name ->
                missing.stream()
                    .filter(other -> member(other).family.equals(member(name).family))
                    .map(other -> new Correction(wrong, name, other)))
        .findFirst();
  }

  private Optional<Correction> correction(Part part, Expr name, Expr meant) {
    List<Expr> uses = written(part).stream().filter(name::equals).toList();
    return uses.stream().findFirst().map(use -> new Correction(part, use, meant));
  }

  private static List<Expr> written(Part part) {
    List<Expr> found = new ArrayList<>();
    Exprs.walk(part.entry().term(), found::add);
    found.removeIf(e -> !(e instanceof Expr.Name));
    return found;
  }

  private Optional<QuickFix> fix(Correction correction) {
    Span span = checked.spanOf(correction.written, Span.NONE);
    String text =
        new Subscripts(checked, correction.part.state(), correction.part.entry())
            .spell(correction.meant, correction.written);
    return span.length() == 0 || text.equals(checked.source().text(span))
        ? Optional.empty()
        : Optional.of(
            QuickFix.replace(
                "Change %s to %s in the %s on line %s"
                    .formatted(
                        checked.source().text(span),
                        text,
                        correction.part.number() < 0 ? "loss" : "gain",
                        checked.line(span)),
                span,
                text));
  }
}
