package org.epifront.dsl.internal.translate;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epifront.dsl.epi.ExperimentBlock;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.block.BlockSyntax;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** Has each experiment block read by its kind. One that has an error is left out. */
final class Experiments {
  private Experiments() {}

  static List<Experiment> translate(Expressions expressions, List<Flow> flows) {
    Context context = expressions.context;
    List<Experiment> experiments =
        context.readAll(
            ExperimentBlock.class, Damage.EXPERIMENTS, block -> read(block, expressions, flows));
    Set<String> names = new HashSet<>();
    if (experiments.removeIf(experiment -> !names.add(experiment.name()))) {
      context.lose(Damage.EXPERIMENTS);
    }
    return experiments;
  }

  /** The date of t = 0, if the experiment has one. */
  static Optional<LocalDate> origin(Model model, Experiment experiment, Context context) {
    return context.tree.all(ExperimentBlock.class).stream()
        .map(block -> kindOf(block, context))
        .filter(kind -> kind.type().isInstance(experiment))
        .findFirst()
        .flatMap(kind -> origin(kind, model, experiment, context));
  }

  private static <E extends Experiment> Optional<LocalDate> origin(
      BlockSyntax<E> kind, Model model, Experiment experiment, Context context) {
    E own = kind.type().cast(experiment);
    return guarded(kind, experiment.span(), context, () -> kind.origin(model, own));
  }

  private static BlockSyntax<?> kindOf(ExperimentBlock block, Context context) {
    return Objects.requireNonNull(context.tree.keywords().kinds().get(block.getKind()));
  }

  private static @Nullable Experiment read(
      ExperimentBlock block, Expressions expressions, List<Flow> flows) {
    Context context = expressions.context;
    BlockSyntax<?> kind = kindOf(block, context);
    int errors = context.faults.errorCount();
    Supplier<Optional<Experiment>> reading =
        () -> {
          var read = kind.read(new BlockSettings(block, expressions, flows));
          if (read.isEmpty() && context.faults.errorCount() == errors) {
            throw new IllegalStateException("it gave neither an experiment nor an error");
          }
          return read.map(Experiment.class::cast);
        };
    return guarded(kind, context.nameSpan(block), context, reading).orElse(null);
  }

  /** A plug-in's failure is an error of its block, and the rest of the model still reads. */
  private static <T> Optional<T> guarded(
      BlockSyntax<?> kind, Span place, Context context, Supplier<Optional<T>> work) {
    try {
      return Unforeseen.inPlugin(
          "The reading of `" + kind.keyword() + "` blocks", kind, place, work);
    } catch (ModelException e) {
      if (context.isExhausted()) {
        throw e;
      }
      context.faults.add(e.diagnostic());
    }
    return Optional.empty();
  }
}
