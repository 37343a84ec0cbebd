package org.epifront.checks.internal.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Collects diagnostics, so that one mistake gives one, however many strata or uses it has. */
public final class DiagnosticCollector {
  private static final int MOST_LINES_NAMED = 5;

  /** More markers than this slow the editor, and nobody reads them. */
  private static final int MOST_OF_A_SEVERITY = 200;

  /** Within a term, these explain why it takes from an empty compartment. */
  private static final Set<String> CAUSES_OF_LOSS = Set.of("wrong-stratum", "instant-condition");

  private final SourceText source;
  private final Map<Key, Diagnostic> found = new LinkedHashMap<>();
  private final Map<List<String>, List<Diagnostic>> byCause = new LinkedHashMap<>();
  private final Set<Key> seen = new HashSet<>();

  private record Key(String code, Span span, String detail) {}

  public DiagnosticCollector(SourceText source) {
    this.source = source;
  }

  /** Keeps the first with its code at its place. */
  public void add(Diagnostic diagnostic) {
    keep(new Key(diagnostic.code(), diagnostic.span(), ""), diagnostic);
  }

  /** Keeps it unless the same words stand at its place. */
  public void addDistinct(Diagnostic diagnostic) {
    keep(new Key(diagnostic.code(), diagnostic.span(), diagnostic.message()), diagnostic);
    seen.add(new Key(diagnostic.code(), diagnostic.span(), ""));
  }

  /** Those with one code and known cause become one: the first in the text, naming the others. */
  public void add(Diagnostic diagnostic, @Nullable String cause) {
    if (cause == null) {
      add(diagnostic);
    } else if (seen.add(new Key(diagnostic.code(), diagnostic.span(), ""))) {
      byCause
          .computeIfAbsent(List.of(diagnostic.code(), cause), key -> new ArrayList<>())
          .add(diagnostic);
    }
  }

  public boolean has(String code, Span span) {
    return seen.contains(new Key(code, span, ""));
  }

  public boolean has(String code) {
    return seen.stream().anyMatch(key -> key.code.equals(code));
  }

  public boolean hasErrorAt(Span span) {
    return found.values().stream().anyMatch(d -> d.isError() && d.span().equals(span));
  }

  public List<Diagnostic> inOrder() {
    List<Diagnostic> all = new ArrayList<>(found.values());
    for (List<Diagnostic> group : byCause.values()) {
      all.add(merged(group));
    }
    Set<Span> errors = new HashSet<>();
    all.stream().filter(Diagnostic::isError).forEach(d -> errors.add(d.span()));
    all.removeIf(d -> d.code().equals("may-go-negative") && errors.contains(d.span()));
    List<Span> causes =
        all.stream().filter(d -> CAUSES_OF_LOSS.contains(d.code())).map(Diagnostic::span).toList();
    all.removeIf(
        d ->
            d.code().equals("may-go-negative")
                && causes.stream()
                    .anyMatch(s -> d.span().offset() <= s.offset() && s.end() <= d.span().end()));
    all.sort(Comparator.comparingInt(d -> d.span().offset()));
    Map<Diagnostic.Severity, Integer> counts = new EnumMap<>(Diagnostic.Severity.class);
    return all.stream()
        .filter(d -> counts.merge(d.severity(), 1, Integer::sum) <= MOST_OF_A_SEVERITY)
        .toList();
  }

  private void keep(Key key, Diagnostic diagnostic) {
    if (seen.add(key)) {
      found.put(key, diagnostic);
    }
  }

  private Diagnostic merged(List<Diagnostic> group) {
    Diagnostic first = Collections.min(group, Comparator.comparingInt(d -> d.span().offset()));
    SortedSet<Integer> lines = new TreeSet<>();
    group.forEach(d -> lines.add(source.line(d.span().offset())));
    lines.remove(source.line(first.span().offset()));
    if (lines.isEmpty()) {
      return first;
    }
    String others =
        MessageText.list(lines.stream().map(String::valueOf).toList(), MOST_LINES_NAMED);
    String message =
        first.message()
            + " The same shows on line"
            + (lines.size() > 1 ? "s " : " ")
            + others
            + ".";
    return new Diagnostic(first.severity(), first.code(), message, first.span(), first.fixes());
  }
}
