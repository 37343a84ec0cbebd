package org.epifront.ui.internal.welcome;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.internal.files.Examples;
import org.epifront.ui.internal.files.FileActions;
import org.epifront.ui.internal.wizards.NewModelWizard;

/** What a new user sees: a wave to watch, ways to begin, and the examples. */
public final class WelcomePage extends EditorPart {
  private static final String ID = "org.epifront.ui.welcome";

  private Composite page;
  private Button watch;

  public static void open() {
    try {
      ModelFiles.page().openEditor(WelcomeInput.INSTANCE, ID);
    } catch (PartInitException e) {
      Failures.show("Cannot show the Welcome page", e);
    }
  }

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
  }

  @Override
  public void createPartControl(Composite parent) {
    var scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    page = new Composite(scroller, SWT.NONE);
    page.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    page.setBackgroundMode(SWT.INHERIT_FORCE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(24, 18).spacing(16, 5).applyTo(page);

    heading("Epifront", 10, 0);
    var about = new Label(page, SWT.WRAP);
    about.setText(
        "Type an epidemic model once. See its R0, equilibria and wave speed as you type, then"
            + " simulate it, fit it to data and export it.");
    wide(0).hint(200, SWT.DEFAULT).applyTo(about);

    var buttons = new Composite(page, SWT.NONE);
    wide(8).applyTo(buttons);
    RowLayoutFactory.fillDefaults().spacing(8).applyTo(buttons);
    watch = button(buttons, "Watch the MERS wave", WelcomePage::watchWave);
    button(buttons, "New Model…", () -> NewModelWizard.open(parent.getShell()));
    button(buttons, "Open…", () -> FileActions.open(parent.getShell()));

    heading("Models from published papers", 2, 12);
    Examples.PAPERS.forEach(this::example);
    heading("More examples", 2, 12);
    Examples.names().stream()
        .filter(name -> name.endsWith(".epi") && !Examples.PAPERS.contains(name))
        .forEach(this::example);

    scroller.setContent(page);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.addListener(
        SWT.Resize,
        event ->
            scroller.setMinHeight(page.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y));
  }

  private static void watchWave() {
    Examples.open("mers.epi").ifPresent(model -> FileActions.run(model.file(), "front"));
  }

  private void heading(String text, int larger, int gap) {
    var label = new Label(page, SWT.NONE);
    label.setText(text);
    FontDescriptor font = FontDescriptor.createFrom(label.getFont()).increaseHeight(larger);
    label.setFont(JFaceResources.managerFor(label).create(font.setStyle(SWT.BOLD)));
    wide(gap).applyTo(label);
  }

  private void example(String name) {
    var link = new Link(page, SWT.NONE);
    link.setText("<a>" + name + "</a>");
    link.addListener(SWT.Selection, event -> Examples.open(name));
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(link);
    var title = new Label(page, SWT.WRAP);
    title.setText(Examples.title(name).replace("&", "&&"));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(title);
  }

  private static Button button(Composite parent, String text, Runnable action) {
    return WidgetFactory.button(SWT.PUSH).text(text).onSelect(event -> action.run()).create(parent);
  }

  private static GridDataFactory wide(int gap) {
    return GridDataFactory.fillDefaults().span(2, 1).grab(true, false).indent(0, gap);
  }

  @Override
  public void setFocus() {
    watch.setFocus();
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {}

  @Override
  public void doSaveAs() {}
}
