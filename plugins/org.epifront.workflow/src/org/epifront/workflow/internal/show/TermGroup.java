package org.epifront.workflow.internal.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epifront.model.Strata;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a reading that are written in one place and differ only in their strata, so that the
 * analysis and the editor's hover give them one line.
 */
public record TermGroup(RateTerm first, int size) {
  private record Likeness(RateTerm.Kind kind, String route, List<Span> spans, Object plain) {}

  /** In the order of their first terms. */
  public static List<TermGroup> of(List<RateTerm> terms) {
    Map<Likeness, TermGroup> groups = new LinkedHashMap<>();
    for (RateTerm term : terms) {
      var alone = new TermGroup(term, 1);
      boolean indexed = !alone.route().equals(alone.familyRoute());
      groups.merge(
          new Likeness(term.kind(), alone.familyRoute(), term.spans(), indexed ? "" : term.rate()),
          alone,
          (group, next) -> new TermGroup(group.first, group.size + 1));
    }
    return new ArrayList<>(groups.values());
  }

  public RateTerm.Kind kind() {
    return first.kind();
  }

  /**
   * That of the first term, such as {@code S[young] → E[young]}; the outside world is left blank.
   */
  public String route() {
    return route(name -> name);
  }

  /** For a list of terms of one kind: {@code E → I} without labels, or the one end that it has. */
  public String familyEnds() {
    return familyRoute().replaceAll("^→ | →$", "");
  }

  private String familyRoute() {
    return route(Strata::family);
  }

  /** Words for the terms after the first, to follow it; empty if there are none. */
  public String others() {
    return size == 1 ? "" : ", and " + (size - 1) + " more like it";
  }

  private String route(UnaryOperator<String> naming) {
    return (end(first.source(), naming) + " → " + end(first.target(), naming)).strip();
  }

  private static String end(@Nullable String state, UnaryOperator<String> naming) {
    return state == null ? "" : naming.apply(state);
  }
}
