package org.epifront.ui.internal.start;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.io.AtomicFiles;
import org.epifront.ui.editor.internal.UiThread;

/**
 * How a second start hands its file to the IDE that is already running: as a letter in a folder of
 * the workspace. A file there names the host and display of the IDE that reads it.
 */
final class Mailbox {
  private static final String LETTER = ".open";
  private static final int POLL_MILLIS = 300;

  private final Path folder;
  private final Path owner;

  Mailbox(Path workspace) {
    folder = workspace.resolve(".metadata").resolve("mailbox");
    owner = folder.resolve("screen");
  }

  /** Declares that this process reads the mailbox, and drops old letters. */
  void install() throws IOException {
    AtomicFiles.write(owner, screen());
    collect();
  }

  /** Leaves a letter, unless its reader is on another screen. */
  boolean post(Optional<Path> file) throws IOException {
    if (Files.exists(owner) && !Files.readString(owner).equals(screen())) {
      return false;
    }
    AtomicFiles.write(
        folder.resolve(UUID.randomUUID() + LETTER), file.map(Path::toString).orElse(""));
    return true;
  }

  /** Gives each letter to the reader, on the UI thread. Polling works on network drives too. */
  void watch(Consumer<Optional<Path>> reader) {
    Job poll =
        new Job("Waiting for files to open") {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            if (PlatformUI.isWorkbenchRunning()) {
              collect().forEach(file -> UiThread.later(() -> reader.accept(file)));
              schedule(POLL_MILLIS);
            }
            return Status.OK_STATUS;
          }
        };
    poll.setSystem(true);
    poll.schedule();
  }

  /** Takes the letters out. An empty one asks only for the window. */
  private List<Optional<Path>> collect() {
    List<Optional<Path>> files = new ArrayList<>();
    File[] letters = folder.toFile().listFiles((parent, name) -> name.endsWith(LETTER));
    for (File letter : letters == null ? new File[0] : letters) {
      try {
        String file = Files.readString(letter.toPath());
        Files.delete(letter.toPath());
        files.add(file.isEmpty() ? Optional.empty() : Optional.of(Path.of(file)));
      } catch (IOException | InvalidPathException e) {
        ILog.get().warn("Cannot read " + letter, e);
      }
    }
    return files;
  }

  private static String screen() {
    return Stream.of("DISPLAY", "WAYLAND_DISPLAY", "COMPUTERNAME", "SSH_CONNECTION")
        .map(name -> Objects.requireNonNullElse(System.getenv(name), ""))
        .collect(Collectors.joining("\n"));
  }
}
