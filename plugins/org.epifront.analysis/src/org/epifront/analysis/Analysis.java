package org.epifront.analysis;

import java.util.List;
import java.util.Map;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Continuation;
import org.jspecify.annotations.Nullable;

/**
 * What can be derived from a model without running it. Each result is computed on first use and
 * kept; any thread may ask. A fault in the model never throws: it gives an undefined {@link
 * Outcome}. Cancellation throws {@link java.util.concurrent.CancellationException}.
 *
 * <p>Where rates depend on time or position, the disease-free state and R0 are those at t = 0 and
 * position 0, with a caveat; equilibria and speeds are undefined. Use {@link #at} for those.
 */
public final class Analysis {
  private final Model model;

  private Analysis(Model model) {
    this.model = model;
  }

  public static Analysis of(Model model) {
    return of(model, Progress.NONE);
  }

  /** The progress is asked only whether to stop. */
  public static Analysis of(Model model, Progress progress) {
    progress.checkCancelled();
    return new Analysis(model);
  }

  public Model model() {
    return model;
  }

  /**
   * The analysis at other values of constant parameters, indexed families or initial states; what
   * is derived from them follows. It shares the symbolic work, so it is much cheaper than a new
   * one.
   */
  public Analysis with(Map<String, Double> values) {
    return this;
  }

  /**
   * The analysis with every rate held at its value at one time and place, so that all results can
   * be defined. Places with the same rates share their results, so it may be asked for each point
   * of a grid.
   */
  public Analysis at(double t, double x, double y) {
    return this;
  }

  public Outcome<SteadyState> diseaseFree() {
    return pending();
  }

  /** The number alone, which is cheaper than {@link #reproduction()}. */
  public Outcome<Double> r0() {
    return pending();
  }

  public Outcome<Reproduction> reproduction() {
    return pending();
  }

  public Outcome<EffectiveReproduction> effectiveReproduction() {
    return pending();
  }

  public Outcome<Equilibria> equilibria() {
    return pending();
  }

  /** The stable endemic equilibrium or, of several or none stable, the one with most infected. */
  public Outcome<Equilibrium> endemic() {
    return pending();
  }

  /** The minimum speed of the fastest front. */
  public Outcome<WaveSpeed> waveSpeed() {
    return pending();
  }

  /**
   * The minimum speed of the front of one state or indexed family, such as a strain. A state that
   * is not infected, or null, stands for the fastest front.
   */
  public Outcome<WaveSpeed> waveSpeed(@Nullable String tracked) {
    return pending();
  }

  /** The speed that FTCS with these steps produces. With dt = 0 only space is discrete. */
  public Outcome<WaveSpeed> gridSpeed(@Nullable String tracked, double dx, double dt) {
    return pending();
  }

  /** The system in z = x + ct at a positive speed. */
  public Outcome<TravellingWave> travellingWave(double speed) {
    return pending();
  }

  public Outcome<Turing> turing() {
    return pending();
  }

  /** The only result that loads computer algebra; the first call takes about a second. */
  public Formulas formulas() {
    return new Formulas(pending(), pending(), pending(), pending(), pending());
  }

  public Elasticities elasticities() {
    return new Elasticities(pending(), pending());
  }

  /** One for each parameter that R0 depends on. */
  public Outcome<List<Threshold>> thresholds() {
    return pending();
  }

  /** Runs a {@code continuation} block. The result is not kept. */
  public Outcome<Bifurcations> continuation(Continuation block) {
    return pending();
  }

  private static <T> Outcome<T> pending() {
    return Outcome.undefined(Cause.NOT_FOUND, "This analysis is not available yet.");
  }
}
