package org.epifront.workflow;

import java.util.List;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** States a model as mathematics. */
public final class EquationsOperation {
  private static final int MOST_EQUATIONS = 60;

  private EquationsOperation() {}

  /** The ODE or PDE system, its definitions and its events. */
  public static Section describe(Model model) {
    var latex = new ModelLatex(model);
    var section = new SectionBuilder("Equations");
    formulas(section, latex.isSpatial() ? latex.partialEquations() : latex.ordinaryEquations());
    if (latex.isSpatial()) {
      section.text("A simulation and the equilibria use the same equations without diffusion.");
    }
    if (!latex.definitions().isEmpty()) {
      formulas(section.text("where"), latex.definitions());
    }
    if (!latex.events().isEmpty()) {
      formulas(section.text("Events:"), latex.events());
    }
    return section.build();
  }

  /** The parameters and the states, with their values and units. */
  public static Section values(Model model) {
    var shown = new Shown(model);
    var section = new SectionBuilder("Parameters and initial values");
    Tables.add(
        section,
        "",
        List.of("Parameter", "Value", "Unit", "Definition", "Meaning"),
        model.parameters(),
        p ->
            List.of(
                p.name(),
                model.usesTime(p.value()) || model.usesPosition(p.value())
                    ? "varies"
                    : Shown.precise(model.evaluate(p.value())),
                shown.unit(p.name()),
                p.value() instanceof Expr.Num ? "" : Shown.brief(p.value()),
                p.description()));
    Tables.add(
        section,
        "",
        List.of("State", "Initial value", "Unit", "Infected", "Diffusion"),
        model.states(),
        s ->
            List.of(
                s.name(),
                Shown.precise(model.evaluate(s.initial())),
                shown.unit(s.name()),
                s.infected() ? "yes" : "",
                Exprs.is(s.diffusion(), 0) ? "" : Shown.brief(s.diffusion())));
    return section.build();
  }

  private static void formulas(SectionBuilder section, List<String> rows) {
    if (!rows.isEmpty()) {
      String latex = Latex.aligned(rows.subList(0, Math.min(rows.size(), MOST_EQUATIONS)));
      section.add(new Block.Formula(latex, latex));
    }
    if (rows.size() > MOST_EQUATIONS) {
      section.info(
          "Only the first %s of %s lines are typeset. The LaTeX export has them all."
              .formatted(MOST_EQUATIONS, rows.size()));
    }
  }
}
