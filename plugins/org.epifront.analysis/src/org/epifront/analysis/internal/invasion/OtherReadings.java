package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.List;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.Reproduction.Alternative;
import org.epifront.analysis.internal.system.InfectionSplit;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.internal.reading.Doubt;

/** What R0 would be if a term that the text leaves in doubt were read the other way. */
final class OtherReadings {
  /** A smaller relative change would not show in the digits of R0 that are printed. */
  private static final double VISIBLE = 1e-5;

  private final List<Doubt> doubts;
  private final List<InfectionSplit> splits;

  private OtherReadings(ModelStructure structure) {
    doubts = structure.reading().doubts();
    splits = doubts.stream().map(doubt -> InfectionSplit.of(structure, doubt.otherwise())).toList();
  }

  /** Those that give an R0 above 0, and another than this one, which may be NaN. */
  static List<Alternative> at(OdeProblem problem, double[] diseaseFree, double r0) {
    OtherReadings all = problem.structure().part(OtherReadings.class, OtherReadings::new);
    List<Alternative> found = new ArrayList<>();
    for (int k = 0; k < all.doubts.size(); k++) {
      Doubt doubt = all.doubts.get(k);
      InfectionSplit split = all.splits.get(k);
      Outcome<Double> other =
          Undefined.orValue(() -> NextGeneration.of(problem, split, diseaseFree).radius());
      other
          .value()
          .filter(value -> value > 0 && !(Math.abs(value - r0) <= VISIBLE * r0))
          .map(value -> new Alternative(doubt.state(), doubt.term().rate(), doubt.counted(), value))
          .ifPresent(found::add);
    }
    return found;
  }

  static String caveat(Model model, Alternative other) {
    return Sentences.of(
        "The term `%s` in the rate of %s %s as new infection. %s, R0 would be %s."
            + " To settle it, write infection(...) around each term that counts, or make each an `infection` flow.",
        model.print(other.rate()),
        other.state(),
        other.counted() ? "is counted" : "is not counted",
        other.counted() ? "If it were not" : "If it were",
        other.r0());
  }
}
