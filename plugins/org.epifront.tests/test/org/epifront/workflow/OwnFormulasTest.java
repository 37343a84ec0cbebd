package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Formulas;
import org.epifront.dsl.ModelReader;
import org.epifront.model.Claim;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.SourceText;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.epifront.workflow.internal.claim.Verdict;
import org.epifront.workflow.internal.claim.Verdicts;
import org.junit.jupiter.api.Test;

/** Every formula that we print can be pasted back as a claim. */
class OwnFormulasTest {
  @Test
  void ourOwnFormulasHold() throws IOException {
    List<Path> files = new ArrayList<>(Repository.examples());
    files.addAll(Repository.models(Repository.resource("literature")));
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      Model model = Models.read(file);
      Formulas formulas = Analysis.of(model).formulas();
      Map<String, Expr> printed = new LinkedHashMap<>();
      formulas.r0().value().ifPresent(formula -> printed.put("r0", formula));
      formulas.minimumSpeed().value().ifPresent(formula -> printed.put("minimum_speed", formula));
      formulas
          .endemic()
          .value()
          .ifPresent(
              all ->
                  all.forEach((state, formula) -> printed.put("endemic(" + state + ")", formula)));
      var text = new StringBuilder(Files.readString(file));
      printed.forEach((left, right) -> text.append("\nclaim " + left + " = " + model.print(right)));
      Model claimed = ModelReader.read(new SourceText(file, text.toString())).requireModel();
      for (Claim claim : claimed.claims()) {
        Verdict found = Verdicts.of(claimed, claim, Verdicts.Effort.FULL, Progress.NONE);
        // A formula of the endemic state is printed below the threshold too.
        if (found.status() != Verdict.Status.HOLDS && !Double.isNaN(found.value())) {
          failures.add(file.getFileName() + ": " + found.sentence());
        }
      }
    }
    assertEquals(List.of(), failures);
  }
}
