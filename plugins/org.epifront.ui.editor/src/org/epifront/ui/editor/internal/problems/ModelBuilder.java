package org.epifront.ui.editor.internal.problems;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.Limits;
import org.epifront.model.Progress;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.SourceText;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.LiveModels;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the markers of closed files true. It ignores the workspace's delta and compares {@link
 * Fingerprint}s, since a data file may lie in another project or in none.
 */
public final class ModelBuilder extends IncrementalProjectBuilder {
  private static final String ID = "org.epifront.ui.editor.builder";

  private static final Job BUILD =
      Job.createSystem(
          "Checking models",
          (ICoreRunnable)
              monitor -> ResourcesPlugin.getWorkspace().build(INCREMENTAL_BUILD, monitor));

  private static final Job REFRESH =
      Job.createSystem(
          "Looking for changed files",
          (ICoreRunnable)
              monitor -> {
                IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
                root.refreshLocal(IResource.DEPTH_INFINITE, monitor);
                build();
              });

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

  /** Builds soon, although no file in the workspace may have changed. */
  public static void build() {
    if (!PlatformUI.getWorkbench().isClosing()) {
      BUILD.schedule();
    }
  }

  public static void refreshAndBuild() {
    REFRESH.schedule();
  }

  @Override
  protected IProject @Nullable [] build(
      int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
    List<IFile> models = new ArrayList<>();
    getProject()
        .accept(
            resource -> {
              if (resource instanceof IFile file && ModelFiles.isModel(file)) {
                models.add(file);
              }
              return !resource.getName().startsWith(".");
            });
    for (IFile model : models) {
      try {
        update(model, monitor::isCanceled);
      } catch (CancellationException e) {
        break;
      } catch (CoreException e) {
        if (model.exists()) {
          throw e;
        }
      }
    }
    return null;
  }

  private static void update(IFile model, Progress progress) throws CoreException {
    progress.checkCancelled();
    Path file = ModelFiles.path(model);
    Optional<LiveModel> open = LiveModels.of(file);
    if (open.isPresent()) {
      open.get().checkIfStale();
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Enough for the check to see that a file is too large.
      var source = new SourceText(file, Encoding.decode(in.readNBytes(4 * Limits.MODEL_BYTES + 8)));
      String fingerprint = Fingerprint.of(source);
      if (!Markers.describe(model, fingerprint)) {
        CheckedModel checked = CheckOperation.check(source, Overrides.NONE, progress);
        if (LiveModels.of(file).isEmpty()) {
          Markers.replace(model, checked, fingerprint);
        }
      }
    } catch (IOException e) {
      model.deleteMarkers(Markers.TYPE, false, IResource.DEPTH_ZERO);
    }
  }

  /** Markers need no lock, so saving never waits for a build. */
  @Override
  public @Nullable ISchedulingRule getRule(int kind, Map<String, String> arguments) {
    return null;
  }
}
