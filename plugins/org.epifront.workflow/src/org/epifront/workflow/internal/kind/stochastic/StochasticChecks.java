package org.epifront.workflow.internal.kind.stochastic;

import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;

/** A stochastic run needs whole individuals, and flows along which to move them. */
interface StochasticChecks extends BlockChecks<Stochastic> {
  int MOST_RUNS = 1_000_000;

  /** Above it, a double no longer holds every whole number. */
  double LARGEST_COUNT = 0x1p53;

  /** A count such as {@code 0.07*100} misses its whole number by rounding. */
  double WHOLE_WITHIN = 1e-9;

  int WHOLE_ULPS = 8;

  @Override
  default void checkValues(Stochastic block, CheckContext context) {
    BlockContext shared = BlockContext.of(context);
    if (block.runs() < 1 || block.runs() > MOST_RUNS) {
      context.report(
          Diagnostic.error(
              "bad-range", "The number of runs must lie between 1 and 1,000,000.", block.span()));
    } else {
      shared.checkOutput(block.time(), block.runs());
    }
    checkIndividuals(block, shared.checked());
    shared.checkInitialInfection(block);
  }

  private static void checkIndividuals(Stochastic block, ModelUnderCheck checked) {
    Model model = checked.model();
    if (!model.equations().isEmpty()) {
      checked.error(
          "not-stochastic",
          "A stochastic run moves individuals along flows, but %s has an equation, which does not say who moves where. Write the model as flows, such as `flow S -> I : β*S*I`."
              .formatted(model.equations().get(0).state()),
          block.span());
      return;
    }
    double[] initial = checked.samples().initial();
    for (int i = 0; i < initial.length && checked.isSound(); i++) {
      double value = initial[i];
      boolean whole =
          Math.abs(value - Math.rint(value)) <= WHOLE_WITHIN + WHOLE_ULPS * Math.ulp(value);
      if (!checked.ledger().of(i).isEmpty() && (!whole || Math.abs(value) > LARGEST_COUNT)) {
        State state = model.states().get(i);
        checked
            .findings()
            .add(
                Diagnostic.error(
                    "not-stochastic",
                    "The block %s counts individuals, but %s starts at %s. Give a whole number up to 9e15; `floor(x + 0.5)` rounds."
                        .formatted(block.name(), state.name(), Numbers.rounded(value, 15)),
                    checked.spanOf(state.initial(), state.span())),
                "fractions");
      }
    }
  }
}
