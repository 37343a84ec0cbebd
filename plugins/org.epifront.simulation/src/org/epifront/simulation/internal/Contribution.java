package org.epifront.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** What a flow adds to the rate of one state; or, without a flow, its whole rate. */
public record Contribution(@Nullable Flow flow, double value, Span span) {
  /** Never empty. The function evaluates a rate at the point where a run has failed. */
  public static List<Contribution> to(Model model, int index, ToDoubleFunction<Expr> values) {
    State state = model.states().get(index);
    List<Contribution> all = new ArrayList<>();
    for (Flow flow : model.flows()) {
      boolean gain = state.name().equals(flow.target());
      if (gain != state.name().equals(flow.source())) {
        double rate = values.applyAsDouble(flow.rate());
        all.add(new Contribution(flow, gain ? rate : -rate, flow.span()));
      }
    }
    Span span = state.span();
    for (Equation equation : model.equations()) {
      span = equation.state().equals(state.name()) ? equation.span() : span;
    }
    return all.isEmpty()
        ? List.of(new Contribution(null, values.applyAsDouble(model.rates().get(index)), span))
        : all;
  }
}
