package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.epifront.analysis.Cause;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Tape;

/**
 * A model's structure with numbers: its constants, its initial state, and the time and place at
 * which its rates are held. Arrays that it hands out must not be modified.
 */
public final class OdeProblem {
  /** Time and the two coordinates, which follow the constants in {@link #given}. */
  public static final int MOMENT = 3;

  /** An empty state is probed at this share of the smallest other, so that it stays the rarest. */
  private static final double PROBE_SHARE = 1e-3;

  private final ModelStructure structure;
  private final Model model;
  private final double[] given;
  private final boolean held;
  private final Progress progress;
  private final Lazy<double[]> initial;
  private final Lazy<Counters> counters = new Lazy<>(() -> Counters.of(structure(), given()));

  private OdeProblem(
      ModelStructure structure, Model model, double[] moment, boolean held, Progress progress) {
    this.held = held;
    this.structure = structure;
    this.model = model;
    this.progress = progress;
    double[] constants = model.constantValues();
    given = Arrays.copyOf(constants, constants.length + moment.length);
    System.arraycopy(moment, 0, given, constants.length, moment.length);
    initial =
        new Lazy<>(() -> model.states().stream().mapToDouble(s -> evaluate(s.initial())).toArray());
  }

  /**
   * At t = 0 and position 0.
   *
   * @param findCarriers gives the states to count as infected besides the declared ones
   */
  public static OdeProblem of(
      Model model, Progress progress, Function<ModelStructure, int[]> findCarriers) {
    return new OdeProblem(
        new ModelStructure(model, findCarriers), model, new double[MOMENT], false, progress);
  }

  /** With other definitions of parameters or initial values; what is derived from them follows. */
  public OdeProblem redefine(Map<String, Expr> definitions) {
    Model other = model.with(definitions);
    boolean sameForm = other.constants().size() == model.constants().size();
    return new OdeProblem(
        sameForm ? structure : structure.of(other), other, moment(), held, progress);
  }

  public OdeProblem with(Map<String, Double> values) {
    Map<String, Expr> definitions = new HashMap<>();
    values.forEach((name, value) -> definitions.put(name, Exprs.num(value)));
    return redefine(definitions);
  }

  public OdeProblem at(double t, double x, double y) {
    return new OdeProblem(structure, model, new double[] {t, x, y}, true, progress);
  }

  /** Whether the time and place were chosen, so that the rates count as constant. */
  public boolean isHeld() {
    return held;
  }

  public ModelStructure structure() {
    return structure;
  }

  public Model model() {
    return model;
  }

  public Progress progress() {
    return progress;
  }

  /** The constants, then time and the two coordinates. */
  public double[] given() {
    return given;
  }

  public double[] givenAt(double t, double x, double y) {
    double[] other = given.clone();
    System.arraycopy(new double[] {t, x, y}, 0, other, other.length - MOMENT, MOMENT);
    return other;
  }

  public double[] moment() {
    return Arrays.copyOfRange(given, given.length - MOMENT, given.length);
  }

  public double[] initial() {
    return initial.get();
  }

  public Counters counters() {
    return counters.get();
  }

  public StateFunctions.Values rates(double[] state) {
    return structure.functions().at(state, given);
  }

  /** The value at the initial state, and at this time and place. */
  public double evaluate(Expr e) {
    if (!model.usesPosition(e) && (given[given.length - MOMENT] == 0 || !model.usesTime(e))) {
      return model.evaluate(e);
    }
    return Tape.valueOf(model.inline(e), this::leaf);
  }

  private double leaf(Expr leaf) {
    return leaf.accept(
        new Expr.Visitor<>(
            Expr.Num::value,
            this::named,
            time -> moment()[0],
            coordinate -> moment()[1 + coordinate.axis()],
            this::evaluate,
            this::evaluate));
  }

  private double named(Expr.Name name) {
    int state = model.stateIndex(name.name());
    return state < 0 ? model.evaluate(name) : evaluate(model.states().get(state).initial());
  }

  /** One coefficient for each state; undefined if any is negative or not finite. */
  public double[] diffusion() {
    double[] diffusion = structure.diffusion().stream().mapToDouble(this::evaluate).toArray();
    for (int i = 0; i < diffusion.length; i++) {
      if (!Double.isFinite(diffusion[i]) || diffusion[i] < 0) {
        throw new Undefined(
            Cause.INVALID_VALUE,
            Sentences.of(
                "The diffusion coefficient of %s is %s; it must be zero or positive.",
                structure.name(i), diffusion[i]));
      }
    }
    return diffusion;
  }

  /** A state near the initial one in which nothing is empty, to read the signs of rates at. */
  public double[] probe() {
    double smallest = Arrays.stream(initial()).filter(value -> value > 0).min().orElse(1);
    return Arrays.stream(initial())
        .map(value -> value > 0 ? value : PROBE_SHARE * smallest)
        .toArray();
  }
}
