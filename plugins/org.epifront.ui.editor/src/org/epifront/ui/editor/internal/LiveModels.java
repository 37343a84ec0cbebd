package org.epifront.ui.editor.internal;

import java.nio.file.Path;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** The models that are open in editors, and which of them the views follow. */
public final class LiveModels {
  /** The one used last comes first. */
  private static final Deque<LiveModel> OPEN = new ConcurrentLinkedDeque<>();

  private static final ListenerList<Runnable> FOLLOWERS = new ListenerList<>(ListenerList.IDENTITY);

  private LiveModels() {}

  public static Optional<LiveModel> active() {
    return Optional.ofNullable(OPEN.peekFirst());
  }

  public static Optional<LiveModel> of(@Nullable IDocument document) {
    return OPEN.stream().filter(model -> model.document().equals(document)).findFirst();
  }

  public static Optional<LiveModel> of(Path file) {
    return OPEN.stream().filter(model -> model.file().equals(file)).findFirst();
  }

  public static void follow(Control owner, Runnable follower) {
    FOLLOWERS.add(follower);
    owner.addDisposeListener(event -> FOLLOWERS.remove(follower));
    follower.run();
  }

  static void opened(LiveModel model) {
    OPEN.addLast(model);
    checked(model);
  }

  static void activated(LiveModel model) {
    if (!isActive(model) && OPEN.contains(model)) {
      OPEN.addFirst(model);
      OPEN.removeLastOccurrence(model);
      tellFollowers();
    }
  }

  static void checked(LiveModel model) {
    if (isActive(model)) {
      tellFollowers();
    }
  }

  static void closed(LiveModel model) {
    boolean wasActive = isActive(model);
    OPEN.remove(model);
    if (wasActive && !PlatformUI.getWorkbench().isClosing()) {
      tellFollowers();
    }
  }

  private static boolean isActive(LiveModel model) {
    return model.equals(OPEN.peekFirst());
  }

  private static void tellFollowers() {
    FOLLOWERS.forEach(follower -> SafeRunner.run(follower::run));
  }
}
