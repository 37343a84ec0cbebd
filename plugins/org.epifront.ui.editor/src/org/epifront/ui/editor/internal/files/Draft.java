package org.epifront.ui.editor.internal.files;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Checksums;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.internal.DocumentChanges;
import org.osgi.framework.FrameworkUtil;

/**
 * A copy of an editor's unsaved text, at most a second old, which is found again after a crash. Its
 * first line is the address of the file that it belongs to.
 */
public final class Draft {
  private static final int DELAY_MILLIS = 1000;

  private final Path file;
  private final Path copy;
  private final IDocument document;
  private final IDocumentListener typing = new DocumentChanges(event -> changed());
  private final Job writer = Job.createSystem("Keeping a draft", (ICoreRunnable) m -> write());
  private volatile boolean wanted;

  public Draft(Path file, IDocument document) {
    this.file = file;
    this.document = document;
    byte[] address = file.toUri().toString().getBytes(StandardCharsets.UTF_8);
    this.copy = folder().resolve(Checksums.sha256(address) + ".draft");
    // First among the listeners, so that a change which makes the editor clean ends in discard().
    document.addPrenotifiedDocumentListener(typing);
  }

  /** The files that have drafts. One that has vanished is made anew, empty. */
  public static List<Path> leftOver() {
    List<Path> files = new ArrayList<>();
    File[] copies = folder().toFile().listFiles((parent, name) -> name.endsWith(".draft"));
    for (File copy : copies == null ? new File[0] : copies) {
      try (BufferedReader reader = Files.newBufferedReader(copy.toPath())) {
        Path file = Path.of(URI.create(String.valueOf(reader.readLine())));
        if (!Files.exists(file)) {
          AtomicFiles.write(file, "");
        }
        files.add(file);
      } catch (IOException | IllegalArgumentException e) {
        Failures.show(
            "Cannot restore unsaved text",
            "Its copy cannot be read, or its file cannot be made again.\n\nThe text is kept in "
                + copy
                + ".");
      }
    }
    return files;
  }

  /** Puts the text of a draft that was left over into the document, as an unsaved change. */
  public void restore() {
    try {
      if (Files.exists(copy)) {
        String kept = Files.readString(copy);
        String text = kept.substring(kept.indexOf('\n') + 1);
        if (text.equals(document.get())) {
          discard();
        } else {
          document.set(text);
        }
      }
    } catch (IOException e) {
      Failures.show("Cannot restore unsaved text", e);
    }
  }

  /** Forgets the copy, since the text was saved or given up. */
  public synchronized void discard() {
    wanted = false;
    try {
      Files.deleteIfExists(copy);
    } catch (IOException e) {
      ILog.get().warn("Cannot delete " + copy, e);
    }
  }

  public void close() {
    document.removePrenotifiedDocumentListener(typing);
    discard();
  }

  private void changed() {
    wanted = true;
    writer.schedule(DELAY_MILLIS);
  }

  private void write() {
    // Read outside this object's lock, which discard() takes while it holds the document's.
    String text = document.get();
    synchronized (this) {
      try {
        if (wanted) {
          AtomicFiles.write(copy, file.toUri() + "\n" + text);
        }
      } catch (IOException e) {
        ILog.get().warn("Cannot keep a draft of " + file, e);
      }
    }
  }

  private static Path folder() {
    return Platform.getStateLocation(FrameworkUtil.getBundle(Draft.class))
        .toPath()
        .resolve("drafts");
  }
}
