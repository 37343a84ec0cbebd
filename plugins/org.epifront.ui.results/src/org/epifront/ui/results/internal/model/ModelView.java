package org.epifront.ui.results.internal.model;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.results.internal.widgets.Look;
import org.epifront.ui.results.internal.widgets.Pages;
import org.epifront.ui.results.internal.widgets.Strip;
import org.epifront.ui.results.internal.widgets.Worker;
import org.epifront.workflow.CheckedModel;
import org.jspecify.annotations.Nullable;

/**
 * A view of the model in the active editor. It computes only while it is visible. While the model
 * is broken it keeps what the last good text gave, marked stale.
 */
public abstract class ModelView<T> extends ViewPart {

  private final String subject;
  private final Map<OpenModel, CheckedModel> lastGood = new WeakHashMap<>();
  private Pages pages;
  private Strip banner;
  private Worker worker;
  private @Nullable OpenModel open;
  private @Nullable CheckedModel requested;
  private @Nullable CheckedModel shown;
  private String staleness = "";
  private boolean overdue;

  /** The subject completes "Open a model to see ...". */
  @SuppressWarnings("NullAway.Init")
  protected ModelView(String subject) {
    this.subject = subject;
  }

  /** Fills a column. */
  protected abstract void createContent(Composite parent);

  /** Called off the UI thread. The progress is cancelled once the result is no longer wanted. */
  protected abstract T compute(Model model, Progress progress);

  /** Shows a result in place of any earlier one, which is of the same file. */
  protected abstract void show(T result);

  /**
   * Drops all that is shown, and all work on it, so that none of it passes for the next model's.
   */
  protected abstract void clear();

  /** Whether results may be given although the checks have found an error in the mathematics. */
  protected boolean toleratesErrors() {
    return false;
  }

  @Override
  public final void createPartControl(Composite parent) {
    Look.column(parent);
    banner = new Strip(parent, Look.WARNING, Look.INK);
    pages = new Pages(parent);
    worker = new Worker("Updating the " + getPartName() + " view", parent, this::say);
    createContent(pages.content());
    IPartListener2 visibility =
        new IPartListener2() {
          @Override
          public void partVisible(IWorkbenchPartReference part) {
            if (ModelView.this.equals(part.getPart(false))) {
              follow(ActiveModel.get(), true);
            }
          }
        };
    IWorkbenchPage page = getSite().getPage();
    page.addPartListener(visibility);
    parent.addDisposeListener(event -> page.removePartListener(visibility));
    ActiveModel.follow(parent, model -> follow(model, requested == null || parent.isVisible()));
  }

  @Override
  public void setFocus() {
    pages.content().getParent().setFocus();
  }

  /** The editor's model, if its text is still that of what the view shows. */
  protected final Optional<OpenModel> current() {
    CheckedModel basis = shown;
    return Optional.ofNullable(open)
        .filter(model -> basis != null && model.source().text().equals(basis.source().text()));
  }

  private void follow(Optional<OpenModel> active, boolean visible) {
    if (active.isEmpty() || !Objects.equals(active.orElse(null), open)) {
      open = active.orElse(null);
      requested = null;
      worker.cancel();
      say(active.isEmpty() ? "Open a model to see " + subject + "." : "Working...");
    }
    Optional<CheckedModel> latest = active.flatMap(OpenModel::checked);
    Optional<CheckedModel> usable =
        latest.filter(
            checked -> checked.model().isPresent() && (toleratesErrors() || !checked.hasErrors()));
    usable.ifPresent(checked -> lastGood.put(active.orElseThrow(), checked));
    CheckedModel good = active.map(lastGood::get).orElse(null);
    String error = latest.filter(checked -> usable.isEmpty()).map(ModelView::firstError).orElse("");
    staleness =
        error.isEmpty() || good == null
            ? ""
            : "Stale: the model has " + error + ". This is its last good version.";
    updateBanner();
    if (good == null && !error.isEmpty()) {
      say("The model has " + error + ". Mend it to see " + subject + ".");
    } else if (good != null && visible && !good.equals(requested)) {
      request(good);
    }
  }

  private void request(CheckedModel checked) {
    requested = checked;
    worker.replace(
        progress -> compute(checked.model().orElseThrow(), progress),
        result -> {
          shown = checked;
          overdue = false;
          updateBanner();
          pages.showContent();
          show(result);
        });
    if (shown != null) {
      worker.ifSlow(
          () -> {
            overdue = true;
            updateBanner();
          });
    }
  }

  private void updateBanner() {
    banner.set(overdue ? "Stale: the results of your last change are on their way." : staleness);
  }

  private void say(String sentence) {
    shown = null;
    overdue = false;
    banner.set("");
    pages.say(sentence);
    clear();
  }

  private static String firstError(CheckedModel checked) {
    return checked.diagnostics().stream()
        .filter(Diagnostic::isError)
        .findFirst()
        .map(error -> "an error in line " + checked.source().line(error.span().offset()))
        .orElse("an error");
  }
}
