package org.epifront.model.internal.fault;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Words a fault of the program or of a plug-in. The user is told which result is missing; the
 * exception goes to a log, which is silent unless somebody {@link #listen}s.
 */
public final class Unforeseen {
  /** Bundles that cannot use this class write to the logger of the same name. */
  public static final Logger LOG = Logger.getLogger("org.epifront");

  private Unforeseen() {}

  /** Logs the fault, and says that a result such as "The formula of R0" is missing. */
  public static String explain(String result, Throwable fault) {
    LOG.log(Level.FINE, result, fault);
    return result
        + " is missing, through a fault in Epifront and not in your model. Please report it with"
        + " the model, and what the command prints with --debug.";
  }

  /**
   * Runs a plug-in's code. Whatever it throws, but for a cancellation, is a {@link ModelException}.
   *
   * @param task such as "The check of `wave` blocks"
   */
  public static <T extends @Nullable Object> T inPlugin(
      String task, Object plugin, Span place, Supplier<T> work) {
    try {
      return work.get();
    } catch (ModelException | CancellationException foreseen) {
      throw foreseen;
    } catch (RuntimeException | LinkageError | StackOverflowError fault) {
      LOG.log(Level.FINE, task, fault);
      String message =
          "%s (%s) failed. Tell the plug-in's author what the command prints with --debug."
              .formatted(task, plugin.getClass().getName());
      throw (ModelException) new ModelException("plugin-error", message, place).initCause(fault);
    }
  }

  /** Passes on each fault that is logged, until the result is run. */
  public static Runnable listen(Consumer<Throwable> listener) {
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            if (entry.getThrown() != null) {
              listener.accept(entry.getThrown());
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    LOG.setLevel(Level.FINE);
    LOG.addHandler(handler);
    return () -> LOG.removeHandler(handler);
  }
}
