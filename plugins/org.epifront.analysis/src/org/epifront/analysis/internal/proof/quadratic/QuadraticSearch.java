package org.epifront.analysis.internal.proof.quadratic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.lyapunov.LyapunovProof;
import org.epifront.analysis.internal.proof.region.RegionProof;
import org.epifront.analysis.internal.system.Undefined;

/** Tries each set of coordinates, first with plain squares and then with mixed ones. */
public final class QuadraticSearch {
  /** The weights of more states have formulas that fill pages. */
  private static final int MOST_STATES = 5;

  private final Groundwork ground;

  public QuadraticSearch(Groundwork ground) {
    this.ground = ground;
  }

  /** A checked function for all values of the parameters. */
  public LyapunovProof always(RegionProof region) {
    return first(region, Map.of(), /* conditional= */ false);
  }

  /** The same under further conditions, which the model's values meet. */
  public LyapunovProof underConditions(RegionProof region) {
    List<Double> values = Groundwork.defined(ground.numbers().endemic()).state().values();
    List<String> states = region.region().premises().states();
    Map<String, Double> endemic = new HashMap<>();
    IntStream.range(0, states.size()).forEach(i -> endemic.put(states.get(i), values.get(i)));
    return first(region, endemic, /* conditional= */ true);
  }

  private static LyapunovProof first(
      RegionProof region, Map<String, Double> endemic, boolean conditional) {
    var coordinates = new LinearAxes(region.region());
    Undefined.limit(
        "The search for quadratic terms", coordinates.core().size(), MOST_STATES, "states");
    Outcome<LyapunovProof> last =
        Outcome.undefined(
            Cause.NO_FORMULA,
            "No coordinates were found in which the rates are linear, or linear per head.");
    List<LinearAxes.Frame> frames = coordinates.frames();
    for (boolean mixed : new boolean[] {false, true}) {
      for (int k = 0; k < frames.size() && !last.isDefined(); k++) {
        LinearAxes.Frame frame = frames.get(k);
        last =
            Groundwork.attempt(
                () ->
                    new QuadraticTrial(region, coordinates.core(), frame, endemic, mixed)
                        .finish(conditional));
      }
    }
    return Groundwork.defined(last);
  }
}
