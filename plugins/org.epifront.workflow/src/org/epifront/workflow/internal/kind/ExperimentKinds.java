package org.epifront.workflow.internal.kind;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epifront.extensions.ExtensionPoint;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Experiment;
import org.epifront.workflow.ExperimentKind;

/** The installed kinds of experiment. */
public final class ExperimentKinds {
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final ExtensionPoint<ExperimentKind> LOADED =
      new ExtensionPoint<>("experiments", ExperimentKind.class, ExperimentKinds::id);

  private ExperimentKinds() {}

  /** A kind that cannot say what every command asks of it is left out as it is loaded. */
  private static String id(ExperimentKind<?> kind) {
    Objects.requireNonNull(kind.type());
    Objects.requireNonNull(kind.command());
    return kind.keyword();
  }

  /** The built-in ones first. */
  public static List<ExperimentKind<?>> all() {
    return LOADED.get().contributions().stream().<ExperimentKind<?>>map(kind -> kind).toList();
  }

  /** The keywords of some kinds, for a message, such as "simulation, wave or stochastic". */
  public static String keywords(Predicate<ExperimentKind<?>> chosen) {
    return all().stream()
        .filter(chosen)
        .map(ExperimentKind::keyword)
        .collect(Collectors.joining(", "))
        .replaceFirst(", (?=[^,]*$)", " or ");
  }

  /** One sentence for each plug-in that could not be loaded. */
  public static List<String> problems() {
    return LOADED.get().problems();
  }

  /** Throws {@link ModelException} for a block of a kind that is not installed. */
  public static ExperimentKind<?> of(Experiment block) {
    return all().stream()
        .filter(
            kind ->
                block instanceof UnreadBlock
                    ? kind.keyword().equals(block.keyword())
                    : kind.type().isInstance(block))
        .findFirst()
        .orElseThrow(
            () ->
                new ModelException(
                    "unknown-kind",
                    "%s is a %s block, which no installed plug-in can run. Install the one that adds it."
                        .formatted(block.name(), block.keyword()),
                    block.span()));
  }
}
