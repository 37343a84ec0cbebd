package org.epifront.ui.launch.internal.run;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.Failures;
import org.jspecify.annotations.Nullable;

/** Run > Run Configurations, opened on what the Run button would run. */
public final class ConfigurationsHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional<RunSettings> settings = ActiveModel.get().map(RunHandler::choose);
    try {
      Object selected =
          settings.isPresent()
              ? settings.get().configuration()
              : DebugPlugin.getDefault()
                  .getLaunchManager()
                  .getLaunchConfigurationType(RunSettings.TYPE);
      DebugUITools.openLaunchConfigurationDialogOnGroup(
          HandlerUtil.getActiveShell(event),
          new StructuredSelection(selected),
          IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
    } catch (CoreException e) {
      Failures.show("Cannot read the run configurations", e);
    }
    return null;
  }
}
