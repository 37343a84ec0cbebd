package org.epifront.ui.internal.welcome;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Help > Welcome. */
public final class WelcomeHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    WelcomePage.open();
    return null;
  }
}
