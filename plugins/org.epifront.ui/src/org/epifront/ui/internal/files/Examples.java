package org.epifront.ui.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Encoding;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.UserJob;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The examples that come with the IDE, and their copies in the project "Examples". */
public final class Examples {
  public static final String PROJECT = "Examples";

  /** The files of the five papers. */
  public static final List<String> PAPERS =
      List.of(
          "mers.epi", "ebola.epi", "covid-sear.epi", "covid-seirs.epi", "covid-reinfection.epi");

  private static final String FOLDER = "/examples/";
  private static final Pattern TITLE =
      Pattern.compile("^model\\s+\\S+\\s+\"([^\"]*)\"", Pattern.MULTILINE);

  private Examples() {}

  /** The relative names of all files, data included, in alphabetical order. */
  public static List<String> names() {
    return Collections.list(bundle().findEntries(FOLDER, "*", true)).stream()
        .map(entry -> entry.getPath().substring(FOLDER.length()))
        .filter(name -> !name.endsWith("/"))
        .sorted()
        .toList();
  }

  public static byte[] bytes(String name) {
    try (InputStream in = bundle().getEntry(FOLDER + name).openStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The title in a model's first statement, found without starting the parser. */
  public static String title(String name) {
    Matcher title = TITLE.matcher(Encoding.decode(bytes(name)));
    return title.find() ? title.group(1) : name;
  }

  /** Copies what the project lacks; the user's changes stay. */
  public static IProject install() throws CoreException, IOException {
    IProject project = ModelFiles.project(PROJECT, null);
    for (String name : names()) {
      copyIfMissing(name, ModelFiles.path(project).resolve(name));
    }
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    return project;
  }

  public static void copyIfMissing(String name, Path copy) throws IOException {
    if (!Files.exists(copy)) {
      AtomicFiles.writeBytes(copy, out -> out.write(bytes(name)));
    }
  }

  /** Once only, so that a user who deletes the project is rid of it. */
  public static void installOnFirstStart() {
    Path done = Platform.getStateLocation(bundle()).toPath().resolve("examples-installed");
    if (!Files.exists(done)) {
      UserJob.Task<IProgressMonitor> copy =
          monitor -> {
            install();
            AtomicFiles.write(done, "");
          };
      var job = new UserJob("Copying the examples", "Cannot copy the examples", copy);
      job.setSystem(true);
      job.setRule(ResourcesPlugin.getWorkspace().getRoot());
      job.schedule();
    }
  }

  public static Optional<OpenModel> open(String name) {
    try {
      return ModelFiles.openModel(ModelFiles.path(install()).resolve(name));
    } catch (CoreException | IOException e) {
      Failures.show("Cannot copy the examples", e);
      return Optional.empty();
    }
  }

  private static Bundle bundle() {
    return FrameworkUtil.getBundle(Examples.class);
  }
}
