package org.epifront.ui.results.internal.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Shell;
import org.epifront.model.Progress;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.FigureFiles;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.figure.Viewpoint;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.UserJob;
import org.epifront.ui.results.internal.widgets.Look;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Destination;
import org.jspecify.annotations.Nullable;

/** Asks for a file, and writes it in the background. */
public final class Saving {
  /** Writes a file whole or not at all. */
  @FunctionalInterface
  public interface FileContent {
    void write(Path file, Progress progress) throws IOException;
  }

  /** Asks for the file, given the one that is proposed. Tests replace the native dialog. */
  private static BiFunction<Shell, Path, Optional<Path>> chooser = Saving::dialog;

  private static @Nullable Path lastFolder;

  private Saving() {}

  /** Returns the chooser that was in use. */
  public static BiFunction<Shell, Path, Optional<Path>> chooseWith(
      BiFunction<Shell, Path, Optional<Path>> other) {
    BiFunction<Shell, Path, Optional<Path>> old = chooser;
    chooser = other;
    return old;
  }

  /** One item for each format that the figure has. */
  public static void addFigureItems(Menu menu, Figure figure, Viewpoint viewpoint) {
    String title = figure instanceof TypesetFormula ? "formula" : figure.title();
    for (FigureFiles.Format format : FigureFiles.Format.values()) {
      if (format != FigureFiles.Format.CSV || figure.abilities().contains(Figure.Ability.CSV)) {
        String extension = format.name().toLowerCase(Locale.ROOT);
        FileContent content =
            (file, progress) -> FigureFiles.write(figure, viewpoint, format, file);
        Look.item(
            menu,
            "Export Figure as &" + format + "...",
            () -> save(menu.getShell(), title, extension, content));
      }
    }
  }

  /** The file that is proposed is named after the title. The open model and its data are spared. */
  public static void save(Shell shell, String title, String extension, FileContent content) {
    String name =
        title.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", "") + "." + extension;
    Path folder =
        Optional.ofNullable(lastFolder)
            .filter(Files::isDirectory)
            .or(() -> ActiveModel.get().map(model -> model.file().getParent()))
            .orElse(Path.of(System.getProperty("user.home")));
    Optional<Path> chosen = chooser.apply(shell, folder.resolve(name));
    if (chosen.isEmpty()) {
      return;
    }
    Path file = chosen.get();
    lastFolder = file.getParent();
    Optional<CheckedModel> open = ActiveModel.get().flatMap(OpenModel::checked);
    UserJob.Task<IProgressMonitor> write =
        monitor -> {
          if (open.isPresent()) {
            Destination.check(file, open.get());
          }
          content.write(file, monitor::isCanceled);
        };
    new UserJob("Writing " + file.getFileName(), "Cannot write " + file.getFileName(), write)
        .schedule();
  }

  private static Optional<Path> dialog(Shell shell, Path proposed) {
    String name = String.valueOf(proposed.getFileName());
    String extension = name.substring(name.lastIndexOf('.'));
    var dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setText("Export");
    dialog.setFilterPath(String.valueOf(proposed.getParent()));
    dialog.setFileName(name);
    dialog.setFilterExtensions(new String[] {"*" + extension});
    dialog.setOverwrite(true);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }
}
