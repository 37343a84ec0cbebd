package org.epifront.ui.internal.start;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.osgi.service.datalocation.Location;

/** Finds a workspace without asking the user. */
public final class Workspaces {
  /** How many displays may share one home folder. */
  private static final int MOST_SCREENS = 20;

  /**
   * The workspace that this process holds.
   *
   * @param folder absent if this process should end, since another has taken over
   * @param notice what the user should be told; empty if nothing
   */
  public record Claim(Optional<Path> folder, String notice) {}

  private Workspaces() {}

  /**
   * Takes the folder given with {@code -data}, or else {@code epifront-workspace} in the user's
   * home. If an IDE on this display holds it, that one is asked to open the file. If one on another
   * display does, a numbered sibling serves; if it cannot be written, a temporary folder.
   */
  static Claim claim(Location location, Optional<Path> file) throws IOException {
    if (location.isSet()) {
      return claimGiven(location, file);
    }
    Path usual = Path.of(System.getProperty("user.home"), "epifront-workspace");
    return claim(usual, folder -> location.set(url(folder), true), file);
  }

  /** Takes the lock of a workspace; false if another process has it. */
  @FunctionalInterface
  public interface Lock {
    boolean take(Path folder) throws IOException;
  }

  public static Claim claim(Path usual, Lock lock, Optional<Path> file) throws IOException {
    for (int n = 1; n <= MOST_SCREENS; n++) {
      Path folder = n == 1 ? usual : Path.of(usual + "-" + n);
      if (!isWritable(folder)) {
        break;
      }
      if (lock.take(folder)) {
        String notice =
            "Your usual workspace is in use on another screen, so this window keeps its projects in "
                + folder
                + ".";
        return taken(folder, n == 1 ? "" : notice);
      }
      if (new Mailbox(folder).post(file)) {
        return handedOver(file);
      }
    }
    Path temporary = Files.createTempDirectory("epifront-workspace");
    lock.take(temporary);
    return taken(
        temporary,
        "Epifront cannot write to "
            + usual
            + ", so it uses the temporary folder "
            + temporary
            + ".\n\nSave the models that you want to keep elsewhere, with File > Save As.");
  }

  private static Claim claimGiven(Location location, Optional<Path> file) throws IOException {
    Path folder = new File(location.getURL().getFile()).toPath();
    if (!isWritable(folder)) {
      return new Claim(
          Optional.empty(), "cannot write to " + folder + ". Give -data another folder.");
    }
    if (location.lock()) {
      return taken(folder, "");
    }
    return new Mailbox(folder).post(file)
        ? handedOver(file)
        : new Claim(Optional.empty(), folder + " is in use. Give -data another folder.");
  }

  private static Claim taken(Path folder, String notice) throws IOException {
    new Mailbox(folder).install();
    return new Claim(Optional.of(folder), notice);
  }

  private static Claim handedOver(Optional<Path> file) {
    String what = file.map(f -> "opens " + f.getFileName()).orElse("comes to the front");
    return new Claim(Optional.empty(), "the IDE is already running; its window " + what + ".");
  }

  private static boolean isWritable(Path folder) {
    try {
      Path metadata = Files.createDirectories(folder.resolve(".metadata"));
      Files.delete(Files.createTempFile(metadata, "probe", ""));
      return Files.isWritable(folder);
    } catch (IOException e) {
      return false;
    }
  }

  /** Equinox wants the path as it is, with no escapes. */
  private static URL url(Path folder) throws IOException {
    return new URL("file", null, folder.toString().replace(File.separatorChar, '/') + "/");
  }
}
