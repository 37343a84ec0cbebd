package org.epifront.model.internal.function;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/** A row of the {@link FunctionTable}: all that is known of a function of one or two numbers. */
public final class MathFunction {
  /** The derivative of a call, given those of its first and last arguments. */
  interface DerivativeRule {
    Expr apply(Expr.Call call, Expr da, Expr db);
  }

  /** Bounds on the function, given bounds within its domain on its first and last arguments. */
  interface BoundsRule {
    Enclosure apply(Op op, Enclosure a, Enclosure b);
  }

  /** What becomes of the unit of the arguments. */
  public enum UnitRule {
    /** The arguments must be pure numbers, and the result is one. */
    FORBIDDEN,
    /** The arguments may have any unit, and the result is a pure number. */
    DROPPED,
    KEPT,
    HALVED
  }

  /**
   * Where a function is not smooth. A lone argument is compared with 0, and else with the other.
   */
  public enum Break {
    NONE,
    KINK_AT_EQUALITY,
    JUMP_AT_EQUALITY,
    /** Where the argument, or the quotient of the two, is a whole number. */
    JUMPS_AT_WHOLE_NUMBERS
  }

  /** Where a pulse that is made of this function may lie, so that a solver should stop there. */
  public enum Landmark {
    NONE,
    AT_ZERO,
    /** At the multiples of π/2. */
    QUARTER_PERIODS
  }

  /** The languages in which a function is written out. */
  public enum Target {
    JAVA,
    PYTHON,
    R,
    MATLAB,
    LATEX,
    MATHML
  }

  private static final Pattern ARGUMENT = Pattern.compile("#([12])");

  private final Op op;
  private final DerivativeRule derivative;
  private final BoundsRule bounds;
  private List<String> spellings = List.of();
  private Enclosure domain = Enclosure.ALL;
  private UnitRule units = UnitRule.FORBIDDEN;
  Break breaks = Break.NONE;
  Landmark landmark = Landmark.NONE;
  private boolean lanewise;
  private String help = "A function of one number.";
  private @Nullable Function<Expr.Call, Expr> expansion;

  MathFunction(Op op, DerivativeRule derivative, BoundsRule bounds) {
    this.op = op;

    this.derivative = derivative;
    this.bounds = bounds;
  }

  /** The derivative of a call, given those of its first and last arguments. */
  public Expr derivative(Expr.Call call, Expr da, Expr db) {
    return derivative.apply(call, da, db);
  }

  Enclosure enclosure(Enclosure a, Enclosure b) {
    if (a.high() < domain.low() || a.low() > domain.high()) {
      return Enclosure.point(Double.NaN);
    }
    if (a.low() >= domain.low() && a.high() <= domain.high()) {
      return bounds.apply(op, a, b);
    }
    var within = new Enclosure(Math.max(a.low(), domain.low()), Math.min(a.high(), domain.high()));
    return bounds.apply(op, within, b).partialIf(true);
  }

  /** The closed range of the first argument outside which the value is NaN. */
  public Enclosure domain() {
    return domain;
  }

  MathFunction domain(double low, double high) {
    domain = new Enclosure(low, high);
    return this;
  }

  /** Whether it is 0 where all its arguments are. */
  public boolean isZeroAtZero() {
    return op.apply(0, 0, 0) == 0;
  }

  public UnitRule units() {
    return units;
  }

  MathFunction units(UnitRule rule) {
    units = rule;
    return this;
  }

  MathFunction breaks(Break kind) {
    breaks = kind;
    return this;
  }

  MathFunction landmark(Landmark kind) {
    landmark = kind;
    return this;
  }

  /** A sentence for completion and hovers. */
  public String help() {
    return help;
  }

  MathFunction help(String sentence) {
    help = sentence;
    return this;
  }

  /**
   * Whether {@code Math} and the Vector API both have it under its own name, with equal results.
   * The vector kernel gives any other function a loop of its own.
   */
  public boolean isLanewise() {
    return lanewise;
  }

  MathFunction lanewise() {
    lanewise = true;
    return this;
  }

  /** The name of a function, or a pattern for {@link #fill}. It is empty where MathML has none. */
  public String spelling(Target target) {
    return spellings.get(target.ordinal());
  }

  MathFunction spelt(
      String java, String python, String r, String matlab, String latex, String mathml) {
    spellings = List.of(java, python, r, matlab, latex, mathml);
    return this;
  }

  /** Whether the spelling has {@code #1} and {@code #2} for the arguments. */
  public boolean isPattern(Target target) {
    return spelling(target).contains("#1");
  }

  /** The pattern with these texts for its arguments. */
  public String fill(Target target, List<String> arguments) {
    return ARGUMENT
        .matcher(spelling(target))
        .replaceAll(m -> Matcher.quoteReplacement(arguments.get(Integer.parseInt(m.group(1)) - 1)));
  }

  /**
   * The same value in other operations. MathML needs it where it has no name for the function, and
   * a run to hold one with a new kind of break to one branch.
   */
  public Optional<Expr> expand(Expr.Call call) {
    return Optional.ofNullable(expansion).map(rule -> rule.apply(call));
  }

  MathFunction expansion(Function<Expr.Call, Expr> rule) {
    expansion = rule;
    return this;
  }
}
