package org.example.herd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.EffectiveReproduction;
import org.epifront.analysis.Outcome;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;

/**
 * Finds the immune share at which the model's own reproduction number falls to 1. That is 1 - 1/R0
 * in an SIR model, but 1 - 1/R0² if a vector carries the disease.
 */
final class CriticalCoverage {
  private static final int EFFICACIES = 100;

  /** Each halves the bracket, so this many leave less than rounding does. */
  private static final int BISECTIONS = 60;

  private CriticalCoverage() {}

  static Dataset of(Immunisation block, Analysis analysis) {
    Outcome<Double> r0 = analysis.r0();
    if (!r0.isDefined()) {
      throw new ModelException("bad-setting", r0.reason(), block.span());
    }
    double share = threshold(reproduction(block, analysis));
    double efficacy = analysis.model().evaluate(block.efficacy());
    List<String> notes = new ArrayList<>(r0.caveats());
    notes.add("This holds just after one campaign. Births and waning immunity wear it off.");
    if (Double.isNaN(coverage(share, efficacy))) {
      notes.add("Vaccinating all of " + block.protects() + " would not keep the disease out.");
    }
    double[] efficacies =
        IntStream.rangeClosed(1, EFFICACIES).mapToDouble(i -> (double) i / EFFICACIES).toArray();
    double[] coverages = Arrays.stream(efficacies).map(each -> coverage(share, each)).toArray();
    return Dataset.builder()
        .column(DataArray.of("efficacy", "efficacy", efficacies))
        .column(DataArray.of("coverage", "efficacy", coverages))
        .fact("immuneShare", share)
        .fact("coverage", coverage(share, efficacy))
        .notes(notes)
        .build();
  }

  /** NaN if it would be more than everyone. */
  private static double coverage(double immuneShare, double efficacy) {
    return immuneShare <= efficacy ? immuneShare / efficacy : Double.NaN;
  }

  /** The reproduction number once a share of the disease-free population has been made immune. */
  private static DoubleUnaryOperator reproduction(Immunisation block, Analysis analysis) {
    Model model = analysis.model();
    EffectiveReproduction effective = analysis.effectiveReproduction().get();
    double[] constants =
        model.constants().stream().mapToDouble(p -> model.evaluate(p.value())).toArray();
    return share -> {
      double[] state = analysis.diseaseFree().get().toArray();
      double moved = share * state[model.stateIndex(block.protects())];
      state[model.stateIndex(block.protects())] -= moved;
      state[model.stateIndex(block.into())] += moved;
      double number = effective.at(0, state, constants);
      if (Double.isNaN(number)) {
        throw new ModelException(
            "bad-setting", "After vaccination the reproduction number is undefined.", block.span());
      }
      return number;
    };
  }

  /** NaN if no share is enough. */
  private static double threshold(DoubleUnaryOperator reproduction) {
    if (reproduction.applyAsDouble(0) <= 1) {
      return 0;
    }
    if (reproduction.applyAsDouble(1) > 1) {
      return Double.NaN;
    }
    double tooFew = 0;
    double enough = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (tooFew + enough) / 2;
      if (reproduction.applyAsDouble(middle) > 1) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }
}
