package org.epifront.ui.editor.internal.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.jspecify.annotations.Nullable;

/**
 * Starts a {@link MarkerSweep} after any change in a project. It checks nothing itself, because a
 * build locks the workspace and a save would have to wait for it.
 */
public final class ModelBuilder extends IncrementalProjectBuilder {
  private static final String ID = "org.epifront.ui.editor.builder";

  public static void addTo(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    List<ICommand> commands = new ArrayList<>(List.of(description.getBuildSpec()));
    if (commands.stream().noneMatch(command -> ID.equals(command.getBuilderName()))) {
      ICommand command = description.newCommand();
      command.setBuilderName(ID);
      commands.add(command);
      description.setBuildSpec(commands.toArray(ICommand[]::new));
      project.setDescription(description, null);
    }
  }

  @Override
  protected IProject @Nullable [] build(
      int kind, Map<String, String> arguments, IProgressMonitor monitor) {
    MarkerSweep.start();
    return null;
  }
}
