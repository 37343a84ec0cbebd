package org.epifront.ui.editor;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.epifront.ui.editor.internal.LiveModels;

/** The model in the editor that was used last. For the UI thread only. */
public final class ActiveModel {
  private ActiveModel() {}

  public static Optional<OpenModel> get() {
    return LiveModels.active().map(OpenModel.class::cast);
  }

  /**
   * Calls the follower now, whenever another model comes to the front, and after each check of that
   * model, until the owner is disposed.
   */
  public static void follow(Control owner, Consumer<Optional<OpenModel>> follower) {
    LiveModels.follow(owner, () -> follower.accept(get()));
  }
}
