package org.epifront.ui.editor.internal.syntax;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.ModelException;
import org.epifront.model.source.SourceText;
import org.epifront.ui.editor.internal.UiThread;
import org.jspecify.annotations.Nullable;

/** The language's services for the text of one editor, computed off the UI thread. */
public final class LiveSyntax {
  /** Gathers a burst of changes, yet colours seem to keep up. */
  private static final int PAUSE_MILLIS = 40;

  private final Supplier<SourceText> source;
  private final IDocument document;
  private final BooleanSupplier closed;
  private volatile @Nullable EditorServices latest;

  public LiveSyntax(IDocument document, Supplier<SourceText> source, BooleanSupplier closed) {
    this.closed = closed;
    this.document = document;
    this.source = source;
  }

  /** The services for the text as it stands. It may parse, so it is not for the UI thread. */
  public synchronized EditorServices services() {
    EditorServices services = ready().orElseGet(() -> EditorServices.of(source.get()));
    latest = services;
    return services;
  }

  /** The same, if it costs nothing. */
  public Optional<EditorServices> ready() {
    return Optional.ofNullable(latest).filter(this::isCurrent);
  }

  /**
   * Asks in the background, and answers on the UI thread unless the text has changed or the editor
   * has closed.
   *
   * @param refusal gets the message of a {@link ModelException}
   */
  public <T> void ask(
      Function<EditorServices, T> question, Consumer<T> answer, Consumer<String> refusal) {
    job(question, answer, refusal).schedule();
  }

  /** Gives an action that asks again after a short pause, however often it is called. */
  <T> Runnable standing(Function<EditorServices, T> question, Consumer<T> answer) {
    Job job = job(question, answer, reason -> {});
    return () -> job.schedule(PAUSE_MILLIS);
  }

  private <T> Job job(
      Function<EditorServices, T> question, Consumer<T> answer, Consumer<String> refusal) {
    ICoreRunnable work =
        monitor -> {
          EditorServices services = services();
          try {
            T found = question.apply(services);
            reply(services, () -> answer.accept(found));
          } catch (ModelException e) {
            reply(services, () -> refusal.accept(e.diagnostic().message()));
          }
        };
    Job job = Job.createSystem("Reading the model", work);
    job.setPriority(Job.INTERACTIVE);
    return job;
  }

  private void reply(EditorServices services, Runnable reply) {
    UiThread.later(
        () -> {
          if (!closed.getAsBoolean() && isCurrent(services)) {
            reply.run();
          }
        });
  }

  private boolean isCurrent(EditorServices services) {
    return services.source().text().equals(document.get());
  }
}
