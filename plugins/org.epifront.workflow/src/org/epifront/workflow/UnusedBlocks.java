package org.epifront.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epifront.dsl.ParseResult;
import org.epifront.dsl.internal.syntax.BlockExtent;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;
import org.epifront.workflow.internal.kind.UnreadBlock;

/**
 * A text whose errors all lie in experiment blocks and scenarios. A command that uses none of those
 * can go on.
 *
 * @param model it has a placeholder for each block with an error
 * @param unread the placeholders
 */
record UnusedBlocks(Model model, List<Experiment> unread) {
  /** Reading stops at so many errors, and further ones may lie anywhere. */
  private static final int MOST_ERRORS = 100;

  /** Empty if the text has no error, or has one in the model or in the chosen scenario. */
  static Optional<UnusedBlocks> in(ParseResult parsed, Overrides overrides) {
    List<Diagnostic> errors = parsed.diagnostics().stream().filter(Diagnostic::isError).toList();
    if (errors.isEmpty() || errors.size() >= MOST_ERRORS || parsed.damage() == Damage.STATEMENTS) {
      return Optional.empty();
    }
    Model model = parsed.model().orElseThrow();
    List<Diagnostic> elsewhere = new ArrayList<>(errors);
    List<Experiment> unread = new ArrayList<>();
    List<Experiment> blocks = new ArrayList<>();
    for (BlockExtent extent : BlockExtent.in(parsed.source())) {
      boolean chosen = extent.scenario() && extent.name().equals(overrides.scenario());
      boolean faulty = !chosen && elsewhere.removeIf(error -> extent.contains(error.span()));
      if (chosen && model.scenarios().stream().noneMatch(s -> s.name().equals(extent.name()))) {
        return Optional.empty();
      }
      if (!extent.scenario()) {
        Optional<Experiment> read = model.experiment(extent.name()).filter(block -> !faulty);
        blocks.add(read.orElse(new UnreadBlock(extent.keyword(), extent.name(), extent.span())));
        if (read.isEmpty()) {
          unread.add(blocks.get(blocks.size() - 1));
        }
      }
    }
    return elsewhere.isEmpty() && isWhole(model)
        ? Optional.of(new UnusedBlocks(withBlocks(model, blocks), unread))
        : Optional.empty();
  }

  private static Model withBlocks(Model model, List<Experiment> blocks) {
    return new Model(
        model.declarations().with(model.states(), model.parameters(), blocks), model.sourceMap());
  }

  /** An unknown name is reported once, and its other uses are spoilt without an error. */
  private static boolean isWhole(Model model) {
    var uses = new Uses(name -> 0);
    return Stream.of(
            model.terms().stream().flatMap(term -> term.expressions().stream()),
            model.events().stream().flatMap(event -> event.expressions().stream()),
            model.states().stream().map(State::initial),
            model.parameters().stream().map(Parameter::value),
            model.lets().stream().map(Let::value))
        .flatMap(part -> part)
        .noneMatch(e -> uses.any(e, Uses.UNREAD));
  }

  /** If the choice fails, the errors may be the reason, and so they stand. */
  boolean sparesChoice(Function<Model, Experiment> choice) {
    try {
      String chosen = choice.apply(model).name();
      return spares(block -> block.name().equals(chosen));
    } catch (ModelException refusal) {
      return false;
    }
  }

  boolean spares(Predicate<Experiment> used) {
    return unread.stream().noneMatch(used);
  }
}
