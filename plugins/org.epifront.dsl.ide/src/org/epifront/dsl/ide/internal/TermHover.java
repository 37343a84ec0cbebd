package org.epifront.dsl.ide.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Reproduction;
import org.epifront.analysis.internal.invasion.UndeclaredInfected;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Lazy;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.internal.reading.Reading;
import org.epifront.model.source.Span;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.TermGroup;

/** Tells what the term under the pointer was read as. It keeps the reading of one model. */
final class TermHover {
  /** One bracket of losses seldom holds more. */
  private static final int MOST_LINES = 6;

  private final Model model;
  private final Lazy<Reading> reading;
  private final Lazy<List<Reproduction.Alternative>> alternatives;

  TermHover(Model model) {
    this.model = model;
    reading = new Lazy<>(() -> UndeclaredInfected.reading(model));
    alternatives =
        new Lazy<>(
            () ->
                Analysis.of(model)
                    .reproduction()
                    .value()
                    .map(Reproduction::alternatives)
                    .orElse(List.of()));
  }

  /**
   * Of the narrowest term around a place.
   *
   * @param infectionsOnly whether to tell only where new infections enter; who points at a
   *     parameter mostly wants its value
   */
  Optional<Explanation> at(int offset, boolean infectionsOnly) {
    if (Stream.of(
            model.flows().stream().map(Flow::span),
            model.equations().stream().map(Equation::span),
            model.lets().stream().map(Let::span))
        .noneMatch(spans -> spans.anyMatch(span -> holds(span, offset)))) {
      return Optional.empty();
    }
    List<RateTerm> terms = reading.get().terms();
    return terms.stream()
        .filter(term -> !infectionsOnly || term.kind().infects())
        .flatMap(term -> term.spans().stream().limit(infectionsOnly ? 1 : Long.MAX_VALUE))
        .filter(span -> holds(span, offset))
        .min(Comparator.comparingInt(Span::length))
        .map(
            span ->
                new Explanation(
                    span,
                    describe(terms.stream().filter(term -> term.spans().contains(span)).toList())));
  }

  private List<String> describe(List<RateTerm> terms) {
    List<TermGroup> groups = TermGroup.of(terms);
    List<String> paragraphs = new ArrayList<>();
    for (TermGroup group : groups.subList(0, Math.min(MOST_LINES, groups.size()))) {
      String rate = Explanation.code(model.print(group.first().rate()));
      paragraphs.add(
          "Read as **%s**, %s: %s%s"
              .formatted(
                  group.kind().words(),
                  Explanation.escape(ends(group.first())),
                  rate,
                  group.others()));
    }
    if (groups.size() > MOST_LINES) {
      paragraphs.add("… and " + (groups.size() - MOST_LINES) + " more");
    }
    // R0 is computed only for a term that is in doubt.
    reading.get().doubts().stream()
        .filter(doubt -> terms.contains(doubt.term()))
        .flatMap(
            doubt ->
                alternatives.get().stream()
                    .filter(
                        other ->
                            other.state().equals(doubt.state())
                                && other.rate().equals(doubt.term().rate())))
        .findFirst()
        .ifPresent(other -> paragraphs.add(doubt(other)));
    return paragraphs;
  }

  private static String ends(RateTerm term) {
    if (term.source() == null) {
      return "into " + term.target();
    }
    return "from " + term.source() + (term.target() == null ? "" : " to " + term.target());
  }

  private String doubt(Reproduction.Alternative other) {
    return "**In doubt**: if %s %s as new infection, R0 would be %s. To settle it, write `infection(…)` around each term that counts."
        .formatted(
            Explanation.code(model.print(other.rate())),
            other.counted() ? "did not count" : "counted",
            Shown.number(other.r0()));
  }

  private static boolean holds(Span span, int offset) {
    return span.offset() <= offset && offset < span.end();
  }
}
