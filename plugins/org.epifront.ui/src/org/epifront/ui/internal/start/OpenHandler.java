package org.epifront.ui.internal.start;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.ModelFiles;
import org.jspecify.annotations.Nullable;

/** File > Open. */
public final class OpenHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    choose(HandlerUtil.getActiveShell(event));
    return null;
  }

  public static void choose(Shell parent) {
    var dialog = new FileDialog(parent, SWT.OPEN | SWT.MULTI);
    dialog.setText("Open");
    dialog.setFilterNames(new String[] {"Models (*.epi)", "All files"});
    dialog.setFilterExtensions(new String[] {"*.epi", "*"});
    ActiveModel.get().ifPresent(m -> dialog.setFilterPath(String.valueOf(m.file().getParent())));
    if (dialog.open() != null) {
      for (String name : dialog.getFileNames()) {
        ModelFiles.open(Path.of(dialog.getFilterPath()).resolve(name));
      }
    }
  }
}
