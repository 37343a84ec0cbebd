package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.TextEdit;
import org.epifront.testing.Models;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/** A text with all that is found in it. */
record Checked(String text, List<Diagnostic> diagnostics) {
  /** A sound model with births and deaths, to add faults to. */
  static final String SIR =
      """
      compartments S, I, R
      infected I
      parameter A = 10
      parameter beta = 0.001
      parameter gamma = 0.1
      parameter mu = 0.01
      flow -> S : A
      flow S -> I : beta*S*I
      flow I -> R : gamma*I
      flow S, I, R -> : mu per capita
      initial S = 990, I = 10
      """;

  /** The {@code model} line may be left out. Notes are dropped. */
  static Checked of(String text) {
    CheckedModel checked = CheckOperation.check(Models.read(text), Overrides.NONE, Progress.NONE);
    return new Checked(
        checked.source().text(),
        checked.diagnostics().stream()
            .filter(d -> d.severity() != Diagnostic.Severity.INFO)
            .toList());
  }

  /**
   * Asserts all findings and their places.
   *
   * @param expected such as {@code error not-finite, warning coarse-grid}; null for none
   * @param marked the text, with each place between « and »
   */
  static Checked expect(@Nullable String expected, String marked) {
    Checked checked = of(marked.replaceAll("[«»]", ""));
    assertEquals(expected == null ? "" : expected, checked.summary(), checked::toString);
    List<String> places =
        Pattern.compile("«(.*?)»").matcher(marked).results().map(m -> m.group(1)).toList();
    assertEquals(
        places, checked.diagnostics.stream().map(checked::place).toList(), checked::toString);
    return checked;
  }

  /** The model {@link #SIR} with changes, such as {@code old => new; another statement}. */
  static String sir(String changes) {
    return changed(SIR, changes);
  }

  static String changed(String base, String changes) {
    String text = base;
    for (String change : changes.split(";", -1)) {
      String[] sides = change.split("=>", -1);
      assertTrue(sides.length == 1 || text.contains(sides[0].strip()), change);
      text =
          sides.length == 1
              ? text + change.strip() + "\n"
              : text.replace(sides[0].strip(), sides[1].strip());
    }
    return text;
  }

  String summary() {
    return diagnostics.stream()
        .map(d -> d.severity().label() + " " + d.code())
        .collect(Collectors.joining(", "));
  }

  Checked says(String... phrases) {
    for (String phrase : phrases) {
      assertTrue(diagnostics.get(0).message().contains(phrase), () -> phrase + " in " + this);
    }
    return this;
  }

  /** The text after a quick fix of the first finding. */
  Checked fixed(int fix) {
    return of(TextEdit.apply(text, diagnostics.get(0).fixes().get(fix).edits()));
  }

  private String place(Diagnostic diagnostic) {
    return text.substring(diagnostic.span().offset(), diagnostic.span().end());
  }

  @Override
  public String toString() {
    return diagnostics.stream()
        .map(d -> d.code() + " «" + place(d) + "» " + d.message())
        .collect(Collectors.joining("\n"));
  }
}
