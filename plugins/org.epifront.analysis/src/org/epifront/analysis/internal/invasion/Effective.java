package org.epifront.analysis.internal.invasion;

import java.util.stream.IntStream;
import org.epifront.analysis.EffectiveReproduction;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Split;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;

/** The spectral radius of F V⁻¹, with both made of the rates {@link PerCase} at one moment. */
public final class Effective implements EffectiveReproduction {
  private final Setting setting;
  private final Functions newInfections;
  private final Functions transitions;

  private Effective(Setting setting) {
    this.setting = setting;
    Model model = setting.structure().model();
    Split split = Split.of(setting);
    PerCase perCase = new PerCase(setting.structure().names(setting.structure().infected()));
    newInfections =
        Functions.linearIn(
            model,
            perCase.rewrite(split.newInfections().stream().map(model::inline).toList()),
            perCase.markedNames());
    transitions =
        Functions.linearIn(model, perCase.rewrite(split.transitions()), perCase.markedNames());
  }

  public static Outcome<EffectiveReproduction> of(Setting setting) {
    setting.structure().requireInfected();
    return Outcome.of(new Effective(setting));
  }

  @Override
  public double at(double t, double[] state, double[] constants) {
    double[] given = setting.given().clone();
    System.arraycopy(constants, 0, given, 0, given.length - 3);
    given[given.length - 3] = t;
    // An integrator leaves empty compartments a rounding error below zero.
    double[] valid =
        IntStream.range(0, state.length)
            .mapToDouble(
                i -> setting.structure().isCompartment(i) ? Math.max(0, state[i]) : state[i])
            .toArray();
    try {
      return new NextGeneration(
              setting,
              newInfections.at(valid, given).jacobian(),
              transitions.at(valid, given).jacobian())
          .radius();
    } catch (Undefined e) {
      return Double.NaN;
    }
  }
}
