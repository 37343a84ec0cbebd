package org.epifront.checks.internal.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epifront.checks.BlockChecks;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.extensions.ExtensionPoint;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.internal.fault.Unforeseen;

/** The checks of every kind of experiment. One that fails harms no other block. */
public final class BlockKinds {
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final ExtensionPoint<BlockChecks> POINT =
      new ExtensionPoint<>("experiments", BlockChecks.class, kind -> kind.type().getName());

  private BlockKinds() {}

  public static List<BlockChecks<?>> installed() {
    return POINT.get().contributions().stream().<BlockChecks<?>>map(kind -> kind).toList();
  }

  /** The codes that the kinds explain. */
  public static List<BlockChecks.Code> codes() {
    return installed().stream().flatMap(BlockKinds::codesOf).toList();
  }

  private static Stream<BlockChecks.Code> codesOf(BlockChecks<?> kind) {
    try {
      return List.copyOf(kind.codes()).stream();
    } catch (RuntimeException | LinkageError broken) {
      // Its codes go unexplained; the rest of the catalogue must still be there.
      return Stream.empty();
    }
  }

  public static void checkValues(ModelUnderCheck checked) {
    for (Experiment block : checked.experiments()) {
      var context = new BlockContext(checked);
      ask(
          checked,
          block,
          kind -> {
            kind.checkValues(block, context);
            block.timeRange().ifPresent(context::checkTime);
          });
    }
  }

  public static void checkOnce(ModelUnderCheck checked) {
    for (Experiment block : checked.experiments()) {
      if (checked.names().areReadable(block.expressions())) {
        ask(checked, block, kind -> kind.check(block, new BlockContext(checked)));
      }
    }
  }

  public static List<Bounds> endsToCheck(ModelUnderCheck checked, Experiment block) {
    List<Bounds> ranges = new ArrayList<>();
    ask(checked, block, kind -> ranges.addAll(kind.endsToCheck(block)));
    return ranges;
  }

  @SuppressWarnings("unchecked") // The kind is asked about this block alone, which has its type.
  private static void ask(
      ModelUnderCheck checked, Experiment block, Consumer<BlockChecks<Experiment>> question) {
    checked.progress().checkCancelled();
    var kind = checked.kinds().get().stream().filter(k -> k.type().isInstance(block)).findFirst();
    if (kind.isEmpty()) {
      String message = "No plug-in provides `%s` blocks, so this one is not checked. Install it.";
      checked.warning("unknown-kind", message.formatted(block.keyword()), block.span());
    } else {
      var known = (BlockChecks<Experiment>) kind.get();
      guarded(known, checked, block, () -> question.accept(known));
    }
  }

  /** Runs a check of a kind if that knows the model's features, and reports what it throws. */
  public static void guarded(
      BlockChecks<?> kind, ModelUnderCheck checked, Experiment block, Runnable check) {
    try {
      Unforeseen.inPlugin(
          "The check of `%s` blocks".formatted(block.keyword()),
          kind,
          block.span(),
          () -> {
            boolean admitted = checked.admits(kind.checkedFeatures());
            if (admitted) {
              check.run();
            }
            return admitted;
          });
    } catch (ModelException refusal) {
      checked.report(refusal.diagnostic());
    }
  }
}
