package org.epifront.workflow.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Reproduction;
import org.epifront.analysis.internal.invasion.UndeclaredInfected;
import org.epifront.model.Model;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.internal.reading.RateTerm.Kind;
import org.epifront.model.source.Span;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.TermGroup;
import org.jspecify.annotations.Nullable;

/** What each term of the model was taken to mean, so that the user can check what R0 stands on. */
final class ReadingSection {
  /** The section is for a glance; the editor's hover tells of every term. */
  private static final int MOST_ROWS = 10;

  private static final int MOST_ROUTES = 8;
  private static final int MOST_TERMS_IN_JSON = 500;

  private ReadingSection() {}

  /**
   * Adds the section to that on R0, whose caveats tell of any doubt, and the key {@code reading} to
   * the top of the JSON.
   */
  static void add(Analysis analysis, SectionBuilder outer, Json top) {
    Model model = analysis.model();
    List<RateTerm> terms = new ArrayList<>(UndeclaredInfected.reading(model).terms());
    terms.sort(Comparator.comparing(RateTerm::kind));
    List<Reproduction.Alternative> doubts =
        analysis.reproduction().value().map(Reproduction::alternatives).orElse(List.of());
    var section = new SectionBuilder("How the model was read");
    addTable(model, TermGroup.of(terms), section);
    var json =
        new Json()
            .put("termCount", terms.size())
            .put(
                "terms",
                terms.stream().limit(MOST_TERMS_IN_JSON).map(term -> json(model, term)).toList())
            .put("doubts", doubts.stream().map(doubt -> json(model, doubt)).toList());
    outer.add(section.build());
    top.put("reading", json);
  }

  /** What spreads the disease is shown with its rate. Each other kind has one row. */
  private static void addTable(Model model, List<TermGroup> groups, SectionBuilder section) {
    List<TermGroup> spreading = groups.stream().filter(group -> spreads(group.kind())).toList();
    List<List<String>> rows = new ArrayList<>();
    for (TermGroup group : spreading.subList(0, Math.min(MOST_ROWS, spreading.size()))) {
      String rate = Shown.brief(model, group.first().rate());
      rows.add(List.of(group.kind().words(), group.route() + ": " + rate + group.others()));
    }
    if (spreading.size() > MOST_ROWS) {
      rows.add(List.of("…", "and " + (spreading.size() - MOST_ROWS) + " more"));
    }
    for (Kind kind : Kind.values()) {
      List<String> routes =
          groups.stream()
              .filter(group -> group.kind() == kind)
              .map(TermGroup::familyEnds)
              .distinct()
              .toList();
      if (!spreads(kind) && !routes.isEmpty()) {
        String more =
            routes.size() > MOST_ROUTES ? ", and " + (routes.size() - MOST_ROUTES) + " more" : "";
        rows.add(
            List.of(
                kind.words(),
                String.join(", ", routes.subList(0, Math.min(MOST_ROUTES, routes.size()))) + more));
      }
    }
    section.table("", List.of("Read as", "Terms"), rows);
  }

  private static boolean spreads(Kind kind) {
    return kind.infects() || kind == Kind.SHEDDING;
  }

  private static Json json(Model model, RateTerm term) {
    return new Json()
        .put("kind", term.kind())
        .put("from", term.source())
        .put("to", term.target())
        .put("rate", model.print(term.rate()))
        .put("line", line(model, term));
  }

  private static @Nullable Integer line(Model model, RateTerm term) {
    return term.spans().stream()
        .filter(span -> !span.equals(Span.NONE))
        .map(span -> model.sourceMap().source().line(span.offset()))
        .findFirst()
        .orElse(null);
  }

  private static Json json(Model model, Reproduction.Alternative doubt) {
    return new Json()
        .put("state", doubt.state())
        .put("rate", model.print(doubt.rate()))
        .put("counted", doubt.counted())
        .put("r0Otherwise", doubt.r0());
  }
}
