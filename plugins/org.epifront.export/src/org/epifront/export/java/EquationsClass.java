package org.epifront.export.java;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.codegen.JacobianPattern;
import org.epifront.codegen.JavaSource;
import org.epifront.export.internal.TimeSwitches;
import org.epifront.export.internal.WaveSetup;
import org.epifront.model.Event;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.unit.Unit;
import org.jspecify.annotations.Nullable;

/** Writes the project's class {@code Equations}: all that a model says but its experiments. */
final class EquationsClass {
  private static final int MOST_JACOBIAN_ENTRIES = 20_000;

  private static final String EXACT_JACOBIAN =
      """

        /** Fills in the entries of the exact Jacobian that can differ from 0. */
        public static void jacobian(
            double t, double[] position, double[] state, double[] parameters, double[][] matrix) {
          double[] entries = new double[ROWS.length];
          jacobianEntries(t, position, state, parameters, entries);
          for (int k = 0; k < entries.length; k++) {
            matrix[ROWS[k]][COLUMNS[k]] = entries[k];
          }
        }

        private static final int[] ROWS = Words.integers(%s);
        private static final int[] COLUMNS = Words.integers(%s);
      """;

  private static final String DIFFERENCE_JACOBIAN =
      """

        /** By finite differences, since the exact Jacobian has too many entries to write out. */
        public static void jacobian(
            double t, double[] position, double[] state, double[] parameters, double[][] matrix) {
          double[] here = new double[state.length];
          double[] there = new double[state.length];
          rates(t, position, state, parameters, here);
          for (int j = 0; j < state.length; j++) {
            double[] moved = state.clone();
            moved[j] += 1e-7 * Math.max(1e-3, Math.abs(state[j]));
            rates(t, position, moved, parameters, there);
            for (int i = 0; i < state.length; i++) {
              matrix[i][j] = (there[i] - here[i]) / (moved[j] - state[j]);
            }
          }
        }
      """;

  private static final String HEAD =
      """
      import java.util.List;

      /**
       * %s
       *
       * <p>Each method is a {@link Formula}. Names that Java does not allow are changed: see RENAMED.
       */
      public final class Equations {
        /** In the order of every state array. */
        public static final List<String> STATES = Words.of(%s);

        public static final List<String> INFECTED = Words.of(%s);

        /** The states that may be negative. */
        public static final List<String> SIGNED = Words.of(%s);

        /** The constant parameters, in the order of every parameter array. */
        public static final List<String> PARAMETERS = Words.of(%s);

        public static final List<String> LETS = Words.of(%s);

        /** Pairs of a name in this file and the name in the model. */
        public static final List<String> RENAMED = Words.of(%s);

        public static final int SWITCHES = %s;

        private Equations() {}

        /** The model's name for one that may be spelled as in this file. */
        public static String modelName(String name) {
          int at = RENAMED.indexOf(name);
          return at >= 0 && at %% 2 == 0 ? RENAMED.get(at + 1) : name;
        }
      """;

  private final Model model;
  private final Identifiers names;
  private final JavaSource source;
  private final StringBuilder text = new StringBuilder();

  private EquationsClass(Model model, Identifiers names) {
    this.model = model;
    this.names = names;
    source = new JavaSource(model, names::of);
  }

  static String write(Model model, Identifiers names) {
    return new EquationsClass(model, names).write();
  }

  private String write() {
    List<Expr> switches = switches();
    List<State> states = model.states();
    List<Parameter> constants = model.constants();
    text.append(
        HEAD.formatted(
            JavaText.comment(model.title()),
            JavaText.words(model.stateNames()),
            JavaText.words(states.stream().filter(State::infected).map(State::name).toList()),
            JavaText.words(states.stream().filter(s -> !s.compartment()).map(State::name).toList()),
            JavaText.words(constants.stream().map(Parameter::name).toList()),
            JavaText.words(model.lets().stream().map(Let::name).toList()),
            JavaText.words(
                names.renamed().entrySet().stream()
                    .flatMap(e -> Stream.of(e.getValue(), e.getKey()))
                    .toList()),
            switches.size()));
    method(
        "The definition of each parameter.",
        "parameterValues",
        constants.stream().map(Parameter::value).toList(),
        i ->
            describe(
                constants.get(i).name(), constants.get(i).unit(), constants.get(i).description()));
    method(
        "The initial value of each state.",
        "initialValues",
        states.stream().map(State::initial).toList(),
        i -> describe(states.get(i).name(), states.get(i).unit(), ""));
    method("The right-hand side.", "rates", model.rates(), i -> "d" + state(i) + "/dt");
    method(
        "The diffusion coefficient of each state.",
        "diffusion",
        WaveSetup.coefficients(model),
        this::state);
    method(
        "The named expressions.",
        "lets",
        model.lets().stream().map(Let::value).toList(),
        i -> names.of(model.lets().get(i).name()));
    method(
        "Functions of time that change value where a rate jumps.", "switches", switches, i -> "");
    jacobian();
    return text + source.helpers() + "}\n";
  }

  private void jacobian() {
    JacobianPattern pattern = new JacobianPattern(model, model.rates());
    if (pattern.size() > MOST_JACOBIAN_ENTRIES) {
      text.append(DIFFERENCE_JACOBIAN);
      return;
    }
    Function<IntUnaryOperator, String> table =
        of ->
            JavaText.words(
                IntStream.range(0, pattern.size()).map(of).mapToObj(String::valueOf).toList());
    text.append(EXACT_JACOBIAN.formatted(table.apply(pattern::row), table.apply(pattern::column)));
    method(
        "The entries at ROWS and COLUMNS.",
        "jacobianEntries",
        pattern.derivatives(),
        k -> "d(d" + state(pattern.row(k)) + "/dt)/d" + state(pattern.column(k)));
  }

  private List<Expr> switches() {
    Set<Expr> found = new LinkedHashSet<>();
    List<Expr> watched = new ArrayList<>(model.rates());
    for (Event event : model.events()) {
      if (event.trigger() instanceof Event.When when) {
        watched.add(when.condition());
      }
    }
    for (Expr rate : watched) {
      if (model.usesTime(rate)) {
        Exprs.walk(
            model.inline(rate),
            e -> piece(e).filter(p -> TimeSwitches.isOfTimeAlone(model, p)).ifPresent(found::add));
      }
    }
    return List.copyOf(found);
  }

  /** What tells the smooth pieces of a node apart. */
  private static Optional<Expr> piece(Expr e) {
    if (e instanceof Expr.Lookup l) {
      List<Double> knots = new ArrayList<>(List.of(Math.nextDown(l.knots().get(0))));
      knots.addAll(l.knots());
      List<Expr> numbers = IntStream.range(0, knots.size()).mapToObj(Exprs::num).toList();
      return Optional.of(new Expr.Lookup(l.argument(), knots, numbers, false));
    }
    if (!(e instanceof Expr.Call call) || Exprs.isCall(e, Op.EQ, Op.NE)) {
      return Optional.empty();
    }
    boolean unary = call.op().arity() == 1;
    return switch (FunctionTable.breaks(call.op())) {
      case NONE -> Optional.empty();
      case JUMP_AT_EQUALITY -> Optional.of(e);
      case KINK_AT_EQUALITY ->
          unary ? Optional.of(Exprs.call(Op.LT, call.arg(0), Expr.ZERO)) : Optional.empty();
      case JUMPS_AT_WHOLE_NUMBERS ->
          Optional.of(unary ? e : Exprs.call(Op.FLOOR, Exprs.div(call.arg(0), call.arg(1))));
    };
  }

  private void method(
      String summary, String name, List<Expr> functions, IntFunction<String> notes) {
    text.append("\n  /** ")
        .append(summary)
        .append(" */\n")
        .append(source.method(name, functions, notes));
  }

  private String state(int index) {
    return names.of(model.states().get(index).name());
  }

  private String describe(String name, @Nullable Unit unit, String description) {
    return JavaText.comment(
        names.of(name)
            + (unit == null ? "" : " [" + unit + "]")
            + (description.isEmpty() ? "" : ": " + description));
  }
}
