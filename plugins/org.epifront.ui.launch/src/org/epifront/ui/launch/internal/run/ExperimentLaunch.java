package org.epifront.ui.launch.internal.run;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.ILaunchConfigurationDelegate;

/** Hands a launch to a {@link RunJob}. */
public final class ExperimentLaunch implements ILaunchConfigurationDelegate {
  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    new RunJob(RunSettings.read(configuration)).schedule();
    // There is no process for the launch to stand for.
    DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
  }
}
